// How a market moved between two dates, where both have a figure.
import { lastMaturity, zeroRate, type Years } from './curve.ts';
import type { Market } from './market.ts';
import { BASIS_POINT, compareSwaptions, swaptionKey, type Swaption } from './swaption.ts';

export interface MarketMove {
  readonly vols: readonly (Swaption & { readonly earlierBp: number; readonly laterBp: number })[];
  /** Annually compounded. */
  readonly zeroRates: readonly { readonly maturity: Years; readonly earlier: number; readonly later: number }[];
  readonly quotesGone: number;
  readonly quotesNew: number;
}

const MATURITIES: readonly Years[] = [1, 2, 3, 5, 7, 10, 15, 20, 25, 30, 40, 50, 60];

export function marketMove(earlier: Market, later: Market): MarketMove {
  const before = new Map(earlier.quotes.map((quote) => [swaptionKey(quote), quote.normalVol]));
  const vols = later.quotes.toSorted(compareSwaptions).flatMap(({ expiry, tenor, offsetBp, normalVol }) => {
    const was = before.get(swaptionKey({ expiry, tenor, offsetBp }));
    return was === undefined
      ? []
      : { expiry, tenor, offsetBp, earlierBp: was / BASIS_POINT, laterBp: normalVol / BASIS_POINT };
  });
  const end = Math.min(lastMaturity(earlier.curve), lastMaturity(later.curve));
  return {
    vols,
    zeroRates: MATURITIES.filter((maturity) => maturity <= end).map((maturity) => ({
      maturity,
      earlier: zeroRate(earlier.curve, maturity),
      later: zeroRate(later.curve, maturity),
    })),
    quotesGone: earlier.quotes.length - vols.length,
    quotesNew: later.quotes.length - vols.length,
  };
}
