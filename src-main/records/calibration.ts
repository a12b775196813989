// A calibration's settings and result. The engine knows no schemas, so these are checked against its types.
import { z } from 'zod';
import type { Calibration } from '../../src-engine/calibration/calibrate.ts';
import { ERROR_MEASURES, PRICERS } from '../../src-engine/calibration/problem/problem.ts';
import { METHOD_NAMES, QUOTE_SETS, type Settings } from '../../src-engine/calibration/problem/settings.ts';
import { LONGEST_REASON } from '../../src-engine/calibration/problem/weights.ts';
import { LEFT_OUT_REASONS, TERMINATIONS } from '../../src-engine/calibration/problem/wording.ts';
import { ALL_PARAMETERS, GRADIENT_PARAMETERS, type ParameterName } from '../../src-engine/model/parameters.ts';
import { keysOf, SWAPTION, TEXTS } from './fields.ts';

const number = z.number();
const REASON = z.string().max(LONGEST_REASON).optional();
const SEED = z
  .int()
  .min(0)
  .max(2 ** 32 - 1);
export const SCALES = z.object({
  byYear: z.array(number).max(200).readonly(),
  byForward: z.array(number).max(200).readonly(),
});
export const PARAMETERS = z.strictObject({
  ...(Object.fromEntries(ALL_PARAMETERS.map((name) => [name, number])) as Record<ParameterName, z.ZodNumber>),
  scales: SCALES.optional(),
});

const PULL = z.object({
  parameters: PARAMETERS,
  strength: number,
  rhoStrength: number.optional(),
  source: z.string().max(1000).optional(),
});

export const SETTINGS = z.strictObject({
  method: z.enum(METHOD_NAMES),
  pricer: z.enum(PRICERS),
  quotes: z.enum(QUOTE_SETS),
  weights: z
    .array(z.object({ ...SWAPTION, weight: number, reason: REASON }))
    .max(100_000)
    .readonly(),
  errorMeasure: z.enum(ERROR_MEASURES),
  shift: z.union([number, z.literal('free')]),
  v0: number,
  feller: z.boolean(),
  ranges: z.partialRecord(z.enum(GRADIENT_PARAMETERS), z.tuple([number, number]).readonly()),
  tikhonov: number,
  anchor: PULL.extend({ inherited: z.array(PULL).max(100).readonly().optional() }).optional(),
  loadings: z.array(z.array(number).max(100).readonly()).max(1000).readonly(),
  loadingsSource: z.string().max(1000),
  historyCorrelations: z
    .array(z.object({ terms: z.tuple([number, number]).readonly(), correlation: number }))
    .max(100)
    .readonly()
    .optional(),
  scales: z.union([z.literal('fit'), SCALES]).optional(),
  scaleSmoothness: number.optional(),
  robustBp: number.optional(),
  seed: SEED,
  start: PARAMETERS.optional(),
}) satisfies z.ZodType<Settings>;

const BOUND_REACHED = z.object({ parameter: z.enum(GRADIENT_PARAMETERS), bound: z.enum(['lower', 'upper', 'feller']) });

export const CALIBRATION = z.object({
  method: z.enum(METHOD_NAMES),
  parameters: PARAMETERS,
  scales: SCALES.optional(),
  objective: number,
  rmseBp: number,
  worstErrorBp: number,
  quotes: z
    .array(
      z.object({
        ...SWAPTION,
        marketVolBp: number,
        modelVolBp: number,
        marketPrice: number,
        modelPrice: number,
        weight: number,
      }),
    )
    .min(1),
  fellerHolds: z.boolean(),
  termination: keysOf(TERMINATIONS),
  starts: z.int(),
  startsAgreed: z.int(),
  onBounds: z.array(BOUND_REACHED),
  trace: z.array(number),
  residualCalls: z.int(),
  jacobianCalls: z.int(),
  diagnostics: z
    .object({
      sensitivities: z.array(
        z.object({ parameter: z.enum(GRADIENT_PARAMETERS), step: number, aloneBp: number, compensatedBp: number }),
      ),
      links: z.array(
        z.object({ first: z.enum(GRADIENT_PARAMETERS), second: z.enum(GRADIENT_PARAMETERS), correlation: number }),
      ),
      otherMinima: z.array(z.object({ parameters: PARAMETERS, objective: number, rmseBp: number, starts: z.int() })),
      boundTests: z.array(BOUND_REACHED.extend({ heldAt: number, costBp: number })).optional(),
      probes: z
        .array(
          z.object({
            name: z.string(),
            parameters: PARAMETERS,
            rmseBp: number,
            jumps: z.array(z.enum(GRADIENT_PARAMETERS)),
          }),
        )
        .optional(),
    })
    .optional(),
  stability: z.object({ freeRmseBp: number, costBp: number }).optional(),
  leftOut: z.array(
    z.object({
      ...SWAPTION,
      reason: keysOf(LEFT_OUT_REASONS),
      note: REASON,
      marketVolBp: number.optional(),
      marketPrice: number.optional(),
      modelPrice: number.optional(),
      weight: number.optional(),
    }),
  ),
  leftOutVols: z.array(z.object({ ...SWAPTION, marketVolBp: number, modelVolBp: number })).optional(),
  warnings: TEXTS,
  elapsedMs: number,
}) satisfies z.ZodType<Calibration>;
