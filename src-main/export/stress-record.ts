// The JSON beside a CSV of stresses: how it was made, and what it comes to. Like the CSV, it holds no times.
import type { StressSpread } from '../../src-engine/calibration/batches/spread.ts';
import { baseRun, type SearchKind } from '../../src-engine/calibration/batches/stress-batch.ts';
import { basisOf, withText } from '../../src-engine/exhibits/basis.ts';
import { VOLS_HELD_FIXED } from '../../src-engine/market/stress.ts';
import type { Written } from '../files/resumable-file.ts';
import { sha256Of, type SourceStamp } from '../files/source-file.ts';
import { VERSION } from '../product.ts';
import type { Remarks } from '../records/market.ts';
import type { RunDossier } from '../records/run.ts';
import { scalesBeside } from '../records/scale-names.ts';
import { warningsOf } from './run-facts.ts';
import type { StressCsvLayout } from './stress-csv.ts';

export const RECORD_FORMAT = 'swapfit-stress-results';

export const recordPath = (destination: string): string => `${destination}.json`;

export interface BatchOrigin extends Remarks {
  readonly source: string;
  readonly table?: SourceStamp;
  /** What the stresses are, whatever their file is called. */
  readonly stressesSha256: string;
  readonly tableRows: number;
  readonly search: SearchKind;
  readonly nearBase: boolean;
  readonly layout: StressCsvLayout;
}

export interface RecordHead {
  /** Of all that decides the rows. The shards of one table share it. */
  readonly fingerprint: string;
  readonly [field: string]: unknown;
}

/** A file's name is no part of what it holds, and another computer of a grid may keep it elsewhere. */
const withoutFileNames = (key: string, value: unknown): unknown =>
  key === 'source' || key === 'loadingsSource' ? undefined : value;

export function recordHead(run: RunDossier, { stressesSha256, guesses, warnings, ...origin }: BatchOrigin): RecordHead {
  const { market, settings, result } = run;
  const { search, nearBase, layout } = origin;
  const inputs = [market.curve, market.quotes, settings, result.parameters, stressesSha256];
  return {
    format: RECORD_FORMAT,
    version: 1,
    swapfitVersion: VERSION,
    nodeVersion: process.versions.node,
    fingerprint: sha256Of(JSON.stringify([VERSION, inputs, search, nearBase, layout], withoutFileNames)),
    ...origin,
    note: VOLS_HELD_FIXED,
    market: {
      name: run.marketName,
      date: market.date,
      currency: market.currency,
      illustrative: !!market.illustrative,
      sources: market.sources,
      hints: market.hints,
      basis: withText(basisOf(market)),
    },
    settings,
    base: { ...baseRun(result), stress: undefined, elapsedMs: undefined, swapfitVersion: run.version },
    guesses: [...(market.guesses ?? []), ...(guesses ?? [])],
    warnings: [...warningsOf(run), ...warnings],
  };
}

export interface RecordTail {
  readonly shard?: { readonly index: number; readonly count: number };
  readonly results: Written;
  readonly spread: StressSpread;
}

export function recordText(head: RecordHead, { shard, results, spread }: RecordTail): string {
  return `${JSON.stringify({ ...head, shard, results, spread }, scalesBeside, 2)}\n`;
}
