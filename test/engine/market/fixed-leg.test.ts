import { describe, expect, test } from 'vitest';
import { bootstrapCurve } from '../../../src-engine/market/curve-building.ts';
import { ANNUAL_LEG, describeLeg, legSwapRate, onAnnualLeg } from '../../../src-engine/market/fixed-leg.ts';
import type { FixedLeg } from '../../../src-engine/market/fixed-leg.ts';

const ACT_360: FixedLeg = { dayCount: 'act/360', frequency: 'annual' };
const TWICE: FixedLeg = { dayCount: '30/360', frequency: 'semiannual' };
const curveOf = (discount: (time: number) => number, years = 60) =>
  Array.from({ length: years + 1 }, (_, year) => discount(year));
const FLAT = curveOf((time) => 1.02 ** (-2 * time));

test('a leg is told in words', () => {
  expect(describeLeg({ dayCount: 'act/360', frequency: 'semiannual' })).toBe('ACT/360, paid twice a year');
});

describe('par rates', () => {
  test('by ACT/360 pay 365.25/360 of themselves a year', () => {
    const [first, second] = [(0.036 * 365.25) / 360, (0.04 * 365.25) / 360];
    const curve = bootstrapCurve(
      [
        { maturity: 1, value: 0.036 },
        { maturity: 2, value: 0.04 },
      ],
      ACT_360,
    );
    expect(curve[1]).toBeCloseTo(1 / (1 + first), 14);
    expect(curve[2]).toBeCloseTo((1 - second / (1 + first)) / (1 + second), 14);
  });

  test('paid twice a year solve a quadratic in the half-year discount factor', () => {
    const root = (a: number, b: number, c: number) => (-b + Math.sqrt(b * b - 4 * a * c)) / (2 * a);
    const x = root(1.015, 0.015, -1);
    const y = root(1.025 * x * x, 0.025 * x * x, 0.025 * (x + x * x) - 1);
    const curve = bootstrapCurve(
      [
        { maturity: 1, value: 0.03 },
        { maturity: 2, value: 0.05 },
      ],
      TWICE,
    );
    expect(curve[1]).toBeCloseTo(x * x, 14);
    expect(curve[2]).toBeCloseTo((x * y) ** 2, 14);
  });

  test('that are flat compound as often as they are paid, across gaps too', () => {
    const rates = [1, 5, 30].map((maturity) => ({ maturity, value: 0.04 }));
    const curve = bootstrapCurve(rates, { dayCount: 'act/365', frequency: 'quarterly' });
    expect(curve[17]).toBeCloseTo((1 + (0.01 * 365.25) / 365) ** -68, 13);
  });
});

test('a forward is in the quoted convention, at broken terms and past the curve too', () => {
  expect(legSwapRate(FLAT, 0.25, 1.5, TWICE)).toBeCloseTo(0.04, 13);
  expect(legSwapRate(FLAT.slice(0, 11), 9.5, 30, TWICE)).toBeCloseTo(0.04, 13);
  expect(legSwapRate(FLAT, 5, 10, ACT_360)).toBeCloseTo((0.0404 * 360) / 365.25, 13);
});

describe('vols', () => {
  const quote = (offsetBp: number, volBp: number, expiry = 5) => ({
    expiry,
    tenor: 10,
    offsetBp,
    normalVol: volBp / 1e4,
  });

  test('on the annual leg stay as they are', () => {
    const quotes = [quote(50, 81.3), quote(0, 80.1)];
    expect(onAnnualLeg(FLAT, quotes, ANNUAL_LEG)).toEqual(quotes);
  });

  test('paid twice a year rise by half the rate, and keep their order and other fields', () => {
    const quotes = [
      { ...quote(0, 100, 70), cell: 'B3' },
      { ...quote(0, 50, 1 / 12), cell: 'B2' },
    ];
    expect(onAnnualLeg(FLAT, quotes, TWICE)).toEqual([
      { ...quotes[0], normalVol: expect.closeTo(0.0102, 9) as number },
      { ...quotes[1], normalVol: expect.closeTo(0.0051, 9) as number },
    ]);
  });

  test('by ACT/360 scale with their strikes, each on the smile of its own swap', () => {
    const ratio = 365.25 / 360;
    const smile = (offsetBp: number) => 80 + 0.05 * offsetBp + 4e-4 * offsetBp ** 2;
    const offsets = [100, -200, 0, -50, 25];
    const quotes = [...offsets.map((offset) => quote(offset, smile(offset))), quote(90, 300, 6)];
    expect(onAnnualLeg(FLAT, quotes, ACT_360).map(({ normalVol }) => normalVol * 1e4)).toEqual(
      [...offsets.map((offset) => smile(offset / ratio)), 300].map((vol) => expect.closeTo(ratio * vol, 7) as number),
    );
  });

  test('stay positive beside a wildly wrong neighbour', () => {
    const converted = onAnnualLeg(FLAT, [quote(0, 80), quote(100, 9000), quote(200, 1), quote(210, 9000)], ACT_360);
    expect(Math.min(...converted.map(({ normalVol }) => normalVol))).toBeGreaterThan(0);
  });
});

