// Writes the blank import template: node resources/make-template.ts
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { sortedDistinct } from '../src-engine/market/grids.ts';
import { offsetLabel, STANDARD_SET, termLabel } from '../src-engine/market/swaption.ts';
import { WORKBOOK_WINDOW } from '../src-main/export/workbook.ts';

const book = new ExcelJS.Workbook();
book.views = [WORKBOOK_WINDOW];
const terms = sortedDistinct(STANDARD_SET.map(({ expiry }) => expiry)).map(termLabel);
const offsets = sortedDistinct(STANDARD_SET.map(({ offsetBp }) => offsetBp)).filter((offset) => offset !== 0);

function addSheet(
  name: string,
  title: string,
  note: string,
  header: string[],
  labels: (string | number)[][],
  format: string,
): void {
  const sheet = book.addWorksheet(name, {
    views: [{ showGridLines: false }],
    pageSetup: { orientation: 'landscape', fitToPage: true, fitToHeight: 0 },
  });
  sheet.addRow([title]).font = { name: 'Calibri', bold: true, size: 13 };
  sheet.addRow([note]).font = { name: 'Calibri', size: 11, color: { argb: 'FF5B6472' } };
  sheet.addRow([]);
  [header, ...labels].forEach((values, index) => {
    const row = sheet.addRow(values);
    header.forEach((text, column) => {
      const isLabel = index === 0 || column < values.length;
      const line = { style: 'thin', color: { argb: 'FFD0D5DD' } } as const;
      row.getCell(column + 1).style = {
        font: { name: 'Calibri', size: 11, bold: isLabel },
        alignment: { horizontal: 'right' },
        border: { top: line, bottom: line, left: line, right: line },
        fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: isLabel ? 'FFEEF1F5' : 'FFFFFCEB' } },
        numFmt: isLabel ? 'General' : format,
      };
      sheet.getColumn(column + 1).width = Math.max(9, text.length + 3);
    });
  });
}

const NOTE = 'Fill the yellow cells. A cell left blank is a missing quote.';
addSheet(
  'ATM',
  'Normal vols (bp), at the money',
  NOTE,
  ['Expiry \\ Tenor', ...terms],
  terms.map((term) => [term]),
  '0.00',
);
addSheet(
  'Smile',
  'Normal vols (bp), by strike',
  NOTE,
  ['Expiry', 'Tenor', ...offsets.map(offsetLabel)],
  terms.map((term) => [term, '10Y']),
  '0.00',
);
addSheet(
  'Curve',
  'Risk-free curve',
  'Fill the yellow cells, as far as the longest swap runs. Blank years between two values are interpolated.',
  ['Maturity (years)', 'Zero rate, annual compounding'],
  Array.from({ length: 150 }, (_, index) => [index + 1]),
  '0.000%',
);
await book.xlsx.writeFile(join(import.meta.dirname, 'import-template.xlsx'));
