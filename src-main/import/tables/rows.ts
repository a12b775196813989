// Where a table ends. A row with numbers and a bad label is an error, never a quiet end.
import { cellAt, cellError, filled, notANumber, quoted, type Row } from '../cells/sheet.ts';
import { some, words } from '../labels/words.ts';
import type { Findings } from './findings.ts';
import type { Header } from './walk.ts';

export interface BodyShape {
  readonly left: number;
  readonly right: number;
  readonly valueColumns: readonly number[];
  /** The first label column that this row does not fill properly, if any. */
  badLabel(row: Row): number | undefined;
  /** Follows a bad label: "is not a maturity. Write it as 5Y." */
  readonly advice: string;
  /** Whether a labelled row after a gap still belongs to the table. */
  continues?(row: Row, last: Row): boolean;
  /** The words that begin a row which says something about the columns, such as their shifts. */
  readonly aside?: RegExp;
}

const SUMMARY =
  /^((sub|grand) ?)?(totals?|sum|average|avg|mean|median|min(imum)?|max(imum)?|count|st ?dev|moyenne|somme|summe|gesamt\w*|mittel\w*|durchschnitt)\b/;

/** Such as "Total" and "Average". */
export function isSummary(label: string): boolean {
  return SUMMARY.test(words(label));
}

/** The data rows under a header, and the rows aside. */
export function bodyOf(header: Header, shape: BodyShape, findings: Findings): { rows: number[]; asides: number[] } {
  const { sheet, filledRows } = header;
  const [rows, asides, summaries]: [number[], number[], string[]] = [[], [], []];
  const spanOf = (row: Row | undefined): ReturnType<typeof filled> =>
    filled(row).filter(([column]) => column >= shape.left && column <= shape.right);
  const headerSpan = header.cells.filter(([column]) => column >= shape.left && column <= shape.right);
  const repeatsHeader = (row: Row | undefined): boolean =>
    !!row &&
    shape.badLabel(row) !== undefined &&
    headerSpan.filter(([column, { text }]) => row[column]?.text === text).length > headerSpan.length / 2;

  let last = header.row;
  for (let place = header.next; place < filledRows.length; place++) {
    const index = filledRows[place];
    const row = sheet.rows[index] ?? [];
    const span = spanOf(row);
    if (span.length === 0) continue;
    if (repeatsHeader(row)) break;
    const afterGap = index > last + 1;
    const bad = shape.badLabel(row);
    const isTitle = (): boolean => span.length <= 6 && repeatsHeader(sheet.rows[filledRows[place + 1]]);
    if (bad === undefined) {
      const previous = sheet.rows[rows.at(-1) ?? -1];
      if (afterGap && previous && shape.continues?.(row, previous) === false) break;
      if (span.length === 1 && shape.valueColumns.every((column) => !row[column]) && isTitle()) break;
      rows.push((last = index));
      continue;
    }
    if (isTitle() && !/\d/.test(row[bad]?.text ?? '')) break;
    const label = span[0][1].text;
    if (shape.valueColumns.every((column) => row[column]?.value === undefined)) {
      // Another table's header ends this one. A note does not.
      const isHeader = span.length > (afterGap ? 1 : 2) && span.every(([, cell]) => cell.value === undefined);
      if (rows.length > 0 && isHeader) break;
    } else if (shape.aside?.test(words(label))) asides.push((last = index));
    else if (isSummary(label)) summaries.push(`${quoted(span[0][1])} (row ${index + 1})`);
    else if (/^(sources?|notes?)\b/i.test(label)) continue;
    else if (afterGap && rows.length > 0 && !/\d/.test(row[bad]?.text ?? '') && shape.valueColumns.length > 1) {
      findings.warn(`the table was taken to end before row ${index + 1}, which has numbers but no label that fits.`);
      break;
    } else
      throw cellError(
        sheet,
        index,
        bad,
        row[bad]?.unsaved ? notANumber(row[bad]) : `${quoted(row[bad])} ${shape.advice}`,
      );
  }
  if (summaries.length > 0) findings.warn(`${some(summaries)} sums up other rows, and was left out.`);
  checkWidth(header, shape.right, rows);
  return { rows, asides };
}

/** In a text file, a number just past the header's end means that fields have slipped. */
function checkWidth({ sheet, row: headerRow, cells, picked }: Header, right: number, rows: readonly number[]): void {
  if (sheet.name || picked || cells.length === 0) return;
  let column = right + 1;
  while (cellAt(sheet, headerRow, column) && cells.some(([at]) => at === column)) column++;
  if (cells.some(([at]) => at > column)) return;
  const row = rows.find((index) => cellAt(sheet, index, column)?.value !== undefined);
  if (row === undefined) return;
  throw cellError(
    sheet,
    row,
    column,
    `${quoted(cellAt(sheet, row, column))} has no header. If decimal commas split the numbers, save the file with semicolons.`,
  );
}
