// What is stored beside runs: validations, batches of stresses, what scales gain, and studies.
import { z } from 'zod';
import { METHOD_NAMES } from '../../src-engine/calibration/problem/settings.ts';
import { SEARCHES, type StressBatch } from '../../src-engine/calibration/batches/stress-batch.ts';
import type { Study } from '../../src-engine/calibration/paper/study.ts';
import type { ScaleGain } from '../../src-engine/calibration/scale-gain.ts';
import { REGIMES } from '../../src-engine/market/basis.ts';

import { CALIBRATION, PARAMETERS, SETTINGS } from './calibration.ts';
import { BASIS } from './curve.ts';
import { CURVE, NAME, TEXTS, type Frozen } from './fields.ts';
import type { LargeBatch } from './large-batch.ts';
import { GUESS } from './market.ts';
import type { SCENARIO_SET } from './scenario-set.ts';
import { VALIDATION } from './validation.ts';

const number = z.number();

export const STRESS = z.object({
  name: NAME,
  curve: CURVE.optional(),
  rateShifts: z
    .array(z.tuple([number, number]).readonly())
    .readonly()
    .optional(),
  volMultiplier: number.optional(),
  volShiftBp: number.optional(),
  basis: BASIS.optional(),
});

const SEARCH_CHECK = z.object({
  sampled: z.boolean(),
  doubted: z.boolean(),
  won: z.boolean(),
  localObjective: number.optional(),
});

export const STRESSES = z.object({
  runs: z
    .array(
      CALIBRATION.omit({
        quotes: true,
        trace: true,
        leftOut: true,
        leftOutVols: true,
        diagnostics: true,
      }).extend({
        name: NAME,
        stress: STRESS,
        check: SEARCH_CHECK.optional(),
      }),
    )
    .min(1),
  failed: z.array(z.object({ name: z.string(), error: z.string() })),
  source: z.string(),
  regime: z.enum([...REGIMES, 'both']).optional(),
  nearBase: z.boolean().optional(),
  search: z.enum(SEARCHES).optional(),
  guesses: z.array(GUESS).optional(),
  warnings: TEXTS,
  elapsedMs: number,
}) satisfies z.ZodType<StressBatch>;

export const STUDY = z.object({
  starts: z.int(),
  seed: z.int(),
  quotes: z.int(),
  bestObjective: number,
  methods: z.array(
    z.object({
      name: z.enum(METHOD_NAMES),
      objectives: z.array(number.nullable()),
      fellerViolations: z.int(),
      reachedBest: z.int(),
      failedStarts: z.int(),
      meanMs: number,
      meanResidualCalls: number,
      meanJacobianCalls: number,
      msPerResidualCall: number,
      msPerJacobianCall: number,
    }),
  ),
  settings: SETTINGS,
  version: z.string(),
  warnings: TEXTS,
  elapsedMs: number,
}) satisfies z.ZodType<Study>;

const RMSE_PAIR = z.object({ withoutScales: number, withScales: number });
export const SCALE_GAIN = z.object({
  rmseBp: RMSE_PAIR,
  parameters: PARAMETERS,
  heldOut: z
    .object({ expiries: z.array(number), tenors: z.array(number), quotes: z.int(), rmseBp: RMSE_PAIR })
    .optional(),
}) satisfies z.ZodType<ScaleGain>;

/** By kind. */
export interface Analyses {
  readonly study: Frozen<z.infer<typeof STUDY>>;
  readonly validation: Frozen<z.infer<typeof VALIDATION>>;
  /** A kind of its own, so that no release takes it for the run's. */
  readonly stressValidation: Frozen<z.infer<typeof VALIDATION>>;
  readonly scenarioSet: Frozen<z.infer<typeof SCENARIO_SET>>;
  readonly scaleGain: Frozen<z.infer<typeof SCALE_GAIN>>;
  readonly stresses: Frozen<z.infer<typeof STRESSES>>;
  /** A summary, and no part of the run's evidence. */
  readonly largeBatch: LargeBatch;
  /** Of a user's file of scenarios, which no release must take for the run's own. */
  readonly fileValidation: Frozen<z.infer<typeof VALIDATION>>;
  readonly evidenceProblems: readonly string[];
  readonly notRecomputed: readonly string[];
}
