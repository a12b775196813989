// How a company does its close. Paths are absolute, or relative to the recipe's file.
import { z } from 'zod';
import { DEFAULT_TOLERANCES } from '../../src-engine/calibration/result/tolerances.ts';
import { REGIMES } from '../../src-engine/market/basis.ts';
import { SETTINGS } from './calibration.ts';
import { NAME, type Frozen } from './fields.ts';
import { HINTS } from './hints.ts';
import { PATH_OPTIONS, VALIDATION_OPTIONS } from './validation.ts';

export const PATH_ADVICE =
  'must be written with forward slashes, as in "C:/data/vols.xlsx", or with each backslash doubled';
/** JSON reads the \t of C:\temp as a tab. */
const PATH = z
  .string()
  .min(1)
  .max(1000)
  .refine((path) => !/\p{Cc}/u.test(path), PATH_ADVICE);
const limit = z.number().positive('must be above 0');
const limitBp = limit.max(1000);

export const TOLERANCES = z
  .strictObject({
    rmseBp: limitBp.describe(`The largest RMSE of a fit, in bp of vol. By default, ${DEFAULT_TOLERANCES.rmseBp}.`),
    worstErrorBp: limitBp.describe(
      `The largest error of one quote, in bp of vol. By default, ${DEFAULT_TOLERANCES.worstErrorBp}.`,
    ),
    martingaleBp: limitBp.describe(
      `The validation's tolerance for deflators and bonds, in bp of yield. By default, ${DEFAULT_TOLERANCES.martingaleBp}.`,
    ),
    parameterMoves: z
      .strictObject({ a: limit, b: limit, c: limit, d: limit, kappa: limit, theta: limit, epsilon: limit, rho: limit })
      .partial()
      .describe(
        "How far each parameter of the base may move from last quarter's, in its own unit. By default, freely.",
      ),
  })
  .partial();

const VALIDATION_CHOICE = z.strictObject(VALIDATION_OPTIONS.shape).partial();

export const SCENARIO_SET = z.strictObject({
  ...PATH_OPTIONS.partial().shape,
  years: z.int().min(1).max(1000).describe('The horizon.'),
  terms: z.array(z.int().min(1).max(1000)).max(200).optional().describe('Of the zero-coupon prices, in years.'),
  stresses: z
    .union([z.literal('all'), z.array(NAME)])
    .optional()
    .describe('By name. By default, the base alone.'),
});

export const EXPORT = z.union([
  z.strictObject({ format: z.enum(['json', 'csv', 'fac', 'ore']), decimalComma: z.boolean().optional() }),
  z.strictObject({
    template: PATH.describe('A text or xlsx file with placeholders such as {{kappa}}.'),
    decimalComma: z.boolean().optional(),
  }),
]);

export const ECONOMY = z.strictObject({
  currency: HINTS.shape.currency.unwrap().describe('Such as EUR. Each currency comes once.'),
  vols: z.array(PATH).min(1, 'must name a file').max(50).describe('The files of swaption vols.'),
  curve: PATH.describe("The file of the risk-free curve, such as EIOPA's workbook."),
  mapping: HINTS.optional().describe(
    "How the files are read, and the curve's basis. The option --vol-type of the command line is volType here.",
  ),
  settings: SETTINGS.omit({ start: true, anchor: true }).partial().optional().describe('Of the calibration.'),
  nearPrevious: z.boolean().optional().describe("Stay near last quarter's run of this currency. By default, true."),
  stresses: z
    .strictObject({
      standard: z.boolean().describe("The standard formula's. By default, true, unless the curve is shocked already."),
      regime: z.enum(REGIMES).describe("Whose shocks. By default, those of the curve's own rules."),
      table: PATH.describe("A table of the company's own stresses, beside the standard ones."),
      nearBase: z.boolean().describe("Keep each stress's parameters near the base's. By default, true."),
    })
    .partial()
    .optional(),
  tolerances: TOLERANCES.optional().describe("Each takes the place of the recipe's, for this currency."),
  validation: VALIDATION_CHOICE.optional().describe("Each option takes the place of the recipe's, for this currency."),
  scenarioSets: z.array(SCENARIO_SET).max(10).optional().describe('Sets of scenarios to write into the pack.'),
  exports: z.array(EXPORT).max(20).optional().describe('For the base and each stress. By default, the ESG JSON.'),
});

const ECONOMIES = z
  .array(ECONOMY)
  .min(1, 'must hold a currency')
  .max(50)
  .superRefine((economies, context) =>
    economies.forEach(({ currency }, index) => {
      const first = economies.findIndex((other) => other.currency === currency);
      const message = `economy ${first + 1} is in ${currency} too. Give each currency once`;
      if (first < index) context.addIssue({ code: 'custom', path: [index, 'currency'], message });
    }),
  );

export const RECIPE = z
  .strictObject({
    $schema: z.string().optional(),
    name: NAME.describe('Of this close, such as "2025 Q3".'),
    date: z.iso.date('must be a date such as 2025-09-30').describe('The valuation date.'),
    economies: ECONOMIES.describe('One for each currency.'),
    tolerances: TOLERANCES.optional().describe('The house tolerances, for every currency.'),
    validation: VALIDATION_CHOICE.optional().describe(
      'How each run is validated. By default, on 16,384 Sobol paths (32,768 with scales) from seed 1.',
    ),
    allowSelfReview: z.boolean().optional().describe('Lets one person prepare and review. By default, false.'),
  })
  .meta({
    title: 'Swapfit recipe',
    description: "How a company does its close. Paths are absolute, or relative to the recipe's file.",
  });

export type Recipe = Frozen<z.infer<typeof RECIPE>>;
export type Economy = Recipe['economies'][number];

export type FileRole = 'vols' | 'curve' | 'stresses' | 'template';

/** The economy with each of its paths replaced. `index` counts within `vols` or `exports`. */
export function withPaths(economy: Economy, replace: (path: string, role: FileRole, index: number) => string): Economy {
  const { vols, curve, stresses, exports } = economy;
  return {
    ...economy,
    vols: vols.map((path, index) => replace(path, 'vols', index)),
    curve: replace(curve, 'curve', 0),
    ...(stresses?.table && { stresses: { ...stresses, table: replace(stresses.table, 'stresses', 0) } }),
    ...(exports && {
      exports: exports.map((entry, index) =>
        'template' in entry ? { ...entry, template: replace(entry.template, 'template', index) } : entry,
      ),
    }),
  };
}
