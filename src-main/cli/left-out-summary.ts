// The quotes that a fit leaves out, as text for the terminal.
import type { Assessment } from '../../src-engine/calibration/calibrate.ts';
import type { LeftOutQuote } from '../../src-engine/calibration/problem/quote-selection.ts';
import { LEFT_OUT_REASONS } from '../../src-engine/calibration/problem/wording.ts';
import type { CountedMarket } from '../../src-engine/calibration/result/quote-account.ts';
import { accountTable, allErrorGrids, chosenOutTables } from '../../src-engine/exhibits/left-out.ts';
import { sortedDistinct } from '../../src-engine/market/grids.ts';
import { offsetLabel, swaptionKey, swaptionLabel, termLabel } from '../../src-engine/market/swaption.ts';
import { tableText } from './output.ts';

const MOST_LISTED = 30;

/** The grids of the chosen set. A whole cube outside it would fill many screens. */
export function errorsText({ quotes, leftOut, leftOutVols }: Assessment): string {
  const outside = new Set(leftOut.filter(({ reason }) => reason === 'notStandard').map(swaptionKey));
  const shown = { quotes, leftOutVols: leftOutVols?.filter((quote) => !outside.has(swaptionKey(quote))) };
  return allErrorGrids(shown, 'Figures in brackets are of quotes left out, and are no part of the RMSE.')
    .map(tableText)
    .join('\n\n');
}

export function leftOutText(market: CountedMarket, result: Assessment): string {
  const account = result.leftOut.length > 0 || market.passedOver ? [accountTable(market, result)] : [];
  const listed = chosenOutTables(result).filter(({ rows }) => rows.length <= MOST_LISTED);
  const unlisted = result.leftOut.filter(({ reason }) => reason !== 'noWeight' || listed.length === 0);
  const where = unlisted.length > 0 || listed.length === 0 ? [whereText(unlisted)] : [];
  return [...[...account, ...listed].map(tableText), ...where].join('\n\n');
}

function whereText(leftOut: readonly LeftOutQuote[]): string {
  const lines = Object.entries(LEFT_OUT_REASONS).flatMap(([reason, words]) => {
    const quotes = leftOut.filter((quote) => quote.reason === reason);
    if (quotes.length === 0) return [];
    const list = (of: 'expiry' | 'tenor' | 'offsetBp', label: (value: number) => string): string =>
      sortedDistinct(quotes.map((quote) => quote[of]))
        .map(label)
        .join(', ');
    const which =
      quotes.length <= 6
        ? quotes.map(swaptionLabel)
        : [
            `among expiries ${list('expiry', termLabel)}`,
            `tenors ${list('tenor', termLabel)}`,
            `strikes ${list('offsetBp', offsetLabel)}`,
          ];
    return [
      `  ${quotes.length}: ${words}${reason === 'notStandard' ? ' (--quotes all takes them in)' : ''}`,
      ...which.map((line) => `    ${line}`),
    ];
  });
  return lines.length === 0
    ? 'No quote was left out.'
    : ['Quotes left out (--json lists each one)', ...lines].join('\n');
}
