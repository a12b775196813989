import type { Curve, CurveVariants } from '../../../src-engine/market/curve.ts';
import type { Understood } from '../../records/market.ts';

export interface ImportedCurve {
  readonly curve: Curve;
  readonly date?: string;
  readonly currency?: string;
  readonly variants?: CurveVariants;
  /** The countries of an EIOPA workbook. */
  readonly countries?: readonly string[];
  readonly understood: readonly Understood[];
  readonly warnings: readonly string[];
}

/** What the quotes say, where a curve is read to go with them. */
export interface QuotesContext {
  readonly date?: string;
  readonly currency?: string;
}
