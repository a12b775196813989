import { InputError } from '../../../src-engine/input-error.ts';
import { checkFileSize, isWorkbook, type SourceFile } from '../../files/source-file.ts';
import { decodeText } from './decode.ts';
import { readDelimited } from './delimited.ts';
import type { Sheet } from './sheet.ts';
import { readSpreadsheet } from './spreadsheet.ts';

/** Many systems export an HTML table or Excel's XML under the name .xls. */
export const isMarkup = (text: string): boolean => /^\s*<(\?xml|!doctype|html|table)/i.test(text);

/** The content decides the container, whatever the file's name ends in. */
export function readSheets(file: SourceFile, preferred?: readonly string[]): Sheet[] {
  checkFileSize(file.name, file.bytes.length);
  if (isWorkbook(file)) return readSpreadsheet(file, preferred);
  const text = decodeText(file);
  if (text.trim() === '') throw new InputError(`${file.name}: the file is empty.`);
  if (isMarkup(text)) return readSpreadsheet({ name: file.name, bytes: Buffer.from(text.trim()) });
  return [readDelimited(file.name, text)];
}

/** A workbook that Swapfit exported shows its data on several sheets, and `name` is the one to read back. */
export function ownSheet(sheets: readonly Sheet[], name: string): Sheet | undefined {
  const own = sheets[0]?.rows[0]?.[0]?.text.startsWith('Swapfit calibration');
  return own ? sheets.find((sheet) => sheet.name === name) : undefined;
}
