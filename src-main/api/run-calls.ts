import { z } from 'zod';
import { withDefaults } from '../../src-engine/calibration/problem/settings.ts';
import { changePairs, MOST_COMPARED } from '../../src-engine/exhibits/comparison.ts';
import { changeSheets } from '../export/change-exports.ts';
import { endingOf } from '../export/formats.ts';
import { comparisonSheets } from '../export/run-workbook.ts';
import { VERSION } from '../product.ts';
import { SETTINGS } from '../records/calibration.ts';
import { keysOf, NAME, NOTE } from '../records/fields.ts';
import { newRun } from '../records/run.ts';
import { getDossier } from '../store/evidence.ts';
import { addRun, getRun, labelRun, listRuns, RUN_ORDERS, setRunsDeleted } from '../store/runs.ts';
import { addDossier } from '../store/signed-runs.ts';
import { getSnapshot } from '../store/snapshots.ts';
import { call, deliver, ID } from './call.ts';
import { choiceOf, EXPORT_CHOICE } from './export-choice.ts';

export const RUN_CALLS = {
  calibrate: call(
    { market: ID, settings: SETTINGS.partial().default({}), name: NAME.optional() },
    async (input, { database, compute }) => {
      const snapshot = getSnapshot(database, input.market);
      const settings = withDefaults(input.settings);
      const result = await compute('calibrate', { market: snapshot.market, settings });
      return addRun(database, newRun(snapshot, settings, result, input.name));
    },
  ),
  /** Calibrates again from what is stored. `id` is the repeat's where that was saved: if it is another fit, or by `keep`. */
  repeatRun: call({ id: ID, keep: z.boolean().default(false) }, async ({ id, keep }, { database, compute }) => {
    const { market, marketName, settings, result, name, version } = getRun(database, id);
    const { again, closeness } = await compute('repeat', { market, settings, result });
    const saves = keep || closeness.verdict === 'better' || closeness.verdict === 'different';
    const repeated = newRun({ name: marketName, market }, settings, again, `${name.slice(0, 180)}, repeated`);
    return {
      same: closeness.verdict === 'identical',
      id: saves ? addRun(database, repeated) : id,
      madeBy: version,
      repeatedBy: VERSION,
      ...closeness,
    };
  }),
  getRun: call({ id: ID }, ({ id }, { database }) => getRun(database, id)),
  listRuns: call(
    {
      search: z.string().max(200).default(''),
      snapshotId: ID.optional(),
      show: z.enum(['all', 'approved', 'deleted']).default('all'),
      sort: keysOf(RUN_ORDERS).default('id'),
      descending: z.boolean().default(true),
      offset: z.int().min(0).default(0),
      limit: z.int().min(1).max(100_000).default(50),
    },
    (query, { database }) => listRuns(database, query),
  ),
  labelRun: call({ id: ID, name: NAME.optional(), note: NOTE.optional() }, ({ id, ...labels }, { database }) =>
    labelRun(database, id, labels),
  ),
  setRunsDeleted: call({ ids: z.array(ID).max(10_000), deleted: z.boolean() }, ({ ids, deleted }, { database }) =>
    setRunsDeleted(database, ids, deleted),
  ),
  importRun: call({ file: ID }, async ({ file }, { database, compute, staged }) => {
    const run = await compute('openRunFile', staged.take(file));
    return addDossier(database, run);
  }),
  exportRun: call({ id: ID, ...EXPORT_CHOICE }, ({ id, ...chosen }, context) => {
    const [run, choice] = [getDossier(context.database, id), choiceOf(chosen, context)];
    return deliver(context, run, endingOf(choice), (to) => context.compute('exportRun', { run, choice, to }));
  }),
  analyseChange: call({ earlier: ID, later: ID }, ({ earlier, later }, { database, compute }) =>
    compute('analyseChange', { earlier: getRun(database, earlier), later: getRun(database, later) }),
  ),
  exportComparison: call({ ids: z.array(ID).min(2).max(MOST_COMPARED) }, ({ ids }, context) => {
    const runs = ids.map((id) => getRun(context.database, id));
    return deliver(context, `Comparison of runs ${ids.join(' ')}`, 'xlsx', async (to) => {
      const sheets = comparisonSheets(runs);
      for (const { earlier, later, label } of changePairs(runs)) {
        const change = await context.compute('analyseChange', { earlier: runs[earlier], later: runs[later] });
        sheets.push(...changeSheets(change, label));
      }
      await context.compute('exportSheets', { sheets, to });
    });
  }),
};
