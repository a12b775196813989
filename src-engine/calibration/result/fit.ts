// How well a set of parameters fits, quote by quote.
import { InputError } from '../../input-error.ts';
import { bachelierTimeValue, impliedNormalVol } from '../../market/bachelier.ts';
import { BASIS_POINT, swaptionLabel, type Swaption } from '../../market/swaption.ts';
import { GRADIENT_PARAMETERS, type Parameters } from '../../model/parameters.ts';
import { objectiveOf } from '../../optimize/problem.ts';
import { marketValue, pricerFor, residualsOf } from '../problem/objective.ts';
import type { FittedQuote, Target } from '../problem/problem.ts';
import { NO_EDGEWORTH_PRICE } from '../problem/wording.ts';

export interface Fit {
  readonly objective: number;
  /** Unweighted, of model less market normal vol. */
  readonly rmseBp: number;
  /** The error of largest size, with its sign. */
  readonly worstErrorBp: number;
  /** Those that the two figures above are taken over. */
  readonly quotes: readonly FittedQuote[];
}

/** A quote that was priced, but has no error in vol. */
export interface UnmeasuredQuote extends Omit<FittedQuote, 'modelVolBp'> {
  readonly reason: 'noTimeValue' | 'noModelVol';
}

type Vols = Pick<FittedQuote, 'modelVolBp' | 'marketVolBp'>;
export type QuoteVols = Swaption & Vols;

/** On a unit annuity. The pricer's rounding is about 1e-15, and implies a vol of its own that may look quite usual. */
export const SMALLEST_MODEL_TIME_VALUE = 1e-12;

/** True of every quote of a fit, but for runs that version 0.1.0 stored. */
export function hasModelVol({ expiry, offsetBp, modelVolBp }: QuoteVols): boolean {
  const deviation = modelVolBp * BASIS_POINT * Math.sqrt(expiry);
  return bachelierTimeValue(offsetBp * BASIS_POINT, deviation) >= SMALLEST_MODEL_TIME_VALUE;
}

export function isMeasured(quote: FittedQuote): boolean {
  return quote.weight > 0 && hasModelVol(quote);
}

export function errorBp({ modelVolBp, marketVolBp }: Vols): number {
  return modelVolBp - marketVolBp;
}

export function worstQuote<Quote extends Vols>(quotes: readonly Quote[]): Quote {
  return quotes.reduce((worst, quote) => (Math.abs(errorBp(quote)) > Math.abs(errorBp(worst)) ? quote : worst));
}

export function errorFigures(quotes: readonly Vols[]): Pick<Fit, 'rmseBp' | 'worstErrorBp'> {
  return {
    rmseBp: Math.sqrt(quotes.reduce((sum, quote) => sum + errorBp(quote) ** 2, 0) / quotes.length),
    worstErrorBp: errorBp(worstQuote(quotes)),
  };
}

export function measureFit(
  target: Target,
  parameters: Parameters,
  withGradient: boolean = false,
): Fit & { readonly unmeasured: readonly UnmeasuredQuote[] } {
  const { objective, quotes: priced } = priceQuotes(target, parameters, withGradient);
  const quotes = priced.filter(isMeasured);
  if (quotes.length === 0)
    throw new InputError(
      'These parameters give no quote a time value, so there is no model vol. Check their size and unit.',
    );
  const unmeasured = priced
    .filter((quote) => !isMeasured(quote))
    .map(({ expiry, tenor, offsetBp, marketVolBp, marketPrice, modelPrice, weight, gradient }): UnmeasuredQuote => ({
      expiry,
      tenor,
      offsetBp,
      reason: weight > 0 ? 'noModelVol' : 'noTimeValue',
      marketVolBp,
      marketPrice,
      modelPrice,
      weight,
      ...(gradient && { gradient }),
    }));
  return { objective, ...errorFigures(quotes), quotes, unmeasured };
}

/** Every quote of the target, also where its model vol is 0 or mere rounding. */
export function priceQuotes(
  target: Target,
  parameters: Parameters,
  withGradient: boolean = false,
): Pick<Fit, 'objective' | 'quotes'> {
  const pricer = pricerFor(target);
  const differentiated = withGradient ? pricer.priceWithGradients(parameters) : undefined;
  const priced = differentiated ?? pricer.price(parameters);
  const quotes = target.quotes.map((quote, index): FittedQuote => {
    const { expiry, tenor, offsetBp, normalVol, weight } = quote;
    const { annuity, price } = marketValue(target.curve, quote);
    const modelVol = impliedNormalVol(priced.timeValues[index] / annuity, offsetBp * BASIS_POINT, expiry);
    if (!Number.isFinite(modelVol)) {
      const why =
        target.pricer === 'edgeworth'
          ? `no Edgeworth price: ${NO_EDGEWORTH_PRICE}`
          : 'no finite price. Check their size and unit';
      throw new InputError(`These parameters give the ${swaptionLabel(quote)} quote ${why}.`);
    }
    const fitted = {
      expiry,
      tenor,
      offsetBp,
      // Fifteen digits undo the rounding of the trip from bp to a decimal and back.
      marketVolBp: Number((normalVol / BASIS_POINT).toPrecision(15)),
      modelVolBp: modelVol / BASIS_POINT,
      marketPrice: price,
      modelPrice: priced.prices[index],
      weight,
    };
    if (!differentiated) return fitted;
    const entries = GRADIENT_PARAMETERS.map((name, column) => [
      name,
      differentiated.gradients[index * GRADIENT_PARAMETERS.length + column],
    ]);
    return { ...fitted, gradient: Object.fromEntries(entries) as FittedQuote['gradient'] };
  });
  return {
    objective: objectiveOf(residualsOf(target).of(parameters, priced)),
    quotes,
  };
}
