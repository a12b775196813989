// What is kept of a scenario set: how it was made, its hash and its tests, but not its trials.
import { z } from 'zod';
import type { ScenarioSet } from '../../src-engine/exhibits/scenario-set.ts';
import { BOND_MEASURES, DISCOUNT_MEASURES, SET_LAYOUTS } from '../../src-engine/exhibits/set-layouts.ts';
import { GENERATORS } from '../../src-engine/kernel/generators.ts';
import { PARAMETERS } from './calibration.ts';
import { TEXTS } from './fields.ts';
import { PATH_OPTIONS, VALIDATION } from './validation.ts';

const name = z.string().max(300);

export const SET_FORMAT = z.object({
  layout: z.enum(SET_LAYOUTS),
  decimalComma: z.boolean(),
  discount: z.enum(DISCOUNT_MEASURES),
  bonds: z.enum(BOND_MEASURES),
  discountName: name,
  bondName: name,
  economy: name.optional(),
  date: z.iso.date().optional(),
});

export const SCENARIO_SET = PATH_OPTIONS.extend({
  generator: z.enum(GENERATORS),
  source: z.string(),
  stress: z.string().optional(),
  file: z.string().optional(),
  sha256: z.string(),
  format: SET_FORMAT,
  curve: z.string(),
  parameters: PARAMETERS,
  loadings: z.string(),
  years: z.number(),
  terms: z.array(z.number()),
  version: z.string(),
  tests: VALIDATION.optional(),
  untested: z.string().optional(),
  marketTested: z.boolean(),
  warnings: TEXTS,
}) satisfies z.ZodType<ScenarioSet>;
