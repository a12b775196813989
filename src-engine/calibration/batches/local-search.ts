// One descent for a stressed market, from where the base's sensitivities predict its fit. What it goes by is learnt
// once, on fixed moves of the base's market, so that a stress's result does not depend on the other stresses.
import { InputError } from '../../input-error.ts';
import { forwardSwap, lastMaturity, zeroRate } from '../../market/curve.ts';
import type { Market } from '../../market/market.ts';
import { applyStress, type Stress } from '../../market/stress.ts';
import { BASIS_POINT } from '../../market/swaption.ts';
import type { Parameters } from '../../model/parameters.ts';
import { difference, project, type Vector } from '../../optimize/problem.ts';
import { addCalls, NO_CALLS } from '../problem/objective.ts';
import { meanVolBp } from '../problem/penalties.ts';
import { poseCalibration } from '../problem/pose.ts';
import { hasFreeShift, type CalibrationProblem } from '../problem/problem.ts';
import { searchCoordinates } from '../problem/scale-terms.ts';
import type { Settings } from '../problem/settings.ts';
import { residualsWithin } from '../search/basins.ts';
import { descentsOn, timesLevel, type Descent, type Watcher } from '../search/descent.ts';
import { search, type SearchResult } from '../search/search.ts';
import { thinnedProblem } from '../search/thinning.ts';

export interface LocalPlan {
  readonly base: Parameters;
  /** Of the base's market. */
  readonly level: number;
  readonly place: Place;
  /** For each axis: how the search's variables move under one step down it, and under one step up. */
  readonly slopes: readonly (readonly Vector[])[];
  /** Minima of other kinds that fit some corner best, or nearly, each with the level of its market. */
  readonly rivals: readonly { readonly parameters: Parameters; readonly level: number }[];
  /** The highest among the best fits of the base and the corners. */
  readonly worstObjective: number;
}

/** In steps along the axes of the curve's height, its twist and the vols' size. */
type Place = readonly [height: number, twist: number, vol: number];

