import type { Calibration } from '../calibration/calibrate.ts';
import type { Settings } from '../calibration/problem/settings.ts';
import type { PassedOver } from '../calibration/result/quote-account.ts';
import type { CurveBasis } from '../market/basis.ts';
import type { Market } from '../market/market.ts';
import type { SwaptionQuote } from '../market/swaption.ts';

/** What was taken for granted in reading a file. */
export interface Guessed {
  readonly place: string;
  readonly text: string;
}

export const guessText = ({ place, text }: Guessed): string => `${place}: ${text}`;

/** A market, with what is known of its origin. */
export interface SourcedMarket extends Market {
  readonly quotes: readonly (SwaptionQuote & { readonly source?: string })[];
  readonly passedOver?: readonly PassedOver[];
  readonly date?: string;
  readonly currency?: string;
  /** Where the quotes' file gives one. `date` is the valuation date. */
  readonly quotesDate?: string;
  /** Read it through `basisOf`, as earlier releases stored none. */
  readonly basis?: CurveBasis;
  readonly understood?: readonly { readonly layout: string; readonly content: string; readonly date?: string }[];
  readonly volType: string;
  readonly sources: readonly { readonly name: string; readonly sha256: string; readonly bytes: number }[];
  readonly hints: Readonly<Record<string, unknown>>;
  readonly guesses?: readonly Guessed[];
  readonly warnings: readonly string[];
  readonly illustrative?: boolean;
}

/** All that an auditor may ask of one calibration. */
export interface Dossier<Origin extends SourcedMarket = SourcedMarket> {
  readonly name: string;
  readonly note: string;
  readonly approved: boolean;
  /** ISO 8601, in UTC. */
  readonly createdAt: string;
  /** Of the Swapfit that made it. */
  readonly version: string;
  readonly marketName: string;
  readonly market: Origin;
  readonly settings: Settings;
  readonly result: Calibration;
}

export const ILLUSTRATIVE = 'Illustrative sample, not market data';
