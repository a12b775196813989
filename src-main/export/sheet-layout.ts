// How wide a sheet's columns are, and how it falls on A4. Widths are in characters, and heights in points.
import type { Worksheet } from 'exceljs';
import { cellText, type Table } from '../../src-engine/exhibits/exhibit.ts';

export const LINE_HEIGHT = 15;
const TALLEST_ROW = 409;
const WIDEST_COLUMN = 76;
const NARROWEST_TEXT = 32;
const USUAL_COLUMN = 9;
const LONG_LIST = 50;
/** A heading or a note may run this far, however narrow the table under it. */
const SHORTEST_LINE = 80;

const A4 = 9;
const MARGINS = { left: 0.4, right: 0.4, top: 0.5, bottom: 0.6, header: 0.2, footer: 0.3 };
/** What lies within those margins, at full size. */
const PAGE = { landscape: { width: 140, height: 515 }, portrait: { width: 96, height: 760 } } as const;
/** It leaves 11 points at about 8. */
const SMALLEST_SCALE = 0.72;
const MOST_WIDTH = PAGE.landscape.width / SMALLEST_SCALE;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

/** A column's unit is a digit, and words are narrower than that. */
const lengthOf = (text: string): number => (/[a-z] [a-z]/.test(text) ? 0.92 : 1) * text.length;

/** Lines break between words, so they are rarely full. */
export function linesOf(text: string, width: number): number {
  const ofLine = (line: string): number => (lengthOf(line) <= width ? 1 : Math.ceil((1.08 * lengthOf(line)) / width));
  return sum(text.split('\n').map(ofLine));
}

export const heightOf = (lines: number): number => Math.min(LINE_HEIGHT * lines, TALLEST_ROW);

/** Labels take two lines, and then long texts wrap, before a sheet grows too wide to print. */
export function columnWidths(tables: readonly Table[]): number[] {
  const widths: number[] = [];
  for (const { columns, rows } of tables) {
    columns.forEach((column, index) => {
      const words = column.label.split(' ').map(({ length }) => length);
      const label = Math.max(...words, Math.min(column.label.length, column.label.length / 2 + 3));
      const longest = rows.reduce((most, row) => Math.max(most, lengthOf(cellText(row[index], column))), label);
      widths[index] = Math.min(Math.max(widths[index] ?? 7, Math.ceil(longest) + 3), WIDEST_COLUMN);
    });
  }
  const even = Math.max(...widths.slice(1)) - 1;
  if (tables.every(({ heat }) => heat)) return widths.map((width, index) => (index === 0 ? width : even));
  const within = (limit: number): number[] => widths.map((width) => Math.min(width, limit));
  let limit = WIDEST_COLUMN;
  // In a long list, wrapping costs more pages than smaller type does.
  const room = tables.some(({ rows }) => rows.length > LONG_LIST) ? MOST_WIDTH : PAGE.landscape.width;
  while (limit > NARROWEST_TEXT && sum(within(limit)) > room) limit--;
  return within(limit);
}

/** The columns that print: the tables', and as many empty ones as a heading needs. */
export function printedWidths(widths: readonly number[]): number[] {
  const more = Math.max(0, Math.ceil((SHORTEST_LINE - sum(widths)) / USUAL_COLUMN));
  return [...widths, ...Array<number>(more).fill(USUAL_COLUMN)];
}

/** The columns over which a line of text runs: no more than fit one page. */
export function lineSpan(widths: readonly number[]): { columns: number; width: number } {
  const most = sum(widths) > MOST_WIDTH ? PAGE.landscape.width : Infinity;
  const spanned = widths.filter((_, index) => sum(widths.slice(0, index + 1)) <= most);
  return { columns: spanned.length, width: sum(spanned) };
}

/** The last rows of a sheet, which lie outside its print area. The footer says so with `note`, which is never a user's text. */
export interface Unprinted {
  readonly rows: number;
  readonly note: string;
}

/** `starts` has the first row of each table. Only a long and narrow list stands upright. */
export function setUpPages(
  sheet: Worksheet,
  widths: readonly number[],
  starts: readonly number[],
  unprinted?: Unprinted,
): void {
  const width = sum(widths);
  const isUpright = starts.length === 1 && sheet.rowCount > LONG_LIST && width * SMALLEST_SCALE <= PAGE.portrait.width;
  const orientation = isUpright ? 'portrait' : 'landscape';
  const fitToWidth = Math.ceil(width / MOST_WIDTH);
  Object.assign(sheet.pageSetup, {
    ...{ paperSize: A4, orientation, margins: MARGINS, fitToPage: true, fitToWidth, fitToHeight: 0 },
    // ExcelJS anchors the columns, but leaves the rows relative.
    printArea: `A$1:${sheet.getColumn(widths.length).letter}$${sheet.rowCount - (unprinted?.rows ?? 0)}`,
    ...(fitToWidth > 1 && { printTitlesColumn: 'A:A' }),
  });
  sheet.pageSetup.printTitlesRow ??= '1:1';
  sheet.headerFooter = { oddFooter: `&LSwapfit&C&A${unprinted ? `: ${unprinted.note}` : ''}&RPage &P of &N` };

  // A table that fits a page is not cut in two.
  const scale = Math.min(1, (fitToWidth * PAGE[orientation].width) / width);
  const room = PAGE[orientation].height / scale - 2 * LINE_HEIGHT;
  let used = 0;
  starts.forEach((start, index) => {
    const rows = sheet.getRows(start, (starts[index + 1] ?? sheet.rowCount + 1) - start) ?? [];
    const height = sum(rows.map((row) => row.height || LINE_HEIGHT));
    if (index > 0 && used + height > room && height <= room) {
      sheet.getRow(start - 1).addPageBreak();
      used = 0;
    }
    used = (used + height) % room;
  });
}
