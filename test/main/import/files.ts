// Makes files in memory, and reads them as the product does.
import * as XLSX from '@e965/xlsx';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { curveSheets, readCurve, readSheets, readVols } from '../../../src-main/api/market.ts';

export const textFile = (text, name = 'file.csv') => ({ name, bytes: Buffer.from(text) });

export function workbookFile(sheets, bookType = 'xlsx', hidden = []) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  book.Workbook = { Sheets: book.SheetNames.map((name) => ({ name, Hidden: hidden.includes(name) ? 1 : 0 })) };
  const file = { name: `book.${bookType}`, bytes: XLSX.write(book, { type: 'buffer', bookType, compression: true }) };
  if (bookType !== 'ods' || hidden.length === 0) return file;
  const style =
    '<style:style style:name="off" style:family="table"><style:table-properties table:display="false"/></style:style>';
  return editedFile(file, 'content.xml', (xml) =>
    xml
      .replace('</office:automatic-styles>', `${style}$&`)
      .replace(
        new RegExp(`(<table:table table:name="(?:${hidden.join('|')})")[^>]*>`, 'g'),
        '$1 table:style-name="off">',
      ),
  );
}

export function editedFile(file, path, edit) {
  const entries = unzipSync(file.bytes);
  const bytes = zipSync({ ...entries, [path]: strToU8(edit(Buffer.from(entries[path]).toString())) }, { level: 1 });
  return { name: file.name, bytes };
}

const asFile = (file) => (typeof file === 'string' ? textFile(file) : file);
export const vols = (files, hints = {}) =>
  readVols(
    [files].flat().map((file) => readSheets(asFile(file))),
    hints,
  );
export const curve = (file, hints = {}, quotes = {}) => readCurve(curveSheets(asFile(file)), hints, quotes);

/** "expiry/tenor/offset" to vol in bp. */
export const volsBp = (files, hints = {}) =>
  Object.fromEntries(
    vols(files, hints).quotes.map((q) => [`${q.expiry}/${q.tenor}/${q.offsetBp}`, Number((q.vol * 1e4).toFixed(6))]),
  );

export function questionOf(read) {
  try {
    read();
  } catch (error) {
    if (error.question) return error.question.candidates.map(({ hints }) => hints);
    throw error;
  }
  throw new Error('No question was asked.');
}
