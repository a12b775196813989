// The recursion for any ν, and free of cancellation as ε goes to 0. With r = μ + ν, h = q / r = (ν − μ)/ε²,
// S = (1 − e^−ν) / 2ν and D = 1 − ε² G, a year is
//
//     y = S (h D + N),    G ← G + y,    N ← N − r y,
//
// and ln ψ = κθ (−Σ h − 2 ln D / ε²) + V0 N / D. Re ν² > 0 on the line Re z = ½, so the root has no branch to choose.
import { COSINE, exp, log, rotate, SINE, unwoundArgument } from './elementary';
import { MU, SKEW, VARIANCE, YEAR_BYTES, years } from './frozen';
import {
  add,
  at,
  both,
  branchCrossings,
  choose,
  div,
  mul,
  mulAdd,
  neg,
  productIm,
  productRe,
  spread,
  squaredModulus,
  sub,
  twice,
} from './lanes';
import { epsilon, kappa, theta, v0 } from './parameters';
import {
  COMPLEX,
  FINAL_INVERSE_D,
  finish,
  IM,
  IN_EPSILON2,
  IN_MU,
  IN_Q,
  NOTES,
  putComplex,
  tape,
  TAPE_BYTES,
} from './sweep';

const NOTE_R: usize = NOTES;
const NOTE_INVERSE_R: usize = NOTES + COMPLEX;
const NOTE_HALF_INVERSE_NU: usize = NOTES + 2 * COMPLEX;
const NOTE_S: usize = NOTES + 3 * COMPLEX;
const NOTE_DECAY: usize = NOTES + 4 * COMPLEX;
const NOTE_G: usize = NOTES + 5 * COMPLEX;
const NOTE_T: usize = NOTES + 6 * COMPLEX;

const FINAL_B = memory.data(32, 16);
const FINAL_G = memory.data(32, 16);
const FINAL_LOG_D = memory.data(32, 16);

/** What does not depend on earlier years, in a loop of its own so that the processor overlaps the years. */
function noteRoots(expiry: i32, u: v128): void {
  const half = both(0.5);
  const epsilon2 = both(epsilon * epsilon);
  const qOverVariance = mulAdd(u, u, both(0.25));
  let note = tape;
  for (let year = years, end = years + YEAR_BYTES * expiry; year < end; year += YEAR_BYTES, note += TAPE_BYTES) {
    const muRe = spread(year + MU),
      muIm = neg(mul(spread(year + SKEW), u));
    const squareRe = mulAdd(epsilon2, mul(spread(year + VARIANCE), qOverVariance), productRe(muRe, muIm, muRe, muIm));
    const halfSquareIm = mul(muRe, muIm);
    const size = f64x2.sqrt(squaredModulus(squareRe, twice(halfSquareIm)));
    const nuRe = f64x2.sqrt(mul(add(size, squareRe), half)),
      nuIm = div(halfSquareIm, nuRe);
    const halfInverseSize = div(half, size);
    const halfInverseRe = mul(nuRe, halfInverseSize),
      halfInverseIm = neg(mul(nuIm, halfInverseSize));
    const rRe = add(muRe, nuRe),
      rIm = add(muIm, nuIm);
    const inverseRSize = div(both(1), squaredModulus(rRe, rIm));
    const damping = exp(neg(nuRe));
    rotate(nuIm);
    const decayRe = mul(damping, at(COSINE)),
      lossIm = mul(damping, at(SINE)),
      lossRe = sub(both(1), decayRe);
    putComplex(note + NOTE_R, rRe, rIm);
    putComplex(note + NOTE_INVERSE_R, mul(rRe, inverseRSize), neg(mul(rIm, inverseRSize)));
    putComplex(note + NOTE_HALF_INVERSE_NU, halfInverseRe, halfInverseIm);
    putComplex(
      note + NOTE_S,
      productRe(lossRe, lossIm, halfInverseRe, halfInverseIm),
      productIm(lossRe, lossIm, halfInverseRe, halfInverseIm),
    );
    putComplex(note + NOTE_DECAY, decayRe, neg(lossIm));
  }
}

