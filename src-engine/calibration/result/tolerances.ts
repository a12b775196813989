/** The house tolerances of a recipe that sets none. A parameter's move has no default: its size is the company's. */
export const DEFAULT_TOLERANCES = { rmseBp: 10, worstErrorBp: 30, martingaleBp: 0.25 } as const;
