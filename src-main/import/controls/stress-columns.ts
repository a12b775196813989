// Finds a table of stresses on a sheet, and what each of its columns holds.
import type { Unit } from '../../records/hints.ts';
import { cellError, quoted, type Cell, type Line, type Row, type Sheet } from '../cells/sheet.ts';
import { explicitTerm, isPlainNumber, termOfText } from '../labels/terms.ts';
import { words } from '../labels/words.ts';
import { Findings } from '../tables/findings.ts';
import { bodyLines, linesBelow, widthCheck, type Lines } from '../tables/rows.ts';
import type { Found, Header, HeaderCell, Heading } from '../tables/walk.ts';
import { RowsAbove } from './summary-rows.ts';

export type Meaning =
  'name' | 'id' | 'number' | 'note' | 'volMultiplier' | 'volShift' | 'parallel' | 'curve' | 'maturity';

/** The first that matches wins. */
const MEANINGS: readonly (readonly [Meaning, RegExp])[] = [
  ['name', /^((stress|scenario|szenario) ?name|name|nom|label|bezeichnung)$/],
  ['id', /^((stress|scenario|szenario) ?(id)?|id)$/],
  [
    'number',
    /^((stress|scenario|szenario|scen|sim|simulation|trial|path|run|row|case) ?(id|no|nr|num|number|nummer|index)?|n|no|nr|num|number|numero|nummer|index)$/,
  ],
  ['note', /^(notes?|comments?|description|commentaires?|kommentar|remarks?)$/],
  ['volMultiplier', /\bvol\w*\b.*\b(mult\w*|fa[ck]t\w+|scal\w+)\b|\b(mult\w*|fa[ck]t\w+)\b.*\bvol|^multipl\w+$/],
  ['volShift', /\bvol\w*\b.*\b(shift|add\w*|move|shock|choc|bump|bps?|pb)\b|\b(shift|choc|decalage)\b.*\bvol/],
  ['parallel', /^(?!.*\bvol).*\b(parall\w+|rates?|taux|zins\w*|shift)\b/],
  ['curve', /^((whole|own) )?(curve|courbe|kurve)( sheet)?$/],
];
export const COLUMNS =
  'Name or ID, Parallel shift (bp), Vol multiplier, Vol shift (bp), Curve, Note, or a maturity such as 10Y';

export interface Column {
  readonly at: number;
  readonly meaning: Meaning;
  readonly maturity?: number;
  readonly unit?: Unit;
}

/** A table whose rows are yet to be read. */
export interface StressRows {
  readonly sheet: Sheet;
  readonly headerRow: number;
  readonly columns: readonly Column[];
  readonly lines: Iterable<Line>;
  readonly findings: Findings;
}

export interface StressTable extends StressRows, Found {
  readonly lines: readonly Line[];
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
  const label = words(cell.text.replace('#', ' no '));
  const meaning = MEANINGS.find(([, pattern]) => pattern.test(label))?.[0];
  return meaning && { at, meaning, unit };
}

/** Any of these names the stresses. Where there are several, the first in this order does, and the others are notes. */
const LABELS: readonly (Meaning | undefined)[] = ['name', 'id', 'number'];

/** Words such as "Run" and "No" also begin titles and other tables, so beside them every cell must be a known column. */
function isNumberedHeader(cells: readonly HeaderCell[]): boolean {
  return (
    cells.every(([at, cell]) => columnOf(at, cell)) &&
    (cells.length > 2 || !cells.some(([, cell]) => isPlainNumber(cell)))
  );
}

export function stressTable(header: Header): StressTable[] {
  const table = stressRows(header, linesBelow(header));
  const lines = [...(table?.lines ?? [])];
  return table && lines.length > 0 ? [{ ...table, lines, area: areaOf(table, lines[lines.length - 1].index) }] : [];
}

