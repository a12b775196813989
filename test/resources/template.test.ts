import { readFileSync } from 'node:fs';
import ExcelJS from 'exceljs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { resource, scratchFolder, swapfit, swapfitJson } from '../main/cli/swapfit.ts';

const scratch = scratchFolder();

test('the template has the window that its sheets refer to', () => {
  const parts = unzipSync(readFileSync(resource('import-template.xlsx')));
  expect(strFromU8(parts['xl/workbook.xml'])).toMatch(/<bookViews><workbookView [^>]*><\/bookViews><sheets>/);
});

test('the template, once filled, is a whole market', async () => {
  expect(swapfit('import', '--vols', resource('import-template.xlsx')).stderr).toMatch('every vol is blank');
  const book = await new ExcelJS.Workbook().xlsx.readFile(resource('import-template.xlsx'));
  for (const [name, value] of [
    ['ATM', 70],
    ['Smile', 72],
    ['Curve', 0.025],
  ])
    book.getWorksheet(name).eachRow((row) => row.eachCell({ includeEmpty: true }, (cell) => (cell.value ??= value)));
  await book.xlsx.writeFile(scratch('filled.xlsx'));
  const read = swapfitJson('import', '--vols', scratch('filled.xlsx'), '--curve', scratch('filled.xlsx'));
  expect(read.quotes).toHaveLength(280);
  expect(read.curve[9].discountFactor).toBeCloseTo(1.025 ** -10, 14);
  expect(read.warnings).toEqual([]);
});
