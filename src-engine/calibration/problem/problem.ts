import type { Curve } from '../../market/curve.ts';
import type { Swaption, SwaptionQuote } from '../../market/swaption.ts';
import type { Loadings } from '../../model/loadings.ts';
import type { GradientParameter, Parameters } from '../../model/parameters.ts';
import type { Scales } from '../../model/scales.ts';

export const PRICERS = ['tuned', 'paper', 'edgeworth'] as const;
export type PricerName = (typeof PRICERS)[number];

export interface WeightedQuote extends SwaptionQuote {
  readonly weight: number;
}

export interface FittedQuote extends Swaption {
  readonly marketVolBp: number;
  readonly modelVolBp: number;
  readonly marketPrice: number;
  readonly modelPrice: number;
  readonly weight: number;
  /** Of the model price. */
  readonly gradient?: Readonly<Record<GradientParameter, number>>;
}

/** Equal ends fix the parameter. */
export type Range = readonly [lower: number, upper: number];

/** Adds ½ Σ (strength · (parameter − centre))² to the objective. */
export interface Penalty {
  readonly centre: Partial<Parameters>;
  readonly strengths: Partial<Record<GradientParameter, number>>;
}

/** Adds ½ smoothness² (Σ (x_next − x)² + Σ x² / 16), over the logarithms x of the scales at their knots. */
export interface ScaleFit {
  readonly smoothness: number;
  /** Adds ½ strength² Σ (x − the anchor's x)². */
  readonly anchor?: { readonly scales: Scales; readonly strength: number };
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
  /** Where the scales are fitted. */
  readonly scaleFit?: ScaleFit;
  /** Huber's threshold: an error beyond it counts linearly. */
  readonly robustBp?: number;
}

/** A target, and where the parameters may lie. */
export interface CalibrationProblem extends Target {
  /** The shift's range, and those that the user set. The others are the method's own. */
  readonly ranges: Partial<Record<GradientParameter, Range>> & { readonly shift: Range };
  readonly feller: boolean;
  readonly v0: number;
  /** Given, and held. */
  readonly scales?: Scales;
}

export function hasFreeShift({ ranges }: CalibrationProblem): boolean {
  return ranges.shift[0] < ranges.shift[1];
}
