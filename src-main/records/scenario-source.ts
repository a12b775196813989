// A file of another generator's scenarios: what the user may say about it, and how it was read.
import { z } from 'zod';
import { TEXTS, type Frozen } from './fields.ts';
import { COMPOUNDINGS, UNITS } from './hints.ts';
import { GUESS } from './market.ts';

export const SCENARIO_LAYOUTS = ['wide', 'time across', 'Prophet-style', 'Swapfit'] as const;
export const STEP_LENGTHS = ['year', 'half-year', 'quarter', 'month', 'week'] as const;
export type StepLength = (typeof STEP_LENGTHS)[number];

const name = z.string().trim().min(1).max(300);
const pattern = name.refine((text) => text.split('{term}').length === 2, 'must hold {term} once, as ZCB_{term} does');

/** Each is also a flag: `rateUnit` is `--rate-unit`. Saved as JSON, they are a mapping. */
export const SCENARIO_CHOICES = z
  .strictObject({
    economy: name,
    trialColumn: name,
    timeColumn: name,
    variableColumn: name,
    deflator: name,
    cashIndex: name,
    bondPrice: pattern,
    spotRate: pattern,
    rateUnit: z.enum(UNITS),
    rateCompounding: z.enum(COMPOUNDINGS),
    timeStep: z.enum(STEP_LENGTHS),
    /** So many steps are months, and the rest years. */
    monthlySteps: z.int().min(12).max(2400).multipleOf(12),
  })
  .partial();

export const SCENARIO_SOURCE = z.object({
  file: z.string(),
  sha256: z.hash('sha256'),
  bytes: z.int(),
  layout: z.enum(SCENARIO_LAYOUTS),
  economy: z.string().optional(),
  trials: z.int(),
  years: z.int(),
  terms: z.array(z.int()),
  /** Sentences: where the times, the deflators and the bonds came from, and what was passed over. */
  understood: TEXTS,
  guesses: z.array(GUESS),
  /** Those given, and those guessed. They read the same file again without a guess. */
  choices: SCENARIO_CHOICES.optional(),
});

export type ScenarioChoices = Frozen<z.infer<typeof SCENARIO_CHOICES>>;
export type ScenarioSource = Frozen<z.infer<typeof SCENARIO_SOURCE>>;
