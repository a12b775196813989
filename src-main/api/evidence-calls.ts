// Validation, stresses and the gain from scales of a stored run.
import { z } from 'zod';
import { MOST_COMPARED } from '../../src-engine/exhibits/comparison.ts';
import { STRESS_TEMPLATE } from '../export/stress-template.ts';
import { marketRegime } from '../import/curves/market-regime.ts';
import { STRESSES, type Analyses } from '../records/analyses.ts';
import { VALIDATION_OPTIONS } from '../records/validation.ts';
import { browseAnalyses, getAnalysis } from '../store/analyses.ts';
import type { Database } from '../store/database.ts';
import { addEvidence, getDossier, ownerOf, stressOpening } from '../store/evidence.ts';
import { getRun, type StoredRun } from '../store/runs.ts';
import { sealedAnalyses } from '../store/sign-offs.ts';
import { call, deliver, ID } from './call.ts';
import { choiceOf, EXPORT_CHOICE } from './export-choice.ts';

function batchOf(database: Database, id: number): { run: StoredRun; batch: Analyses['stresses'] } {
  const { runId = 0, body } = getAnalysis(database, 'stresses', id);
  const run = getRun(database, runId);
  // Its workbook must not call approved a batch that the approval does not cover.
  return { run: { ...run, approved: !!sealedAnalyses(database, runId)?.includes(id) }, batch: body };
}

export const EVIDENCE_CALLS = {
  validate: call(
    { run: ID, stress: z.string().optional(), options: VALIDATION_OPTIONS.partial().default({}) },
    async (input, { database, compute }) => {
      const run = getDossier(database, input.run);
      return addEvidence(database, run, { validation: await compute('validate', { ...input, run }) });
    },
  ),
  getValidations: call(
    { run: ID, id: ID.optional(), stress: z.string().optional() },
    ({ run, id, stress }, { database }) =>
      stress === undefined
        ? browseAnalyses(database, 'validation', ownerOf(database, run), id)
        : browseAnalyses(
            database,
            'stressValidation',
            ownerOf(database, run),
            id,
            stressOpening(getDossier(database, run), stress),
          ),
  ),
  /** Of the newest batch, without the base. */
  getStressNames: call({ run: ID }, ({ run }, { database }) => {
    const batch = browseAnalyses(database, 'stresses', ownerOf(database, run)).shown?.body;
    return batch?.runs.slice(batch.regime === 'both' ? 0 : 1).map(({ name }) => name) ?? [];
  }),
  measureScaleGain: call({ run: ID }, async (input, { database, compute }) => {
    const run = getRun(database, input.run);
    return addEvidence(database, run, { scaleGain: await compute('scaleGain', { run }) });
  }),
  getScaleGain: call({ run: ID }, ({ run }, { database }) => ({
    gain: browseAnalyses(database, 'scaleGain', ownerOf(database, run)).shown?.body,
  })),
  /** Without a table, the standard formula's, by default under the market's own regime. */
  stress: call(
    {
      run: ID,
      table: ID.optional(),
      regime: STRESSES.shape.regime,
      search: STRESSES.shape.search,
      nearBase: z.boolean().default(true),
    },
    async (input, { database, compute, staged }) => {
      const run = getRun(database, input.run);
      return addEvidence(database, run, {
        stresses: await compute('stress', {
          run,
          regime: input.regime,
          nearBase: input.nearBase,
          search: input.search,
          table: input.table ? staged.take(input.table) : undefined,
        }),
      });
    },
  ),
  getRegime: call({ run: ID }, ({ run }, { database }) => ({ regime: marketRegime(getRun(database, run).market) })),
  getStresses: call({ run: ID, id: ID.optional() }, ({ run, id }, { database }) =>
    browseAnalyses(database, 'stresses', ownerOf(database, run), id),
  ),
  /** As runs of their own, to compare. */
  getStressedRuns: call(
    { id: ID, indices: z.array(z.int().min(0)).max(MOST_COMPARED) },
    ({ id, indices }, { database, compute }) => compute('stressedRuns', { ...batchOf(database, id), indices }),
  ),
  exportStresses: call({ id: ID }, ({ id }, context) => {
    const { run, batch } = batchOf(context.database, id);
    return deliver(context, { ...run, name: `Stresses of ${run.name}` }, 'xlsx', (to) =>
      context.compute('exportStresses', { run, batch, to }),
    );
  }),
  exportStressFiles: call({ id: ID, ...EXPORT_CHOICE }, ({ id, ...chosen }, context) => {
    const { run, batch } = batchOf(context.database, id);
    return deliver(context, { ...run, name: `Stresses of ${run.name}` }, 'zip', (to) =>
      context.compute('exportStressFiles', { run, batch, choice: choiceOf(chosen, context), to }),
    );
  }),
  exportStressTemplate: call({}, (_, context) =>
    deliver(context, 'Swapfit stress template', 'xlsx', (to) =>
      context.compute('exportSheets', { sheets: STRESS_TEMPLATE, to }),
    ),
  ),
};
