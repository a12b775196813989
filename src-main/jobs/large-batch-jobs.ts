// A large table of stresses in the app: looking it over, running it into the data folder, and handing out its results.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { assess } from '../../src-engine/calibration/calibrate.ts';
import type { FittedRow } from '../../src-engine/calibration/batches/spread.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { applyStress, MOST_STRESSES } from '../../src-engine/market/stress.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { makeFolder, writeAtomically, writeFault, type Destination } from '../files/atomic-file.ts';
import { move } from '../files/held-file.ts';
import { hashOf, type FileOnDisk } from '../files/large-file.ts';
import { LARGEST_FILE_BYTES, stampedSource } from '../files/source-file.ts';
import { listStresses } from '../import/controls/stress-list.ts';
import { VERSION } from '../product.ts';
import type { LargeBatch, LargeBatchChoices } from '../records/large-batch.ts';
import type { RunDossier } from '../records/run.ts';
import { batchKey, discardUnfinished, resultsPath, STARTED_FILE, unfinishedFolder } from '../store/result-files.ts';
import { recordPath, stressInBulk } from './bulk-stressing.ts';

interface LargeWork {
  readonly run: RunDossier;
  readonly table: FileOnDisk;
  readonly folder: string;
  readonly choices: LargeBatchChoices;
}

/** The same table and choices come to the same folder, where the work of an interrupted run is found. */
async function stressLargeTable({ run, table, folder, choices }: LargeWork, execution: Execution): Promise<LargeBatch> {
  const list = await listStresses(table, execution);
  const plan = { ...list, source: stampedSource(list.stamp) };
  const started = { ...choices, table: plan.stamp, version: VERSION };
  const work = join(unfinishedFolder(folder, run), batchKey(started));
  const path = join(work, 'results.csv');
  makeFolder(work);
  await writeAtomically(join(work, STARTED_FILE), JSON.stringify(started));
  const { spread, resumedRows, elapsedMs } = await stressInBulk(plan, run, path, choices, execution);
  const results = hashOf({ name: path, path });
  const record = readFileSync(recordPath(path), 'utf8');
  try {
    move(path, resultsPath(folder, results));
  } catch (error) {
    throw writeFault(resultsPath(folder, results), error);
  }
  discardUnfinished(folder, run, batchKey(started));
  return {
    ...started,
    results,
    record,
    spread,
    guesses: plan.guesses,
    warnings: plan.warnings,
    resumedRows,
    elapsedMs,
  };
}

export const LARGE_BATCH_JOBS = {
  stressLargeTable,
  /** Reads every row, so that a fault shows before the long wait. */
  async surveyStresses(table: FileOnDisk, execution: Execution) {
    const { count, stamp, guesses, warnings } = await listStresses(table, execution);
    const isLarge = count > MOST_STRESSES || stamp.bytes > LARGEST_FILE_BYTES;
    return { count, isLarge, guesses, warnings, sha256: stamp.sha256, threads: availableParallelism() };
  },
  copyResults: ({ path, sha256, to }: { path: string; sha256: string; to: Destination }) =>
    writeAtomically(
      to.path,
      async (append) => {
        if (hashOf({ name: path, path }, append).sha256 === sha256) return;
        throw new InputError(
          `${path} was changed after Swapfit wrote it, so it was not saved. Run the table again to get its results.`,
        );
      },
      to.partial,
    ),
  /** The quotes alone: the objective would lack a pull towards the base. */
  stressedQuotes: ({ run, stress, parameters }: { run: RunDossier } & Pick<FittedRow, 'stress' | 'parameters'>) =>
    assess(applyStress(run.market, stress), parameters, run.settings).quotes,
};
