// Finds a table of stresses on a sheet, and what each of its columns holds.
import type { Unit } from '../../records/hints.ts';
import { cellError, filled, filledRows, quoted, type Cell, type Sheet } from '../cells/sheet.ts';
import { lineOf } from '../labels/clues.ts';
import { explicitTerm, isPlainNumber, termOfText } from '../labels/terms.ts';
import { words } from '../labels/words.ts';

export type Meaning = 'name' | 'note' | 'volMultiplier' | 'volShift' | 'parallel' | 'curve' | 'maturity';

/** The first that matches wins. */
const MEANINGS: readonly (readonly [Meaning, RegExp])[] = [
  ['name', /^((stress|scenario|szenario) ?(name|id)?|name|nom|label|id|bezeichnung)$/],
  ['note', /^(notes?|comments?|description|commentaires?|kommentar|remarks?)$/],
  ['volMultiplier', /\bvol\w*\b.*\b(mult\w*|fa[ck]t\w+|scal\w+)\b|\b(mult\w*|fa[ck]t\w+)\b.*\bvol|^multipl\w+$/],
  ['volShift', /\bvol\w*\b.*\b(shift|add\w*|move|shock|choc|bump|bps?|pb)\b|\b(shift|choc|decalage)\b.*\bvol/],
  ['parallel', /^(?!.*\bvol).*\b(parall\w+|rates?|taux|zins\w*|shift)\b/],
  ['curve', /^((whole|own) )?(curve|courbe|kurve)( sheet)?$/],
];
export const COLUMNS =
  'Name, Parallel shift (bp), Vol multiplier, Vol shift (bp), Curve, Note, or a maturity such as 10Y';

export interface Column {
  readonly at: number;
  readonly meaning: Meaning;
  readonly maturity?: number;
  readonly unit?: Unit;
}

export interface StressTable {
  readonly sheet: Sheet;
  readonly columns: readonly Column[];
  readonly rows: readonly number[];
}

/** "(bp)" or "in %" states a unit, and "99.5%" does not. */
function statedUnit(text: string): Unit | undefined {
  if (/(?<!\d ?)(?<![a-z])(bps?|pb|basis ?points?)\b/i.test(text)) return 'bp';
  return /(?<!\d ?)(%|(?<![a-z])(percent|pct)\b)/i.test(text)
    ? 'percent'
    : /decimal/i.test(text)
      ? 'decimal'
      : undefined;
}

function columnOf(at: number, cell: Cell): Column | undefined {
  const unit = statedUnit(cell.text);
  const maturity = isPlainNumber(cell)
    ? cell.value
    : (explicitTerm(cell) ?? termOfText(/\d+([.,]\d+)? ?(y\w*|m|ans?)\b/i.exec(cell.text)?.[0] ?? ''));
  if (maturity !== undefined)
    return /vol/i.test(cell.text) || !(maturity > 0) ? undefined : { at, meaning: 'maturity', maturity, unit };
  const meaning = MEANINGS.find(([, pattern]) => pattern.test(words(cell.text)))?.[0];
  return meaning && { at, meaning, unit };
}

export function tableOn(sheet: Sheet): StressTable | undefined {
  const all = filledRows(sheet);
  const header = all.find(
    (row) =>
      filled(sheet.rows[row]).length > 1 &&
      filled(sheet.rows[row]).some(([at, cell]) => columnOf(at, cell)?.meaning === 'name'),
  );
  if (header === undefined) return undefined;
  const titled = statedUnit(
    all
      .filter((row) => row < header)
      .map((row) => lineOf(sheet, row))
      .join(' '),
  );
  const columns = filled(sheet.rows[header]).map(([at, cell]) => {
    const column = columnOf(at, cell);
    if (!column) throw cellError(sheet, header, at, `${quoted(cell)} is not a known column. Use ${COLUMNS}.`);
    return { ...column, unit: column.unit ?? (column.meaning === 'volMultiplier' ? undefined : titled) };
  });
  const twin = columns.find(
    (column, index) =>
      column.meaning !== 'note' &&
      columns.findIndex((other) => other.meaning === column.meaning && other.maturity === column.maturity) < index,
  );
  if (twin) throw cellError(sheet, header, twin.at, 'an earlier column already holds the same thing.');
  return { sheet, columns, rows: all.filter((row) => row > header) };
}
