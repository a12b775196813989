// Files that become settings.
import { z } from 'zod';
import { HINTS } from '../records/hints.ts';
import { getSnapshot } from '../store/snapshots.ts';
import { call, ID } from './call.ts';

export const CONTROL_CALLS = {
  readWeights: call({ file: ID, market: ID }, ({ file, market }, { compute, staged, database }) =>
    compute('readWeights', { file: staged.take(file), quotes: getSnapshot(database, market).market.quotes }),
  ),
  readLoadings: call({ file: ID }, ({ file }, { compute, staged }) => compute('readLoadings', staged.take(file))),
  readScales: call({ file: ID }, ({ file }, { compute, staged }) => compute('readScales', staged.take(file))),
  loadingsByPca: call(
    {
      file: ID,
      factors: z.int(),
      shift: z.number().min(0).max(1),
      hints: HINTS.pick({ curveUnit: true, dateOrder: true }).default({}),
    },
    ({ file, ...choices }, { compute, staged }) => compute('loadingsByPca', { file: staged.get(file), ...choices }),
  ),
};
