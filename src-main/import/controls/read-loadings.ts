// Loadings from a sheet with one row for each term and one column for each factor, or from Swapfit's own exports.
import { z } from 'zod';
import { InputError } from '../../../src-engine/input-error.ts';
import type { HistoryCorrelation } from '../../../src-engine/model/history-correlations.ts';
import { sortedDistinct } from '../../../src-engine/market/grids.ts';
import { MOST_FACTORS, unitLoadings, type Loadings } from '../../../src-engine/model/loadings.ts';
import { fileSource, type SourceFile } from '../../files/source-file.ts';
import type { Remarks } from '../../records/market.ts';
import { ownSheet, readSheets } from '../cells/read-sheets.ts';
import {
  cellAt,
  cellError,
  cellPlace,
  filled,
  filledRows,
  notANumber,
  quoted,
  sheetPlace,
  transpose,
  type Sheet,
} from '../cells/sheet.ts';
import { isJson, readJson } from '../json-file.ts';
import { explicitTerm, LONGEST_TERM } from '../labels/terms.ts';
import { words } from '../labels/words.ts';

export interface ImportedLoadings {
  readonly loadings: Loadings;
  readonly loadingsSource: string;
  readonly historyCorrelations?: readonly HistoryCorrelation[];
  readonly guesses?: Remarks['guesses'];
  readonly warnings: readonly string[];
}

const TERM_HEADER = /^(u|years?\b.*|terms?|maturit\w*|tenors?|time\b.*|annees?|jahre?|\w*laufzeit|forwards?)$/;

/** The loadings that a parameters file holds beside its parameters, which mean nothing without them. */
export function loadingsBeside(file: SourceFile): Loadings | undefined {
  return isJson(file) ? loadingsInJson(file) : exportedLoadings(readSheets(file));
}

function loadingsInJson(file: SourceFile): Loadings | undefined {
  const content = readJson(file) as {
    loadings?: unknown;
    settings?: { loadings?: unknown };
    run?: { settings?: { loadings?: unknown } };
  } | null;
  const parsed = z
    .array(z.array(z.number()))
    .optional()
    .safeParse(content?.loadings ?? (content?.settings ?? content?.run?.settings)?.loadings);
  if (!parsed.success) throw new InputError(`${file.name}: "loadings" must be a list of rows of numbers.`);
  return parsed.data && unitLoadings(parsed.data, (row) => `${file.name}, loadings, row ${row + 1}`);
}

/** In Swapfit's own workbook, CSV or Prophet-style table. */
function exportedLoadings(sheets: readonly Sheet[]): Loadings | undefined {
  const own = ownSheet(sheets, 'Loadings');
  if (own) return loadingsOnSheet(own).loadings;
  const rows: number[][] = [];
  for (const row of sheets[0].rows) {
    for (const [column, { text }] of filled(row)) {
      const [, term, factor] = /^loading_([1-9]\d?\d?)_([1-9])$/i.exec(text) ?? [];
      if (term) (rows[Number(term) - 1] ??= [])[Number(factor) - 1] = row?.[column + 1]?.value ?? NaN;
    }
  }
  return rows.length > 0
    ? unitLoadings(
        Array.from(rows, (row) => Array.from(row ?? [])),
        (row) => `${sheets[0].file}, loading_${row + 1}`,
      )
    : undefined;
}

export function readLoadings(file: SourceFile): ImportedLoadings {
  const loadingsSource = fileSource(file);
  const all = isJson(file) ? undefined : readSheets(file);
  const beside = all ? exportedLoadings(all) : loadingsInJson(file);
  if (beside) return { loadings: beside, loadingsSource, warnings: [] };
  if (!all) throw new InputError(`${file.name}: it has no "loadings".`);
  const sheets = all.filter((sheet) => filledRows(sheet).length > 0);
  const named = sheets.filter(({ name }) => /loading|factor|facteur|faktor|beta/i.test(name));
  const [sheet, other] = named.length > 0 ? named : sheets;
  if (!sheet || other)
    throw new InputError(
      `${file.name}: it is not clear which sheet holds the loadings. Name that one, and no other, "Loadings".`,
    );
  const widest = sheet.rows.reduce((most, row) => Math.max(most, filled(row).length), 0);
  return {
    ...loadingsOnSheet(widest > MOST_FACTORS + 1 && widest > filledRows(sheet).length ? transpose(sheet) : sheet),
    loadingsSource,
  };
}

