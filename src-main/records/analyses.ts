// What is stored beside runs: validations, batches of stresses, what scales gain, and studies.
import { z } from 'zod';
import { METHOD_NAMES } from '../../src-engine/calibration/problem/settings.ts';
import type { StressBatch } from '../../src-engine/calibration/batches/stress-batch.ts';
import type { Study } from '../../src-engine/calibration/paper/study.ts';
import type { ScaleGain } from '../../src-engine/calibration/scale-gain.ts';
import { REGIMES } from '../../src-engine/market/basis.ts';
import type { Validation } from '../../src-engine/simulation/validation.ts';
import { CALIBRATION, PARAMETERS, SETTINGS } from './calibration.ts';
import { BASIS } from './curve.ts';
import { CURVE, NAME, TEXTS, type Frozen } from './fields.ts';
import { GUESS } from './market.ts';

const number = z.number();
const verdict = { pValue: number, passed: z.boolean() };
const martingale = { maturity: number, expected: number, simulated: number, standardError: number, ...verdict };

export const PATH_OPTIONS = z.object({ paths: number, seed: number, stepsPerYear: number });
export const VALIDATION_OPTIONS = PATH_OPTIONS.extend({
  level: number,
  martingaleToleranceBp: number,
  volToleranceBp: number,
  fitToleranceBp: number,
  highRate: number,
});

export const VALIDATION = z.object({
  passed: z.boolean(),
  tests: z.int(),
  failures: z.int(),
  options: VALIDATION_OPTIONS,
  martingale: z.array(z.object({ ...martingale, year: number.optional() })).min(1),
  bonds: z.array(z.object({ ...martingale, year: number })),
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
        ...verdict,
      }),
    )
    .min(1),
  fit: z.object({ rmseBp: number, ...verdict }),
  fans: z.array(
    z.object({
      term: number,
      years: z.array(
        z.object({ year: number, quantiles: z.array(number).length(7), negativeShare: number, highShare: number }),
      ),
    }),
  ),
  warnings: TEXTS,
  elapsedMs: number,
}) satisfies z.ZodType<Validation>;

const STRESS = z.object({
  name: NAME,
  curve: CURVE.optional(),
  rateShifts: z.array(z.tuple([number, number])).optional(),
  volMultiplier: number.optional(),
  volShiftBp: number.optional(),
  basis: BASIS.optional(),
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
      }),
    )
    .min(1),
  failed: z.array(z.object({ name: z.string(), error: z.string() })),
  source: z.string(),
  regime: z.enum([...REGIMES, 'both']).optional(),
  nearBase: z.boolean().optional(),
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
  readonly scaleGain: Frozen<z.infer<typeof SCALE_GAIN>>;
  readonly stresses: Frozen<z.infer<typeof STRESSES>>;
}
