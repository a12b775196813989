// The steps from one run to another.
import { z } from 'zod';
import type { Change } from '../../src-engine/calibration/batches/change.ts';
import { PARAMETERS } from './calibration.ts';
import { SWAPTION, TERM, TEXTS } from './fields.ts';

const number = z.number();

export const CHANGE = z.object({
  steps: z
    .array(
      z.object({
        step: z.string(),
        note: z.string(),
        failed: z.boolean().optional(),
        parameters: PARAMETERS,
        rmseBp: number,
        keyVolsBp: z.array(number),
      }),
    )
    .min(1),
  keyPoints: z.array(z.object(SWAPTION)),
  market: z.object({
    vols: z.array(z.object({ ...SWAPTION, earlierBp: number, laterBp: number })),
    zeroRates: z.array(z.object({ maturity: TERM, earlier: number, later: number })),
    quotesGone: z.int(),
    quotesNew: z.int(),
  }),
  warnings: TEXTS,
}) satisfies z.ZodType<Change>;
