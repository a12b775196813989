// From a file to a curve: EIOPA's workbook or a table, then any extension and shock.
import { InputError } from '../../../src-engine/input-error.ts';
import { curveFromZeroRates, extendFlatForward } from '../../../src-engine/market/curve-building.ts';
import { lastMaturity, zeroRate, type Curve } from '../../../src-engine/market/curve.ts';
import { shockedRate, SHOCKS_END, standardShock, type Direction } from '../../../src-engine/market/shocks.ts';
import { convergenceSpeed, extendSmithWilson } from '../../../src-engine/market/smith-wilson.ts';
import type { Hints } from '../../records/hints.ts';
import { ownSheet, sheetsNamed } from '../cells/read-sheets.ts';
import { areaAddress, cellAt, crop, parseArea, sheetPlace, transpose, type Sheet } from '../cells/sheet.ts';
import { currencyIn, dateIn, firstClue } from '../labels/clues.ts';
import { isPlainNumber } from '../labels/terms.ts';
import { distinct, isMonotonic } from '../labels/words.ts';
import { Ambiguity } from '../tables/question.ts';
import { roughTerm } from '../tables/terms.ts';
import { findLayouts } from '../vols/find-layouts.ts';
import { isEiopa, readEiopa } from './eiopa.ts';
import { findCurveTables, type CurveTable } from './find-tables.ts';
import type { ImportedCurve, QuotesContext } from './imported-curve.ts';
import { curveOfTable } from './table-curve.ts';

/** As far as EIOPA's curves go. */
const EXTENDED_YEARS = 150;

export const SHOCKS_WARNING = `The standard formula's shocks that Swapfit knows apply up to ${SHOCKS_END}. For a later valuation date, supply the shocked curves.`;

export function readCurve(sheets: readonly Sheet[], hints: Hints = {}, quotes: QuotesContext = {}): ImportedCurve {
  const { file } = sheets[0];
  const read = isEiopa(sheets)
    ? readEiopa(sheets, hints, quotes)
    : withShocks(extended(curveOfTable(chooseTable(sheets, hints, quotes), hints, quotes), hints), hints, file);
  const warnings = [...read.warnings];
  if (hints.shock && (quotes.date ?? read.date ?? '') > SHOCKS_END) warnings.push(SHOCKS_WARNING);
  if (read.date && quotes.date && read.date !== quotes.date)
    warnings.push(`${file}: the curve is of ${read.date}, and the quotes of ${quotes.date}.`);
  if (read.currency && quotes.currency && read.currency !== quotes.currency)
    warnings.push(`${file}: the curve is in ${read.currency}, and the quotes in ${quotes.currency}.`);
  return { ...read, warnings };
}

/** The tables of a sheet, down or else across. Its vols are no curves. */
export function curveTablesOn(whole: Sheet, hints: Hints): CurveTable[] {
  const sheet = hints.curveRange ? crop(whole, parseArea(hints.curveRange)) : withoutVols(whole);
  const down = findCurveTables(sheet, hints);
  const isNamed = (tables: readonly CurveTable[]): boolean => tables.some(({ maturityName }) => maturityName);
  if (isNamed(down)) return down;
  // Two rows of any table could pass for maturities and values, so unnamed maturities must be several, and in order.
  const inOrder = ({ sheet: turned, rows, maturityColumn }: CurveTable): boolean =>
    rows.length >= 4 && isMonotonic(rows.map((row) => roughTerm(cellAt(turned, row, maturityColumn))));
  const across = findCurveTables(transpose(sheet), hints).filter(
    (table) =>
      table.maturityName ||
      table.rows.every((row) => !isPlainNumber(cellAt(table.sheet, row, table.maturityColumn))) ||
      inOrder(table),
  );
  const longest = (tables: readonly CurveTable[]): number =>
    tables.reduce((most, { rows }) => Math.max(most, rows.length), 0);
  return isNamed(across) || longest(across) > longest(down) ? across : down;
}

function withoutVols(sheet: Sheet): Sheet {
  let areas;
  try {
    areas = findLayouts(sheet, {}).tables.map(({ name, area }) =>
      name === 'list' ? { ...area, left: 0, right: Infinity } : area,
    );
  } catch (error) {
    if (error instanceof InputError) return sheet;
    throw error;
  }
  const rows = sheet.rows.map((row, index) => {
    const over = areas.filter(({ top, bottom }) => index >= top && index <= bottom);
    if (over.length === 0) return row;
    const beside = row?.map((cell, column) =>
      over.some(({ left, right }) => column >= left && column <= right) ? undefined : cell,
    );
    return beside?.some(Boolean) && sheet.name ? beside : undefined;
  });
  return { ...sheet, rows };
}

