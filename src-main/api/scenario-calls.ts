// Scenario sets of a stored run or of its stresses, and their tests.
import { z } from 'zod';
import { baseName } from '../files/source-file.ts';
import { SET_FORMAT } from '../records/scenario-set.ts';
import { PATH_OPTIONS } from '../records/validation.ts';
import { browseAnalyses, getAnalysis } from '../store/analyses.ts';
import { addScenarioSet, getDossier, ownerOf } from '../store/evidence.ts';
import { getRun } from '../store/runs.ts';
import type { ScenarioSet } from '../../src-engine/exhibits/scenario-set.ts';
import { call, deliver, ID } from './call.ts';

const nameOf = (run: string, stress?: string): string => (stress ? `${stress}, ${run}` : run);

export const SCENARIO_CALLS = {
  exportScenarios: call(
    {
      run: ID,
      stress: z.string().optional(),
      options: PATH_OPTIONS.extend({ years: z.number(), terms: z.array(z.number()).max(200).optional() }),
      format: SET_FORMAT.partial().default({}),
    },
    async (input, context) => {
      const { database, compute } = context;
      const run = getDossier(database, input.run);
      const { planned, market } = await compute('planSet', { ...input, run });
      let written: ScenarioSet | undefined;
      const name = `Scenarios of ${nameOf(run.name, planned.stress)}`;
      const delivery = await deliver(context, { name, market }, 'csv', async (to) => {
        written = await compute('writeSet', { to, planned });
      });
      if (!written) return { ...delivery, warnings: [] };
      const path = delivery.savedTo;
      const set = { ...written, file: path && baseName(path) };
      addScenarioSet(database, run, set);
      return { ...delivery, warnings: path ? (await compute('writePageBeside', { path, set })).warnings : [] };
    },
  ),
  getScenarioSets: call({ run: ID, id: ID.optional() }, ({ run, id }, { database }) =>
    browseAnalyses(database, 'scenarioSet', ownerOf(database, run), id),
  ),
  exportSetTests: call({ id: ID }, ({ id }, context) => {
    const { runId = 0, body: set } = getAnalysis(context.database, 'scenarioSet', id);
    const name = `Tests of scenarios of ${nameOf(getRun(context.database, runId).name, set.stress)}`;
    return deliver(context, name, 'html', (to) => context.compute('exportSetTests', { set, to }));
  }),
};
