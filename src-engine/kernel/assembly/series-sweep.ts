// The recursion without square roots or exponentials. With m = μ/2, e = ε²/2, x = m² + e q/2 = ν²/4 and B = −n / (e D),
// a year's step is linear in n and D, with determinant 1. It is therefore three shears:
//
//     n ← n + (T + m) D,    D ← D + σ n,    n ← n + (T − m) D,    σ = sinh √x / √x,    T = √x tanh(√x / 2),
//
// and ln ψ = (κθ (Σ m − ln D) − V0 n / D) / e. A year's last shear joins the next year's first, which leaves two complex
// products a year. T and σ are power series in x, short wherever ν is modest.
import { log, unwoundArgument } from './elementary';
import { MU, SKEW, VARIANCE, YEAR_BYTES, years } from './frozen';
import {
  add,
  at,
  both,
  branchCrossings,
  div,
  LANES,
  mul,
  mulAdd,
  neg,
  productIm,
  productRe,
  put,
  spread,
  squaredModulus,
  sub,
  twice,
} from './lanes';
import { epsilon, kappa, theta, v0 } from './parameters';
import {
  CONSTANT,
  LAST_M,
  LINEAR,
  LOWEST_DEGREE,
  QUADRATIC,
  RISE,
  SIGMA_SERIES,
  SUM_M,
  T_SERIES,
  terms,
  TERMS_BYTES,
  TWIST,
} from './series';
import {
  COMPLEX,
  FINAL_INVERSE_D,
  finish,
  IM,
  IN_EPSILON2,
  IN_MU,
  IN_Q,
  LOG_PSI,
  NOTES,
  putComplex,
  tape,
  TAPE_BYTES,
} from './sweep';

const NOTE_N: usize = NOTES;
const NOTE_D: usize = NOTES + COMPLEX;
const NOTE_SIGMA: usize = NOTES + 2 * COMPLEX;
const NOTE_SHEAR: usize = NOTES + 3 * COMPLEX;
/** 4 T′ and 4 σ′. */
const NOTE_T_SLOPE: usize = NOTES + 4 * COMPLEX;
const NOTE_SIGMA_SLOPE: usize = NOTES + 5 * COMPLEX;

// Where the years' loop leaves its results.
const TURNS = memory.data(16, 16);
const FINAL_N = memory.data(32, 16);
const FINAL_D = memory.data(32, 16);
const FINAL_T = memory.data(32, 16);
/** n / D before the last shear. */
const FINAL_RATIO = memory.data(32, 16);

export function seriesForward(expiry: i32, u: v128, degree: i32): void {
  sweepYears(expiry, u, degree, false);
  takeLogarithm(u);
}

export function seriesForwardTaped(expiry: i32, u: v128, degree: i32): void {
  sweepYears(expiry, u, degree, true);
  takeLogarithm(u);
}

