// Whether a bound really holds its parameter: the others are fitted again with that one held off it.
import type { GradientParameter, Parameters } from '../../model/parameters.ts';
import { levenbergMarquardt, type SolverOptions } from '../../optimize/levenberg-marquardt.ts';
import type { Region } from '../../optimize/problem.ts';
import { exactObjective, leastSquares, pricerFor } from '../problem/objective.ts';
import { parameterSize } from '../problem/penalties.ts';
import type { CalibrationProblem } from '../problem/problem.ts';
import { searchCoordinates } from '../problem/scale-terms.ts';
import { measureFit } from './fit.ts';

export interface BoundReached {
  readonly parameter: GradientParameter;
  readonly bound: 'lower' | 'upper' | 'feller';
}

export interface BoundTest extends BoundReached {
  /** Its value in the refit. */
  readonly heldAt: number;
  /** The rise in the objective, as bp of RMSE. The RMSE itself is not what is minimised, and might even fall. */
  readonly costBp: number;
}

/** Of a parameter's size. */
export const STEP_SHARE = 0.1;

const REFIT: SolverOptions = {
  maxIterations: 100,
  relativeTolerance: 1e-7,
  objectiveFloor: 1e-17,
  initialDamping: 1e-5,
  followCurvature: true,
};

/** None where the refit has no finite price. */
export function testBound(
  problem: CalibrationProblem,
  fit: Parameters,
  { parameter, bound }: BoundReached,
): BoundTest | undefined {
  const coordinates = searchCoordinates(problem);
  const { region, names } = coordinates;
  const step = STEP_SHARE * (bound === 'feller' ? fit.epsilon : parameterSize(fit, parameter));
  const start = coordinates.toPoint({ ...fit, [parameter]: fit[parameter] + (bound === 'lower' ? step : -step) });
  const index = names.indexOf(parameter);
  // Where Feller is an inequality in logarithms, holding epsilon alone would let kappa and theta follow it down.
  const held: Region =
    bound === 'feller' && region.inequalities.length > 0
      ? {
          ...region,
          inequalities: region.inequalities.map((row) => ({ ...row, bound: row.bound - 2 * Math.log(1 - STEP_SHARE) })),
        }
      : { ...region, lower: region.lower.with(index, start[index]), upper: region.upper.with(index, start[index]) };
  const squares = leastSquares(problem, coordinates, pricerFor(problem));
  const { point, objective } = levenbergMarquardt(squares, start, held, REFIT);
  if (!Number.isFinite(objective)) return undefined;
  const refit = coordinates.toParameters(point);
  const kept = objective > 0 ? Math.sqrt(exactObjective(problem, fit) / objective) : 1;
  return { parameter, bound, heldAt: refit[parameter], costBp: measureFit(problem, refit).rmseBp * (1 - kept) };
}
