import { calibrate } from '../../src-engine/calibration/calibrate.ts';
import { withDefaults } from '../../src-engine/calibration/problem/settings.ts';
import { sampleMarket } from '../../src-main/import/sample-market.ts';
import { newRun } from '../../src-main/records/run.ts';

/** The sample, dressed as a user's market. `takes` picks its quotes. */
export async function sampleRun(name = 'Q3 base', chosen = {}, takes = () => true) {
  const sample = sampleMarket();
  const market = {
    ...sample,
    quotes: sample.quotes.filter(takes),
    illustrative: undefined,
    warnings: [],
    date: '2025-09-30',
    currency: 'EUR',
  };
  const settings = withDefaults(chosen);
  return newRun({ name: 'EUR 2025-09-30', market }, settings, await calibrate(market, settings), name);
}

/** A run that the store takes for another. */
export const later = (run, seconds, labels = {}) => ({
  ...run,
  createdAt: new Date(Date.parse(run.createdAt) + 1000 * seconds).toISOString(),
  ...labels,
});

export const EVERY_RUN = { search: '', show: 'all', sort: 'id', descending: false, offset: 0, limit: 100_000 };

export const asJson = (value) => JSON.parse(JSON.stringify(value));
