// Tables keyed by tickers or ORE keys, which share their sheet with other instruments.
import type { Hints } from '../../records/hints.ts';
import { cellAt, cellError, cellPlace, filled, quoted, type Cell, type Sheet } from '../cells/sheet.ts';
import { lineOf } from '../labels/clues.ts';
import { claimsToBeCode, codeOf, describedCode, isOreVolKey, type Code } from '../labels/codes.ts';
import { datesInCell } from '../labels/dates.ts';
import { some } from '../labels/words.ts';
import { readDates } from '../tables/dates.ts';
import { Findings } from '../tables/findings.ts';
import type { Header } from '../tables/walk.ts';
import type { Layout, Line } from './layout.ts';
import { upToNextTable } from './table-end.ts';

const MOST_TITLES = 5;

function quoteCode(cell: Cell): Code | undefined {
  return cell.value === undefined ? codeOf(cell.text) : undefined;
}

function noteUnread(texts: readonly string[], findings: Findings): void {
  if (texts.length > 0) findings.warn(`tickers that could not be read were left out: ${some(texts)}.`);
}

/** Tickers across and dates down. Bloomberg's add-in gives each ticker its own column of dates, and that reads too. */
export function tickerLayout(header: Header): Layout | undefined {
  const { sheet, filledRows, next } = header;
  const coded = header.cells.flatMap(([at, cell]) => {
    const key = quoteCode(cell) ?? (header.cells.length > 1 ? describedCode(cell.text) : undefined);
    return key?.expiry ? [{ at, key }] : [];
  });
  if (coded.length === 0 || header.cells.some(([, cell]) => cell.value !== undefined)) return undefined;
  const firstRows = filledRows.slice(next, next + 8).map((index) => sheet.rows[index]);
  const datedColumns = firstRows.flatMap((row) =>
    filled(row).flatMap(([column, cell]) => (datesInCell(cell).length > 0 ? [column] : [])),
  );
  const dateColumn = Math.max(...datedColumns.filter((column) => column <= coded[0].at));
  if (dateColumn < 0) return undefined;
  const end = Math.min(...datedColumns.filter((column) => column > Math.max(dateColumn, coded[0].at)));
  const columns = coded
    .filter(({ at }) => at < end)
    .map(({ at, key }) => ({ at: at === dateColumn ? at + 1 : at, key }));
  const right = columns[columns.length - 1].at;

  const [below, findings] = [
    upToNextTable(
      header,
      dateColumn,
      right,
      columns.map(({ at }) => at),
    ).filledRows.slice(next),
    new Findings(),
  ];
  const dates = readDates(
    below.map((row) => cellAt(sheet, row, dateColumn)),
    cellAt(sheet, header.row, dateColumn)?.text ?? '',
    header.hints,
    cellPlace(sheet, below[0], dateColumn),
    findings,
  );
  const rows: Line[] = [];
  below.forEach((at, index) => {
    if (dates[index]) rows.push({ at, key: { date: dates[index] } });
    else if (
      rows.length > 0 &&
      /\d/.test(cellAt(sheet, at, dateColumn)?.text ?? '') &&
      columns.some((column) => cellAt(sheet, at, column.at)?.value !== undefined)
    )
      throw cellError(sheet, at, dateColumn, `${quoted(cellAt(sheet, at, dateColumn))} is not a date.`);
  });
  if (rows.length === 0) return undefined;
  const failed = header.cells.filter(([at, cell]) => at < end && claimsToBeCode(cell.text) && !quoteCode(cell));
  noteUnread(
    failed.map(([, { text }]) => text),
    findings,
  );
  return {
    name: 'tickers by date',
    sheet,
    area: { top: header.row, left: dateColumn, bottom: rows[rows.length - 1].at, right },
    rows,
    columns,
    titles: header.titlesOver(columns[0].at, right),
    findings,
    heeded: [],
    holds: 'vols',
  };
}

/** Lines of [date] code value, anywhere on the sheet. */
export function lineLayout(sheet: Sheet, filledRows: readonly number[], hints: Hints): Layout | undefined {
  const startsLine = (row: number, column: number, cell: Cell): boolean =>
    quoteCode(cell) !== undefined && cellAt(sheet, row, column + 1)?.value !== undefined && !isComment(row);
  const isComment = (row: number): boolean => filled(sheet.rows[row])[0][1].text.startsWith('#');
  let column: number | undefined;
  for (const row of filledRows) {
    column = filled(sheet.rows[row]).find(([at, cell]) => startsLine(row, at, cell))?.[0];
    if (column !== undefined) break;
  }
  if (column === undefined) return undefined;

  const failed: string[] = [];
  const lines: { at: number; code: Code }[] = [];
  for (const at of filledRows.filter((row) => !isComment(row))) {
    const [found, cell] =
      filled(sheet.rows[at]).find(([index, { text }]) => index === column || isOreVolKey(text)) ?? [];
    if (!cell) continue;
    const code = found === column ? quoteCode(cell) : undefined;
    if (isOreVolKey(cell.text) && (!code || cellAt(sheet, at, column + 2)?.value !== undefined))
      throw cellError(
        sheet,
        at,
        found ?? column,
        `${quoted(cell)} is not a line of the form "date SWAPTION/RATE_NVOL/EUR/5Y/10Y/ATM 0.0071".`,
      );
    if (code) lines.push({ at, code });
    else if (claimsToBeCode(cell.text)) failed.push(cell.text);
  }
  const [dateColumn, findings] = [column - 1, new Findings()];
  noteUnread(failed, findings);
  const dates = readDates(
    lines.map(({ at }) => cellAt(sheet, at, dateColumn)),
    '',
    hints,
    cellPlace(sheet, lines[0].at, Math.max(dateColumn, 0)),
    findings,
  );
  const shiftKey = (index: number): string =>
    `${dates[index]}/${lines[index].code.currency}/${lines[index].code.tenor}`;
  const shifts = new Map(
    lines.flatMap(({ at, code }, index) => (code.expiry ? [] : [[shiftKey(index), cellAt(sheet, at, column + 1)]])),
  );
  const shiftAt = (index: number): Cell | undefined => {
    const cell = shifts.get(shiftKey(index));
    return cell?.value === undefined ? undefined : { unit: 'decimal', ...cell };
  };
  const rows = lines.flatMap(({ at, code }, index): Line[] =>
    code.expiry
      ? [
          {
            at,
            key: {
              ...code,
              date: dates[index],
              shift: code.volType === 'shifted-black' ? shiftAt(index) : undefined,
            },
          },
        ]
      : [],
  );
  if (rows.length === 0) return undefined;
  // ORE's lines say all there is to say, and what stands above them is another instrument.
  const above = isOreVolKey(cellAt(sheet, rows[0].at, column)?.text ?? '')
    ? []
    : filledRows.filter((row) => row < rows[0].at);
  const titles = above.length > MOST_TITLES ? [] : above.reverse().map((row) => lineOf(sheet, row));
  return {
    name: 'quote lines',
    sheet,
    area: {
      top: rows[0].at,
      left: dates[0] ? dateColumn : column,
      bottom: rows[rows.length - 1].at,
      right: column + 1,
    },
    rows,
    columns: [{ at: column + 1, key: {} }],
    titles,
    findings,
    heeded: [],
    holds: 'vols',
  };
}
