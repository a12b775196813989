// The TypeScript side of assembly/simulation.ts.
import type { Curve, Years } from '../market/curve.ts';
import { factorCount, loadingAt, MOST_FACTORS, type Loadings } from '../model/loadings.ts';
import { forwardVolatility, type Parameters } from '../model/parameters.ts';
import { forwardScale, yearScale } from '../model/scales.ts';
import { directionNumbers } from './direction-numbers.ts';
import { WASM_BASE64 } from './generated/simulation.ts';
import { SCRAMBLES, type PathGenerator } from './generators.ts';
import { lazyKernel, type KernelMemory, type Pointer } from './instantiate.ts';

import { directionTable, streamRotation } from './sobol-directions.ts';

type Table = 'discounts' | 'gammas' | 'states' | 'directions' | 'rotation' | 'hedges';

interface SimulationExports extends KernelMemory, Readonly<Record<Table | 'directionNumbers' | 'WORDS', Pointer>> {
  prepare(
    horizon: number,
    years: number,
    longestTerm: number,
    factors: number,
    stepsPerYear: number,
    shift: number,
    driftScale: number,
    scaled: boolean,
    hedgeCount: number,
  ): void;
  setVariance(kappa: number, theta: number, epsilon: number, rho: number, v0: number): void;
  useSobol(scrambles: number, dimensions: number, directionsLength: number): void;
  sobolWord(point: number, dimension: number): number;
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
  readonly generator?: PathGenerator;
  /** 1 in the model. Any other value makes a wrong model, with which to show that the tests can fail. */
  readonly driftScale?: number;
}

export interface SwaptionClaim {
  readonly expiry: Years;
  readonly tenor: Years;
  readonly strike: number;
  /** 1 for a payer, −1 for a receiver. */
  readonly side: number;
  readonly normalVol: number;
}

/** Two trials, of any generator. `twin` is 0 or 1. */
export interface TrialPair {
  deflator(year: Years, twin: number): number;
  /** The price in `year` of 1 paid `term` years later, within the curve. */
  bond(year: Years, term: Years, twin: number): number;
}

/** Two paths at a time: antithetic twins, or neighbouring Sobol points. */
export interface PathPair extends TrialPair {
  simulate(index: number): void;
  variance(year: Years, twin: number): number;
  /** The pair's mean deflated gain from hedging that swaption once a year. Its expectation is 0. */
  hedgeGain(swaption: number): number;
}

const HEDGE_LENGTH = 12;

const kernel = lazyKernel<SimulationExports>(WASM_BASE64);

function loadSobol(directionsLength: number): void {
  const [exports, numbers] = [kernel(), directionNumbers()];
  exports.useSobol(SCRAMBLES, numbers.length / 32, directionsLength);
  new Uint32Array(exports.memory.buffer, exports.directionNumbers.value, numbers.length).set(numbers);
}

/** It holds until the next call on this thread. `hedged` is sorted by expiry. */
export function loadPaths(
  { curve, loadings, parameters, years, longestTerm, stepsPerYear, seed, generator, driftScale = 1 }: PathModel,
  hedged: readonly SwaptionClaim[] = [],
): PathPair {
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
    hedged.length,
  );
  exports.setVariance(parameters.kappa, parameters.theta, parameters.epsilon, parameters.rho, parameters.v0);
  const view = (name: Table, length: number): Float64Array =>
    new Float64Array(exports.memory.buffer, exports[name].value, length);
  if (generator === 'sobol') {
    const [directions, rotation] = [
      directionTable(years, factorCount(loadings)),
      streamRotation(loadings, parameters.rho),
    ];
    loadSobol(directions.length);
    view('directions', directions.length).set(directions);
    view('rotation', rotation.length).set(rotation);
  }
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
  const hedges = view('hedges', HEDGE_LENGTH * hedged.length);
  hedged.forEach(({ expiry, tenor, strike, side, normalVol }, index) =>
    hedges.set([expiry, expiry + tenor, strike, 1 / normalVol, Math.min(side, 0)], HEDGE_LENGTH * index),
  );
  const row = 2 * (longestTerm + 2);
  const states = view('states', row * (years + 1));
  return {
    simulate: (index) => exports.simulatePair(seed, index),
    hedgeGain: (swaption) => (hedges[HEDGE_LENGTH * swaption + 10] + hedges[HEDGE_LENGTH * swaption + 11]) / 2,
    variance: (year, twin) => states[row * year + twin],
    deflator: (year, twin) => states[row * year + 2 + twin],
    bond: (year, term, twin) => states[row * year + 2 * (term + 1) + twin],
  };
}

/** An unscrambled Sobol point's coordinates in the given dimensions, counted from 0. */
export function sobolPoint(point: number, dimensions: readonly number[]): number[] {
  kernel().prepare(1, 1, 0, 1, 1, 0, 1, false, 0);
  kernel().setVariance(1, 1, 0, 0, 1);
  loadSobol(0);
  return dimensions.map((dimension) => (kernel().sobolWord(point, dimension) >>> 0) / 2 ** 32);
}

/** The generator's four words for a counter of four and a key of two. */
export function philoxWords(...counterAndKey: [number, number, number, number, number, number]): number[] {
  const exports = kernel();
  exports.philox(...counterAndKey);
  return [...new Uint32Array(exports.memory.buffer, exports.WORDS.value, 4)];
}
