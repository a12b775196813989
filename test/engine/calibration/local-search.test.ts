import { beforeAll, expect, test } from 'vitest';
import { runStresses } from '../../../src-engine/calibration/batches/stress-batch.ts';
import { assess, calibrate } from '../../../src-engine/calibration/calibrate.ts';
import { withDefaults } from '../../../src-engine/calibration/problem/settings.ts';
import { applyStress } from '../../../src-engine/market/stress.ts';
import { describeWithShared, sharedCurve, sharedQuotes } from '../../shared-data.ts';
import { modelMarket, ORDINARY, SAMPLE, spreadOfStresses } from '../markets.ts';

async function locally(market, stresses, { settings = {}, base, ...options } = {}) {
  base ??= await calibrate(market, settings);
  const batch = await runStresses(market, withDefaults(settings), base, stresses, {}, { search: 'local', ...options });
  return { ...batch, runs: batch.runs.slice(1).map((run) => ({ ...run, elapsedMs: 0 })) };
}

/** Each objective over that of a calibration from no start. */
async function ratiosToCold(market, stresses, settings) {
  const ratios = [];
  for (const { stress, objective } of (await locally(market, stresses, { settings })).runs)
    ratios.push(objective / (await calibrate(applyStress(market, stress), settings)).objective);
  expect(ratios).toHaveLength(stresses.length);
  return ratios;
}

test.each([
  ['the defaults', {}, 12],
  ['scales', { scales: 'fit', errorMeasure: 'vol-bp' }, 4],
  ['a free shift', { shift: 'free' }, 4],
])('ends within a hundredth of a cold search, with %s', async (_, settings, count) => {
  expect(Math.max(...(await ratiosToCold(SAMPLE, spreadOfStresses(count), settings)))).toBeLessThan(1.01);
});

test('finds the parameters that made a market again', async () => {
  const curve = applyStress(SAMPLE, { name: '', rateShifts: [[1, 80]] }).curve;
  const back = { name: 'back', curve };
  const { runs } = await locally({ ...modelMarket(ORDINARY, curve), curve: SAMPLE.curve }, [back]);
  for (const [name, value] of Object.entries(ORDINARY)) expect(runs[0].parameters[name], name).toBeCloseTo(value, 4);
});

let base, all;
const STRESSES = spreadOfStresses(200);
beforeAll(async () => {
  base = await calibrate(SAMPLE);
  all = (await locally(SAMPLE, STRESSES, { base })).runs;
});

test("a stress's result, and whether it is checked, depend on no other stress", async () => {
  const chosen = all.filter(({ check }, index) => check || index % 40 === 0).reverse();
  expect(chosen.some(({ check }) => check?.sampled)).toBe(true);
  const again = await locally(
    SAMPLE,
    chosen.map(({ stress }) => stress),
    { base },
  );
  expect(again.runs).toEqual(chosen);
  expect(all.filter(({ check }) => check).length).toBeLessThan(10);
});

test('its figures are those of exact prices', () => {
  for (const { stress, parameters, objective, rmseBp } of all.slice(0, 5))
    expect(assess(applyStress(SAMPLE, stress), parameters)).toMatchObject({ objective, rmseBp });
});

test('the whole search checks a fit far worse than any that was foreseen', async () => {
  const kink = {
    name: 'kink',
    rateShifts: [
      [4, 0],
      [5, 150],
      [6, 0],
    ],
  };
  const { runs } = await locally(SAMPLE, [kink, STRESSES[0]], { base });
  expect(runs.map(({ check }) => check?.doubted)).toEqual([true, undefined]);
  expect(runs[0].objective).toBeLessThanOrEqual(runs[0].check.localObjective);
});

test('refuses the stresses that the whole search refuses, in its words', async () => {
  const market = { ...SAMPLE, quotes: [...SAMPLE.quotes, { expiry: 11, tenor: 11, offsetBp: 0, normalVol: 0.001 }] };
  const stresses = [
    { name: 'low', rateShifts: [[1, -1500]] },
    { name: 'flat', volShiftBp: -20 },
  ];
  const { failed } = await locally(market, stresses, { base });
  expect(failed).toHaveLength(2);
  expect(failed).toEqual((await locally(market, stresses, { base, search: 'whole' })).failed);
});

test('quotes outside the set give no warning in each row', async () => {
  const market = { ...SAMPLE, quotes: [...SAMPLE.quotes, { expiry: 0.25, tenor: 1, offsetBp: 0, normalVol: 0.001 }] };
  expect((await locally(market, STRESSES.slice(0, 1), { base })).runs[0].warnings).toEqual([]);
});

test('near the base, it pays what the whole search pays', async () => {
  const [local, whole] = await Promise.all(
    ['local', 'whole'].map((search) => locally(SAMPLE, STRESSES.slice(0, 3), { base, nearBase: true, search })),
  );
  local.runs.forEach(({ stability }, index) =>
    expect(stability.costBp).toBeCloseTo(whole.runs[index].stability.costBp, 2),
  );
});

describeWithShared('on a real market', () => {
  test('follows the best fit where it moves to a minimum of another kind', async () => {
    const market = { curve: sharedCurve('usd-2019-12-30'), quotes: sharedQuotes('usd-2019-12-30') };
    const stresses = spreadOfStresses(30);
    const kappas = (await locally(market, stresses)).runs.map(({ parameters }) => parameters.kappa);
    expect(Math.max(...kappas) / Math.min(...kappas)).toBeGreaterThan(50);
    expect(Math.max(...(await ratiosToCold(market, stresses, {})))).toBeLessThan(1.01);
  });
});
