// The residuals of a target, and their Jacobian in an optimiser's variables.
import { bachelierTimeValue, bachelierVega, impliedNormalVol } from '../../market/bachelier.ts';
import { forwardSwap, type Curve } from '../../market/curve.ts';
import { BASIS_POINT, type SwaptionQuote } from '../../market/swaption.ts';
import { GRADIENT_PARAMETERS, type Parameters } from '../../model/parameters.ts';
import { KNOT_COUNT, knotLogarithms } from '../../model/scales.ts';
import { objectiveOf, type LeastSquares, type Vector } from '../../optimize/problem.ts';
import { createEdgeworthPricer } from '../../pricing/edgeworth-pricer.ts';
import { createPaperPricer } from '../../pricing/paper-pricer.ts';
import type { Pricer, Prices } from '../../pricing/pricer.ts';
import { createTunedPricer, type Accuracy } from '../../pricing/tuned-pricer.ts';
import type { Coordinates } from './coordinates.ts';
import type { Target } from './problem.ts';
import { scaleTerms } from './scale-terms.ts';

export interface MarketValue {
  readonly annuity: number;
  readonly timeValue: number;
  readonly price: number;
}

export function marketValue(curve: Curve, { expiry, tenor, offsetBp, normalVol }: SwaptionQuote): MarketValue {
  const { annuity } = forwardSwap(curve, expiry, tenor);
  const timeValue = annuity * bachelierTimeValue(offsetBp * BASIS_POINT, normalVol * Math.sqrt(expiry));
  return { annuity, timeValue, price: timeValue + annuity * Math.max(-offsetBp * BASIS_POINT, 0) };
}

export function pricerFor({ curve, quotes, loadings, pricer, scaleFit }: Target, accuracy?: Accuracy): Pricer {
  const problem = { curve, swaptions: quotes, loadings, fitsScales: !!scaleFit };
  if (pricer === 'edgeworth') return createEdgeworthPricer(problem);
  return pricer === 'paper' ? createPaperPricer(problem) : createTunedPricer(problem, accuracy);
}

export interface Residuals {
  /** One for each quote, then one for each penalised parameter, then the scales' terms. The next call overwrites them. */
  of(parameters: Parameters, prices: Prices): Vector;
  /** The derivative of each quote's residual in its price, as of the last call of `of`. */
  readonly priceSlopes: Float64Array;
  /** The derivatives of the penalties' residuals, laid out as price gradients are. */
  readonly penaltyGradients: Float64Array;
}

/** Keeps a vol's slope finite where the model gives a far strike no value. */
const SMALLEST_VEGA_SHARE = 1e-3;

export function residualsOf({ curve, quotes, errorMeasure, penalties, scaleFit, robustBp }: Target): Residuals {
  const totalWeight = quotes.reduce((sum, { weight }) => sum + weight, 0);
  const shares = Float64Array.from(quotes, ({ weight }) => Math.sqrt(weight / totalWeight));
  const market = quotes.map((quote) => marketValue(curve, quote));
  const marketTimeValues = Float64Array.from(market, ({ timeValue }) => timeValue);
  const priceSlopes = shares.map((share, index) => (share === 0 ? 0 : share / market[index].price));
  const terms = penalties.flatMap(({ centre, strengths }) =>
    GRADIENT_PARAMETERS.flatMap((name) =>
      strengths[name] ? [{ name, strength: strengths[name], centre: centre[name] ?? 0 }] : [],
    ),
  );
  const ofScales = scaleTerms(scaleFit);
  const residuals = new Float64Array(quotes.length + terms.length + ofScales.length);
  const relativeSlopes = priceSlopes.slice();

  /** The residual of a quote whose vol is off by this many bp. */
  function residualAt(index: number, errorBp: number): number {
    if (errorMeasure === 'vol-bp') return shares[index] * errorBp;
    const normalVol = Math.max(quotes[index].normalVol + errorBp * BASIS_POINT, 1e-12);
    return (
      relativeSlopes[index] * (marketValue(curve, { ...quotes[index], normalVol }).timeValue - marketTimeValues[index])
    );
  }
  const thresholds = robustBp
    ? quotes.map((_, index) => [-residualAt(index, -robustBp), residualAt(index, robustBp)])
    : [];

  /** Huber's loss as a square: beyond h, r²/2 becomes h (|r| − h/2). */
  function soften(index: number): void {
    const residual = residuals[index];
    const threshold = thresholds[index][residual > 0 ? 1 : 0];
    if (errorMeasure !== 'vol-bp') priceSlopes[index] = relativeSlopes[index];
    if (!(Math.abs(residual) > threshold && threshold > 0)) return;
    const size = Math.sqrt(threshold * (2 * Math.abs(residual) - threshold));
    residuals[index] = Math.sign(residual) * size;
    priceSlopes[index] *= threshold / size;
  }

  function volError(index: number, timeValue: number): number {
    const { expiry, offsetBp, normalVol } = quotes[index];
    const { annuity } = market[index];
    const moneyness = offsetBp * BASIS_POINT;
    const modelVol = impliedNormalVol(timeValue / annuity, moneyness, expiry);
    const least = SMALLEST_VEGA_SHARE * bachelierVega(moneyness, normalVol, expiry);
    const vega = modelVol > 0 ? Math.max(bachelierVega(moneyness, modelVol, expiry), least) : least;
    priceSlopes[index] = shares[index] === 0 ? 0 : shares[index] / (BASIS_POINT * annuity * vega);
    return (shares[index] * (modelVol - normalVol)) / BASIS_POINT;
  }

  return {
    priceSlopes,
    penaltyGradients: Float64Array.from(
      terms.flatMap(({ name, strength }) => GRADIENT_PARAMETERS.map((column) => (column === name ? strength : 0))),
    ),
    of(parameters, { timeValues }) {
      const inVol = errorMeasure === 'vol-bp';
      for (let index = 0; index < quotes.length; index++) {
        residuals[index] = inVol
          ? volError(index, timeValues[index])
          : relativeSlopes[index] * (timeValues[index] - marketTimeValues[index]);
      }
      for (let index = 0; index < thresholds.length; index++) soften(index);
      terms.forEach(
        ({ name, strength, centre }, index) =>
          (residuals[quotes.length + index] = strength * (parameters[name] - centre)),
      );
      if (ofScales.length === 0) return residuals;
      const knots = knotLogarithms(parameters.scales);
      ofScales.forEach(({ knot, less, strength, centre }, index) => {
        residuals[quotes.length + terms.length + index] =
          strength * (knots[knot] - (less === undefined ? centre : knots[less]));
      });
      return residuals;
    },
  };
}

