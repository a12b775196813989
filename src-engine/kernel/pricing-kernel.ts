// The TypeScript side of assembly/pricing.ts: lays a problem out in the kernel's memory.
import { forwardSwap } from '../market/curve.ts';
import { MILLS_TAYLOR } from '../market/normal-distribution.ts';
import { BASIS_POINT } from '../market/swaption.ts';
import { factorCount, loadingAt } from '../model/loadings.ts';
import { GRADIENT_PARAMETERS, type Parameters } from '../model/parameters.ts';
import type { PricingProblem } from '../model/pricing-problem.ts';
import { forwardScale, yearScale, type Scales } from '../model/scales.ts';
import { WASM_BASE64 } from './generated/pricing.ts';
import { lazyKernel, type KernelMemory, type Pointer } from './instantiate.ts';

type Buffers =
  | 'discounts'
  | 'loadings'
  | 'swaps'
  | 'offsets'
  | 'prices'
  | 'timeValues'
  | 'millsTaylor'
  | 'gradients'
  | 'logMoments'
  | 'yearScales'
  | 'forwardScales'
  | 'scaleGradients';

/** A log moment, then its gradient. */
export const MOMENT_LENGTH = 1 + GRADIENT_PARAMETERS.length;

interface PricingExports extends KernelMemory, Readonly<Record<Buffers, Pointer>> {
  prepare(
    horizon: number,
    longestExpiry: number,
    factors: number,
    swaps: number,
    quotes: number,
    mostStrikes: number,
    withScaleGradients: boolean,
  ): void;
  setVolatility(a: number, b: number, c: number, d: number, shift: number): void;
  setVariance(kappa: number, theta: number, epsilon: number, rho: number, v0: number): void;
  setAccuracy(relativeTolerance: number, firstStep: number, mostHalvings: number): void;
  evaluate(withGradient: boolean): void;
  evaluateMoments(withGradient: boolean): void;
}

/** Neighbours in a problem's list that have the same swap share its work, so a sorted list is priced fastest. */
export interface KernelLayout {
  readonly problem: PricingProblem;

  readonly offsets: Float64Array;
  readonly annuities: Float64Array;
  readonly swapRates: Float64Array;
  /** Each swap's expiry, tenor and number of strikes, one after another. */
  readonly swaps: readonly number[];
}

export interface LoadedKernel {
  readonly exports: PricingExports;
  readonly prices: Float64Array;
  readonly timeValues: Float64Array;
  readonly gradients: Float64Array;
  readonly logMoments: Float64Array;
  readonly yearScales: Float64Array;
  readonly forwardScales: Float64Array;
  /** For each quote, one for each of `yearScales`, then one for each of `forwardScales`. */
  readonly scaleGradients: Float64Array;
}

const kernel = lazyKernel<PricingExports>(WASM_BASE64);
let current: { readonly layout: KernelLayout; readonly loaded: LoadedKernel; scales?: Scales } | undefined;

export function layOut(problem: PricingProblem): KernelLayout {
  const { swaptions, curve } = problem;
  const [offsets, annuities, swapRates] = [0, 1, 2].map(() => new Float64Array(swaptions.length));
  const swaps: number[] = [];
  for (let index = 0; index < swaptions.length; index++) {
    const { expiry, tenor, offsetBp } = swaptions[index];
    if (index > 0 && swaptions[index - 1].expiry === expiry && swaptions[index - 1].tenor === tenor)
      swaps[swaps.length - 1]++;
    else swaps.push(expiry, tenor, 1);
    const { annuity, rate } = forwardSwap(curve, expiry, tenor);
    offsets[index] = offsetBp * BASIS_POINT;
    annuities[index] = annuity;
    swapRates[index] = rate;
  }
  return { problem, offsets, annuities, swapRates, swaps };
}

/** The thread's kernel, holding this problem and these parameters. */
export function loadKernel(layout: KernelLayout, parameters: Parameters): LoadedKernel {
  if (current?.layout !== layout) current = { layout, loaded: copyIn(layout) };
  const { exports, yearScales, forwardScales } = current.loaded;
  if (current.scales !== parameters.scales) {
    current.scales = parameters.scales;
    for (let year = 0; year < yearScales.length; year++) yearScales[year] = yearScale(parameters.scales, year);
    for (let j = 0; j < forwardScales.length; j++) forwardScales[j] = forwardScale(parameters.scales, j);
  }
  exports.setVolatility(parameters.a, parameters.b, parameters.c, parameters.d, parameters.shift);
  exports.setVariance(parameters.kappa, parameters.theta, parameters.epsilon, parameters.rho, parameters.v0);
  return current.loaded;
}

function copyIn({ problem, swaps, offsets }: KernelLayout): LoadedKernel {
  const exports = kernel();
  let [horizon, longestExpiry, mostStrikes] = [1, 1, 1];
  for (let at = 0; at < swaps.length; at += 3) {
    horizon = Math.max(horizon, swaps[at] + swaps[at + 1]);
    longestExpiry = Math.max(longestExpiry, swaps[at]);
    mostStrikes = Math.max(mostStrikes, swaps[at + 2]);
  }
  const factors = factorCount(problem.loadings);
  exports.prepare(horizon, longestExpiry, factors, swaps.length / 3, offsets.length, mostStrikes, !!problem.fitsScales);

  const view = (name: Buffers, length: number): Float64Array =>
    new Float64Array(exports.memory.buffer, exports[name].value, length);
  view('discounts', horizon + 1).set(problem.curve.slice(0, horizon + 1));
  view('offsets', offsets.length).set(offsets);
  view('millsTaylor', MILLS_TAYLOR.length).set(MILLS_TAYLOR);
  new Int32Array(exports.memory.buffer, exports.swaps.value, swaps.length).set(swaps);
  const loadings = view('loadings', (factors + (factors % 2)) * horizon);
  for (let yearsToRun = 1; yearsToRun < horizon; yearsToRun++) {
    loadingAt(problem.loadings, yearsToRun).forEach((component, factor) => {
      loadings[2 * ((factor >> 1) * horizon + yearsToRun) + (factor % 2)] = component;
    });
  }
  return {
    exports,
    yearScales: view('yearScales', longestExpiry).fill(1),
    forwardScales: view('forwardScales', horizon).fill(1),
    scaleGradients: view('scaleGradients', problem.fitsScales ? (longestExpiry + horizon) * offsets.length : 0),
    prices: view('prices', offsets.length),
    timeValues: view('timeValues', offsets.length),
    logMoments: view('logMoments', MOMENT_LENGTH * swaps.length),
    gradients: view('gradients', GRADIENT_PARAMETERS.length * offsets.length),
  };
}
