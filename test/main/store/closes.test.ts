import { mkdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { appendSignOff } from '../../../src-main/records/sign-off-log.ts';
import { backUp, restore } from '../../../src-main/store/backups.ts';
import { getClose, getPackZip, listCloses, saveClose } from '../../../src-main/store/closes.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { getDossier } from '../../../src-main/store/evidence.ts';
import { listRuns } from '../../../src-main/store/runs.ts';
import { scratchFolder } from '../cli/swapfit.ts';
import { asJson, EVERY_RUN } from '../runs.ts';
import { smallClose } from './small-close.ts';

const scratch = scratchFolder();
const { close } = await smallClose();
const packed = { close, seal: 'a'.repeat(64), zip: Buffer.from('the bytes of a pack') };
let count = 0;
const fresh = () => (mkdirSync(scratch(`${++count}`)), openDatabase(scratch(`${count}/swapfit.sqlite`)));
const rowCounts = (database) =>
  ['closes', 'close_bodies', 'close_runs', 'runs', 'snapshots', 'analyses', 'sign_offs'].map((table) =>
    database.prepare(`SELECT count(*) FROM ${table}`).pluck().get(),
  );
const sign = (log, action, name) => appendSignOff(log, { action, name, seal: packed.seal });

test('a close comes back whole, with its base run, its evidence and its verdict in the list of runs', () => {
  const database = fresh();
  const stored = getClose(database, saveClose(database, packed));
  expect(stored).toMatchObject({ close: asJson(close), runIds: [1, null], log: [] });
  const [{ run, runs }] = close.economies;
  expect(getDossier(database, 1)).toMatchObject(asJson({ validation: run.validation, stresses: run.stresses }));
  expect(listRuns(database, EVERY_RUN).runs).toMatchObject([{ closeId: 1, verdict: runs[0].verdict }]);
});

test('the same close is stored once, and gains the sign-offs that it lacks', () => {
  const database = fresh();
  const prepared = sign([], 'prepared', 'Preparer');
  saveClose(database, { ...packed, log: prepared });
  const before = rowCounts(database);
  expect(saveClose(database, { ...packed, log: sign(prepared, 'reviewed', 'Reviewer') })).toBe(1);
  expect(rowCounts(database)).toEqual(before.with(-1, 2));
});

test('a fault at the last step leaves no run, market or evidence', () => {
  const database = fresh();
  const log = sign([], 'prepared', 'Preparer').map((entry) => ({ ...entry, name: 'Another' }));
  expect(() => saveClose(database, { ...packed, log })).toThrow(/was changed after it was written/);
  expect(() => saveClose(database, { ...packed, zip: new Uint8Array(101 * 2 ** 20) })).toThrow(/101 MB.*100 MB/);
  expect(rowCounts(database)).toEqual([0, 0, 0, 0, 0, 0, 0]);
});

test('a close cannot be altered or removed, even by SQL', () => {
  const database = fresh();
  saveClose(database, packed);
  for (const sql of [
    "UPDATE closes SET verdict = 'passed'",
    "UPDATE close_bodies SET zip = x''",
    'DELETE FROM close_runs',
  ])
    expect(() => database.exec(sql)).toThrow(/a close does not change/);
});

test('an earlier quarter that is stored later does not come first', () => {
  const database = fresh();
  saveClose(database, packed);
  const recipe = { ...close.recipe, name: '2025 Q2', date: '2025-06-30' };
  saveClose(database, { ...packed, close: { ...close, recipe }, seal: 'b'.repeat(64) });
  expect(listCloses(database).map(({ name }) => name)).toEqual(['2025 Q3', '2025 Q2']);
});

test('a backup holds the pack', async () => {
  const [database, other] = [fresh(), fresh()];
  saveClose(database, packed);
  await backUp(database, scratch('backup.sqlite'));
  await restore(other, { name: 'backup.sqlite', bytes: readFileSync(scratch('backup.sqlite')) });
  expect(String(getPackZip(other, 1))).toBe('the bytes of a pack');
});
