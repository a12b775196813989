// A large table of stresses for a stored run. Its summary is no evidence of the run: no approval, report or run file has it.
import { existsSync } from 'node:fs';
import { z } from 'zod';
import { SEARCHES } from '../../src-engine/calibration/batches/stress-batch.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { writeAtomically, writeFault } from '../files/atomic-file.ts';
import { remove } from '../files/held-file.ts';
import { VERSION } from '../product.ts';
import { STRESS } from '../records/analyses.ts';
import { PARAMETERS } from '../records/calibration.ts';
import { getAnalysis, listAnalyses } from '../store/analyses.ts';
import type { Database } from '../store/database.ts';
import { addLargeBatch, ownerOf } from '../store/evidence.ts';
import {
  discardUnfinished,
  listUnfinished,
  resultsFolder,
  resultsPath,
  unfinishedFolder,
} from '../store/result-files.ts';
import { getRun } from '../store/runs.ts';
import { call, deliver, ID, type Context, type Delivery } from './call.ts';

/** Two pages must not work in one run's folder at once. */
const foldersInUse = new Set<string>();

function checkIdle(folder: string): void {
  if (foldersInUse.has(folder))
    throw new InputError('A large table is being run for this run on another page. Wait for it, or cancel it there.');
}

function resultsOf(database: Database, id: number): { path: string; sha256: string } {
  const { results } = getAnalysis(database, 'largeBatch', id).body;
  return { path: resultsPath(resultsFolder(database.name), results), sha256: results.sha256 };
}

function deliverOf(
  context: Context,
  id: number,
  ending: string,
  write: Parameters<typeof deliver>[3],
): Promise<Delivery> {
  const { name, market } = getRun(context.database, getAnalysis(context.database, 'largeBatch', id).runId ?? 0);
  return deliver(context, { name: `Stress results of ${name}`, market }, ending, write);
}

export const LARGE_BATCH_CALLS = {
  surveyStresses: call({ upload: ID }, ({ upload }, { compute, uploads }) =>
    compute('surveyStresses', uploads.whole(upload)),
  ),
  /** Gives the number of the summary. */
  stressLargeTable: call(
    {
      run: ID,
      upload: ID,
      search: z.enum(SEARCHES),
      nearBase: z.boolean().default(true),
      decimalComma: z.boolean().default(false),
    },
    async ({ run: id, upload, ...choices }, { database, compute, uploads }) => {
      const [run, folder] = [getRun(database, id), resultsFolder(database.name)];
      const own = unfinishedFolder(folder, run);
      checkIdle(own);
      foldersInUse.add(own);
      try {
        const batch = await uploads.useUp(upload, (table) =>
          compute('stressLargeTable', { run, table, folder, choices }),
        );
        return addLargeBatch(database, run, batch);
      } finally {
        foldersInUse.delete(own);
      }
    },
  ),
  listLargeBatches: call({ run: ID }, ({ run }, { database }) =>
    listAnalyses(database, 'largeBatch', ownerOf(database, run)),
  ),
  getLargeBatch: call({ id: ID }, ({ id }, { database }) => ({
    batch: getAnalysis(database, 'largeBatch', id).body,
    hasResults: existsSync(resultsOf(database, id).path),
  })),
  exportLargeResults: call({ id: ID }, ({ id }, context) => {
    const results = resultsOf(context.database, id);
    if (!existsSync(results.path))
      throw new InputError('These results are no longer in the data folder. Run the table again to get them.');
    return deliverOf(context, id, 'csv', (to) => context.compute('copyResults', { ...results, to }));
  }),
  exportLargeRecord: call({ id: ID }, ({ id }, context) => {
    const { record } = getAnalysis(context.database, 'largeBatch', id).body;
    return deliverOf(context, id, 'csv.json', ({ path }) => writeAtomically(path, record));
  }),
  /** The summary stays. */
  removeLargeResults: call({ id: ID }, ({ id }, { database }) => {
    const { path } = resultsOf(database, id);
    try {
      remove(path);
    } catch (error) {
      throw writeFault(path, error);
    }
  }),
  listUnfinishedBatches: call({ run: ID }, (input, { database }) => {
    const [run, folder] = [getRun(database, input.run), resultsFolder(database.name)];
    if (foldersInUse.has(unfinishedFolder(folder, run))) return [];
    return listUnfinished(folder, run).map((batch) => ({ ...batch, resumable: batch.version === VERSION }));
  }),
  discardUnfinishedBatch: call({ run: ID, key: z.string().regex(/^[0-9a-f]{16}$/) }, (input, { database }) => {
    const [run, folder] = [getRun(database, input.run), resultsFolder(database.name)];
    checkIdle(unfinishedFolder(folder, run));
    discardUnfinished(folder, run, input.key);
  }),
  getStressedQuotes: call({ run: ID, stress: STRESS, parameters: PARAMETERS }, (input, { database, compute }) =>
    compute('stressedQuotes', { ...input, run: getRun(database, input.run) }),
  ),
};
