// A market as it is stored: its numbers, where each came from, and how its files were read.
import { z } from 'zod';
import { PASSED_OVER_REASONS } from '../../src-engine/calibration/problem/wording.ts';
import { labelOf } from '../../src-engine/exhibits/basis.ts';
import { BASIS, CURVE_INPUTS } from './curve.ts';
import { CURVE, keysOf, SWAPTION, TEXTS, type Frozen } from './fields.ts';
import { HINTS, VOL_TYPES } from './hints.ts';

/** How one table of a file was read. */
const UNDERSTOOD = z.object({
  file: z.string(),
  sheet: z.string(),
  range: z.string(),
  layout: z.string(),
  /** "normal vols", "discount factors" */
  content: z.string(),
  unit: z.string().optional(),
  date: z.string().optional(),
  count: z.int(),
});

/** What a reader took for granted, as neither the file nor the user said it. */
export const GUESS = z.object({
  about: z.enum([
    'unit',
    'type',
    'date',
    'dayOrder',
    'smile',
    'rateKind',
    'compounding',
    'fixedLeg',
    'terms',
    'axes',
    'strikes',
    'shift',
    'table',
  ]),
  place: z.string(),
  text: z.string(),
});

const QUOTE = z.object({
  ...SWAPTION,
  normalVol: z.number().positive(),
  /** As quoted: a decimal, of the market's `volType`. */
  vol: z.number(),
  /** Where it is not the market's. */
  volType: z.enum(VOL_TYPES).optional(),
  shift: z.number().optional(),
  /** File, sheet and cell. */
  source: z.string(),
});

const SHOCKED = { base: CURVE, up: CURVE, down: CURVE };

export const MARKET = z.object({
  curve: CURVE,
  quotes: z.array(QUOTE).min(1),
  /** The quotes of the files that are not among them. */
  passedOver: z.array(z.object({ reason: keysOf(PASSED_OVER_REASONS), count: z.int().positive() })).optional(),
  /** The valuation date. The quotes and the curve may each have another. */
  date: HINTS.shape.date,
  quotesDate: HINTS.shape.date,
  currency: HINTS.shape.currency,
  volType: z.enum(VOL_TYPES),
  basis: BASIS.optional(),
  curveInputs: CURVE_INPUTS.optional(),
  variants: z.object({ ...SHOCKED, withVa: z.object(SHOCKED).optional() }).optional(),
  sources: z.array(z.object({ name: z.string(), sha256: z.hash('sha256'), bytes: z.int() })).min(1),
  hints: HINTS,
  understood: z.array(UNDERSTOOD),
  guesses: z.array(GUESS).optional(),
  warnings: TEXTS,
  /** Made-up numbers, which must be labelled so wherever they show. */
  illustrative: z.boolean().optional(),
});

export type Understood = Frozen<z.infer<typeof UNDERSTOOD>>;
export type ImportedQuote = Omit<Frozen<z.infer<typeof QUOTE>>, 'normalVol'>;
export type ImportedMarket = Frozen<z.infer<typeof MARKET>>;

export type Guess = Frozen<z.infer<typeof GUESS>>;

/** What a reader has to say beside the numbers. */
export interface Remarks {
  readonly guesses: readonly Guess[];
  readonly warnings: readonly string[];
}

export function joinRemarks(...all: readonly (Partial<Remarks> | undefined)[]): Remarks {
  return {
    guesses: all.flatMap((remarks) => remarks?.guesses ?? []),
    warnings: [...new Set(all.flatMap((remarks) => remarks?.warnings ?? []))],
  };
}

export interface NamedMarket {
  readonly name: string;
  readonly market: ImportedMarket;
}

/** What a market is called until the user names it. */
export function marketName(market: ImportedMarket): string {
  const { illustrative, currency, date, sources } = market;
  if (illustrative) return 'Sample market (illustrative)';
  const file = sources[0].name
    .replace(/\.\w+$/, '')
    .replace(/\p{Cc}/gu, ' ')
    .slice(0, 50);
  const stem = [currency && date ? currency : file, date].filter(Boolean).join(' ').trim();
  return `${stem || 'Market'}, ${labelOf(market)}`;
}
