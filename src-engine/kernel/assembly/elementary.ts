// exp, log, atan2, sine and cosine on two lanes: range reduction, then a Taylor series good to about 2e-16.
import { add, both, choose, div, mul, mulAdd, neg, put, spread, sub, twice } from './lanes';

// These lie in memory, as V8 takes three instructions to make a literal vector, and one to load it.
const ONE = memory.data<f64>([1]);
const LOG2_E = memory.data<f64>([Math.LOG2E]);
const LN2 = memory.data<f64>([Math.LN2]);
const ROOT_HALF = memory.data<f64>([Math.SQRT1_2]);
const EIGHTH_PI = memory.data<f64>([Math.PI / 8]);
const HALF_PI = memory.data<f64>([Math.PI / 2]);
const PI = memory.data<f64>([Math.PI]);
const TWO_PI = memory.data<f64>([2 * Math.PI]);
const TWO_OVER_PI = memory.data<f64>([2 / Math.PI]);
const EXPONENT_LIMITS = memory.data<f64>([-700, 700]);
// ln 2 and π/2, each as a head with trailing zero bits and the rest, so that a whole multiple of the head is exact.
const LN2_HEAD = memory.data<f64>([0.6931471803691238]);
const LN2_REST = memory.data<f64>([1.9082149292705877e-10]);
const HALF_PI_HEAD = memory.data<f64>([1.5707963267341256]);
const HALF_PI_REST = memory.data<f64>([6.077100506506192e-11]);
/** Adding 1.5 · 2^52 rounds to a whole number and leaves it in the low bits. */
const ROUNDER = memory.data<f64>([6755399441055744]);
const TAN_PI_16 = memory.data<f64>([0.198912367379658]);
const TAN_PI_8 = memory.data<f64>([0.41421356237309503]);
const TAN_3PI_16 = memory.data<f64>([0.6681786379192989]);

const FACTORIAL_COUNT = 34;
/** 1/n!. */
export const INVERSE_FACTORIALS = memory.data(8 * FACTORIAL_COUNT, 16);
/** 1/(2n + 1). */
const INVERSE_ODDS = memory.data(8 * 12, 16);

for (let n = 0, inverse: f64 = 1; n < FACTORIAL_COUNT; inverse /= ++n) store<f64>(INVERSE_FACTORIALS + 8 * n, inverse);
for (let n = 0; n < 12; n++) store<f64>(INVERSE_ODDS + 8 * n, 1.0 / (2 * n + 1));

/** Σ x^n c_n for n = 0..3, with c_n at `table + n · stride`. Estrin's order keeps the chain of waits short. */
function cubic(x: v128, x2: v128, table: usize, stride: usize): v128 {
  const low = mulAdd(spread(table + stride), x, spread(table));
  const high = mulAdd(spread(table + 3 * stride), x, spread(table + 2 * stride));
  return mulAdd(high, x2, low);
}

function eightTerms(x: v128, table: usize, stride: usize): v128 {
  const x2 = mul(x, x);
  return mulAdd(cubic(x, x2, table + 4 * stride, stride), mul(x2, x2), cubic(x, x2, table, stride));
}

function twelveTerms(x: v128, table: usize): v128 {
  const x2 = mul(x, x);
  const x4 = mul(x2, x2);
  return mulAdd(cubic(x, x2, table + 64, 8), mul(x4, x4), eightTerms(x, table, 8));
}

/** Saturates past ±700, where the scale would leave the exponent's range. */
export function exp(argument: v128): v128 {
  const x = f64x2.pmin(f64x2.pmax(argument, spread(EXPONENT_LIMITS)), spread(EXPONENT_LIMITS + 8));
  const rounded = mulAdd(x, spread(LOG2_E), spread(ROUNDER));
  const power = sub(rounded, spread(ROUNDER));
  const rest = sub(sub(x, mul(power, spread(LN2_HEAD))), mul(power, spread(LN2_REST)));
  const scale = i64x2.add(i64x2.shl(rounded, 52), spread(ONE));
  return mul(mulAdd(rest, twelveTerms(rest, INVERSE_FACTORIALS + 8), spread(ONE)), scale);
}

