// The shifted Black price that Lewis's integral corrects, to the integral's own absolute precision.
import { exp } from './elementary';
import { both, div, element, first, mul, mulAdd, pair, second, sub } from './lanes';

// The layout of `MILLS_TAYLOR` in market/normal-distribution.ts, which the caller copies here.
const ANCHORS_PER_UNIT = 4;
const LAST_ANCHOR = 10;
const TERMS = 18;
export const millsTaylor = memory.data(8 * TERMS * (LAST_ANCHOR * ANCHORS_PER_UNIT + 1), 16);

const INVERSE_ROOT_TWO_PI: f64 = 0.3989422804014327;

/** The last time value's slope as forward and strike move together: Φ(d1) − Φ(d2). */
export let blackShiftSlope: f64 = 0;

/** On a unit annuity. `distance` is |ln(forward / strike)|. */
export function blackTimeValue(forward: f64, strike: f64, distance: f64, deviation: f64): f64 {
  const t = 0.5 * deviation;
  if (distance == 0 && t < 0.25) return forward * (blackShiftSlope = centralMass(t));
  const h = distance / deviation;
  const points = pair(Math.abs(h - t), h + t);
  const densities = exp(mul(mul(points, points), both(-0.5)));
  const tails = mul(mul(densities, both(INVERSE_ROOT_TWO_PI)), millsRatios(points));
  const near = h < t ? 1 - first(tails) : first(tails),
    far = second(tails);
  blackShiftSlope = near - far;
  return forward < strike ? forward * near - strike * far : strike * near - forward * far;
}

/** Φ(t) − Φ(−t) by its Taylor series, to the last digit for t under 0.25. Most quotes need no more. */
function centralMass(t: f64): f64 {
  const x = -0.5 * t * t;
  const tail = 1.0 / 216 + x * (1.0 / 1320 + x * (1.0 / 9360 + x * (1.0 / 75600)));
  return 2 * INVERSE_ROOT_TWO_PI * t * (1 + x * (1.0 / 3 + x * (1.0 / 10 + x * (1.0 / 42 + x * tail))));
}

/** Φ(−z) / φ(z). Past the last anchor it is that anchor's, as φ is then under 1e-22. */
function millsRatios(points: v128): v128 {
  const scaled = f64x2.pmin(both(LAST_ANCHOR * ANCHORS_PER_UNIT), mul(points, both(ANCHORS_PER_UNIT)));
  const anchors = f64x2.pmax(f64x2.ceil(scaled), both(1));
  const distances = div(sub(anchors, scaled), both(ANCHORS_PER_UNIT));
  const low = millsTaylor + 8 * TERMS * (first(anchors) as i32),
    high = millsTaylor + 8 * TERMS * (second(anchors) as i32);
  let sums = both(0);
  for (let term = TERMS - 1; term >= 0; term--)
    sums = mulAdd(sums, distances, pair(element(low, term), element(high, term)));
  return sums;
}
