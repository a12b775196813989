// One run of Levenberg-Marquardt from one start: rough and quick to find a basin, or exact to finish in it.
import { impliedNormalVol } from '../../market/bachelier.ts';
import { BASIS_POINT } from '../../market/swaption.ts';
import type { Parameters } from '../../model/parameters.ts';
import { levenbergMarquardt, type SolverOptions } from '../../optimize/levenberg-marquardt.ts';
import type { Termination } from '../../optimize/problem.ts';
import { EXACT, ROUGH, type Accuracy } from '../../pricing/tuned-pricer.ts';
import type { Task } from '../../workers.ts';
import { searchCoordinates } from '../problem/scale-terms.ts';
import { leastSquares, marketValue, pricerFor, type Calls } from '../problem/objective.ts';
import type { CalibrationProblem } from '../problem/problem.ts';

/** Where a method ended, and what it took. */
export interface Outcome {
  readonly parameters: Parameters;
  readonly objective: number;
  readonly termination: Termination;
  readonly trace: readonly number[];
  readonly calls: Calls;
}

export interface Descent extends Outcome {
  readonly residuals: Float64Array;
}

const ROUGHLY: SolverOptions = {
  maxIterations: 40,
  relativeTolerance: 1e-3,
  objectiveFloor: 1e-11,
  initialDamping: 1e-2,
  followCurvature: true,
};
/** With scales the basins are few and wide, and the knots' slow last steps would be made again on all quotes. */
const ROUGHLY_WITH_SCALES: SolverOptions = {
  ...ROUGHLY,
  maxIterations: 20,
  relativeTolerance: 1e-2,
  initialDamping: 1e-4,
};
const CLOSELY: SolverOptions = { ...ROUGHLY, relativeTolerance: 1e-4, initialDamping: 1e-5 };
const EXACTLY: SolverOptions = {
  maxIterations: 200,
  relativeTolerance: 1e-8,
  objectiveFloor: 1e-17,
  initialDamping: 1e-7,
  followCurvature: true,
};

function descend(problem: CalibrationProblem, start: Parameters, accuracy: Accuracy, options: SolverOptions): Descent {
  const coordinates = searchCoordinates(problem);
  const squares = leastSquares(problem, coordinates, pricerFor(problem, accuracy));
  const { point, objective, termination, trace } = levenbergMarquardt(
    squares,
    coordinates.toPoint(start),
    coordinates.region,
    options,
  );
  const residuals = squares.residuals(point).slice();
  return {
    parameters: coordinates.toParameters(point),
    objective,
    residuals,
    termination,
    trace,
    calls: squares.calls,
  };
}

/** From anywhere into a basin. */
export const EXPLORE: Task<{ problem: CalibrationProblem; start: Parameters }, Descent> = {
  name: 'explore',
  run: ({ problem, start }) =>
    descend(problem, atMarketLevel(problem, start), ROUGH, problem.scaleFit ? ROUGHLY_WITH_SCALES : ROUGHLY),
};

/** From near a minimum to near enough to rank it. */
export function refine(problem: CalibrationProblem, start: Parameters): Descent {
  return descend(problem, start, ROUGH, CLOSELY);
}

/** To the minimum itself, on exact prices. */
export function polish(problem: CalibrationProblem, start: Parameters): Descent {
  return descend(problem, start, EXACT, EXACTLY);
}

/** Scales a, b and d so that the vols are of the market's size, which spares the first few iterations. */
function atMarketLevel(problem: CalibrationProblem, start: Parameters): Parameters {
  const { timeValues } = pricerFor(problem, ROUGH).price({ ...start, scales: problem.scales ?? start.scales });
  let [market, model] = [0, 0];
  problem.quotes.forEach((quote, index) => {
    const { annuity } = marketValue(problem.curve, quote);
    market += quote.normalVol;
    model += impliedNormalVol(timeValues[index] / annuity, quote.offsetBp * BASIS_POINT, quote.expiry);
  });
  const scale = market / model;
  return Number.isFinite(scale) ? { ...start, a: start.a * scale, b: start.b * scale, d: start.d * scale } : start;
}
