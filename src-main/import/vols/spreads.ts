// Whether a table's strikes away from the money hold full vols, or spreads over the ATM vol.
import { swaptionKey } from '../../../src-engine/market/swaption.ts';
import type { Hints } from '../../records/hints.ts';
import { median, words } from '../labels/words.ts';
import { Ambiguity } from '../tables/question.ts';
import type { Entry, Table } from './tables.ts';

export const atmKey = ({ key }: Entry): string => swaptionKey({ ...key, offsetBp: 0 });

/** `atm` holds the ATM numbers of all tables as they are written. */
export function holdsSpreads(
  table: Table,
  entries: readonly Entry[],
  atm: ReadonlyMap<string, number>,
  hints: Hints,
  place: string,
): boolean {
  const away = entries.filter(({ key, cell }) => key.offsetBp !== 0 && cell?.value);
  if (away.length === 0 || hints.smile) return away.length > 0 && hints.smile === 'spread';
  const values = away.map(({ cell }) => cell?.value ?? 0);
  const own = entries.filter(({ key, cell }) => key.offsetBp === 0 && cell?.value !== undefined);
  const ownVols = new Map(own.flatMap((entry) => (entry.cell?.value ? [[atmKey(entry), entry.cell.value]] : [])));
  const ratios = away.flatMap((entry, index) => {
    const base = ownVols.get(atmKey(entry)) ?? atm.get(atmKey(entry));
    return base ? [Math.abs(values[index] / base)] : [];
  });
  const negatives = values.filter((value) => value < 0).length;
  const says = table.context.some((text) =>
    /\b(spreads?|skews?|differences?|ecarts?|(over|to|vs|minus) atm)\b/.test(words(text)),
  );
  if (ratios.length === 0) return says || negatives > Math.max(1, values.length / 10);
  const typical = median(ratios);
  if (typical > 0.5) return false;
  // Small numbers may also be full vols in another unit than the ATM table's.
  const otherUnit = [100, 1e4].some((scale) => ratios.every((ratio) => ratio * scale > 0.5 && ratio * scale < 2.5));
  if (says || negatives > 0 || (typical < 0.35 && (ownVols.size > 0 || !otherUnit))) return true;
  if (otherUnit && own.length === 0 && median(ratios) < 1e-3) return false;
  throw new Ambiguity(`${place}: are numbers such as ${values[0]} full vols, or spreads over the ATM vol?`, [
    { label: 'spreads over the ATM vol', hints: { smile: 'spread' } },
    { label: 'full vols', hints: { smile: 'full' } },
  ]);
}
