// Whether a table's strikes away from the money hold full vols, or spreads over the ATM vol.
import { swaptionKey } from '../../../src-engine/market/swaption.ts';
import type { Hints } from '../../records/hints.ts';
import { median, words } from '../labels/words.ts';
import type { Findings } from '../tables/findings.ts';
import { Ambiguity, type Candidate } from '../tables/question.ts';
import { tablePlace } from '../tables/sheets.ts';
import { asDecimal, unitOf } from './convention.ts';
import type { Entry, Table } from './tables.ts';

export const atmKey = ({ key }: Entry): string => swaptionKey({ ...key, offsetBp: 0 });

/** The last are full vols, in another unit than the ATM vols of their own table. */
export type Wings = 'full' | 'spreads' | 'in another unit';

/** As multiples of the ATM vol: the range of a full vol, and the most that a typical spread reaches. */
const FULL = [0.5, 3];
const WIDEST_SPREAD = 0.35;

const OF_STRIKES =
  /\b(strikes?|moneyness) (spreads?|differences?|(relative )?(over|to|vs|minus) atm)( (over|to|vs) atm)?/g;
const MAY_SAY_SPREADS = /\b(spreads?|skews?|differences?|ecarts?|(over|to|vs|minus) atm)\b/;
const SAYS_SPREADS =
  /\bvol\w* (spreads?|differences?)\b|\b(spreads?|differences?) (over|to|vs|from) (the )?atm vol|\bspreads? over atm\b/;

/** `atm` holds the ATM entries of all tables. */
export function wingsOf(
  table: Table,
  entries: readonly Entry[],
  atm: ReadonlyMap<string, Entry>,
  hints: Hints,
  findings: Findings,
): Wings {
  const away = entries.filter(({ key, cell }) => key.offsetBp !== 0 && cell?.value);
  if (away.length === 0) return 'full';
  if (hints.smile === 'spread') return 'spreads';
  const own = new Map(
    entries.flatMap((entry) => (!entry.key.offsetBp && entry.cell?.value ? [[atmKey(entry), entry]] : [])),
  );
  const ratios = away.flatMap((entry) => {
    const base = own.get(atmKey(entry)) ?? atm.get(atmKey(entry));
    if (!base) return [];
    const size = (of: Entry): number =>
      unitOf(entry) && unitOf(base) ? asDecimal(of, 'decimal') : Number(of.cell?.value);
    return [Math.abs(size(entry) / size(base))];
  });
  const typical = median(ratios);
  const negatives = away.filter(({ cell }) => Number(cell?.value) < 0).length;
  const shareAt = (scale: number): number =>
    ratios.filter((ratio) => ratio * scale > FULL[0] && ratio * scale < FULL[1]).length / ratios.length;
  const allHaveUnits = [...away, ...own.values()].every(unitOf) && own.size > 0;
  const otherUnit = negatives === 0 && !allHaveUnits && [100, 1e4, 0.01, 1e-4].some((scale) => shareAt(scale) > 0.9);
  const texts = table.context.map((text) => words(text).replace(OF_STRIKES, ' '));
  const [says, maySay] = [SAYS_SPREADS, MAY_SAY_SPREADS].map((pattern) => texts.some((text) => pattern.test(text)));
  const example = `numbers away from the money, such as ${away[0].cell?.value},`;

  function full(): Wings {
    const stated = hints.smile ?? (!maySay && (table.name === 'quote lines' || texts.some((text) => /vol/.test(text))));
    if (!stated) findings.guess('smile', `${example} were taken as full vols, from their size.`, 'smile');
    if (!otherUnit || own.size === 0 || [...away, ...own.values()].some(unitOf)) return 'full';
    findings.warn('the vols away from the money are in another unit than the ATM vols. Check both.');
    return 'in another unit';
  }
  function spreads(): Wings {
    if (!says) findings.guess('smile', `${example} were taken as spreads over the ATM vol, from their size.`, 'smile');
    return 'spreads';
  }

  if (hints.smile) return full();
  const manyNegatives = negatives > Math.max(1, away.length / 10);
  if (ratios.length === 0) return maySay || manyNegatives ? spreads() : full();
  if (typical > FULL[0] && (typical < FULL[1] || shareAt(1) > 0.4) && (!says || negatives > 0)) return full();
  // No spread is a hundred times its ATM vol, nor a ten-thousandth of it.
  if (otherUnit && !says && (typical < 1e-3 || (typical > 1 && !maySay))) return full();
  const small = typical <= FULL[0] && (maySay || negatives > 0 || typical < WIDEST_SPREAD);
  const inOwnUnit = typical >= FULL[1] && (says || manyNegatives);
  if ((small || inOwnUnit) && (says || !otherUnit)) return spreads();
  const asSpreads: Candidate = { label: 'spreads over the ATM vol', hints: { smile: 'spread' } };
  throw new Ambiguity(
    `${tablePlace(table)}: are the ${example} full vols, or spreads over the ATM vol?`,
    otherUnit
      ? [{ label: 'full vols, in another unit than the ATM vols', hints: { smile: 'full' } }, asSpreads]
      : [asSpreads, { label: 'full vols', hints: { smile: 'full' } }],
  );
}
