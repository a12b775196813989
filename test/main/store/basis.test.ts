import { copyFileSync, readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { marketWarnings } from '../../../src-engine/exhibits/basis.ts';
import { newRun } from '../../../src-main/records/run.ts';
import { restore } from '../../../src-main/store/backups.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { addRun, getRun, listRuns } from '../../../src-main/store/runs.ts';
import { listSnapshots } from '../../../src-main/store/snapshots.ts';
import { scratchFolder } from '../cli/swapfit.ts';
import { EVERY_RUN, later, sampleRun } from '../runs.ts';

const scratch = scratchFolder();
const released = new URL('../../fixtures/release-0.1.0/swapfit.sqlite', import.meta.url);
const run = await sampleRun();
const adjusted = { ...run.market, basis: { ...run.market.basis, va: true, shock: 'up' } };

test('a market of release 0.1.0 gets its label, and is still known for itself', () => {
  copyFileSync(released, scratch('old.sqlite'));
  const database = openDatabase(scratch('old.sqlite'));
  addRun(database, later(getRun(database, 1), 1));
  expect(listSnapshots(database)).toMatchObject([{ runs: 2, basis: expect.stringMatching(/^without VA, 2016 rules/) }]);
});

test('so does one in a restored backup', async () => {
  const database = openDatabase(scratch('restored.sqlite'));
  await restore(database, { name: 'backup.sqlite', bytes: readFileSync(released) });
  expect(listRuns(database, EVERY_RUN).runs[0].basis).toMatch(/^without VA, 2016 rules/);
});

test('a damaged market does not stop the upgrade', () => {
  copyFileSync(released, scratch('damaged.sqlite'));
  new Sqlite(scratch('damaged.sqlite'))
    .exec("INSERT INTO snapshots (fingerprint, name, quotes, created_at, market) VALUES ('x', 'x', 1, '', x'00')")
    .close();
  expect(listSnapshots(openDatabase(scratch('damaged.sqlite')))[0].basis).toBe('basis unknown');
});

test('a search tells "with VA" from "without VA"', () => {
  const database = openDatabase(scratch('search.sqlite'));
  addRun(database, run);
  addRun(database, later(run, 1, { market: adjusted }));
  const found = (search) => listRuns(database, { ...EVERY_RUN, search }).runs.map(({ id }) => id);
  expect(['with  VA', 'without va', 'q3 shocked up'].map(found)).toEqual([[2], [1], [2]]);
});

test("a run's default name keeps the basis, however long its market's name is", () => {
  const { name } = newRun({ name: 'x'.repeat(200), market: adjusted }, run.settings, run.result);
  expect(name).toMatch(/^x+, with VA, shocked up, 2016 rules, shift/);
  expect(name.length).toBeLessThanOrEqual(200);
});

test('a mismatch that release 0.1.0 recorded is told once', () => {
  const warnings = ['curve.csv: the curve is in USD, and the quotes in EUR.', 'Another.'];
  expect(marketWarnings({ ...run.market, basis: undefined, warnings })).toEqual([
    'The currencies differ: the curve is in USD, and the quotes in EUR.',
    'Another.',
  ]);
});
