import type { Curve } from '../market/curve.ts';
import type { Swaption } from '../market/swaption.ts';
import type { Loadings } from './loadings.ts';

/** What stays the same while parameters change. Terms are whole years and the curve covers them. */
export interface PricingProblem {
  readonly curve: Curve;
  readonly swaptions: readonly Swaption[];
  readonly loadings: Loadings;
  /** Gradients are wanted in the scales' knots too. */
  readonly fitsScales?: boolean;
}
