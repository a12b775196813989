// The engine's two main calls: find the best parameters for a market, and score given ones.
import { InputError } from '../input-error.ts';
import type { Market } from '../market/market.ts';
import { checkParameters, fellerHolds, type Parameters } from '../model/parameters.ts';
import type { Scales } from '../model/scales.ts';
import type { Termination } from '../optimize/problem.ts';
import type { Execution } from '../workers.ts';
import { defaultCoordinates, paperRanges, plainCoordinates, type Coordinates } from './problem/coordinates.ts';
import type { BoundReached } from './result/bound-tests.ts';
import { diagnose, type Diagnostics } from './result/diagnostics.ts';
import { fitWarnings } from './result/fit-warnings.ts';
import { measureFit, type Fit, type QuoteVols } from './result/fit.ts';
import { checkShift, lowestRate } from './problem/lowest-rate.ts';
import { PAPER_METHODS, type PaperMethod } from './paper/paper-methods.ts';
import { poseCalibration, poseTarget, type Posed } from './problem/pose.ts';
import type { CalibrationProblem } from './problem/problem.ts';
import type { LeftOutQuote } from './problem/quote-selection.ts';
import { randomStarts } from './search/random-starts.ts';
import { search, type SearchResult } from './search/search.ts';
import { withDefaults, type MethodName, type Settings } from './problem/settings.ts';
import { NO_EDGEWORTH_PRICE } from './problem/wording.ts';

export type { BoundReached };

export interface Assessment extends Fit {
  readonly parameters: Parameters;
  /** Those of `parameters`, where it has any. */
  readonly scales?: Scales;
  readonly fellerHolds: boolean;
  readonly leftOut: readonly LeftOutQuote[];
  /** Added by `withLeftOutVols`, once the search is over. */
  readonly leftOutVols?: readonly QuoteVols[];
  readonly warnings: readonly string[];
}

export interface Calibration extends Assessment {
  readonly method: MethodName;
  readonly termination: Termination;
  readonly starts: number;
  readonly startsAgreed: number;
  readonly onBounds: readonly BoundReached[];
  /** The objective along the way of the start that won. */
  readonly trace: readonly number[];
  readonly residualCalls: number;
  readonly jacobianCalls: number;
  readonly diagnostics?: Diagnostics;
  /** Of a fit with penalties: the RMSE without them, and what they add to it. */
  readonly stability?: { readonly freeRmseBp: number; readonly costBp: number };
  readonly elapsedMs: number;
}

export async function calibrate(
  market: Market,
  chosen: Partial<Settings> = {},
  execution: Execution = {},
): Promise<Calibration> {
  const began = performance.now();
  const settings = withDefaults(chosen);
  const { method, seed, start, anchor, tikhonov } = settings;
  const posed = poseCalibration(market, settings);
  const found =
    method === 'default' || defaultCoordinates(posed.problem).names.length === 0
      ? search(posed.problem, seed, { warmStart: start, onProgress: execution.onProgress })
      : fromOneStart(posed.problem, method, settings, execution);
  const result = describeSearch(posed, method, found);
  const held = result.onBounds.filter(({ bound }) => bound !== 'feller').map(({ parameter }) => parameter);
  const diagnostics =
    found.termination === 'fixed' ? undefined : diagnose(posed.problem, found.parameters, held, found.otherMinima);
  const pulled = (anchor || tikhonov > 0) && found.termination !== 'fixed';
  const free = pulled ? await calibrate(market, { ...settings, anchor: undefined, tikhonov: 0 }, execution) : undefined;
  return {
    ...result,
    diagnostics,
    ...(free && { stability: { freeRmseBp: free.rmseBp, costBp: result.rmseBp - free.rmseBp } }),
    elapsedMs: performance.now() - began,
  };
}

/** A random start that has no price for the method gives way to the next. */
const MOST_TRIES = 20;

