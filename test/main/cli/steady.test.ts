import { readFileSync } from 'node:fs';
import Excel from 'exceljs';
import { expect, test } from 'vitest';
import { modelMarket, ORDINARY } from '../../engine/markets.ts';
import { resource, scratchFolder, swapfit, swapfitJson } from './swapfit.ts';

const scratch = scratchFolder();
// With next to no vol of vol, the quotes see only the product of epsilon and rho.
const lines = modelMarket({ ...ORDINARY, epsilon: 0.03, rho: 0.9 }).quotes.map(
  ({ expiry, tenor, offsetBp, normalVol }) => [expiry, tenor, offsetBp, normalVol * 1e4].join(),
);
const [header] = readFileSync(resource('sample/quotes.csv'), 'utf8').split('\n');
const market = ['--vols', scratch('vols.csv', [header, ...lines].join('\n')), '--curve', resource('sample/curve.csv')];
const table = ['--stresses', scratch('stresses.csv', 'Name,Parallel shift (bp)\nsame,0\nhigher,100')];

test('calibrate warns of a jump, unless the refits are skipped', () => {
  const [tested, quick] = [[], ['--no-steadiness']].map((flags) => swapfitJson('calibrate', ...market, ...flags));
  expect(tested.warnings.join()).toMatch(/not steady.*rho from/);
  expect(quick.diagnostics.probes).toBeUndefined();
  expect(quick.parameters).toEqual(tested.parameters);
});

test('stresses are free by default, and a jump names the flag that stops it', () => {
  const { stdout, stderr } = swapfit('stress', ...market, ...table);
  expect(stdout + stderr).toMatch(/Parameters jump: "higher" takes[^]*--near-base/);
  expect(stdout).not.toContain('Cost of staying near');
});

test('--near-base shows its cost in the JSON and the workbook, and a stored batch keeps it for the report', async () => {
  const data = ['--data-dir', scratch('data')];
  const { nearBase, runs } = swapfitJson(
    'stress',
    ...market,
    ...table,
    '--near-base',
    '--save',
    ...data,
    '--out',
    scratch('near.xlsx'),
  );
  expect(nearBase).toBe(true);
  expect(runs[1].parameters).toEqual(runs[0].parameters);
  expect(runs[2].jumps).toEqual([]);
  const { costBp, freeRmseBp } = runs[2].stability;
  expect(freeRmseBp).toBe(swapfitJson('stress', ...market, ...table).runs[2].rmseBp);
  const book = await new Excel.Workbook().xlsx.readFile(scratch('near.xlsx'));
  expect(book.getWorksheet('Stresses').getColumn(4).values).toEqual(
    expect.arrayContaining(['Cost of staying near (bp)', costBp]),
  );

  swapfitJson('report', '--run', 1, ...data, '--paths', 1000, '--out', scratch('near.html'));
  expect(readFileSync(scratch('near.html'), 'utf8')).toMatch(
    /class="number bar marked".*What moved from the base.*Cost of staying near/s,
  );
});

test('--near-base works side by side, and in a report', () => {
  swapfitJson('report', ...market, '--both-regimes', '--near-base', '--paths', 1000, '--out', scratch('sides.html'));
  expect(readFileSync(scratch('sides.html'), 'utf8')).toMatch(/kept near the base.*own regime.*Cost of staying near/s);
});
