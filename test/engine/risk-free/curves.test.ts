import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { convergenceAlpha, regimeOn, riskFreeCurves, underRegime } from '../../../src-engine/index.ts';
import { shockedRate2027 } from '../../../src-engine/risk-free/shocks-2027.ts';
import { curve } from '../../main/import/files.ts';
import { describeWithShared, sharedPath } from '../../shared-data.ts';
import { LAST_LIQUID_FORWARDS, MATURITIES, RULES, SOURCE, ZERO_RATES } from './example.ts';

const zero = (discounts, year) => discounts[year] ** (-1 / year) - 1;
const six = ({ base, up, down, withVa }) => ({
  base,
  up,
  down,
  baseWithVa: withVa?.base,
  upWithVa: withVa?.up,
  downWithVa: withVa?.down,
});
const published = (discounts) => ({
  kind: 'discount',
  points: discounts.slice(1).map((value, index) => ({ maturity: index + 1, value })),
});
const gapBp = (left, right) =>
  1e4 * Math.max(...left.slice(1).map((_, index) => Math.abs(zero(left, index + 1) - zero(right, index + 1))));
const EXACT = six(riskFreeCurves(SOURCE, RULES));
/** The largest gap from the example's six curves, as an approximation's warning gives it. */
const worstBp = (curves) =>
  Math.max(...Object.entries(six(curves)).map(([name, one]) => gapBp(one.curve, EXACT[name].curve)));
const flat = (rate, years) => ({ kind: 'zero', points: years.map((maturity) => ({ maturity, value: rate })) });

