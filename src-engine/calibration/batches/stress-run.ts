// The calibration of one stress: by the whole search, or by one descent that the whole search may check.
import { InputError } from '../../input-error.ts';
import type { Market } from '../../market/market.ts';
import { applyStress, isSameCurve, type Stress } from '../../market/stress.ts';
import type { Task } from '../../workers.ts';
import { describeSearch, type Calibration } from '../calibrate.ts';
import { poseCalibration } from '../problem/pose.ts';
import { isInSet } from '../problem/quote-selection.ts';
import type { Settings } from '../problem/settings.ts';
import { isFitWarning } from '../result/fit-warnings.ts';
import { search } from '../search/search.ts';
import { searchLocally, WINNING_RATIO, type LocalPlan } from './local-search.ts';

/** All else of a calibration follows from these and the stressed market, so a batch stays small. */
const KEPT = [
  'method',
  'parameters',
  'objective',
  'rmseBp',
  'worstErrorBp',
  'fellerHolds',
  'termination',
  'starts',
  'startsAgreed',
  'onBounds',
  'residualCalls',
  'jacobianCalls',
  'warnings',
  'elapsedMs',
] as const;
type Kept = Pick<Calibration, (typeof KEPT)[number]>;

export interface StressRun extends Kept {
  readonly name: string;
  readonly stress: Stress;
  /** Of a stress kept near the base: the RMSE without that pull, and what the pull adds to it. */
  readonly stability?: Calibration['stability'];
  /** Of a local search, where the whole search ran as well. */
  readonly check?: SearchCheck;
}

export interface SearchCheck {
  /** The stress is in the seeded sample, or its one descent looked wrong, or both. */
  readonly sampled: boolean;
  readonly doubted: boolean;
  /** The whole search ended more than 1% lower, and its fit is the one given. */
  readonly won: boolean;
  /** Where the one descent had ended. Absent if it had no price. */
  readonly localObjective?: number;
}

export interface FailedStress {
  readonly name: string;
  readonly error: string;
}

/** A stress moves the market far, so half of a cold search's starts look for a better basin than the base's. */
export const SCOUT_SHARE = 0.5;

export function runOf(stress: Stress, result: Kept): StressRun {
  return { name: stress.name, ...(Object.fromEntries(KEPT.map((name) => [name, result[name]])) as Kept), stress };
}

/** One stress in this many is checked, whatever its fit looks like. */
export const SAMPLED_ONE_IN = 100;
/** A fit looks wrong whose objective is this many times the worst that the plan met. */
const DOUBTFUL_RATIO = 1.5;

/** Objectives that differ by less are both those of an exact fit. */
const EXACT_FIT = 1e-12;

/** How a stressed market is fitted. Without a plan, by the whole search. */
export interface Refit {
  readonly settings: Settings;
  readonly plan?: LocalPlan;
}

export interface StressInput {
  readonly market: Market;
  readonly stresses: readonly Stress[];
  readonly free: Refit;
  readonly near?: Refit;
  /** Where the market has been fitted already. */
  readonly base?: Kept;
}

type Refitted = Omit<Kept, 'elapsedMs'> & Pick<StressRun, 'check'>;

/** By the name alone, and so wherever the stress stands and whoever runs it. FNV-1a, then MurmurHash3's last step. */
function isSampled(name: string, seed: number): boolean {
  let hash = 0x811c9dc5 ^ seed;
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return ((hash ^ (hash >>> 16)) >>> 0) % SAMPLED_ONE_IN === 0;
}

const isWarned = ({ warnings }: Pick<Kept, 'warnings'>): boolean => warnings.some(isFitWarning);

function refit(market: Market, name: string, { settings, plan }: Refit, base?: Kept): Refitted {
  const quotes = plan ? market.quotes.filter((quote) => isInSet(quote, settings.quotes)) : market.quotes;
  const posed = poseCalibration({ curve: market.curve, quotes }, settings);
  const searchWhole = (): Refitted =>
    describeSearch(
      posed,
      'default',
      search(posed.problem, settings.seed, { warmStart: settings.start, scoutShare: SCOUT_SHARE }),
    );
  if (!plan) return searchWhole();

  const found = searchLocally(posed.problem, plan);
  const local = found && describeSearch(posed, 'default', found);
  const sampled = isSampled(name, settings.seed);
  if (!local) return { ...searchWhole(), check: { sampled, doubted: true, won: true } };
  const doubted =
    local.termination === 'iterationLimit' ||
    local.objective > DOUBTFUL_RATIO * plan.worstObjective ||
    (isWarned(local) && !(base && isWarned(base)));
  if (!sampled && !doubted) return local;
  const whole = searchWhole();
  const won = local.objective > WINNING_RATIO * whole.objective + EXACT_FIT;
  return { ...(won ? whole : local), check: { sampled, doubted, won, localObjective: local.objective } };
}

function isUnmoved(market: Market, { curve, quotes }: Market): boolean {
  return (
    isSameCurve(market.curve, curve) &&
    quotes.every(({ normalVol }, index) => normalVol === market.quotes[index].normalVol)
  );
}

function outcomeOf({ market, free, near, base }: StressInput, stress: Stress): StressRun | FailedStress {
  const began = performance.now();
  try {
    const stressed = applyStress(market, stress);
    const loose = refit(stressed, stress.name, free, base);
    const held: Refitted | undefined =
      near && (base && isUnmoved(market, stressed) ? base : refit(stressed, stress.name, near, base));
    const { check } = held ?? loose;
    return {
      ...runOf(stress, { ...(held ?? loose), elapsedMs: performance.now() - began }),
      ...(held && { stability: { freeRmseBp: loose.rmseBp, costBp: held.rmseBp - loose.rmseBp } }),
      ...(check && { check }),
    };
  } catch (error) {
    if (error instanceof InputError) return { name: stress.name, error: error.message };
    throw error;
  }
}

export const STRESSES: Task<StressInput, (StressRun | FailedStress)[]> = {
  name: 'stresses',
  run: (input) => input.stresses.map((stress) => outcomeOf(input, stress)),
};
