// The simulation kernel's entry: the full model under the spot measure. The two lanes are two paths:
// one and its antithetic twin, or two Sobol points.
import { allocate, resetArena } from './arena';
import { drawTotals, drawYear, factorNormal, prepareBridge, varianceNormal, variancePick } from './bridge';
import { exp, SMALL_ARGUMENT, smallExp } from './elementary';
import { prepareHedges, rebalance } from './hedges';
import { add, at, both, div, element, first, LANES, mul, mulAdd, pair, put, spread, sub } from './lanes';
import { rho, v0 } from './parameters';
import { philox, uniforms, writeNormals } from './philox';
import { prepareSobol } from './sobol';
import { INTEGRATED, NOISE, setStep, stepVariance, varianceSubsteps } from './variance-step';

export { directions, rotation } from './bridge';
export { hedges } from './hedges';
export { directionNumbers, sobolWord } from './sobol';
export { setVariance } from './parameters';
export { philox, WORDS } from './philox';

const MOST_FACTORS = 5;
/** γ's five components, then −½‖γ‖². */
const GAMMA_BYTES: usize = 8 * (MOST_FACTORS + 1);
/** A shifted forward stays within these, so that a path which explodes ends with a deflator of 0, and not NaN. */
const LOWEST: f64 = 1e-12;
const HIGHEST: f64 = 1e6;

/** Filled by the caller: P_0 .. P_horizon. */
export let discounts: usize = 0;
/** Filled by the caller: a record for each number of years to run, from 0. With scales, such a table for each year. */
export let gammas: usize = 0;
/** A row for each year from 0: the variance, the deflator, then the bonds of 1 to `longestTerm` years that end by the horizon. */
export let states: usize = 0;
let forwards: usize = 0;
let yearBytes: usize = 0;

let horizon = 0;
let years = 0;
let longestTerm = 0;
let factors = 0;
let steps = 0;
let substeps = 0;
/** 0 for pseudo-random paths. */
let scrambles: u32 = 0;
let shift: f64 = 0;
let driftScale: f64 = 0;

const SMALL_SQUARE = memory.data<f64>([SMALL_ARGUMENT * SMALL_ARGUMENT]);
const NORMALS = memory.data(64, 16);
/** ∫√V dW, by factor. Factors that the model lacks stay finite, and meet a γ of zero. */
const SHOCKS = memory.data(16 * MOST_FACTORS, 16);

export function prepare(
  newHorizon: i32,
  newYears: i32,
  newLongestTerm: i32,
  newFactors: i32,
  stepsPerYear: i32,
  newShift: f64,
  newDriftScale: f64,
  scaled: bool,
  hedgeCount: i32,
): void {
  resetArena();
  prepareHedges(hedgeCount, newHorizon);
  horizon = newHorizon;
  years = newYears;
  longestTerm = newLongestTerm;
  factors = newFactors;
  steps = stepsPerYear;
  scrambles = 0;
  shift = newShift;
  driftScale = newDriftScale;
  discounts = allocate(8 * (horizon + 1));
  yearBytes = scaled ? GAMMA_BYTES * (horizon + 1) : 0;
  gammas = allocate(GAMMA_BYTES * (horizon + 1) + yearBytes * years);
  forwards = allocate(LANES * (horizon + 1));
  states = allocate(LANES * (years + 1) * (longestTerm + 2));
  memory.fill(SHOCKS, 0, LANES * MOST_FACTORS);
}

/** After `prepare` and `setVariance`. Pairs then go to the scrambles in turn. */
export function useSobol(newScrambles: i32, dimensions: i32, directionsLength: i32): void {
  scrambles = newScrambles;
  prepareSobol(dimensions);
  prepareBridge(years, factors, steps, varianceSubsteps(1.0 / steps), directionsLength);
}

export function simulatePair(seed: u32, index: u32): void {
  substeps = varianceSubsteps(1.0 / steps);
  setStep(1.0 / (steps * substeps));
  for (let j = 0; j < horizon; j++)
    put(forwards + LANES * j, both(element(discounts, j) / element(discounts, j + 1) - 1 + shift));
  let variance = both(v0);
  let deflator = both(1);
  record(0, variance, deflator);
  if (scrambles > 0) drawTotals(seed, index % scrambles, 2 * (index / scrambles));
  for (let year = 0; year < years; year++) {
    if (scrambles > 0) drawYear(seed, index, year);
    for (let step = 0; step < steps; step++) {
      variance = scrambles > 0 ? bridgeShocks(variance, step) : drawShocks(variance, seed, index, year * steps + step);
      if (factors <= 2) moveForwards(year, false);
      else moveForwards(year, true);
    }
    for (let j = year + 1; j < horizon; j++) put(forwards + LANES * j, bounded(at(forwards + LANES * j)));
    deflator = year == 0 ? spread(discounts + 8) : div(deflator, add(at(forwards + LANES * year), both(1 - shift)));
    record(year + 1, variance, deflator);
  }
}

