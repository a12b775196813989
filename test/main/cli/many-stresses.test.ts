import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import Excel from 'exceljs';
import { expect, test, vi } from 'vitest';
import { progressWriter } from '../../../src-main/cli/progress.ts';
import { COMMAND, scratchFolder, swapfit, swapfitJson } from './swapfit.ts';

const scratch = scratchFolder();
const tableOf = (count, line = (row) => `${row},${row % 40},0`) =>
  scratch(
    `${count}.csv`,
    ['ID,Shift (bp),Vol shift (bp)', ...Array.from({ length: count }, (_, index) => line(index + 1))].join('\n'),
  );
const local = (table) => ['stress', '--stresses', table, '--search', 'local'];
const small = local(tableOf(4, (row) => `${row},${10 * row},${row === 3 ? -900 : 0}`));
const untimed = (runs) => runs.map((run) => ({ ...run, elapsedMs: 0 }));

test('a local batch says so in its JSON, workbook and ESG files, and its shards give the same runs', async () => {
  const data = ['--data-dir', scratch('data')];
  const all = swapfitJson(...small, '--out', scratch('all.xlsx'), '--out-dir', scratch('esg'), ...data);
  expect(all).toMatchObject({ search: 'local', checks: { all: {} }, runs: { length: 4 }, failed: [{ name: '3' }] });
  expect(JSON.parse(readFileSync(scratch('esg/1.json'), 'utf8')).localSearch).toMatch('local search');
  const book = await new Excel.Workbook().xlsx.readFile(scratch('all.xlsx'));
  expect(book.getWorksheet('Base').getSheetValues().join()).toMatch('4 stresses, by local search');
  const second = swapfitJson(...small, '--shard', '2/2');
  expect(untimed(second.runs)).toEqual(untimed([all.runs[0], all.runs[3]]));
  expect(second.failed).toEqual(all.failed);
  expect(Object.keys(second)).toEqual(expect.arrayContaining(Object.keys(all)));
});

test('joined shards, and a batch that is also saved, give the CSV of a plain run', () => {
  const [one, saved, joined, ...parts] = ['one', 'saved', 'joined', 'p1', 'p2'].map((name) => scratch(`${name}.csv`));
  expect(swapfitJson(...small, '--out', one)).toMatchObject({ file: one, spread: { fitted: 3, failed: 1 } });
  swapfit(...small, '--out', saved, '--save', '--data-dir', scratch('data'));
  parts.forEach((part, index) => swapfit(...small, '--out', part, '--shard', `${index + 1}/2`));
  expect(swapfit('join', ...parts, '--out', joined).stdout).toMatch(/whole search checked[^]*Worst fits/);
  for (const file of [saved, joined]) expect(readFileSync(file, 'utf8')).toBe(readFileSync(one, 'utf8'));
});

test('a run that was killed goes on to the same file', async () => {
  const command = ['stress', '--stresses', tableOf(60), '--out'];
  const [killed, plain] = [scratch('killed.csv'), scratch('plain.csv')];
  const child = spawn(process.execPath, [COMMAND, ...command, killed, '--threads', '1'], { stdio: 'ignore' });
  const hasRows = (name) => /^killed.*part$/.test(name) && readFileSync(scratch(name), 'utf8').includes('\n1,');
  await vi.waitUntil(() => readdirSync(scratch('')).some(hasRows), { timeout: 30_000, interval: 5 });
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(existsSync(killed)).toBe(false);
  expect(swapfitJson(...command, killed).resumedRows).toBeGreaterThan(0);
  swapfit(...command, plain);
  expect(readFileSync(killed, 'utf8')).toBe(readFileSync(plain, 'utf8'));
});

test.each([
  [['--stresses', tableOf(12_000), '--out', scratch('x.xlsx')], /limit is 10000.*a workbook.*--out results\.csv/],
  [['--stresses', tableOf(2), '--shard', '0/2'], /from 1\/4 to 4\/4/],
  [['--shard', '1/2'], /--shard needs --stresses/],
  [['--stresses', tableOf(2), '--out', scratch('2.csv')], /one of the inputs/],
])('refuses %#', (options, message) =>
  expect(swapfit('stress', ...options)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) }),
);

test('the time left comes from the pace since a run was resumed, and a log gets a line a minute', () => {
  const lines = [];
  let now = 0;
  const show = progressWriter({ write: (line) => lines.push(line) }, () => now);
  for (let second = 0; second <= 125; second++, now += 1000)
    show({ stage: 'Rows', done: 90_000 + second, total: 100_000 });
  expect(lines).toEqual([
    'Rows: 90004 of 100000, about 2 h 47 min left\n',
    'Rows: 90064 of 100000, about 2 h 46 min left\n',
    'Rows: 90124 of 100000, about 2 h 45 min left\n',
  ]);
});
