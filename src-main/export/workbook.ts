// Exhibits as sheets of an Excel workbook.
import type { Cell as ExcelCell, Font, WorkbookView, Worksheet } from 'exceljs';
import { unzipSync } from 'fflate';
import { heatScale, TONE_COLOURS } from '../../src-engine/exhibits/colours.ts';
import {
  formatOf,
  FORMATS,
  isGrey,
  toneAt,
  valueOf,
  type Format,
  type Table,
  type Tone,
} from '../../src-engine/exhibits/exhibit.ts';
import {
  columnWidths,
  heightOf,
  lineSpan,
  linesOf,
  printedWidths,
  setUpPages,
  type Unprinted,
} from './sheet-layout.ts';
import { timelessZip } from './timeless-zip.ts';

export interface SheetOfTables {
  readonly name: string;
  readonly heading: string;
  /** Under the heading, in its colour. */
  readonly verdict?: { readonly text: string; readonly tone: Tone };
  readonly tables: readonly Table[];
  readonly unprinted?: Unprinted;
}

const FONT = { name: 'Calibri', size: 11, family: 2 };
const INK = 'FF1B3A57';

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

/** With `madeAt`, the same sheets give the same bytes. */
export async function workbookBytes(sheets: readonly SheetOfTables[], madeAt?: Date): Promise<Uint8Array> {
  const { default: Excel } = await import('exceljs');
  const book = new Excel.Workbook();
  book.creator = book.lastModifiedBy = 'Swapfit';
  if (madeAt) book.created = book.modified = madeAt;
  book.views = [WORKBOOK_WINDOW];
  for (const { name, heading, verdict, tables, unprinted } of sheets.filter((sheet) => sheet.tables.length > 0)) {
    const sheet = book.addWorksheet(name);
    const ofTables = columnWidths(tables);
    const widths = printedWidths(ofTables);
    widths.forEach((width, column) => (sheet.getColumn(column + 1).width = width));
    addLine(sheet, heading, widths, { bold: true, size: 14, color: { argb: INK } });
    if (verdict) addVerdict(sheet, verdict, widths);
    const starts: number[] = [];
    const headerRows = tables.map((table) => {
      starts.push(starts.length === 0 ? 2 : sheet.rowCount + 1);
      return addTable(sheet, table, widths, tables.length > 1 || !!table.heat);
    });
    const isList = tables.length === 1 && !tables[0].facts && !tables[0].heat;
    sheet.views = [
      isList ? { state: 'frozen', ySplit: headerRows[0], showGridLines: false } : { showGridLines: false },
    ];
    if (isList) sheet.pageSetup.printTitlesRow = `${headerRows[0]}:${headerRows[0]}`;
    if (isList && tables[0].rows.length > 20)
      sheet.autoFilter = {
        from: { row: headerRows[0], column: 1 },
        to: { row: sheet.rowCount, column: ofTables.length },
      };
    setUpPages(sheet, widths, starts, unprinted);
  }
  const bytes = new Uint8Array(await book.xlsx.writeBuffer());
  return madeAt ? timelessZip(unzipSync(bytes)) : bytes;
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

/** A text that would run off the page wraps. */
function addLine(sheet: Worksheet, text: string | undefined, widths: readonly number[], font: Partial<Font>): void {
  const row = sheet.addRow([text]);
  row.font = { ...FONT, ...font };
  const [{ columns, width }, larger] = [lineSpan(widths), (font.size ?? FONT.size) / FONT.size];
  const lines = linesOf(text ?? '', width / larger);
  if (lines === 1) return;
  sheet.mergeCells(row.number, 1, row.number, columns);
  row.getCell(1).alignment = { wrapText: true, vertical: 'top' };
  row.height = heightOf(lines * larger);
}

function addVerdict(
  sheet: Worksheet,
  { text, tone }: NonNullable<SheetOfTables['verdict']>,
  widths: readonly number[],
): void {
  const [row, { columns, width }] = [sheet.addRow([text]), lineSpan(widths)];
  sheet.mergeCells(row.number, 1, row.number, columns);
  row.height = heightOf(0.4 + linesOf(text, width / 1.05));
  row.getCell(1).alignment = { wrapText: true, vertical: 'middle' };
  tint(row.getCell(1), tone, true);
}

/** A number too small to show keeps its digits, and loses its sign. */
function numberFormat(value: number, format: Format): string {
  const { excel, text } = FORMATS[format];
  if (value === 0 || /[1-9]/.test(text(value))) return excel;
  const unsigned = excel.split(';').at(-1);
  return `${unsigned};${unsigned}`;
}

/** Gives the number of the header's row. */
function addTable(sheet: Worksheet, table: Table, widths: readonly number[], titled: boolean): number {
  if (titled) sheet.addRow([]);
  if (titled && !table.facts) addLine(sheet, table.title, widths, { bold: true, color: { argb: INK } });
  if (table.note || !titled) addLine(sheet, table.note, widths, { italic: true, color: { argb: 'FF5A6573' } });
  const header = sheet.addRow(table.facts ? [table.title, ''] : table.columns.map(({ label }) => label));
  const labelLines = table.facts
    ? 1
    : Math.max(...table.columns.map(({ label }, at) => linesOf(label, widths[at] - 3)));
  if (labelLines > 1) header.height = heightOf(labelLines);
  table.columns.forEach(({ format }, column) => {
    const cell = header.getCell(column + 1);
    cell.font = { ...FONT, bold: true, color: { argb: 'FFFFFFFF' } };
    cell.alignment = {
      horizontal: format ? 'right' : 'left',
      vertical: 'top',
      indent: format ? 0 : 1,
      wrapText: labelLines > 1,
    };
    fill(cell, INK);
  });
  const scale = table.heat && heatScale(table);
  for (const cells of table.rows) {
    const row = sheet.addRow(cells.map((cell) => valueOf(cell) ?? null));
    const lines = Math.max(
      ...cells.map((cell, column) => (typeof cell === 'string' ? linesOf(cell, widths[column] - 3) : 1)),
    );
    if (lines > 1) row.height = heightOf(lines);
    table.columns.forEach((column, index) => {
      const [cell, value] = [row.getCell(index + 1), valueOf(cells[index])];
      // The text format keeps "=1+1" text also after someone edits the cell.
      cell.numFmt =
        typeof value === 'number'
          ? numberFormat(value, formatOf(cells[index], column))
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
