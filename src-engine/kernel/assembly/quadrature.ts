// Lewis's integral less Black's, for all strikes of one swap: ∫ Re[e^{iux} (ψ − ψ_Black)] / (u² + ¼) du.
// The trapezoid rule in t, with u = scale · sinh t, runs out until ψ has decayed and halves its step until every strike
// is resolved. Halving keeps all earlier nodes.
import { closedBackward, closedForward } from './closed-sweep';
import { COSINE, exp, rotate, SINE } from './elementary';
import { MU, VARIANCE, YEAR_BYTES, years } from './frozen';
import {
  add,
  addTo,
  at,
  both,
  div,
  first,
  larger,
  mul,
  mulAdd,
  pair,
  productIm,
  productRe,
  put,
  second,
  sub,
  total,
} from './lanes';
import { epsilon, kappa, theta, v0 } from './parameters';
import { prepareSeries, seriesDegree } from './series';
import { seriesBackward, seriesForward, seriesForwardTaped } from './series-sweep';
import {
  addSensitivities,
  EARLIER_SUM,
  IN_LOG_MONEYNESS,
  INTEGRAL,
  LOG_MONEYNESS,
  strikeBytes,
  strikes,
  TOLERANCE,
  UNRESOLVED,
} from './strike-sums';
import { IM, LOG_PSI } from './sweep';

// Chosen on 1,200 random parameter sets against a rule with sixteen times the nodes.
/** Where the nodes turn from evenly to geometrically spaced, in deviations. */
const KNEE: f64 = 2;
/** An integrand that turns by more than this between two nodes is not resolved there. */
const LARGEST_TURN: f64 = 2.5;
const SAFETY: f64 = 10;
/** The series multiplies its rounding by about κθ/ε², and by 1/ε more in the derivative. Past these, the closed form is used. */
const LARGEST_GAIN: f64 = 500;
const LARGEST_DERIVATIVE_GAIN: f64 = 1e5;
/** However small a strike's vega, it asks for no less than this share of the tolerance. */
const FAR_STRIKE_SHARE: f64 = 1e-5;
const LEAST_STAKE: f64 = 1e-3;
/** e^t at which the rule ends, whatever is left. */
const LAST_GROWTH: f64 = 2.6e10;

let relativeTolerance: f64 = 0;
let firstStep: f64 = 0;
let firstGrowth: f64 = 0;
let mostHalvings = 0;

export function setAccuracy(tolerance: f64, step: f64, halvings: i32): void {
  relativeTolerance = tolerance;
  firstStep = step;
  firstGrowth = Math.exp(step);
  mostHalvings = halvings;
}

/** −8 ln ψ(½): the variance of the Black price that was taken out. */
export let blackVariance: f64 = 0;

/** For T's truncation at a node where |ψ| is 1. Negative where the series is not to be used. */
let seriesTolerance: f64 = 0;
let tailTolerance: f64 = 0;
let nodeScale: f64 = 0;

/** Leaves the sums in the strikes' records, and returns the step that they must be multiplied by. */
export function integrate(expiry: i32, strikeCount: i32, withGradient: bool): f64 {
  survey(expiry, strikeCount);
  let step = firstStep;
  let growth = firstGrowth;
  addNodes(expiry, strikeCount, withGradient, step, pair(1, growth), growth * growth, true);
  for (let halvings = 0; halvings < mostHalvings && !resolved(strikeCount, step, halvings == 0); halvings++) {
    const halfGrowth = Math.sqrt(growth);
    step *= 0.5;
    addNodes(expiry, strikeCount, withGradient, step, pair(halfGrowth, halfGrowth * growth), growth * growth, false);
    growth = halfGrowth;
  }
  return step;
}

/** Sets the series' tolerance, and places the nodes by a rough variance of the swap rate. */
function survey(expiry: i32, strikeCount: i32): void {
  const epsilon2 = epsilon * epsilon;
  let roughVariance: f64 = 0,
    mean = v0;
  for (let year = years + YEAR_BYTES * expiry; year > years;) {
    year -= YEAR_BYTES;
    mean = (mean + kappa * theta) * (1 / (1 + larger(load<f64>(year + MU), 0)));
    roughVariance += load<f64>(year + VARIANCE) * mean;
  }
  const gain = (kappa * theta + v0 * prepareSeries(expiry)) / epsilon2;
  const closed = gain > LARGEST_GAIN || gain > LARGEST_DERIVATIVE_GAIN * epsilon;
  // An error in T acts as one in each year's variance, 4 / ε² times as large. The derivative in ε divides it by ε² again.
  const share = strikeCount > 1 || load<f64>(strikes + LOG_MONEYNESS) != 0 ? FAR_STRIKE_SHARE : 1;
  seriesTolerance = closed
    ? -1
    : (share * relativeTolerance * epsilon2 * Math.min(10 * epsilon2, 1)) / (4 * (v0 + theta) * expiry);
  // Roughly the squared relative spread of the integrated variance: the larger, the finer ψ's detail near 0.
  const dispersion = (epsilon2 * expiry) / ((3 + kappa * expiry) * (1 + kappa) * (0.5 * (v0 + mean)));
  nodeScale = KNEE / Math.sqrt(roughVariance * (1 + dispersion));
}

