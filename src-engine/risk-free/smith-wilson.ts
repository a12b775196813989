// EIOPA's method up to 2026: the smoothest curve that prices the given instruments, and whose forwards tend to the UFR.
import { Matrix, solve } from 'ml-matrix';
import { legPayments, type FixedLeg } from '../market/accrual.ts';
import type { CurvePoint } from '../market/curve-building.ts';
import type { Curve, Years } from '../market/curve.ts';

export interface Instrument {
  readonly price: number;
  /** In the order of time. */
  readonly payments: readonly CurvePoint[];
}

export function zeroBond({ maturity, value }: CurvePoint): Instrument {
  return { price: value, payments: [{ maturity, value: 1 }] };
}

/** A par swap is worth what a bond with its rate as coupon is. */
export function parSwap({ maturity, value: rate }: CurvePoint, leg: FixedLeg): Instrument {
  const coupons = legPayments(0, maturity, leg).map((payment) => ({ ...payment, value: rate * payment.value }));
  return { price: 1, payments: [...coupons.reverse(), { maturity, value: 1 }] };
}

const SMALLEST_ALPHA = 0.05;
const CONVERGENCE_TOLERANCE = 1e-4;

function fitted(instruments: readonly Instrument[], ufr: number, alpha: number): (maturity: Years) => number {
  const intensity = Math.log1p(ufr);
  const times = [...new Set(instruments.flatMap(({ payments }) => payments.map(({ maturity }) => maturity)))];
  const heart = (t: Years, u: Years): number =>
    alpha * Math.min(t, u) - (Math.exp(-alpha * Math.abs(t - u)) - Math.exp(-alpha * (t + u))) / 2;
  // Each payment, discounted at the UFR.
  const flows = Matrix.zeros(instruments.length, times.length);
  instruments.forEach(({ payments }, row) => {
    for (const { maturity, value } of payments) {
      const column = times.indexOf(maturity);
      flows.set(row, column, flows.get(row, column) + value * Math.exp(-intensity * maturity));
    }
  });
  const hearts = new Matrix(times.map((t) => times.map((u) => heart(t, u))));
  const gaps = flows.sum('row').map((value, row) => instruments[row].price - value);
  const weights = flows
    .transpose()
    .mmul(solve(flows.mmul(hearts).mmul(flows.transpose()), Matrix.columnVector(gaps)))
    .getColumn(0);
  return (t) => Math.exp(-intensity * t) * times.reduce((sum, u, index) => sum + weights[index] * heart(t, u), 1);
}

/** The smallest speed, from 0.05, that brings the forward within 1 bp of the UFR 40 years past the last point, and at 60 at the earliest. */
export function convergenceSpeed(instruments: readonly Instrument[], ufr: number): number {
  const point = Math.max(60, ...instruments.map(({ payments }) => payments[payments.length - 1].maturity + 40));
  const converges = (alpha: number): boolean => {
    const discount = fitted(instruments, ufr, alpha);
    const forward = Math.log(discount(point - 0.01) / discount(point + 0.01)) / 0.02;
    return Math.abs(forward - Math.log1p(ufr)) <= CONVERGENCE_TOLERANCE;
  };
  if (converges(SMALLEST_ALPHA)) return SMALLEST_ALPHA;
  let [low, high] = [SMALLEST_ALPHA, 1];
  while (high - low > 1e-6)
    [low, high] = converges((low + high) / 2) ? [low, (low + high) / 2] : [(low + high) / 2, high];
  return high;
}

/** `ufr` is annually compounded. */
export function smithWilson(instruments: readonly Instrument[], horizon: Years, ufr: number, alpha: number): Curve {
  const discount = fitted(instruments, ufr, alpha);
  return Array.from({ length: horizon + 1 }, (_, year) => discount(year));
}