export function areaOf({ headerRow, columns }: StressRows, bottom: number): Found['area'] {
  return { top: headerRow, left: columns[0].at, bottom, right: columns[columns.length - 1].at };
}

/** Undefined where this is no header of stresses. */
export function stressRows(header: Heading, below: Lines): StressRows | undefined {
  const { sheet, row } = header;
  const meanings = header.cells.map(([at, cell]) => columnOf(at, cell)?.meaning);
  const from =
    [meanings.findIndex((meaning) => meaning === 'name' || meaning === 'id'), meanings.indexOf('number')].find(
      (index) => index >= 0,
    ) ?? -1;
  if (from < 0) return undefined;
  // Past an empty column, cells that name no known column are something else beside the table.
  const end = header.cells.findIndex(
    ([at, cell], index) => index > from && at > header.cells[index - 1][0] + 1 && !columnOf(at, cell),
  );
  const cells = header.cells.slice(0, end < 0 ? undefined : end);
  if (cells.length < 2 || (meanings[from] === 'number' && !isNumberedHeader(cells))) return undefined;
  const label = LABELS.find((meaning) => meanings.slice(0, cells.length).includes(meaning));
  const [left, right] = [cells[0][0], cells[cells.length - 1][0]];
  const titled = statedUnit(header.titlesOver(left, right).join(' '));
  const columns = cells.map(([at, cell]): Column => {
    const column = columnOf(at, cell);
    if (!column) throw cellError(sheet, row, at, `${quoted(cell)} is not a known column. Use ${COLUMNS}.`);
    if (LABELS.includes(column.meaning)) return { at, meaning: column.meaning === label ? 'name' : 'note' };
    return { ...column, unit: column.unit ?? (column.meaning === 'volMultiplier' ? undefined : titled) };
  });
  const twin = columns.find(
    (column, index) =>
      column.meaning !== 'note' &&
      columns.findIndex((other) => other.meaning === column.meaning && other.maturity === column.maturity) < index,
  );
  if (twin) throw cellError(sheet, row, twin.at, 'an earlier column already holds the same thing.');
  const findings = new Findings();
  return { sheet, headerRow: row, columns, findings, lines: stressLines(header, below, columns, findings) };
}

function* stressLines(header: Heading, below: Lines, columns: readonly Column[], findings: Findings): Generator<Line> {
  const [left, right] = [columns[0].at, columns[columns.length - 1].at];
  const [nameAt, heading] = header.cells[columns.findIndex(({ meaning }) => meaning === 'name')];
  const valueColumns = columns.filter(({ meaning }) => meaning !== 'name' && meaning !== 'note').map(({ at }) => at);
  const headless = Array.from({ length: right - left + 3 }, (_, step) => left - 1 + step).filter(
    (at) => at >= 0 && !columns.some((column) => column.at === at),
  );
  const above = new RowsAbove(valueColumns);
  const isStress = (row: Row): boolean => {
    const name = row[nameAt]?.text ?? '';
    // "Total" may stand in a column of ids, beside the names.
    if (nameAt !== left && name === '' && above.areSummedUpBy(row[left]?.text ?? '', row)) return false;
    if (name === '') return valueColumns.some((at) => row[at]);
    const isNote = /^(sources?|notes?)\b|^[#*]/i.test(name) && valueColumns.every((at) => !row[at]);
    return !isNote && name !== heading.text && !above.areSummedUpBy(name, row);
  };
  const shape = {
    ...{ left, right, valueColumns, advice: 'is not the name of a stress.' },
    badLabel: (row: Row) => (isStress(row) ? undefined : nameAt),
  };
  const checkWidth = widthCheck(header, right);
  for (const line of bodyLines(header, below, shape, findings)) {
    checkWidth(line);
    const stray = headless.find((at) => line.row[at]);
    if (stray !== undefined)
      throw cellError(header.sheet, line.index, stray, `${quoted(line.row[stray])} has no header above it.`);
    above.add(line.row);
    yield line;
  }
}
