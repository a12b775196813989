// Annual curves from points at any maturities.
import { InputError } from '../input-error.ts';
import { ANNUAL_LEG, legAnnuity, type FixedLeg } from './accrual.ts';
import { lastMaturity, type Curve, type Years } from './curve.ts';

export interface CurvePoint {
  readonly maturity: Years;
  readonly value: number;
}

/** Log-linear between sorted discount factors, up to the last whole year that they reach. */
export function interpolateCurve(points: readonly CurvePoint[]): Curve {
  const curve = [1];
  let before: CurvePoint = { maturity: 0, value: 1 };
  for (const after of points) {
    while (curve.length <= after.maturity) {
      const share = (curve.length - before.maturity) / (after.maturity - before.maturity);
      curve.push(share === 1 ? after.value : before.value * (after.value / before.value) ** share);
    }
    before = after;
  }
  return curve;
}

/** Log-linear within the curve. */
export function discountAt(curve: Curve, maturity: Years): number {
  const year = Math.floor(maturity);
  return year === maturity ? curve[year] : curve[year] * (curve[year + 1] / curve[year]) ** (maturity - year);
}

/** From sorted whole-year par rates of swaps with this fixed leg. Forwards are flat between two maturities. */
export function bootstrapCurve(parRates: readonly CurvePoint[], leg: FixedLeg = ANNUAL_LEG): Curve {
  /** A year's payments as of its end, where the discount factor falls by `step` in that year. */
  const yearsWorth = (step: number): number => legAnnuity((time) => step ** (time - 1), 0, 1, leg);
  const curve = [1];
  let annuity = 0;
  for (const { maturity, value: rate } of parRates) {
    const [last, years] = [curve[curve.length - 1], maturity - lastMaturity(curve)];
    const gapAt = (step: number): number => {
      let sum = 0;
      for (let year = 1; year <= years; year++) sum += step ** year;
      return rate * (annuity + last * sum * yearsWorth(step)) + last * step ** years - 1;
    };
    let [low, high] = [0.2, 1.5];
    if (!(gapAt(low) < 0 && gapAt(high) > 0))
      throw new InputError(
        `No discount factor gives the par rate ${rate} at ${maturity} years. Check the rates and their unit.`,
      );
    for (let halving = 0; halving < 60; halving++)
      [low, high] = gapAt((low + high) / 2) < 0 ? [(low + high) / 2, high] : [low, (low + high) / 2];
    for (let year = 1; year <= years; year++) annuity += curve[curve.push(last * high ** year) - 1] * yearsWorth(high);
  }
  return curve;
}

export function curveFromZeroRates(annualRates: readonly number[]): Curve {
  return [1, ...annualRates.map((rate, index) => (1 + rate) ** -(index + 1))];
}

export function extendFlatForward(curve: Curve, horizon: Years): Curve {
  const last = lastMaturity(curve);
  const step = curve[last] / curve[last - 1];
  return Array.from(
    { length: Math.max(horizon, last) + 1 },
    (_, year) => curve[year] ?? curve[last] * step ** (year - last),
  );
}