/** Gives the next variance. Each factor takes its share of the variance's noise, and the rest is independent of it. */
function drawShocks(variance: v128, seed: u32, index: u32, step: u32): v128 {
  let integrated = both(0),
    noise = integrated;
  // The last draw is that of substep 0, whose other three normals go to the factors.
  for (let substep = substeps - 1; substep >= 0; substep--) {
    philox(index, step, 1, substep, seed, 0);
    const uniform = first(uniforms(0));
    philox(index, step, 0, substep, seed, 0);
    writeNormals(NORMALS);
    variance = stepVariance(variance, f64x2.abs(spread(NORMALS)), pair(uniform, 1 - uniform));
    integrated = add(integrated, at(INTEGRATED));
    noise = add(noise, at(NOISE));
  }
  put(INTEGRATED, integrated);
  if (factors > 3) {
    philox(index, step, 2, 0, seed, 0);
    writeNormals(NORMALS + 32);
  }

  let sum: f64 = 0;
  for (let factor = 1; factor <= factors; factor++) sum += element(NORMALS, factor);
  const shared = ((1 - Math.sqrt(1 - rho * rho)) * sum) / factors;
  const deviation = mul(f64x2.sqrt(integrated), pair(1, -1));
  const along = mul(noise, both(rho / Math.sqrt(factors)));
  for (let factor = 0; factor < factors; factor++)
    put(SHOCKS + LANES * factor, mulAdd(deviation, both(element(NORMALS, factor + 1) - shared), along));
  return variance;
}

/** The same from the year's bridge, where each lane has normals of its own. */
function bridgeShocks(variance: v128, step: i32): v128 {
  let integrated = both(0),
    noise = integrated,
    sum = integrated;
  for (let substep = step * substeps; substep < (step + 1) * substeps; substep++) {
    const normal = varianceNormal(substep);
    variance = stepVariance(variance, f64x2.abs(normal), variancePick(substep, normal));
    integrated = add(integrated, at(INTEGRATED));
    noise = add(noise, at(NOISE));
  }
  put(INTEGRATED, integrated);
  for (let factor = 0; factor < factors; factor++) sum = add(sum, factorNormal(factor, step));
  const shared = mul(sum, both((1 - Math.sqrt(1 - rho * rho)) / factors));
  const along = mul(noise, both(rho / Math.sqrt(factors)));
  for (let factor = 0; factor < factors; factor++)
    put(SHOCKS + LANES * factor, mulAdd(f64x2.sqrt(integrated), sub(factorNormal(factor, step), shared), along));
  return variance;
}

/** Euler's step in ln(F + shift). The drift's running sums start from the shocks, so one product with γ gives both. */
function moveForwards(year: i32, manyFactors: bool): void {
  const integrated = at(INTEGRATED);
  const pull = mul(integrated, both(driftScale));
  const complement = both(1 - shift);
  let sum0 = at(SHOCKS),
    sum1 = at(SHOCKS + LANES),
    sum2 = at(SHOCKS + 2 * LANES),
    sum3 = at(SHOCKS + 3 * LANES),
    sum4 = at(SHOCKS + 4 * LANES);
  let gamma = gammas + yearBytes * year + GAMMA_BYTES;
  for (
    let forward = forwards + LANES * (year + 1), end = forwards + LANES * horizon;
    forward < end;
    forward += LANES, gamma += GAMMA_BYTES
  ) {
    const level = at(forward);
    const share = div(mul(level, pull), add(level, complement));
    sum0 = mulAdd(spread(gamma), share, sum0);
    sum1 = mulAdd(spread(gamma + 8), share, sum1);
    let change = mulAdd(spread(gamma), sum0, mulAdd(spread(gamma + 8), sum1, mul(spread(gamma + 40), integrated)));
    if (manyFactors) {
      sum2 = mulAdd(spread(gamma + 16), share, sum2);
      sum3 = mulAdd(spread(gamma + 24), share, sum3);
      sum4 = mulAdd(spread(gamma + 32), share, sum4);
      change = mulAdd(
        spread(gamma + 16),
        sum2,
        mulAdd(spread(gamma + 24), sum3, mulAdd(spread(gamma + 32), sum4, change)),
      );
    }
    // Nearly every change is small, and a short series then takes half the time.
    if (v128.any_true(f64x2.gt(mul(change, change), spread(SMALL_SQUARE))))
      put(forward, bounded(mul(level, exp(change))));
    else put(forward, mul(level, smallExp(change)));
  }
}

function bounded(level: v128): v128 {
  return f64x2.pmin(f64x2.pmax(level, both(LOWEST)), both(HIGHEST));
}

function record(year: i32, variance: v128, deflator: v128): void {
  const row = states + LANES * year * (longestTerm + 2);
  put(row, variance);
  put(row + LANES, deflator);
  rebalance(year, deflator, div(variance, both(v0)), forwards, shift);
  let growth = both(1);
  for (let term = 1; term <= longestTerm && year + term <= horizon; term++) {
    growth = mul(growth, sub(at(forwards + LANES * (year + term - 1)), both(shift - 1)));
    put(row + LANES * (term + 1), div(both(1), growth));
  }
}
