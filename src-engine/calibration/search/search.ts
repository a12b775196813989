// The default method. Many starts explore a thinned market on rough prices; the basins that they find are ranked on all
// quotes; the best are polished on exact prices. Only the polish decides a reported number.
import { InputError } from '../../input-error.ts';
import type { Parameters } from '../../model/parameters.ts';
import type { Execution } from '../../workers.ts';
import { mergeBasins, type Basin } from './basins.ts';
import { searchCoordinates } from '../problem/scale-terms.ts';
import { descentsOn, type Descent, type Outcome } from './descent.ts';
import { addCalls, exactObjective, NO_CALLS } from '../problem/objective.ts';
import { hasFreeShift, type CalibrationProblem } from '../problem/problem.ts';
import { randomStarts } from './random-starts.ts';
import { newTrails } from './trails.ts';
import { thinnedProblem } from './thinning.ts';

/** Its trace is the winner's, through all three stages. Its calls are those of the whole search. */
export interface SearchResult extends Outcome {
  readonly starts: number;
  readonly startsAgreed: number;
  /** The most promising first. */
  readonly otherMinima: readonly Basin[];
}

/** One start in two finds the best fit of a usual market, and with the shift free as few as one in sixteen. */
const COLD_STARTS = 32;
const COLD_STARTS_WITH_FREE_SHIFT = 64;
/** Scales smooth the way down, so nearly every start finds the best fit, and each costs more. */
const SHARE_WITH_SCALES = 0.25;
/** Beside a warm start, these few look for a better basin. If they find one, the whole cold search follows. */
const SCOUTS = 3;

/** Which basins go on to the next stage: at most `count`, within `ratio` of the lowest. */
interface Cut {
  readonly ratio: number;
  readonly count: number;
}
const TO_REFINE: Cut = { ratio: 1.5, count: 5 };
const TO_POLISH: Cut = { ratio: 1.02, count: 3 };
/** Rough prices cannot rank objectives below this. */
const ROUGH_OBJECTIVE = 1e-8;

export interface SearchOptions {
  readonly warmStart?: Parameters;
  /** Of a cold search's starts, how many scout beside the warm start. */
  readonly scoutShare?: number;
  readonly onProgress?: Execution['onProgress'];
}

/** It runs on one thread: each start learns from those before it, and all are over before a second thread would start. */
export function search(
  problem: CalibrationProblem,
  seed: number,
  { warmStart, scoutShare = 0, onProgress }: SearchOptions = {},
): SearchResult {
  const coordinates = searchCoordinates(problem);
  if (coordinates.region.lower.length === 0) {
    const parameters = coordinates.toParameters(new Float64Array(0));
    return {
      parameters,
      objective: exactObjective(problem, parameters),
      termination: 'fixed',
      trace: [],
      calls: NO_CALLS,
      starts: 0,
      startsAgreed: 0,
      otherMinima: [],
    };
  }
  const coldCount =
    (hasFreeShift(problem) ? COLD_STARTS_WITH_FREE_SHIFT : COLD_STARTS) * (problem.scaleFit ? SHARE_WITH_SCALES : 1);
  const scouts = Math.max(SCOUTS, scoutShare * coldCount);
  let calls = NO_CALLS;
  const basinOf = (best: Descent, starts: number = 1): Basin => (
    (calls = addCalls(calls, best.calls)),
    { best, starts }
  );
  const carryOn = ({ best, starts }: Basin, onward: (start: Parameters) => Descent): Basin => {
    const descent = onward(best.parameters);
    return basinOf({ ...descent, trace: [...best.trace, ...descent.trace.slice(1)] }, starts);
  };

  const thinned = descentsOn(thinnedProblem(problem));
  const explorers = newTrails();
  const ends = warmStart ? [basinOf(explorers((watcher) => thinned.refine(warmStart, watcher)))] : [];
  function explore(first: number, total: number): void {
    randomStarts(problem, seed, total)
      .slice(first)
      .forEach((start, index) => {
        ends.push(basinOf(explorers((watcher) => thinned.explore(start, watcher))));
        const objective = Math.min(...ends.map(({ best }) => best.objective));
        onProgress?.({ stage: 'Searching', done: first + index + 1, total, objective });
      });
  }
  if (warmStart) explore(0, scouts);
  if (!warmStart || !confirmed(ends)) explore(warmStart ? scouts : 0, coldCount);

  const explored = mergeBasins(ends);
  const promising = leading(explored, TO_REFINE);
  const whole = descentsOn(problem);
  const refiners = newTrails();
  const ranked = mergeBasins(
    promising.map((basin) => carryOn(basin, (start) => refiners((watcher) => whole.refine(start, watcher)))),
  );
  const finalists = leading(ranked, TO_POLISH);
  const [winner, ...runnersUp] = mergeBasins(finalists.map((basin) => carryOn(basin, whole.polish)));
  if (!winner)
    throw new InputError(
      'No start gave every quote a finite price. Check the size of the vols, and any bounds or fixed values.',
    );
  // A start that ran out of iterations was still on its way, and is no minimum.
  const passedOver = explored.slice(promising.length).filter(({ best }) => best.termination !== 'iterationLimit');
  const { parameters, objective, termination, trace } = winner.best;
  return {
    parameters,
    objective,
    termination,
    trace,
    calls,
    starts: ends.length,
    startsAgreed: winner.starts,
    otherMinima: [...runnersUp, ...ranked.slice(finalists.length), ...passedOver],
  };
}

function leading(basins: readonly Basin[], { ratio, count }: Cut): Basin[] {
  return basins
    .filter(({ best }) => best.objective <= ratio * basins[0].best.objective + ROUGH_OBJECTIVE)
    .slice(0, count);
}

/** Whether a scout came to the warm start's fit, and none to a lower one. */
function confirmed([warm, ...scouts]: readonly Basin[]): boolean {
  const [lowest] = mergeBasins([warm, ...scouts]);
  return (
    lowest !== undefined &&
    lowest.starts > 1 &&
    mergeBasins([lowest, warm]).length === 1 &&
    Number.isFinite(warm.best.objective)
  );
}
