// Which of a market's quotes take part, and why the others do not.
import { InputError } from '../../input-error.ts';
import { lastMaturity } from '../../market/curve.ts';
import type { Market } from '../../market/market.ts';
import { compareSwaptions, isStandard, swaptionKey, swaptionLabel, type Swaption } from '../../market/swaption.ts';
import { lostSmile } from './lost-smile.ts';
import { marketValue } from './objective.ts';
import type { FittedQuote, WeightedQuote } from './problem.ts';
import type { Settings } from './settings.ts';
import { leftOutByKey } from './weights.ts';
import { LEFT_OUT_REASONS } from './wording.ts';

/** One that is left out for want of time value was priced all the same, and has its prices. */
export interface LeftOutQuote extends Swaption, Partial<Omit<FittedQuote, keyof Swaption | 'modelVolBp'>> {
  readonly reason: keyof typeof LEFT_OUT_REASONS;
  /** The reason that was written down with its weight of 0. */
  readonly note?: string;
}

export interface Selection {
  /** Those with too small a market value have a weight of 0: they are priced, but neither fitted nor measured. */
  readonly quotes: readonly WeightedQuote[];
  readonly leftOut: readonly LeftOutQuote[];
  readonly warnings: readonly string[];
}

/** Prices are good to about 1e-14, so an error in a smaller value says nothing. */
const SMALLEST_MARKET_VALUE = 1e-10;

/** What must reach that size. In the money a price is large, and yet only its time value tells of the vol. */
export type Worth = 'timeValue' | 'price';

const LARGEST_WEIGHT = 1e15;

function onAnnualGrid({ expiry, tenor }: Swaption): boolean {
  return Number.isInteger(expiry) && Number.isInteger(tenor) && expiry >= 1 && tenor >= 1;
}

export function isInSet(swaption: Swaption, set: Settings['quotes']): boolean {
  return set === 'all' ? onAnnualGrid(swaption) : isStandard(swaption);
}

export function selectQuotes(market: Market, settings: Pick<Settings, 'quotes' | 'weights'>, worth: Worth): Selection {
  const weights = weightsByQuote(settings.weights);
  const zeroed = leftOutByKey(settings.weights);
  const quotes: WeightedQuote[] = [];
  const leftOut: LeftOutQuote[] = [];
  for (const { expiry, tenor, offsetBp, normalVol } of market.quotes.toSorted(compareSwaptions)) {
    const swaption = { expiry, tenor, offsetBp };
    const key = weights.size > 0 ? swaptionKey(swaption) : '';
    const weight = weights.get(key) ?? 1;
    const note = zeroed.get(key)?.reason?.trim();
    if (!onAnnualGrid(swaption)) leftOut.push({ ...swaption, reason: 'offGrid' });
    else if (!isInSet(swaption, settings.quotes)) leftOut.push({ ...swaption, reason: 'notStandard' });
    else if (weight === 0) leftOut.push({ ...swaption, reason: 'noWeight', ...(note && { note }) });
    else quotes.push({ expiry, tenor, offsetBp, normalVol, weight });
  }
  checkCurveLength(market, quotes);

  const warnings: string[] = [];
  const offGrid = leftOut.filter(({ reason }) => reason === 'offGrid');
  if (offGrid.length > 0) warnings.push(`${counted(offGrid)} left out: ${LEFT_OUT_REASONS.offGrid}.`);
  const smile =
    settings.quotes === 'standard' &&
    lostSmile(
      market.quotes.filter((quote) => onAnnualGrid(quote) && !(zeroed.size > 0 && zeroed.has(swaptionKey(quote)))),
    );
  if (smile) warnings.push(smile);
  const worthless = new Set(
    quotes.filter((quote) => !(marketValue(market.curve, quote)[worth] >= SMALLEST_MARKET_VALUE)),
  );
  if (worthless.size > 0) {
    warnings.push(
      `${counted([...worthless])} given no weight, and left out of the RMSE: so far from the money, a market time value under ${SMALLEST_MARKET_VALUE} tells nothing of the vol.`,
    );
  }
  return { quotes: quotes.map((quote) => (worthless.has(quote) ? { ...quote, weight: 0 } : quote)), leftOut, warnings };
}

function weightsByQuote(weights: Settings['weights']): Map<string, number> {
  const bad = weights.find(({ weight }) => !(weight >= 0 && weight <= LARGEST_WEIGHT));
  if (bad)
    throw new InputError(
      `The weight of the ${swaptionLabel(bad)} quote is ${bad.weight}. It must lie between 0 and ${LARGEST_WEIGHT}.`,
    );
  return new Map(weights.map((entry) => [swaptionKey(entry), entry.weight]));
}

function counted(swaptions: readonly Swaption[]): string {
  const first = swaptionLabel(swaptions[0]);
  return swaptions.length === 1 ? `The ${first} quote is` : `${swaptions.length} quotes, from ${first} on, are`;
}

function checkCurveLength({ curve }: Market, quotes: readonly Swaption[]): void {
  const end = ({ expiry, tenor }: Swaption): number => expiry + tenor;
  const beyond = quotes.filter((quote) => end(quote) > lastMaturity(curve));
  if (beyond.length === 0) return;
  const longest = beyond.reduce((most, quote) => (end(quote) > end(most) ? quote : most));
  throw new InputError(
    `The curve is too short: it ends at ${lastMaturity(curve)} years, and the ${swaptionLabel(longest)} quote needs ${end(longest)}` +
      `${beyond.length > 1 ? ` (${beyond.length} quotes reach past its end)` : ''}. Give a longer curve, extend it (--extend), or leave such quotes out.`,
  );
}
