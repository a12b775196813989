// The default pricer: shifted Black's price plus a correction that the SIMD kernel integrates.
import { layOut, loadKernel } from '../kernel/pricing-kernel.ts';
import { blackTimeValue } from '../market/black.ts';
import { normalCdf } from '../market/normal-distribution.ts';
import { GRADIENT_PARAMETERS, type Parameters } from '../model/parameters.ts';
import type { PricingProblem } from '../model/pricing-problem.ts';
import { emptyPrices, type Pricer, type PricesAndGradients } from './pricer.ts';

export interface Accuracy {
  /** The error aimed for, relative to the quote's vol. */
  readonly tolerance: number;
  readonly firstStep: number;
  readonly mostHalvings: number;
}

/** For every number that a user sees. */
export const EXACT: Accuracy = { tolerance: 1e-7, firstStep: 0.25, mostHalvings: 8 };
/** For the early steps of a search, which an exact polish follows. */
export const ROUGH: Accuracy = { tolerance: 1e-4, firstStep: 0.5, mostHalvings: 3 };

const COLUMNS = GRADIENT_PARAMETERS.length;

export function createTunedPricer(problem: PricingProblem, accuracy: Accuracy = EXACT): Pricer {
  const layout = layOut(problem);
  const { order, offsets, annuities, swapRates } = layout;
  const result = emptyPrices(order.length);

  function evaluate(parameters: Parameters, withGradient: boolean): PricesAndGradients {
    const { exports, deviations, corrections, gradients } = loadKernel(layout, parameters);
    exports.setAccuracy(accuracy.tolerance, accuracy.firstStep, accuracy.mostHalvings);
    exports.evaluate(withGradient);
    for (let place = 0; place < order.length; place++) {
      const index = order[place];
      const annuity = annuities[place];
      const forward = swapRates[place] + parameters.shift;
      const strike = forward + offsets[place];
      const deviation = deviations[place];
      const timeValue = annuity * blackTimeValue(forward, strike, deviation) + corrections[place];
      // Far from the money the sum's rounding can outweigh the time value, and must not breach its bounds.
      result.timeValues[index] = Math.min(Math.max(timeValue, 0), annuity * Math.min(forward, strike));
      result.prices[index] = result.timeValues[index] + annuity * Math.max(-offsets[place], 0);
      if (!withGradient) continue;
      for (let column = 0; column < COLUMNS; column++) {
        result.gradients[index * COLUMNS + column] = gradients[place * COLUMNS + column];
      }
      result.gradients[(index + 1) * COLUMNS - 1] += annuity * blackShiftSlope(forward, strike, deviation);
    }
    return result;
  }

  return {
    price: (parameters) => evaluate(parameters, false),
    priceWithGradients: (parameters) => evaluate(parameters, true),
  };
}

/** Φ(d1) − Φ(d2), taken in the tail that keeps its digits. */
function blackShiftSlope(forward: number, strike: number, deviation: number): number {
  const distance = forward === strike ? 0 : -Math.abs(Math.log(forward / strike)) / deviation;
  return normalCdf(distance + deviation / 2) - normalCdf(distance - deviation / 2);
}
