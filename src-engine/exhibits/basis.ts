// A market's curve basis and its mismatches, also of markets that were stored before either was recorded.
import { basisLabel, basisText, type CurveBasis, type Direction, type Extrapolation } from '../market/basis.ts';
import type { SourcedMarket } from './dossier.ts';

const found = (texts: readonly string[], pattern: RegExp): string[] =>
  texts
    .map((text) => pattern.exec(text))
    .find(Boolean)
    ?.slice(1) ?? [];

function storedExtrapolation({ hints, warnings }: SourcedMarket): Extrapolation {
  const [from, how] = found(warnings, /^The curve was extended from (\d+) to \d+ years, (.*)/);
  if (!from) return { method: 'none' };
  const alpha = /with alpha (\d+\.\d+)/.exec(how)?.[1];
  return alpha
    ? { method: 'smith-wilson', from: Number(from), ufr: Number(hints.ufr), alpha: Number(alpha) }
    : { method: 'flat-forward', from: Number(from) };
}

export function basisOf(market: SourcedMarket): CurveBasis {
  if (market.basis) return market.basis;
  const table = market.understood?.at(-1);
  const country = table?.layout === 'EIOPA workbook' && table.content.split(' spot rates')[0];
  const file = market.sources[market.sources.length - 1].name;
  return {
    source: country ? `EIOPA's workbook, ${country}` : `${table?.content.split(',')[0] ?? 'a curve'} in ${file}`,
    date: table?.date,
    currency: found(market.warnings, /the curve is in ([A-Z]{3}), and/)[0] ?? market.currency,
    // No release before the basis knew other rules.
    regime: '2016',
    va: !!market.hints.va || /\bwith VA\b/.test(table?.content ?? ''),
    shock: (market.hints.shock ?? /shocked (up|down)/.exec(table?.content ?? '')?.[1]) as Direction | undefined,
    extrapolation: storedExtrapolation(market),
  };
}

export function dateAndCurrencyMismatches(
  valuationDate: string | undefined,
  quotes: { readonly date?: string; readonly currency?: string },
  curve: { readonly date?: string; readonly currency?: string },
): string[] {
  const dates = [
    ['the curve is of', curve.date],
    ['the quotes of', quotes.date],
    ['the valuation date is', valuationDate === quotes.date ? undefined : valuationDate],
  ].filter(([, date]) => date);
  const parts = dates.map(
    ([what, date], index) => `${index === 0 ? what?.replace('quotes of', 'quotes are of') : what} ${date}`,
  );
  return [
    ...(new Set(dates.map(([, date]) => date)).size > 1 ? [`The dates differ: ${parts.join(', and ')}.`] : []),
    ...(curve.currency && quotes.currency && curve.currency !== quotes.currency
      ? [`The currencies differ: the curve is in ${curve.currency}, and the quotes in ${quotes.currency}.`]
      : []),
  ];
}

/** They follow the market wherever it is used. */
export function mismatchesOf(market: SourcedMarket): string[] {
  const date = market.basis ? market.quotesDate : market.date;
  return dateAndCurrencyMismatches(market.date, { date, currency: market.currency }, basisOf(market));
}

/** What must be seen wherever a result is used: the mismatches, and an approximation with its size. */
export function cautionsOf(market: SourcedMarket): string[] {
  const { approximation } = basisOf(market);
  return [...mismatchesOf(market), ...(approximation ? [approximation] : [])];
}

/** Release 0.1.0 put a mismatch in other words. */
const EARLIER_MISMATCH = /the curve is (of \d{4}-\d\d-\d\d|in [A-Z]{3}), and/;

/** The cautions, then the other warnings of the import, each once. */
export function marketWarnings(market: SourcedMarket): string[] {
  const others = market.warnings.filter((warning) => market.basis || !EARLIER_MISMATCH.test(warning));
  return [...new Set([...cautionsOf(market), ...others])];
}

export const labelOf = (market: SourcedMarket): string => basisLabel(basisOf(market));

/** A default name has the label of its basis already. One that the user gave, or an earlier release, does not. */
export const labelled = (name: string, label: string): string => (name.includes(label) ? name : `${name}, ${label}`);

export const withoutLabel = (name: string, label: string): string => name.replace(`, ${label}`, '');

/** As JSON has it. */
export const withText = (basis: CurveBasis): CurveBasis & { readonly text: string } => ({
  ...basis,
  text: basisText(basis),
});
