// The quotes that a fit leaves out: how many and why, and their errors beside those of the others.
import type { Assessment } from '../calibration/calibrate.ts';
import { LEFT_OUT_REASONS } from '../calibration/problem/wording.ts';
import { errorBp, hasModelVol, type QuoteVols } from '../calibration/result/fit.ts';
import { quoteAccount, type CountedMarket } from '../calibration/result/quote-account.ts';
import { allGrids } from '../market/grids.ts';
import { compareSwaptions, swaptionKey, swaptionLabel } from '../market/swaption.ts';
import { columnsOf, FORMATS, greyed, type Cell, type Table } from './exhibit.ts';
import { gridTable } from './market.ts';

export type Priced = Pick<Assessment, 'quotes' | 'leftOutVols'>;

export interface ShownQuote extends QuoteVols {
  readonly isLeftOut?: boolean;
}

/** The quotes fitted, and those left out that have a model vol. */
export function shownQuotes({ quotes, leftOutVols = [] }: Priced): ShownQuote[] {
  return [...quotes, ...leftOutVols.map((quote) => ({ ...quote, isLeftOut: true }))].sort(compareSwaptions);
}

export const GREY_NOTE = 'Grey figures are of quotes left out. They count neither in the fit nor in its RMSE.';

export function allErrorGrids(result: Priced, note: string = GREY_NOTE): Table[] {
  const error = (quote: ShownQuote): Cell =>
    quote.isLeftOut ? greyed(errorBp(quote), 'signedOne') : hasModelVol(quote) ? errorBp(quote) : undefined;
  return allGrids(shownQuotes(result)).map((grid) => ({
    ...gridTable(grid, 'Model less market (bp)', error, 'signedOne', 'signed'),
    ...(grid.cells.flat().some((quote) => quote?.isLeftOut) && { note }),
  }));
}

const PRICED_NOTE = "Quotes left out are priced where the model can price them, but are no part of the fit's RMSE.";

function smileShare({ quotes, leftOut }: Assessment): string | undefined {
  const outside = leftOut.filter(({ reason, offsetBp }) => reason === 'notStandard' && offsetBp !== 0).length;
  const fitted = quotes.filter(({ offsetBp }) => offsetBp !== 0).length;
  const [out, within] = [outside, fitted].map(FORMATS.whole.text);
  return outside > fitted
    ? `Away from the money, the standard set leaves out ${out} quotes, and ${within} are fitted.`
    : undefined;
}

export function accountTable(market: CountedMarket, result: Assessment): Table {
  const { total, inMarket, fitted, lines } = quoteAccount(market, result);
  const rowsOf = (stage: string): Cell[][] =>
    lines
      .filter((line) => line.stage === stage)
      .map(({ text, count, priced, rmseBp }) => [
        `less: ${text}`,
        count,
        ...(rmseBp === undefined ? [undefined, undefined] : [greyed(priced, 'whole'), greyed(rmseBp, 'two')]),
      ]);
  return {
    title: 'Account of the quotes',
    note:
      [smileShare(result), lines.some(({ priced }) => priced > 0) && PRICED_NOTE].filter(Boolean).join(' ') ||
      undefined,
    columns: columnsOf('Quotes', ['Count', 'whole'], ['Priced', 'whole'], ['RMSE (bp)', 'two']),
    rows: [
      ...(total > inMarket ? [['In the files', total], ...rowsOf('import')] : []),
      ['In the market', inMarket],
      ...rowsOf('calibration'),
      ['Fitted', fitted, fitted, result.rmseBp],
    ],
  };
}

/** Those that somebody chose to leave out, one by one. None where there are none. */
export function chosenOutTables({ leftOut, leftOutVols }: Assessment): Table[] {
  const vols = new Map(leftOutVols?.map((quote) => [swaptionKey(quote), quote]));
  const rows = leftOut
    .filter(({ reason }) => reason === 'noWeight')
    .map((quote): Cell[] => {
      const priced = vols.get(swaptionKey(quote));
      return [
        swaptionLabel(quote),
        priced?.marketVolBp,
        priced && greyed(priced.modelVolBp, 'two'),
        priced && greyed(errorBp(priced), 'signedTwo'),
        quote.note ?? 'none given',
      ];
    });
  const columns = columnsOf(
    'Quote',
    ['Market (bp)', 'two'],
    ['Model (bp)', 'two'],
    ['Error (bp)', 'signedTwo'],
    'Reason',
  );
  return rows.length > 0 ? [{ title: `Quotes ${LEFT_OUT_REASONS.noWeight}`, columns, rows }] : [];
}
