// A table of up to a million stresses, calibrated row by row, and kept in a CSV file or not at all.
import {
  rowsOfBatch,
  SpreadAccumulator,
  stressRow,
  type StressRow,
  type StressSpread,
} from '../../src-engine/calibration/batches/spread.ts';
import {
  baseRun,
  streamStresses,
  type FailedStress,
  type SearchKind,
  type StressBatch,
  type StressOptions,
  type StressRun,
} from '../../src-engine/calibration/batches/stress-batch.ts';
import { InputError } from '../../src-engine/input-error.ts';
import type { Stress } from '../../src-engine/market/stress.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { stressCsv, type StressCsv } from '../export/stress-csv.ts';
import { recordHead, recordPath, recordText, type RecordHead } from '../export/stress-record.ts';
import type { FileOnDisk } from '../files/large-file.ts';
import { writeResumably, type LineWriter } from '../files/resumable-file.ts';
import { sha256Of, stampedSource, type SourceFile, type SourceStamp } from '../files/source-file.ts';
import { heldList, listStresses, type StressList } from '../import/controls/stress-list.ts';
import type { Remarks } from '../records/market.ts';
import type { RunDossier } from '../records/run.ts';
import type { StressPlan } from './stressing.ts';

export { recordPath };

export type BulkTable = FileOnDisk | SourceFile;

/** Part `index`, from 1, of `count` runs of neighbouring rows. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface BulkOptions extends StressOptions {
  readonly shard?: Shard;
  readonly decimalComma?: boolean;
}

/** Its warnings are those of the table and the file. What is wrong with the fits is in `spread`. */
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

/** A table that has been checked. */
export interface BulkPlan extends StressList {
  readonly source: string;
  /** Absent where the stresses came from no file. */
  readonly stamp?: SourceStamp;
}

type Outcome = StressRun | FailedStress;
type OnOutcome = (outcome: Outcome, row: StressRow) => void;

export async function planBulk(...table: Parameters<typeof listStresses>): Promise<BulkPlan> {
  const list = await listStresses(...table);
  return { ...list, source: stampedSource(list.stamp) };
}

/** The rows before a shard, and those up to its end. */
export function shardRange(rows: number, { index, count }: Shard = { index: 1, count: 1 }): [from: number, to: number] {
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count))
    throw new InputError(`There is no shard ${index}/${count}. They count from 1, as in 1/4 to 4/4.`);
  return [Math.floor(((index - 1) * rows) / count), Math.floor((index * rows) / count)];
}

async function calibrateRows(
  plan: BulkPlan,
  { market, settings, result }: RunDossier,
  skipped: number,
  { search, nearBase, shard }: BulkOptions,
  { workers, onProgress }: Execution,
  onOutcome: OnOutcome,
): Promise<void> {
  const [from, to] = shardRange(plan.count, shard);
  const first = from + skipped;
  const stresses = plan.stresses(first);
  const stream = {
    count: to - first,
    stressAt: () => stresses.next().value as Stress,
    onOutcome(outcome: Outcome, index: number) {
      onOutcome(outcome, stressRow(outcome, first + index + 1, result.parameters));
      onProgress?.({ stage: 'Calibrating stresses', done: skipped + index + 1, total: to - from });
    },
  };
  try {
    await streamStresses(market, settings, result, stream, { workers }, { search, nearBase });
  } finally {
    stresses.return();
  }
}

function summaryOf(
  { source, count, guesses, warnings }: BulkPlan,
  { result }: RunDossier,
  { search = 'whole', nearBase, shard }: BulkOptions,
  spread: StressSpread,
  began: number,
): BulkSummary {
  return {
    ...{ source, search, ...(nearBase && { nearBase }), ...(shard && { shard }), tableRows: count, guesses, warnings },
    ...{ base: baseRun(result), spread, resumedRows: 0, elapsedMs: performance.now() - began },
  };
}

/** Hands over each outcome in the table's order, and keeps none. */
export async function stressInPassing(
  plan: BulkPlan,
  run: RunDossier,
  options: BulkOptions,
  execution: Execution,
  onOutcome?: OnOutcome,
): Promise<BulkSummary> {
  const [began, accumulator] = [performance.now(), new SpreadAccumulator()];
  await calibrateRows(plan, run, 0, options, execution, (outcome, row) => {
    accumulator.add(row);
    onOutcome?.(outcome, row);
  });
  return summaryOf(plan, run, options, accumulator.spread(), began);
}

