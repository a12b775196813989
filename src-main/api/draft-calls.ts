// Trying things on a run's market. Nothing here is stored; `calibrate` with the same settings saves a draft.
import { withDefaults, type Settings } from '../../src-engine/calibration/problem/settings.ts';
import type { Market } from '../../src-engine/market/market.ts';
import { isStandard } from '../../src-engine/market/swaption.ts';
import { PARAMETERS, SETTINGS } from '../records/calibration.ts';
import type { Database } from '../store/database.ts';
import { getSnapshot } from '../store/snapshots.ts';
import { call, ID } from './call.ts';

/** A slider calls many times a second, so the quotes that cannot take part do not travel. */
function posed(database: Database, id: number, chosen: Partial<Settings>): { market: Market; settings: Settings } {
  const { curve, quotes } = getSnapshot(database, id).market;
  const settings = withDefaults(chosen);
  return { market: { curve, quotes: settings.quotes === 'all' ? quotes : quotes.filter(isStandard) }, settings };
}

export const DRAFT_CALLS = {
  assess: call(
    { market: ID, settings: SETTINGS.partial(), parameters: PARAMETERS },
    ({ market, settings, parameters }, { database, compute }) =>
      compute('assess', { ...posed(database, market, settings), parameters }),
  ),
  fitDraft: call({ market: ID, settings: SETTINGS.partial() }, ({ market, settings }, { database, compute }) =>
    compute('calibrate', posed(database, market, settings)),
  ),
};
