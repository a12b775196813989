// Which quotes are to blame for a bad fit, and the rows or columns that they share.
import { offsetLabel, swaptionKey, termLabel, type Swaption } from '../../market/swaption.ts';
import type { FittedQuote } from '../problem/problem.ts';

/** A steep surface can double within two steps, but it does not treble. */
const ODD_AMONG_NEIGHBOURS = Math.log(3);
const ODD_AMONG_RATIOS = Math.log(2);
/** The median of five vols is sound with two wrong ones among them. */
const NEIGHBOURHOOD = 5;

const AXES: readonly (readonly [keyof Swaption, (value: number) => string])[] = [
  ['expiry', (expiry) => `the ${termLabel(expiry)} expiry row`],
  ['tenor', (tenor) => `the ${termLabel(tenor)} tenor column`],
  ['offsetBp', (offsetBp) => `the ${offsetLabel(offsetBp)} strike column`],
];

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const logRatio = ({ modelVolBp, marketVolBp }: FittedQuote): number => Math.log(modelVolBp / marketVolBp);

/**
 * Likeliest first. Vols that are far too low drag the whole model down, and the largest errors then fall on sound quotes.
 * So the market is first held against itself, and only then against the model, whose usual miss is allowed for.
 */
export function likelyCauses(quotes: readonly FittedQuote[]): FittedQuote[] {
  const gaps = neighbourGaps(quotes);
  const odd = standingOut(quotes, (quote) => gaps.get(quote) ?? 0, ODD_AMONG_NEIGHBOURS);
  if (odd.length > 0) return odd;
  const usual = median(quotes.map(logRatio));
  return standingOut(quotes, (quote) => Math.abs(logRatio(quote) - usual), ODD_AMONG_RATIOS);
}

function standingOut(
  quotes: readonly FittedQuote[],
  oddness: (quote: FittedQuote) => number,
  least: number,
): FittedQuote[] {
  const ranked = quotes.toSorted((left, right) => oddness(right) - oddness(left));
  return ranked.filter((quote) => oddness(quote) > Math.max(least, oddness(ranked[0]) / 2));
}

/** How far, in logarithms, each market vol lies from the median of those around it, along the axis where that is most. */
function neighbourGaps(quotes: readonly FittedQuote[]): Map<FittedQuote, number> {
  const gaps = new Map<FittedQuote, number>();
  for (const [axis] of AXES) {
    const lineKey = (quote: Swaption): string => swaptionKey({ ...quote, [axis]: 0 });
    const lines = new Map<string, FittedQuote[]>(quotes.map((quote) => [lineKey(quote), []]));
    for (const quote of quotes.toSorted((left, right) => left[axis] - right[axis]))
      lines.get(lineKey(quote))?.push(quote);
    for (const line of [...lines.values()].filter(({ length }) => length > 2))
      line.forEach((quote, index) => {
        const first = Math.max(0, Math.min(index - (NEIGHBOURHOOD >> 1), line.length - NEIGHBOURHOOD));
        const around = median(line.slice(first, first + NEIGHBOURHOOD).map(({ marketVolBp }) => marketVolBp));
        gaps.set(quote, Math.max(gaps.get(quote) ?? 0, Math.abs(Math.log(quote.marketVolBp / around))));
      });
  }
  return gaps;
}

/** A sentence on the one or two rows or columns that hold nearly all suspects, if they hold few of the other quotes. */
export function sharedLines(suspects: readonly Swaption[], quotes: readonly Swaption[]): string {
  const best = AXES.flatMap(([axis, label]) => {
    const within = (among: readonly Swaption[], lines: readonly number[]): number =>
      among.filter((quote) => lines.includes(quote[axis])).length;
    const lines = [...new Set(suspects.map((quote) => quote[axis]))]
      .filter((line) => within(suspects, [line]) >= Math.max(2, suspects.length / 4))
      .sort((left, right) => left - right);
    const [held, size] = [within(suspects, lines), within(quotes, lines)];
    const telling =
      lines.length > 0 && lines.length <= 2 && held >= 0.75 * suspects.length && size <= quotes.length / 2;
    return telling ? [{ names: lines.map(label), held, density: held / size }] : [];
  })
    .sort((left, right) => right.density - left.density)
    .at(0);
  if (!best) return '';
  const howMany = best.held === suspects.length ? 'all' : `${best.held} of them`;
  return `${suspects.length} quotes stand out, ${howMany} in ${best.names.join(' and ')}. `;
}
