// The frozen coefficients of one swap, year by year, with their slopes in a, b, c, d and the shift.
import { allocate } from './arena';
import {
  add,
  at,
  both,
  element,
  LANES,
  mul,
  mulAdd,
  pair,
  put,
  setElement,
  spread,
  sub,
  total,
  totals,
  twice,
} from './lanes';
import { a, b, c, d, epsilon, kappa, rho, shift } from './parameters';

/** A value, then its slopes in a, b, c, d and the shift. */
const DIRECTIONS = 6;

export const DIRECTION_BYTES: usize = 8 * DIRECTIONS;

// A year's record. Records run from the year before expiry back to today, the order of the recursion.
/** λ², in each direction. */
export const VARIANCE: usize = 0;
/** ρ̃λ / ρ, in each direction. */
export const ALIGNED: usize = DIRECTION_BYTES;
/** (κξ − κ) / (ε ρ), in each direction. */
export const DRIFT: usize = 2 * DIRECTION_BYTES;
/** On the line z = ½ + iu, μ = MU − i u SKEW. */
export const MU: usize = 3 * DIRECTION_BYTES;
export const SKEW: usize = MU + 8;
export const YEAR_BYTES: usize = SKEW + 8;

const YEARS_AT_ONCE = 4;

export let years: usize = 0;
export let annuity: f64 = 0;
export let swapRate: f64 = 0;

/** Filled by the caller: P_0 .. P_horizon. */
export let discounts: usize = 0;
/** Filled by the caller: for each pair of factors, β_0 (unused) .. β_(horizon−1). An odd last factor pairs with zeros. */
export let loadings: usize = 0;

/** Filled by the caller: y_0 .. y_(longestExpiry−1), and f_0 (unused) .. f_(horizon−1). Ones leave every digit as it is. */
export let yearScales: usize = 0;
export let forwardScales: usize = 0;

export let horizon = 0;
let longestExpiry = 0;
export let factorPairs = 0;
export let inverseRootFactors: f64 = 0;
export let forwards: usize = 0;
/** By forward: f_j / (1 + F_j). */
export let accruals: usize = 0;
/** By pair of factors and by u: γ and its slopes in a, b, c, d. */
export let gammas: usize = 0;
export const GAMMA_BYTES: usize = 5 * LANES;
/** By u, in each direction: g(u) Σ_p β_u^(p) / √N_f. The shift's place repeats the value. */
export let alignedGammas: usize = 0;
/** By year k and end n, in each direction: Σ_{j=k+1..n−1} P_{j+1} Σ_{l=k+1..j} of the drift's terms. */
let driftSums: usize = 0;
/** By forward of the swap: ω_j f_j and its slope in the shift, each in both lanes. */
export let weights: usize = 0;

export function allocateFrozen(newHorizon: i32, newLongestExpiry: i32, factors: i32): void {
  horizon = newHorizon;
  longestExpiry = newLongestExpiry;
  factorPairs = (factors + 1) >> 1;
  inverseRootFactors = 1 / Math.sqrt(factors);
  discounts = allocate(8 * (horizon + 1));
  loadings = allocate(LANES * factorPairs * horizon);
  yearScales = allocate(8 * longestExpiry);
  forwardScales = allocate(8 * horizon);
  forwards = allocate(8 * horizon);
  accruals = allocate(8 * horizon);
  gammas = allocate(GAMMA_BYTES * (factorPairs * horizon + YEARS_AT_ONCE));
  alignedGammas = allocate(DIRECTION_BYTES * horizon);
  driftSums = allocate(DIRECTION_BYTES * longestExpiry * (horizon + 1));
  weights = allocate(2 * LANES * horizon);
  years = allocate(YEAR_BYTES * (longestExpiry + YEARS_AT_ONCE));
}

/** Everything that all swaps share at the current parameters. */
export function tabulate(withSlopes: bool): void {
  for (let j = 0; j < horizon; j++) {
    const growth = element(discounts, j) / element(discounts, j + 1);
    setElement(forwards, j, growth - 1);
    setElement(accruals, j, element(forwardScales, j) / growth);
  }
  tabulateGammas();
  for (let year = 0; year < longestExpiry; year++) tabulateDrift(year, withSlopes);
}

