// What a fit's figures must not be taken without: errors that no sound market gives, and quotes that the RMSE misses.
import { swaptionLabel } from '../../market/swaption.ts';
import type { FittedQuote } from '../problem/problem.ts';
import { errorBp, errorFigures, type Fit, type UnmeasuredQuote } from './fit.ts';
import { likelyCauses, logRatio, median, sharedLines } from './suspects.ts';

/** Of the median market vol. Real euro and dollar cubes stay under 9%, far strikes included. */
const ABSURD_RMSE_SHARE = 0.2;
/** Between a model and a market vol. Those cubes reach 1.8, at one year and 200 bp from the money. */
const ABSURD_RATIO = 2;
/** Of the median market vol. A very low vol may be missed by that ratio, and yet by little. */
const NOTABLE_ERROR_SHARE = 0.2;
const MOST_NAMED = 3;

const FAR_OFF = 'The fit is far from the market';
const AT_NOTHING = 'The model gives next to no time value';

export function fitWarnings(fit: Fit, unmeasured: readonly UnmeasuredQuote[]): string[] {
  return [...absurdErrors(fit), ...pricedAtNothing(fit, unmeasured)];
}

/** A stored warning is text alone, so its opening tells its kind. */
export function isFitWarning(warning: string): boolean {
  return [FAR_OFF, AT_NOTHING].some((opening) => warning.startsWith(opening));
}

const bp = (value: number): string => `${value.toFixed(1)} bp`;

interface Absurdity {
  readonly levelBp: number;
  /** The RMSE itself is absurd. */
  readonly overall: boolean;
  readonly absurd: readonly FittedQuote[];
  readonly suspects: readonly FittedQuote[];
}

function absurdity({ quotes, rmseBp }: Fit): Absurdity {
  const levelBp = median(quotes.map(({ marketVolBp }) => marketVolBp));
  const absurd = quotes.filter(
    (quote) =>
      Math.abs(logRatio(quote)) > Math.log(ABSURD_RATIO) && Math.abs(errorBp(quote)) > NOTABLE_ERROR_SHARE * levelBp,
  );
  const overall = rmseBp > ABSURD_RMSE_SHARE * levelBp;
  const suspects = overall
    ? likelyCauses(quotes)
    : absurd.toSorted((left, right) => Math.abs(logRatio(right)) - Math.abs(logRatio(left)));
  return { levelBp, overall, absurd, suspects };
}

/** Those that the warning of a fit far from the market blames, likeliest first. */
export const suspectQuotes = (fit: Fit): readonly FittedQuote[] => absurdity(fit).suspects;

function absurdErrors(fit: Fit): string[] {
  const { quotes, rmseBp } = fit;
  const { levelBp, overall, absurd, suspects } = absurdity(fit);
  if (!overall && absurd.length === 0) return [];

  const named = (suspects.length > 0 ? suspects : largestErrors(quotes))
    .slice(0, MOST_NAMED)
    .map((quote) => `${swaptionLabel(quote)} (market ${bp(quote.marketVolBp)}, model ${bp(quote.modelVolBp)})`);
  const size = overall
    ? `: its RMSE is ${bp(rmseBp)}, beside a median market vol of ${bp(levelBp)}`
    : ` at ${absurd.length === 1 ? 'one quote' : `${absurd.length} quotes`}, by a factor of more than ${ABSURD_RATIO}`;
  const advice =
    suspects.length > 0
      ? 'Check the source for a mistyped value or a wrong unit there, and correct it or give it a weight of 0. If the quotes are right, the model does not reach them with these parameters.'
      : 'Check the type and unit of the vols, the curve, and any parameters that were given, fixed or bounded.';
  return [`${FAR_OFF}${size}. ${sharedLines(suspects, quotes)}Look first at ${named.join(', ')}. ${advice}`];
}

function largestErrors(quotes: readonly FittedQuote[]): FittedQuote[] {
  return quotes.toSorted((left, right) => Math.abs(errorBp(right)) - Math.abs(errorBp(left)));
}

function pricedAtNothing({ quotes }: Fit, unmeasured: readonly UnmeasuredQuote[]): string[] {
  const lost = unmeasured.filter(({ reason }) => reason === 'noModelVol');
  if (lost.length === 0) return [];
  const { rmseBp } = errorFigures([...quotes, ...lost.map((quote) => ({ ...quote, modelVolBp: 0 }))]);
  const first = swaptionLabel(lost[0]);
  const [which, them] =
    lost.length === 1 ? [`the ${first} quote`, 'it'] : [`${lost.length} quotes, from ${first} on`, 'them'];
  return [
    `${AT_NOTHING} to ${which}, unlike the market. No model vol can be implied, so the RMSE leaves ${them} out and ` +
      `flatters the fit: with a model vol of 0 there, it would be ${rmseBp.toFixed(2)} bp.`,
  ];
}