describe('against both swaptions priced by quadrature in the Hull-White model', () => {
  const NODES = Array.from({ length: 3201 }, (_, index) => (index - 1600) / 200);
  const MASSES = NODES.map((z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) / 200);
  const mean = (payoff: (index: number) => number) =>
    MASSES.reduce((sum, mass, index) => sum + mass * payoff(index), 0);

  /** Normal vols by offset, for a leg of `payments` a year that accrues `accrual` a year. */
  function smile(
    discount: (time: number) => number,
    reversion: number,
    [expiry, tenor]: number[],
    [payments, accrual]: number[],
  ) {
    const deviation = 0.01 * Math.sqrt(-Math.expm1(-2 * reversion * expiry) / (2 * reversion));
    const bond = (term: number, z: number) => {
      const spread = (-Math.expm1(-reversion * term) / reversion) * deviation;
      return (discount(expiry + term) / discount(expiry)) * Math.exp(-spread * z - spread ** 2 / 2);
    };
    const terms = Array.from({ length: tenor * payments }, (_, index) => (index + 1) / payments);
    const annuities = NODES.map((z) => terms.reduce((sum, term) => sum + (accrual / payments) * bond(term, z), 0));
    const floating = NODES.map((z) => 1 - bond(tenor, z));
    const annuity = mean((index) => annuities[index]);
    const forward = mean((index) => floating[index]) / annuity;
    return (offsetBp: number) => {
      const [offset, side] = [offsetBp / 1e4, offsetBp < 0 ? -1 : 1];
      const price = mean((index) => Math.max(side * (floating[index] - (forward + offset) * annuities[index]), 0));
      let [low, high] = [0, 0.03];
      for (let halving = 0; halving < 26; halving++) {
        const vol = (low + high) / 2;
        const bachelier = mean((index) => Math.max(side * (vol * Math.sqrt(expiry) * NODES[index] - offset), 0));
        [low, high] = annuity * bachelier < price ? [vol, high] : [low, vol];
      }
      return low;
    };
  }

  const CURVES = {
    'flat at 5%': (time: number) => Math.exp(-0.05 * time),
    'rising from 1% to 5%': (time: number) => Math.exp(-0.05 * time - 0.32 * Math.expm1(-time / 8)),
    'flat at -0.5%': (time: number) => Math.exp(0.005 * time),
  };
  const LEGS: [FixedLeg, number[]][] = [
    [ACT_360, [1, 365.25 / 360]],
    [TWICE, [2, 1]],
    [{ dayCount: 'act/365', frequency: 'semiannual' }, [2, 365.25 / 365]],
    [{ dayCount: 'act/360', frequency: 'quarterly' }, [4, 365.25 / 360]],
  ];

  test.each(Object.entries(CURVES))('on a curve %s', (_, discount) => {
    for (const reversion of [0.01, 0.05])
      for (const [expiry, tenor] of [
        [1, 1],
        [5, 10],
        [10, 10],
        [30, 5],
        [10, 30],
        [30, 30],
      ]) {
        const offsets = [-200, -100, -50, 0, 50, 100, 200];
        const annual = offsets.map(smile(discount, reversion, [expiry, tenor], [1, 1]));
        for (const [leg, schedule] of LEGS) {
          const quoted = smile(discount, reversion, [expiry, tenor], schedule);
          const quotes = offsets.map((offsetBp) => ({ expiry, tenor, offsetBp, normalVol: quoted(offsetBp) }));
          const errors = onAnnualLeg(curveOf(discount), quotes, leg).map(
            ({ normalVol }, index) => Math.abs(normalVol - annual[index]) * 1e4,
          );
          expect(Math.max(...errors)).toBeLessThan(0.04);
        }
      }
  });
});