/** Good to 4e-10 within ±SMALL_ARGUMENT, and to 2e-16 within ±0.04. */
export const SMALL_ARGUMENT: f64 = 0.25;
export function smallExp(x: v128): v128 {
  return eightTerms(x, INVERSE_FACTORIALS, 8);
}

/** For a positive, finite, normal argument. */
export function log(x: v128): v128 {
  const exponentBits = v128.and(i64x2.sub(x, spread(ROOT_HALF)), i64x2.splat((-1 as i64) << 52));
  const mantissa = i64x2.sub(x, exponentBits);
  const exponent = wholeToFloat(i64x2.shr_s(exponentBits, 52));
  const ratio = div(sub(mantissa, spread(ONE)), add(mantissa, spread(ONE)));
  return mulAdd(exponent, spread(LN2), mul(twice(ratio), twelveTerms(mul(ratio, ratio), INVERSE_ODDS)));
}

function wholeToFloat(whole: v128): v128 {
  return sub(i64x2.add(whole, spread(ROUNDER)), spread(ROUNDER));
}

/** The argument of re + i im, plus `turns` (integer lanes) whole turns. */
export function unwoundArgument(re: v128, im: v128, turns: v128): v128 {
  const across = f64x2.abs(re);
  const up = f64x2.abs(im);
  const small = f64x2.pmin(across, up);
  const large = f64x2.pmax(across, up);
  const pastFirst = f64x2.gt(small, mul(large, spread(TAN_PI_16)));
  const pastSecond = f64x2.gt(small, mul(large, spread(TAN_3PI_16)));
  const centre = choose(pastSecond, spread(ONE), v128.and(pastFirst, spread(TAN_PI_8)));
  const centreAngle = add(v128.and(pastFirst, spread(EIGHTH_PI)), v128.and(pastSecond, spread(EIGHTH_PI)));
  const ratio = div(sub(small, mul(centre, large)), mulAdd(centre, small, large));
  let angle = mulAdd(ratio, twelveTerms(neg(mul(ratio, ratio)), INVERSE_ODDS), centreAngle);
  angle = choose(f64x2.gt(up, across), sub(spread(HALF_PI), angle), angle);
  angle = choose(f64x2.lt(re, both(0)), sub(spread(PI), angle), angle);
  angle = choose(f64x2.lt(im, both(0)), neg(angle), angle);
  return mulAdd(wholeToFloat(turns), spread(TWO_PI), angle);
}

/** Where `rotate` leaves its two results. */
export const COSINE = memory.data(16, 16);
export const SINE = memory.data(16, 16);

export function rotate(angle: v128): void {
  const rounded = mulAdd(angle, spread(TWO_OVER_PI), spread(ROUNDER));
  const quarters = sub(rounded, spread(ROUNDER));
  const rest = sub(sub(angle, mul(quarters, spread(HALF_PI_HEAD))), mul(quarters, spread(HALF_PI_REST)));
  const minusSquare = neg(mul(rest, rest));
  const sine = mul(rest, eightTerms(minusSquare, INVERSE_FACTORIALS + 8, 16));
  const cosine = mulAdd(minusSquare, eightTerms(minusSquare, INVERSE_FACTORIALS + 16, 16), spread(ONE));
  const one = i64x2.splat(1);
  const swapped = i64x2.eq(v128.and(rounded, one), one);
  const sineSign = i64x2.shl(i64x2.shr_u(rounded, 1), 63);
  const cosineSign = i64x2.shl(i64x2.shr_u(i64x2.add(rounded, one), 1), 63);
  put(SINE, v128.xor(choose(swapped, cosine, sine), sineSign));
  put(COSINE, v128.xor(choose(swapped, sine, cosine), cosineSign));
}
