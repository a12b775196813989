import { expect, test } from 'vitest';
import { RECIPE } from '../../../src-main/records/recipe.ts';
import { DEFAULT_SETTINGS, fixedAt } from '../../../src-engine/calibration/problem/settings.ts';
import { recipeFromRun } from '../../../src-renderer/screens/close/recipe/from-run.ts';

const parameters = { a: 0.1, b: 0.1, c: 0.1, d: 0.1, kappa: 1, theta: 1, epsilon: 1, rho: 0, shift: 0.1, v0: 1 };
const market = {
  date: '2025-12-31',
  currency: 'EUR',
  sources: [{ name: 'both.xlsx' }, { name: 'smile.csv' }],
  understood: [
    { file: 'both.xlsx', content: 'normal vols' },
    { file: 'smile.csv', content: 'normal vols, as spreads over ATM' },
    { file: 'both.xlsx', content: 'Euro spot rates, compounded annually, with volatility adjustment' },
  ],
  hints: {},
};
const run = { market, settings: DEFAULT_SETTINGS, result: { termination: 'objective' } };

test('a run with the defaults gives the smallest recipe', () => {
  expect(RECIPE.parse(recipeFromRun(run))).toStrictEqual({
    name: '2025 Q4',
    date: '2025-12-31',
    economies: [{ currency: 'EUR', vols: ['both.xlsx', 'smile.csv'], curve: 'both.xlsx' }],
  });
});

test("the run's choices carry over, but not what belongs to its quarter", () => {
  const chosen = { shift: 0.03, feller: false, loadings: [[1]], loadingsSource: 'own.csv' };
  const [{ mapping, settings }] = recipeFromRun({
    ...run,
    market: { ...market, hints: { va: true, date: '2025-12-31', curveDate: '2025-12-30', currency: 'EUR' } },
    settings: { ...DEFAULT_SETTINGS, ...chosen, start: parameters, anchor: { parameters, strength: 0.02 } },
  }).economies;
  expect({ mapping, settings }).toStrictEqual({ mapping: { va: true }, settings: chosen });
});

test('parameters that were given outright are fitted again', () => {
  const given = { market, settings: fixedAt(DEFAULT_SETTINGS, parameters), result: { termination: 'fixed' } };
  expect(recipeFromRun(given).economies[0].settings).toBeUndefined();
});
