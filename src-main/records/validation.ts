// A validation as it is stored. What release 0.1.0 did not have is optional.
import { z } from 'zod';
import { GENERATORS } from '../../src-engine/kernel/generators.ts';
import { OUTCOMES, type Validation } from '../../src-engine/simulation/validation.ts';
import { TEXTS } from './fields.ts';
import { SCENARIO_SOURCE } from './scenario-source.ts';

const number = z.number();
const optional = number.optional();
const two = z.tuple([number, number]).readonly();
const outcome = z.enum(OUTCOMES).optional();
const verdict = { pValue: number, passed: z.boolean(), verdict: outcome, gap: optional, interval: two.optional() };
const martingale = { maturity: number, expected: number, simulated: number, standardError: number, ...verdict };

const BONDS = z.array(z.object({ ...martingale, year: number }));

export const PATH_OPTIONS = z.object({
  paths: number,
  seed: number,
  stepsPerYear: number,
  generator: z.enum(GENERATORS).optional(),
});
export const VALIDATION_OPTIONS = PATH_OPTIONS.extend({
  level: number,
  martingaleToleranceBp: number,
  volToleranceBp: number,
  fitToleranceBp: number,
  correlationTolerance: optional,
  martingaleFaultBp: optional,
  volFaultBp: optional,
  highRate: number,
});

export const VALIDATION = z.object({
  /** The name of the stress that was tested. Without it, the run itself was. */
  stress: z.string().optional(),
  passed: z.boolean(),
  verdict: outcome,
  pathsNeeded: optional,
  tests: z.int(),
  failures: z.int(),
  options: VALIDATION_OPTIONS,
  martingale: z.array(z.object({ ...martingale, year: number.optional() })).min(1),
  bonds: BONDS,
  startingCurve: BONDS.optional(),
  rolling: z
    .object({ term: number, held: number, tests: z.array(z.object({ ...martingale, year: optional })) })
    .optional(),
  swaptions: z
    .array(
      z.object({
        expiry: number,
        tenor: number,
        offsetBp: number,
        marketVolBp: number,
        modelVolBp: number,
        simulatedVolBp: number,
        standardErrorBp: number,
        tested: z.boolean(),
        interpolationBp: optional,
        untested: z.enum(['fewPaths', 'beyondScenarios']).optional(),
        ...verdict,
      }),
    )
    .min(1),
  antithetic: z.enum(['neighbours', 'halves', 'none']).optional(),
  volsAgainst: z.literal('market').optional(),
  correlations: z
    .array(z.object({ terms: two, simulated: number, standardError: number, expected: optional, ...verdict }))
    .optional(),
  fit: z.object({ rmseBp: number, ...verdict }),
  fans: z.array(
    z.object({
      term: number,
      years: z.array(
        z.object({
          year: number,
          quantiles: z.array(number).length(7),
          negativeShare: number,
          highShare: number,
          changeQuantiles: z.array(number).length(7).optional(),
          explodedShare: optional,
        }),
      ),
    }),
  ),
  warnings: TEXTS,
  elapsedMs: number,
  /** Where the scenarios came from a user's file. */
  source: SCENARIO_SOURCE.optional(),
}) satisfies z.ZodType<Validation>;
