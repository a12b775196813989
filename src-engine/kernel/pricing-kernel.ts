// The TypeScript side of assembly/pricing.ts: lays a problem out in the kernel's memory.
import { forwardSwap } from '../market/curve.ts';
import { BASIS_POINT, compareSwaptions } from '../market/swaption.ts';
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
  | 'deviations'
  | 'corrections'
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

/** A problem's swaptions grouped by swap. Arrays by quote are in the kernel's order. */
export interface KernelLayout {
  readonly problem: PricingProblem;
  /** The place of each quote in the problem's own list. */
  readonly order: Int32Array;
  readonly offsets: Float64Array;
  readonly annuities: Float64Array;
  readonly swapRates: Float64Array;
  readonly swaps: readonly (readonly [expiry: number, tenor: number, strikeCount: number])[];
}

export interface LoadedKernel {
  readonly exports: PricingExports;
  readonly deviations: Float64Array;
  readonly corrections: Float64Array;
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
  const order = Int32Array.from(swaptions.keys()).sort((left, right) =>
    compareSwaptions(swaptions[left], swaptions[right]),
  );
  const [offsets, annuities, swapRates] = [0, 1, 2].map(() => new Float64Array(order.length));
  const swaps: [number, number, number][] = [];
  order.forEach((index, place) => {
    const { expiry, tenor, offsetBp } = swaptions[index];
    const last = swaps.at(-1);
    if (last?.[0] === expiry && last[1] === tenor) last[2]++;
    else swaps.push([expiry, tenor, 1]);
    const { annuity, rate } = forwardSwap(curve, expiry, tenor);
    offsets[place] = offsetBp * BASIS_POINT;
    annuities[place] = annuity;
    swapRates[place] = rate;
  });
  return { problem, order, offsets, annuities, swapRates, swaps };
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
  const largest = (of: (swap: KernelLayout['swaps'][number]) => number): number =>
    swaps.reduce((most, swap) => Math.max(most, of(swap)), 1);
  const horizon = largest(([expiry, tenor]) => expiry + tenor);
  const longestExpiry = largest(([expiry]) => expiry);
  const factors = factorCount(problem.loadings);
  exports.prepare(
    horizon,
    longestExpiry,
    factors,
    swaps.length,
    offsets.length,
    largest(([, , strikes]) => strikes),
    !!problem.fitsScales,
  );

  const view = (name: Buffers, length: number): Float64Array =>
    new Float64Array(exports.memory.buffer, exports[name].value, length);
  view('discounts', horizon + 1).set(problem.curve.slice(0, horizon + 1));
  view('offsets', offsets.length).set(offsets);
  const swapTable = new Int32Array(exports.memory.buffer, exports.swaps.value, 3 * swaps.length);
  swaps.forEach((swap, index) => swapTable.set(swap, 3 * index));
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
    deviations: view('deviations', offsets.length),
    corrections: view('corrections', offsets.length),
    logMoments: view('logMoments', 3 * MOMENT_LENGTH * swaps.length),
    gradients: view('gradients', GRADIENT_PARAMETERS.length * offsets.length),
  };
}
