// The pricing kernel's entry. The caller loads a problem once, then sets parameters and calls `evaluate`.
import { allocate, resetArena } from './arena';
import { blackShiftSlope, blackTimeValue } from './black';
import { allocateFrozen, annuity, freeze, horizon, swapRate, tabulate } from './frozen';
import { at, element, larger, setElement, total } from './lanes';
import { MOMENT_BYTES, writeLogMoment } from './moments';
import { shift } from './parameters';
import { blackVariance, integrate } from './quadrature';
import { allocateScaleGradient, writeScaleGradient } from './scale-gradient';
import { allocateSeries } from './series';
import {
  allocateStrikes,
  clearSums,
  IN_LOG_MONEYNESS,
  INTEGRAL,
  LOG_MONEYNESS,
  strikeBytes,
  strikes,
  writeGradient,
} from './strike-sums';
import { allocateTape } from './sweep';

export { millsTaylor } from './black';
export { discounts, forwardScales, loadings, yearScales } from './frozen';
export { setVariance, setVolatility } from './parameters';
export { setAccuracy } from './quadrature';

const GRADIENT_BYTES: usize = 72;

/** Filled by the caller, as i32: each swap's expiry, tenor and number of strikes. */
export let swaps: usize = 0;
/** Filled by the caller: the strikes less the swap rate, swap after swap. The results follow this order. */
export let offsets: usize = 0;
/** NaN where there is no price. */
export let prices: usize = 0;
export let timeValues: usize = 0;
export let gradients: usize = 0;
/** By swap: ln ψ(2), ln ψ(3) and ln ψ(4), each followed by its gradient. */
export let logMoments: usize = 0;
/** By quote, where it was asked for: the derivatives in each ln y up to the longest expiry, then in each ln f. */
export let scaleGradients: usize = 0;
let swapCount = 0;
let longestExpiry = 0;

export function prepare(
  newHorizon: i32,
  newLongestExpiry: i32,
  factors: i32,
  newSwapCount: i32,
  quoteCount: i32,
  mostStrikes: i32,
  withScaleGradients: bool,
): void {
  resetArena();
  longestExpiry = newLongestExpiry;
  swapCount = newSwapCount;
  swaps = allocate(12 * swapCount);
  offsets = allocate(8 * quoteCount);
  prices = allocate(8 * quoteCount);
  timeValues = allocate(8 * quoteCount);
  gradients = allocate(GRADIENT_BYTES * quoteCount);
  logMoments = allocate(3 * MOMENT_BYTES * swapCount);
  allocateFrozen(newHorizon, longestExpiry, factors);
  allocateTape(longestExpiry);
  allocateSeries(longestExpiry);
  allocateStrikes(mostStrikes, longestExpiry);
  allocateScaleGradient();
  scaleGradients = withScaleGradients ? allocate(8 * (longestExpiry + horizon) * quoteCount) : 0;
}

export function evaluate(withGradient: bool): void {
  tabulate(withGradient);
  let quote = 0;
  for (let swap = swaps, end = swaps + 12 * swapCount; swap < end; swap += 12) {
    const expiry = load<i32>(swap),
      tenor = load<i32>(swap + 4),
      strikeCount = load<i32>(swap + 8);
    if (freeze(expiry, tenor, withGradient)) priceStrikes(expiry, tenor, quote, strikeCount, withGradient);
    else for (let index = 0; index < strikeCount; index++) setPrice(quote + index, NaN);
    quote += strikeCount;
  }
}

export function evaluateMoments(withGradient: bool): void {
  tabulate(withGradient);
  let output = logMoments;
  for (let swap = swaps, end = swaps + 12 * swapCount; swap < end; swap += 12) {
    const frozen = freeze(load<i32>(swap), load<i32>(swap + 4), withGradient);
    for (let power = 2; power <= 4; power++, output += MOMENT_BYTES) {
      if (frozen) writeLogMoment(load<i32>(swap), power, withGradient, output);
      else store<f64>(output, NaN);
    }
  }
}

function setPrice(quote: i32, timeValue: f64): void {
  setElement(timeValues, quote, timeValue);
  setElement(prices, quote, timeValue + annuity * larger(-element(offsets, quote), 0));
}

function priceStrikes(expiry: i32, tenor: i32, firstQuote: i32, strikeCount: i32, withGradient: bool): void {
  const forward = swapRate + shift;
  for (let index = 0; index < strikeCount; index++) {
    const strike = strikes + strikeBytes * index;
    const offset = element(offsets, firstQuote + index);
    clearSums(strike, withGradient ? expiry : 0);
    // A strike at or below minus the shift gets NaN below, and must not spoil the others.
    store<f64>(strike + LOG_MONEYNESS, offset == 0 || forward + offset <= 0 ? 0 : -Math.log1p(offset / forward));
  }
  const step = integrate(expiry, strikeCount, withGradient);
  const deviation = Math.sqrt(blackVariance);
  for (let index = 0; index < strikeCount; index++) {
    const quote = firstQuote + index;
    const strike = strikes + strikeBytes * index;
    const level = forward + element(offsets, quote);
    const scale = level > 0 ? (-annuity * Math.sqrt(forward * level) * step) / Math.PI : NaN;
    const correction = scale * total(at(strike + INTEGRAL));
    const black = annuity * blackTimeValue(forward, level, Math.abs(load<f64>(strike + LOG_MONEYNESS)), deviation);
    // Far from the money the sum's rounding can outweigh the time value, and must not breach its bounds.
    setPrice(quote, Math.min(Math.max(black + correction, 0), annuity * Math.min(forward, level)));
    if (!withGradient) continue;
    const gradient = gradients + GRADIENT_BYTES * quote;
    writeGradient(strike, expiry, scale, gradient);
    const throughMoneyness = scale * total(at(strike + IN_LOG_MONEYNESS)) * (1 / level - 1 / forward);
    const throughLevels = 0.5 * correction * (1 / forward + 1 / level) + annuity * blackShiftSlope;
    setElement(gradient, 8, element(gradient, 8) + throughLevels + throughMoneyness);
    if (scaleGradients == 0) continue;
    const byYear = scaleGradients + 8 * (longestExpiry + horizon) * quote;
    writeScaleGradient(strike, expiry, tenor, scale, byYear, byYear + 8 * longestExpiry);
  }
}
