import { describe, expect, test } from 'vitest';
import { assess, calibrate } from '../../../src-engine/calibration/calibrate.ts';
import { withDefaults } from '../../../src-engine/calibration/problem/settings.ts';
import { runStresses, stressFitWarnings } from '../../../src-engine/calibration/batches/stress-batch.ts';
import { ORDINARY, SAMPLE } from '../markets.ts';

const scaled = (factor, wrong) => ({
  ...SAMPLE,
  quotes: SAMPLE.quotes.map((quote) => (wrong(quote) ? { ...quote, normalVol: factor * quote.normalVol } : quote)),
});

describe('an absurd fit', () => {
  test('is not seen in the sample', async () => expect((await calibrate(SAMPLE)).warnings).toEqual([]));

  test.each([
    ['a row ten times too high', 10, ({ expiry }) => expiry === 4, /20 quotes stand out, all in the 4Y expiry row\./],
    ['a row ten times too low', 0.1, ({ expiry }) => expiry === 8, /all in the 8Y expiry row\./],
    ['a first row in another unit', 0.01, ({ expiry }) => expiry === 1, /all in the 1Y expiry row\./],
    ['two rows', 10, ({ expiry }) => expiry === 5 || expiry === 6, /the 5Y expiry row and the 6Y expiry row\./],
    ['a column', 10, ({ tenor }) => tenor === 20, /14 quotes stand out, all in the 20Y tenor column\./],
    ['a low column', 0.1, ({ tenor }) => tenor === 5, /all in the 5Y tenor column\./],
    ['a strike', 3, ({ offsetBp }) => offsetBp === -50, /all in the -50 bp strike column\./],
    [
      'one high quote',
      2.5,
      ({ expiry, tenor }) => expiry === 9 && tenor === 3,
      /at one quote.* Look first at 9Y × 3Y ATM \(/,
    ],
    ['one low quote', 0.01, ({ expiry, tenor }) => expiry === 9 && tenor === 3, /Look first at 9Y × 3Y ATM \(/],
  ])('names %s', async (_, factor, wrong, message) => {
    expect((await calibrate(scaled(factor, wrong))).warnings[0]).toMatch(message);
  });

  test('at given parameters blames no row where all quotes are missed alike', async () => {
    const { parameters } = await calibrate(SAMPLE);
    const [warning] = assess(
      scaled(1.6, () => true),
      parameters,
    ).warnings;
    expect(warning).toMatch(/^The fit is far from the market: its RMSE is .* parameters that were given/);
    expect(warning).not.toMatch(/stand out/);
  });

  test('of a stress is told with its name', async () => {
    const settings = withDefaults({ ranges: { theta: [1, 1], a: [0.001, 0.1], b: [0.001, 0.02], d: [0.001, 0.1] } });
    const stresses = [
      { name: 'mild', volMultiplier: 1.1 },
      { name: 'wild', volMultiplier: 12 },
    ];
    const batch = await runStresses(SAMPLE, settings, await calibrate(SAMPLE, settings), stresses);
    expect(stressFitWarnings(batch)).toEqual([expect.stringMatching(/^Stress "wild": The fit is far from the market/)]);
  });
});

describe('a quote without time value', () => {
  const near = SAMPLE.quotes.filter(({ offsetBp }) => offsetBp === 0);
  const assessed = (far, settings = {}) =>
    assess({ ...SAMPLE, quotes: [...near, ...far] }, ORDINARY, { quotes: 'all', ...settings });
  const wing = (offsetBp, normalVol) => ({ expiry: 1, tenor: 2, offsetBp, normalVol });

  test.each(['relative-price', 'vol-bp'])('in the market changes no figure, on either side, by %s', (errorMeasure) => {
    const without = assessed([], { errorMeasure });
    const { rmseBp, objective, quotes, leftOut, warnings } = assessed([wing(-100, 0.001), wing(100, 0.001)], {
      errorMeasure,
    });
    expect(rmseBp).toBeCloseTo(without.rmseBp, 6);
    expect(objective / without.objective).toBeCloseTo(1, 6);
    expect(quotes).toHaveLength(near.length);
    expect(leftOut.map(({ reason }) => reason)).toEqual(['noTimeValue', 'noTimeValue']);
    expect(warnings).toEqual([expect.stringMatching(/^2 quotes, from 1Y × 2Y -100 bp on, are given no weight/)]);
  });

  test('in the model has a price but no vol, and its want is told', () => {
    const without = assessed([]);
    const { rmseBp, leftOut, warnings } = assessed([wing(-900, 0.03), wing(3000, 0.08)]);
    expect(rmseBp).toBeCloseTo(without.rmseBp, 6);
    expect(leftOut.map((quote) => [quote.reason, 'modelVolBp' in quote])).toEqual([
      ['noModelVol', false],
      ['noModelVol', false],
    ]);
    expect(leftOut[0].modelPrice).toBeCloseTo(0.09 * (SAMPLE.curve[2] + SAMPLE.curve[3]), 10);
    const atZero = Math.sqrt((near.length * without.rmseBp ** 2 + 300 ** 2 + 800 ** 2) / (near.length + 2));
    expect(warnings.at(-1)).toMatch(new RegExp(`2 quotes, from 1Y × 2Y -900 bp on.*would be ${atZero.toFixed(2)} bp`));
  });

  test('throughout is refused with the cause', () => {
    const only = (quote) => () => assess({ ...SAMPLE, quotes: [quote] }, ORDINARY, { quotes: 'all' });
    expect(only(wing(-100, 0.001))).toThrow(/No quote has a time value/);
    expect(only(wing(3000, 0.08))).toThrow(/give no quote a time value/);
  });
});