function resultsOf(
  plan: BulkPlan,
  run: RunDossier,
  { search = 'whole', nearBase = false, decimalComma = false }: BulkOptions,
): { csv: StressCsv; head: RecordHead } {
  const { source, stamp, count, guesses, warnings } = plan;
  const layout = { decimalComma, byteOrderMark: !plan.plainNames, scales: run.settings.scales === 'fit' };
  const origin = { source, table: stamp, tableRows: count, search, nearBase, layout, guesses, warnings };
  const stressesSha256 = stamp?.sha256 ?? sha256Of(JSON.stringify([...plan.stresses()]));
  return { csv: stressCsv(layout, run.result.parameters.scales), head: recordHead(run, { ...origin, stressesSha256 }) };
}

/** Gives how many rows an earlier run had left, and writes the header if it had left none. */
async function resumeRows(
  writer: LineWriter,
  csv: StressCsv,
  plan: BulkPlan,
  [from, to]: readonly [number, number],
  accumulator: SpreadAccumulator,
  { onProgress }: Execution,
): Promise<number> {
  const stresses = plan.stresses(from);
  const stage = 'Reading the rows of an earlier run';
  let kept = -1;
  try {
    await writer.resume((line) => {
      if (kept < 0) return line === csv.header && ++kept === 0;
      const row = from + kept < to && csv.read(line, from + kept + 1, stresses.next().value as Stress);
      if (!row) return false;
      accumulator.add(row);
      kept++;
      onProgress?.({ stage, done: kept });
      return true;
    });
  } finally {
    stresses.return();
  }
  if (kept > 0) onProgress?.({ stage, done: kept, total: kept });
  if (kept < 0) writer.append(csv.header);
  return Math.max(kept, 0);
}

/** `fill` gives the rows that are still missing. */
async function writeResults(
  plan: BulkPlan,
  run: RunDossier,
  path: string,
  options: BulkOptions,
  execution: Execution,
  fill: (skipped: number, keep: (row: StressRow) => void) => Promise<void> | void,
): Promise<BulkSummary> {
  const [began, accumulator, { shard }] = [performance.now(), new SpreadAccumulator(), options];
  const range = shardRange(plan.count, shard);
  const { csv, head } = resultsOf(plan, run, options);
  // Another version of Node may round otherwise in the last digit.
  const key = sha256Of(JSON.stringify([head.fingerprint, range, process.versions.node]));
  let [resumedRows, strangers]: [number, readonly string[]] = [0, []];
  await writeResumably({ path, key, beside: recordPath(path) }, async (writer) => {
    [resumedRows, strangers] = [await resumeRows(writer, csv, plan, range, accumulator, execution), writer.strangers];
    await fill(resumedRows, (outcome) => {
      const { line, row } = csv.write(outcome);
      writer.append(line);
      accumulator.add(row);
    });
    return (results) => recordText(head, { shard, results, spread: accumulator.spread() });
  });
  const left = strangers.map(
    (other) =>
      `${other} is an unfinished run with other inputs, settings or version, so none of it was used. Delete it if you no longer need it.`,
  );
  const summary = summaryOf(plan, run, options, accumulator.spread(), began);
  return { ...summary, resumedRows, warnings: [...summary.warnings, ...left] };
}

/** Writes `destination` and its record. Called again after an interruption, it goes on where it had stopped. */
export async function stressInBulk(
  table: BulkTable | BulkPlan,
  run: RunDossier,
  destination: string,
  options: BulkOptions = {},
  execution: Execution = {},
): Promise<BulkSummary> {
  const plan = 'source' in table ? table : await planBulk(table, execution);
  return writeResults(plan, run, destination, options, execution, (skipped, keep) =>
    calibrateRows(plan, run, skipped, options, execution, (_, row) => keep(row)),
  );
}

/** The files of `stressInBulk`, for a batch that has run already. */
export async function writeBatchCsv(
  plan: StressPlan & Pick<BulkPlan, 'stamp'>,
  batch: StressBatch,
  run: RunDossier,
  destination: string,
  options: BulkOptions,
): Promise<void> {
  const { stresses, source, stamp, guesses = [], warnings } = plan;
  const list = { ...heldList(stresses, { guesses, warnings }), stamp, source };
  await writeResults(list, run, destination, options, {}, (skipped, keep) =>
    rowsOfBatch(batch, stresses).slice(skipped).forEach(keep),
  );
}
