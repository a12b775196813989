import { expect, test } from 'vitest';
import { sobolPoint } from '../../../src-engine/kernel/simulation-kernel.ts';
import { directionTable, streamRotation } from '../../../src-engine/kernel/sobol-directions.ts';
import { DEFAULT_LOADINGS } from '../../../src-engine/model/loadings.ts';
import { planScenarios, scenarioRows } from '../../../src-engine/simulation/scenarios.ts';
import { validate } from '../../../src-engine/simulation/validate.ts';
import { flatCurve, modelMarket, ORDINARY, SAMPLE } from '../markets.ts';
import { CAPLETS, deviation, EXACT, mean, SHORT_CURVE } from './cases.ts';

const rowsOf = (parameters, options, curve = SAMPLE.curve) => [
  ...scenarioRows(
    planScenarios(curve, parameters, DEFAULT_LOADINGS, { seed: 1, stepsPerYear: 12, generator: 'sobol', ...options }),
    0,
    Infinity,
  ),
];
const dot = (one, other) => one.reduce((sum, value, index) => sum + value * other[index], 0);
const worstFromOrthonormal = (vectors) =>
  Math.max(
    ...vectors.flatMap((one, row) => vectors.map((other, column) => Math.abs(dot(one, other) - +(row === column)))),
  );

// From SciPy 1.17's qmc.Sobol, unscrambled, in 8192ths. It counts points in Gray code.
test.each([
  [7, [7168, 7168, 1024, 3072, 5120, 1024]],
  [540, [1800, 792, 4248, 2824, 3656, 4456]],
  [4096, [1, 4369, 4109, 413, 8181, 2095]],
])("point %i is SciPy's", (point, answer) => {
  expect(sobolPoint(point, [0, 1, 2, 17, 63, 127]).map((coordinate) => 8192 * coordinate)).toEqual(answer);
});

test('the directions and the rotation are orthonormal, so the shocks are independent', () => {
  const [table, vectors] = [directionTable(70, 1), []];
  for (let at = 0; at < table.length; at += 4 + table[at + 3]) {
    const vector = new Float64Array(140);
    vector.set(table.slice(at + 4, at + 4 + table[at + 3]), 70 * table[at + 1] + table[at + 2]);
    vectors.push(vector);
  }
  expect(vectors).toHaveLength(140);
  expect(worstFromOrthonormal(vectors)).toBeLessThan(1e-12);
  const rotation = streamRotation([[-0.6, 0, 0.8]], -0.7);
  expect(worstFromOrthonormal([0, 4, 8, 12].map((at) => rotation.slice(at, at + 4)))).toBeLessThan(1e-12);
});

test('a trial depends on neither the horizon nor the number of trials', () => {
  const short = rowsOf(ORDINARY, { paths: 3, years: 5, terms: [1] });
  const long = rowsOf(ORDINARY, { paths: 40, years: 20, terms: [1, 30] }).filter((row) => row[0] <= 3 && row[1] <= 5);
  short.flat().forEach((value, index) => expect(long.flatMap((row) => row.slice(0, 5))[index]).toBeCloseTo(value, 8));
});

test('a stress with other parameters keeps the random numbers', () => {
  const [base, stressed] = [
    [ORDINARY, 0.02],
    [{ ...ORDINARY, d: 1.2 * ORDINARY.d, rho: ORDINARY.rho + 0.05 }, 0.03],
  ].map(([parameters, rate]) =>
    rowsOf(parameters, { paths: 200, years: 10, terms: [10] }, flatCurve(rate, 20))
      .filter((row) => row[1] === 10)
      .map((row) => Math.log(row[4])),
  );
  expect(
    (dot(base, stressed) / 200 - mean(base) * mean(stressed)) / deviation(base) / deviation(stressed),
  ).toBeGreaterThan(0.99);
});

test.each([
  ['on the Feller boundary at rho 0.999', { epsilon: Math.sqrt(0.54), rho: 0.999 }, DEFAULT_LOADINGS],
  ['with substeps, at rho -0.9', { epsilon: 1, rho: -0.9 }, DEFAULT_LOADINGS],
  ['on one factor', { rho: 0.5 }, [[1]]],
  [
    'on five factors',
    { rho: 0.9 },
    [
      [2, 1, 0, 1, -0.5],
      [2, 0, 1, -1, 0.5],
    ],
  ],
])('reprices what the formula gives exactly, %s', async (_, changes, loadings) => {
  const parameters = { ...EXACT, ...changes };
  const market = modelMarket(parameters, SHORT_CURVE, CAPLETS);
  const { swaptions, verdict } = await validate(
    market,
    parameters,
    { quotes: 'all', loadings },
    { paths: 32_768, generator: 'sobol' },
  );
  expect(Math.max(...swaptions.map(({ gap }) => Math.abs(gap)))).toBeLessThan(0.5);
  expect(verdict).toBe('passed');
});

test("the stated errors match the spread over seeds, which is under a third of philox's", async () => {
  const market = modelMarket(EXACT, SHORT_CURVE, CAPLETS);
  const spreadOf = async (generator) => {
    const tests = [];
    for (let seed = 1; seed <= 60; seed++)
      tests.push((await validate(market, EXACT, { quotes: 'all' }, { paths: 2048, seed, generator })).swaptions[7]);
    return [
      deviation(tests.map((test) => test.simulatedVolBp)),
      Math.sqrt(mean(tests.map((test) => test.standardErrorBp ** 2))),
    ];
  };
  const [[spread, stated], [philox]] = [await spreadOf('sobol'), await spreadOf('philox')];
  expect(Math.abs(spread / stated - 1)).toBeLessThan(0.25);
  expect(spread).toBeLessThan(philox / 3);
});