function sweepYears(expiry: i32, u: v128, degree: i32, taping: bool): void {
  const u2 = mul(u, u);
  const extra: usize = LANES * (degree - LOWEST_DEGREE);
  let nRe = both(0),
    nIm = nRe,
    dRe = both(1),
    dIm = nRe,
    lastTRe = nRe,
    lastTIm = nRe;
  put(TURNS, nRe);
  let note = tape;
  for (let term = terms, end = terms + TERMS_BYTES * expiry; term < end; term += TERMS_BYTES, note += TAPE_BYTES) {
    const xRe = mulAdd(spread(term + QUADRATIC), u2, spread(term + CONSTANT)),
      xIm = mul(spread(term + LINEAR), u);
    // Real coefficients at a complex point: reduce modulo x's real quadratic (Knuth, TAOCP 4.6.4).
    const trace = twice(xRe),
      norm = squaredModulus(xRe, xIm);
    let tHigh = at(T_SERIES + 4 * LANES + extra),
      tLow = at(T_SERIES + 3 * LANES + extra),
      sigmaHigh = at(SIGMA_SERIES + 3 * LANES + extra),
      sigmaLow = at(SIGMA_SERIES + 2 * LANES + extra);
    for (let left = extra; left != 0; left -= LANES) {
      const tNext = mulAdd(trace, tHigh, tLow),
        sigmaNext = mulAdd(trace, sigmaHigh, sigmaLow);
      tLow = sub(at(T_SERIES + 2 * LANES + left), mul(norm, tHigh));
      sigmaLow = sub(at(SIGMA_SERIES + LANES + left), mul(norm, sigmaHigh));
      tHigh = tNext;
      sigmaHigh = sigmaNext;
    }
    const t3 = mulAdd(trace, tHigh, tLow);
    const t2 = mulAdd(trace, t3, sub(at(T_SERIES + 2 * LANES), mul(norm, tHigh)));
    const t1 = mulAdd(trace, t2, sub(at(T_SERIES + LANES), mul(norm, t3)));
    const tRe = sub(mul(t1, xRe), mul(norm, t2)),
      tIm = mul(t1, xIm);
    const sigma2 = mulAdd(trace, sigmaHigh, sigmaLow);
    const sigma1 = mulAdd(trace, sigma2, sub(at(SIGMA_SERIES + LANES), mul(norm, sigmaHigh)));
    const sigmaRe = mulAdd(sigma1, xRe, sub(at(SIGMA_SERIES), mul(norm, sigma2))),
      sigmaIm = mul(sigma1, xIm);

    const shearRe = add(add(lastTRe, spread(term + RISE)), tRe),
      shearIm = add(mulAdd(spread(term + TWIST), u, lastTIm), tIm);
    lastTRe = tRe;
    lastTIm = tIm;
    nRe = sub(mulAdd(shearRe, dRe, nRe), mul(shearIm, dIm));
    nIm = add(mulAdd(shearRe, dIm, nIm), mul(shearIm, dRe));
    if (taping) {
      putComplex(note + NOTE_N, nRe, nIm);
      putComplex(note + NOTE_D, dRe, dIm);
      putComplex(note + NOTE_SIGMA, sigmaRe, sigmaIm);
      putComplex(note + NOTE_SHEAR, shearRe, shearIm);
      // With S = T / x and R = (σ − 1) / x, which the reduction has passed: 4 T′ = 1 + S (2 − T) and 2 σ′ = σ S − R.
      const sRe = sub(t1, mul(t2, xRe)),
        sIm = mul(t2, xIm);
      const one = at(SIGMA_SERIES),
        restRe = sub(twice(one), tRe);
      putComplex(
        note + NOTE_T_SLOPE,
        add(mulAdd(sRe, restRe, one), mul(sIm, tIm)),
        sub(mul(sIm, restRe), mul(sRe, tIm)),
      );
      putComplex(
        note + NOTE_SIGMA_SLOPE,
        twice(add(productRe(sigmaRe, sigmaIm, sRe, sIm), sub(mul(sigma2, xRe), sigma1))),
        twice(sub(productIm(sigmaRe, sigmaIm, sRe, sIm), mul(sigma2, xIm))),
      );
    }
    const nextDRe = sub(mulAdd(sigmaRe, nRe, dRe), mul(sigmaIm, nIm)),
      nextDIm = add(mulAdd(sigmaRe, nIm, dIm), mul(sigmaIm, nRe));
    // Only a step that starts or ends in the left half-plane can cross the logarithm's cut.
    if (i64x2.bitmask(v128.or(dRe, nextDRe)) != 0)
      put(TURNS, i64x2.add(at(TURNS), branchCrossings(dRe, dIm, nextDRe, nextDIm)));
    dRe = nextDRe;
    dIm = nextDIm;
  }
  putComplex(FINAL_N, nRe, nIm);
  putComplex(FINAL_D, dRe, dIm);
  putComplex(FINAL_T, lastTRe, lastTIm);
}

function takeLogarithm(u: v128): void {
  const dRe = at(FINAL_D),
    dIm = at(FINAL_D + IM),
    nRe = at(FINAL_N),
    nIm = at(FINAL_N + IM);
  const size = squaredModulus(dRe, dIm);
  const inverseSize = div(both(1), size),
    inverseE = both(2 / (epsilon * epsilon));
  const inverseRe = mul(dRe, inverseSize),
    inverseIm = neg(mul(dIm, inverseSize));
  const ratioRe = productRe(nRe, nIm, inverseRe, inverseIm),
    ratioIm = productIm(nRe, nIm, inverseRe, inverseIm);
  const bRe = mul(sub(sub(spread(LAST_M), at(FINAL_T)), ratioRe), inverseE),
    bIm = mul(sub(sub(mul(spread(LAST_M + 8), u), at(FINAL_T + IM)), ratioIm), inverseE);
  const perLevelRe = mul(sub(spread(SUM_M), mul(both(0.5), log(size))), inverseE),
    perLevelIm = mul(sub(mul(spread(SUM_M + 8), u), unwoundArgument(dRe, dIm, at(TURNS))), inverseE);
  putComplex(FINAL_INVERSE_D, inverseRe, inverseIm);
  putComplex(FINAL_RATIO, ratioRe, ratioIm);
  finish(perLevelRe, perLevelIm, bRe, bIm);
}