describe('the rules of 2027', () => {
  test.each(Object.keys(ZERO_RATES))("give EIOPA's example, %s, to the last digit", (name) => {
    const { curve: discounts, extrapolation, approximation } = EXACT[name];
    expect(MATURITIES.map((year) => zero(discounts, year))).toEqual(
      ZERO_RATES[name].map((rate) => expect.closeTo(rate, 13)),
    );
    expect([extrapolation.llfr, approximation]).toEqual([expect.closeTo(LAST_LIQUID_FORWARDS[name], 14), undefined]);
  });

  test('floor the down curve, after the VA, and no other', () => {
    const { base, down, withVa } = riskFreeCurves(flat(-0.015, [1, 5, 10, 15, 20]), {
      regime: '2027',
      extend: 'fsp',
      ufr: -0.02,
      vaBp: 20,
    });
    // By hand: -1.5% × 0.42 − 1.16% is -1.79% at 1 year, and -1.5% × 0.5 − 0.5% is -1.25% at 20.
    for (const { curve: discounts } of [down, withVa.down])
      expect([1, 7, 10, 20, 60].map((year) => zero(discounts, year))).toEqual(
        [-0.0125, -0.0125, -0.0125 + (3 * 0.00357) / 13, -0.00893, -0.00893].map((rate) => expect.closeTo(rate, 13)),
      );
    expect(zero(base.curve, 1)).toBeCloseTo(-0.015, 13);
  });

  test('run the shocks on past 50 years, and shock negative rates', () => {
    expect(shockedRate2027('up', 0.02, 55)).toBeCloseTo(0.02 * (1.21 - 0.01 / 8) + 0.0073 / 2, 15);
    expect(shockedRate2027('down', 0.02, 70)).toBeCloseTo(0.02 * (1 - 0.425), 15);
    expect(shockedRate2027('down', 0.02, 120)).toBeCloseTo(0.016, 15);
    expect(shockedRate2027('up', -0.01, 1)).toBeCloseTo(0.0053, 15);
  });

  test('take the LLFR outright, and then call only what needs weights approximate', () => {
    const curves = riskFreeCurves(SOURCE, { ...RULES, llfrWeights: undefined, llfr: LAST_LIQUID_FORWARDS.base });
    expect(curves.base).toMatchObject({ curve: EXACT.base.curve, approximation: undefined });
    expect(curves.up.approximation).toMatch('weights were not given');
  });

  test('allow no weight on the first smoothing point, where the VA then leaves the LLFR alone', () => {
    const { base, withVa } = riskFreeCurves(SOURCE, {
      ...RULES,
      llfrWeights: [
        [20, 0],
        [30, 1],
      ],
    });
    expect(withVa.base.extrapolation.llfr).toBe(base.extrapolation.llfr);
  });

  test('give the same from the zero rates of every year as from the swaps', () => {
    const liquid = riskFreeCurves(SOURCE, { regime: '2016', craBp: 10 }).base.curve;
    expect(worstBp(riskFreeCurves(published(liquid), { ...RULES, craBp: undefined }))).toBeLessThan(1e-6);
  });

  test('apply from 30 January, with an alpha that may be phased in', () => {
    expect(['2027-01-29', '2027-01-30'].map(regimeOn)).toEqual(['2016', '2027']);
    expect([2026, 2028, 2032, 2040, undefined].map((year) => convergenceAlpha('EUR', year))).toEqual([
      0.2, 0.182, 0.11, 0.11, 0.11,
    ]);
    expect([2027, undefined].map((year) => convergenceAlpha('SEK', year))).toEqual([0.7, 0.4]);
  });

  test.each([
    [
      {
        llfrWeights: [
          [20, 0.5],
          [30, 0.4],
        ],
      },
      /weights sum to 0.9/,
    ],
    [
      {
        llfrWeights: [
          [20, 0.5],
          [35, 0.5],
        ],
      },
      /weight at 35 years is on a maturity for which the curve has no rate/,
    ],
    [{ llfrWeights: [[15, 1]] }, /lies before the first smoothing point/],
    [
      {
        llfrWeights: [
          [20, 1.5],
          [30, -0.5],
        ],
      },
      /is negative/,
    ],
    [{ fsp: 60 }, /60 years, is past the curve's last rate, at 50/],
    [{ fsp: 18 }, /no rate at the first smoothing point/],
    [{ llfrWeights: undefined }, /needs the last liquid forward rate/],
    [{ ufr: undefined }, /needs the ultimate forward rate/],
  ])('refuse %j', (change, message) => expect(() => riskFreeCurves(SOURCE, { ...RULES, ...change })).toThrow(message));
});

describe('an approximation states its error', () => {
  test('of shocks on a published curve', () => {
    const curves = riskFreeCurves(published(EXACT.base.curve), { regime: '2027', vaBp: 34 });
    expect(curves.base.approximation).toBeUndefined();
    expect(curves.down.approximation).toMatch(`up to ${worstBp(curves).toFixed(1)} bp`);
  });

  test('of missing weights', () => {
    const worst = worstBp(riskFreeCurves(SOURCE, { ...RULES, llfrWeights: [[20, 1]] }));
    expect(riskFreeCurves(SOURCE, { ...RULES, llfrWeights: undefined }, true).up.approximation).toMatch(
      `up to ${worst.toFixed(0)} bp`,
    );
  });
});

describeWithShared("EIOPA's curves of 2025-12-31, the day of its example", () => {
  const name = 'EIOPA_RFR_20251231_Term_Structures.xlsx';
  const { variants } = curve({ name, bytes: readFileSync(sharedPath(`files/${name}`)) });

  test('come from the swaps by Smith-Wilson, with and without VA, within their rounding', () => {
    const { base, withVa } = riskFreeCurves(SOURCE, { ...underRegime(SOURCE, RULES, '2016'), vaBp: 14 });
    expect(
      [gapBp(base.curve, variants.base), gapBp(withVa.base.curve, variants.withVa.base)].every((gap) => gap < 0.06),
    ).toBe(true);
    expect(base.extrapolation.alpha).toBeCloseTo(0.07363, 5);
  });

  test('take an own VA as EIOPA adds its own', () =>
    expect(
      gapBp(
        riskFreeCurves(published(variants.base), { regime: '2016', vaBp: 14 }).withVa.base.curve,
        variants.withVa.base,
      ),
    ).toBeLessThan(0.11));

  test.each([undefined, 'fsp'])('give the 2027 curves within the stated error, extended by %s', (extend) => {
    const curves = riskFreeCurves(published(variants.base), { regime: '2027', extend, vaBp: 34 });
    expect(curves.up.approximation).toMatch(` ${worstBp(curves).toFixed(1)} bp`);
  });

  test("are shocked by the Regulation's table", () => {
    const rows = readFileSync(sharedPath('vectors/shocks-2027.csv'), 'utf8').trim().split('\n').slice(1);
    expect(rows).toHaveLength(50);
    for (const [year, up, plus, down, minus] of rows.map((row) => row.split(',').map(Number))) {
      expect(shockedRate2027('up', 0.03, year)).toBeCloseTo(0.03 * (1 + up / 100) + plus / 100, 15);
      expect(shockedRate2027('down', 0.03, year)).toBeCloseTo(0.03 * (1 - down / 100) - minus / 100, 15);
    }
  });
});
