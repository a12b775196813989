// What a validation reports. Stored validations of release 0.1.0 lack the optional fields.
import type { Swaption } from '../market/swaption.ts';
import type { ValidationOptions } from './options.ts';

export const OUTCOMES = ['passed', 'failed', 'inconclusive'] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface Finding {
  /** Adjusted for the number of tests. */
  readonly pValue: number;
  /** It did not fail. */
  readonly passed: boolean;
  readonly verdict?: Outcome;
  /** The estimate less what is expected: in bp of yield for a price, in bp for a vol, and plain for a correlation. */
  readonly gap?: number;
  /** Where the true gap lies. All of a validation's intervals hold together, but for a chance of its level. */
  readonly interval?: readonly [number, number];
}

export interface MartingaleTest extends Finding {
  /** The year in which 1 is paid. */
  readonly maturity: number;
  readonly expected: number;
  readonly simulated: number;
  readonly standardError: number;
}

export interface BondTest extends MartingaleTest {
  /** The year in which the bond is priced and deflated. */
  readonly year: number;
}

export interface SwaptionTest extends Swaption, Finding {
  readonly marketVolBp: number;
  /** The frozen formula's. */
  readonly modelVolBp: number;
  /** 0 where no path pays, and so there is none. */
  readonly simulatedVolBp: number;
  readonly standardErrorBp: number;
  readonly tested: boolean;
  /** Too few paths end in the money, or the scenarios end before its expiry or its tenor. */
  readonly untested?: 'fewPaths' | 'beyondScenarios';
  /** What interpolating between the scenarios' terms can cost. It is added to the tolerance. */
  readonly interpolationBp?: number;
}

/** Of the first year's changes in two zero rates. */
export interface CorrelationTest extends Finding {
  readonly terms: readonly [number, number];
  readonly simulated: number;
  readonly standardError: number;
  /** The model's. */
  readonly expected?: number;
}

export interface FitTest extends Finding {
  /** Of the formula's vols against the market's. */
  readonly rmseBp: number;
}

type Later = 'correlationTolerance' | 'martingaleFaultBp' | 'volFaultBp';
type StoredOptions = Omit<ValidationOptions, Later> & Partial<Pick<ValidationOptions, Later>>;

export const FAN_SHARES: readonly number[] = [0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995];

export interface Fan {
  /** Of the annually compounded zero rate. */
  readonly term: number;
  readonly years: readonly {
    readonly year: number;
    readonly quantiles: readonly number[];
    readonly negativeShare: number;
    readonly highShare: number;
    /** Of the change since the year before. */
    readonly changeQuantiles?: readonly number[];
    /** Of paths whose rate has passed 100% by then. */
    readonly explodedShare?: number;
  }[];
}

export interface Validation {
  /** No test failed. */
  readonly passed: boolean;
  readonly verdict?: Outcome;
  /** Where it is inconclusive: about how many would settle it. */
  readonly pathsNeeded?: number;
  readonly tests: number;
  readonly failures: number;
  readonly options: StoredOptions;
  readonly martingale: readonly MartingaleTest[];
  readonly bonds: readonly BondTest[];
  /** The bonds of year 0, where a set of scenarios is tested. */
  readonly startingCurve?: readonly BondTest[];
  /** 1 is put in the bond of `term` years, which is sold and bought anew every `held` years. */
  readonly rolling?: { readonly term: number; readonly held: number; readonly tests: readonly MartingaleTest[] };
  readonly swaptions: readonly SwaptionTest[];
  /** Where scenarios come without parameters. `modelVolBp` is then the market's, and `fit` has the simulated vols' RMSE, and tests their mean gap against `volToleranceBp`. */
  readonly volsAgainst?: 'market';
  /** In given scenarios: each trial's twin is the next one, or half the set away. */
  readonly antithetic?: 'neighbours' | 'halves' | 'none';
  readonly correlations?: readonly CorrelationTest[];
  readonly fit: FitTest;
  readonly fans: readonly Fan[];
  readonly warnings: readonly string[];
  readonly elapsedMs: number;
}
