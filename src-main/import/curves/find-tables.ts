// Finds the curves on a sheet: a column of maturities, and columns of values to its right.
import type { CurveType, Hints } from '../../records/hints.ts';
import {
  cellAt,
  cellError,
  filled,
  filledRows,
  notANumber,
  parseArea,
  quoted,
  type Area,
  type Cell,
  type Sheet,
} from '../cells/sheet.ts';
import { textCell } from '../cells/text-cell.ts';
import { lineOf } from '../labels/clues.ts';
import { datesInCell } from '../labels/dates.ts';
import { explicitTerm, isPlainNumber } from '../labels/terms.ts';
import { words } from '../labels/words.ts';

export interface ValueColumn {
  readonly at: number;
  readonly name: string;
  readonly type?: CurveType;
}

export interface CurveTable {
  readonly sheet: Sheet;
  readonly rows: readonly number[];
  /** Header included. */
  readonly area: Area;
  readonly maturityColumn: number;
  readonly maturityName: string;
  /** A column that gives each maturity's unit, as Bloomberg's export has. */
  readonly unitColumn?: number;
  readonly values: readonly ValueColumn[];
  readonly titles: readonly string[];
}

const MATURITY =
  /\b(maturit\w*|terms?|tenors?|time|t|years?|yrs?|annees?|ans|echeances?|duree|\w*laufzeit\w*|jahre?|days|jours|tage|months?|mois|monate|dates?|datum|pillars?|horizon|ttm)\b/;
const NO_VALUE =
  /\b(forwards?|fwds?|spreads?|shift|bid|ask|change|chg|id|index|day ?count|freq\w*|weights?|vols?|volatilit\w+|annuity)\b/;

export function curveTypeIn(text: string): CurveType | undefined {
  const spaced = words(text);
  if (
    /\b(discount(?! (rates?|curve))\w*|disc|dfs?|prices?|prix|zcb|deflat\w+|actualisation|diskont\w*|abzins\w*|p 0 t)\b/.test(
      spaced,
    ) &&
    !/taux d actual/.test(spaced)
  )
    return 'discount';
  if (/\b(zeros?|zc|spot|null\w+|kassa\w*|rfr|risk free|sans risque|eiopa)\b/.test(spaced)) return 'zero';
  return /\b(par|swaps?|swap(satz|satze|kurve|rates?)|irs|ois|market (rates?|quotes?))\b/.test(spaced)
    ? 'par'
    : undefined;
}

function isMaturity(cell: Cell | undefined): boolean {
  return isPlainNumber(cell) ? cell.value >= 0 : explicitTerm(cell) !== undefined || datesInCell(cell).length > 0;
}

export function findCurveTables(sheet: Sheet, hints: Hints): CurveTable[] {
  const rows = filledRows(sheet);
  const tables: CurveTable[] = [];
  const takenUntil = new Map<number, number>();
  rows.forEach((row, place) => {
    for (const [column, cell] of filled(sheet.rows[row])) {
      if ((takenUntil.get(column) ?? -1) >= row || !isMaturity(cell)) continue;
      const table = tableFrom(sheet, rows, place, column, hints);
      if (table === 'values') takenUntil.set(column, endOfNumbers(sheet, rows, place, column));
      if (!table || table === 'values') continue;
      tables.push(table);
      for (let at = column; at <= table.area.right; at++) takenUntil.set(at, table.area.bottom);
    }
  });
  return tables;
}

function endOfNumbers(sheet: Sheet, rows: readonly number[], place: number, column: number): number {
  let last = place;
  while (cellAt(sheet, rows[last + 1] ?? -1, column)?.value !== undefined) last++;
  return rows[last];
}

