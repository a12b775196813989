// What the sweep of series-sweep.ts needs and no node changes: the power series of T and σ, and each year's x and m.
import { allocate } from './arena';
import { INVERSE_FACTORIALS } from './elementary';
import { MU, SKEW, VARIANCE, YEAR_BYTES, years } from './frozen';
import { both, element, LANES, larger, put, setElement } from './lanes';
import { epsilon } from './parameters';

/** Up to this |x|, D turns by less than π in a year, so that its turns can be counted. */
const LARGEST_X: f64 = 4;
/** Of T. The series of σ converges faster, and has one term less. */
export const LOWEST_DEGREE = 4;
const HIGHEST_DEGREE = 16;
/** T has a pole at x = −π², so its terms fall by about this factor times |x|. */
const TERM_RATIO: f64 = 1 / (Math.PI * Math.PI);

// Coefficients by power of x, each in both lanes.
export const T_SERIES = memory.data(16 * (HIGHEST_DEGREE + 1), 16);
export const SIGMA_SERIES = memory.data(16 * HIGHEST_DEGREE, 16);

function tabulateSeries(): void {
  for (let power = 0; power < HIGHEST_DEGREE; power++)
    put(SIGMA_SERIES + LANES * power, both(element(INVERSE_FACTORIALS, 2 * power + 1)));
  // T solves 4 x T′ = 2 T + x − T².
  for (let power = 1; power <= HIGHEST_DEGREE; power++) {
    let sum: f64 = power == 1 ? 1 : 0;
    for (let lower = 1; lower < power; lower++)
      sum -= element(T_SERIES, 2 * lower) * element(T_SERIES, 2 * (power - lower));
    put(T_SERIES + LANES * power, both(sum / (4 * power - 2)));
  }
}
tabulateSeries();

// A year's terms: x = CONSTANT + QUADRATIC u² + i LINEAR u, and m exceeds the last step's by RISE + i TWIST u.
export const CONSTANT: usize = 0;
export const QUADRATIC: usize = 8;
export const LINEAR: usize = 16;
export const RISE: usize = 24;
export const TWIST: usize = 32;
export const TERMS_BYTES: usize = 40;
export let terms: usize = 0;

// Of the swap in hand: the largest size of x's three terms, then Σ m and the last m, each with its imaginary part over u.
let largestConstant: f64 = 0;
let largestQuadratic: f64 = 0;
let largestLinear: f64 = 0;
export const SUM_M = memory.data(16, 16);
export const LAST_M = memory.data(16, 16);

export function allocateSeries(longestExpiry: i32): void {
  terms = allocate(TERMS_BYTES * longestExpiry);
}

/** For the swap last frozen. Returns the largest size of m at u = 0. */
export function prepareSeries(expiry: i32): f64 {
  const quarterEpsilon2 = 0.25 * epsilon * epsilon;
  let lastRe: f64 = 0,
    lastIm: f64 = 0,
    sumRe: f64 = 0,
    sumIm: f64 = 0,
    mostConstant: f64 = 0,
    mostQuadratic: f64 = 0,
    mostLinear: f64 = 0;
  let term = terms;
  for (let year = years, end = years + YEAR_BYTES * expiry; year < end; year += YEAR_BYTES, term += TERMS_BYTES) {
    const mRe = 0.5 * load<f64>(year + MU),
      mIm = -0.5 * load<f64>(year + SKEW),
      width = quarterEpsilon2 * load<f64>(year + VARIANCE);
    const constant = mRe * mRe + 0.25 * width,
      quadratic = width - mIm * mIm,
      linear = 2 * mRe * mIm;
    store<f64>(term + CONSTANT, constant);
    store<f64>(term + QUADRATIC, quadratic);
    store<f64>(term + LINEAR, linear);
    store<f64>(term + RISE, mRe - lastRe);
    store<f64>(term + TWIST, mIm - lastIm);
    mostConstant = larger(mostConstant, constant);
    mostQuadratic = larger(mostQuadratic, quadratic);
    mostLinear = larger(mostLinear, Math.abs(linear));
    sumRe += lastRe = mRe;
    sumIm += lastIm = mIm;
  }
  largestConstant = mostConstant;
  largestQuadratic = mostQuadratic;
  largestLinear = mostLinear;
  setElement(SUM_M, 0, sumRe);
  setElement(SUM_M, 1, sumIm);
  setElement(LAST_M, 0, lastRe);
  setElement(LAST_M, 1, lastIm);
  return Math.sqrt(mostConstant);
}

/** The lowest degree whose first missing term in T is under `tolerance` up to this u, or 0 where there is none. */
export function seriesDegree(u: f64, tolerance: f64): i32 {
  const real = largestConstant + largestQuadratic * u * u,
    imaginary = largestLinear * u;
  const largest = Math.sqrt(real * real + imaginary * imaginary);
  if (!(largest <= LARGEST_X)) return 0;
  const ratio = largest * TERM_RATIO;
  let degree = LOWEST_DEGREE;
  for (let missing = 4 * ratio * (ratio * ratio) * (ratio * ratio); missing > tolerance; missing *= ratio)
    if (++degree > HIGHEST_DEGREE) return 0;
  return degree;
}
