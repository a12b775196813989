// What a validation reports. Each `pValue` is already adjusted for the number of tests.
import type { Swaption } from '../market/swaption.ts';
import type { ValidationOptions } from './options.ts';

export interface Verdict {
  readonly pValue: number;
  readonly passed: boolean;
}

export interface MartingaleTest extends Verdict {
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

export interface SwaptionTest extends Swaption, Verdict {
  readonly marketVolBp: number;
  /** The frozen formula's. */
  readonly modelVolBp: number;
  /** 0 where no path pays, and so there is none. */
  readonly simulatedVolBp: number;
  readonly standardErrorBp: number;
  /** False where too few paths end in the money to judge it. */
  readonly tested: boolean;
}

export interface FitTest extends Verdict {
  /** Of the formula's vols against the market's. */
  readonly rmseBp: number;
}

export const FAN_SHARES: readonly number[] = [0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995];

export interface Fan {
  /** Of the annually compounded zero rate. */
  readonly term: number;
  readonly years: readonly {
    readonly year: number;
    readonly quantiles: readonly number[];
    readonly negativeShare: number;
    readonly highShare: number;
  }[];
}

export interface Validation {
  readonly passed: boolean;
  readonly tests: number;
  readonly failures: number;
  readonly options: ValidationOptions;
  readonly martingale: readonly MartingaleTest[];
  readonly bonds: readonly BondTest[];
  readonly swaptions: readonly SwaptionTest[];
  readonly fit: FitTest;
  readonly fans: readonly Fan[];
  readonly warnings: readonly string[];
  readonly elapsedMs: number;
}
