// A history of curves: dates down and maturities across, the other way round, or one line for each date and maturity.
import { InputError } from '../../../src-engine/input-error.ts';
import { interpolateCurve } from '../../../src-engine/market/curve-building.ts';
import {
  principalComponents,
  type DatedCurve,
  type PrincipalComponents,
} from '../../../src-engine/model/principal-components.ts';
import { fileSource, type SourceFile } from '../../files/source-file.ts';
import type { Hints } from '../../records/hints.ts';
import { readSheets } from '../cells/read-sheets.ts';
import {
  cellAt,
  cellError,
  filled,
  filledRows,
  isMissing,
  notANumber,
  quoted,
  sheetPlace,
  transpose,
  type Cell,
  type Sheet,
} from '../cells/sheet.ts';
import { curveTypeIn } from '../curves/find-tables.ts';
import { compoundingIn, discountOf, rateUnit } from '../curves/rate-conventions.ts';
import { lineOf, unitsIn } from '../labels/clues.ts';
import { datesInCell, readDates } from '../labels/dates.ts';
import { explicitTerm, isPlainNumber, LONGEST_TERM, termOfText } from '../labels/terms.ts';
import { counted, some, words } from '../labels/words.ts';
import { PER_DECIMAL } from '../tables/units.ts';
import type { ImportedLoadings } from './read-loadings.ts';

export type HistoryHints = Pick<Hints, 'curveUnit' | 'dateOrder'>;

interface Observation {
  readonly row: number;
  readonly column: number;
  readonly maturity: number;
}

interface HistoryTable {
  readonly sheet: Sheet;
  readonly dateColumn: number;
  readonly rows: readonly number[];
  readonly heading: string;
  observations(row: number): Observation[];
}

/** Also a series' name that ends in a term, as the ECB's "SR_10Y" does. */
function maturityOf(cell: Cell | undefined): number | undefined {
  const term = isPlainNumber(cell)
    ? cell.value
    : (explicitTerm(cell) ?? termOfText(/[_ .]((?:\d+Y)?\d+[YM])\)?$/i.exec(cell?.text ?? '')?.[1] ?? ''));
  return term !== undefined && term > 0 && term <= LONGEST_TERM ? term : undefined;
}

function tableOn(sheet: Sheet): HistoryTable | undefined {
  const all = filledRows(sheet);
  const dateColumnOf = (row: number | undefined): number | undefined =>
    filled(sheet.rows[row ?? -1]).find(([, cell]) => datesInCell(cell).length > 0)?.[0];
  const start = all.findIndex(
    (row, place) =>
      place > 0 &&
      dateColumnOf(row) !== undefined &&
      filled(sheet.rows[row]).length > 2 &&
      dateColumnOf(row) === dateColumnOf(all[place + 1]),
  );
  if (start < 0) return undefined;
  const dateColumn = dateColumnOf(all[start]) ?? 0;
  const rows = all
    .slice(start)
    .filter((row) =>
      filled(sheet.rows[row]).some(([column, { value }]) => column !== dateColumn && value !== undefined),
    );
  // A line of units may stand between the header and the numbers.
  const headerRow =
    [all[start - 1], all[start - 2]].find(
      (row) => filled(sheet.rows[row]).filter(([, cell]) => maturityOf(cell) !== undefined).length >= 2,
    ) ?? all[start - 1];
  const header = filled(sheet.rows[headerRow]).filter(([column]) => column !== dateColumn);
  const table = {
    sheet,
    dateColumn,
    rows,
    heading: [...all.slice(0, start).map((row) => lineOf(sheet, row)), sheet.name].join(' '),
  };
  const across = header.filter(([, cell]) => maturityOf(cell) !== undefined);
  if (across.length >= 2) {
    const stray = header.find(
      ([column, cell]) =>
        column > across[0][0] && column < across[across.length - 1][0] && maturityOf(cell) === undefined,
    );
    if (stray)
      throw cellError(sheet, headerRow, stray[0], `${quoted(stray[1])} is not a maturity. Write it as 5Y or 5.`);
    return {
      ...table,
      observations: (row) => across.map(([column, cell]) => ({ row, column, maturity: maturityOf(cell) ?? 0 })),
    };
  }
  const term = header.find(([, { text }]) =>
    /^(maturit\w*|terms?|tenors?|years?|echeance|\w*laufzeit)\b/.test(words(text)),
  );
  const values = header.filter((cell) => cell !== term && cellAt(sheet, rows[0], cell[0])?.value !== undefined);
  if (!term || values.length !== 1) return undefined;
  return {
    ...table,
    observations(row) {
      const maturity = maturityOf(cellAt(sheet, row, term[0]));
      if (maturity === undefined)
        throw cellError(sheet, row, term[0], `${quoted(cellAt(sheet, row, term[0]))} is not a maturity.`);
      return [{ row, column: values[0][0], maturity }];
    },
  };
}

