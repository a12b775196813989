// From a table of discount factors, zero rates or par rates to an annual curve.
import { InputError } from '../../../src-engine/input-error.ts';
import { bootstrapCurve, interpolateCurve, type CurvePoint } from '../../../src-engine/market/curve-building.ts';
import { CURVE_TYPES, type CurveType, type Hints, type Unit } from '../../records/hints.ts';
import {
  cellAt,
  cellError,
  cellPlace,
  columnName,
  isMissing,
  notANumber,
  quoted,
  sheetPlace,
  type Cell,
} from '../cells/sheet.ts';
import { currencyIn, dateIn, firstClue, lineOf, namesOf } from '../labels/clues.ts';
import { datesInText } from '../labels/dates.ts';
import { counted, distinct, some, words } from '../labels/words.ts';
import { Ambiguity } from '../tables/question.ts';
import { located } from '../tables/sheets.ts';
import { PER_DECIMAL, statedUnits } from '../tables/units.ts';
import { curveTypeIn, type CurveTable, type ValueColumn } from './find-tables.ts';
import type { ImportedCurve, QuotesContext } from './imported-curve.ts';
import { maturitiesOf } from './maturities.ts';
import { compoundingIn, discountOf, rateUnit } from './rate-conventions.ts';

const TYPE_NAMES: Readonly<Record<CurveType, string>> = {
  discount: 'discount factors',
  zero: 'zero rates',
  par: 'par swap rates',
};
const PREFERENCE: readonly (CurveType | undefined)[] = ['discount', 'zero', 'par', undefined];

interface Point extends CurvePoint {
  readonly row: number;
  readonly cell: Cell;
}

function labelOf({ sheet }: CurveTable, { at, name }: ValueColumn): string {
  return name || (sheet.transposed ? `row ${at + 1}` : `column ${columnName(at)}`);
}

function chooseColumn(table: CurveTable, hints: Hints, quotes: QuotesContext, warnings: string[]): ValueColumn {
  const { values, sheet } = table;
  const narrowed = (columns: readonly ValueColumn[], fits: (column: ValueColumn) => boolean): readonly ValueColumn[] =>
    columns.some(fits) ? columns.filter(fits) : columns;
  const chosen = values.find((column) => words(labelOf(table, column)) === words(hints.curveColumn ?? '\0'));
  if (chosen && hints.curveColumn) return chosen;
  const best = hints.curveType ?? PREFERENCE.find((type) => values.some((column) => column.type === type));
  let columns = narrowed(
    narrowed(values, ({ type }) => type === best),
    ({ type }) => type === undefined || type === best,
  );
  const currency = hints.currency ?? quotes.currency;
  if (currency) columns = narrowed(columns, ({ name }) => currencyIn(name) === currency);
  if (hints.country) columns = narrowed(columns, ({ name }) => words(name) === words(hints.country ?? ''));
  const dates = distinct(columns.map(({ name }) => datesInText(name)[0])).sort();
  if (dates.length === columns.length && dates.length > 1) {
    const date = hints.date ?? (quotes.date && dates.includes(quotes.date) ? quotes.date : dates.at(-1));
    if (!hints.date) warnings.push(`of ${dates.length} dates, ${date} was read. --date picks another.`);
    columns = narrowed(columns, ({ name }) => datesInText(name)[0] === date);
  }
  if (columns.length === 1 && (!hints.curveColumn || values.length === 1)) return columns[0];
  throw new Ambiguity(
    `${sheetPlace(sheet)}: which of its curves should be read?`,
    (hints.curveColumn ? values : columns).map((column) => ({
      label: labelOf(table, column),
      hints: { curveColumn: labelOf(table, column) },
    })),
  );
}

function pointsOf(table: CurveTable, column: number, maturities: readonly number[], warnings: string[]): Point[] {
  const { sheet, rows } = table;
  const points = new Map<number, Point>();
  const missing: string[] = [];
  rows.forEach((row, index) => {
    const [cell, maturity] = [cellAt(sheet, row, column), maturities[index]];
    if (!cell || isMissing(cell)) return void missing.push(cellAt(sheet, row, table.maturityColumn)?.text ?? '');
    if (cell.value === undefined)
      throw cellError(sheet, row, column, `${notANumber(cell)} Correct it, or clear it to interpolate there.`);
    const twin = points.get(maturity);
    if (twin && twin.value !== cell.value && maturity > 0.1)
      throw cellError(
        sheet,
        row,
        column,
        `${quoted(cell)} differs from the value that ${cellPlace(sheet, twin.row, column)} gives the same maturity.`,
      );
    if (maturity > 0) points.set(maturity, { maturity, value: cell.value, row, cell });
  });
  if (missing.length > 0)
    warnings.push(
      `${counted(missing.length, 'maturity').replace('tys', 'ties')} without a value left out: ${some(missing)}.`,
    );
  return [...points.values()].sort((left, right) => left.maturity - right.maturity);
}

