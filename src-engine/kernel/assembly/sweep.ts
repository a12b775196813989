// What the two forms of the recursion for ln ψ(½ + iu) share: where they leave their results.
// Both carry B as a ratio N / D, which makes a year's step linear and leaves one logarithm for the end.
import { allocate } from './arena';
import { both, LANES, mul, mulAdd, put } from './lanes';
import { kappa, theta, v0 } from './parameters';

// Each result is complex: a pair of real parts, then at IM a pair of imaginary parts.
export const IM: usize = LANES;
export const COMPLEX: usize = 2 * LANES;
export const LOG_PSI = memory.data(32, 16);
/** ∂ ln ψ / ∂(κθ). */
export const IN_LEVEL = memory.data(32, 16);
/** ∂ ln ψ / ∂ε², with κθ and each year's μ and q held. */
export const IN_EPSILON2 = memory.data(32, 16);
/** 1 / D after the last year. */
export const FINAL_INVERSE_D = memory.data(32, 16);

// A year's record on the tape: two sensitivities that the backward sweep writes, then the forward sweep's own notes.
export const IN_MU: usize = 0;
export const IN_Q: usize = COMPLEX;
export const NOTES: usize = 2 * COMPLEX;
export const TAPE_BYTES: usize = NOTES + 7 * COMPLEX;

export let tape: usize = 0;

export function allocateTape(longestExpiry: i32): void {
  tape = allocate(TAPE_BYTES * longestExpiry);
}

export function putComplex(address: usize, re: v128, im: v128): void {
  put(address, re);
  put(address + IM, im);
}

/** Ends a forward sweep: ln ψ = κθ · perLevel + V0 B. */
export function finish(perLevelRe: v128, perLevelIm: v128, bRe: v128, bIm: v128): void {
  const level = both(kappa * theta);
  putComplex(IN_LEVEL, perLevelRe, perLevelIm);
  putComplex(LOG_PSI, mulAdd(level, perLevelRe, mul(both(v0), bRe)), mulAdd(level, perLevelIm, mul(both(v0), bIm)));
}