/** The table whose first maturity is this cell, if there is one. `values` says that the numbers from here down are none. */
function tableFrom(
  sheet: Sheet,
  rows: readonly number[],
  place: number,
  start: number,
  hints: Hints,
): CurveTable | 'values' | undefined {
  const sample = rows.slice(place, place + 6);
  const hasNumbers = (column: number): boolean =>
    sample.filter((row) => cellAt(sheet, row, column)?.value !== undefined).length >= Math.min(2, sample.length);
  const header = headerOf(sheet, rows, place, start, hints);
  let first = start;
  while (header?.[first - 1] && hasNumbers(first - 1)) first--;
  const nameOf = (column: number): string => header?.[column]?.text ?? '';
  let right = first;
  const isUsed = (column: number): boolean => !!header?.[column] || hasNumbers(column);
  while (
    isUsed(right + 1) &&
    right - first < 400 &&
    !(right > first && words(nameOf(right + 1)) === words(nameOf(first)) && nameOf(first))
  )
    right++;
  const columns = Array.from({ length: right - first + 1 }, (_, index) => first + index);

  const named = columns.filter(
    (column) =>
      MATURITY.test(words(nameOf(column))) &&
      !curveTypeIn(nameOf(column)) &&
      !/\brates?\b/.test(words(nameOf(column))) &&
      isMaturity(cellAt(sheet, rows[place], column)),
  );
  const rank = (column: number): number => {
    const cell = cellAt(sheet, rows[place], column);
    const repeats = cell?.text === cellAt(sheet, rows[place + 1], column)?.text;
    if (explicitTerm(cell) !== undefined) return 0;
    return repeats ? 4 : datesInCell(cell).length > 0 ? 2 : /days|jours|tage/.test(words(nameOf(column))) ? 3 : 1;
  };
  const maturityColumn = named.toSorted((left, other) => rank(left) - rank(other))[0] ?? start;
  if (named.length === 0 && namesValues(nameOf(start))) return 'values';
  // The last two columns of a wider block of numbers are no curve.
  if (!header && hasNumbers(start - 1) && hasNumbers(start - 2)) return 'values';
  // Without a header of their own, maturities must look the part: rates in a neighbouring column do not.
  const figures = sample.map((row) => cellAt(sheet, row, start)).filter(isPlainNumber);
  if (named.length === 0 && figures.length > 3 && isRateLike(sheet, rows.slice(place), start)) return 'values';
  const values = columns
    .filter((column) => column !== maturityColumn && !named.includes(column) && hasNumbers(column))
    .map((at) => ({ at, name: nameOf(at), type: curveTypeIn(nameOf(at)) }))
    .filter(({ name, type }) => name !== '-' && !(NO_VALUE.test(words(name)) && type !== 'discount'));
  if (
    values.length === 0 ||
    (!header && explicitTerm(cellAt(sheet, rows[place], first + 1)) !== undefined) ||
    (!header && values.length > 1 && !hints.curveColumn)
  )
    return undefined;
  if (values.filter(({ at }) => explicitTerm(header?.[at]) !== undefined).length > 1) return undefined;

  // A first row with a bad label must not pass for a line of units.
  const above = rows[place - 1];
  const skipsRow = named.length > 0 && !hints.curveColumns && sheet.rows[above] !== header;
  const body = bodyOf(sheet, rows, skipsRow ? place - 1 : place, maturityColumn, values, named.length > 0);
  const stray =
    header && named.length > 0 && !sheet.name
      ? body.find((row) => cellAt(sheet, row, header.length)?.value !== undefined)
      : undefined;
  if (header && stray !== undefined && !hints.curveColumns)
    throw cellError(
      sheet,
      stray,
      header.length,
      'this value has no header. If decimal commas split the numbers, save the file with semicolons.',
    );
  if (body.length < 2 && !(named.length > 0 && body.length === 1 && rows.length - place === 1)) return undefined;
  const titles = sheet.transposed
    ? filled(sheet.rows[above])
        .filter(([column]) => column < first)
        .map(([, { text }]) => text)
        .reverse()
    : rows
        .slice(Math.max(place - 6, 0), place - (header && !hints.curveColumns ? 1 : 0))
        .reverse()
        .map((row) => lineOf(sheet, row, first, right + 1))
        .filter((line) => /[a-z]{3}|\d{4}/i.test(line));
  const unitColumn = columns.find((column) => /^(units?|term unit)$/.test(words(nameOf(column))));
  const area = {
    top: header && !hints.curveColumns ? above : body[0],
    left: first,
    bottom: body[body.length - 1],
    right,
  };
  return {
    sheet,
    rows: body,
    area,
    maturityColumn,
    maturityName: named.length > 0 ? nameOf(maturityColumn) : '',
    unitColumn,
    values,
    titles,
  };
}

function headerOf(
  sheet: Sheet,
  rows: readonly number[],
  place: number,
  first: number,
  hints: Hints,
): readonly (Cell | undefined)[] | undefined {
  if (hints.curveColumns) {
    const left = hints.curveRange ? parseArea(hints.curveRange).left : 0;
    return [...new Array<undefined>(left), ...hints.curveColumns.map(textCell)];
  }
  // A line of units or a note may stand between the header and the numbers.
  const above = rows
    .slice(Math.max(place - 2, 0), place)
    .reverse()
    .map((row) => sheet.rows[row] ?? []);
  const isName = (cell: Cell | undefined): boolean =>
    !!cell && (cell.value === undefined || datesInCell(cell).length > 0);
  const labelled = above.filter((row) => isName(row[first + 1]) || (isName(row[first - 1]) && isName(row[first])));
  return (
    labelled.find((row) => MATURITY.test(words(row[first]?.text ?? ''))) ?? labelled.find((row) => row === above[0])
  );
}

function bodyOf(
  sheet: Sheet,
  rows: readonly number[],
  place: number,
  column: number,
  values: readonly ValueColumn[],
  headed: boolean,
): number[] {
  const body: number[] = [];
  for (let at = place; at < rows.length; at++) {
    const row = rows[at];
    const label = cellAt(sheet, row, column);
    const cells = values.map((value) => cellAt(sheet, row, value.at));
    if (isMaturity(label)) {
      if (body.length > 0 && row > body[body.length - 1] + 1 && label?.text === cellAt(sheet, body[0], column)?.text)
        break;
      body.push(row);
    } else if (cells.some((cell) => cell?.value !== undefined)) {
      const isNote = /^(total|source|average|ufr|llp|alpha|cra|va)\b/i.test(label?.text ?? '');
      if (isNote && body.length === 0) continue;
      if ((body.length < 2 && !headed) || isNote || (row > body[body.length - 1] + 1 && !/\d/.test(label?.text ?? '')))
        break;
      throw cellError(
        sheet,
        row,
        column,
        label?.unsaved
          ? notANumber(label)
          : `${quoted(label)} is not a maturity. Write it as 5Y, 18M, a number of years or a date.`,
      );
    } else if (body.length > 0 && cells.some(Boolean)) break;
  }
  return body;
}

function namesValues(header: string): boolean {
  return curveTypeIn(header) !== undefined || /\b(rates?|taux)\b/.test(words(header));
}

/** A column that never reaches a year holds rates or discount factors. */
function isRateLike(sheet: Sheet, rows: readonly number[], column: number): boolean {
  return rows.every((row) => {
    const cell = cellAt(sheet, row, column);
    return isPlainNumber(cell) ? cell.value <= 1 : !isMaturity(cell);
  });
}