function tabulateGammas(): void {
  const yearlyDecay = Math.exp(-c);
  let decay: f64 = 1;
  for (let u = 1; u < horizon; u++) {
    decay *= yearlyDecay;
    const hump = (a + b * u) * decay;
    let alignment: f64 = 0;
    for (let factorPair = 0; factorPair < factorPairs; factorPair++) {
      const beta = at(loadings + LANES * (factorPair * horizon + u));
      const gamma = gammas + GAMMA_BYTES * (factorPair * horizon + u);
      put(gamma, mul(beta, both(hump + d)));
      put(gamma + LANES, mul(beta, both(decay)));
      put(gamma + 2 * LANES, mul(beta, both(decay * u)));
      put(gamma + 3 * LANES, mul(beta, both(-hump * u)));
      put(gamma + 4 * LANES, beta);
      alignment += total(beta) * inverseRootFactors;
    }
    const aligned = alignedGammas + DIRECTION_BYTES * u;
    put(aligned, mul(pair(hump + d, decay), both(alignment)));
    put(aligned + LANES, mul(pair(decay * u, -hump * u), both(alignment)));
    put(aligned + 2 * LANES, mul(pair(1, hump + d), both(alignment)));
  }
}

function tabulateDrift(year: i32, withSlopes: bool): void {
  let inner0 = both(0),
    inner1 = inner0,
    inner2 = inner0,
    outer0 = inner0,
    outer1 = inner0,
    outer2 = inner0;
  const y = element(yearScales, year);
  let aligned = alignedGammas,
    sums = driftSums + DIRECTION_BYTES * (year * (horizon + 1) + year + 1);
  for (let j = year + 1, end = horizon; j < end; j++) {
    aligned += DIRECTION_BYTES;
    sums += DIRECTION_BYTES;
    const accrual = y * element(accruals, j);
    const share = (element(forwards, j) + shift) * accrual;
    inner0 = mulAdd(at(aligned), both(share), inner0);
    const discount = spread(discounts + 8 * (j + 1));
    outer0 = mulAdd(inner0, discount, outer0);
    put(sums, outer0);
    if (!withSlopes) continue;
    inner1 = mulAdd(at(aligned + LANES), both(share), inner1);
    inner2 = mulAdd(at(aligned + 2 * LANES), pair(share, accrual), inner2);
    outer1 = mulAdd(inner1, discount, outer1);
    outer2 = mulAdd(inner2, discount, outer2);
    put(sums + LANES, outer1);
    put(sums + 2 * LANES, outer2);
  }
}

/** Fills `years`, `annuity` and `swapRate`. False where a forward of the model is at or below minus the shift. */
export function freeze(expiry: i32, tenor: i32, withSlopes: bool): bool {
  if (!weighForwards(expiry, expiry + tenor)) return false;
  for (let factorPair = 0; factorPair < factorPairs; factorPair++) {
    if (withSlopes) sumLoadingsWithSlopes(expiry, tenor, factorPair);
    else sumLoadings(expiry, tenor, factorPair);
  }
  const inverseAnnuity = both(1 / annuity);
  const leverage = epsilon * rho;
  for (let step = 0; step < expiry; step++) {
    const record = years + YEAR_BYTES * step;
    const from = driftSums + DIRECTION_BYTES * ((expiry - 1 - step) * (horizon + 1) + expiry);
    const to = from + DIRECTION_BYTES * tenor;
    put(record + DRIFT, mul(sub(at(to), at(from)), inverseAnnuity));
    if (withSlopes) {
      put(record + DRIFT + LANES, mul(sub(at(to + LANES), at(from + LANES)), inverseAnnuity));
      put(record + DRIFT + 2 * LANES, mul(sub(at(to + 2 * LANES), at(from + 2 * LANES)), inverseAnnuity));
    }
    const y = element(yearScales, expiry - 1 - step);
    if (y != 1) scaleYear(record, y);
    const skew = leverage * load<f64>(record + ALIGNED);
    store<f64>(record + SKEW, skew);
    store<f64>(record + MU, kappa + leverage * load<f64>(record + DRIFT) - 0.5 * skew);
  }
  return true;
}

function scaleYear(record: usize, y: f64): void {
  for (let offset: usize = 0; offset < DIRECTION_BYTES; offset += LANES) {
    put(record + VARIANCE + offset, mul(at(record + VARIANCE + offset), both(y * y)));
    put(record + ALIGNED + offset, mul(at(record + ALIGNED + offset), both(y)));
  }
}

