// For each strike of the swap in hand, the running sums of Lewis's integral and of its derivatives.
import { allocate } from './arena';
import { ALIGNED, DRIFT, VARIANCE, YEAR_BYTES, years } from './frozen';
import { addTo, at, both, LANES, mul, mulAdd, productIm, productRe, put, total } from './lanes';
import { epsilon, kappa, rho, theta } from './parameters';
import { IM, IN_EPSILON2, IN_LEVEL, IN_MU, IN_Q, tape, TAPE_BYTES } from './sweep';

// A strike's record: three numbers, then sums in two lanes, then three such sums for each year.
export const LOG_MONEYNESS: usize = 0;
export const TOLERANCE: usize = 8;
export const EARLIER_SUM: usize = 16;
export const INTEGRAL: usize = 2 * LANES;
/** The size of the terms that turn too fast for the present step. */
export const UNRESOLVED: usize = 3 * LANES;
export const IN_LOG_MONEYNESS: usize = 4 * LANES;
const SUM_IN_LEVEL: usize = 5 * LANES;
const SUM_IN_EPSILON2: usize = 6 * LANES;
export const YEAR_SUMS: usize = 7 * LANES;
export const YEAR_SUM_BYTES: usize = 3 * LANES;

export let strikes: usize = 0;
export let strikeBytes: usize = 0;

export function allocateStrikes(mostStrikes: i32, longestExpiry: i32): void {
  strikeBytes = YEAR_SUMS + YEAR_SUM_BYTES * longestExpiry;
  strikes = allocate(strikeBytes * mostStrikes);
}

export function clearSums(strike: usize, gradientYears: i32): void {
  const end = strike + YEAR_SUMS + YEAR_SUM_BYTES * gradientYears;
  for (let sum = strike + LANES; sum < end; sum += LANES) put(sum, both(0));
}

/** Adds Re(term · ∂ ln ψ) for each coefficient, after a backward sweep at the nodes u. */
export function addSensitivities(strike: usize, expiry: i32, u: v128, termRe: v128, termIm: v128): void {
  addTo(strike + SUM_IN_LEVEL, productRe(termRe, termIm, at(IN_LEVEL), at(IN_LEVEL + IM)));
  addTo(strike + SUM_IN_EPSILON2, productRe(termRe, termIm, at(IN_EPSILON2), at(IN_EPSILON2 + IM)));
  const qOverVariance = mulAdd(u, u, both(0.25));
  const skewRe = mul(termRe, u),
    skewIm = mul(termIm, u);
  const varianceRe = mul(termRe, qOverVariance),
    varianceIm = mul(termIm, qOverVariance);
  let sums = strike + YEAR_SUMS;
  for (let note = tape, end = tape + TAPE_BYTES * expiry; note < end; note += TAPE_BYTES, sums += YEAR_SUM_BYTES) {
    const inMuRe = at(note + IN_MU),
      inMuIm = at(note + IN_MU + IM);
    addTo(sums, productRe(termRe, termIm, inMuRe, inMuIm));
    addTo(sums + LANES, productIm(skewRe, skewIm, inMuRe, inMuIm));
    addTo(sums + 2 * LANES, productRe(varianceRe, varianceIm, at(note + IN_Q), at(note + IN_Q + IM)));
  }
}

/** Turns the sums into `scale` times the derivatives in the eight parameters and the shift, at `gradient`. */
export function writeGradient(strike: usize, expiry: i32, scale: f64, gradient: usize): void {
  const leverage = epsilon * rho;
  let inKappa: f64 = 0,
    inLeverage: f64 = 0,
    inShift: f64 = 0;
  let inAB = both(0),
    inCD = inAB;
  let sums = strike + YEAR_SUMS;
  for (let year = years, end = years + YEAR_BYTES * expiry; year < end; year += YEAR_BYTES, sums += YEAR_SUM_BYTES) {
    const inMu = total(at(sums));
    const inSkew = total(at(sums + LANES)) - 0.5 * inMu;
    const inVariance = total(at(sums + 2 * LANES));
    const inDrift = leverage * inMu,
      inAligned = leverage * inSkew;
    inKappa += inMu;
    inLeverage += inMu * load<f64>(year + DRIFT) + inSkew * load<f64>(year + ALIGNED);
    inAB = mulAdd(
      both(inVariance),
      at(year + VARIANCE + 8),
      mulAdd(both(inAligned), at(year + ALIGNED + 8), mulAdd(both(inDrift), at(year + DRIFT + 8), inAB)),
    );
    inCD = mulAdd(
      both(inVariance),
      at(year + VARIANCE + 24),
      mulAdd(both(inAligned), at(year + ALIGNED + 24), mulAdd(both(inDrift), at(year + DRIFT + 24), inCD)),
    );
    inShift +=
      inVariance * load<f64>(year + VARIANCE + 40) +
      inAligned * load<f64>(year + ALIGNED + 40) +
      inDrift * load<f64>(year + DRIFT + 40);
  }
  const inLevel = total(at(strike + SUM_IN_LEVEL));
  put(gradient, mul(inAB, both(scale)));
  put(gradient + 16, mul(inCD, both(scale)));
  store<f64>(gradient + 32, scale * (inKappa + inLevel * theta));
  store<f64>(gradient + 40, scale * inLevel * kappa);
  store<f64>(gradient + 48, scale * (inLeverage * rho + 2 * epsilon * total(at(strike + SUM_IN_EPSILON2))));
  store<f64>(gradient + 56, scale * inLeverage * epsilon);
  store<f64>(gradient + 64, scale * inShift);
}
