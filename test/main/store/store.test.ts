import { execFile } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { calibrate } from '../../../src-engine/calibration/calibrate.ts';
import { readPack } from '../../../src-main/pack/read-pack.ts';
import { addAnalysis, getAnalysis } from '../../../src-main/store/analyses.ts';
import { backUp, restore } from '../../../src-main/store/backups.ts';
import { getClose, getPackZip } from '../../../src-main/store/closes.ts';
import { openDatabase, storeFault } from '../../../src-main/store/database.ts';
import { MIGRATIONS } from '../../../src-main/store/migrations/index.ts';
import { addRun, getRun, listRuns, setRunsDeleted } from '../../../src-main/store/runs.ts';
import { signRun } from '../../../src-main/store/signed-runs.ts';
import { listSnapshots, setSnapshotDeleted } from '../../../src-main/store/snapshots.ts';
import { scratchFolder } from '../cli/swapfit.ts';
import { asJson, EVERY_RUN, later, sampleRun } from '../runs.ts';

const scratch = scratchFolder();
const run = await sampleRun();
let count = 0;
const freshPath = () => (mkdirSync(scratch(`${++count}`)), scratch(`${count}/swapfit.sqlite`));
const names = (database, query = {}) => listRuns(database, { ...EVERY_RUN, ...query }).runs.map(({ name }) => name);

function filled(path = freshPath()) {
  const database = openDatabase(path);
  ['Clôture', '100% up', "'; DROP TABLE runs; --"].forEach((name, index) =>
    addRun(database, later(run, index, { name })),
  );
  return database;
}

