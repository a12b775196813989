// The residuals of a target, and their Jacobian in an optimiser's variables.
import { bachelierTimeValue, bachelierVega, impliedNormalVol } from '../../market/bachelier.ts';
import { forwardSwap, type Curve } from '../../market/curve.ts';
import { BASIS_POINT, type SwaptionQuote } from '../../market/swaption.ts';
import { GRADIENT_PARAMETERS, type Parameters } from '../../model/parameters.ts';
import { objectiveOf, type LeastSquares, type Vector } from '../../optimize/problem.ts';
import { createEdgeworthPricer } from '../../pricing/edgeworth-pricer.ts';
import { createPaperPricer } from '../../pricing/paper-pricer.ts';
import type { Pricer, Prices } from '../../pricing/pricer.ts';
import { createTunedPricer, type Accuracy } from '../../pricing/tuned-pricer.ts';
import type { Coordinates } from './coordinates.ts';
import type { Target } from './problem.ts';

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

export function pricerFor({ curve, quotes, loadings, pricer }: Target, accuracy?: Accuracy): Pricer {
  const problem = { curve, swaptions: quotes, loadings };
  if (pricer === 'edgeworth') return createEdgeworthPricer(problem);
  return pricer === 'paper' ? createPaperPricer(problem) : createTunedPricer(problem, accuracy);
}

export interface Residuals {
  /** One for each quote, then one for each penalised parameter. The next call overwrites them. */
  of(parameters: Parameters, prices: Prices): Vector;
  /** The derivative of each quote's residual in its price, as of the last call of `of`. */
  readonly priceSlopes: Float64Array;
  /** The derivatives of the penalties' residuals, laid out as price gradients are. */
  readonly penaltyGradients: Float64Array;
}

/** Keeps a vol's slope finite where the model gives a far strike no value. */
const SMALLEST_VEGA_SHARE = 1e-3;

export function residualsOf({ curve, quotes, errorMeasure, penalties }: Target): Residuals {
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
  const residuals = new Float64Array(quotes.length + terms.length);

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
          : priceSlopes[index] * (timeValues[index] - marketTimeValues[index]);
      }
      terms.forEach(
        ({ name, strength, centre }, index) =>
          (residuals[quotes.length + index] = strength * (parameters[name] - centre)),
      );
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
  readonly calls: Calls;
}

export function leastSquares(target: Target, coordinates: Coordinates, pricer: Pricer): CountedLeastSquares {
  const residuals = residualsOf(target);
  const ones = new Float64Array(residuals.penaltyGradients.length / GRADIENT_PARAMETERS.length).fill(1);
  const jacobian = new Float64Array((target.quotes.length + ones.length) * coordinates.names.length);
  const penaltyRows = jacobian.subarray(target.quotes.length * coordinates.names.length);
  const calls = { ...NO_CALLS };
  return {
    calls,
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
      coordinates.chain(parameters, priced.gradients, residuals.priceSlopes, jacobian);
      coordinates.chain(parameters, residuals.penaltyGradients, ones, penaltyRows);
      calls.jacobian++;
      calls.jacobianMs += performance.now() - began;
      return { residuals: values, jacobian };
    },
  };
}
