// CSV, TSV, pasted ranges and lines split by spaces.
import Papa from 'papaparse';
import { InputError } from '../../../src-engine/input-error.ts';
import { checkCellCount } from '../../files/source-file.ts';
import type { Cell, Row, Sheet } from './sheet.ts';
import { textCell } from './text-cell.ts';

const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SAMPLE_CHARACTERS = 40_000;
/** Excel's own width. */
const MOST_COLUMNS = 16_384;

function split(text: string, separator: string, onLine: (fields: string[], unclosed: boolean) => void): void {
  const spaced = separator === ' ' ? text.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '') : text;
  Papa.parse<string[]>(spaced, {
    delimiter: separator,
    newline: '\n',
    fastMode: false,
    step: ({ data, errors }) =>
      onLine(
        data,
        errors.some(({ code }) => code === 'MissingQuotes'),
      ),
  });
}

/** The right separator leaves the most numbers whole, and the fewest joined to something else. */
function likeliestSeparator(text: string): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const scores = SEPARATORS.map((separator) => {
    if (!sample.includes(separator)) return -Infinity;
    let score = 0;
    split(sample, separator, (fields) => {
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

export function readDelimited(file: string, content: string): Sheet {
  const text = content.replace(/\r\r?\n|\r/g, '\n');
  const declared = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  const separator = declared ?? likeliestSeparator(text);
  checkSize(file, text, separator);
  const rows: Row[] = [];
  let line = 0;
  split(text, separator, (fields, unclosed) => {
    if (unclosed) throw new InputError(`${file}, line ${line + 1}: a quotation mark opens and never closes.`);
    const row: Cell[] = [];
    fields.forEach((field, column) => {
      const cell = field && textCell(field.replace(/^ +"(.*)"$/, '$1'));
      if (cell) row[column] = cell;
    });
    if (row.length > 0) rows[line] = row;
    line++;
  });
  return { file, name: '', rows };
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
