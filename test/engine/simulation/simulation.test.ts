import { describe, expect, test } from 'vitest';
import { philoxWords } from '../../../src-engine/kernel/simulation-kernel.ts';
import { DEFAULT_LOADINGS } from '../../../src-engine/model/loadings.ts';
import { planScenarios, scenarioRows } from '../../../src-engine/simulation/scenarios.ts';
import { holmAdjusted } from '../../../src-engine/simulation/statistics.ts';
import { validate } from '../../../src-engine/simulation/validate.ts';
import { createThreadPool } from '../../../src-main/jobs/thread-pool.ts';
import { describeWithShared, sharedCurve, sharedJson, sharedQuotes } from '../../shared-data.ts';
import { sized } from '../../study-size.ts';
import { flatCurve, modelMarket, ORDINARY, SAMPLE } from '../markets.ts';
import { CAPLETS, deviation, EXACT, mean, NO_TOLERANCE, SHORT_CURVE } from './cases.ts';

const rowsOf = (parameters, options, curve = SAMPLE.curve, loadings = DEFAULT_LOADINGS) => [
  ...scenarioRows(planScenarios(curve, parameters, loadings, { seed: 1, stepsPerYear: 12, ...options }), 0, Infinity),
];

test.each([
  ['0 0 0 0 0 0', '6627e8d5 e169c58d bc57ac4c 9b00dbd8'],
  ['ffffffff ffffffff ffffffff ffffffff ffffffff ffffffff', '408f276d 41c83b0e a20bc7c6 6d5451fd'],
  ['243f6a88 85a308d3 13198a2e 03707344 a4093822 299f31d0', 'd16cfe09 94fdcceb 5001e420 24126ea1'],
])("the generator gives Random123's known answer for %s", (input, answer) => {
  const words = (text) => text.split(' ').map((word) => parseInt(word, 16));
  expect(philoxWords(...words(input))).toEqual(words(answer));
});

test("Holm's adjustment, worked by hand", () => {
  expect(holmAdjusted([0.01, 0.04, 0.03, 0.005, 0.9]).map((value) => Number(value.toFixed(10)))).toEqual([
    0.04, 0.09, 0.09, 0.025, 0.9,
  ]);
});

describe('paths', () => {
  test.each([0.6, 1.5])(
    'the variance has the mean and spread of a square-root process, and no negative value (epsilon %f)',
    (epsilon) => {
      const { kappa, theta } = ORDINARY;
      const variances = rowsOf({ ...ORDINARY, epsilon, v0: 2 }, { paths: 60_000, years: 2, terms: [] })
        .filter((row) => row[1] === 2)
        .map((row) => row[3]);
      const decay = Math.exp(-2 * kappa);
      expect(mean(variances) / (theta + (2 - theta) * decay)).toBeCloseTo(1, 1.4);
      expect(
        deviation(variances) /
          Math.sqrt((epsilon ** 2 / kappa) * (1 - decay) * (2 * decay + (theta * (1 - decay)) / 2)),
      ).toBeCloseTo(1, 1.3);
      expect(variances.filter((variance) => !(variance >= 0))).toEqual([]);
    },
  );

  test('do not depend on the horizon or the terms', () => {
    const short = rowsOf(ORDINARY, { paths: 3, years: 5, terms: [1] });
    const long = rowsOf(ORDINARY, { paths: 3, years: 20, terms: [1, 30] }).filter((row) => row[1] <= 5);
    expect(short).toHaveLength(18);
    short.flat().forEach((value, index) => expect(long.flatMap((row) => row.slice(0, 5))[index]).toBeCloseTo(value, 8));
  });

  test('stay finite where rates explode', () => {
    expect(
      rowsOf({ ...ORDINARY, d: 1.5, epsilon: 3 }, { paths: 50, years: 100 }, flatCurve(0.03, 130))
        .flat()
        .every((value) => value >= 0 && value < Infinity),
    ).toBe(true);
  });
});

