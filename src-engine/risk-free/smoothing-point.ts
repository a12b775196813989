// The extrapolation from 30 January 2027: past the first smoothing point F, forwards go from the LLFR to the UFR.
import { InputError } from '../input-error.ts';
import type { Weights } from '../market/basis.ts';
import type { Years } from '../market/curve.ts';

export interface Smoothing {
  readonly fsp: Years;
  /** The last liquid maturity before it, or 0. */
  readonly before: Years;
  readonly weights: Weights;
  readonly alpha: number;
}

/** Annually compounded zero rates from 1 year. */
type Rates = readonly number[];

/** t z(t), with z continuously compounded. */
const accrued = (rates: Rates, year: Years): number => (year === 0 ? 0 : year * Math.log1p(rates[year - 1]));

export function lastLiquidForward(rates: Rates, { fsp, before, weights }: Smoothing): number {
  const forward = (from: Years, to: Years): number => (accrued(rates, to) - accrued(rates, from)) / (to - from);
  return weights.reduce(
    (sum, [maturity, weight]) => sum + weight * (maturity === fsp ? forward(before, fsp) : forward(fsp, maturity)),
    0,
  );
}

/** What the forwards add up to in the `years` past F. `llfr` and `ultimate` are continuously compounded. */
function tail(years: Years, llfr: number, ultimate: number, alpha: number): number {
  return years * ultimate + ((llfr - ultimate) * -Math.expm1(-alpha * years)) / alpha;
}

export function extrapolated(
  rates: Rates,
  { fsp, alpha }: Smoothing,
  llfr: number,
  ufr: number,
  horizon: Years,
): number[] {
  return Array.from({ length: horizon }, (_, index) =>
    index < fsp
      ? rates[index]
      : Math.expm1((accrued(rates, fsp) + tail(index + 1 - fsp, llfr, Math.log1p(ufr), alpha)) / (index + 1)),
  );
}

/**
 * `whole`, with `liquid` in place of its rates up to F. Past F it moves as the extrapolation would for these moves of
 * the LLFR and the UFR, so it keeps whatever shape its publisher gave it.
 */
export function moved(
  whole: Rates,
  liquid: Rates,
  { fsp, alpha }: Smoothing,
  llfrMove: number,
  ufrMove: number,
): number[] {
  return whole.map((_, index) => {
    if (index < fsp) return liquid[index];
    const move = accrued(liquid, fsp) - accrued(whole, fsp) + tail(index + 1 - fsp, llfrMove, ufrMove, alpha);
    return Math.expm1((accrued(whole, index + 1) + move) / (index + 1));
  });
}

/** `maturities` are those that have a rate. */
export function checkSmoothing(fsp: Years, weights: Weights | undefined, maturities: readonly Years[]): void {
  const last = maturities[maturities.length - 1];
  if (fsp > last)
    throw new InputError(
      `The first smoothing point, ${fsp} years, is past the curve's last rate, at ${last}. Give longer rates, or correct --fsp.`,
    );
  if (!maturities.includes(fsp))
    throw new InputError(`The curve has no rate at the first smoothing point, ${fsp} years. Add it, or correct --fsp.`);
  if (!weights) return;
  weights.forEach(([maturity, weight], index) => {
    const fault =
      (!(weight >= 0) && 'is negative') ||
      (weights.findIndex(([other]) => other === maturity) < index && 'is given twice') ||
      (maturity < fsp && `lies before the first smoothing point, ${fsp} years`) ||
      (weight > 0 && !maturities.includes(maturity) && 'is on a maturity for which the curve has no rate');
    if (fault) throw new InputError(`The LLFR's weight at ${maturity} years ${fault}. Correct --llfr-weights.`);
  });
  const sum = weights.reduce((total, [, weight]) => total + weight, 0);
  if (Math.abs(sum - 1) > 1e-6)
    throw new InputError(
      `The LLFR's weights sum to ${Number(sum.toFixed(6))}, and must sum to 1. Correct --llfr-weights.`,
    );
}
