import { expect, test } from 'vitest';
import { DEFAULT_LOADINGS } from '../../../src-engine/model/loadings.ts';
import { scenarioTester } from '../../../src-engine/simulation/given-scenarios.ts';
import { planScenarios, scenarioRows } from '../../../src-engine/simulation/scenarios.ts';
import { flatCurve, modelMarket, ORDINARY } from '../markets.ts';
import { gaussianModel } from './gaussian-model.ts';

const CURVE = flatCurve(0.025, 60);
const MODEL = gaussianModel(CURVE);
const SWAPTIONS = [1, 5, 10, 20].flatMap((expiry) =>
  [1, 7, 10, 25].flatMap((tenor) =>
    (tenor === 10 ? [-50, 0, 50] : [0]).map((offsetBp) => ({ expiry, tenor, offsetBp })),
  ),
);
const MARKET = MODEL.market(SWAPTIONS);
const SHAPE = { years: 10, terms: [1, 2, 5, 10, 20] };
const RIGHT = MODEL.trials({ count: 20_000, ...SHAPE });

function tested(trials, against = {}, shape = SHAPE, market = MARKET) {
  const tester = scenarioTester(market, shape, {
    settings: { quotes: 'all' },
    options: { fitToleranceBp: 1 },
    ...against,
  });
  for (const trial of trials) tester.add(trial);
  return tester.finish();
}
const failing = (validation) =>
  ['startingCurve', 'martingale', 'bonds', 'swaptions', 'correlations'].filter((name) =>
    validation[name].some(({ passed }) => !passed),
  );
/** `change` takes a value, its year and its term, which is 0 for the deflator. */
const planted = (change) =>
  RIGHT.slice(0, 5000).map((trial) =>
    trial.map((value, at) => change(value, Math.floor(at / 6), [0, ...SHAPE.terms][at % 6], trial)),
  );

test("an independent model's scenarios give its exact vols, and what lies beyond them is listed", () => {
  const validation = tested(RIGHT, { options: { fitToleranceBp: 0, volFaultBp: 10 } });
  expect(validation).toMatchObject({ verdict: 'passed', volsAgainst: 'market', antithetic: 'none' });
  expect(validation.swaptions.filter(({ untested }) => untested === 'beyondScenarios')).toEqual(
    validation.swaptions.filter(({ expiry, tenor }) => expiry > 10 || tenor > 20),
  );
  expect([validation.rolling.term, validation.rolling.held, validation.rolling.tests.length]).toEqual([10, 5, 2]);
});

test('few trials are inconclusive, and as many as it asks for are not', () => {
  const options = { fitToleranceBp: 1, volFaultBp: 10 };
  const few = tested(RIGHT.slice(0, 1001), { options });
  expect(few).toMatchObject({ passed: true, verdict: 'inconclusive' });
  expect(few.pathsNeeded).toBeLessThan(RIGHT.length);
  expect(tested(RIGHT.slice(0, few.pathsNeeded), { options }).verdict).toBe('passed');
});

test.each([
  [
    'a deflator that drifts by 5 bp a year',
    'martingale',
    (value, year, term) => (term === 0 ? value * Math.exp(-5e-4 * year) : value),
  ],
  [
    'a starting curve 1 bp too high',
    'startingCurve',
    (value, year, term) => (year === 0 ? value * Math.exp(-1e-4 * term) : value),
  ],
  [
    'bonds that yield 15 bp too much',
    'bonds',
    (value, year, term) => (year > 0 ? value * Math.exp(-15e-4 * term) : value),
  ],
])('%s fails', (_, family, change) => {
  expect(failing(tested(planted(change)))).toContain(family);
});

test('vols 15% too high fail, while the martingales hold', () => {
  expect(failing(tested(gaussianModel(CURVE, 0.04, 0.009 * 1.15).trials({ count: 5000, ...SHAPE })))).toEqual([
    'swaptions',
  ]);
});

test('vols 8% too high fail on their mean, though each is within what a calibration may miss by', () => {
  const validation = tested(gaussianModel(CURVE, 0.04, 0.009 * 1.08).trials({ count: 10_000, ...SHAPE }), {
    options: {},
  });
  expect([failing(validation), validation.fit.passed]).toEqual([[], false]);
});

test.each(['neighbours', 'halves'])('antithetic %s are noticed', (twins) => {
  expect(tested(MODEL.trials({ count: 400, ...SHAPE, twins }))).toMatchObject({ antithetic: twins, passed: true });
});

test('the stated cost of interpolation covers its true cost', () => {
  const [sparse, full] = [[1, 10, 30], Array.from({ length: 30 }, (_, index) => index + 1)].map((terms) =>
    tested(MODEL.trials({ count: 1000, years: 20, terms }), {}, { years: 20, terms }),
  );
  const costs = sparse.swaptions.map((test, index) =>
    Math.abs(test.simulatedVolBp - full.swaptions[index].simulatedVolBp),
  );
  const stated = Math.max(...sparse.swaptions.map(({ interpolationBp = 0 }) => interpolationBp));
  expect(stated / Math.max(...costs)).toBeGreaterThan(0.9);
  expect(stated / Math.max(...costs)).toBeLessThan(3);
  expect([sparse.warnings.join(), full.warnings]).toEqual([expect.stringContaining('interpolated'), []]);
});

test('a generator that reads the loadings otherwise fails on its correlations', () => {
  const trialsWith = (loadings) => {
    const rows = [
      ...scenarioRows(
        planScenarios(CURVE, ORDINARY, loadings, { paths: 2000, seed: 1, stepsPerYear: 4, ...SHAPE }),
        0,
        Infinity,
      ),
    ];
    return Array.from({ length: 2000 }, (_, trial) =>
      Float64Array.from(rows.slice(11 * trial, 11 * trial + 11).flatMap((row) => [row[2], ...row.slice(4)])),
    );
  };
  const [right, wrong] = [DEFAULT_LOADINGS, [[1]]].map((loadings) =>
    tested(trialsWith(loadings), { parameters: ORDINARY, options: {} }, SHAPE, modelMarket(ORDINARY, CURVE, SWAPTIONS)),
  );
  expect([failing(right), failing(wrong)]).toEqual([[], expect.arrayContaining(['correlations'])]);
});
