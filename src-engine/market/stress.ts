// A stressed market. Normal vols at the same offsets from the forward are held fixed, unless the stress moves them.
import { InputError } from '../input-error.ts';
import type { CurveBasis, Regime } from './basis.ts';
import { curveFromZeroRates } from './curve-building.ts';
import { lastMaturity, zeroRate, type Curve } from './curve.ts';
import type { Market } from './market.ts';
import { BASIS_POINT, swaptionLabel } from './swaption.ts';

export interface Stress {
  readonly name: string;
  /** In place of the market's. */
  readonly curve?: Curve;
  /** Added to the annually compounded zero rates: straight between these maturities, and flat beyond them. */
  readonly rateShifts?: readonly (readonly [maturity: number, bp: number])[];
  readonly volMultiplier?: number;
  /** Added after the multiplier. */
  readonly volShiftBp?: number;
  /** Of a standard stress's curve. Read it through `basisOfStress`, which also knows that of any other. */
  readonly basis?: CurveBasis;
}

export const SCENARIOS = ['base', 'up', 'down'] as const;
export type Scenario = (typeof SCENARIOS)[number];
export type StandardCurves = Readonly<Record<Scenario, { readonly curve: Curve; readonly basis?: CurveBasis }>>;

export const STANDARD_SOURCE = "the standard formula's interest-rate shocks";
export const sideName = (regime: Regime, scenario: Scenario): string => `${regime} ${scenario}`;

/** But for the rounding of a round trip through zero rates. */
export function isSameCurve(one: Curve, other: Curve): boolean {
  return one.length === other.length && one.every((discount, year) => Math.abs(discount / other[year] - 1) < 1e-9);
}

export const VOLS_HELD_FIXED =
  'Normal vols at the same offsets from the forward are held fixed, unless a stress moves them.';
export const MOST_STRESSES = 10_000;

function shiftAt(shifts: NonNullable<Stress['rateShifts']>, maturity: number): number {
  const after = shifts.findIndex(([term]) => term >= maturity);
  if (after <= 0) return shifts.at(after)?.[1] ?? 0;
  const [[from, first], [to, second]] = [shifts[after - 1], shifts[after]];
  return first + ((second - first) * (maturity - from)) / (to - from);
}

export function applyStress<Base extends Market>(
  market: Base,
  { curve = market.curve, rateShifts, volMultiplier = 1, volShiftBp = 0 }: Stress,
): Base {
  const rates =
    rateShifts &&
    curve.slice(1).map((_, index) => zeroRate(curve, index + 1) + shiftAt(rateShifts, index + 1) * BASIS_POINT);
  if (rates?.some((rate) => !(Math.abs(rate) < 1))) throw new InputError('The shift takes a zero rate past ±100%.');
  const quotes = market.quotes.map((quote) => ({
    ...quote,
    normalVol: quote.normalVol * volMultiplier + volShiftBp * BASIS_POINT,
  }));
  const flat = quotes.find(({ normalVol }) => !(normalVol > 0));
  if (flat)
    throw new InputError(
      `The stress leaves the ${swaptionLabel(flat)} quote a vol of ${(flat.normalVol / BASIS_POINT).toFixed(1)} bp, and it must be above 0.`,
    );
  return { ...market, curve: rates ? curveFromZeroRates(rates) : curve, quotes };
}

/** Up and down on the market's own basis, then all three on the other, where it has both. */
export function standardStresses(own: StandardCurves, other?: StandardCurves): Stress[] {
  const others = other
    ? SCENARIOS.map((name) => ({ name: `${name} ${other.base.basis?.va ? 'with' : 'without'} VA`, ...other[name] }))
    : [];
  return [{ name: 'up', ...own.up }, { name: 'down', ...own.down }, ...others];
}

export function describeStress({ curve, rateShifts = [], volMultiplier = 1, volShiftBp = 0, basis }: Stress): string {
  const bp = (value: number): string => `${value > 0 ? '+' : ''}${Number(value.toPrecision(6))} bp`;
  const term = Math.min(10, lastMaturity(curve ?? []));
  const moves = rateShifts.map(([, move]) => move);
  const [least, most] = [Math.min(...moves), Math.max(...moves)];
  const parts = [
    curve && `whole curve, ${term}Y at ${(100 * zeroRate(curve, term)).toFixed(3)}%`,
    moves.some(Boolean) && (least === most ? `rates ${bp(least)}` : `rates ${bp(least)} to ${bp(most)} by maturity`),
    volMultiplier !== 1 && `vols × ${volMultiplier}`,
    volShiftBp !== 0 && `vols ${bp(volShiftBp)}`,
    basis?.approximation && 'approximate',
  ];
  return parts.filter(Boolean).join(', ') || 'none';
}
