// What a risk-free curve is made from, and by which rules.
import type { FixedLeg } from '../market/accrual.ts';
import type { Extension, Extrapolation, Regime, Weights } from '../market/basis.ts';
import type { CurvePoint } from '../market/curve-building.ts';
import { zeroRate, type Curve, type Years } from '../market/curve.ts';

export interface CurveSource {
  /** Zero rates are annually compounded, and par rates are at whole years. */
  readonly kind: 'par' | 'zero' | 'discount';
  /** In the order of maturity. */
  readonly points: readonly CurvePoint[];
  /** Of par rates. The default pays once a year, with no day count. */
  readonly leg?: FixedLeg;
  /** What a published VA adds to each year's zero rate. */
  readonly vaSpread?: readonly number[];
}

export interface CurveRules {
  readonly regime: Regime;
  readonly extend?: Extension;
  readonly ufr?: number;
  readonly alpha?: number;
  /** Smith-Wilson's last liquid point. The default is the last point given. */
  readonly llp?: Years;
  /** The first smoothing point. The default is the euro's, 20. */
  readonly fsp?: Years;
  readonly llfrWeights?: Weights;
  /** Continuously compounded, and without VA. */
  readonly llfr?: number;
  readonly craBp?: number;
  readonly vaBp?: number;
}

export interface RiskFreeCurve {
  readonly curve: Curve;
  readonly extrapolation: Extrapolation;
  readonly approximation?: string;
}

export interface Shocked {
  readonly base: RiskFreeCurve;
  readonly up: RiskFreeCurve;
  readonly down: RiskFreeCurve;
}

export interface RiskFreeCurves extends Shocked {
  readonly withVa?: Shocked;
}

/** As far as EIOPA's curves go. */
export const HORIZON: Years = 150;
/** No market quotes so far, so a source that reaches this was extrapolated by its publisher. */
export const PUBLISHED_YEARS: Years = 100;
export const EURO_POINT: Years = 20;

const FIRST_DAY_OF_2027_RULES = '2027-01-30';

export function regimeOn(date: string): Regime {
  return date < FIRST_DAY_OF_2027_RULES ? '2016' : '2027';
}

/** For 2027 to 2032. An undertaking needs its supervisor's approval for it. */
const PHASE_IN = { usual: [0.2, 0.182, 0.164, 0.146, 0.128, 0.11], krona: [0.7, 0.64, 0.58, 0.52, 0.46, 0.4] };

/** Of the 2027 extrapolation. With a year, it is that year's of the phase-in. */
export function convergenceAlpha(currency?: string, phaseInYear: number = Infinity): number {
  return PHASE_IN[currency === 'SEK' ? 'krona' : 'usual'][Math.min(Math.max(phaseInYear - 2027, 0), 5)];
}

/** To five places as EIOPA does: half away from zero. */
export function rounded(rate: number): number {
  return (Math.sign(rate) * Math.round(Number((Math.abs(rate) * 1e5).toPrecision(12)))) / 1e5;
}

/** Annually compounded, from 1 year. */
export function zeroRates(curve: Curve): number[] {
  return curve.slice(1).map((_, index) => zeroRate(curve, index + 1));
}

/** A published curve has converged by its end. Its rounded rates show the UFR to 5 bp, the step in which it is set. */
export function ufrOf(curve: Curve): number {
  const [last, years] = [curve.length - 1, 30];
  return Math.round(((curve[last - years] / curve[last]) ** (1 / years) - 1) * 2000) / 2000;
}
