import { errorBp, hasModelVol, type Fit } from '../calibration/result/fit.ts';
import { swaptionLabel } from '../market/swaption.ts';
import { columnsOf, type Table } from './exhibit.ts';

/** The quotes beyond Huber's threshold, the worst first. With either measure of error, that is an error over `robustBp`. */
export function discountedQuotes(quotes: Fit['quotes'], robustBp: number): Fit['quotes'] {
  return quotes
    .filter((quote) => hasModelVol(quote) && Math.abs(errorBp(quote)) > robustBp)
    .sort((left, right) => Math.abs(errorBp(right)) - Math.abs(errorBp(left)));
}

export function discountedTable({ quotes }: Pick<Fit, 'quotes'>, robustBp: number): Table {
  const discounted = discountedQuotes(quotes, robustBp);
  return {
    title: 'Quotes that robust errors discount',
    note:
      discounted.length === 0
        ? `None: no error is over ${robustBp} bp.`
        : `Errors over ${robustBp} bp: ${discounted.length} of ${quotes.length} quotes. In the fit they count by their size, not by their square. The RMSE counts them in full.`,
    columns: columnsOf('Quote', ['Market (bp)', 'two'], ['Model (bp)', 'two'], ['Error (bp)', 'signedTwo']),
    rows: discounted.map((quote) => [swaptionLabel(quote), quote.marketVolBp, quote.modelVolBp, errorBp(quote)]),
  };
}
