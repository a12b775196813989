// Finds a table of stresses on a sheet, and what each of its columns holds.
import type { Unit } from '../../records/hints.ts';
import { cellError, filled, quoted, type Cell, type Row, type Sheet } from '../cells/sheet.ts';
import { explicitTerm, isPlainNumber, termOfText } from '../labels/terms.ts';
import { words } from '../labels/words.ts';
import { Findings } from '../tables/findings.ts';
import { bodyOf, isSummary } from '../tables/rows.ts';
import type { Found, Header } from '../tables/walk.ts';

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

export interface StressTable extends Found {
  readonly sheet: Sheet;
  readonly columns: readonly Column[];
  readonly rows: readonly number[];
  readonly findings: Findings;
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

export function stressTable(header: Header): StressTable[] {
  const { sheet, row } = header;
  const from = header.cells.findIndex(([at, cell]) => columnOf(at, cell)?.meaning === 'name');
  if (from < 0) return [];
  // Past an empty column, cells that name no known column are something else beside the table.
  const end = header.cells.findIndex(
    ([at, cell], index) => index > from && at > header.cells[index - 1][0] + 1 && !columnOf(at, cell),
  );
  const cells = header.cells.slice(0, end < 0 ? undefined : end);
  if (cells.length < 2) return [];
  const [left, right] = [cells[0][0], cells[cells.length - 1][0]];
  const titled = statedUnit(header.titlesOver(left, right).join(' '));
  const columns = cells.map(([at, cell]) => {
    const column = columnOf(at, cell);
    if (!column) throw cellError(sheet, row, at, `${quoted(cell)} is not a known column. Use ${COLUMNS}.`);
    return { ...column, unit: column.unit ?? (column.meaning === 'volMultiplier' ? undefined : titled) };
  });
  const twin = columns.find(
    (column, index) =>
      column.meaning !== 'note' &&
      columns.findIndex((other) => other.meaning === column.meaning && other.maturity === column.maturity) < index,
  );
  if (twin) throw cellError(sheet, row, twin.at, 'an earlier column already holds the same thing.');
  const [findings, nameAt] = [new Findings(), cells[from][0]];
  const valueColumns = columns.filter(({ meaning }) => meaning !== 'name' && meaning !== 'note').map(({ at }) => at);
  const isStress = (line: Row): boolean => {
    const name = line[nameAt]?.text ?? '';
    const isNote = /^(sources?|notes?)\b|^[#*]/i.test(name) && valueColumns.every((at) => !line[at]);
    if (name === '') return valueColumns.some((at) => line[at]);
    return !isNote && name !== cells[from][1].text && !sumsUp(name, line, header, valueColumns);
  };
  const shape = {
    ...{ left, right, valueColumns, advice: 'is not the name of a stress.' },
    badLabel: (line: Row) => (isStress(line) ? undefined : nameAt),
  };
  const { rows } = bodyOf(header, shape, findings);
  for (const index of rows) {
    const stray = filled(sheet.rows[index]).find(
      ([at]) => at >= left - 1 && at <= right + 1 && !columns.some((column) => column.at === at),
    );
    if (stray) throw cellError(sheet, index, stray[0], `${quoted(stray[1])} has no header above it.`);
  }
  const area = { top: row, left, bottom: rows.at(-1) ?? row, right };
  return rows.length > 0 ? [{ sheet, area, columns, rows, findings }] : [];
}

/** "Total" always does. "Max" or "Total rate shock" may be a stress, unless its numbers are the others' sum or mean. */
function sumsUp(
  name: string,
  line: Row,
  { sheet, filledRows, next }: Header,
  valueColumns: readonly number[],
): boolean {
  if (!isSummary(name)) return false;
  if (/^((sub|grand) ?)?(totals?|sum|somme|summe|gesamt)$/.test(words(name))) return true;
  const rows = filledRows.slice(next).map((index) => sheet.rows[index]);
  const above = rows.slice(0, rows.indexOf(line)).filter((row) => !/^(total|sum)$/i.test(filled(row)[0][1].text));
  return (
    above.length > 1 &&
    valueColumns.every((at) => {
      const values = above.flatMap((row) => row?.[at]?.value ?? []);
      const [sum, own] = [values.reduce((total, value) => total + value, 0), line[at]?.value];
      return (
        own === undefined || [sum, sum / values.length].some((value) => Math.abs(value - own) <= 0.005 * Math.abs(own))
      );
    })
  );
}