const HEIGHT_STEP_BP = 100;
const TWIST_STEP_BP = 40;
const VOL_STEP = 1.25;
const [SHORT, MIDDLE, LONG] = [1, 10, 30];
const AXES: readonly Place[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
/** About as far as a year's moves go once in 200 years. Further out, a prediction is held. */
const REACH = 1.75;
const CORNERS: readonly Place[] = [-REACH, REACH].flatMap((height) =>
  [-REACH, REACH].flatMap((twist) => [-REACH, REACH].map((vol): Place => [height, twist, vol])),
);

/** One fit beats another when the other's objective is more than this many times its own. */
export const WINNING_RATIO = 1.01;
/** As a relative error in the vols. Rough prices would show in a fit closer than this. */
const CLOSE_FIT = 2e-3;
/** A minimum this close to a corner's best may be the best between the corners, or past them. */
const CONTENDER = 1.1;
const MOST_RIVALS = 3;
/** Two descents that end with residuals within this share of their length have found one kind of fit. */
const SAME_KIND = 0.15;
/** A rival goes on to all quotes if it comes within this ratio on the thinned market, which ranks fits only roughly. */
const WORTH_TRYING = 1.35;
/** A rival is given up when it would need more than this many steps like its last to draw level. */
const PATIENCE = 4;

function stressAt([height, twist, vol]: Place): Stress {
  const [middle, tilt] = [height * HEIGHT_STEP_BP, twist * TWIST_STEP_BP];
  return {
    name: '',
    rateShifts: [
      [SHORT, middle - tilt],
      [MIDDLE, middle],
      [LONG, middle + tilt],
    ],
    volMultiplier: VOL_STEP ** vol,
  };
}

function placeOf({ curve, quotes }: CalibrationProblem): Place {
  const [short, middle, long] = [SHORT, MIDDLE, LONG].map(
    (term) => zeroRate(curve, Math.min(term, lastMaturity(curve))) / BASIS_POINT,
  );
  return [
    (short + 2 * middle + long) / (4 * HEIGHT_STEP_BP),
    (long - short) / (2 * TWIST_STEP_BP),
    Math.log(meanVolBp(quotes)) / Math.log(VOL_STEP),
  ];
}

/** The vols' size as shifted Black vols, to which a, b and d are nearly proportional. */
function levelOf({ curve, quotes, ranges }: CalibrationProblem, { shift }: Parameters): number {
  const allowed = Math.max(shift, ranges.shift[0]);
  let sum = 0;
  for (const { expiry, tenor, normalVol } of quotes)
    sum += normalVol / (forwardSwap(curve, expiry, tenor).rate + allowed);
  return sum / quotes.length;
}

function isClose({ errorMeasure, quotes }: CalibrationProblem, { objective }: { readonly objective: number }): boolean {
  return Math.sqrt(2 * objective) < CLOSE_FIT * (errorMeasure === 'vol-bp' ? meanVolBp(quotes) : 1);
}

/** Undefined where the model cannot take that market, as when its rates fall below minus the shift. */
function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function planLocalSearch(market: Market, settings: Settings, base: Parameters, scoutShare: number): LocalPlan {
  const problemAt = (place: Place): CalibrationProblem =>
    poseCalibration(applyStress(market, stressAt(place)), { ...settings, pricer: 'tuned' }).problem;
  const centre = poseCalibration(market, { ...settings, pricer: 'tuned' }).problem;
  const [coordinates, level] = [searchCoordinates(centre), levelOf(centre, base)];
  const origin = coordinates.toPoint(base);

  function slopeTo(place: Place): Vector {
    const problem = problemAt(place);
    const rise = levelOf(problem, base) / level;
    const { parameters } = descentsOn(problem).settle(timesLevel(base, rise));
    return difference(coordinates.toPoint(timesLevel(parameters, 1 / rise)), origin);
  }
  const slopes = AXES.map(([height, twist, vol]) =>
    [-1, 1].map((way) => unlessRefused(() => slopeTo([way * height, way * twist, way * vol])) ?? origin.map(() => 0)),
  );

  let plan: LocalPlan = { base, level, place: placeOf(centre), slopes, rivals: [], worstObjective: 0 };
  for (const place of [[0, 0, 0] as const, ...CORNERS])
    plan = unlessRefused(() => learn(plan, problemAt(place), settings.seed, scoutShare)) ?? plan;
  return plan;
}

/** Takes in the good minima of this market that none of the plan's starts leads to. */
function learn(plan: LocalPlan, problem: CalibrationProblem, seed: number, scoutShare: number): LocalPlan {
  const descents = descentsOn(problem);
  const starts = startsOf(plan, problem);
  const found = search(problem, seed, { warmStart: starts[0], scoutShare });
  const reached = starts.map((start) => descents.settle(start));
  const rivals = [...plan.rivals];
  const mostRivals = isClose(problem, found) ? 0 : MOST_RIVALS;
  const contenders = found.otherMinima.filter(({ best }) => best.objective <= CONTENDER * found.objective);
  for (const { parameters } of [found, ...contenders.map(({ best }) => best)]) {
    const end = descents.settle(parameters);
    const isNew = !reached.some(
      (known) => known.objective <= WINNING_RATIO * end.objective && residualsWithin(SAME_KIND, known, end.residuals),
    );
    if (!isNew || rivals.length >= mostRivals || !(end.objective <= CONTENDER * found.objective)) continue;
    reached.push(end);
    rivals.push({ parameters: end.parameters, level: levelOf(problem, plan.base) });
  }
  return { ...plan, rivals, worstObjective: Math.max(plan.worstObjective, found.objective) };
}

/** The predicted fit, then the rivals. */
function startsOf({ base, level, place, slopes, rivals }: LocalPlan, problem: CalibrationProblem): Parameters[] {
  const coordinates = searchCoordinates(problem);
  const point = coordinates.toPoint(base);
  placeOf(problem).forEach((position, axis) => {
    const steps = position - place[axis];
    slopes[axis][steps > 0 ? 1 : 0].forEach(
      (slope, index) => (point[index] += Math.min(Math.abs(steps), REACH) * slope),
    );
  });
  const here = levelOf(problem, base);
  const predicted = { parameters: coordinates.toParameters(project(coordinates.region, point)), level };
  return [predicted, ...rivals].map((start) => timesLevel(start.parameters, here / start.level));
}

/** Ends a descent that joins `best`, or is too slow to come within `ratio` of it. */
function unlessComingWithin(ratio: number, best: Descent): Watcher {
  let last = Infinity;
  return (_, residuals, objective) => {
    const gained = last - objective;
    last = objective;
    return (
      objective > best.objective &&
      (PATIENCE * gained < objective - ratio * best.objective || residualsWithin(SAME_KIND, best, residuals))
    );
  };
}

/** Undefined where no start has a price. */
export function searchLocally(problem: CalibrationProblem, plan: LocalPlan): SearchResult | undefined {
  const descents = descentsOn(problem);
  const [predicted, ...rivals] = startsOf(plan, problem);
  let calls = NO_CALLS;
  const counted = (end: Descent): Descent => ((calls = addCalls(calls, end.calls)), end);
  let best = counted(descents.settle(predicted));
  if (rivals.length > 0) {
    const thinned = descentsOn(thinnedProblem(problem));
    const own = counted(thinned.refine(best.parameters, () => true));
    for (const start of rivals) {
      const trial = counted(thinned.refine(start, unlessComingWithin(WORTH_TRYING, own)));
      if (trial.objective > WORTH_TRYING * own.objective || residualsWithin(SAME_KIND, own, trial.residuals)) continue;
      const end = counted(descents.settle(trial.parameters, unlessComingWithin(1, best)));
      if (end.objective < best.objective) best = end;
    }
  }
  if (!Number.isFinite(best.objective)) return undefined;
  // A free shift trades against the level of the vols, along a valley too flat for rough prices.
  if (hasFreeShift(problem) || isClose(problem, best) || problem.pricer !== 'tuned')
    best = counted(descents.polish(best.parameters));
  const { parameters, objective, termination, trace } = best;
  return {
    parameters,
    objective,
    termination,
    trace,
    calls,
    starts: 1 + rivals.length,
    startsAgreed: 1,
    otherMinima: [],
  };
}