/** The adjoint of `seriesForwardTaped`. A name that ends in Bar is half the derivative of ln ψ in that quantity, and twice it for x. */
export function seriesBackward(expiry: i32, u: v128): void {
  const inverseEpsilon2 = 1 / (epsilon * epsilon);
  const level = both(kappa * theta * inverseEpsilon2),
    start = both(-v0 * inverseEpsilon2);
  const inverseRe = at(FINAL_INVERSE_D),
    inverseIm = at(FINAL_INVERSE_D + IM);
  const pullRe = neg(mulAdd(start, at(FINAL_RATIO), level)),
    pullIm = neg(mul(start, at(FINAL_RATIO + IM)));
  let nBarRe = mul(start, inverseRe),
    nBarIm = mul(start, inverseIm);
  let dBarRe = productRe(pullRe, pullIm, inverseRe, inverseIm),
    dBarIm = productIm(pullRe, pullIm, inverseRe, inverseIm);
  let laterRe = start,
    laterIm = both(0);
  let sumRe = laterIm,
    sumIm = laterIm;
  const quarterU = mul(u, both(0.25)),
    toQ = both(0.125 * epsilon * epsilon);
  let note = tape + TAPE_BYTES * expiry;
  for (let year = years + YEAR_BYTES * expiry, first = years; year > first;) {
    year -= YEAR_BYTES;
    note -= TAPE_BYTES;
    const nRe = at(note + NOTE_N),
      nIm = at(note + NOTE_N + IM);
    const sigmaBarRe = productRe(dBarRe, dBarIm, nRe, nIm),
      sigmaBarIm = productIm(dBarRe, dBarIm, nRe, nIm);
    const sigmaRe = at(note + NOTE_SIGMA),
      sigmaIm = at(note + NOTE_SIGMA + IM);
    nBarRe = sub(mulAdd(sigmaRe, dBarRe, nBarRe), mul(sigmaIm, dBarIm));
    nBarIm = add(mulAdd(sigmaRe, dBarIm, nBarIm), mul(sigmaIm, dBarRe));
    const shearRe = at(note + NOTE_SHEAR),
      shearIm = at(note + NOTE_SHEAR + IM);
    dBarRe = sub(mulAdd(shearRe, nBarRe, dBarRe), mul(shearIm, nBarIm));
    dBarIm = add(mulAdd(shearRe, nBarIm, dBarIm), mul(shearIm, nBarRe));
    const dRe = at(note + NOTE_D),
      dIm = at(note + NOTE_D + IM);
    const shearBarRe = productRe(nBarRe, nBarIm, dRe, dIm),
      shearBarIm = productIm(nBarRe, nBarIm, dRe, dIm);
    const tBarRe = add(shearBarRe, laterRe),
      tBarIm = add(shearBarIm, laterIm);
    const mBarRe = add(sub(shearBarRe, laterRe), level),
      mBarIm = sub(shearBarIm, laterIm);
    laterRe = shearBarRe;
    laterIm = shearBarIm;
    const tSlopeRe = at(note + NOTE_T_SLOPE),
      tSlopeIm = at(note + NOTE_T_SLOPE + IM);
    const sigmaSlopeRe = at(note + NOTE_SIGMA_SLOPE),
      sigmaSlopeIm = at(note + NOTE_SIGMA_SLOPE + IM);
    const xBarRe = add(
      productRe(tBarRe, tBarIm, tSlopeRe, tSlopeIm),
      productRe(sigmaBarRe, sigmaBarIm, sigmaSlopeRe, sigmaSlopeIm),
    );
    const xBarIm = add(
      productIm(tBarRe, tBarIm, tSlopeRe, tSlopeIm),
      productIm(sigmaBarRe, sigmaBarIm, sigmaSlopeRe, sigmaSlopeIm),
    );
    const muRe = mul(spread(year + MU), both(0.25)),
      muIm = mul(spread(year + SKEW), quarterU);
    putComplex(
      note + IN_MU,
      add(mulAdd(muRe, xBarRe, mBarRe), mul(muIm, xBarIm)),
      sub(mulAdd(muRe, xBarIm, mBarIm), mul(muIm, xBarRe)),
    );
    const inQRe = mul(xBarRe, toQ),
      inQIm = mul(xBarIm, toQ);
    putComplex(note + IN_Q, inQRe, inQIm);
    sumRe = mulAdd(spread(year + VARIANCE), inQRe, sumRe);
    sumIm = mulAdd(spread(year + VARIANCE), inQIm, sumIm);
  }
  const qOverVariance = mulAdd(u, u, both(0.25));
  putComplex(
    IN_EPSILON2,
    mul(sub(mul(sumRe, qOverVariance), at(LOG_PSI)), both(inverseEpsilon2)),
    mul(sub(mul(sumIm, qOverVariance), at(LOG_PSI + IM)), both(inverseEpsilon2)),
  );
}
