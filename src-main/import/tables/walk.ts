// Walks down a sheet and offers each row as a header. The kind of table that is sought says whether it is one.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Hints } from '../../records/hints.ts';
import { crop, filled, filledRows, parseArea, type Area, type Cell, type Row, type Sheet } from '../cells/sheet.ts';
import { textCell } from '../cells/text-cell.ts';
import { lineOf } from '../labels/clues.ts';
import type { Findings } from './findings.ts';

export type HeaderCell = readonly [column: number, cell: Cell];

/** A row that may be a table's header, and what lies around it. */
export interface Header {
  readonly sheet: Sheet;
  readonly row: number;
  readonly cells: readonly HeaderCell[];
  /** The filled rows of the sheet, and the place among them of the first one below the header. */
  readonly filledRows: readonly number[];
  readonly next: number;
  readonly hints: Hints;
  /** The user picked the cells, or named the columns. */
  readonly picked: boolean;
  /** The lines between the header and the table above it, nearest first. `beside` says that another lies to its left. */
  titlesOver(left: number, right: number, beside?: boolean): string[];
}

/** All that is known of a header where the rows below it are yet to be read. */
export type Heading = Pick<Header, 'sheet' | 'row' | 'cells' | 'picked' | 'titlesOver'>;

export interface Found {
  /** Labels included. */
  readonly area: Area;
  /** No other table can stand beside it. */
  readonly wholeRows?: boolean;
}

export interface Walked<Table> {
  readonly tables: readonly Table[];
  /** Why each of the other tables could not be read. */
  readonly faults: readonly InputError[];
}

/** What the user says of the table's place, and of its columns in place of a header. */
export interface Picked {
  readonly range?: string;
  readonly columns?: readonly string[];
}

const MOST_TITLE_LINES = 8;
/** How far above its header a title may stand. */
export const TITLE_ROWS = 3 * MOST_TITLE_LINES;

export function rowsBelow({ sheet, filledRows: rows, next }: Header, count: number = 4): Row[] {
  return rows.slice(next, next + count).map((index) => sheet.rows[index] ?? []);
}

/** `recognise` gives the leftmost table under a header, with any that belong to it, or none. */
export function findTables<Table extends Found>(
  whole: Sheet,
  { range, columns }: Picked,
  hints: Hints,
  recognise: (header: Header) => readonly Table[],
): Walked<Table> {
  const sheet = range ? crop(whole, parseArea(range)) : whole;
  const rows = filledRows(sheet);
  const [tables, faults, taken]: [Table[], InputError[], Found[]] = [[], [], []];
  const headerOf = (row: number, next: number, cells: readonly HeaderCell[], all: readonly HeaderCell[]): Header => ({
    ...{ sheet, row, cells, filledRows: rows, next, hints, picked: !!(range ?? columns) },
    titlesOver(left, right, beside = all[0][0] < cells[0][0]) {
      const end = all.some(([column]) => column > right + 1) ? right : Infinity;
      return titlesOver(whole, taken, columns ? row + 1 : row, beside ? left : 0, end);
    },
  });
  if (columns && rows.length > 0) {
    const left = range ? parseArea(range).left : 0;
    const cells = columns.map((name, index): HeaderCell => [left + index, textCell(name) ?? { text: '-' }]);
    return { tables: recognise(headerOf(rows[0] - 1, 0, cells, cells)), faults };
  }

  let open: Found[] = [];
  rows.forEach((row, place) => {
    open = open.filter(({ area }) => area.bottom >= row);
    const covering = open.filter(({ area }) => row >= area.top);
    if (covering.some(({ wholeRows }) => wholeRows)) return;
    const all = filled(sheet.rows[row]);
    let cells = all.filter(([column]) => !covering.some(({ area }) => column >= area.left && column <= area.right));
    while (cells.length > 0) {
      const header = headerOf(row, place + 1, cells, all);
      const found = attempt(header, recognise, tables, faults);
      if (found.length === 0) break;
      taken.push(...found);
      open.push(...found);
      const right = Math.max(cells[0][0], ...found.map(({ area, wholeRows }) => (wholeRows ? Infinity : area.right)));
      cells = cells.filter(([column]) => column > right);
    }
  });
  return { tables, faults };
}

/** A faulty table keeps its cells, so that no part of it passes for a table of its own. Its neighbours are still read. */
function attempt<Table extends Found>(
  header: Header,
  recognise: (header: Header) => readonly Table[],
  tables: Table[],
  faults: InputError[],
): readonly Found[] {
  try {
    const found = recognise(header);
    tables.push(...found);
    return found;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { cells } = header;
    const isEmpty = (column: number): boolean => rowsBelow(header, 8).every((row) => !row[column]);
    const cut = cells.findIndex(([column], index) => {
      const gap = index > 0 ? column - cells[index - 1][0] - 1 : 0;
      return Array.from({ length: Math.min(gap, 3) }, (_, step) => cells[index - 1][0] + 1 + step).some(isEmpty);
    });
    if (cut < 0) return (faults.push(error), [{ area: blockUnder(header) }]);
    const parts = [cells.slice(0, cut), cells.slice(cut)];
    const found = parts.flatMap((part) => attempt({ ...header, cells: part }, recognise, tables, faults));
    return found.length > 0 ? found : (faults.push(error), [{ area: blockUnder(header) }]);
  }
}

/** Down to the next title or header. */
export function blockUnder({ sheet, row, cells, filledRows: rows, next }: Header): Area {
  const [left, right] = [Math.max(cells[0][0] - 1, 0), cells[cells.length - 1][0] + 1];
  let [bottom, begun] = [row, false];
  for (const index of rows.slice(next)) {
    const span = filled(sheet.rows[index]).filter(([column]) => column >= left && column <= right);
    const hasNumbers = span.some(([, cell]) => cell.value !== undefined);
    if (begun && !hasNumbers && span.length > 0 && index > bottom + 1) break;
    if (span.length > 0) [bottom, begun] = [index, begun || hasNumbers];
  }
  return { top: row, left, bottom, right };
}

/** Tables side by side each keep their own part of the lines above. */
export function titlesOver(sheet: Sheet, taken: readonly Found[], row: number, left: number, right: number): string[] {
  const floor = taken
    .slice(-20)
    .reduce((most, { area }) => (area.bottom < row ? Math.max(most, area.bottom) : most), -1);
  const titles: string[] = [];
  for (let above = row - 1; above > floor && above >= row - TITLE_ROWS; above--) {
    const line = lineOf(sheet, above, left, right);
    if (line && titles.length < MOST_TITLE_LINES) titles.push(line);
  }
  return titles;
}

/** More lines than these under the last table are something else than its notes. */
const MOST_FOOTNOTES = 5;

export function footnotesOf(sheet: Sheet, tables: readonly Found[]): string[] {
  const bottom = tables.reduce((most, { area }) => Math.max(most, area.bottom), 0);
  const below = filledRows(sheet).filter((row) => row > bottom);
  return below.length <= MOST_FOOTNOTES ? below.map((row) => lineOf(sheet, row)) : [];
}

/** With something to read, a faulty table is a warning. With nothing, it is the cause. */
export function checkFaults(faults: readonly InputError[], anyReadable: boolean, findings: Findings): void {
  if (!anyReadable && faults.length > 0) throw faults[0];
  for (const { message } of faults.slice(0, 3))
    findings.warn(`a table could not be read, and was left out. ${message.split(' Add one of:')[0]}`);
  if (faults.length > 3) findings.warn(`${faults.length - 3} more tables could not be read.`);
}