function readHistory(file: SourceFile, hints: HistoryHints = {}): { history: DatedCurve[]; warnings: string[] } {
  const tables = readSheets(file).flatMap((sheet) => tableOn(sheet) ?? tableOn(transpose(sheet)) ?? []);
  if (tables.length !== 1) {
    throw new InputError(
      `${file.name}: ${tables.length === 0 ? 'no history of curves was recognised. Give one row for each date, and one column of zero rates or discount factors for each maturity.' : 'several sheets hold a history. Save the one to use in a file of its own.'}`,
    );
  }
  const [{ sheet, rows, dateColumn, heading, observations }] = tables;
  const place = sheetPlace(sheet);
  const dates = readDates(
    rows.map((row) => cellAt(sheet, row, dateColumn)),
    place,
    hints.dateOrder,
  );
  const points = rows.flatMap((row, index) => {
    const date = dates[index];
    if (!date) throw cellError(sheet, row, dateColumn, `${quoted(cellAt(sheet, row, dateColumn))} is not a date.`);
    return observations(row).flatMap(({ column, maturity }) => {
      const cell = cellAt(sheet, row, column);
      if (!cell || isMissing(cell)) return [];
      if (cell.value === undefined) throw cellError(sheet, row, column, notANumber(cell));
      return [{ date, maturity, value: cell.value, row, column, cell }];
    });
  });
  const discountOfPoint = conventionOf(points, heading, place, hints);

  const byDate = [...Map.groupBy(points, ({ date }) => date)].sort(([left], [right]) => (left < right ? -1 : 1));
  const fullest = byDate.reduce(
    (most, [, ofDate]) => Math.max(most, new Set(ofDate.map(({ maturity }) => maturity)).size),
    0,
  );
  const incomplete: string[] = [];
  const history = byDate.flatMap(([date, ofDate]) => {
    const sorted = ofDate.toSorted((left, right) => left.maturity - right.maturity);
    const twin = sorted.find(
      (point, index) => point.maturity === sorted[index - 1]?.maturity && point.value !== sorted[index - 1].value,
    );
    if (twin) throw cellError(sheet, twin.row, twin.column, `${date} has two different values for this maturity.`);
    const wild = sorted.find((point) => !(Math.abs(Math.log(discountOfPoint(point))) / point.maturity < LARGEST_RATE));
    if (wild)
      throw cellError(
        sheet,
        wild.row,
        wild.column,
        `${quoted(wild.cell)} gives a rate beyond ${100 * LARGEST_RATE}%. Check it, and its unit.`,
      );
    // Interpolating over a gap on one date alone would pass for a move of the market.
    if (sorted.length < fullest) return (incomplete.push(date), []);
    return [
      {
        date,
        curve: interpolateCurve(sorted.map((point) => ({ maturity: point.maturity, value: discountOfPoint(point) }))),
      },
    ];
  });
  return {
    history,
    warnings:
      incomplete.length > 0
        ? [`${place}: ${counted(incomplete.length, 'date')} with missing values left out: ${some(incomplete, 3)}.`]
        : [],
  };
}

const LARGEST_RATE = 0.5;

interface Point {
  readonly maturity: number;
  readonly value: number;
  readonly cell: Cell;
}

/** One convention for the whole history, as rates near zero say nothing of their unit. */
function conventionOf(
  points: readonly Point[],
  heading: string,
  place: string,
  hints: HistoryHints,
): (point: Point) => number {
  const stated = /\bforwards?\b/.test(words(heading)) ? 'forward' : curveTypeIn(heading);
  if (stated === 'par' || stated === 'forward')
    throw new InputError(
      `${place}: the heading speaks of ${stated === 'par' ? 'swap' : 'forward'} rates. A history must hold zero rates or discount factors.`,
    );
  const [shortest, longest] = [Math.min, Math.max].map((pick) =>
    points.reduce((end, { maturity }) => pick(end, maturity), points[0]?.maturity ?? 0),
  );
  const at = (maturity: number): number[] =>
    points.filter((point) => point.maturity === maturity).map(({ value }) => value);
  const nearOne =
    at(shortest).every((value) => Math.abs(Math.log(value)) < 0.12 * shortest) &&
    at(longest).every((value) => value > 0 && value < 1.5);
  if (stated === 'discount' || (!stated && !hints.curveUnit && nearOne)) return ({ value }) => value;
  const unit = hints.curveUnit ?? rateUnit(points, unitsIn(heading), place);
  const compounding = compoundingIn(heading) ?? 'annual';
  return ({ value, maturity, cell }) =>
    discountOf(
      value / PER_DECIMAL[cell.unit === 'percent' || cell.unit === 'bp' || cell.unit === 'decimal' ? cell.unit : unit],
      maturity,
      compounding,
    );
}

export function loadingsByPca(
  file: SourceFile,
  factors: number,
  shift: number,
  hints: HistoryHints = {},
): ImportedLoadings & PrincipalComponents {
  const { history, warnings } = readHistory(file, hints);
  let components;
  try {
    components = principalComponents(history, factors, shift);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError([`${file.name}: ${error.message}`, ...warnings].join(' '))
      : error;
  }
  const shares = components.explained.map((share) => `${(100 * share).toFixed(1)}%`).join(' + ');
  const span = `${history.length} curves from ${history[0].date} to ${history[history.length - 1].date}`;
  return {
    ...components,
    warnings,
    loadingsSource: `PCA of ${span} at a shift of ${shift}, explaining ${shares} of variance, from ${fileSource(file)}`,
  };
}
