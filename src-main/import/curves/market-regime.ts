import { basisOf } from '../../../src-engine/exhibits/basis.ts';
import type { Regime } from '../../../src-engine/market/basis.ts';
import type { ImportedMarket } from '../../records/market.ts';
import { regimeOf } from './curve-rules.ts';

/** Whose shocks a market takes unless the user says otherwise. None where it is in doubt. */
export function marketRegime(market: ImportedMarket): Regime | undefined {
  if (market.basis) return market.basis.regime;
  const { date, currency } = basisOf(market);
  return regimeOf({}, market.date ?? date, currency);
}
