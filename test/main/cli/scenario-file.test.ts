import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { testScenarioFile } from '../../../src-main/api/scenario-file.ts';
import { getDossier, withStore } from '../../../src-main/api/keeping.ts';
import { flatCurve } from '../../engine/markets.ts';
import { gaussianModel } from '../../engine/simulation/gaussian-model.ts';
import {
  across,
  annualRate,
  bonds,
  cash,
  continuousRate,
  prophet,
  TERMS,
  textOf,
  vendorBonds,
  vendorCash,
  wide,
} from '../import/scenarios/layouts.ts';
import { scratchFolder, swapfit, swapfitJson } from './swapfit.ts';

const scratch = scratchFolder();
const CURVE = flatCurve(0.025, 40);
const MARKET = gaussianModel(CURVE).market(
  [1, 2, 5].flatMap((expiry) => [1, 2, 5, 10].map((tenor) => ({ expiry, tenor, offsetBp: 0 }))),
);
const trialsOf = (model, count = 2000) => model.trials({ count, years: 5, terms: TERMS, twins: 'neighbours' });
const RIGHT = trialsOf(gaussianModel(CURVE));
const LAYOUTS = {
  wide: (trials) =>
    wide(trials, [...vendorCash('EUR', 100), ...vendorBonds('EUR', 'NominalSpotRate(Govt', annualRate)]),
  'time across': (trials) => across(trials, [...vendorCash('EUR'), ...vendorBonds('EUR')]),
  'Prophet-style': prophet,
};
const tested = (lines, execution = {}) =>
  testScenarioFile(
    scratch('esg.csv', textOf(lines)),
    'esg.csv',
    MARKET,
    { options: { fitToleranceBp: 1, volFaultBp: 15 } },
    execution,
  );
const failing = (validation) =>
  ['startingCurve', 'martingale', 'swaptions'].filter((name) => validation[name].some(({ passed }) => !passed));

describe.each(Object.entries(LAYOUTS))("an independent model's scenarios, %s,", (layout, write) => {
  test('pass', async () => {
    expect(await tested(write(RIGHT))).toMatchObject({
      verdict: 'passed',
      antithetic: 'neighbours',
      source: { layout, economy: 'EUR', trials: 2000, years: 5, terms: TERMS },
    });
  });
  test('fail with a vol that is a fifth too high', async () => {
    expect(failing(await tested(write(trialsOf(gaussianModel(CURVE, 0.04, 0.0108)))))).toEqual(['swaptions']);
  });
  test('fail on a curve that is 2 bp off', async () => {
    expect(failing(await tested(write(trialsOf(gaussianModel(flatCurve(0.0252, 40)), 200))))).toContain(
      'startingCurve',
    );
  });
  test('fail with deflators that drift by 10 bp', async () => {
    const drifting = RIGHT.map((trial) =>
      trial.map((value, at) => (at % 6 ? value : value * Math.exp(-0.001 * (at / 6)))),
    );
    expect(failing(await tested(write(drifting)))).toEqual(['martingale']);
  });
});

test('reading shows progress, and stops when cancelled', async () => {
  const controller = new AbortController();
  const steps = [];
  const onProgress = (progress) => (steps.push(progress), controller.abort(new Error('Cancelled')));
  await expect(tested(prophet(RIGHT), { onProgress, signal: controller.signal })).rejects.toThrow('Cancelled');
  expect(steps).toMatchObject([{ done: 1, total: 2 }]);
});

describe('validate --scenarios', () => {
  const vols = MARKET.quotes.map(({ expiry, tenor, normalVol }) => [expiry, tenor, normalVol * 1e4].join());
  const market = [
    ...['--vols', scratch('vols.csv', textOf(['Expiry,Tenor,Normal vol (bp)', ...vols]))],
    ...[
      '--curve',
      scratch(
        'curve.csv',
        textOf(['Maturity,Discount factor', ...CURVE.map((price, year) => `${year},${price}`).slice(1)]),
      ),
    ],
  ];

  test('saves how it read a file, and then guesses nothing', () => {
    const file = scratch(
      'named.csv',
      textOf(wide(RIGHT, [...cash('Konto'), ...bonds((term) => `R${term}`, continuousRate)])),
    );
    const words = ['validate', ...market, '--scenarios', file];
    expect(swapfit(...words)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('--cash-index') });
    const mapping = scratch('mapping.json');
    const first = swapfitJson(
      ...words,
      '--cash-index',
      'Konto',
      '--spot-rate',
      'R{term}',
      '--save-scenario-mapping',
      mapping,
    );
    const second = swapfitJson(...words, '--scenario-mapping', mapping);
    expect(first.guesses.map(({ about }) => about)).toEqual(expect.arrayContaining(['unit', 'compounding', 'terms']));
    expect(second).toMatchObject({
      passed: true,
      volsAgainst: 'market',
      swaptions: first.swaptions,
      source: { guesses: [] },
    });
    expect(swapfitJson(...words, '--scenario-mapping', mapping, '--rate-compounding', 'annual').verdict).toBe('failed');
    const before = readFileSync(file);
    expect(swapfit(...words, '--save-scenario-mapping', file).status).toBe(2);
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  test("tests Swapfit's own file against its run, and keeps the result with it", () => {
    const store = ['--data-dir', scratch('data')];
    const params = scratch('fit.json', JSON.stringify(swapfitJson('calibrate', '--save', ...store)));
    swapfit(
      'scenarios',
      '--params',
      params,
      '--paths',
      400,
      '--years',
      10,
      '--decimal-comma',
      '--out',
      scratch('own.csv'),
    );
    const { passed, source, swaptions } = swapfitJson(
      'validate',
      '--run',
      1,
      '--save',
      ...store,
      '--scenarios',
      scratch('own.csv'),
    );
    expect([passed, source.layout, source.guesses]).toEqual([true, 'Swapfit', []]);
    expect(swaptions.some(({ untested }) => untested === 'beyondScenarios')).toBe(true);
    expect(withStore(scratch('data'), (database) => getDossier(database, 1)).fileValidations[0].source).toEqual(source);
  });

  test.each([
    [['--economy', 'EUR'], '--economy is for a file of scenarios'],
    [['--scenarios', 'absent.csv'], 'absent.csv: there is no such file'],
    [['--scenarios', 'absent.csv', '--save'], 'Give --run or --params'],
    [['--scenarios', 'absent.csv', '--bond-price', 'P'], '--bond-price: must hold {term} once'],
    [['--scenarios', 'absent.csv', '--deflator', 'D', '--cash-index', 'C'], 'exclude each other'],
  ])('refuses %j', (words, message) => {
    expect(swapfit('validate', ...words)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