/** Infinite where a quote has no price. */
export function exactObjective(target: Target, parameters: Parameters): number {
  return objectiveOf(residualsOf(target).of(parameters, pricerFor({ ...target, pricer: 'tuned' }).price(parameters)));
}

export type Calls = Readonly<Record<'residual' | 'jacobian' | 'residualMs' | 'jacobianMs', number>>;
export const NO_CALLS: Calls = { residual: 0, jacobian: 0, residualMs: 0, jacobianMs: 0 };

export function addCalls(left: Calls, right: Calls): Calls {
  return {
    residual: left.residual + right.residual,
    jacobian: left.jacobian + right.jacobian,
    residualMs: left.residualMs + right.residualMs,
    jacobianMs: left.jacobianMs + right.jacobianMs,
  };
}

export interface CountedLeastSquares extends LeastSquares {
  /** Those made since this was last called. */
  takeCalls(): Calls;
}

export function leastSquares(
  target: Target,
  coordinates: Coordinates,
  pricer: Pricer,
  residuals: Residuals = residualsOf(target),
): CountedLeastSquares {
  const ones = new Float64Array(residuals.penaltyGradients.length / GRADIENT_PARAMETERS.length).fill(1);
  const [size, firstKnot, count] = [coordinates.region.lower.length, coordinates.names.length, target.quotes.length];
  const ofScales = scaleTerms(target.scaleFit);
  const jacobian = new Float64Array((count + ones.length + ofScales.length) * size);
  const [quoteRows, penaltyRows] = [
    jacobian.subarray(0, count * size),
    jacobian.subarray(count * size, (count + ones.length) * size),
  ];
  ofScales.forEach(({ knot, less, strength }, index) => {
    const row = (count + ones.length + index) * size + firstKnot;
    if (size > firstKnot) jacobian[row + knot] = strength;
    if (size > firstKnot && less !== undefined) jacobian[row + less] = -strength;
  });

  function chainKnots(parameters: Parameters, given: Float64Array | undefined): void {
    // The paper's pricer has no derivatives in the scales, and the kernel's are the same.
    const gradients =
      given ?? pricerFor({ ...target, pricer: 'tuned' }).priceWithGradients(parameters).knotGradients ?? [];
    for (let row = 0; row < count; row++)
      for (let knot = 0; knot < KNOT_COUNT; knot++)
        jacobian[row * size + firstKnot + knot] = residuals.priceSlopes[row] * gradients[row * KNOT_COUNT + knot];
  }
  let calls = { ...NO_CALLS };
  return {
    takeCalls() {
      const taken = calls;
      calls = { ...NO_CALLS };
      return taken;
    },
    residuals(point) {
      const began = performance.now();
      const parameters = coordinates.toParameters(point);
      const values = residuals.of(parameters, pricer.price(parameters));
      calls.residual++;
      calls.residualMs += performance.now() - began;
      return values;
    },
    linearise(point) {
      const began = performance.now();
      const parameters = coordinates.toParameters(point);
      const priced = pricer.priceWithGradients(parameters);
      const values = residuals.of(parameters, priced);
      coordinates.chain(parameters, priced.gradients, residuals.priceSlopes, quoteRows);
      if (size > firstKnot) chainKnots(parameters, priced.knotGradients);
      coordinates.chain(parameters, residuals.penaltyGradients, ones, penaltyRows);
      calls.jacobian++;
      calls.jacobianMs += performance.now() - began;
      return { residuals: values, jacobian };
    },
  };
}
