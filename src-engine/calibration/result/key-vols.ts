// The model's at-the-money vols at a few points, by which several fits can be told apart.
import { impliedNormalVol } from '../../market/bachelier.ts';
import { forwardSwap, lastMaturity, type Curve } from '../../market/curve.ts';
import { BASIS_POINT, type Swaption } from '../../market/swaption.ts';
import { unitLoadings, type Loadings } from '../../model/loadings.ts';
import type { Parameters } from '../../model/parameters.ts';
import { lowestRate } from '../problem/lowest-rate.ts';
import { pricerFor } from '../problem/objective.ts';

export interface Model {
  readonly curve: Curve;
  readonly loadings: Loadings;
  readonly parameters: Parameters;
}

const KEY_POINTS: readonly Swaption[] = [
  [1, 1],
  [1, 10],
  [5, 5],
  [10, 10],
  [10, 20],
  [20, 20],
].map(([expiry, tenor]) => ({ expiry, tenor, offsetBp: 0 }));

/** Those that every one of the models can price. */
export function keyPoints(models: readonly Model[]): Swaption[] {
  return KEY_POINTS.filter((point) =>
    models.every(
      ({ curve, parameters }) =>
        point.expiry + point.tenor <= lastMaturity(curve) && lowestRate(curve, [point]).rate + parameters.shift > 0,
    ),
  );
}

export function keyVolsBp({ curve, loadings, parameters }: Model, points: readonly Swaption[]): number[] {
  if (points.length === 0) return [];
  const { timeValues } = pricerFor({
    curve,
    quotes: points.map((point) => ({ ...point, normalVol: 0, weight: 0 })),
    loadings: unitLoadings(loadings),
    pricer: 'tuned',
    errorMeasure: 'relative-price',
    penalties: [],
  }).price(parameters);
  return points.map(
    ({ expiry, tenor }, index) =>
      impliedNormalVol(timeValues[index] / forwardSwap(curve, expiry, tenor).annuity, 0, expiry) / BASIS_POINT,
  );
}
