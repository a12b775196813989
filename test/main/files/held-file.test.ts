// As under a virus scanner: every rename, link and removal fails twice before it works.
import { readdirSync, readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { writeAtomically } from '../../../src-main/files/atomic-file.ts';
import { writeTogether } from '../../../src-main/files/file-set.ts';
import { whenReleased } from '../../../src-main/files/held-file.ts';
import { writeResumably } from '../../../src-main/files/resumable-file.ts';
import { LARGE_BATCH_JOBS } from '../../../src-main/jobs/large-batch-jobs.ts';
import { verifyPack } from '../../../src-main/pack/read-pack.ts';
import { writePack } from '../../../src-main/pack/write-pack.ts';
import { backUp, restore } from '../../../src-main/store/backups.ts';
import { inspect, openDatabase } from '../../../src-main/store/database.ts';
import { MIGRATIONS } from '../../../src-main/store/migrations/index.ts';
import { scratchFolder } from '../cli/swapfit.ts';
import { smallClose } from '../pack/small-close.ts';
import { sampleRun } from '../runs.ts';

vi.mock('node:fs', async (original) => {
  const real = await original();
  const held = (name, code) => {
    let tries = 0;
    return (path, ...rest) => {
      if (/swapfit-\w{6}$/.test(path) || ++tries % 3 === 0) return real[name](path, ...rest);
      throw Object.assign(new Error(code), { code });
    };
  };
  return {
    ...real,
    renameSync: held('renameSync', 'EPERM'),
    linkSync: held('linkSync', 'EACCES'),
    rmSync: held('rmSync', 'EBUSY'),
  };
});
const wait = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
const scratch = scratchFolder();
const text = (name) => readFileSync(scratch(name), 'utf8');

afterEach(() =>
  expect(readdirSync(scratch(''), { recursive: true }).filter((name) => /\.part|-lock|restoring/.test(name))).toEqual(
    [],
  ),
);

test('a file, a set of files and a long file are written', async () => {
  await writeAtomically(scratch('a'), 'one');
  expect(text('a')).toBe('one');
  await writeTogether(async (set) => {
    for (const name of ['a', 'b']) await set.add(scratch(name), 'two');
  });
  await writeResumably({ path: scratch('c'), key: 'f'.repeat(64), beside: scratch('d') }, async ({ append }) => {
    append('row\n');
    return () => 'about';
  });
  expect(['a', 'b', 'c', 'd'].map(text)).toEqual(['two', 'two', 'row\n', 'about']);
});

test('a database is made, migrated, backed up and restored', async () => {
  openDatabase(scratch('data/swapfit.sqlite'), MIGRATIONS.slice(0, 1)).close();
  const database = openDatabase(scratch('data/swapfit.sqlite'));
  await backUp(database, scratch('copy.sqlite'));
  await restore(database, { name: 'copy', bytes: readFileSync(scratch('copy.sqlite')) });
  database.close();
  const kept = readdirSync(scratch('data/backups')).sort();
  expect(kept.map((name) => inspect(scratch(`data/backups/${name}`)))).toEqual([1, MIGRATIONS.length]);
});

test('a pack is written, and written over', async () => {
  const made = await smallClose();
  for (let turn = 0; turn < 2; turn++) await writePack(scratch('pack'), made);
  expect(verifyPack(scratch('pack'))).toMatchObject({ intact: true });
});

test('a large batch keeps its results', async () => {
  const table = { name: 'up.csv', path: scratch('up.csv', 'Name,Parallel shift (bp)\nup,10\n') };
  const choices = { search: 'local', nearBase: true, decimalComma: false };
  const work = { run: await sampleRun(), table, folder: scratch('results'), choices };
  const { results } = await LARGE_BATCH_JOBS.stressLargeTable(work, {});
  expect(text(`results/${results.sha256}.csv`)).toMatch(/\bup,/);
});

test('the wait ends after three seconds, and other faults are not waited for', () => {
  const waited = (code) => {
    wait.mockClear();
    const step = () => {
      throw Object.assign(new Error(code), { code });
    };
    expect(() => whenReleased(step)).toThrow(code);
    return wait.mock.calls.reduce((sum, call) => sum + call[3], 0);
  };
  expect([waited('EPERM'), waited('ENOSPC')]).toEqual([3000, 0]);
});
