// Where a table ends. A row with numbers and a bad label is an error, never a quiet end.
import { cellAt, cellError, filled, notANumber, quoted, type Line, type Row } from '../cells/sheet.ts';
import { words } from '../labels/words.ts';
import type { Findings } from './findings.ts';
import type { Header, Heading } from './walk.ts';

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
  /^((sub|grand) ?)?(totals?|totale|totaal|totaux|sum|average|avg|mean|median|min(imum)?|max(imum)?|count|st ?dev|moyenne|somme|summe|gesamt\w*|mittel\w*|durchschnitt)\b/;

/** Such as "Total" and "Average". */
export function isSummary(label: string): boolean {
  return SUMMARY.test(words(label));
}

/** The filled rows of a sheet from some row on, with a look at those that are next. */
export class Lines {
  readonly #source: Iterator<Line>;
  readonly #ahead: (Line | undefined)[] = [];

  constructor(source: Iterator<Line>) {
    this.#source = source;
  }

  peek(ahead: number = 0): Line | undefined {
    while (this.#ahead.length <= ahead) this.#ahead.push(this.#source.next().value as Line | undefined);
    return this.#ahead[ahead];
  }

  pass(): void {
    this.#ahead.shift();
  }
}

export function linesBelow({ sheet, filledRows, next }: Header): Lines {
  function* below(): Generator<Line> {
    for (let place = next; place < filledRows.length; place++)
      yield { index: filledRows[place], row: sheet.rows[filledRows[place]] ?? [] };
  }
  return new Lines(below());
}

/** The data rows under a header, and the rows aside. */
export function bodyOf(header: Header, shape: BodyShape, findings: Findings): { rows: number[]; asides: number[] } {
  const asides: number[] = [];
  const lines = [...bodyLines(header, linesBelow(header), shape, findings, asides)];
  lines.forEach(widthCheck(header, shape.right));
  return { rows: lines.map(({ index }) => index), asides };
}

const MOST_SUMMARIES_NAMED = 5;

/** The data rows, one at a time. `below` is left at the row that ended the table. */
export function* bodyLines(
  header: Heading,
  below: Lines,
  shape: BodyShape,
  findings: Findings,
  asides: number[] = [],
): Generator<Line> {
  const { sheet } = header;
  const summaries: string[] = [];
  let summaryCount = 0;
  const spanOf = (row: Row | undefined): ReturnType<typeof filled> =>
    filled(row).filter(([column]) => column >= shape.left && column <= shape.right);
  const headerSpan = header.cells.filter(([column]) => column >= shape.left && column <= shape.right);
  const repeatsHeader = (row: Row | undefined): boolean =>
    !!row &&
    headerSpan.filter(([column, { text }]) => row[column]?.text === text).length > headerSpan.length / 2 &&
    shape.badLabel(row) !== undefined;

  let last = header.row;
  let previous: Row | undefined;
  for (let line = below.peek(); line; below.pass(), line = below.peek()) {
    const { index, row } = line;
    const span = spanOf(row);
    if (span.length === 0) continue;
    if (repeatsHeader(row)) break;
    const afterGap = index > last + 1;
    const bad = shape.badLabel(row);
    const isTitle = (): boolean => span.length <= 6 && repeatsHeader(below.peek(1)?.row);
    if (bad === undefined) {
      if (afterGap && previous && shape.continues?.(row, previous) === false) break;
      if (span.length === 1 && shape.valueColumns.every((column) => !row[column]) && isTitle()) break;
      [last, previous] = [index, row];
      yield line;
      continue;
    }
    if (isTitle() && !/\d/.test(row[bad]?.text ?? '')) break;
    const label = span[0][1].text;
    if (shape.valueColumns.every((column) => row[column]?.value === undefined)) {
      // Another table's header ends this one. A note does not.
      const isHeader = span.length > (afterGap ? 1 : 2) && span.every(([, cell]) => cell.value === undefined);
      if (previous && isHeader) break;
    } else if (shape.aside?.test(words(label))) asides.push((last = index));
    else if (isSummary(label)) {
      if (summaryCount++ < MOST_SUMMARIES_NAMED) summaries.push(`${quoted(span[0][1])} (row ${index + 1})`);
    } else if (/^(sources?|notes?)\b/i.test(label)) continue;
    else if (afterGap && previous && !/\d/.test(row[bad]?.text ?? '') && shape.valueColumns.length > 1) {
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
  const more = summaryCount > summaries.length ? ` and ${summaryCount - summaries.length} more` : '';
  if (summaryCount > 0) findings.warn(`${summaries.join(', ')}${more} sums up other rows, and was left out.`);
}

/** In a text file, a number just past the header's end means that fields have slipped. */
export function widthCheck({ sheet, row: headerRow, cells, picked }: Heading, right: number): (line: Line) => void {
  let column = right + 1;
  while (cellAt(sheet, headerRow, column) && cells.some(([at]) => at === column)) column++;
  const applies = !sheet.name && !picked && cells.length > 0 && !cells.some(([at]) => at > column);
  return ({ index, row }) => {
    if (applies && row[column]?.value !== undefined)
      throw cellError(
        sheet,
        index,
        column,
        `${quoted(row[column])} has no header. If decimal commas split the numbers, save the file with semicolons.`,
      );
  };
}
