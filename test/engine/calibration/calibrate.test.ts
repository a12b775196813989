import { describe, expect, test } from 'vitest';
import { assess, calibrate } from '../../../src-engine/calibration/calibrate.ts';
import { randomStarts } from '../../../src-engine/calibration/search/random-starts.ts';
import { describeWithShared, sharedCurve, sharedJson, sharedQuotes } from '../../shared-data.ts';
import { flatCurve, modelMarket, ORDINARY, SAMPLE } from '../markets.ts';

const worstRelativeError = ({ quotes }) =>
  Math.max(...quotes.map(({ modelPrice, marketPrice }) => Math.abs(modelPrice / marketPrice - 1)));

test.each(randomStarts({ ranges: { shift: [0.1, 0.1] }, v0: 1 }, 77, 12))(
  'fits the market that the model makes at random parameters %#',
  async (parameters) => {
    expect(worstRelativeError(await calibrate(modelMarket(parameters)))).toBeLessThan(1e-4);
  },
);

test('holds the Feller condition where the market would break it, and says so', async () => {
  const { parameters, fellerHolds, onBounds } = await calibrate(modelMarket({ ...ORDINARY, epsilon: 1.2 }));
  expect(2 * parameters.kappa * parameters.theta).toBeGreaterThanOrEqual(parameters.epsilon ** 2);
  expect(fellerHolds).toBe(true);
  expect(onBounds).toContainEqual({ parameter: 'epsilon', bound: 'feller' });
});

test('a warm start saves most of the work, and a bad one does no harm', async () => {
  const cold = await calibrate(SAMPLE);
  const warm = await calibrate(SAMPLE, { start: cold.parameters });
  expect(warm.jacobianCalls).toBeLessThan(cold.jacobianCalls / 4);
  const bad = await calibrate(SAMPLE, { start: { ...ORDINARY, a: 5, c: 9, kappa: 90, epsilon: 50, rho: -0.999 } });
  for (const { objective } of [warm, bad]) expect(objective / cold.objective).toBeCloseTo(1, 5);
});

test('says which quotes it left out, and why', () => {
  const extra = [
    { expiry: 0.5, tenor: 5, offsetBp: 0, normalVol: 0.007 },
    { expiry: 12, tenor: 5, offsetBp: 0, normalVol: 0.007 },
  ];
  const market = { ...SAMPLE, quotes: [...SAMPLE.quotes, ...extra] };
  expect(assess(market, ORDINARY).leftOut.map(({ expiry, reason }) => [expiry, reason])).toEqual([
    [0.5, 'offGrid'],
    [12, 'notStandard'],
  ]);
  expect(assess(market, ORDINARY, { quotes: 'all' }).quotes).toHaveLength(281);
});

describe('refuses', () => {
  test('a forward below minus the shift, with the smallest shift that would do', async () => {
    const quotes = SAMPLE.quotes.filter(({ offsetBp }) => offsetBp >= 0);
    await expect(calibrate({ curve: flatCurve(-0.02005), quotes }, { shift: 0.02 })).rejects.toThrow(
      /the forward from year \d+ to \d+ is -2.005%.*would do is 0.0201/,
    );
  });
  test('a strike below minus the shift', async () => {
    await expect(calibrate({ ...SAMPLE, curve: flatCurve(0.00205) }, { shift: 0.005 })).rejects.toThrow(
      /strike of the \d+Y × 10Y -100 bp quote is -0.795%.*0.0080/,
    );
  });
  test('a short curve', async () => {
    await expect(calibrate({ ...SAMPLE, curve: flatCurve(0.02, 59) })).rejects.toThrow(
      /ends at 59 years, and the 30Y × 30Y ATM quote needs 60/,
    );
  });
  test('fewer quotes than parameters', async () => {
    await expect(calibrate({ ...SAMPLE, quotes: SAMPLE.quotes.slice(0, 7) })).rejects.toThrow(/7 to fit 8/);
  });
  test.each([
    ['rho', 1],
    ['kappa', 0],
    ['a', -0.1],
    ['v0', NaN],
  ])('%s = %d', (name, value) => {
    expect(() => assess(SAMPLE, { ...ORDINARY, [name]: value })).toThrow(
      `Parameter ${name} = ${value} is out of bounds`,
    );
  });
});

describeWithShared('on real markets', () => {
  test('reaches each best known fit, whatever the seed', async () => {
    for (const known of sharedJson('vectors/best-fits.json').filter(({ shift }) => shift !== 'free')) {
      const market = { curve: sharedCurve(known.market), quotes: sharedQuotes(known.market) };
      for (const seed of [0, 1, 2, 42, 4294967295]) {
        const { objective, quotes, rmseBp } = await calibrate(market, { seed, shift: known.shift });
        expect(quotes).toHaveLength(known.quotes);
        expect(objective).toBeLessThan(1.001 * known.objective);
        expect(rmseBp).toBeLessThan(known.rmseBp + 0.01);
      }
    }
  });
});
