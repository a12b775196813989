import { z } from 'zod';
import { METHOD_NAMES, withDefaults } from '../../src-engine/calibration/problem/settings.ts';
import { studySummary } from '../../src-engine/exhibits/study.ts';
import { studySheets } from '../export/study-workbook.ts';
import { VERSION } from '../product.ts';
import { SETTINGS } from '../records/calibration.ts';
import { addAnalysis, browseAnalyses, getAnalysis } from '../store/analyses.ts';
import { getSnapshot } from '../store/snapshots.ts';
import { call, deliver, ID } from './call.ts';

export const STUDY_CALLS = {
  study: call(
    {
      market: ID,
      settings: SETTINGS.partial().default({}),
      starts: z.int(),
      methods: z.array(z.enum(METHOD_NAMES)).max(50),
    },
    async ({ market, starts, methods, ...input }, { database, compute }) => {
      const settings = withDefaults(input.settings);
      const study = await compute('study', {
        market: getSnapshot(database, market).market,
        settings,
        plan: { starts, methods },
      });
      return addAnalysis(database, 'study', { snapshotId: market }, studySummary(study), {
        ...study,
        settings,
        version: VERSION,
      });
    },
  ),
  getStudies: call({ market: ID, id: ID.optional() }, ({ market, id }, { database }) =>
    browseAnalyses(database, 'study', { snapshotId: market }, id),
  ),
  exportStudy: call({ id: ID }, ({ id }, context) => {
    const { snapshotId, body } = getAnalysis(context.database, 'study', id);
    const snapshot = getSnapshot(context.database, snapshotId);
    return deliver(context, { ...snapshot, name: `Study of ${snapshot.name}` }, 'xlsx', (to) =>
      context.compute('exportSheets', { sheets: studySheets(snapshot, body), to }),
    );
  }),
};
