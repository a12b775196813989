// A calibration for every stress, each warm-started from the base.
import { InputError } from '../../input-error.ts';
import type { Regime } from '../../market/basis.ts';
import type { Market } from '../../market/market.ts';
import { applyStress, isSameCurve, type Stress } from '../../market/stress.ts';
import { THIS_THREAD, type Execution, type Task } from '../../workers.ts';
import { describeSearch, type Calibration } from '../calibrate.ts';
import { isFitWarning } from '../result/fit-warnings.ts';
import { poseCalibration } from '../problem/pose.ts';
import { pullsOf } from '../problem/penalties.ts';
import { searchHere } from '../search/search.ts';
import { refittable, type Settings } from '../problem/settings.ts';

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

export const SEARCHES = ['whole', 'local'] as const;
export type SearchKind = (typeof SEARCHES)[number];

export interface StressOptions {
  /** `local` descends once from the base, and checks some stresses by the whole search. */
  readonly search?: SearchKind;
  /** Pulls each stress towards the base's parameters. */
  readonly nearBase?: boolean;
}

export interface StressBatch extends StressOptions {
  /** The base, then every stress that could run, in their order. Side by side, the six curves alone. */
  readonly runs: readonly StressRun[];
  readonly failed: readonly FailedStress[];
  /** Of the standard stresses. */
  readonly regime?: Regime | 'both';
  readonly elapsedMs: number;
}

/** A stress moves the market far, so half of a cold search's starts look for a better basin than the base's. */
const SCOUT_SHARE = 0.5;

function runOf(stress: Stress, result: Kept): StressRun {
  return { name: stress.name, ...(Object.fromEntries(KEPT.map((name) => [name, result[name]])) as Kept), stress };
}

/**
 * Weak, as the other parameters have to follow the market. Rho trades against epsilon at next to no cost, so it is
 * held more firmly. Both were found by trial on euro and dollar markets.
 */
const NEAR_BASE = { strength: 0.01, rhoStrength: 0.05, source: 'the base' };

/** With these, `calibrate` on the stressed market looks for the same fit. */
export function stressSettings(settings: Settings, base: Calibration, { nearBase }: StressOptions = {}): Settings {
  const { parameters } = base;
  const inherited = pullsOf(settings);
  const anchor = { ...NEAR_BASE, parameters, ...(inherited.length > 0 && { inherited }) };
  return { ...refittable(settings, base), start: parameters, ...(nearBase && { anchor }) };
}

const MOST_TOLD_IN_FULL = 3;

/** What is wrong with the fits of the stresses, for the head of a batch that may hold hundreds. */
export function stressFitWarnings({ runs, regime }: StressBatch): string[] {
  const doubtful = runs.slice(regime === 'both' ? 0 : 1).filter(({ warnings }) => warnings.some(isFitWarning));
  const others = doubtful.slice(MOST_TOLD_IN_FULL).map(({ name }) => `"${name}"`);
  return [
    ...doubtful
      .slice(0, MOST_TOLD_IN_FULL)
      .map(({ name, warnings }) => `Stress "${name}": ${warnings.filter(isFitWarning).join(' ')}`),
    ...(others.length > 0 ? [`The fit also misses quotes by far under ${others.join(', ')}.`] : []),
  ];
}

interface StressInput {
  readonly market: Market;
  readonly settings: Settings;
  readonly stress: Stress;
  readonly near?: { readonly settings: Settings; readonly base: Kept };
}

function refit(market: Market, settings: Settings): Omit<Kept, 'elapsedMs'> {
  const posed = poseCalibration(market, settings);
  return describeSearch(posed, 'default', searchHere(posed.problem, settings.seed, settings.start, SCOUT_SHARE));
}

function isUnmoved(market: Market, { curve, quotes }: Market): boolean {
  return (
    isSameCurve(market.curve, curve) &&
    quotes.every(({ normalVol }, index) => normalVol === market.quotes[index].normalVol)
  );
}

export const STRESS: Task<StressInput, StressRun | FailedStress> = {
  name: 'stress',
  run({ market, settings, stress, near }) {
    const began = performance.now();
    try {
      const stressed = applyStress(market, stress);
      const free = refit(stressed, settings);
      const held = near && (isUnmoved(market, stressed) ? near.base : refit(stressed, near.settings));
      return {
        ...runOf(stress, { ...(held ?? free), elapsedMs: performance.now() - began }),
        ...(held && { stability: { freeRmseBp: free.rmseBp, costBp: held.rmseBp - free.rmseBp } }),
      };
    } catch (error) {
      if (error instanceof InputError) return { name: stress.name, error: error.message };
      throw error;
    }
  },
};

/** A batch too large to hold. Both functions are called once for each index, in order, and nothing is kept. */
export interface StressStream {
  readonly count: number;
  stressAt(index: number): Stress;
  onOutcome(outcome: StressRun | FailedStress, index: number): void;
}

export const baseRun = (base: Calibration): StressRun => runOf({ name: 'base' }, base);

/** An outcome depends on the market, the settings, the base and its own stress, and not on the rest of the batch. */
export async function streamStresses(
  market: Market,
  settings: Settings,
  base: Calibration,
  stream: StressStream,
  { workers = THIS_THREAD, onProgress }: Execution = {},
  { nearBase }: StressOptions = {},
): Promise<void> {
  const bare = {
    curve: market.curve,
    quotes: market.quotes.map(({ expiry, tenor, offsetBp, normalVol }) => ({ expiry, tenor, offsetBp, normalVol })),
  };
  const near = nearBase ? { settings: stressSettings(settings, base, { nearBase }), base: baseRun(base) } : undefined;
  await workers.each(
    STRESS,
    stream.count,
    (index) => ({ market: bare, settings: stressSettings(settings, base), stress: stream.stressAt(index), near }),
    (outcome, index) => {
      stream.onOutcome(outcome, index);
      onProgress?.({ stage: 'Calibrating stresses', done: index + 1, total: stream.count });
    },
  );
}

export async function runStresses(
  market: Market,
  settings: Settings,
  base: Calibration,
  stresses: readonly Stress[],
  execution: Execution = {},
  { nearBase, search }: StressOptions = {},
): Promise<StressBatch> {
  const began = performance.now();
  const runs = [baseRun(base)];
  const failed: FailedStress[] = [];
  const stream: StressStream = {
    count: stresses.length,
    stressAt: (index) => stresses[index],
    onOutcome: (outcome) => ('error' in outcome ? failed.push(outcome) : runs.push(outcome)),
  };
  await streamStresses(market, settings, base, stream, execution, { nearBase, search });
  return {
    runs,
    failed,
    ...(nearBase && { nearBase }),
    ...(search === 'local' && { search }),
    elapsedMs: performance.now() - began,
  };
}
