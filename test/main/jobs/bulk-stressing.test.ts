import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Papa from 'papaparse';
import { expect, test, vi } from 'vitest';
import { runStresses } from '../../../src-engine/calibration/batches/stress-batch.ts';
import { stressCsv } from '../../../src-main/export/stress-csv.ts';
import { claim } from '../../../src-main/files/claim.ts';
import { stressInBulk } from '../../../src-main/jobs/bulk-stressing.ts';
import { joinShards } from '../../../src-main/jobs/joining.ts';
import { scratchFolder } from '../cli/swapfit.ts';
import { textFile } from '../import/files.ts';
import { sampleRun } from '../runs.ts';

const disk = vi.hoisted(() => ({ room: Infinity }));
vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const writeSync = (descriptor, chunk, offset, length, position) => {
    if (typeof chunk === 'string') return fs.writeSync(descriptor, chunk, offset);
    if (position >= disk.room) throw Object.assign(new Error('full'), { code: 'ENOSPC' });
    return fs.writeSync(descriptor, chunk, offset, Math.min(length, disk.room - position), position);
  };
  return { ...fs, writeSync };
});

const scratch = scratchFolder();
const run = await sampleRun();
const TEXT = 'Name,Shift (bp),Vol shift (bp)\nup,40,0\n"=A1, ""é""",-30,2\nflat,0,-900\n4,10,5\nlast,-10,-5\n';
const table = textFile(TEXT);
const LOCAL = { search: 'local' } as const;
const sha256 = (content) => createHash('sha256').update(content).digest('hex');

let folders = 0;
function freshPath() {
  mkdirSync(scratch(`${++folders}`));
  return join(scratch(`${folders}`), 'results.csv');
}
const beside = (path) => readdirSync(dirname(path)).sort();
const filesOf = (path) => [path, `${path}.json`].map((file) => readFileSync(file, 'utf8'));
const unfinished = (path) =>
  join(
    dirname(path),
    beside(path).find((name) => name.endsWith('.part')),
  );

async function interrupted(rows, path = freshPath()) {
  const onProgress = ({ done }) => {
    if (done === rows) throw new Error('Stopped.');
  };
  await expect(stressInBulk(table, run, path, LOCAL, { onProgress })).rejects.toThrow('Stopped.');
  return path;
}

const whole = freshPath();
const summary = await stressInBulk(table, run, whole, LOCAL);

test("each row holds the engine's fit to the last digit, and the record ties it to its inputs", async () => {
  const [csv, json] = filesOf(whole);
  const rows = Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;
  expect(rows.map(({ row, name, status }) => [row, name, status].join())).toEqual([
    ...['1,up,fitted', `2,'=A1, "é",fitted`, '3,flat,failed', '4,4,fitted', '5,last,fitted'],
  ]);
  expect(csv[0]).toBe('\uFEFF');
  expect(rows[2].error).toMatch(/must be above 0/);
  const up = { name: 'up', rateShifts: [[1, 40] as const] };
  const [, fit] = (await runStresses(run.market, run.settings, run.result, [up], {}, LOCAL)).runs;
  for (const [name, value] of Object.entries({ ...fit.parameters, objective: fit.objective, rmse_bp: fit.rmseBp }))
    expect(Number(rows[0][name])).toBe(value);
  expect(JSON.parse(json)).toMatchObject({
    ...{ search: 'local', table: { sha256: sha256(TEXT) }, results: { sha256: sha256(csv) } },
    ...{ base: { parameters: run.result.parameters }, market: { sources: run.market.sources }, settings: { seed: 1 } },
    spread: { rows: 5, fitted: 4, failed: 1 },
  });
  expect(beside(whole)).toEqual(['results.csv', 'results.csv.json']);
});

test.each([
  ['a whole line', 4, (text) => text],
  ['a cut line', 3, (text) => text.slice(0, -2)],
  ['zeros in a line, and after the last', 1, (text) => `${text.replace('=A1', '\0\0\0')}${'\0'.repeat(9000)}`],
  ['a cut header', 0, (text) => text.slice(0, 20)],
])('a run that stopped with %s goes on to the same files', async (_, resumedRows, damage) => {
  const path = await interrupted(4);
  expect(beside(path)).toEqual([expect.stringMatching(/^results\.csv\.\w+\.part$/)]);
  writeFileSync(unfinished(path), damage(readFileSync(unfinished(path), 'utf8')));
  expect(await stressInBulk(table, run, path, LOCAL)).toMatchObject({ resumedRows, spread: summary.spread });
  expect(filesOf(path)).toEqual(filesOf(whole));
});

