// Exhibits as sheets of an Excel workbook.
import type { Cell as ExcelCell, WorkbookView, Worksheet } from 'exceljs';
import { heatScale, TONE_COLOURS } from '../../src-engine/exhibits/colours.ts';
import {
  cellText,
  formatOf,
  FORMATS,
  isGrey,
  toneAt,
  valueOf,
  type Table,
  type Tone,
} from '../../src-engine/exhibits/exhibit.ts';

export interface SheetOfTables {
  readonly name: string;
  readonly heading: string;
  /** Under the heading, in its colour. */
  readonly verdict?: { readonly text: string; readonly tone: Tone };
  readonly tables: readonly Table[];
}

const FONT = { name: 'Calibri', size: 11, family: 2 };
const INK = 'FF1B3A57';
const WIDEST_COLUMN = 76;
const A4 = 9;

/** Every sheet's view refers to the workbook's first window, which ExcelJS writes only if given one. Sizes are in twips. */
export const WORKBOOK_WINDOW: WorkbookView = {
  x: 0,
  y: 0,
  width: 24_000,
  height: 14_000,
  firstSheet: 0,
  activeTab: 0,
  visibility: 'visible',
};

export async function workbookBytes(sheets: readonly SheetOfTables[]): Promise<Uint8Array> {
  const { default: Excel } = await import('exceljs');
  const book = new Excel.Workbook();
  book.creator = book.lastModifiedBy = 'Swapfit';
  book.views = [WORKBOOK_WINDOW];
  for (const { name, heading, verdict, tables } of sheets.filter((sheet) => sheet.tables.length > 0)) {
    const sheet = book.addWorksheet(name, {
      pageSetup: { paperSize: A4, orientation: 'landscape', fitToPage: true, fitToWidth: 1, fitToHeight: 0 },
      headerFooter: { oddFooter: '&LSwapfit&C&A&RPage &P of &N' },
    });
    sheet.addRow([heading]).font = { ...FONT, bold: true, size: 14, color: { argb: INK } };
    const widths = columnWidths(tables);
    widths.forEach((width, column) => (sheet.getColumn(column + 1).width = width));
    if (verdict) addVerdict(sheet, verdict, widths);
    const headerRows = tables.map((table) => addTable(sheet, table, widths, tables.length > 1 || !!table.heat));
    const isList = tables.length === 1 && !tables[0].facts && !tables[0].heat;
    sheet.views = [
      isList ? { state: 'frozen', ySplit: headerRows[0], showGridLines: false } : { showGridLines: false },
    ];
    if (isList) sheet.pageSetup.printTitlesRow = `${headerRows[0]}:${headerRows[0]}`;
    if (isList && tables[0].rows.length > 20)
      sheet.autoFilter = {
        from: { row: headerRows[0], column: 1 },
        to: { row: sheet.rowCount, column: widths.length },
      };
  }
  return new Uint8Array(await book.xlsx.writeBuffer());
}

function columnWidths(tables: readonly Table[]): number[] {
  const widths: number[] = [];
  for (const { columns, rows } of tables) {
    columns.forEach((column, index) => {
      const longest = rows.reduce(
        (most, row) => Math.max(most, cellText(row[index], column).length),
        column.label.length + 2,
      );
      widths[index] = Math.min(Math.max(widths[index] ?? 9, longest + 4), WIDEST_COLUMN);
    });
  }
  const even = Math.max(...widths.slice(1)) - 4;
  return tables.every(({ heat }) => heat)
    ? widths.map((width, index) => (index === 0 ? width : Math.max(even, 7)))
    : widths;
}

function fill(cell: ExcelCell, argb: string): void {
  cell.fill = { type: 'pattern', pattern: 'solid', fgColor: { argb } };
}

function tint(cell: ExcelCell, tone: Tone, bold: boolean): void {
  const [ink, wash] = [TONE_COLOURS[tone].ink, TONE_COLOURS[tone].wash].map(
    (colour) => `FF${colour.slice(1).toUpperCase()}`,
  );
  cell.font = { ...FONT, bold, color: { argb: ink } };
  fill(cell, wash);
}

function addVerdict(
  sheet: Worksheet,
  { text, tone }: NonNullable<SheetOfTables['verdict']>,
  widths: readonly number[],
): void {
  const row = sheet.addRow([text]);
  sheet.mergeCells(row.number, 1, row.number, widths.length);
  row.height = 6 + 15 * Math.ceil((1.1 * text.length) / widths.reduce((sum, width) => sum + width));
  row.getCell(1).alignment = { wrapText: true, vertical: 'middle' };
  tint(row.getCell(1), tone, true);
}

/** Gives the number of the header's row. */
function addTable(sheet: Worksheet, table: Table, widths: readonly number[], titled: boolean): number {
  if (titled) sheet.addRow([]);
  if (titled && !table.facts) sheet.addRow([table.title]).font = { ...FONT, bold: true, color: { argb: INK } };
  if (table.note || !titled) sheet.addRow([table.note]).font = { ...FONT, italic: true, color: { argb: 'FF5A6573' } };
  const header = sheet.addRow(table.facts ? [table.title, ''] : table.columns.map(({ label }) => label));
  table.columns.forEach(({ format }, column) => {
    const cell = header.getCell(column + 1);
    cell.font = { ...FONT, bold: true, color: { argb: 'FFFFFFFF' } };
    cell.alignment = { horizontal: format ? 'right' : 'left', indent: format ? 0 : 1 };
    fill(cell, INK);
  });
  const scale = table.heat && heatScale(table);
  for (const cells of table.rows) {
    const row = sheet.addRow(cells.map((cell) => valueOf(cell) ?? null));
    const lines = Math.max(
      ...cells.map((cell, column) =>
        typeof cell === 'string'
          ? cell.split('\n').reduce((sum, line) => sum + Math.ceil((line.length + 3) / widths[column]), 0)
          : 1,
      ),
    );
    if (lines > 1) row.height = Math.min(15 * lines, 409);
    table.columns.forEach((column, index) => {
      const [cell, value] = [row.getCell(index + 1), valueOf(cells[index])];
      // The text format keeps "=1+1" text also after someone edits the cell.
      cell.numFmt =
        typeof value === 'number'
          ? FORMATS[formatOf(cells[index], column)].excel
          : typeof value === 'string' && value.length < 256
            ? '@'
            : 'General';
      cell.alignment = {
        horizontal: column.format ? 'right' : 'left',
        vertical: 'top',
        wrapText: lines > 1,
        indent: column.format ? 0 : 1,
      };
      cell.border = { bottom: { style: 'hair', color: { argb: 'FFC5CCD4' } } };
      const tone = toneAt(table, cells, index);
      if (tone) tint(cell, tone, false);
      else if (scale && index === 0) cell.font = { ...FONT, bold: true };
      else if (isGrey(cells[index])) {
        cell.font = { ...FONT, italic: true, color: { argb: 'FF6B7580' } };
        if (scale) fill(cell, 'FFEFF0F2');
      } else if (scale && typeof value === 'number') fill(cell, `FF${scale.colour(value).slice(1).toUpperCase()}`);
    });
  }
  return header.number;
}
