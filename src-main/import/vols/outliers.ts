// Vols that are more likely slips than a market: single quotes, neighbouring ones, or a whole expiry, tenor or strike.
import { offsetLabel, swaptionLabel, termLabel } from '../../../src-engine/market/swaption.ts';
import type { ImportedQuote } from '../../records/market.ts';
import { median } from '../labels/words.ts';

type Axis = 'expiry' | 'tenor' | 'offsetBp';
const AXES: readonly Axis[] = ['expiry', 'tenor', 'offsetBp'];

/** How many times above or below its neighbours a vol may lie. At the edge of a grid, a market can be steep. */
const FAR = 1.5;
const FAR_AT_EDGE = 3;
/** The median of so many is right although two are wrong. */
const WINDOW = 5;
const MOST_LISTED = 5;

const isFar = (ratio: number, limit: number): boolean => ratio > limit || ratio * limit < 1;
const times = (ratio: number): number => Number(ratio.toPrecision(2));

/** `quotes` are sorted, and of one type. */
export function outlierWarnings(quotes: readonly ImportedQuote[]): string[] {
  const warnings: string[] = [];
  let rest = quotes;
  for (const axis of AXES) {
    for (const { slice, ratio } of farSlices(rest, axis)) {
      const at = slice[0][axis];
      const name =
        axis === 'offsetBp'
          ? `${offsetLabel(at)} strike`
          : `${termLabel(at)} ${axis === 'expiry' ? 'row (expiry)' : 'column (tenor)'}`;
      warnings.push(
        `${slice[0].source}: the vols of the ${name} are ${times(ratio)} times those beside them. Check them.`,
      );
      rest = rest.filter((quote) => quote[axis] !== at);
    }
  }
  for (const { quote, ratio } of farQuotes(rest))
    warnings.push(
      `${quote.source}: the ${swaptionLabel(quote)} vol is ${times(ratio)} times its neighbours. Check it.`,
    );
  return warnings.length > MOST_LISTED
    ? [...warnings.slice(0, MOST_LISTED), `${warnings.length - MOST_LISTED} more vols lie far from their neighbours.`]
    : warnings;
}

/** The quotes that differ along this axis alone. */
function linesAlong(quotes: readonly ImportedQuote[], axis: Axis): ImportedQuote[][] {
  return [...Map.groupBy(quotes, (quote) => AXES.map((other) => (other === axis ? '' : quote[other])).join()).values()];
}

/** Each quote's ratio to the median around it on its line. On a steady slope that is 1, except near the ends. */
function ratiosOn(
  line: readonly ImportedQuote[],
): { quote: ImportedQuote; around: number[]; ratio: number; far: boolean }[] {
  return line.map((quote, index) => {
    const from = Math.max(Math.min(index - 2, line.length - WINDOW), 0);
    const around = line.slice(from, from + WINDOW).flatMap((other) => (other === quote ? [] : [other.vol]));
    const ratio = quote.vol / median([...around, quote.vol]);
    const sides = [line[index - 1], line[index + 1]].map((other) => quote.vol / other?.vol);
    const isPeak = sides.every((side) => side > FAR) || sides.every((side) => side * FAR < 1);
    const inside = index >= 2 && index < line.length - 2;
    return { quote, around, ratio, far: isFar(ratio, inside || isPeak ? FAR : FAR_AT_EDGE) };
  });
}

/** The expiries, tenors or strikes where most quotes lie far from those beside them. */
function farSlices(quotes: readonly ImportedQuote[], axis: Axis): { slice: ImportedQuote[]; ratio: number }[] {
  const ratios = linesAlong(quotes, axis).flatMap((line) => (line.length > 2 ? ratiosOn(line) : []));
  return [...Map.groupBy(ratios, ({ quote }) => quote[axis]).values()].flatMap((all) => {
    const far = all.filter((point) => point.far);
    return far.length > Math.max(1, 0.7 * all.length)
      ? [{ slice: far.map(({ quote }) => quote), ratio: median(far.map(({ ratio }) => ratio)) }]
      : [];
  });
}

function farQuotes(quotes: readonly ImportedQuote[]): { quote: ImportedQuote; ratio: number }[] {
  const points = AXES.flatMap((axis) =>
    linesAlong(quotes, axis).flatMap((line) =>
      ratiosOn(line).map((point, index) => ({
        ...point,
        next: [line[index - 1], line[index + 1]].flatMap((other) => other?.vol ?? []),
      })),
    ),
  );
  return [...Map.groupBy(points, ({ quote }) => quote)].flatMap(([quote, views]) => {
    const [next, around] = [views.flatMap((view) => view.next), views.flatMap((view) => view.around)];
    const ratio = quote.vol / median(around);
    const alone = quote.vol > FAR * Math.max(...next) || quote.vol * FAR < Math.min(...next);
    const farWays = views.filter(({ far }) => far).length;
    const withOthers = around.length > 2 && (farWays > 1 || (farWays > 0 && isFar(ratio, FAR_AT_EDGE)));
    return next.length >= 2 && (alone || withOthers) ? [{ quote, ratio }] : [];
  });
}