/** Whether the numbers start near `one` and imply rates between -5% and 50%. */
function looksLikeDiscounts(points: readonly Point[], one: number): boolean {
  const rates = points
    .filter(({ maturity }) => maturity >= 0.5)
    .map(({ maturity, value }) => -Math.log(value / one) / maturity);
  return rates.every((rate) => rate > -0.05 && rate < 0.5);
}

export function curveOfTable(table: CurveTable, hints: Hints, quotes: QuotesContext): ImportedCurve {
  const { sheet, rows, maturityColumn } = table;
  const warnings: string[] = [];
  const column = chooseColumn(table, hints, quotes, warnings);
  const context = [column.name, ...table.titles, ...namesOf(sheet)];
  const date = firstClue(context, (text) => dateIn(text, hints.dateOrder));
  const startsAtOne =
    cellAt(sheet, rows[0], column.at)?.value === 1
      ? datesInText(cellAt(sheet, rows[0], maturityColumn)?.text ?? '')[0]
      : undefined;
  const maturities = maturitiesOf(table, startsAtOne ?? date ?? hints.date ?? quotes.date, hints, warnings);
  let points = pointsOf(table, column.at, maturities, warnings);
  const where = located(sheet, {
    top: rows[0],
    bottom: rows[rows.length - 1],
    left: Math.min(maturityColumn, column.at),
    right: Math.max(maturityColumn, column.at),
  });
  const place = `${sheetPlace(sheet)}, ${where.range}`;
  if (!points.some(({ maturity }) => maturity >= 1))
    throw new InputError(`${place}: the curve has no value at one year or later.`);

  const products = rows.slice(0, 4).map((row) => lineOf(sheet, row, maturityColumn, column.at));
  const told = firstClue([...context.slice(1), ...products], curveTypeIn);
  const falling =
    looksLikeDiscounts(points, 1) &&
    points[points.length - 1].value < points[0].value &&
    points[0].value > 0.85 &&
    points[0].value < 1.03;
  const type =
    hints.curveType ?? column.type ?? (falling && told !== 'par' ? 'discount' : told === 'discount' ? undefined : told);
  if (!type) {
    const candidates = CURVE_TYPES.filter((other) => other !== 'discount' || looksLikeDiscounts(points, 1));
    throw new Ambiguity(
      `${place}: the file does not say what its numbers are.`,
      candidates.map((curveType) => ({ label: TYPE_NAMES[curveType], hints: { curveType } })),
    );
  }
  const unit =
    type === 'discount'
      ? looksLikeDiscounts(points, 100)
        ? 'percent'
        : 'decimal'
      : (hints.curveUnit ?? rateUnit(points, statedUnits(context), place));
  points = points.map((point) => ({
    ...point,
    value:
      point.value / PER_DECIMAL[point.cell.unit && point.cell.unit in PER_DECIMAL ? (point.cell.unit as Unit) : unit],
  }));
  const odd = points.find((point) =>
    type === 'discount'
      ? !(point.value > 0) || !looksLikeDiscounts([point], 1)
      : !(point.value > -0.1 && point.value < 1),
  );
  if (odd)
    throw cellError(
      sheet,
      odd.row,
      column.at,
      `${quoted(odd.cell)} cannot be one of the curve's ${TYPE_NAMES[type]}. Correct it, or give --curve-type or --curve-unit.`,
    );

  const stated = hints.compounding ?? firstClue(context, compoundingIn);
  const compounding = stated ?? 'annual';
  if (type === 'zero' && !stated)
    warnings.push('the zero rates were taken as compounded annually. --compounding changes that.');
  if (type === 'par') {
    const broken = points.filter(({ maturity }) => !Number.isInteger(maturity));
    points = points.filter(({ maturity }) => Number.isInteger(maturity));
    if (points.length === 0) throw new InputError(`${place}: no par rate is at a whole number of years.`);
    warnings.push(
      `the par rates were bootstrapped with an annual fixed leg${broken.length > 0 ? `, without the ${broken.length} that are not at whole years` : ''}.`,
    );
  }
  const discounts =
    type === 'zero'
      ? points.map(({ maturity, value }) => ({ maturity, value: discountOf(value, maturity, compounding) }))
      : points;
  const curve = type === 'par' ? bootstrapCurve(points) : interpolateCurve(discounts);
  const jump = curve.findIndex(
    (discount, year) => year > 1 && Math.abs(Math.log((discount * curve[year - 2]) / curve[year - 1] ** 2)) > 0.05,
  );
  if (jump > 0)
    warnings.push(`the forward rate jumps by more than 5 points at year ${jump - 1}. Check the values there.`);
  return {
    curve,
    date: startsAtOne ?? date,
    currency: firstClue(context, currencyIn),
    understood: [
      {
        ...where,
        layout: sheet.transposed ? 'curve across' : 'curve table',
        content: `${TYPE_NAMES[type]}${type === 'zero' ? `, ${compounding} compounding` : ''}`,
        unit,
        date: startsAtOne ?? date,
        count: points.length,
      },
    ],
    warnings: warnings.map((warning) => `${place}: ${warning}`),
  };
}
