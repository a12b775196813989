// The paper's experiment: every method from the same random starts, and every end scored by the exact pricer.
import { InputError } from '../../input-error.ts';
import type { Market } from '../../market/market.ts';
import { fellerHolds, type Parameters } from '../../model/parameters.ts';
import { THIS_THREAD, type Execution, type Task } from '../../workers.ts';
import { defaultCoordinates } from '../problem/coordinates.ts';
import { addCalls, exactObjective, NO_CALLS, type Calls } from '../problem/objective.ts';
import { PAPER_METHODS } from './paper-methods.ts';
import { poseCalibration } from '../problem/pose.ts';
import type { CalibrationProblem } from '../problem/problem.ts';
import { randomStarts } from '../search/random-starts.ts';
import { search } from '../search/search.ts';
import { MOST_STARTS, REACHED, type MethodName, type Settings, type StudyPlan } from '../problem/settings.ts';

/** Below this, a market is fitted exactly and objectives differ by rounding alone. */
const EXACT_FIT = 1e-10;

export interface MethodSummary {
  readonly name: MethodName;
  /** One for each start. Null where the end has no finite price. */
  readonly objectives: readonly (number | null)[];
  /** How many ends violate the Feller condition. */
  readonly fellerViolations: number;
  /** How many ends are at the best objective, or below it. */
  readonly reachedBest: number;
  /** How many starts had no price for this method, and stayed where they were. */
  readonly failedStarts: number;
  readonly meanMs: number;
  readonly meanResidualCalls: number;
  readonly meanJacobianCalls: number;
  readonly msPerResidualCall: number;
  readonly msPerJacobianCall: number;
}

export interface Study {
  readonly starts: number;
  readonly seed: number;
  readonly quotes: number;
  /** The lowest that the settings allow, of all ends and one default search. */
  readonly bestObjective: number;
  readonly methods: readonly MethodSummary[];
  readonly warnings: readonly string[];
  readonly elapsedMs: number;
}

interface Trial {
  readonly objective: number;
  readonly fellerHolds: boolean;
  readonly failed: boolean;
  readonly calls: Calls;
  readonly elapsedMs: number;
}

export const STUDY_TRIAL: Task<
  { problem: CalibrationProblem; method: MethodName; start: Parameters; number: number },
  Trial
> = {
  name: 'study',
  run({ problem, method, start, number }) {
    const began = performance.now();
    const { parameters, termination, calls } =
      method === 'default' ? search(problem, number) : PAPER_METHODS[method](problem, start);
    const elapsedMs = performance.now() - began;
    return {
      objective: exactObjective(problem, parameters),
      fellerHolds: fellerHolds(parameters),
      failed: termination === 'invalidStart',
      calls,
      elapsedMs,
    };
  },
};

export async function study(
  market: Market,
  settings: Settings,
  plan: StudyPlan,
  { workers = THIS_THREAD, onProgress }: Execution = {},
): Promise<Study> {
  const began = performance.now();
  const methods = [...new Set(plan.methods)];
  if (methods.length === 0) throw new InputError('A study needs at least one method.');
  if (!Number.isInteger(plan.starts) || plan.starts < 1 || plan.starts > MOST_STARTS)
    throw new InputError(`A study takes 1 to ${MOST_STARTS} starts, not ${plan.starts}.`);
  if (settings.scales === 'fit' && methods.some((method) => method !== 'default'))
    throw new InputError("The paper's methods fit no scales. Give the scales, or study without them.");
  const { problem, warnings } = poseCalibration(market, settings);
  if (defaultCoordinates(problem).names.length === 0)
    throw new InputError('Every parameter is fixed, so there is nothing to study. Free at least one.');
  const starts = randomStarts(problem, settings.seed, plan.starts);
  const trials: Trial[][] = methods.map(() => []);
  const total = methods.length * starts.length;
  let bestObjective = exactObjective(problem, search({ ...problem, pricer: 'tuned' }, settings.seed).parameters);
  // Start by start, so that the methods share any slow spell of the machine, and progress is even.
  await workers.each(
    STUDY_TRIAL,
    total,
    (index) => {
      const place = Math.floor(index / methods.length);
      return { problem, method: methods[index % methods.length], start: starts[place], number: place + 1 };
    },
    (trial, index) => {
      trials[index % methods.length].push(trial);
      if (trial.fellerHolds || !problem.feller) bestObjective = Math.min(bestObjective, trial.objective);
      onProgress?.({ stage: 'Calibrating', done: index + 1, total });
    },
  );
  const summaries = methods.map((name, index) => summarise(name, trials[index], bestObjective));
  return {
    starts: starts.length,
    seed: settings.seed,
    quotes: problem.quotes.filter(({ weight }) => weight > 0).length,
    bestObjective,
    methods: summaries,
    warnings,
    elapsedMs: performance.now() - began,
  };
}

function summarise(name: MethodName, trials: readonly Trial[], best: number): MethodSummary {
  const calls = trials.reduce((sum, trial) => addCalls(sum, trial.calls), NO_CALLS);
  return {
    name,
    objectives: trials.map(({ objective }) => (Number.isFinite(objective) ? objective : null)),
    fellerViolations: trials.filter((trial) => !trial.fellerHolds).length,
    reachedBest: trials.filter(({ objective }) => objective <= REACHED * best + EXACT_FIT).length,
    failedStarts: trials.filter(({ failed }) => failed).length,
    meanMs: trials.reduce((sum, { elapsedMs }) => sum + elapsedMs, 0) / trials.length,
    meanResidualCalls: calls.residual / trials.length,
    meanJacobianCalls: calls.jacobian / trials.length,
    msPerResidualCall: calls.residualMs / (calls.residual || 1),
    msPerJacobianCall: calls.jacobianMs / (calls.jacobian || 1),
  };
}
