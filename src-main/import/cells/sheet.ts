// Every container becomes these: sheets of filled cells.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Unit } from '../../records/hints.ts';

export interface Cell {
  /** Trimmed, and never empty. */
  readonly text: string;
  /** Also of a number stored as text. */
  readonly value?: number;
  /** What the cell's format or suffix says of `value`. A cell that Excel shows as a percentage holds a decimal. */
  readonly unit?: Unit | 'years' | 'months';
  /** Of a cell formatted as a date: YYYY-MM-DD. */
  readonly date?: string;
  /** A formula whose result the file does not hold. */
  readonly unsaved?: boolean;
}

export type Row = readonly (Cell | undefined)[];

/** A row that holds something, with its index on the sheet. */
export interface Line {
  readonly index: number;
  readonly row: Row;
}

export interface Sheet {
  readonly file: string;
  /** Empty in a text file. */
  readonly name: string;
  readonly hidden?: boolean;
  /** Sparse, and counted from 0. */
  readonly rows: readonly (Row | undefined)[];
  /** Rows and columns have changed places, and addresses must change them back. */
  readonly transposed?: boolean;
}

export interface Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export function cellAt(sheet: Sheet, row: number, column: number): Cell | undefined {
  return sheet.rows[row]?.[column];
}

/** The filled cells of a row, each with its column. */
export function filled(row: Row | undefined): [column: number, cell: Cell][] {
  const cells: [number, Cell][] = [];
  row?.forEach((cell, column) => cell && cells.push([column, cell]));
  return cells;
}

export function columnName(column: number): string {
  return (column >= 26 ? columnName(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

export function address(sheet: Sheet, row: number, column: number): string {
  return sheet.transposed ? `${columnName(row)}${column + 1}` : `${columnName(column)}${row + 1}`;
}

export function areaAddress(sheet: Sheet, { top, left, bottom, right }: Area): string {
  return `${address(sheet, top, left)}:${address(sheet, bottom, right)}`;
}

export function parseArea(range: string): Area {
  const [first, last] = [...range.toUpperCase().matchAll(/([A-Z]+)\$?(\d+)/g)].map(([, letters, digits]) => ({
    column: [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1,
    row: Number(digits) - 1,
  }));
  return {
    top: Math.min(first.row, last.row),
    left: Math.min(first.column, last.column),
    bottom: Math.max(first.row, last.row),
    right: Math.max(first.column, last.column),
  };
}

export function sheetPlace({ file, name }: Sheet): string {
  return name ? `${file}, sheet "${name}"` : file;
}

export function cellPlace(sheet: Sheet, row: number, column: number): string {
  const line = sheet.name ? '' : `line ${(sheet.transposed ? column : row) + 1}, `;
  return `${sheetPlace(sheet)}, ${line}cell ${address(sheet, row, column)}`;
}

export function cellError(sheet: Sheet, row: number, column: number, fault: string): InputError {
  return new InputError(`${cellPlace(sheet, row, column)}: ${fault}`);
}

/** A cell's content, short enough for a message. */
export function quoted(cell: Cell | undefined): string {
  if (!cell) return 'the empty cell';
  return `"${cell.text.length > 60 ? `${cell.text.slice(0, 60)}…` : cell.text}"`;
}

export function notANumber(cell: Cell | undefined): string {
  return cell?.unsaved
    ? `the formula ${quoted(cell)} has no saved value. Open the file in Excel, let it calculate, and save it.`
    : `${quoted(cell)} is not a number.`;
}

/** Blank, a dash, #N/A in the spelling of any Excel or of Bloomberg, or another program's word for no value. */
export function isMissing(cell: Cell | undefined): boolean {
  return !cell || /^([-–—]+|#(N\/A\b.*|NV|N\/D|N\/B)|n[./]? ?[ad]\.?|nan|null|none|\.+)$/i.test(cell.text);
}

/** The same addresses, with nothing outside the area. */
export function crop(sheet: Sheet, { top, left, bottom, right }: Area): Sheet {
  const rows: Row[] = [];
  sheet.rows.forEach((row, index) => {
    if (index < top || index > bottom) return;
    const kept: Cell[] = [];
    for (const [column, cell] of filled(row)) if (column >= left && column <= right) kept[column] = cell;
    if (kept.length > 0) rows[index] = kept;
  });
  return { ...sheet, rows };
}

export function transpose(sheet: Sheet): Sheet {
  const rows: Cell[][] = [];
  sheet.rows.forEach((row, index) => filled(row).forEach(([column, cell]) => ((rows[column] ??= [])[index] = cell)));
  return { ...sheet, rows, transposed: !sheet.transposed };
}

/** The indices of the rows that hold something. */
export function filledRows(sheet: Sheet): number[] {
  const indices: number[] = [];
  sheet.rows.forEach((row, index) => row && indices.push(index));
  return indices;
}
