// The TypeScript side of assembly/simulation.ts.
import type { Curve, Years } from '../market/curve.ts';
import { factorCount, loadingAt, MOST_FACTORS, type Loadings } from '../model/loadings.ts';
import { forwardVolatility, type Parameters } from '../model/parameters.ts';
import { forwardScale, yearScale } from '../model/scales.ts';
import { WASM_BASE64 } from './generated/simulation.ts';
import { lazyKernel, type KernelMemory, type Pointer } from './instantiate.ts';

interface SimulationExports
  extends KernelMemory, Readonly<Record<'discounts' | 'gammas' | 'states' | 'WORDS', Pointer>> {
  prepare(
    horizon: number,
    years: number,
    longestTerm: number,
    factors: number,
    stepsPerYear: number,
    shift: number,
    driftScale: number,
    scaled: boolean,
  ): void;
  setVariance(kappa: number, theta: number, epsilon: number, rho: number, v0: number): void;
  simulatePair(seed: number, index: number): void;
  philox(c0: number, c1: number, c2: number, c3: number, key0: number, key1: number): void;
}

/** Plain data, so that it can travel to another thread. A path does not depend on `years` or on the curve's length. */
export interface PathModel {
  /** Every forward of it is simulated, so it should be no longer than is needed. */
  readonly curve: Curve;
  readonly loadings: Loadings;
  readonly parameters: Parameters;
  readonly years: Years;
  readonly longestTerm: Years;
  readonly stepsPerYear: number;
  readonly seed: number;
  /** 1 in the model. Any other value makes a wrong model, with which to show that the tests can fail. */
  readonly driftScale?: number;
}

/** One antithetic pair at a time. `twin` is 0 or 1. */
export interface PathPair {
  simulate(index: number): void;
  variance(year: Years, twin: number): number;
  deflator(year: Years, twin: number): number;
  /** The price in `year` of 1 paid `term` years later, within the curve. */
  bond(year: Years, term: Years, twin: number): number;
}

const kernel = lazyKernel<SimulationExports>(WASM_BASE64);

/** It holds until the next call on this thread. */
export function loadPaths({
  curve,
  loadings,
  parameters,
  years,
  longestTerm,
  stepsPerYear,
  seed,
  driftScale = 1,
}: PathModel): PathPair {
  const exports = kernel();
  const { scales } = parameters;
  const horizon = curve.length - 1;
  exports.prepare(
    horizon,
    years,
    longestTerm,
    factorCount(loadings),
    stepsPerYear,
    parameters.shift,
    driftScale,
    !!scales,
  );
  exports.setVariance(parameters.kappa, parameters.theta, parameters.epsilon, parameters.rho, parameters.v0);
  const view = (name: 'discounts' | 'gammas' | 'states', length: number): Float64Array =>
    new Float64Array(exports.memory.buffer, exports[name].value, length);
  view('discounts', horizon + 1).set(curve);
  const tables = scales ? years : 1;
  const gammas = view('gammas', (MOST_FACTORS + 1) * (horizon + 1) * tables);
  for (let yearsToRun = 1; yearsToRun < horizon; yearsToRun++) {
    const [unscaled, loading] = [forwardVolatility(parameters, yearsToRun), loadingAt(loadings, yearsToRun)];
    for (let year = 0; year < tables; year++) {
      const g = yearScale(scales, year) * forwardScale(scales, year + yearsToRun) * unscaled;
      const record = (MOST_FACTORS + 1) * (year * (horizon + 1) + yearsToRun);
      for (let factor = 0; factor < loading.length; factor++) gammas[record + factor] = g * loading[factor];
      gammas[record + MOST_FACTORS] = (-g * g) / 2;
    }
  }
  const row = 2 * (longestTerm + 2);
  const states = view('states', row * (years + 1));
  return {
    simulate: (index) => exports.simulatePair(seed, index),
    variance: (year, twin) => states[row * year + twin],
    deflator: (year, twin) => states[row * year + 2 + twin],
    bond: (year, term, twin) => states[row * year + 2 * (term + 1) + twin],
  };
}

/** The generator's four words for a counter of four and a key of two. */
export function philoxWords(...counterAndKey: [number, number, number, number, number, number]): number[] {
  const exports = kernel();
  exports.philox(...counterAndKey);
  return [...new Uint32Array(exports.memory.buffer, exports.WORDS.value, 4)];
}