export function closedForward(expiry: i32, u: v128): void {
  noteRoots(expiry, u);
  const one = both(1);
  const minusEpsilon2 = both(-epsilon * epsilon);
  const qOverVariance = mulAdd(u, u, both(0.25));
  let nRe = both(0),
    nIm = nRe,
    gRe = nRe,
    gIm = nRe,
    dRe = one,
    dIm = nRe,
    turns = nRe,
    sumHRe = nRe,
    sumHIm = nRe;
  let note = tape;
  for (let year = years, end = years + YEAR_BYTES * expiry; year < end; year += YEAR_BYTES, note += TAPE_BYTES) {
    const q = mul(spread(year + VARIANCE), qOverVariance);
    const hRe = mul(q, at(note + NOTE_INVERSE_R)),
      hIm = mul(q, at(note + NOTE_INVERSE_R + IM));
    const tRe = add(productRe(hRe, hIm, dRe, dIm), nRe),
      tIm = add(productIm(hRe, hIm, dRe, dIm), nIm);
    const sRe = at(note + NOTE_S),
      sIm = at(note + NOTE_S + IM),
      rRe = at(note + NOTE_R),
      rIm = at(note + NOTE_R + IM);
    const yRe = productRe(sRe, sIm, tRe, tIm),
      yIm = productIm(sRe, sIm, tRe, tIm);
    putComplex(note + NOTE_G, gRe, gIm);
    putComplex(note + NOTE_T, tRe, tIm);
    sumHRe = add(sumHRe, hRe);
    sumHIm = add(sumHIm, hIm);
    gRe = add(gRe, yRe);
    gIm = add(gIm, yIm);
    nRe = sub(nRe, productRe(rRe, rIm, yRe, yIm));
    nIm = sub(nIm, productIm(rRe, rIm, yRe, yIm));
    const nextDRe = mulAdd(minusEpsilon2, gRe, one),
      nextDIm = mul(minusEpsilon2, gIm);
    turns = i64x2.add(turns, branchCrossings(dRe, dIm, nextDRe, nextDIm));
    dRe = nextDRe;
    dIm = nextDIm;
  }

  // log1p: near 1, put back what rounding took from |D|².
  const size = squaredModulus(dRe, dIm);
  const belowOne = mul(minusEpsilon2, gRe);
  const excess = add(twice(belowOne), squaredModulus(belowOne, dIm));
  const rounding = choose(f64x2.gt(size, both(0.5)), div(sub(excess, sub(size, one)), size), both(0));
  const logRe = mul(add(log(size), rounding), both(0.5)),
    logIm = unwoundArgument(dRe, dIm, turns);
  putComplex(FINAL_G, gRe, gIm);
  putComplex(FINAL_LOG_D, logRe, logIm);
  const perLog = div(both(2), minusEpsilon2);
  const inverseSize = div(one, size);
  const inverseRe = mul(dRe, inverseSize),
    inverseIm = neg(mul(dIm, inverseSize));
  putComplex(FINAL_INVERSE_D, inverseRe, inverseIm);
  putComplex(FINAL_B, productRe(nRe, nIm, inverseRe, inverseIm), productIm(nRe, nIm, inverseRe, inverseIm));
  finish(sub(mul(logRe, perLog), sumHRe), sub(mul(logIm, perLog), sumHIm), at(FINAL_B), at(FINAL_B + IM));
}

