// The steps from one run to another.
import { z } from 'zod';
import { PARAMETERS } from './calibration.ts';

export const CHANGE = z.object({
  /** The earlier run first, and the later one last. */
  steps: z.array(z.object({ step: z.string(), parameters: PARAMETERS, rmseBp: z.number() })),
});
