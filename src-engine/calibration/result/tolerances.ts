import { DEFAULT_VALIDATION } from '../../simulation/options.ts';

/** The house tolerances of a recipe that sets none. A parameter's move has no default: its size is the company's. */
export const DEFAULT_TOLERANCES = {
  rmseBp: DEFAULT_VALIDATION.fitToleranceBp,
  worstErrorBp: 30,
  martingaleBp: DEFAULT_VALIDATION.martingaleToleranceBp,
} as const;
