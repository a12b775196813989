// Arithmetic on two f64 lanes. The build inlines every function of this file.
// No fused multiply-add: WebAssembly leaves its rounding to the processor, and a run must repeat on any machine.

export const LANES: usize = 16;

export function both(value: f64): v128 {
  return f64x2.splat(value);
}
export function add(left: v128, right: v128): v128 {
  return f64x2.add(left, right);
}
export function sub(left: v128, right: v128): v128 {
  return f64x2.sub(left, right);
}
export function mul(left: v128, right: v128): v128 {
  return f64x2.mul(left, right);
}
export function div(left: v128, right: v128): v128 {
  return f64x2.div(left, right);
}
export function neg(value: v128): v128 {
  return f64x2.neg(value);
}
export function twice(value: v128): v128 {
  return add(value, value);
}
export function mulAdd(left: v128, right: v128, addend: v128): v128 {
  return add(mul(left, right), addend);
}
export function choose(mask: v128, ifSet: v128, otherwise: v128): v128 {
  return v128.bitselect(ifSet, otherwise, mask);
}
/** Without the branches that `Math.max` needs for NaN and signed zeros. */
export function larger(left: f64, right: f64): f64 {
  return first(f64x2.pmax(both(left), both(right)));
}
export function first(value: v128): f64 {
  return f64x2.extract_lane(value, 0);
}
export function second(value: v128): f64 {
  return f64x2.extract_lane(value, 1);
}
export function total(value: v128): f64 {
  return first(value) + second(value);
}
/** The total of `left`, then that of `right`. */
export function totals(left: v128, right: v128): v128 {
  return add(f64x2.shuffle(left, right, 0, 2), f64x2.shuffle(left, right, 1, 3));
}
export function pair(low: f64, high: f64): v128 {
  return f64x2.replace_lane(both(low), 1, high);
}

/** The real part of (aRe + i aIm)(bRe + i bIm). */
export function productRe(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return sub(mul(aRe, bRe), mul(aIm, bIm));
}
/** Its imaginary part. */
export function productIm(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return add(mul(aRe, bIm), mul(aIm, bRe));
}
export function squaredModulus(re: v128, im: v128): v128 {
  return add(mul(re, re), mul(im, im));
}

/** The pair at `address`. */
export function at(address: usize): v128 {
  return v128.load(address);
}
/** The one number at `address`, in both lanes. */
export function spread(address: usize): v128 {
  return v128.load64_splat(address);
}
export function put(address: usize, value: v128): void {
  v128.store(address, value);
}
export function addTo(address: usize, value: v128): void {
  put(address, add(at(address), value));
}
export function element(array: usize, index: i32): f64 {
  return load<f64>(array + ((index as usize) << 3));
}
export function setElement(array: usize, index: i32, value: f64): void {
  store<f64>(array + ((index as usize) << 3), value);
}

/**
 * +1 or −1 where the step from one complex number to the next crosses the negative real axis, as integer lanes.
 * The step must turn by less than π.
 */
export function branchCrossings(fromRe: v128, fromIm: v128, toRe: v128, toIm: v128): v128 {
  const zero = both(0);
  const endsBelow = f64x2.lt(toIm, zero);
  const anticlockwise = f64x2.gt(mul(fromRe, toIm), mul(fromIm, toRe));
  return v128.andnot(i64x2.sub(f64x2.lt(fromIm, zero), endsBelow), v128.xor(endsBelow, anticlockwise));
}
