// How a curve was made. It is part of the curve's identity, as the wrong one must not reach an ESG unnoticed.
import type { Years } from './curve.ts';

/** Solvency II's rules for curves and shocks, by the year from which they apply. */
export const REGIMES = ['2016', '2027'] as const;
export type Regime = (typeof REGIMES)[number];

export const DIRECTIONS = ['up', 'down'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export const EXTENSIONS = ['flat-forward', 'smith-wilson', 'fsp'] as const;
export type Extension = (typeof EXTENSIONS)[number];

export type Weights = readonly (readonly [maturity: Years, weight: number])[];

export interface Extrapolation {
  /** `none` leaves the curve as its source gives it, which may have extrapolated it. */
  readonly method: Extension | 'none';
  /** The last liquid point, or the first smoothing point. */
  readonly from?: Years;
  readonly ufr?: number;
  readonly alpha?: number;
  /** The last liquid forward rate, continuously compounded. */
  readonly llfr?: number;
  readonly llfrWeights?: Weights;
}

export interface CurveBasis {
  /** "EIOPA's workbook, Euro", "par swap rates in swaps.csv" */
  readonly source: string;
  readonly date?: string;
  readonly currency?: string;
  /** None where it is in doubt, which leaves a base curve as it is. */
  readonly regime?: Regime;
  readonly va: boolean;
  /** A stress's own curve does not say whether it has one, and `va` then tells nothing. */
  readonly vaUnknown?: boolean;
  readonly vaBp?: number;
  readonly craBp?: number;
  readonly shock?: Direction;
  readonly extrapolation: Extrapolation;
  /** Why the curve is not exact, and how far off it may be. */
  readonly approximation?: string;
  /** One of the user's own, applied on top. */
  readonly stress?: string;
}

const METHOD_NAMES: Readonly<Record<Extension, string>> = {
  'flat-forward': 'flat forward',
  'smith-wilson': 'Smith-Wilson',
  fsp: 'FSP extrapolation',
};

const percent = (rate: number): string => `${Number((100 * rate).toFixed(4))}%`;

function vaWords({ va, vaBp, vaUnknown }: CurveBasis): string {
  if (vaUnknown) return 'VA not stated';
  return va ? `with VA${vaBp === undefined ? '' : ` of ${vaBp} bp`}` : 'without VA';
}

/** What tells it from the other curves of its currency and date: "with VA, shocked up, 2027 rules, approximate". */
export function basisLabel(basis: CurveBasis): string {
  const { shock, regime, extrapolation, approximation, stress } = basis;
  return [
    vaWords(basis),
    shock && `shocked ${shock}`,
    regime && `${regime} rules`,
    extrapolation.method !== 'none' && METHOD_NAMES[extrapolation.method],
    approximation && 'approximate',
    stress && 'stressed',
  ]
    .filter(Boolean)
    .join(', ');
}

export function extrapolationWords({ method, from, ufr, alpha, llfr, llfrWeights }: Extrapolation): string {
  if (method === 'none' && from === undefined) return 'not extrapolated by Swapfit';
  const weights = llfrWeights?.map(([maturity, weight]) => `${maturity}Y ${percent(weight)}`).join(', ');
  return [
    `${method === 'none' ? 'extrapolated by its publisher' : METHOD_NAMES[method]}${from === undefined ? '' : ` from ${from} years`}`,
    ufr !== undefined && `UFR ${percent(ufr)}`,
    alpha !== undefined && `alpha ${Number(alpha.toFixed(6))}`,
    llfr !== undefined && `LLFR ${percent(llfr)}${weights ? ` (weights ${weights})` : ''}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** All of it, on one line. */
export function basisText(basis: CurveBasis): string {
  const { source, date, currency, regime, craBp, shock, extrapolation, approximation, stress } = basis;
  const parts = [
    [source, currency, date].filter(Boolean).join(', '),
    regime ? `${regime} rules` : 'regime not settled',
    craBp && `credit risk adjustment of ${craBp} bp`,
    vaWords(basis),
    shock ? `shocked ${shock}` : 'not shocked',
    extrapolationWords(extrapolation),
    stress && `then stressed: ${stress}`,
  ];
  return `${parts.filter(Boolean).join('; ')}.${approximation ? ` ${approximation}` : ''}`;
}