test('the rows of another table, market, setting or search are never taken over, nor lost', async () => {
  const path = await interrupted(2);
  const quotes = run.market.quotes.map((quote) => ({ ...quote, normalVol: quote.normalVol * 1.001 }));
  const stopAtFirst = {
    onProgress({ stage, done }) {
      throw new Error(`${stage} ${done}`);
    },
  };
  for (const [file, dossier, options] of [
    [table, { ...run, market: { ...run.market, quotes } }, LOCAL],
    [table, { ...run, settings: { ...run.settings, seed: 2 } }, LOCAL],
    [table, run, {}],
    [table, run, { ...LOCAL, nearBase: true }],
  ] as const)
    await expect(stressInBulk(file, dossier, path, options, stopAtFirst)).rejects.toThrow('Calibrating stresses 1');
  const other = await stressInBulk(textFile('Name,Shift (bp)\nup,41'), run, path, LOCAL);
  expect([other.resumedRows, other.warnings[0]]).toEqual([0, expect.stringMatching('unfinished run with other')]);
  expect((await stressInBulk(table, run, path, LOCAL)).resumedRows).toBe(2);
});

test('a full disk is named, and the run goes on once there is room', async () => {
  const path = freshPath();
  disk.room = 900;
  await expect(stressInBulk(table, run, path, LOCAL).finally(() => (disk.room = Infinity))).rejects.toThrow(
    /results\.csv could not be written: the disk is full.*run it again/,
  );
  expect((await stressInBulk(table, run, path, LOCAL)).resumedRows).toBeGreaterThan(0);
  expect(filesOf(path)).toEqual(filesOf(whole));
});

test('a second run is refused while the first renews its claim, and takes over one that has lapsed', async () => {
  const path = freshPath();
  const first = await claim(path);
  const renewing = setInterval(first.renew, 10);
  await expect(stressInBulk(table, run, path, LOCAL)).rejects.toThrow('is being written by another run');
  clearInterval(renewing);
  (await claim(path, 100)).release();
  first.release();
  expect(beside(path)).toEqual([]);
});

test('shards join into the files of one run, and only a whole and sound set does', async () => {
  const [joined, folder] = [freshPath(), dirname(freshPath())];
  const parts = [1, 2, 3].map((index) => join(folder, `${index}.csv`));
  for (const [place, part] of parts.entries())
    await stressInBulk(table, run, part, { ...LOCAL, shard: { index: place + 1, count: 3 } });
  for (const given of [parts.toReversed(), [folder]]) {
    await joinShards(given, joined);
    expect(filesOf(joined)).toEqual(filesOf(whole));
  }
  const stranger = freshPath();
  await stressInBulk(textFile(TEXT.replace('40', '41')), run, stranger, { ...LOCAL, shard: { index: 1, count: 3 } });
  await expect(joinShards([stranger, ...parts.slice(1)], joined)).rejects.toThrow('differ in their table');
  await expect(joinShards([parts[0], parts[2]], joined)).rejects.toThrow('Missing: 2/3');
  await expect(joinShards([...parts, parts[0]], joined)).rejects.toThrow('are both shard 1/3');
  await expect(joinShards(parts, parts[0])).rejects.toThrow('one of the inputs');
  writeFileSync(parts[0], readFileSync(parts[0], 'utf8').replace('0.0', '0.1'));
  await expect(joinShards(parts, joined)).rejects.toThrow('is not as it was written');
});

test('scales, checks and warnings read back from a line with decimal commas', () => {
  const scales = { byYear: new Array(30).fill(1.5), byForward: new Array(59).fill(0.25) };
  const stress = { name: '1,5;x' };
  const row = {
    ...{ row: 7, name: stress.name, stress, parameters: { ...run.result.parameters, a: 1e-9, scales } },
    ...{ objective: 0.5, rmseBp: 1, worstErrorBp: -2.5, costBp: 0, jumps: ['rho'] as const, warnings: ['A; b.', 'C.'] },
    onBounds: [{ parameter: 'epsilon', bound: 'feller' }] as const,
    check: { sampled: false, doubted: true, won: true, localObjective: 0.75 },
  };
  const csv = stressCsv({ decimalComma: true, byteOrderMark: false, scales: true });
  const { line } = csv.write(row);
  expect(Papa.parse(csv.header + line, { header: true, delimiter: ';' }).data[0]).toMatchObject({
    ...{ name: '1,5;x', a: '0,000000001', worst_error_bp: '-2,5', check: 'doubted', check_won: 'yes' },
    ...{ scale_year_0: '1,5', scale_year_29: '1,5', scale_forward_1: '0,25', scale_forward_59: '0,25' },
  });
  expect(csv.read(line, 7, stress)).toEqual(row);
  expect(csv.read(line, 8, stress)).toBeUndefined();
});