describe('runs', () => {
  test('come back whole, and repeat to the same digits', async () => {
    const stored = getRun(filled(), 1);
    expect(stored).toMatchObject(asJson({ ...run, name: 'Clôture' }));
    expect((await calibrate(stored.market, stored.settings)).parameters).toEqual(run.result.parameters);
  });

  test('share one snapshot, and are not added twice', () => {
    const database = filled();
    expect(addRun(database, asJson(later(run, 1)))).toBe(2);
    expect(listSnapshots(database)).toMatchObject([{ runs: 3, quotes: 280, date: '2025-09-30' }]);
  });

  test('are found by any case, with no character taken for a wildcard', () => {
    const database = filled();
    expect(names(database, { search: 'CLÔT eur' })).toEqual(['Clôture']);
    expect(names(database, { search: '%' })).toEqual(['100% up']);
    expect(names(database, { search: "';" })).toHaveLength(1);
    expect(names(database, { sort: 'name', descending: true, offset: 1, limit: 1 })).toEqual(['100% up']);
  });

  test('are deleted all or none, never while approved, and can be brought back with their market', () => {
    const database = filled();
    signRun(database, 2, { action: 'approved', name: 'Approver', reason: 'A trial' });
    expect(() => setRunsDeleted(database, [1, 2], true)).toThrow(/#2.*is approved/);
    expect(() => setSnapshotDeleted(database, 1, true)).toThrow(/has 3 runs/);
    expect(names(database)).toHaveLength(3);
    signRun(database, 2, { action: 'withdrawn', name: 'Approver' });
    setRunsDeleted(database, [1, 2, 3], true);
    setSnapshotDeleted(database, 1, true);
    expect([names(database), listSnapshots(database)]).toEqual([[], []]);
    setRunsDeleted(database, [1], false);
    expect([names(database), listSnapshots(database).length]).toEqual([['Clôture'], 1]);
  });

  test('cannot be altered or orphaned, even by SQL', () => {
    const database = filled();
    expect(database.pragma('journal_mode', { simple: true })).toBe('wal');
    expect(() => database.exec('UPDATE runs SET objective = 0')).toThrow(/does not change/);
    expect(() => database.exec('DELETE FROM snapshots')).toThrow(/FOREIGN KEY/);
  });

  test('that do not fit on the disk are refused clearly, and the earlier ones stay', () => {
    const database = filled();
    database.pragma(`max_page_count = ${database.pragma('page_count', { simple: true })}`);
    let fault;
    try {
      addRun(database, later(run, 9));
    } catch (error) {
      fault = storeFault('swapfit.sqlite', error);
    }
    expect(fault.message).toMatch(/the disk is full/);
    expect(names(database)).toHaveLength(3);
  });
});

describe('opening', () => {
  test.each([
    ['newer', (path) => new Sqlite(path).exec('PRAGMA user_version = 99').close(), /newer Swapfit.*Update Swapfit/],
    ['foreign', (path) => new Sqlite(path).exec('PRAGMA application_id = 7').close(), /not a Swapfit database/],
    [
      'overwritten',
      (path) => writeFileSync(path, readFileSync(path).fill(7, 4096, 20_000)),
      /damaged.*restore a backup/,
    ],
    ['truncated', (path) => writeFileSync(path, readFileSync(path).subarray(0, 30_000)), /damaged/],
    ['emptied', (path) => writeFileSync(path, ''), /damaged: it is empty.*restore a backup/],
    ['one-byte', (path) => writeFileSync(path, 'S'), /damaged: it is cut short/],
    ['text', (path) => writeFileSync(path, 'not a database, but long enough to be looked at'.repeat(9)), /damaged/],
  ])('refuses a %s file, and leaves it untouched', (_, spoil, message) => {
    const path = freshPath();
    filled(path).close();
    spoil(path);
    const before = readFileSync(path);
    expect(() => openDatabase(path)).toThrow(message);
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  test.each([
    ['emptied', true, /damaged/],
    ['missing', false, /missing, but its -wal file is there/],
  ])('keeps the log of a database that is %s', (_, isThere, message) => {
    const path = freshPath();
    if (isThere) writeFileSync(path, '');
    writeFileSync(`${path}-wal`, 'the latest runs');
    expect(() => openDatabase(path)).toThrow(message);
    expect([readFileSync(`${path}-wal`, 'utf8'), existsSync(path)]).toEqual(['the latest runs', isThere]);
  });

  test('leaves no database where its creation fails', () => {
    const path = freshPath();
    expect(() => openDatabase(path, [...MIGRATIONS, 'SELECT no_such_thing'])).toThrow(/no_such_thing/);
    expect(readdirSync(scratch(`${count}`))).toEqual([]);
  });

  test('lets several processes create the same databases at once', async () => {
    const paths = Array.from({ length: 25 }, freshPath);
    const script = `
      import { openDatabase } from '${new URL('../../../src-main/store/database.ts', import.meta.url)}';
      for (const path of process.argv.slice(1))
        openDatabase(path).exec('CREATE TABLE IF NOT EXISTS visits (n); INSERT INTO visits VALUES (1)').close();`;
    await Promise.all(
      [1, 2, 3].map(() => promisify(execFile)(process.execPath, ['--input-type=module', '-e', script, ...paths])),
    );
    expect(paths.map((path) => openDatabase(path).prepare('SELECT * FROM visits').all().length)).toEqual(
      paths.map(() => 3),
    );
  });

  test('backs up before a migration, and a failed one changes nothing', () => {
    const path = freshPath();
    filled(path).close();
    expect(() => openDatabase(path, [...MIGRATIONS, 'DELETE FROM run_bodies; SELECT no_such_thing'])).toThrow(
      /no_such_thing/,
    );
    expect(getRun(openDatabase(path), 3).result.objective).toBe(run.result.objective);
    const [backup] = readdirSync(scratch(`${count}/backups`));
    expect(names(openDatabase(scratch(`${count}/backups/${backup}`)))).toHaveLength(3);
  });

  test.each(MIGRATIONS.map((_, index) => index + 1))('reads a database of format %i whole', (format) => {
    const fixture = (ending) => new URL(`../../fixtures/format-${format}.${ending}`, import.meta.url);
    const path = freshPath();
    copyFileSync(fixture('sqlite'), path);
    const database = openDatabase(path);
    const { runs, closes = [], analyses = {} } = JSON.parse(gunzipSync(readFileSync(fixture('json.gz'))));
    expect(runs.map(({ id }) => getRun(database, id))).toMatchObject(runs);
    expect(closes.map(({ id }) => getClose(database, id))).toMatchObject(closes);
    for (const { id, seal } of closes) expect(readPack(getPackZip(database, id))).toMatchObject({ seal, problems: [] });
    Object.entries(analyses).forEach(([kind, body], index) =>
      expect(getAnalysis(database, kind, index + 1).body).toMatchObject(body),
    );
    expect(addAnalysis(database, 'study', { snapshotId: 1 }, '', {})).toBeGreaterThan(0);
    expect(addRun(database, run)).toBe(runs.length + 1);
  });
});

describe('backups', () => {
  test('bring back what was there, and keep what they replace', async () => {
    const database = filled();
    await backUp(database, scratch('backup.sqlite'));
    addRun(database, later(run, 9));
    const before = await restore(database, { name: 'backup.sqlite', bytes: readFileSync(scratch('backup.sqlite')) });
    expect(names(database)).toHaveLength(3);
    expect(names(openDatabase(before))).toHaveLength(4);
    expect(addRun(database, later(run, 10))).toBe(4);
  });

  test('replace neither a read-only file nor any part of the database', async () => {
    const database = filled();
    chmodSync(scratch('signed.sqlite', 'signed'), 0o444);
    await expect(backUp(database, scratch('signed.sqlite'))).rejects.toThrow(/is read-only/);
    for (const ending of ['', '-wal', '-shm'])
      await expect(backUp(database, `${scratch(`${count}`)}/./swapfit.sqlite${ending}`)).rejects.toThrow(
        /Swapfit's database/,
      );
    expect([readFileSync(scratch('signed.sqlite'), 'utf8'), names(database).length]).toEqual(['signed', 3]);
  });

  test.each([[''], ['a workbook, perhaps'.repeat(50)]])('that are none restore nothing', async (text) => {
    const database = filled();
    await expect(restore(database, { name: 'x.sqlite', bytes: Buffer.from(text) })).rejects.toThrow(
      /^x.sqlite: .*Nothing was restored/,
    );
    expect(names(database)).toHaveLength(3);
  });
});
