// Sobol points under a nested scramble (Owen, 1995), made by a hash (Burley, 2020), as standard normals.
import { allocate } from './arena';
import { log } from './elementary';
import { both, choose, div, mul, mulAdd, pair, spread, sub } from './lanes';
import { philox, uniforms, WORDS } from './philox';

/** Filled by the caller: 32 for each dimension. */
export let directionNumbers: usize = 0;
let dimensions = 0;

export function prepareSobol(newDimensions: i32): void {
  dimensions = newDimensions;
  directionNumbers = allocate(128 * dimensions);
}

/** One coordinate of a point, unscrambled, as a fraction of 2^32. */
export function sobolWord(point: u32, dimension: i32): u32 {
  let word: u32 = 0;
  for (let bits = point; bits != 0; bits &= bits - 1)
    word ^= load<u32>(directionNumbers + 128 * dimension + 4 * ctz(bits));
  return word;
}

function reversed(word: u32): u32 {
  word = ((word >> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  word = ((word >> 2) & 0x33333333) | ((word & 0x33333333) << 2);
  word = ((word >> 4) & 0x0f0f0f0f) | ((word & 0x0f0f0f0f) << 4);
  return bswap<u32>(word);
}

/** Each step flips a digit according to the digits before it. The first addition makes the point uniform, so no mean is biased. */
function scrambled(word: u32): f64 {
  let digits = reversed(word) + load<u32>(WORDS);
  digits *= load<u32>(WORDS + 4) | 1;
  digits ^= digits * (load<u32>(WORDS + 8) << 1);
  digits ^= digits * 0x6c50b47c;
  digits += load<u32>(WORDS + 12);
  digits ^= digits * 0xb82f1e52;
  return ((reversed(digits) as f64) + 0.5) / 4294967296.0;
}

/** Of the even point and the next. Past the last dimension they are pseudo-random. */
export function sobolNormals(seed: u32, scramble: u32, evenPoint: u32, dimension: i32): v128 {
  if (dimension >= dimensions) {
    philox(scramble, dimension, 4, evenPoint, seed, 0);
    return normalQuantiles(uniforms(0));
  }
  philox(scramble, dimension, 3, 0, seed, 0);
  const word = sobolWord(evenPoint, dimension);
  return normalQuantiles(pair(scrambled(word), scrambled(word ^ sobolWord(1, dimension))));
}

// Acklam's rational approximations, good to 1.2e-9: numerator and denominator, highest power first.
const CENTRE = memory.data<f64>([
  -39.69683028665376, 220.9460984245205, -275.9285104469687, 138.357751867269, -30.66479806614716, 2.506628277459239,
  -54.47609879822406, 161.5858368580409, -155.6989798598866, 66.80131188771972, -13.28068155288572, 1,
]);
const TAIL = memory.data<f64>([
  -0.007784894002430293, -0.3223964580411365, -2.400758277161838, -2.549732539343734, 4.374664141464968,
  2.938163982698783, 0, 0.007784695709041462, 0.3224671290700398, 2.445134137142996, 3.754408661907416, 1,
]);

function rational(x: v128, table: usize): v128 {
  let above = both(0),
    below = above;
  for (let power: usize = 0; power < 6; power++) {
    above = mulAdd(above, x, spread(table + 8 * power));
    below = mulAdd(below, x, spread(table + 48 + 8 * power));
  }
  return div(above, below);
}

function normalQuantiles(shares: v128): v128 {
  const centred = sub(shares, both(0.5));
  const central = mul(centred, rational(mul(centred, centred), CENTRE));
  const smaller = f64x2.pmin(shares, sub(both(1), shares));
  const inTail = f64x2.lt(smaller, both(0.02425));
  if (!v128.any_true(inTail)) return central;
  const lower = rational(f64x2.sqrt(mul(log(smaller), both(-2))), TAIL);
  return choose(inTail, choose(f64x2.lt(centred, both(0)), lower, f64x2.neg(lower)), central);
}
