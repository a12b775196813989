import type { CurveBasis } from '../../../src-engine/market/basis.ts';
import type { Curve, CurveVariants } from '../../../src-engine/market/curve.ts';
import type { CurveSource } from '../../../src-engine/risk-free/rules.ts';
import type { CurveInputs } from '../../records/curve.ts';
import type { Remarks, Understood } from '../../records/market.ts';
import type { Question } from '../tables/question.ts';

/** A curve as its file gives it, before any rule is applied. */
export interface GivenCurve {
  readonly source: CurveSource;
  /** As far as the file says. */
  readonly basis: CurveBasis;
  /** The parameters that a publisher gives with its curve. `alpha` is that of the 2027 rules. */
  readonly stated?: { readonly ufr?: number; readonly fsp?: number; readonly alpha?: number };
  readonly understood: Understood;
  /** The countries of an EIOPA workbook. */
  readonly countries?: readonly string[];
}

export interface ImportedCurve extends Remarks {
  readonly curve: Curve;
  readonly date?: string;
  readonly currency?: string;
  readonly basis: CurveBasis;
  readonly curveInputs: CurveInputs;
  readonly variants: CurveVariants;
  readonly countries?: readonly string[];
  readonly understood: readonly Understood[];
  /** One whose answer would not change this curve, but would its shocks. */
  readonly question?: Question;
}

/** What the quotes say, where a curve is read to go with them. */
export interface QuotesContext {
  readonly date?: string;
  readonly currency?: string;
}