function loadingsOnSheet(sheet: Sheet): Omit<ImportedLoadings, 'loadingsSource'> {
  const isHeader = (row: number): boolean => {
    const [[, first], ...rest] = filled(sheet.rows[row]);
    return (
      first.value === undefined &&
      explicitTerm(first) === undefined &&
      rest.every(([, { value }], index) => value === undefined || value === index + 1)
    );
  };
  const all = filledRows(sheet).filter((row) => filled(sheet.rows[row]).length > 0);
  const start = all.findIndex((row) => !isHeader(row));
  if (start < 0)
    throw new InputError(
      `${sheetPlace(sheet)}: no loadings were recognised. Give one row of numbers for each year to run, with one column for each factor.`,
    );
  const rows = all.slice(start, all.findLastIndex((row) => !isHeader(row)) + 1);
  if (rows.length > LONGEST_TERM)
    throw new InputError(
      `${sheetPlace(sheet)}: there are ${rows.length} rows of loadings, and the limit is ${LONGEST_TERM}.`,
    );
  const headerOf = (column: number): string => words(cellAt(sheet, all[start - 1] ?? -1, column)?.text ?? '');
  const used = sortedDistinct(rows.flatMap((row) => filled(sheet.rows[row]).map(([column]) => column)));
  const termColumn =
    used.find((column) => TERM_HEADER.test(headerOf(column))) ?? used.find((column) => holdsTerms(sheet, rows, column));
  const terms = termColumn === undefined ? undefined : termsOf(sheet, rows, termColumn);
  const factorNumber = (column: number): number => Number(/^(?:[a-z]+ ?)?(\d)$/.exec(headerOf(column))?.[1]);
  const numeric = used.filter(
    (column) => column !== termColumn && rows.some((row) => cellAt(sheet, row, column)?.value !== undefined),
  );
  const numbered = filled(sheet.rows[all[start - 1]])
    .map(([column]) => column)
    .filter((column) => column !== termColumn && factorNumber(column) > 0);
  const factors = numeric.every((column) => numbered.includes(column))
    ? numbered.sort((left, right) => factorNumber(left) - factorNumber(right))
    : numeric;
  const [first = used[0]] = factors;
  const given = rows.map((row) =>
    factors.map((column) => {
      const cell = cellAt(sheet, row, column);
      if (cell?.value === undefined) throw cellError(sheet, row, column, notANumber(cell));
      return cell.unit === 'percent' ? cell.value / 100 : cell.value;
    }),
  );
  const unit = unitLoadings(given, (index) => cellPlace(sheet, rows[index], first));
  const gaps = terms?.some((term, index) => term !== index + 1);
  const warnings = [
    ...(given.some((row) => Math.abs(Math.hypot(...row) - 1) > 0.01) ? ['each row was scaled to length 1.'] : []),
    ...(gaps ? ['the years between its terms were interpolated.'] : []),
  ];
  return {
    loadings:
      terms && gaps
        ? unitLoadings(interpolated(terms, unit), (index) => `${sheetPlace(sheet)}, year ${index + 1}`)
        : unit,
    warnings: warnings.map((warning) => `${sheetPlace(sheet)}: ${warning}`),
  };
}

/** Labels such as 5Y, or whole numbers that rise, are no factor. */
function holdsTerms(sheet: Sheet, rows: readonly number[], column: number): boolean {
  const values = rows.map((row) => cellAt(sheet, row, column)?.value ?? NaN);
  const counts =
    values.filter(Number.isInteger).length > rows.length / 2 &&
    values.some((value) => value > 1) &&
    values[1] > values[0];
  return counts || explicitTerm(cellAt(sheet, rows[0], column)) !== undefined;
}

function termsOf(sheet: Sheet, rows: readonly number[], column: number): number[] {
  const cells = rows.map((row) => cellAt(sheet, row, column));
  const terms = cells.map((cell) => explicitTerm(cell) ?? cell?.value ?? NaN);
  const bad = terms.findIndex((term, index) => !(term > (terms[index - 1] ?? 0) && term <= LONGEST_TERM));
  if (bad >= 0)
    throw cellError(
      sheet,
      rows[bad],
      column,
      `${quoted(cells[bad])} is out of order. The years to run must rise from 1, to ${LONGEST_TERM} at most.`,
    );
  return terms;
}

function interpolated(terms: readonly number[], rows: Loadings): Loadings {
  return Array.from({ length: Math.ceil(terms[terms.length - 1]) }, (_, index) => {
    const after = terms.findIndex((term) => term >= index + 1);
    if (after <= 0) return rows.at(after) ?? [];
    const share = (index + 1 - terms[after - 1]) / (terms[after] - terms[after - 1]);
    return rows[after].map((component, factor) => rows[after - 1][factor] * (1 - share) + component * share);
  });
}
