import Papa from 'papaparse';
import { inertText } from '../../src-engine/exhibits/exhibit.ts';
import { plainDecimal } from './plain-decimal.ts';

type Rows = readonly (readonly (string | number | undefined)[])[];

/** With a decimal comma, fields are separated by semicolons, as Excel expects in those regions. */
export const csvSeparator = (decimalComma: boolean): string => (decimalComma ? ';' : ',');

export function csvLines(rows: Rows, decimalComma: boolean): string {
  const field = (value: string | number | undefined): string =>
    typeof value === 'number' ? plainDecimal(value).replace('.', decimalComma ? ',' : '.') : inertText(value ?? '');
  return `${Papa.unparse(
    rows.map((row) => row.map(field)),
    { delimiter: csvSeparator(decimalComma) },
  )}\r\n`;
}

export function csvText(rows: Rows, decimalComma: boolean = false): string {
  const text = csvLines(rows, decimalComma);
  // Excel needs the byte-order mark to read UTF-8, and some ESGs trip on it, so only a file that needs it has it.
  return /[^\p{ASCII}]/u.test(text) ? `\uFEFF${text}` : text;
}
