// The methods that the paper compares, each from one start.
import { fellerMargin, type Parameters } from '../../model/parameters.ts';
import { withFiniteDifferences } from '../../optimize/finite-differences.ts';
import { lBfgsB } from '../../optimize/l-bfgs-b.ts';
import { levenbergMarquardt } from '../../optimize/levenberg-marquardt.ts';
import { nelderMead, type SimplexLimits } from '../../optimize/nelder-mead.ts';
import {
  objectiveOf,
  type LeastSquares,
  type Region,
  type SolverSummary,
  type Vector,
} from '../../optimize/problem.ts';
import { projectedLevenbergMarquardt } from '../../optimize/projected-levenberg-marquardt.ts';
import {
  logCoordinates,
  paperRanges,
  plainCoordinates,
  withinFeller,
  type Coordinates,
} from '../problem/coordinates.ts';
import type { Outcome } from '../search/descent.ts';
import { addCalls, leastSquares, NO_CALLS, pricerFor } from '../problem/objective.ts';
import type { CalibrationProblem } from '../problem/problem.ts';
import type { MethodName } from '../problem/settings.ts';

export type PaperMethod = Exclude<MethodName, 'default'>;
/** `onCall` is told the objective at each point that is priced. */
type WatchedProblem = CalibrationProblem & { readonly onCall?: (objective: number) => void };
type Method = (problem: WatchedProblem, start: Parameters) => Outcome;
type Solver = (squares: LeastSquares, start: Vector, region: Region) => SolverSummary;

const DIFFERENCE_STEP = 1e-8;
/** Above this objective, `lm-bleic-nm` goes on with Nelder-Mead. */
const POOR_OBJECTIVE = 0.3;

function watched(squares: LeastSquares, onCall: (objective: number) => void): LeastSquares {
  return {
    residuals(point) {
      const residuals = squares.residuals(point);
      onCall(objectiveOf(residuals));
      return residuals;
    },
    linearise(point) {
      const linearisation = squares.linearise(point);
      onCall(objectiveOf(linearisation.residuals));
      return linearisation;
    },
  };
}

function solve(problem: WatchedProblem, coordinates: Coordinates, start: Parameters, solver: Solver): Outcome {
  const squares = leastSquares(problem, coordinates, pricerFor(problem));
  const { point, objective, termination, trace } = solver(
    problem.onCall ? watched(squares, problem.onCall) : squares,
    coordinates.toPoint(start),
    coordinates.region,
  );
  return { parameters: coordinates.toParameters(point), objective, termination, trace, calls: squares.takeCalls() };
}

function followedBy(first: Outcome, next: Outcome): Outcome {
  return { ...next, trace: [...first.trace, ...next.trace.slice(1)], calls: addCalls(first.calls, next.calls) };
}

/** Within the bounds alone, so Feller may end violated. */
const bounded =
  (solver: Solver): Method =>
  (problem, start) =>
    solve(problem, plainCoordinates(problem, paperRanges(problem)), start, solver);

const projected = (iterations: number, differences?: 'forward' | 'central'): Method =>
  bounded((squares, start, region) =>
    projectedLevenbergMarquardt(
      differences ? withFiniteDifferences(squares, differences, DIFFERENCE_STEP) : squares,
      start,
      region,
      iterations,
    ),
  );

function simplex(problem: WatchedProblem, start: Parameters, limits: SimplexLimits): Outcome {
  const coordinates = plainCoordinates(problem, paperRanges(problem));
  const inBounds = coordinates.toParameters(coordinates.toPoint(start));
  let refused = 0;
  const outcome = solve(
    problem,
    coordinates,
    problem.feller ? withinFeller(inBounds, coordinates.ranges) : inBounds,
    (squares, from, { lower, upper }) => {
      const allowed = (point: Vector): boolean =>
        point.every((value, index) => value >= lower[index] && value <= upper[index]) &&
        (!problem.feller || fellerMargin(coordinates.toParameters(point)) >= 0);
      return nelderMead(
        (point) => (allowed(point) ? objectiveOf(squares.residuals(point)) : (refused++, Infinity)),
        from,
        limits,
      );
    },
  );
  // A call outside the bounds prices nothing, and counts all the same.
  return { ...outcome, calls: addCalls(outcome.calls, { ...NO_CALLS, residual: refused }) };
}

const threeSimplexes: Method = (problem, start) => {
  const once = (from: Parameters): Outcome => simplex(problem, from, { calls: 500 });
  const again = (before: Outcome): Outcome => followedBy(before, once(before.parameters));
  return again(again(once(start)));
};

const withLinearFeller: Method = (problem, start) =>
  solve(problem, logCoordinates(problem, paperRanges(problem)), start, (squares, from, region) =>
    levenbergMarquardt(squares, from, region, {
      maxIterations: 50,
      relativeTolerance: 1e-10,
      objectiveFloor: 1e-10,
      initialDamping: 1e-3,
      followCurvature: false,
    }),
  );

const onEdgeworth =
  (method: Method): Method =>
  (problem, start) =>
    method({ ...problem, pricer: 'edgeworth' }, start);

export const PAPER_METHODS: Readonly<Record<PaperMethod, Method>> = {
  'heston-nm': threeSimplexes,
  'edgeworth-nm': onEdgeworth(threeSimplexes),
  'lm-num-cent': projected(15, 'central'),
  'lm-num-fwd': projected(15, 'forward'),
  bfgs: bounded((squares, start, region) => lBfgsB(squares, start, region, 30)),
  'lm-bc-15': projected(15),
  'lm-bc-30': projected(30),
  'lm-bleic': withLinearFeller,
  'lm-bleic-nm'(problem, start) {
    const outcome = withLinearFeller(problem, start);
    return outcome.objective > POOR_OBJECTIVE
      ? followedBy(outcome, simplex(problem, outcome.parameters, { iterations: 200 }))
      : outcome;
  },
  'edgeworth-lm': onEdgeworth(withLinearFeller),
};
