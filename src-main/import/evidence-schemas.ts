// The shapes of a validation and of a batch of stresses.
import { z } from 'zod';
import type { Analyses } from '../export/run-dossier.ts';
import { CALIBRATION, CURVE, NAME } from './run-schemas.ts';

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
  warnings: z.array(z.string()),
  elapsedMs: number,
}) satisfies z.ZodType<Analyses['validation']>;

const STRESS = z.object({
  name: NAME,
  curve: CURVE.optional(),
  rateShifts: z.array(z.tuple([number, number])).optional(),
  volMultiplier: number.optional(),
  volShiftBp: number.optional(),
});

export const STRESSES = z.object({
  runs: z
    .array(
      CALIBRATION.omit({ quotes: true, trace: true, leftOut: true, diagnostics: true, stability: true }).extend({
        name: NAME,
        stress: STRESS,
      }),
    )
    .min(1),
  failed: z.array(z.object({ name: z.string(), error: z.string() })),
  source: z.string(),
  warnings: z.array(z.string()),
  elapsedMs: number,
}) satisfies z.ZodType<Analyses['stresses']>;
