// Every quote of the files, from those that the import passed over down to those fitted, each counted once.
import { swaptionKey } from '../../market/swaption.ts';
import type { Assessment } from '../calibrate.ts';
import type { LeftOutQuote } from '../problem/quote-selection.ts';
import { LEFT_OUT_REASONS, PASSED_OVER_REASONS } from '../problem/wording.ts';
import { errorFigures } from './fit.ts';

/** Quotes of the files that are not in the market. */
export interface PassedOver {
  readonly reason: keyof typeof PASSED_OVER_REASONS;
  readonly count: number;
}

export interface AccountLine {
  readonly stage: 'import' | 'calibration';
  readonly reason: PassedOver['reason'] | LeftOutQuote['reason'];
  /** The reason that was written down with a weight of 0. */
  readonly note?: string;
  readonly text: string;
  readonly count: number;
  /** How many of them have a model vol, and the RMSE over those. */
  readonly priced: number;
  readonly rmseBp?: number;
}

/** `total` is `fitted` and the counts of all lines together. */
export interface QuoteAccount {
  readonly total: number;
  readonly inMarket: number;
  readonly fitted: number;
  readonly lines: readonly AccountLine[];
}

export interface CountedMarket {
  readonly quotes: readonly unknown[];
  readonly passedOver?: readonly PassedOver[];
}

export function reasonText({ reason, note }: Pick<LeftOutQuote, 'reason' | 'note'>): string {
  return note ? `${LEFT_OUT_REASONS[reason]}: ${note}` : LEFT_OUT_REASONS[reason];
}

export function quoteAccount(
  { quotes, passedOver = [] }: CountedMarket,
  result: Pick<Assessment, 'quotes' | 'leftOut' | 'leftOutVols'>,
): QuoteAccount {
  const vols = new Map(result.leftOutVols?.map((quote) => [swaptionKey(quote), quote]));
  const order = Object.keys(LEFT_OUT_REASONS);
  const groups = Map.groupBy(
    result.leftOut.toSorted((left, right) => order.indexOf(left.reason) - order.indexOf(right.reason)),
    reasonText,
  );
  const ofCalibration = [...groups].map(([text, group]): AccountLine => {
    const [{ reason, note }] = group;
    const priced = group.flatMap((quote) => vols.get(swaptionKey(quote)) ?? []);
    const rmseBp = priced.length > 0 ? errorFigures(priced).rmseBp : undefined;
    return { stage: 'calibration', reason, note, text, count: group.length, priced: priced.length, rmseBp };
  });
  const ofImport = passedOver.map(({ reason, count }): AccountLine => ({
    stage: 'import',
    reason,
    text: PASSED_OVER_REASONS[reason],
    count,
    priced: 0,
  }));
  return {
    total: passedOver.reduce((sum, { count }) => sum + count, quotes.length),
    inMarket: quotes.length,
    fitted: result.quotes.length,
    lines: [...ofImport, ...ofCalibration],
  };
}
