// The variables that an optimiser moves, and the way between them and the model's parameters.
import {
  GRADIENT_PARAMETERS,
  LARGEST_CORRELATION,
  SMALLEST_PARAMETER,
  type GradientParameter,
  type Parameters,
} from '../../model/parameters.ts';
import { project, type Inequality, type Region, type Vector } from '../../optimize/problem.ts';
import type { CalibrationProblem, Range } from './problem.ts';

export type Ranges = Readonly<Record<GradientParameter, Range>>;

export interface Coordinates {
  /** The parameter behind each variable. Fixed parameters have none. */
  readonly names: readonly GradientParameter[];
  readonly ranges: Ranges;
  readonly region: Region;
  toParameters(point: Vector): Parameters;
  /** Within the region. */
  toPoint(parameters: Parameters): Vector;
  /** Row i of `jacobian` becomes `scales[i]` times row i of `gradients`, in these variables. A row may have room for more. */
  chain(parameters: Parameters, gradients: Float64Array, scales: Float64Array, jacobian: Float64Array): void;
}

/** ε / √(2κθ): at most 1 where the Feller condition holds. */
const FELLER_RATIO: Range = [1e-3, 1];
const CORRELATION: Range = [-LARGEST_CORRELATION, LARGEST_CORRELATION];
const LOGARITHMIC: readonly GradientParameter[] = ['kappa', 'theta', 'epsilon'];
const COLUMNS = GRADIENT_PARAMETERS.length;
const EPSILON_COLUMN = GRADIENT_PARAMETERS.indexOf('epsilon');

function boundsUpTo(volatility: number, variance: number): Ranges {
  const g: Range = [SMALLEST_PARAMETER, volatility];
  const v: Range = [SMALLEST_PARAMETER, variance];
  return { a: g, b: g, c: g, d: g, kappa: v, theta: v, epsilon: v, rho: CORRELATION, shift: [0, 0.5] };
}

/** A problem always brings its own range for the shift, which also depends on the market. */
export const DEFAULT_BOUNDS: Ranges = boundsUpTo(10, 100);

export function defaultRanges(problem: CalibrationProblem): Ranges {
  return { ...DEFAULT_BOUNDS, ...problem.ranges };
}

export function paperRanges(problem: CalibrationProblem): Ranges {
  return { ...boundsUpTo(Infinity, Infinity), ...problem.ranges };
}

/** a, b, c, d, ln κ, ln θ, ε/√(2κθ), ρ, in which Feller is a plain bound. Without Feller, or with a range for ε, ln ε. */
export function defaultCoordinates(problem: CalibrationProblem): Coordinates {
  const ranges = defaultRanges(problem);
  if (!problem.feller || problem.ranges.epsilon) return logCoordinates(problem, ranges);
  return coordinates(problem, { ...ranges, epsilon: FELLER_RATIO }, ['kappa', 'theta'], true);
}

/** κ, θ and ε in logarithms, in which Feller is a linear inequality. */
export function logCoordinates(problem: CalibrationProblem, ranges: Ranges): Coordinates {
  const base = coordinates(problem, ranges, LOGARITHMIC, false);
  if (!problem.feller) return base;
  const powers: Partial<Record<GradientParameter, number>> = { kappa: 1, theta: 1, epsilon: -2 };
  const fixed = LOGARITHMIC.filter((name) => !base.names.includes(name));
  const feller: Inequality = {
    coefficients: base.names.map((name) => powers[name] ?? 0),
    bound: fixed.reduce((bound, name) => bound - (powers[name] ?? 0) * Math.log(ranges[name][0]), -Math.LN2),
  };
  return {
    ...base,
    region: { ...base.region, inequalities: [feller] },
    toPoint: (parameters) => base.toPoint(withinFeller(base.toParameters(base.toPoint(parameters)), ranges)),
    toParameters(point) {
      const parameters = base.toParameters(point);
      const limit = fellerLimit(parameters.kappa, parameters.theta);
      // On the boundary, rounding alone can leave ε above its limit.
      const rounded =
        parameters.epsilon > limit && parameters.epsilon < limit * (1 + 1e-12) && limit >= ranges.epsilon[0];
      return rounded ? { ...parameters, epsilon: limit } : parameters;
    },
  };
}

