// How a company does its close. Paths are absolute, or relative to the recipe's file.
import { z } from 'zod';
import { REGIMES } from '../../src-engine/market/basis.ts';
import { SETTINGS } from './calibration.ts';
import { NAME, type Frozen } from './fields.ts';
import { HINTS } from './hints.ts';
import { PATH_OPTIONS, VALIDATION_OPTIONS } from './validation.ts';

const PATH = z.string().min(1).max(1000);
const limit = z.number().positive();

export const TOLERANCES = z
  .strictObject({
    rmseBp: limit,
    worstErrorBp: limit,
    /** In bp of yield. It is the validation's tolerance. */
    martingaleBp: limit,
    /** How far each may move from last quarter's base. */
    parameterMoves: z
      .strictObject({ a: limit, b: limit, c: limit, d: limit, kappa: limit, theta: limit, epsilon: limit, rho: limit })
      .partial(),
  })
  .partial();

const VALIDATION_CHOICE = z.strictObject(VALIDATION_OPTIONS.shape).partial();

export const SCENARIO_SET = z.strictObject({
  ...PATH_OPTIONS.partial().shape,
  years: z.int().min(1).max(1000),
  terms: z.array(z.int().min(1).max(1000)).max(200).optional(),
  /** By name. By default, the base alone. */
  stresses: z.union([z.literal('all'), z.array(NAME)]).optional(),
});

export const EXPORT = z.union([
  z.strictObject({ format: z.enum(['json', 'csv', 'fac', 'ore']), decimalComma: z.boolean().optional() }),
  z.strictObject({ template: PATH, decimalComma: z.boolean().optional() }),
]);

export const ECONOMY = z.strictObject({
  currency: HINTS.shape.currency.unwrap(),
  vols: z.array(PATH).min(1).max(50),
  curve: PATH,
  /** How the files are read, and the curve's basis. */
  mapping: HINTS.optional(),
  settings: SETTINGS.omit({ start: true, anchor: true }).partial().optional(),
  /** Stay near last quarter's run of this currency. By default, true. */
  nearPrevious: z.boolean().optional(),
  stresses: z
    .strictObject({
      /** The standard formula's. By default, true. */
      standard: z.boolean(),
      regime: z.enum(REGIMES),
      /** The company's own, beside them. */
      table: PATH,
      /** By default, true. */
      nearBase: z.boolean(),
    })
    .partial()
    .optional(),
  tolerances: TOLERANCES.optional(),
  validation: VALIDATION_CHOICE.optional(),
  scenarioSets: z.array(SCENARIO_SET).max(10).optional(),
  /** For the base and each stress. By default, the ESG JSON. */
  exports: z.array(EXPORT).max(20).optional(),
});

export const RECIPE = z.strictObject({
  $schema: z.string().optional(),
  name: NAME,
  date: z.iso.date('must be a date such as 2025-09-30'),
  economies: z.array(ECONOMY).min(1).max(50),
  /** For every economy that has none of its own. */
  tolerances: TOLERANCES.optional(),
  validation: VALIDATION_CHOICE.optional(),
  /** Lets one person prepare and review. */
  allowSelfReview: z.boolean().optional(),
});

export type Recipe = Frozen<z.infer<typeof RECIPE>>;
export type Economy = Recipe['economies'][number];
