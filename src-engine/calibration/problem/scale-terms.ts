// What fitted scales add to a problem: a variable for each knot, and the terms that keep them smooth and near 1.
import type { Parameters } from '../../model/parameters.ts';
import { KNOT_COUNT, knotLogarithms, scalesFromKnots, YEAR_KNOTS } from '../../model/scales.ts';
import { defaultCoordinates, type Coordinates } from './coordinates.ts';
import type { CalibrationProblem, ScaleFit } from './problem.ts';

/** Its residual is strength · (x[knot] − x[less] − centre). */
export interface ScaleTerm {
  readonly knot: number;
  readonly less?: number;
  readonly strength: number;
  readonly centre: number;
}

export function scaleTerms(fit: ScaleFit | undefined): ScaleTerm[] {
  if (!fit) return [];
  const { smoothness, anchor } = fit;
  return knotLogarithms(anchor?.scales).flatMap((centre, knot) => [
    { knot, strength: smoothness / 4, centre: 0 },
    ...(knot === 0 || knot === YEAR_KNOTS.length ? [] : [{ knot, less: knot - 1, strength: smoothness, centre: 0 }]),
    ...(anchor ? [{ knot, strength: anchor.strength, centre }] : []),
  ]);
}

/** The penalty keeps a fit far inside this. */
const LARGEST_LOGARITHM = 5;

/** The default method's variables. Where it fits scales, the logarithms at their knots come last. */
export function searchCoordinates(
  problem: CalibrationProblem,
  base: Coordinates = defaultCoordinates(problem),
): Coordinates {
  if (!problem.scaleFit) return base;
  const size = base.names.length;
  const joined = (own: Float64Array, knots: readonly number[]): Float64Array => Float64Array.of(...own, ...knots);
  const all = (value: number): number[] => new Array<number>(KNOT_COUNT).fill(value);
  const within = (value: number): number => Math.min(Math.max(value, -LARGEST_LOGARITHM), LARGEST_LOGARITHM);
  return {
    ...base,
    region: {
      lower: joined(base.region.lower, all(-LARGEST_LOGARITHM)),
      upper: joined(base.region.upper, all(LARGEST_LOGARITHM)),
      inequalities: base.region.inequalities.map(({ coefficients, bound }) => ({
        coefficients: [...coefficients, ...all(0)],
        bound,
      })),
    },
    toParameters: (point): Parameters => ({
      ...base.toParameters(point),
      scales: scalesFromKnots(point.subarray(size)),
    }),
    toPoint: (parameters) => joined(base.toPoint(parameters), knotLogarithms(parameters.scales).map(within)),
  };
}
