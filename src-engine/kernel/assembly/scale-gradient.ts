// A price's derivatives in the logarithms of the scales. They act only through each year's three coefficients, whose
// derivatives the adjoint sweep has left in the strike's sums.
import { allocate } from './arena';
import {
  accruals,
  ALIGNED,
  alignedGammas,
  annuity,
  DIRECTION_BYTES,
  discounts,
  DRIFT,
  factorPairs,
  forwards,
  GAMMA_BYTES,
  gammas,
  horizon,
  inverseRootFactors,
  VARIANCE,
  weights,
  YEAR_BYTES,
  years,
  yearScales,
} from './frozen';
import { at, both, element, LANES, mul, mulAdd, setElement, total } from './lanes';
import { epsilon, rho, shift } from './parameters';
import { YEAR_SUM_BYTES, YEAR_SUMS } from './strike-sums';

/** By forward: the derivative in its term of the drift, summed over the years. */
let driftAdjoints: usize = 0;

export function allocateScaleGradient(): void {
  driftAdjoints = allocate(8 * horizon);
}

/** For the swap last frozen. `byYear` and `byForward` are filled up to its expiry and its end. */
export function writeScaleGradient(
  strike: usize,
  expiry: i32,
  tenor: i32,
  scale: f64,
  byYear: usize,
  byForward: usize,
): void {
  const end = expiry + tenor;
  const leverage = scale * epsilon * rho;
  memory.fill(byForward, 0, 8 * end);
  memory.fill(driftAdjoints, 0, 8 * end);
  for (let step = 0; step < expiry; step++) {
    const year = expiry - 1 - step;
    const record = years + YEAR_BYTES * step;
    const sums = strike + YEAR_SUMS + YEAR_SUM_BYTES * step;
    const inMu = total(at(sums));
    const inDrift = leverage * inMu,
      inAligned = leverage * (total(at(sums + LANES)) - 0.5 * inMu),
      inVariance = scale * total(at(sums + 2 * LANES));
    setElement(
      byYear,
      year,
      2 * inVariance * load<f64>(record + VARIANCE) +
        inAligned * load<f64>(record + ALIGNED) +
        inDrift * load<f64>(record + DRIFT),
    );

    const y = element(yearScales, year);
    addThroughLoading(
      step + 1,
      tenor,
      2 * inVariance * y * y,
      inAligned * y * inverseRootFactors,
      byForward + 8 * expiry,
    );
    let aligned = alignedGammas + DIRECTION_BYTES;
    for (let j = year + 1; j < end; j++, aligned += DIRECTION_BYTES)
      setElement(driftAdjoints, j, element(driftAdjoints, j) + inDrift * y * load<f64>(aligned));
  }

  // The share of the annuity that is paid after year j.
  let unpaid: f64 = 1;
  for (let j = 1; j < end; j++) {
    const term = unpaid * element(accruals, j) * (element(forwards, j) + shift);
    setElement(byForward, j, element(byForward, j) + term * element(driftAdjoints, j));
    if (j >= expiry) unpaid -= element(discounts, j + 1) / annuity;
  }
}

/** Each forward's share, through one year's L = Σ ω_j f_j γ_j, of a price whose derivative in L is `inSquare` L + `inSum`. */
function addThroughLoading(firstTerm: i32, tenor: i32, inSquare: f64, inSum: f64, output: usize): void {
  for (let factorPair = 0; factorPair < factorPairs; factorPair++) {
    const firstGamma = gammas + GAMMA_BYTES * (factorPair * horizon + firstTerm);
    let loading = both(0);
    for (let j = 0; j < tenor; j++)
      loading = mulAdd(at(weights + 2 * LANES * j), at(firstGamma + GAMMA_BYTES * j), loading);
    const adjoint = mulAdd(loading, both(inSquare), both(inSum));
    for (let j = 0; j < tenor; j++) {
      const share = total(mul(mul(at(weights + 2 * LANES * j), at(firstGamma + GAMMA_BYTES * j)), adjoint));
      setElement(output, j, element(output, j) + share);
    }
  }
}