/** The adjoint of `closedForward`. A name that ends in Bar is the derivative of ln ψ in that quantity. */
export function closedBackward(expiry: i32, u: v128): void {
  const level = both(kappa * theta);
  const epsilon2 = both(epsilon * epsilon);
  const qOverVariance = mulAdd(u, u, both(0.25));
  const inverseRe = at(FINAL_INVERSE_D),
    inverseIm = at(FINAL_INVERSE_D + IM);
  const pullRe = mulAdd(mul(epsilon2, both(v0)), at(FINAL_B), twice(level)),
    pullIm = mul(mul(epsilon2, both(v0)), at(FINAL_B + IM));
  let gBarRe = productRe(pullRe, pullIm, inverseRe, inverseIm),
    gBarIm = productIm(pullRe, pullIm, inverseRe, inverseIm);
  let nBarRe = mul(both(v0), inverseRe),
    nBarIm = mul(both(v0), inverseIm);
  const perLog = div(twice(level), epsilon2);
  let epsilon2BarRe = div(
    mulAdd(perLog, at(FINAL_LOG_D), productRe(gBarRe, gBarIm, at(FINAL_G), at(FINAL_G + IM))),
    epsilon2,
  );
  let epsilon2BarIm = div(
    mulAdd(perLog, at(FINAL_LOG_D + IM), productIm(gBarRe, gBarIm, at(FINAL_G), at(FINAL_G + IM))),
    epsilon2,
  );
  let note = tape + TAPE_BYTES * expiry;
  for (let year = years + YEAR_BYTES * expiry, start = years; year > start;) {
    year -= YEAR_BYTES;
    note -= TAPE_BYTES;
    const q = mul(spread(year + VARIANCE), qOverVariance);
    const rRe = at(note + NOTE_R),
      rIm = at(note + NOTE_R + IM),
      sRe = at(note + NOTE_S),
      sIm = at(note + NOTE_S + IM);
    const tRe = at(note + NOTE_T),
      tIm = at(note + NOTE_T + IM),
      gRe = at(note + NOTE_G),
      gIm = at(note + NOTE_G + IM);
    const inverseRRe = at(note + NOTE_INVERSE_R),
      inverseRIm = at(note + NOTE_INVERSE_R + IM);
    const hRe = mul(q, inverseRRe),
      hIm = mul(q, inverseRIm);
    const dRe = sub(both(1), mul(epsilon2, gRe)),
      dIm = neg(mul(epsilon2, gIm));
    const yRe = productRe(sRe, sIm, tRe, tIm),
      yIm = productIm(sRe, sIm, tRe, tIm);

    const yBarRe = sub(gBarRe, productRe(rRe, rIm, nBarRe, nBarIm)),
      yBarIm = sub(gBarIm, productIm(rRe, rIm, nBarRe, nBarIm));
    const tBarRe = productRe(yBarRe, yBarIm, sRe, sIm),
      tBarIm = productIm(yBarRe, yBarIm, sRe, sIm);
    const hBarRe = sub(productRe(tBarRe, tBarIm, dRe, dIm), level),
      hBarIm = productIm(tBarRe, tBarIm, dRe, dIm);
    const qBarRe = productRe(hBarRe, hBarIm, inverseRRe, inverseRIm),
      qBarIm = productIm(hBarRe, hBarIm, inverseRRe, inverseRIm);
    const rBarRe = neg(add(productRe(yRe, yIm, nBarRe, nBarIm), productRe(qBarRe, qBarIm, hRe, hIm)));
    const rBarIm = neg(add(productIm(yRe, yIm, nBarRe, nBarIm), productIm(qBarRe, qBarIm, hRe, hIm)));
    const dBarRe = productRe(tBarRe, tBarIm, hRe, hIm),
      dBarIm = productIm(tBarRe, tBarIm, hRe, hIm);

    // dS/dν = (e^−ν − 2S) / 2ν
    const halfInverseRe = at(note + NOTE_HALF_INVERSE_NU),
      halfInverseIm = at(note + NOTE_HALF_INVERSE_NU + IM);
    const riseRe = sub(at(note + NOTE_DECAY), twice(sRe)),
      riseIm = sub(at(note + NOTE_DECAY + IM), twice(sIm));
    const slopeRe = productRe(riseRe, riseIm, halfInverseRe, halfInverseIm),
      slopeIm = productIm(riseRe, riseIm, halfInverseRe, halfInverseIm);
    const sBarRe = productRe(yBarRe, yBarIm, tRe, tIm),
      sBarIm = productIm(yBarRe, yBarIm, tRe, tIm);
    const nuBarRe = add(rBarRe, productRe(sBarRe, sBarIm, slopeRe, slopeIm)),
      nuBarIm = add(rBarIm, productIm(sBarRe, sBarIm, slopeRe, slopeIm));
    const squareBarRe = productRe(nuBarRe, nuBarIm, halfInverseRe, halfInverseIm),
      squareBarIm = productIm(nuBarRe, nuBarIm, halfInverseRe, halfInverseIm);

    const twiceMuRe = twice(spread(year + MU)),
      twiceMuIm = neg(twice(mul(spread(year + SKEW), u)));
    putComplex(
      note + IN_MU,
      add(rBarRe, productRe(twiceMuRe, twiceMuIm, squareBarRe, squareBarIm)),
      add(rBarIm, productIm(twiceMuRe, twiceMuIm, squareBarRe, squareBarIm)),
    );
    putComplex(note + IN_Q, mulAdd(epsilon2, squareBarRe, qBarRe), mulAdd(epsilon2, squareBarIm, qBarIm));
    epsilon2BarRe = add(epsilon2BarRe, sub(mul(q, squareBarRe), productRe(dBarRe, dBarIm, gRe, gIm)));
    epsilon2BarIm = add(epsilon2BarIm, sub(mul(q, squareBarIm), productIm(dBarRe, dBarIm, gRe, gIm)));
    nBarRe = add(nBarRe, tBarRe);
    nBarIm = add(nBarIm, tBarIm);
    gBarRe = sub(gBarRe, mul(epsilon2, dBarRe));
    gBarIm = sub(gBarIm, mul(epsilon2, dBarIm));
  }
  putComplex(IN_EPSILON2, epsilon2BarRe, epsilon2BarIm);
}
