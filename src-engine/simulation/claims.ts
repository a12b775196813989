// What a set of scenarios is asked: the bonds, strategies and swaptions to price, and the rates to watch.
import type { SwaptionClaim } from '../kernel/simulation-kernel.ts';
import { forwardSwap, lastMaturity, type Curve, type Years } from '../market/curve.ts';
import { normalCdf } from '../market/normal-distribution.ts';
import { BASIS_POINT, type Swaption } from '../market/swaption.ts';

/** What the scenarios hold. */
export interface Reach {
  readonly years: Years;
  /** Rising. Without it, every term within the curve. */
  readonly terms?: readonly Years[];
}

/** A zero-coupon bond of `term` years, held in `year` and deflated. With a term of 0, the deflator itself. */
export interface BondClaim {
  readonly year: Years;
  readonly term: Years;
  readonly expected: number;
}

/** Buy the bond of `term` years, sell it after `held` years, and buy again. Its deflated value is taken in `years`. */
export interface RollingClaim {
  readonly term: Years;
  readonly held: Years;
  readonly years: readonly Years[];
}

export interface WatchedRate {
  readonly year: Years;
  readonly term: Years;
  /** Today's forward for it. */
  readonly centre: number;
}

export interface Claims {
  readonly bonds: readonly BondClaim[];
  readonly rolling: RollingClaim;
  /** Sorted by expiry and tenor. */
  readonly swaptions: readonly (SwaptionClaim & { readonly delta: number; readonly swapValue: number })[];
  /** Sorted by term and year, from year 0. The first term's rates show which paths explode. */
  readonly rates: readonly WatchedRate[];
  /** The zero rates whose changes over the first year are correlated. */
  readonly correlatedTerms: readonly Years[];
  readonly highRate: number;
}

export const CORRELATED_TERMS: readonly Years[] = [1, 5, 10, 20, 30];
const FAN_TERMS = [1, 10];
const BOND_YEARS = [1, 5, 10, 20, 30, 40];
export const BOND_TERMS = [5, 10, 20, 30];
const ROLLED_TERM = 10;
const MOST_ROLLED_YEARS = 30;

export function isWithin({ years, terms }: Reach, { expiry, tenor }: Swaption): boolean {
  return expiry <= years && (!terms || (tenor >= terms[0] && tenor <= terms[terms.length - 1]));
}

/** Only terms that the scenarios hold are tested as bonds, so that no interpolation is blamed on them. */
export function claimsOn(
  curve: Curve,
  quotes: readonly (Swaption & { readonly marketVolBp: number })[],
  { years, terms }: Reach,
  highRate: number,
): Claims {
  const end = lastMaturity(curve);
  const held = terms ?? Array.from({ length: end }, (_, index) => index + 1);
  const nearest = (wanted: readonly Years[]): Years[] =>
    held.filter((term) => wanted.some((each) => term === (held.find((own) => own >= each) ?? (terms && held.at(-1)))));
  const bondsIn = (year: Years, among: readonly Years[]): BondClaim[] =>
    among
      .filter((term) => year <= years && year + term <= end)
      .map((term) => ({ year, term, expected: curve[year + term] }));

  const rolled = held.findLast((term) => term <= Math.min(ROLLED_TERM, end / 2)) ?? held.at(0) ?? 1;
  const holding = rolled - (held.findLast((term) => term < rolled) ?? 0);
  const lastSale = held.length > 0 ? Math.min(years, MOST_ROLLED_YEARS, end - rolled + holding) : 0;
  const sales = Array.from({ length: Math.max(Math.floor(lastSale / holding), 0) }, (_, sale) => (sale + 1) * holding);
  return {
    bonds: [
      ...Array.from({ length: years }, (_, index) => bondsIn(index + 1, [0])).flat(),
      ...BOND_YEARS.flatMap((year) => bondsIn(year, nearest(BOND_TERMS))),
      ...bondsIn(0, terms ?? []),
    ],
    rolling: {
      term: rolled,
      held: holding,
      years: sales.filter((year) => holding > 1 || year % 5 === 0 || year === lastSale),
    },
    // The option that is out of the money has all of the time value, and the least noise.
    swaptions: quotes.map(({ expiry, tenor, offsetBp, marketVolBp }) => ({
      expiry,
      tenor,
      strike: forwardSwap(curve, expiry, tenor).rate + offsetBp * BASIS_POINT,
      side: offsetBp < 0 ? -1 : 1,
      normalVol: marketVolBp * BASIS_POINT,
      delta: normalCdf(-offsetBp / (marketVolBp * Math.sqrt(expiry))) - (offsetBp < 0 ? 1 : 0),
      swapValue: -forwardSwap(curve, expiry, tenor).annuity * offsetBp * BASIS_POINT,
    })),
    rates: nearest(FAN_TERMS).flatMap((term) =>
      curve
        .slice(term, term + years + 1)
        .map((discount, year) => ({ year, term, centre: (curve[year] / discount) ** (1 / term) - 1 })),
    ),
    correlatedTerms: nearest(CORRELATED_TERMS).filter((term) => term < end),
    highRate,
  };
}
