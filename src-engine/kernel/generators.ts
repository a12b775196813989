// Apart from the kernel, so that naming a generator does not load it.
export const GENERATORS = ['philox', 'sobol'] as const;
export type PathGenerator = (typeof GENERATORS)[number];
/** Sobol pairs go to this many independent scrambles in turn. More would give surer standard errors, and larger ones. */
export const SCRAMBLES = 16;
