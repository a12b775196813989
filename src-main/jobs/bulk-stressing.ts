// A table of up to a million stresses, calibrated into a CSV file.
import { readFileSync } from 'node:fs';
import { SpreadAccumulator, stressRow, type StressSpread } from '../../src-engine/calibration/batches/spread.ts';
import {
  baseRun,
  streamStresses,
  type SearchKind,
  type StressOptions,
  type StressRun,
} from '../../src-engine/calibration/batches/stress-batch.ts';
import { ALL_PARAMETERS } from '../../src-engine/model/parameters.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { csvText } from '../export/csv.ts';
import { writeAtomically } from '../files/atomic-file.ts';
import { fileSource, type SourceFile } from '../files/source-file.ts';
import { readStresses } from '../import/controls/read-stresses.ts';
import type { Remarks } from '../records/market.ts';
import type { RunDossier } from '../records/run.ts';

/** On disk, where `name` is what messages call it, or in memory. */
export type BulkTable = { readonly name: string; readonly path: string } | SourceFile;

/** Part `index`, from 1, of `count` runs of neighbouring rows. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface BulkOptions extends StressOptions {
  readonly shard?: Shard;
  readonly decimalComma?: boolean;
}

export interface BulkSummary extends Remarks {
  /** The table's name and hash. */
  readonly source: string;
  readonly search: SearchKind;
  readonly nearBase?: boolean;
  readonly shard?: Shard;
  /** Of the whole table, whatever the shard. */
  readonly tableRows: number;
  readonly base: StressRun;
  readonly spread: StressSpread;
  /** Taken over from an interrupted run. */
  readonly resumedRows: number;
  readonly elapsedMs: number;
}

/** The record of how a file of results was made, which lies beside it. */
export const recordPath = (destination: string): string => `${destination}.json`;

export async function stressInBulk(
  table: BulkTable,
  { market, settings, result }: RunDossier,
  destination: string,
  { search = 'whole', nearBase, shard, decimalComma }: BulkOptions = {},
  execution: Execution = {},
): Promise<BulkSummary> {
  const began = performance.now();
  const file = 'bytes' in table ? table : { name: table.name, bytes: readFileSync(table.path) };
  const { stresses, guesses, warnings } = readStresses(file);
  const { index = 1, count = 1 } = shard ?? {};
  const [from, to] = [index - 1, index].map((part) => Math.floor((part * stresses.length) / count));
  const accumulator = new SpreadAccumulator();
  await writeAtomically(destination, (append) => {
    append(csvText([['Row', 'Name', 'Error', ...ALL_PARAMETERS, 'RMSE (bp)']], decimalComma));
    return streamStresses(
      market,
      settings,
      result,
      {
        count: to - from,
        stressAt: (at) => stresses[from + at],
        onOutcome(outcome, at) {
          const row = stressRow(outcome, from + at + 1, result.parameters);
          accumulator.add(row);
          const rest =
            'error' in row ? [row.error] : ['', ...ALL_PARAMETERS.map((name) => row.parameters[name]), row.rmseBp];
          append(csvText([[row.row, row.name, ...rest]], decimalComma));
        },
      },
      execution,
      { search, nearBase },
    );
  });
  const summary = {
    ...{ source: fileSource(file), search, nearBase, shard, tableRows: stresses.length, guesses, warnings },
    ...{ base: baseRun(result), spread: accumulator.spread(), resumedRows: 0, elapsedMs: performance.now() - began },
  };
  await writeAtomically(recordPath(destination), JSON.stringify(summary, undefined, 2));
  return summary;
}
