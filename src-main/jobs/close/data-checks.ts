// What looks wrong in this quarter's data, beside last quarter's.
import { basisOf, labelOf } from '../../../src-engine/exhibits/basis.ts';
import { lastMaturity, zeroRate } from '../../../src-engine/market/curve.ts';
import { isSameCurve } from '../../../src-engine/market/stress.ts';
import { BASIS_POINT, swaptionKey, swaptionLabel } from '../../../src-engine/market/swaption.ts';
import { counted, some } from '../../import/labels/words.ts';
import type { Close } from '../../records/close.ts';
import type { ImportedMarket } from '../../records/market.ts';
import type { Recipe } from '../../records/recipe.ts';

/** Of last quarter's vol. */
const FAR_VOL_SHARE = 0.3;
const FAR_RATE_BP = 150;
const MOST_NAMED = 3;

function quoteWarnings(earlier: ImportedMarket, later: ImportedMarket): string[] {
  const now = new Map(later.quotes.map((quote) => [swaptionKey(quote), quote]));
  const gone = earlier.quotes.filter((quote) => !now.has(swaptionKey(quote)));
  const pairs = earlier.quotes.flatMap((before) => {
    const after = now.get(swaptionKey(before));
    return after ? [{ before, after, move: Math.abs(after.normalVol / before.normalVol - 1) }] : [];
  });
  // As quoted: a stale Black vol gives another normal vol on a new curve.
  const stale = pairs.filter(({ before, after }) => before.vol === after.vol);
  const far = pairs.filter(({ move }) => move > FAR_VOL_SHARE).sort((left, right) => right.move - left.move);
  const bp = ({ normalVol }: { normalVol: number }): string => (normalVol / BASIS_POINT).toFixed(1);
  const listed = (what: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${counted(names.length, 'quote')} ${what}: ${some(names, MOST_NAMED)}.`] : [];
  return [
    ...listed('of last quarter gone', gone.map(swaptionLabel)),
    ...(stale.length > 0 && stale.length === pairs.length
      ? ["Every quote is the same as last quarter's, so the vols look stale. Check that the file is this quarter's."]
      : listed(
          'unchanged since last quarter, and perhaps stale',
          stale.map(({ after }) => swaptionLabel(after)),
        )),
    ...listed(
      `moved by more than ${100 * FAR_VOL_SHARE}%`,
      far.map(({ before, after }) => `${swaptionLabel(after)} from ${bp(before)} to ${bp(after)} bp`),
    ),
  ];
}

function curveWarnings({ curve: before }: ImportedMarket, { curve: after }: ImportedMarket): string[] {
  if (isSameCurve(before, after))
    return ["The curve is the same as last quarter's, so it looks stale. Check that the file is this quarter's."];
  const moves = Array.from(
    { length: Math.min(lastMaturity(before), lastMaturity(after)) },
    (_, index) => Math.abs(zeroRate(after, index + 1) - zeroRate(before, index + 1)) / BASIS_POINT,
  );
  const most = Math.max(...moves);
  return most > FAR_RATE_BP
    ? [`The ${moves.indexOf(most) + 1}Y rate has moved by ${most.toFixed(0)} bp since last quarter.`]
    : [];
}

function notLater(what: string, before: string | undefined, after: string | undefined): string[] {
  return before && after && after <= before
    ? [`The date of ${what}, ${after}, is not later than last quarter's, ${before}.`]
    : [];
}

export function marketChecks(earlier: ImportedMarket, later: ImportedMarket): string[] {
  const [before, after] = [earlier, later].map(labelOf);
  return [
    ...notLater('the quotes', earlier.quotesDate, later.quotesDate),
    ...notLater('the curve', basisOf(earlier).date, basisOf(later).date),
    ...(before === after ? [] : [`The curve's basis has changed, from "${before}" to "${after}".`]),
    ...curveWarnings(earlier, later),
    ...quoteWarnings(earlier, later),
  ];
}

export function closeChecks(previous: Close, recipe: Recipe): string[] {
  const gone = previous.economies.filter(({ currency }) => !recipe.economies.some((own) => own.currency === currency));
  return [
    ...notLater('this close', previous.recipe.date, recipe.date),
    ...gone.map(({ currency }) => `${currency} was in "${previous.recipe.name}", and is missing from this close.`),
  ];
}
