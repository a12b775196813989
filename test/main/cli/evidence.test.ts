import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { calibrate } from '../../../src-engine/calibration/calibrate.ts';
import { SAMPLE } from '../../engine/markets.ts';
import { describeWithShared, sharedPath } from '../../shared-data.ts';
import { COMMAND, resource, scratchFolder, swapfit, swapfitJson } from './swapfit.ts';

const scratch = scratchFolder();
const base = swapfitJson('calibrate');
const params = scratch('fit.json', JSON.stringify(base));
const curve = resource('sample/curve.csv');

describe('scenarios', () => {
  const words = (out, ...more) => ['scenarios', '--curve', curve, '--params', params, '--out', out, ...more];

  test('are the paths that a validation tests, one row for each trial and year, on any number of threads', () => {
    const texts = [1, 2].map(
      (threads) => (
        swapfit(...words(scratch('s.csv'), '--paths', 1000, '--years', 10, '--terms', '1,20', '--threads', threads)),
        readFileSync(scratch('s.csv'), 'utf8')
      ),
    );
    const [header, ...rows] = texts[0]
      .trim()
      .split('\r\n')
      .map((line) => line.split(','));
    expect([header, rows.length, texts[0] === texts[1]]).toEqual([
      ['Trial', 'Timestep', 'Deflator', 'Variance', 'ZCB_1', 'ZCB_20'],
      11_000,
      true,
    ]);
    expect(Number(rows[0][5])).toBeCloseTo(SAMPLE.curve[20], 12);
    const deflator = rows.filter((row) => row[1] === '10').reduce((sum, row) => sum + row[2] / 1000, 0);
    const { passed, martingale } = swapfitJson('validate', '--params', params, '--paths', 1000);
    expect([passed, martingale[9].maturity]).toEqual([true, 10]);
    expect(martingale[9].simulated).toBeCloseTo(deflator, 8);
  });

  test('past the curve are refused', () => {
    expect(swapfit(...words(scratch('far.csv'), '--years', 200))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/horizon of 200 years is past the curve/),
    });
  });

  test.skipIf(process.platform === 'win32')('leave no file when cancelled', async () => {
    mkdirSync(scratch('cancelled'));
    const child = spawn(process.execPath, [
      COMMAND,
      ...words(scratch('cancelled/s.csv'), '--paths', '1000000', '--years', '20', '--threads', '1'),
    ]);
    await vi.waitUntil(() => readdirSync(scratch('cancelled')).length > 0, { timeout: 60_000 });
    child.kill('SIGINT');
    expect([(await once(child, 'exit'))[0], readdirSync(scratch('cancelled'))]).toEqual([130, []]);
  });
});

describe('stresses', () => {
  test('are base, up and down by default', () =>
    expect(swapfitJson('stress').runs.map(({ name }) => name)).toEqual(['base', 'up', 'down']));

  test("of one's own fit as well as a cold calibration, and one that cannot run stops no other", async () => {
    const table = scratch(
      'stresses.csv',
      'Name,Parallel shift (bp),Vol multiplier\n../deep,-1500,\na/b,100,1.5\na:b,,0.9',
    );
    const { runs, failed } = swapfitJson(
      'stress',
      '--stresses',
      table,
      '--out',
      scratch('batch.xlsx'),
      '--out-dir',
      scratch('esg'),
      '--data-dir',
      scratch('data'),
    );
    expect(failed).toEqual([{ name: '../deep', error: expect.stringMatching(/at or below minus the shift/) }]);
    const stressed = {
      curve: SAMPLE.curve.map((discount, year) => (year ? (discount ** (-1 / year) + 0.01) ** -year : 1)),
      quotes: SAMPLE.quotes.map((quote) => ({ ...quote, normalVol: 1.5 * quote.normalVol })),
    };
    expect(runs[1].objective / (await calibrate(stressed)).objective).toBeCloseTo(1, 5);
    expect(readdirSync(scratch('esg'))).toEqual(['a_b (2).json', 'a_b.json', 'base.json']);
    const esg = JSON.parse(readFileSync(scratch('esg/a_b.json'), 'utf8'));
    expect(esg.parameters).toEqual(runs[1].parameters);
    expect(esg.curve[9].discountFactor).toBeCloseTo(stressed.curve[10], 13);
  });
});

test('a report on a stored run stands alone, with its stored evidence, and keeps names as text', () => {
  const store = ['--data-dir', scratch('data')];
  swapfitJson('calibrate', '--shift', 0.05, '--save', '--name', '<script>x</script>', ...store);
  swapfitJson('validate', '--run', 1, '--paths', 778, '--save', ...store);
  swapfitJson('report', '--run', 1, '--earlier', params, '--out', scratch('report.html'), ...store);
  const html = readFileSync(scratch('report.html'), 'utf8');
  for (const part of [
    '778 paths',
    'Change from fit.json',
    '-0.050000',
    'Parameters under each stress',
    'Known limits',
    'not an approval',
  ])
    expect(html).toContain(part);
  expect(html).not.toMatch(/<script|src=|href=|NaN|undefined/);
});

describeWithShared("with EIOPA's workbook", () => {
  test('the stresses are run with and without VA', () => {
    const { runs } = swapfitJson(
      'stress',
      '--vols',
      sharedPath('markets/eur-2025-09-30/quotes.csv'),
      '--curve',
      sharedPath('files/EIOPA_RFR_20251231_Term_Structures.xlsx'),
      '--out-dir',
      scratch('eiopa'),
      '--data-dir',
      scratch('data'),
    );
    const tenYears = runs.map(
      ({ name }) => JSON.parse(readFileSync(scratch(`eiopa/${name}.json`), 'utf8')).curve[9].discountFactor ** -0.1 - 1,
    );
    expect(tenYears.map((rate) => rate.toFixed(5))).toEqual([
      '0.02863',
      '0.04065',
      '0.01975',
      '0.03003',
      '0.04205',
      '0.02115',
    ]);
  });
});

test('given parameters are reported as they are, and their stresses are refitted', () => {
  const store = ['--data-dir', scratch('given')];
  swapfitJson('report', '--params', params, '--paths', 200, '--out', scratch('given.html'), '--save', ...store);
  expect(readFileSync(scratch('given.html'), 'utf8')).toContain('not fitted: every parameter was given');
  const [given, up] = swapfitJson('stress', '--run', 1, ...store).runs;
  expect(given.parameters).toEqual(base.parameters);
  expect(up.parameters).toEqual(swapfitJson('stress').runs[1].parameters);
});
