import { expect, test } from 'vitest';
import { DEFAULT_LOADINGS } from '../../../src-engine/model/loadings.ts';
import { planScenarios, scenarioRows } from '../../../src-engine/simulation/scenarios.ts';
import { twoSidedTail } from '../../../src-engine/simulation/statistics.ts';
import { validate } from '../../../src-engine/simulation/validate.ts';
import { describeWithShared, sharedCurve, sharedJson, sharedQuotes } from '../../shared-data.ts';
import { sized } from '../../study-size.ts';
import { flatCurve, modelMarket, ORDINARY } from '../markets.ts';
import { CAPLETS, EXACT, NO_TOLERANCE, SHORT_CURVE } from './cases.ts';

const ALL = { quotes: 'all' };
const MARKET = modelMarket(EXACT, SHORT_CURVE, CAPLETS);
const rowsOf = (parameters, curve, options) => [
  ...scenarioRows(
    planScenarios(curve, parameters, DEFAULT_LOADINGS, { seed: 1, stepsPerYear: 12, ...options }),
    0,
    Infinity,
  ),
];

test.each([
  [2, 1, 0.2951672353008665],
  [2, 2, 0.18350341907227397],
  [3, 4, 0.03994196807171883],
  [5, 15, 0.00015836951462202715],
])("Student's tail past %f with %i degrees of freedom is SciPy's", (t, freedom, tail) => {
  expect(twoSidedTail(t, freedom)).toBeCloseTo(tail, 12);
});

test.each(['philox', 'sobol'])('100 %s paths are inconclusive, and as many as they ask for pass', async (generator) => {
  const few = await validate(MARKET, EXACT, ALL, { paths: 100, generator });
  expect(few).toMatchObject({ passed: true, verdict: 'inconclusive' });
  expect((await validate(MARKET, EXACT, ALL, { paths: few.pathsNeeded, generator })).verdict).toBe('passed');
});

test('a right model with long tails fails no more often than the level, and never passes', async () => {
  const wild = {
    ...EXACT,
    a: 0.0012,
    b: 0.0019,
    c: 0.1,
    d: 0.0025,
    kappa: 0.07,
    theta: 0.5,
    epsilon: 1.06,
    rho: -0.999,
  };
  const market = modelMarket(wild, flatCurve(0.027, 30), CAPLETS);
  const verdicts = [];
  for (let seed = 1; seed <= sized(60, 20); seed++)
    verdicts.push((await validate(market, wild, ALL, { paths: 1000, seed, stepsPerYear: 6, ...NO_TOLERANCE })).verdict);
  expect(verdicts.filter((verdict) => verdict === 'failed').length).toBeLessThanOrEqual(0.05 * verdicts.length);
  expect(verdicts).not.toContain('passed');
});

test('a wrong drift fails the rolling strategy, whose interval then misses 0', async () => {
  const { verdict, rolling } = await validate(MARKET, EXACT, ALL, { paths: 4096, generator: 'sobol', driftScale: 0 });
  const last = rolling.tests.at(-1);
  expect([verdict, last.verdict]).toEqual(['failed', 'failed']);
  expect(last.interval[0] * last.interval[1]).toBeGreaterThan(0);
});

test('yearly changes, correlations and the rolling strategy agree with counting the scenarios', async () => {
  const { fans, correlations, rolling } = await validate(MARKET, EXACT, ALL, { paths: 2000 });
  const rows = rowsOf(EXACT, SHORT_CURVE, { paths: 2000, years: 5, terms: [1, 5, 6] });
  const trials = Array.from({ length: 2000 }, (_, trial) => rows.slice(6 * trial, 6 * trial + 6));
  const average = (of) => trials.reduce((sum, trial) => sum + of(trial), 0) / 2000;
  const changes = trials.map((trial) => 1 / trial[5][4] - 1 / trial[4][4]).sort((left, right) => left - right);
  expect(fans[0].years[5].changeQuantiles[1]).toBeCloseTo(changes[100], 3.5);
  const covariance = (one, other) =>
    average(([, row]) => Math.log(row[one]) * Math.log(row[other])) -
    average(([, row]) => Math.log(row[one])) * average(([, row]) => Math.log(row[other]));
  expect(correlations[0].simulated).toBeCloseTo(covariance(4, 5) / Math.sqrt(covariance(4, 4) * covariance(5, 5)), 7);
  const rolled = average((trial) =>
    trial.slice(1).reduce((value, row, year) => (value * row[5]) / trial[year][6], trial[5][2]),
  );
  expect([rolling.term, rolling.tests[0].maturity]).toEqual([6, 5]);
  expect(rolling.tests[0].simulated).toBeCloseTo(rolled, 9);
});

test('exploding paths are counted, and the warning names the remedy', async () => {
  const [steep, curve] = [{ ...ORDINARY, d: 0.2 }, flatCurve(0.12, 31)];
  const { warnings } = await validate(modelMarket(steep, curve, [{ expiry: 1, tenor: 30, offsetBp: 0 }]), steep, ALL, {
    paths: 400,
  });
  const exploded = new Set(
    rowsOf(steep, curve, { paths: 400, years: 30, terms: [1] }).flatMap((row) => (row[4] < 0.5 ? row[0] : [])),
  );
  expect(warnings[0]).toMatch(new RegExp(`${Math.round(exploded.size / 4)}% by year 30.*larger shift`));
  expect((await validate(MARKET, EXACT, ALL, { paths: 400 })).warnings.join()).not.toContain('explode');
});

describeWithShared('on a real market with scales', () => {
  test('Sobol vols agree with an independent simulation', async () => {
    const { market, parameters, scales, swaptions } = sharedJson('vectors/scaled-fits.json').find(
      (fit) => fit.swaptions,
    );
    const ours = await validate(
      { curve: sharedCurve(market), quotes: sharedQuotes(market) },
      { ...parameters, scales },
      {},
      { paths: 8192, generator: 'sobol' },
    );
    const gaps = swaptions.flatMap(({ expiry, tenor, offsetBp = 0, simulatedVolBp, standardErrorBp }) =>
      ours.swaptions
        .filter((own) => own.expiry === expiry && own.tenor === tenor && own.offsetBp === offsetBp)
        .map((own) => Math.abs(own.simulatedVolBp - simulatedVolBp) / Math.hypot(own.standardErrorBp, standardErrorBp)),
    );
    expect(gaps.length).toBeGreaterThan(10);
    expect(Math.max(...gaps)).toBeLessThan(3.5);
  });
});
