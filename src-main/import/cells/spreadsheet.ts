// Workbooks, through SheetJS.
import type { CellObject, ParsingOptions, WorkBook } from '@e965/xlsx';
import { createRequire } from 'node:module';
import { InputError } from '../../../src-engine/input-error.ts';
import { checkNotEncrypted } from '../../files/encrypted-workbook.ts';
import { checkCellCount, type SourceFile } from '../../files/source-file.ts';
import { surveyArchive } from './archive.ts';
import { hiddenOdsSheets, repacked } from './overlooked.ts';
import { serialDate } from './serial-date.ts';
import type { Cell, Row, Sheet } from './sheet.ts';
import { textCell } from './text-cell.ts';

const ERRORS: Readonly<Record<number, string>> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};
const DAYS_FROM_1900_TO_1904 = 1462;

/** Where the workbook has the first of the `preferred` sheets, only those are read. */
export function readSpreadsheet(file: SourceFile, preferred?: readonly string[]): Sheet[] {
  checkNotEncrypted(file);
  try {
    const survey = file.bytes[0] === 0x50 ? surveyArchive(file) : undefined;
    const sheetStubs = !!survey?.hasUnsavedFormula;
    const source = survey ? { ...file, bytes: repacked(file.bytes, survey.hasMixedText) } : file;
    let book = parse(source, { sheetStubs, sheets: preferred && [...preferred] });
    if (preferred && !book.Sheets[preferred[0]]) book = parse(source, { sheetStubs });
    if (!book.Sheets[preferred?.[0] ?? ''] && book.SheetNames.some((name) => !book.Sheets[name]))
      throw new Error('a sheet is unreadable');
    if (book.SheetNames.length === 0) throw new Error('it has no sheet');
    const hidden = survey ? hiddenOdsSheets(file.bytes).map((place) => book.SheetNames[place]) : [];
    return sheetsOf(file.name, book).map((sheet) => (hidden.includes(sheet.name) ? { ...sheet, hidden: true } : sheet));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      /password|encrypt/i.test(String(error))
        ? `${file.name}: the workbook is protected by a password. Save a copy without one.`
        : `${file.name}: the workbook is damaged, or is not a workbook. Open it in Excel and save it again.`,
    );
  }
}

function parse({ bytes }: SourceFile, options: ParsingOptions): WorkBook {
  // Loaded on first use, as it would add a tenth of a second to every command.
  const { read } = createRequire(import.meta.url)('@e965/xlsx') as typeof import('@e965/xlsx');
  const { error, log } = console;
  // SheetJS prints remarks on number formats that concern no user.
  console.error = console.log = (): void => {};
  try {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    return read(buffer, { dense: true, cellNF: true, cellText: false, cellHTML: false, raw: true, ...options });
  } finally {
    Object.assign(console, { error, log });
  }
}

function sheetsOf(file: string, book: WorkBook): Sheet[] {
  const epochDays = book.Workbook?.WBProps?.date1904 ? DAYS_FROM_1900_TO_1904 : 0;
  const formats = new Map<string, Format>();
  let count = 0;

  function cellOf({ t: type, v: value, f: formula, z: format = '' }: CellObject): Cell | undefined {
    if (type === 'z' || value === undefined) return formula ? { text: `=${formula}`, unsaved: true } : undefined;
    if (type === 'e') return { text: ERRORS[Number(value)] ?? '#ERROR' };
    if (value instanceof Date) return dateCell(value.toISOString().slice(0, 10));
    if (typeof value !== 'number') return textCell(String(value));
    if (!Number.isFinite(value)) return formula ? { text: `=${formula}`, unsaved: true } : { text: String(value) };
    const code = String(format);
    if (!formats.has(code)) formats.set(code, formatOf(code));
    const unit = formats.get(code);
    if (unit === 'date') return dateCell(serialDate(value + epochDays) ?? String(value));
    return unit ? { text: String(value), value, unit } : { text: String(value), value };
  }

  return book.SheetNames.filter((name) => book.Sheets[name]).map((name) => {
    const rows: Row[] = [];
    book.Sheets[name]['!data']?.forEach((source, index) => {
      const row: Cell[] = [];
      source?.forEach((object, column) => {
        const cell = object && cellOf(object);
        if (!cell) return;
        row[column] = cell;
        checkCellCount(file, ++count);
      });
      if (row.length > 0) rows[index] = row;
    });
    return { file, name, rows, hidden: !!book.Workbook?.Sheets?.[book.SheetNames.indexOf(name)]?.Hidden };
  });
}

function dateCell(date: string): Cell {
  return { text: date, date };
}

type Format = Cell['unit'] | 'date';

/** In a number format, what is quoted or escaped is only shown, and the rest is code. */
function formatOf(format: string): Format {
  const [section] = format.replace(/\[[^\]]*\]|[_*]./g, '').split(';');
  const code = section.replace(/"[^"]*"|\\./g, '');
  const shown = section.replace(/general|["\\\s0#?.,+-]/gi, '').toLowerCase();
  if (code.includes('%')) return 'decimal';
  if (!/[0#?]|general/i.test(code)) return /[dy]/i.test(code) ? 'date' : undefined;
  if (shown === '%') return 'percent';
  if (/^(bps?|pb)$/.test(shown)) return 'bp';
  if (/^(y|yrs?|years?|ans?|a|j|jahre?)$/.test(shown)) return 'years';
  return /^(m|mo|months?|mois|monate?)$/.test(shown) ? 'months' : undefined;
}
