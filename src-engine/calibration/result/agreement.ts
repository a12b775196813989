// Whether a stored fit is what today's pricer gives at the same parameters. Releases differ in their last digits.
import { bachelierTimeValue } from '../../market/bachelier.ts';
import { forwardSwap, type Curve } from '../../market/curve.ts';
import { BASIS_POINT, swaptionKey } from '../../market/swaption.ts';
import type { FittedQuote, Target } from '../problem/problem.ts';
import { errorBp, errorFigures, SMALLEST_MODEL_TIME_VALUE, type Fit, type QuoteVols } from './fit.ts';

/** Ten times what the pricers of two releases may differ by, and a tenth of the last digit that a screen shows. */
export const VOL_TOLERANCE_BP = 0.001;

/** On a unit annuity. */
const timeValueOf = ({ expiry, offsetBp, modelVolBp }: QuoteVols, moreBp: number = 0): number =>
  bachelierTimeValue(offsetBp * BASIS_POINT, (modelVolBp + moreBp) * BASIS_POINT * Math.sqrt(expiry));

/** Very far from the money, the pricer's rounding alone moves a vol by more than the tolerance. */
export function isSameModelVol(one: QuoteVols, other: QuoteVols): boolean {
  return (
    Math.abs(one.modelVolBp - other.modelVolBp) <= VOL_TOLERANCE_BP ||
    Math.abs(timeValueOf(one) - timeValueOf(other)) <= SMALLEST_MODEL_TIME_VALUE
  );
}

/** For figures that owe nothing to the pricer. */
const isRounded = (left: number, right: number): boolean => Math.abs(left - right) <= 1e-6 * Math.abs(right) + 1e-9;

/**
 * The objective is half the squared length of the residuals, which moves by no more than the length of their changes.
 * This is that length, when every model vol moves by the tolerance.
 */
function residualRoom(curve: Curve, measure: Target['errorMeasure'], quotes: readonly FittedQuote[]): number {
  if (measure === 'vol-bp') return VOL_TOLERANCE_BP;
  let [squares, weights] = [0, 0];
  for (const quote of quotes.filter(({ weight }) => weight > 0)) {
    const { annuity } = forwardSwap(curve, quote.expiry, quote.tenor);
    const move = annuity * (timeValueOf(quote, VOL_TOLERANCE_BP) - timeValueOf(quote));
    squares += quote.weight * (move / quote.marketPrice) ** 2;
    weights += quote.weight;
  }
  return Math.sqrt(squares / weights);
}

/** A quote at the very edge of having a model vol may have one in only one of the lists. */
function haveSameQuotes(stated: readonly FittedQuote[], again: readonly FittedQuote[]): boolean {
  const isOnEdge = (quote: QuoteVols): boolean => Math.abs(timeValueOf(quote) / SMALLEST_MODEL_TIME_VALUE - 1.5) <= 0.5;
  const shared = (own: readonly FittedQuote[], other: readonly FittedQuote[]): FittedQuote[] => {
    const keys = new Set(other.map(swaptionKey));
    return own.filter((quote) => keys.has(swaptionKey(quote)) || !isOnEdge(quote));
  };
  const [ours, theirs] = [shared(again, stated), shared(stated, again)];
  return (
    ours.length === theirs.length &&
    ours.every(
      (quote, index) =>
        swaptionKey(quote) === swaptionKey(theirs[index]) &&
        isSameModelVol(quote, theirs[index]) &&
        isRounded(quote.marketVolBp, theirs[index].marketVolBp),
    )
  );
}

/** The stated errors must follow from the stated vols, which no change of the pricer affects. */
export function fitAgrees(
  stated: Fit,
  again: Pick<Fit, 'objective' | 'quotes'>,
  { curve, errorMeasure }: Pick<Target, 'curve' | 'errorMeasure'>,
): boolean {
  const { rmseBp, worstErrorBp } = errorFigures(stated.quotes);
  const room = residualRoom(curve, errorMeasure, again.quotes);
  return (
    (isRounded(again.objective, stated.objective) ||
      Math.abs(Math.sqrt(2 * again.objective) - Math.sqrt(2 * stated.objective)) <= room) &&
    isRounded(rmseBp, stated.rmseBp) &&
    isRounded(worstErrorBp, stated.worstErrorBp) &&
    haveSameQuotes(stated.quotes, again.quotes)
  );
}

type Errors = Pick<Fit, 'rmseBp' | 'worstErrorBp'>;

/** The errors of `quotes`, but each as it is stated where they bear it out. Two worst quotes may tie, with either sign. */
export function errorsNear(stated: Errors, quotes: readonly QuoteVols[]): Errors {
  const isNear = (left: number, right: number): boolean => Math.abs(left - right) <= VOL_TOLERANCE_BP;
  const { rmseBp, worstErrorBp } = errorFigures(quotes);
  const worstHolds =
    isNear(Math.abs(stated.worstErrorBp), Math.abs(worstErrorBp)) &&
    quotes.some((quote) => isNear(errorBp(quote), stated.worstErrorBp));
  return {
    rmseBp: isNear(stated.rmseBp, rmseBp) ? stated.rmseBp : rmseBp,
    worstErrorBp: worstHolds ? stated.worstErrorBp : worstErrorBp,
  };
}

/** `quotes`, with the stated model vols where they bear them out. What follows from those can then be compared closely. */
export function withStatedVols<Quote extends QuoteVols>(
  quotes: readonly Quote[],
  stated: readonly QuoteVols[],
): Quote[] {
  const byKey = new Map(stated.map((quote) => [swaptionKey(quote), quote]));
  return quotes.map((quote) => {
    const other = byKey.get(swaptionKey(quote));
    return other && isSameModelVol(quote, other) ? { ...quote, modelVolBp: other.modelVolBp } : quote;
  });
}
