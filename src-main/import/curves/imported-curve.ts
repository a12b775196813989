import type { Curve, CurveVariants } from '../../../src-engine/market/curve.ts';
import type { Remarks, Understood } from '../../records/market.ts';

export interface ImportedCurve extends Remarks {
  readonly curve: Curve;
  readonly date?: string;
  readonly currency?: string;
  readonly variants?: CurveVariants;
  /** The countries of an EIOPA workbook. */
  readonly countries?: readonly string[];
  readonly understood: readonly Understood[];
}

/** What the quotes say, where a curve is read to go with them. */
export interface QuotesContext {
  readonly date?: string;
  readonly currency?: string;
}