function chooseTable(sheets: readonly Sheet[], hints: Hints, quotes: QuotesContext): CurveTable {
  const own = ownSheet(sheets, 'Curve');
  const chosen = own && !hints.curveSheet ? [own] : sheetsNamed(sheets, hints.curveSheet);
  let tables = chosen.flatMap((sheet) => curveTablesOn(sheet, hints));
  const prefer = (fits: (table: CurveTable) => boolean): void =>
    void (tables = tables.some(fits) ? tables.filter(fits) : tables);
  const clue = <Clue>({ titles, sheet }: CurveTable, read: (text: string) => Clue | undefined): Clue | undefined =>
    firstClue([...titles, sheet.name], read);
  prefer(({ maturityName }) => maturityName !== '');
  prefer((table) => clue(table, dateIn) === (hints.date ?? quotes.date ?? ''));
  prefer(
    (table) =>
      clue(table, currencyIn) === (hints.currency ?? quotes.currency ?? '') &&
      distinct(tables.map((other) => clue(other, currencyIn))).length > 1,
  );
  if (tables.length === 1) return tables[0];
  if (tables.length === 0) {
    throw new InputError(
      `${chosen.length === 1 ? sheetPlace(chosen[0]) : sheets[0].file}: no curve was recognised. It needs maturities beside discount factors or rates. For another layout, give --curve-range and --curve-columns.`,
    );
  }
  throw new Ambiguity(
    `${sheets[0].file}: there are ${tables.length} curves. Which should be read?`,
    tables.map(({ sheet, area, titles }) => {
      const alone = tables.filter((other) => other.sheet.name === sheet.name).length === 1;
      return {
        label: [sheet.name, titles[0]].filter(Boolean).join(': ') || areaAddress(sheet, area),
        hints: {
          ...(sheet.name ? { curveSheet: sheet.name } : {}),
          ...(alone ? {} : { curveRange: areaAddress(sheet, area) }),
        },
      };
    }),
  );
}

function extended(read: ImportedCurve, { extend, ufr, alpha }: Hints): ImportedCurve {
  const last = lastMaturity(read.curve);
  if (!extend || last >= EXTENDED_YEARS) return read;
  const noted = (curve: Curve, how: string): ImportedCurve => ({
    ...read,
    curve,
    warnings: [...read.warnings, `The curve was extended from ${last} to ${EXTENDED_YEARS} years, ${how}.`],
  });
  if (extend === 'flat-forward')
    return noted(extendFlatForward(read.curve, EXTENDED_YEARS), 'at its last forward rate');
  if (ufr === undefined)
    throw new InputError(
      'Smith-Wilson needs the ultimate forward rate. Give it with --ufr, as a decimal (0.033 is 3.3%).',
    );
  const speed = alpha ?? convergenceSpeed(read.curve, ufr);
  const curve = extendSmithWilson(read.curve, EXTENDED_YEARS, ufr, speed);
  if (!curve.every((discount) => discount > 0))
    throw new InputError(
      `Smith-Wilson with alpha ${speed.toFixed(4)} gives negative discount factors. Give a larger --alpha, or check --ufr.`,
    );
  return noted(curve, `by Smith-Wilson to a UFR of ${Number((100 * ufr).toFixed(4))}% with alpha ${speed.toFixed(6)}`);
}

function withShocks(read: ImportedCurve, { shock, va }: Hints, file: string): ImportedCurve {
  if (va)
    throw new InputError(`${file}: only EIOPA's workbook has curves with VA. Leave out --va, or give that workbook.`);
  const shocked = (direction: Direction): Curve =>
    curveFromZeroRates(
      read.curve
        .slice(1)
        .map((_, index) =>
          shockedRate(direction, zeroRate(read.curve, index + 1), standardShock(direction, index + 1)),
        ),
    );
  const variants = { base: read.curve, up: shocked('up'), down: shocked('down') };
  const note = shock ? [`The standard formula's ${shock} shock was applied to the curve, taken as without VA.`] : [];
  return { ...read, curve: variants[shock ?? 'base'], variants, warnings: [...read.warnings, ...note] };
}
