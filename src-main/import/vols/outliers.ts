import { swaptionLabel } from '../../../src-engine/market/swaption.ts';
import type { ImportedQuote } from '../../records/market.ts';

/** A vol this many times above or below all its neighbours is more likely a slip than a market. */
const FAR = 1.5;
const MOST_LISTED = 5;

/** `quotes` are sorted. Neighbours are the next quotes along expiry, along tenor and along strike. */
export function outlierWarnings(quotes: readonly ImportedQuote[]): string[] {
  const neighbours = new Map(quotes.map((quote) => [quote, [] as number[]]));
  const lines: ((quote: ImportedQuote) => string)[] = [
    ({ tenor, offsetBp }) => `${tenor}/${offsetBp}`,
    ({ expiry, offsetBp }) => `${expiry}/${offsetBp}`,
    ({ expiry, tenor }) => `${expiry}/${tenor}`,
  ];
  for (const line of lines.flatMap((name) => [...Map.groupBy(quotes, name).values()])) {
    line.slice(1).forEach((quote, index) => {
      neighbours.get(quote)?.push(line[index].vol);
      neighbours.get(line[index])?.push(quote.vol);
    });
  }
  const far = [...neighbours].filter(
    ([{ vol }, near]) => near.length >= 2 && (vol > FAR * Math.max(...near) || vol * FAR < Math.min(...near)),
  );
  const warnings = far.slice(0, MOST_LISTED).map(([quote, near]) => {
    const ratio = quote.vol / (near.reduce((sum, vol) => sum + vol) / near.length);
    return `${quote.source}: the ${swaptionLabel(quote)} vol is ${ratio.toPrecision(2)} times the mean of its neighbours. Check it.`;
  });
  return far.length > MOST_LISTED
    ? [...warnings, `${far.length - MOST_LISTED} more vols lie far from their neighbours.`]
    : warnings;
}
