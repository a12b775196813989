// The model takes the logarithm of each forward and strike plus the shift, so all must lie above minus the shift.
import { InputError } from '../../input-error.ts';
import { forwardRate, forwardSwap, type Curve } from '../../market/curve.ts';
import { BASIS_POINT, swaptionLabel, type Swaption } from '../../market/swaption.ts';

export interface LowestRate {
  readonly rate: number;
  /** "the forward from year 3 to 4" */
  readonly name: string;
}

/** Among the forwards up to `horizon` years. The first year's is fixed today, and does not count. */
export function lowestForward(curve: Curve, horizon: number): LowestRate {
  let lowest = 1;
  for (let year = 2; year < horizon; year++) if (forwardRate(curve, year) < forwardRate(curve, lowest)) lowest = year;
  return { rate: forwardRate(curve, lowest), name: `the forward from year ${lowest} to ${lowest + 1}` };
}

export function lowestRate(curve: Curve, swaptions: readonly Swaption[]): LowestRate {
  let lowest = lowestForward(
    curve,
    swaptions.reduce((most, { expiry, tenor }) => Math.max(most, expiry + tenor), 2),
  );
  for (const swaption of swaptions) {
    // A swap rate is an average of forwards, so only a strike below the money can be lower than they are.
    if (swaption.offsetBp >= 0) continue;
    const rate = forwardSwap(curve, swaption.expiry, swaption.tenor).rate + swaption.offsetBp * BASIS_POINT;
    if (rate < lowest.rate) lowest = { rate, name: `the strike of the ${swaptionLabel(swaption)} quote` };
  }
  return lowest;
}

export function checkShift({ rate, name }: LowestRate, shift: number): void {
  if (rate + shift > 0) return;
  const smallest = (Math.floor(-rate / BASIS_POINT + 1e-9) + 1) * BASIS_POINT;
  throw new InputError(
    `The shift of ${shift} is too small: ${name} is ${(100 * rate).toFixed(3)}%, at or below minus the shift. ` +
      `The smallest shift that would do is ${smallest.toFixed(4)}.`,
  );
}
