// A close: what one recipe gave for one quarter.
import { z } from 'zod';
import { OUTCOMES } from '../../src-engine/simulation/validation.ts';
import { PARAMETERS } from './calibration.ts';
import { CHANGE } from './change.ts';
import { NAME, TEXTS, type Frozen } from './fields.ts';
import { RECIPE } from './recipe.ts';
import { RUN } from './run.ts';
import { VALIDATION } from './validation.ts';

const VERDICT = z.enum(OUTCOMES);

/** The base or a stress, against the house tolerances. */
const JUDGED_RUN = z.object({
  name: NAME,
  parameters: PARAMETERS,
  rmseBp: z.number(),
  verdict: VERDICT,
  /** One for each tolerance, and one for the validation. `text` has the figure and its limit. */
  checks: z.array(z.object({ name: z.string(), verdict: VERDICT, text: z.string() })),
  validation: VALIDATION.optional(),
});

const CLOSED_ECONOMY = z.object({
  currency: z.string(),
  verdict: VERDICT,
  /** Why it could not run. It then has no run. */
  error: z.string().optional(),
  /** The base, with its validation, and one batch of the standard stresses and the company's own. */
  run: RUN.optional(),
  /** The base first. */
  runs: z.array(JUDGED_RUN),
  /** What looks wrong in the data, against last quarter's. */
  dataWarnings: TEXTS,
  change: CHANGE.optional(),
});

export const CLOSE = z.object({
  format: z.literal('swapfit-close'),
  formatVersion: z.literal(1),
  createdAt: z.iso.datetime(),
  version: z.string().max(50),
  /** Its paths are those of the pack's own copies. */
  recipe: RECIPE,
  previous: z.object({ name: NAME, date: z.string() }).optional(),
  verdict: VERDICT,
  economies: z.array(CLOSED_ECONOMY),
  /** Of the close as a whole: its date, and currencies that have gone. */
  dataWarnings: TEXTS.optional(),
  elapsedMs: z.number(),
});

export type Close = Frozen<z.infer<typeof CLOSE>>;
export type ClosedEconomy = Close['economies'][number];
export type JudgedRun = ClosedEconomy['runs'][number];