/** As P_{j+1} (1 + F_j) = P_j, ω_j is (P_m − R Σ_{l=m..j−1} P_{l+1}) (F_j + δ) / ((1 + F_j) A (R + δ)). */
function weighForwards(start: i32, end: i32): bool {
  let sum: f64 = 0;
  for (let j = start; j < end; j++) sum += element(discounts, j + 1);
  const rate = (element(discounts, start) - element(discounts, end)) / sum;
  annuity = sum;
  swapRate = rate;
  const inverseRate = 1 / (rate + shift);
  const scale = inverseRate / sum;
  let unpaid = element(discounts, start);
  for (let j = start, weight = weights; j < end; j++, weight += 2 * LANES) {
    const forward = element(forwards, j);
    if (!(forward + shift > 0)) return false;
    const sensitivity = unpaid * scale * element(accruals, j);
    unpaid -= rate * element(discounts, j + 1);
    put(weight, both(sensitivity * (forward + shift)));
    put(weight + LANES, both(sensitivity * (rate - forward) * inverseRate));
  }
  return true;
}

/** Four years at once, which share their loads. What falls past the expiry is never read. */
function sumLoadings(expiry: i32, tenor: i32, factorPair: i32): void {
  const end = weights + 2 * LANES * tenor;
  for (let step = 0, record = years; step < expiry; step += YEARS_AT_ONCE, record += YEAR_BYTES * YEARS_AT_ONCE) {
    let gamma = gammas + GAMMA_BYTES * (factorPair * horizon + step + 1);
    let gamma0 = at(gamma),
      gamma1 = at(gamma + GAMMA_BYTES),
      gamma2 = at(gamma + 2 * GAMMA_BYTES);
    let loading0 = both(0),
      loading1 = loading0,
      loading2 = loading0,
      loading3 = loading0;
    for (let weight = weights; weight < end; weight += 2 * LANES, gamma += GAMMA_BYTES) {
      const omega = at(weight),
        gamma3 = at(gamma + 3 * GAMMA_BYTES);
      loading0 = mulAdd(omega, gamma0, loading0);
      loading1 = mulAdd(omega, gamma1, loading1);
      loading2 = mulAdd(omega, gamma2, loading2);
      loading3 = mulAdd(omega, gamma3, loading3);
      gamma0 = gamma1;
      gamma1 = gamma2;
      gamma2 = gamma3;
    }
    recordLoading(record, loading0, factorPair);
    recordLoading(record + YEAR_BYTES, loading1, factorPair);
    recordLoading(record + 2 * YEAR_BYTES, loading2, factorPair);
    recordLoading(record + 3 * YEAR_BYTES, loading3, factorPair);
  }
}

function sumLoadingsWithSlopes(expiry: i32, tenor: i32, factorPair: i32): void {
  const end = weights + 2 * LANES * tenor;
  for (let step = 0, record = years; step < expiry; step++, record += YEAR_BYTES) {
    let gamma = gammas + GAMMA_BYTES * (factorPair * horizon + step + 1);
    let loading = both(0),
      inA = loading,
      inB = loading,
      inC = loading,
      inD = loading,
      inShift = loading;
    for (let weight = weights; weight < end; weight += 2 * LANES, gamma += GAMMA_BYTES) {
      const omega = at(weight),
        value = at(gamma);
      loading = mulAdd(omega, value, loading);
      inA = mulAdd(omega, at(gamma + LANES), inA);
      inB = mulAdd(omega, at(gamma + 2 * LANES), inB);
      inC = mulAdd(omega, at(gamma + 3 * LANES), inC);
      inD = mulAdd(omega, at(gamma + 4 * LANES), inD);
      inShift = mulAdd(at(weight + LANES), value, inShift);
    }
    const doubled = twice(loading);
    recordDirections(record, loading, inA, loading, doubled, factorPair);
    recordDirections(record + LANES, inB, inC, doubled, doubled, factorPair);
    recordDirections(record + 2 * LANES, inD, inShift, doubled, doubled, factorPair);
  }
}

function recordLoading(record: usize, loading: v128, factorPair: i32): void {
  recordDirections(record, loading, loading, loading, loading, factorPair);
}

/** Adds a pair of factors to two neighbouring directions: the products with `against` to λ², and the sums to ρ̃λ / ρ. */
function recordDirections(
  place: usize,
  low: v128,
  high: v128,
  lowAgainst: v128,
  highAgainst: v128,
  factorPair: i32,
): void {
  const variances = totals(mul(low, lowAgainst), mul(high, highAgainst));
  const aligned = mul(totals(low, high), both(inverseRootFactors));
  put(place + VARIANCE, factorPair > 0 ? add(at(place + VARIANCE), variances) : variances);
  put(place + ALIGNED, factorPair > 0 ? add(at(place + ALIGNED), aligned) : aligned);
}