/** Lowers ε as far as its range allows, then raises κ, then θ. */
export function withinFeller(parameters: Parameters, ranges: Ranges): Parameters {
  const limit = fellerLimit(parameters.kappa, parameters.theta);
  if (parameters.epsilon <= limit) return parameters;
  const epsilon = Math.max(limit, ranges.epsilon[0]);
  const level = (epsilon ** 2 / 2) * (1 + 1e-15);
  const kappa = Math.min(Math.max(parameters.kappa, level / parameters.theta), ranges.kappa[1]);
  return { ...parameters, epsilon, kappa, theta: Math.min(Math.max(parameters.theta, level / kappa), ranges.theta[1]) };
}

/** The parameters as they are. */
export function plainCoordinates(problem: CalibrationProblem, ranges: Ranges): Coordinates {
  return coordinates(problem, ranges, [], false);
}

/** The largest ε whose square, as rounded, is within 2κθ. */
export function fellerLimit(kappa: number, theta: number): number {
  const root = Math.sqrt(2 * kappa * theta);
  return root * root > 2 * kappa * theta ? root * (1 - Number.EPSILON) : root;
}

function coordinates(
  problem: CalibrationProblem,
  ranges: Ranges,
  logarithmic: readonly GradientParameter[],
  epsilonAsRatio: boolean,
): Coordinates {
  const names = GRADIENT_PARAMETERS.filter((name) => ranges[name][0] < ranges[name][1]);
  const columns = names.map((name) => GRADIENT_PARAMETERS.indexOf(name));
  const inLog = names.map((name) => logarithmic.includes(name));
  const pointOf = (value: (name: GradientParameter) => number): Vector =>
    Float64Array.from(names, (name, index) => (inLog[index] ? Math.log(value(name)) : value(name)));
  const region: Region = {
    lower: pointOf((name) => ranges[name][0]),
    upper: pointOf((name) => ranges[name][1]),
    inequalities: [],
  };
  const lowest = {
    ...Object.fromEntries(GRADIENT_PARAMETERS.map((name) => [name, ranges[name][0]])),
    v0: problem.v0,
    ...(problem.scales && { scales: problem.scales }),
  } as Parameters;

  return {
    names,
    ranges,
    region,
    toParameters(point) {
      const parameters = { ...lowest };
      names.forEach((name, index) => {
        // exp(ln x) is not always x, and a parameter on its bound should show the bound.
        if (point[index] === region.upper[index]) parameters[name] = ranges[name][1];
        else if (point[index] !== region.lower[index])
          parameters[name] = inLog[index] ? Math.exp(point[index]) : point[index];
      });
      if (epsilonAsRatio) parameters.epsilon *= fellerLimit(parameters.kappa, parameters.theta);
      return parameters;
    },
    toPoint(parameters) {
      const ratio = parameters.epsilon / fellerLimit(parameters.kappa, parameters.theta);
      return project(
        region,
        pointOf((name) => (epsilonAsRatio && name === 'epsilon' ? ratio : parameters[name])),
      );
    },
    chain(parameters, gradients, scales, jacobian) {
      const size = jacobian.length / scales.length;
      for (let index = 0; index < names.length; index++) {
        const column = columns[index];
        let own = inLog[index] ? parameters[names[index]] : 1;
        if (epsilonAsRatio && column === EPSILON_COLUMN) own = fellerLimit(parameters.kappa, parameters.theta);
        const throughEpsilon = epsilonAsRatio && inLog[index] ? parameters.epsilon / 2 : 0;
        for (let row = 0; row < scales.length; row++) {
          const start = row * COLUMNS;
          jacobian[row * size + index] =
            scales[row] * (own * gradients[start + column] + throughEpsilon * gradients[start + EPSILON_COLUMN]);
        }
      }
    },
  };
}
