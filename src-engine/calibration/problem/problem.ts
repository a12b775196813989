import type { Curve } from '../../market/curve.ts';
import type { SwaptionQuote } from '../../market/swaption.ts';
import type { Loadings } from '../../model/loadings.ts';
import type { GradientParameter, Parameters } from '../../model/parameters.ts';

export const PRICERS = ['tuned', 'paper', 'edgeworth'] as const;
export type PricerName = (typeof PRICERS)[number];

export interface WeightedQuote extends SwaptionQuote {
  readonly weight: number;
}

/** Equal ends fix the parameter. */
export type Range = readonly [lower: number, upper: number];

/** Adds ½ Σ (strength · (parameter − centre))² to the objective. */
export interface Penalty {
  readonly centre: Partial<Parameters>;
  readonly strengths: Partial<Record<GradientParameter, number>>;
}

export const ERROR_MEASURES = ['relative-price', 'vol-bp'] as const;
export type ErrorMeasure = (typeof ERROR_MEASURES)[number];

/** What a set of parameters is scored against. Plain data, so that it can travel to another thread. */
export interface Target {
  readonly curve: Curve;
  readonly quotes: readonly WeightedQuote[];
  readonly loadings: Loadings;
  readonly pricer: PricerName;
  readonly errorMeasure: ErrorMeasure;
  readonly penalties: readonly Penalty[];
}

/** A target, and where the parameters may lie. */
export interface CalibrationProblem extends Target {
  /** The shift's range, and those that the user set. The others are the method's own. */
  readonly ranges: Partial<Record<GradientParameter, Range>> & { readonly shift: Range };
  readonly feller: boolean;
  readonly v0: number;
}