/** Adds the nodes at e^t = `start`, `start · stride`, ... until what is left of the tail no longer counts. */
function addNodes(
  expiry: i32,
  strikeCount: i32,
  withGradient: bool,
  step: f64,
  start: v128,
  stride: f64,
  fromZero: bool,
): void {
  const halfScale = both(0.5 * nodeScale);
  const end = strikes + strikeBytes * strikeCount;

  let atZero = fromZero;
  // How much an error in ln ψ counts: at u = 0 as the inverse of the variance, and further out no more than |ψ| last did.
  let stake: f64 = fromZero ? nodeScale * nodeScale : 1;
  for (let growth = start; first(growth) < LAST_GROWTH; growth = mul(growth, both(stride))) {
    const shrink = div(both(1), growth);
    const u = mul(sub(growth, shrink), halfScale);
    const slope = mul(add(growth, shrink), halfScale);
    const denominator = mulAdd(u, u, both(0.25));
    let weight = div(slope, denominator);
    sweep(expiry, u, withGradient, stake);
    if (atZero) {
      setTolerances(strikeCount);
      weight = mul(weight, pair(0.5, 1));
      atZero = false;
    }

    const modulus = exp(at(LOG_PSI));
    stake = larger(second(modulus), LEAST_STAKE);
    const size = mul(modulus, weight);
    const black = mul(exp(mul(denominator, both(-0.5 * blackVariance))), weight);
    const phase = at(LOG_PSI + IM);
    rotate(phase);
    const psiRe = mul(size, at(COSINE)),
      psiIm = mul(size, at(SINE));
    const gapRe = sub(psiRe, black);
    const envelope = f64x2.pmax(size, black);
    const spacing = mul(slope, both(step));

    for (let strike = strikes; strike < end; strike += strikeBytes) {
      const logMoneyness = load<f64>(strike + LOG_MONEYNESS);
      let cosine = both(1),
        sine = both(0);
      if (logMoneyness != 0) {
        rotate(mul(u, both(logMoneyness)));
        cosine = at(COSINE);
        sine = at(SINE);
      }
      addTo(strike + INTEGRAL, productRe(cosine, sine, gapRe, psiIm));
      // The turn between nodes, times u.
      const turn = mul(f64x2.abs(mulAdd(u, both(logMoneyness), phase)), spacing);
      addTo(strike + UNRESOLVED, v128.and(envelope, f64x2.gt(turn, mul(u, both(LARGEST_TURN)))));
      if (!withGradient) continue;
      addTo(strike + IN_LOG_MONEYNESS, mul(u, productIm(cosine, sine, gapRe, psiIm)));
      addSensitivities(strike, expiry, u, productRe(cosine, sine, psiRe, psiIm), productIm(cosine, sine, psiRe, psiIm));
    }

    // The terms fall faster than geometrically, so a geometric tail bounds them. NaN ends the loop too.
    const before = first(envelope),
      last = second(envelope);
    if (!(last * last * firstStep > tailTolerance * (before - last))) break;
  }
}

function sweep(expiry: i32, u: v128, withGradient: bool, stake: f64): void {
  const degree = seriesDegree(second(u), seriesTolerance / stake);
  if (degree > 0) {
    if (withGradient) seriesForwardTaped(expiry, u, degree);
    else seriesForward(expiry, u, degree);

    if (withGradient) seriesBackward(expiry, u);
  } else {
    closedForward(expiry, u);
    if (withGradient) closedBackward(expiry, u);
  }
}

/** After the sweep at u = 0: a relative error in vol is that much of the strike's vega. */
function setTolerances(strikeCount: i32): void {
  blackVariance = Math.max(-8 * first(at(LOG_PSI)), 1e-300);
  const atTheMoney = relativeTolerance * Math.sqrt(blackVariance);
  let smallest = Infinity;
  for (let strike = strikes, end = strikes + strikeBytes * strikeCount; strike < end; strike += strikeBytes) {
    const logMoneyness = load<f64>(strike + LOG_MONEYNESS);
    const vega = first(exp(both((-0.5 * logMoneyness * logMoneyness) / blackVariance - 0.125 * blackVariance)));
    const tolerance = Math.max(atTheMoney * vega, FAR_STRIKE_SHARE * relativeTolerance);
    store<f64>(strike + TOLERANCE, tolerance);
    if (tolerance < smallest) smallest = tolerance;
  }
  tailTolerance = smallest;
}

/** Whether the step is fine enough. The rule's error roughly squares when its step halves. */
function resolved(strikeCount: i32, step: f64, firstLevel: bool): bool {
  const scale = Math.sqrt(blackVariance);
  let all = true;
  for (let strike = strikes, end = strikes + strikeBytes * strikeCount; strike < end; strike += strikeBytes) {
    const sums = at(strike + INTEGRAL);
    const atTwiceTheStep = firstLevel ? first(sums) : load<f64>(strike + EARLIER_SUM);
    const change = Math.abs(total(sums) - 2 * atTwiceTheStep) * step;
    const tolerance = load<f64>(strike + TOLERANCE);
    if (change * change * SAFETY > tolerance * scale || total(at(strike + UNRESOLVED)) * step > tolerance) all = false;
    store<f64>(strike + EARLIER_SUM, total(sums));
    put(strike + UNRESOLVED, both(0));
  }
  return all;
}
