// The default pricer: shifted Black's price plus a correction that is integrated, both in the SIMD kernel.
import { layOut, loadKernel, type KernelLayout, type LoadedKernel } from '../kernel/pricing-kernel.ts';
import type { Parameters } from '../model/parameters.ts';
import type { PricingProblem } from '../model/pricing-problem.ts';
import { betweenKnots, FORWARD_KNOTS, KNOT_COUNT, YEAR_KNOTS } from '../model/scales.ts';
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

export function createTunedPricer(problem: PricingProblem, accuracy: Accuracy = EXACT): Pricer {
  const layout = layOut(problem);
  const count = problem.swaptions.length;
  const knotGradients = problem.fitsScales ? new Float64Array(count * KNOT_COUNT) : undefined;
  const result = { ...emptyPrices(count), knotGradients };

  function evaluate(parameters: Parameters, withGradient: boolean): PricesAndGradients {
    const kernel = loadKernel(layout, parameters);
    kernel.exports.setAccuracy(accuracy.tolerance, accuracy.firstStep, accuracy.mostHalvings);
    kernel.exports.evaluate(withGradient);
    result.prices.set(kernel.prices);
    result.timeValues.set(kernel.timeValues);
    if (withGradient) result.gradients.set(kernel.gradients);

    if (withGradient && knotGradients) gatherAtKnots(layout, kernel, knotGradients);
    return result;
  }

  return {
    price: (parameters) => evaluate(parameters, false),
    priceWithGradients: (parameters) => evaluate(parameters, true),
  };
}

/** For each year and forward: the knot before it, and the share that goes to the next. */
function spansOf(knots: readonly number[], first: number): { knots: Int32Array; shares: Float64Array } {
  const spans = Array.from({ length: knots[knots.length - 1] + 1 }, (_, term) => betweenKnots(knots, term));
  return {
    knots: Int32Array.from(spans, ({ index }) => first + index),
    shares: Float64Array.from(spans, ({ share }) => share),
  };
}
const [YEAR_SPANS, FORWARD_SPANS] = [spansOf(YEAR_KNOTS, 0), spansOf(FORWARD_KNOTS, YEAR_KNOTS.length)];

function gatherAtKnots({ problem }: KernelLayout, kernel: LoadedKernel, output: Float64Array): void {
  const { scaleGradients, yearScales, forwardScales } = kernel;
  function add({ knots, shares }: typeof YEAR_SPANS, from: number, count: number, row: number): void {
    for (let term = 0; term < count; term++) {
      const span = Math.min(term, knots.length - 1);
      const toNext = scaleGradients[from + term] * shares[span];
      output[row + knots[span]] += scaleGradients[from + term] - toNext;
      output[row + knots[span] + 1] += toNext;
    }
  }
  output.fill(0);
  for (let place = 0; place < problem.swaptions.length; place++) {
    const { expiry, tenor } = problem.swaptions[place];
    const from = place * (yearScales.length + forwardScales.length);
    add(YEAR_SPANS, from, expiry, place * KNOT_COUNT);
    add(FORWARD_SPANS, from + yearScales.length, expiry + tenor, place * KNOT_COUNT);
  }
}
