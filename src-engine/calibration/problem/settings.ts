import type { Swaption } from '../../market/swaption.ts';
import type { HistoryCorrelation } from '../../model/history-correlations.ts';
import { DEFAULT_LOADINGS, type Loadings } from '../../model/loadings.ts';
import {
  DEFAULT_SHIFT,
  DEFAULT_V0,
  fellerHolds,
  MODEL_PARAMETERS,
  type GradientParameter,
  type Parameters,
} from '../../model/parameters.ts';
import type { Scales } from '../../model/scales.ts';
import type { Termination } from '../../optimize/problem.ts';
import type { ErrorMeasure, PricerName, Range } from './problem.ts';

export const METHOD_NAMES = [
  'default',
  'heston-nm',
  'edgeworth-nm',
  'lm-num-cent',
  'lm-num-fwd',
  'bfgs',
  'lm-bc-15',
  'lm-bc-30',
  'lm-bleic',
  'lm-bleic-nm',
  'edgeworth-lm',
] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

export const QUOTE_SETS = ['standard', 'all'] as const;
export type QuoteSet = (typeof QUOTE_SETS)[number];

export interface QuoteWeight extends Swaption {
  readonly weight: number;
  /** Why a quote that weighs 0 is left out. */
  readonly reason?: string;
}

/** Holds a fit near earlier parameters. Moving one by its own size costs as much as a relative error of `strength`. */
export interface Pull {
  readonly parameters: Parameters;
  readonly strength: number;
  /** Where the parameters came from. */
  readonly source?: string;
  /** In place of `strength`, for rho alone. */
  readonly rhoStrength?: number;
}

export interface Anchor extends Pull {
  /** The pulls that `parameters` were themselves fitted under. They go on pulling. */
  readonly inherited?: readonly Pull[];
}

/** Every choice that bears on a result. With the market, it repeats a run to the same digits. */
export interface Settings {
  readonly method: MethodName;
  readonly pricer: PricerName;
  readonly quotes: QuoteSet;
  /** A quote that is not listed weighs 1, and one that weighs 0 is left out. */
  readonly weights: readonly QuoteWeight[];
  readonly errorMeasure: ErrorMeasure;
  readonly shift: number | 'free';
  readonly v0: number;
  readonly feller: boolean;
  /** In place of the method's own bounds. The shift's applies where it is free. */
  readonly ranges: Partial<Record<GradientParameter, Range>>;
  /** Γ in ½‖ΓΘ‖², as a multiple of the identity. */
  readonly tikhonov: number;
  readonly anchor?: Anchor;
  readonly loadings: Loadings;
  readonly loadingsSource: string;
  /** Where the loadings came from a history. A validation shows them, and nothing is computed from them. */
  readonly historyCorrelations?: readonly HistoryCorrelation[];
  /** Scale factors by year and by forward: fitted, or given and held. There are none unless this says so. */
  readonly scales?: 'fit' | Scales;
  /** How firmly fitted scales are kept smooth and near 1. The default is 1. */
  readonly scaleSmoothness?: number;
  /** Huber's threshold: a larger error counts by its size, not by its square. */
  readonly robustBp?: number;
  readonly seed: number;
  /** A warm start. */
  readonly start?: Parameters;
}

export const DEFAULT_SETTINGS: Settings = {
  method: 'default',
  pricer: 'tuned',
  quotes: 'standard',
  weights: [],
  errorMeasure: 'relative-price',
  shift: DEFAULT_SHIFT,
  v0: DEFAULT_V0,
  feller: true,
  ranges: {},
  tikhonov: 0,
  loadings: DEFAULT_LOADINGS,
  loadingsSource: 'default',
  seed: 1,
};

export const DEFAULT_ANCHOR_STRENGTH = 0.02;
export const DEFAULT_SCALE_SMOOTHNESS = 1;

/** The defaults, with whatever `chosen` defines. */
export function withDefaults(chosen: Partial<Settings>): Settings {
  return {
    ...DEFAULT_SETTINGS,
    ...Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== undefined)),
  };
}

export interface StudyPlan {
  readonly starts: number;
  readonly methods: readonly MethodName[];
}

export const DEFAULT_STUDY: StudyPlan = { starts: 100, methods: [...METHOD_NAMES.slice(1), 'default'] };
export const MOST_STARTS = 10_000;
/** An end within this factor of the best objective has reached the best fit. */
export const REACHED = 1.001;

/** Settings whose calibration is these very parameters, so that given values can be kept and repeated as any run is. */
export function fixedAt(settings: Settings, parameters: Parameters): Settings {
  const ranges = Object.fromEntries(MODEL_PARAMETERS.map((name) => [name, [parameters[name], parameters[name]]]));
  return {
    ...settings,
    method: 'default',
    ranges,
    shift: parameters.shift,
    v0: parameters.v0,
    scales: parameters.scales,
    feller: settings.feller && fellerHolds(parameters),
    start: undefined,
    anchor: undefined,
  };
}

/** A run's settings, for fitting onward from it. Parameters that were all given outright are freed again. */
export function refittable(settings: Settings, { termination }: { readonly termination: Termination }): Settings {
  return { ...settings, method: 'default', ...(termination === 'fixed' && { ranges: {} }) };
}
