// A table of stresses that is too large to store row by row. Its summary is stored, and its results are a file.
import type { StressSpread } from '../../src-engine/calibration/batches/spread.ts';
import type { SearchKind } from '../../src-engine/calibration/batches/stress-batch.ts';
import type { SourceStamp } from '../files/source-file.ts';
import type { Remarks } from './market.ts';

/** An interrupted table is resumed only with the same. */
export interface LargeBatchChoices {
  readonly search: SearchKind;
  readonly nearBase: boolean;
  readonly decimalComma: boolean;
}

export interface StartedBatch extends LargeBatchChoices {
  readonly table: SourceStamp;
  readonly version: string;
}

export interface LargeBatch extends StartedBatch, Remarks {
  readonly results: Omit<SourceStamp, 'name'>;
  /** The text that the command line writes beside its results. */
  readonly record: string;
  readonly spread: StressSpread;
  /** Taken over from an interrupted run, and so not in `elapsedMs`. */
  readonly resumedRows: number;
  readonly elapsedMs: number;
}