describe('validation', () => {
  const FIVE = Array.from({ length: 8 }, (_, row) =>
    [2, Math.cos(row), Math.sin(row), Math.cos(2 * row), -0.5].map((value, _, all) => value / Math.hypot(...all)),
  );

  test.each([
    ['on the Feller boundary at rho 0.999', { epsilon: Math.sqrt(0.54), rho: 0.999 }, DEFAULT_LOADINGS, 20_000],
    ['past it at rho -0.999', { epsilon: 1.4, rho: -0.999 }, DEFAULT_LOADINGS, 20_000],
    ['as epsilon vanishes, on one factor', { epsilon: 1e-5, rho: 0.999 }, [[1]], 100_000],
    ['on five factors', { rho: 0.9 }, FIVE, 20_000],
  ])('reprices what the formula gives exactly, %s', async (_, changes, loadings, quickPaths) => {
    const parameters = { ...EXACT, ...changes };
    const { swaptions, martingale, bonds } = await validate(
      modelMarket(parameters, SHORT_CURVE, CAPLETS),
      parameters,
      { quotes: 'all', loadings },
      { paths: sized(100_000, quickPaths) },
    );
    for (const { simulatedVolBp, modelVolBp, standardErrorBp } of swaptions)
      expect(Math.abs(simulatedVolBp - modelVolBp)).toBeLessThanOrEqual(3.5 * standardErrorBp);
    for (const { simulated, expected, standardError } of [...martingale, ...bonds])
      expect(Math.abs(simulated - expected)).toBeLessThanOrEqual(3.5 * standardError);
  });

  test('a right model fails no more often than the level, and its standard errors match the spread over seeds', async () => {
    const market = modelMarket(EXACT, SHORT_CURVE, CAPLETS);
    const runs = [];
    for (let seed = 1; seed <= 200; seed++)
      runs.push(await validate(market, EXACT, { quotes: 'all' }, { paths: 1000, seed, level: 0.1, ...NO_TOLERANCE }));
    expect(runs.filter(({ passed }) => !passed).length).toBeLessThanOrEqual(20);
    expect(
      deviation(runs.map(({ martingale }) => martingale[9].simulated)) /
        mean(runs.map(({ martingale }) => martingale[9].standardError)),
    ).toBeCloseTo(1, 0.5);
    expect(
      deviation(runs.map(({ swaptions }) => swaptions[4].simulatedVolBp)) /
        mean(runs.map(({ swaptions }) => swaptions[4].standardErrorBp)),
    ).toBeCloseTo(1, 0.5);
  });

  test('a wrong drift fails, and so do parameters that miss the market', async () => {
    const market = modelMarket(ORDINARY);
    const [right, wrong] = [
      await validate(market, ORDINARY, {}, { paths: 4000 }),
      await validate(market, ORDINARY, {}, { paths: 4000, driftScale: 0.7 }),
    ];
    expect([right.passed, wrong.passed, wrong.martingale[29].passed]).toEqual([true, false, false]);
    expect(await validate(market, { ...ORDINARY, d: 0.06 }, {}, { paths: 1000 })).toMatchObject({
      passed: false,
      failures: 1,
      fit: { passed: false },
    });
  });

  test('gives the same digits on two threads', async () => {
    const workers = createThreadPool(2, 0);
    const run = async (execution) => ({
      ...(await validate(SAMPLE, ORDINARY, {}, { paths: 12_001 }, execution)),
      elapsedMs: 0,
    });
    expect(await run({ workers }).finally(workers.close)).toEqual(await run({}));
  });

  test('fans and shares agree with counting the scenarios', async () => {
    const { fans } = await validate(SAMPLE, ORDINARY, {}, { paths: 2000, highRate: 0.06 });
    const rates = rowsOf(ORDINARY, { paths: 2000, years: 20, terms: [10] })
      .filter((row) => row[1] === 20)
      .map((row) => row[4] ** -0.1 - 1)
      .sort((left, right) => left - right);
    const { quantiles, negativeShare, highShare } = fans[1].years[20];
    expect([negativeShare, highShare]).toEqual([
      rates.filter((rate) => rate < 0).length / 2000,
      rates.filter((rate) => rate > 0.06).length / 2000,
    ]);
    for (const [place, rank] of [
      [1, 100],
      [3, 1000],
      [4, 1500],
    ])
      expect(quantiles[place]).toBeCloseTo(rates[rank], 3.3);
  });
});

describeWithShared('on real markets', () => {
  test('at-the-money vols agree with an independent simulation', async () => {
    for (const { market, parameters, swaptions } of sharedJson('vectors/simulation.json')) {
      const ours = await validate(
        { curve: sharedCurve(market), quotes: sharedQuotes(market) },
        parameters,
        {},
        { paths: sized(30_000, 6000) },
      );
      const gaps = swaptions.flatMap(({ expiry, tenor, simulatedVolBp, standardErrorBp }) =>
        ours.swaptions
          .filter((test) => test.expiry === expiry && test.tenor === tenor && test.offsetBp === 0)
          .map(
            (test) =>
              Math.abs(test.simulatedVolBp - simulatedVolBp) / Math.hypot(test.standardErrorBp, standardErrorBp),
          ),
      );
      expect([ours.passed, gaps.length > 10]).toEqual([true, true]);
      expect(Math.max(...gaps)).toBeLessThan(3.5);
    }
  });
});
