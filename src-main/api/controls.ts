export { loadingsByPca } from '../import/controls/read-history.ts';
export { loadingsBeside, readLoadings } from '../import/controls/read-loadings.ts';
export { readWeights } from '../import/controls/read-weights.ts';
export {
  planBulk,
  recordPath,
  stressInBulk,
  stressInPassing,
  writeBatchCsv,
  type BulkOptions,
  type BulkPlan,
  type BulkSummary,
  type Shard,
} from '../jobs/bulk-stressing.ts';
export { planStresses, stressRun, type StressPlan } from '../jobs/stressing.ts';
