// What the model makes of the quotes that it was not fitted to. No search waits for this, and no RMSE counts it.
import { impliedNormalVol } from '../../market/bachelier.ts';
import { forwardSwap, lastMaturity } from '../../market/curve.ts';
import type { Market } from '../../market/market.ts';
import { BASIS_POINT, compareSwaptions, swaptionKey, type Swaption } from '../../market/swaption.ts';
import { unitLoadings } from '../../model/loadings.ts';
import type { Parameters } from '../../model/parameters.ts';
import { lowestRate } from '../problem/lowest-rate.ts';
import { pricerFor } from '../problem/objective.ts';
import { isInSet } from '../problem/quote-selection.ts';
import type { Settings } from '../problem/settings.ts';
import { hasModelVol, type QuoteVols } from './fit.ts';

interface Scored {
  readonly parameters: Parameters;
  readonly leftOut: readonly Swaption[];
}

/** Of those that the model can price: whole years, within the curve, above minus the shift, and with a time value. */
export function leftOutVols(market: Market, settings: Settings, { parameters, leftOut }: Scored): QuoteVols[] {
  const { curve } = market;
  const keys = new Set(leftOut.map(swaptionKey));
  const quotes = market.quotes
    .filter(
      (quote) =>
        keys.has(swaptionKey(quote)) &&
        isInSet(quote, 'all') &&
        quote.expiry + quote.tenor <= lastMaturity(curve) &&
        lowestRate(curve, [quote]).rate + parameters.shift > 0,
    )
    .sort(compareSwaptions)
    .map((quote) => ({ ...quote, weight: 0 }));
  if (quotes.length === 0) return [];
  const { pricer, errorMeasure } = settings;
  const target = { curve, quotes, loadings: unitLoadings(settings.loadings), pricer, errorMeasure, penalties: [] };
  const { timeValues } = pricerFor(target).price(parameters);
  return quotes
    .map(({ expiry, tenor, offsetBp, normalVol }, index) => {
      const timeValue = timeValues[index] / forwardSwap(curve, expiry, tenor).annuity;
      return {
        expiry,
        tenor,
        offsetBp,
        marketVolBp: Number((normalVol / BASIS_POINT).toPrecision(15)),
        modelVolBp: impliedNormalVol(timeValue, offsetBp * BASIS_POINT, expiry) / BASIS_POINT,
      };
    })
    .filter((quote) => Number.isFinite(quote.modelVolBp) && hasModelVol(quote));
}

export function withLeftOutVols<Result extends Scored>(
  market: Market,
  settings: Settings,
  result: Result,
): Result & { readonly leftOutVols: readonly QuoteVols[] } {
  return { ...result, leftOutVols: leftOutVols(market, settings, result) };
}