function fromOneStart(
  problem: CalibrationProblem,
  method: PaperMethod,
  { start, seed }: Settings,
  { onProgress }: Execution,
): SearchResult {
  const progress: { stage: string; done: number; objective?: number } = { stage: 'Pricer calls', done: 0 };
  const onCall = (objective: number): void => {
    progress.done++;
    if (objective < (progress.objective ?? Infinity)) progress.objective = objective;
    onProgress?.({ ...progress });
  };
  for (const from of start ? [start] : randomStarts(problem, seed, MOST_TRIES)) {
    const outcome = PAPER_METHODS[method]({ ...problem, onCall: onProgress && onCall }, from);
    onProgress?.({ ...progress, total: progress.done });
    if (outcome.termination !== 'invalidStart') return { ...outcome, starts: 1, startsAgreed: 1, otherMinima: [] };
  }
  const why = method.startsWith('edgeworth') ? `no Edgeworth price: ${NO_EDGEWORTH_PRICE}` : 'no finite price';
  throw new InputError(`The start gives a quote ${why}. Start from other parameters, or use the default method.`);
}

export function describeSearch(
  { problem, leftOut, warnings }: Posed<CalibrationProblem>,
  method: MethodName,
  found: SearchResult,
): Omit<Calibration, 'diagnostics' | 'elapsedMs'> {
  const { parameters, termination, trace, starts, startsAgreed, calls } = found;
  const onBounds = boundsReached(
    method === 'default' ? defaultCoordinates(problem) : plainCoordinates(problem, paperRanges(problem)),
    parameters,
  );

  const { unmeasured, ...fit } = measureFit(problem, parameters);
  const holds = fellerHolds(parameters);
  const unfinished =
    method === 'default'
      ? 'The search stopped at its iteration limit, so a slightly better fit may exist.'
      : `${method} stopped at its iteration limit, from one start. The default method may fit better.`;
  const violated = `The Feller condition is violated, so the variance can reach zero${problem.feller ? `: ${method} does not impose it` : ''}.`;
  return {
    method,
    parameters,
    ...(parameters.scales && { scales: parameters.scales }),
    ...fit,
    fellerHolds: holds,
    termination,
    starts,
    startsAgreed,
    onBounds,
    trace,
    residualCalls: calls.residual,
    jacobianCalls: calls.jacobian,

    leftOut: [...leftOut, ...unmeasured],
    warnings: [
      ...fitWarnings(fit, unmeasured),
      ...warnings,
      ...(termination === 'iterationLimit' ? [unfinished] : []),
      ...(holds ? [] : [violated]),
    ],
  };
}

export function assess(
  market: Market,
  given: Parameters,
  chosen: Partial<Settings> = {},
  withGradient: boolean = false,
): Assessment {
  const parameters = !given.scales && typeof chosen.scales === 'object' ? { ...given, scales: chosen.scales } : given;
  checkParameters(parameters);
  const { problem, leftOut, warnings } = poseTarget(market, withDefaults(chosen));
  checkShift(lowestRate(market.curve, problem.quotes), parameters.shift);
  const { unmeasured, ...fit } = measureFit(problem, parameters, withGradient);
  return {
    parameters,
    ...(parameters.scales && { scales: parameters.scales }),
    ...fit,
    fellerHolds: fellerHolds(parameters),
    leftOut: [...leftOut, ...unmeasured],
    warnings: [...fitWarnings(fit, unmeasured), ...warnings],
  };
}

function boundsReached(coordinates: Coordinates, parameters: Parameters): BoundReached[] {
  const point = coordinates.toPoint(parameters);
  const near = (value: number, bound: number): boolean => Math.abs(value - bound) <= 1e-9 * Math.abs(value);
  return coordinates.names.flatMap((parameter, index): BoundReached[] => {
    const onFeller = parameter === 'epsilon' && near(parameters.epsilon ** 2, 2 * parameters.kappa * parameters.theta);
    if (onFeller) return [{ parameter, bound: 'feller' }];
    if (near(point[index], coordinates.region.lower[index])) return [{ parameter, bound: 'lower' }];
    return near(point[index], coordinates.region.upper[index]) ? [{ parameter, bound: 'upper' }] : [];
  });
}
