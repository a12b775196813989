// CSV, TSV, pasted ranges and lines split by spaces.
import Papa from 'papaparse';
import { InputError } from '../../../src-engine/input-error.ts';
import { checkCellCount } from '../../files/source-file.ts';
import { withoutEndMarks } from './decode.ts';
import type { Cell, Line, Row, Sheet } from './sheet.ts';
import { textCell } from './text-cell.ts';

const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SAMPLE_CHARACTERS = 40_000;
/** Excel's own width. */
const MOST_COLUMNS = 16_384;

/** Of a row, where a file is read in parts. */
const LONGEST_ROW = 1_000_000;

const tidySpaces = (text: string, separator: string): string =>
  separator === ' ' ? text.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '') : text;

function split(
  text: string,
  separator: string,
  onLine: (fields: string[], unclosed: boolean, end: number) => void,
): void {
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    fastMode: false,
    step: ({ data, errors, meta }) =>
      onLine(
        data,
        errors.some(({ code }) => code === 'MissingQuotes'),
        meta.cursor,
      ),
  });
}

/** The right separator leaves the most numbers whole, and the fewest joined to something else. */
function likeliestSeparator(text: string): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const scores = SEPARATORS.map((separator) => {
    if (!sample.includes(separator)) return -Infinity;
    let score = 0;
    split(tidySpaces(sample, separator), separator, (fields) => {
      if (fields.length < 2) return;
      for (const field of fields) {
        if (/\d[\t;|]|[\t;|]\d|\d +[\d-]|\d,$/.test(field.trim())) score--;
        else if (textCell(field)?.value !== undefined) score++;
      }
    });
    return score;
  });
  // Labels such as "2 YR" hold spaces, so a space is the last resort.
  const marks = scores.slice(0, -1);
  return SEPARATORS[scores.indexOf(Math.max(...(marks.some((score) => score > 0) ? marks : scores)))];
}

const withNewlines = (text: string): string => text.replace(/\r\r?\n|\r/g, '\n');
const separatorOf = (text: string): string => /^"?sep=(.)"?\n/i.exec(text)?.[1] ?? likeliestSeparator(text);

const unclosedQuote = (file: string, line: number): InputError =>
  new InputError(`${file}, line ${line + 1}: a quotation mark opens and never closes.`);

function rowOf(fields: readonly string[]): Row {
  const row: Cell[] = [];
  fields.forEach((field, column) => {
    const cell = field && textCell(field[0] === ' ' ? field.replace(/^ +"(.*)"$/, '$1') : field);
    if (cell) row[column] = cell;
  });
  return row;
}

export function readDelimited(file: string, content: string): Sheet {
  const text = withNewlines(content);
  const separator = separatorOf(text);
  checkSize(file, text, separator);
  const rows: Row[] = [];
  let line = 0;
  split(tidySpaces(text, separator), separator, (fields, unclosed) => {
    if (unclosed) throw unclosedQuote(file, line);
    const row = rowOf(fields);
    if (row.length > 0) rows[line] = row;
    line++;
  });
  return { file, name: '', rows };
}

/** The same text in parts that end with a line. The first is long enough to tell the separator. */
function* wholeLines(file: string, parts: Iterable<string>): Generator<string> {
  let [rest, least] = ['', SAMPLE_CHARACTERS];
  for (const part of parts) {
    rest += part;
    // The last two characters may begin a line end that the next part finishes.
    const end = 1 + (rest.includes('\n') ? rest.lastIndexOf('\n') : rest.slice(0, -2).lastIndexOf('\r'));
    if (rest.length - end > LONGEST_ROW)
      throw new InputError(`${file}: a line has over a million characters, which is the limit.`);
    if (end <= 2 * least) continue;
    yield withNewlines(rest.slice(0, end));
    [rest, least] = [rest.slice(end), 0];
  }
  yield `${withNewlines(withoutEndMarks(rest))}\n`;
}

/** The rows that `readDelimited` gives, from a text of any length. */
export function* delimitedLines(file: string, parts: Iterable<string>): Generator<Line> {
  let separator: string | undefined;
  let [index, open] = [0, ''];
  for (const part of wholeLines(file, parts)) {
    separator ??= separatorOf(part);
    const text = open + tidySpaces(part, separator);
    const records: string[][] = [];
    let read = 0;
    split(text, separator, (fields, unclosed, end) => {
      if (unclosed || read === text.length) return;
      records.push(fields);
      read = end;
    });
    for (const fields of records) {
      const row = rowOf(fields);
      if (row.length > 0) yield { index, row };
      index++;
    }
    open = text.slice(read);
    if (open.length > LONGEST_ROW) break;
  }
  if (open !== '') throw unclosedQuote(file, index);
}

/** Counts before it parses, so that a file past the limit costs no memory. */
function checkSize(file: string, text: string, separator: string): void {
  const separatorCode = separator.charCodeAt(0);
  let [cells, columns, inField] = [0, 0, false];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 10) columns = 0;
    if (code === separatorCode && ++columns > MOST_COLUMNS && separator !== ' ')
      throw new InputError(`${file}: a line has more than ${MOST_COLUMNS} fields, which is the limit.`);
    if (code === 10 || code === separatorCode) inField = false;
    else if (!inField && code !== 32 && code !== 34) {
      inField = true;
      cells++;
    }
  }
  checkCellCount(file, cells);
}
