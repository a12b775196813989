// One run of Levenberg-Marquardt from one start: rough and quick to find a basin, or exact to finish in it.
import { impliedNormalVol } from '../../market/bachelier.ts';
import { forwardSwap } from '../../market/curve.ts';
import { BASIS_POINT } from '../../market/swaption.ts';
import type { Parameters } from '../../model/parameters.ts';
import { levenbergMarquardt, type SolverOptions } from '../../optimize/levenberg-marquardt.ts';
import type { Termination } from '../../optimize/problem.ts';
import type { Pricer } from '../../pricing/pricer.ts';
import { ROUGH } from '../../pricing/tuned-pricer.ts';
import { searchCoordinates } from '../problem/scale-terms.ts';
import { leastSquares, pricerFor, residualsOf, type Calls, type CountedLeastSquares } from '../problem/objective.ts';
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
  eagerJacobian: true,
};
/** With scales the basins are few and wide, and the knots' slow last steps would be made again on all quotes. */
const ROUGHLY_WITH_SCALES: SolverOptions = {
  ...ROUGHLY,
  maxIterations: 20,
  relativeTolerance: 1e-2,
  initialDamping: 1e-4,
};
const CLOSELY: SolverOptions = { ...ROUGHLY, relativeTolerance: 1e-4, initialDamping: 1e-5 };
const FINALLY: SolverOptions = { ...CLOSELY, maxIterations: 100, learnCurvature: true };

const EXACTLY: SolverOptions = {
  maxIterations: 200,
  relativeTolerance: 1e-8,
  objectiveFloor: 1e-17,
  initialDamping: 1e-7,
  learnCurvature: true,
  followCurvature: true,
  eagerJacobian: true,
};

/** Sees each iterate, and ends the descent there by answering true. */
export type Watcher = (parameters: Parameters, residuals: Float64Array, objective: number) => boolean;

/** Descents on one problem, which share its set-up. */
export interface Descents {
  /** From anywhere into a basin. */
  explore(start: Parameters, watcher?: Watcher): Descent;
  /** From near a minimum to near enough to rank it. */
  refine(start: Parameters, watcher?: Watcher): Descent;
  /** From near a minimum to as near as rough prices can tell, where no polish follows. */
  settle(start: Parameters, watcher?: Watcher): Descent;
  /** To the minimum itself, on exact prices. */
  polish(start: Parameters): Descent;
}

export function descentsOn(problem: CalibrationProblem): Descents {
  const coordinates = searchCoordinates(problem);
  const residuals = residualsOf(problem);
  // The paper's pricer has no rough mode, and would spend minutes exploring. It does the polish, so the result is its own.
  const roughPricer = pricerFor({ ...problem, pricer: 'tuned' }, ROUGH);
  const rough = leastSquares(problem, coordinates, roughPricer, residuals);
  let exact: CountedLeastSquares | undefined;

  function descend(
    squares: CountedLeastSquares,
    start: Parameters,
    options: SolverOptions,
    watcher?: Watcher,
  ): Descent {
    const { point, objective, residuals, termination, trace } = levenbergMarquardt(
      squares,
      coordinates.toPoint(start),
      coordinates.region,
      {
        ...options,
        isFarEnough:
          watcher && ((at, residuals, objective) => watcher(coordinates.toParameters(at), residuals, objective)),
      },
    );
    return {
      parameters: coordinates.toParameters(point),
      objective,
      residuals,
      termination,
      trace,
      calls: squares.takeCalls(),
    };
  }

  return {
    explore: (start, watcher) =>
      descend(
        rough,
        atMarketLevel(problem, roughPricer, start),
        problem.scaleFit ? ROUGHLY_WITH_SCALES : ROUGHLY,
        watcher,
      ),
    refine: (start, watcher) => descend(rough, start, CLOSELY, watcher),
    settle: (start, watcher) => descend(rough, start, FINALLY, watcher),
    polish: (start) =>
      descend((exact ??= leastSquares(problem, coordinates, pricerFor(problem), residuals)), start, EXACTLY),
  };
}

/** Scales a, b and d so that the vols are of the market's size, which spares the first few iterations. */
function atMarketLevel(problem: CalibrationProblem, pricer: Pricer, start: Parameters): Parameters {
  const { timeValues } = pricer.price({ ...start, scales: problem.scales ?? start.scales });
  let [market, model] = [0, 0];
  problem.quotes.forEach(({ expiry, tenor, offsetBp, normalVol }, index) => {
    const { annuity } = forwardSwap(problem.curve, expiry, tenor);
    market += normalVol;
    model += impliedNormalVol(timeValues[index] / annuity, offsetBp * BASIS_POINT, expiry);
  });
  return timesLevel(start, market / model);
}

/** With every volatility this many times as large. */
export function timesLevel(start: Parameters, factor: number): Parameters {
  return Number.isFinite(factor) ? { ...start, a: start.a * factor, b: start.b * factor, d: start.d * factor } : start;
}
