// A calibration for every stress, each warm-started from the base.
import type { Regime } from '../../market/basis.ts';
import type { Market } from '../../market/market.ts';
import type { Stress } from '../../market/stress.ts';
import { THIS_THREAD, type Execution } from '../../workers.ts';
import type { Calibration } from '../calibrate.ts';
import { isFitWarning } from '../result/fit-warnings.ts';

import { pullsOf } from '../problem/penalties.ts';
import { isInSet } from '../problem/quote-selection.ts';
import { refittable, type Settings } from '../problem/settings.ts';
import { planLocalSearch } from './local-search.ts';
import { runOf, SCOUT_SHARE, STRESSES, type FailedStress, type Refit, type StressRun } from './stress-run.ts';

export type { FailedStress, SearchCheck, StressRun } from './stress-run.ts';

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

/** A batch too large to hold. Both functions are called once for each index, in order, and nothing is kept. */
export interface StressStream {
  readonly count: number;
  stressAt(index: number): Stress;
  onOutcome(outcome: StressRun | FailedStress, index: number): void;
}

export const baseRun = (base: Calibration): StressRun => runOf({ name: 'base' }, base);

/** Enough to outweigh the trip to another thread. */
const LOCAL_STRESSES_A_TASK = 16;

/** Those that are fitted, and the lowest vol, which decides whether a stress leaves every vol above 0. */
function quotesThatCount({ quotes }: Market, settings: Settings): Market['quotes'] {
  const lowest = quotes.reduce((least, quote) => (quote.normalVol < least.normalVol ? quote : least));
  return quotes.filter((quote) => quote === lowest || isInSet(quote, settings.quotes));
}

/** An outcome depends on the market, the settings, the base and its own stress, and not on the rest of the batch. */
export async function streamStresses(
  market: Market,
  settings: Settings,
  base: Calibration,
  stream: StressStream,
  { workers = THIS_THREAD, onProgress }: Execution = {},
  { nearBase, search }: StressOptions = {},
): Promise<void> {
  if (stream.count === 0) return;
  const local = search === 'local';
  const quotes = local ? quotesThatCount(market, settings) : market.quotes;
  const bare = {
    curve: market.curve,
    quotes: quotes.map(({ expiry, tenor, offsetBp, normalVol }) => ({ expiry, tenor, offsetBp, normalVol })),
  };
  const refitBy = (chosen: Settings): Refit => ({
    settings: chosen,
    plan: local ? planLocalSearch(bare, chosen, base.parameters, SCOUT_SHARE) : undefined,
  });
  const free = refitBy(stressSettings(settings, base));
  const near = nearBase ? refitBy(stressSettings(settings, base, { nearBase })) : undefined;
  const size = local ? LOCAL_STRESSES_A_TASK : 1;
  await workers.each(
    STRESSES,
    Math.ceil(stream.count / size),
    (task) => {
      const length = Math.min(size, stream.count - task * size);
      const stresses = Array.from({ length }, (_, place) => stream.stressAt(task * size + place));
      return { market: bare, stresses, free, near, base: baseRun(base) };
    },
    (outcomes, task) => {
      outcomes.forEach((outcome, place) => stream.onOutcome(outcome, task * size + place));
      onProgress?.({ stage: 'Calibrating stresses', done: task * size + outcomes.length, total: stream.count });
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
