// A curve's maturities in years, from labels, numbers or dates.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Years } from '../../../src-engine/market/curve.ts';
import type { Hints } from '../../records/hints.ts';
import { cellAt, cellError, cellPlace, quoted } from '../cells/sheet.ts';
import { datesInCell, readDates, yearsBetween } from '../labels/dates.ts';
import { saysMonths } from '../labels/headers.ts';
import { ACT_360, explicitTerm, isPlainNumber, LONGEST_TERM, termOfText } from '../labels/terms.ts';
import { words } from '../labels/words.ts';
import type { CurveTable } from './find-tables.ts';

/** Settlement and business-day rolls move a pillar by up to a week from its anniversary. */
const PILLAR_SLACK: Years = 7 / 365;
const nearWhole = (years: Years): boolean => years > 0.5 && Math.abs(years - Math.round(years)) <= PILLAR_SLACK;
const toPillar = (years: Years): Years => (nearWhole(years) ? Math.round(years) : years);

export function maturitiesOf(
  table: CurveTable,
  valuationDate: string | undefined,
  hints: Hints,
  warnings: string[],
): Years[] {
  const { sheet, rows, maturityColumn, maturityName, unitColumn } = table;
  const cells = rows.map((row) => cellAt(sheet, row, maturityColumn));
  const place = cellPlace(sheet, rows[0], maturityColumn);
  let years: Years[];
  if (cells.every((cell) => explicitTerm(cell) === undefined && datesInCell(cell).length > 0)) {
    if (!valuationDate)
      throw new InputError(
        `${place}: the maturities are dates, and the file gives no valuation date. Give it with --date.`,
      );
    years = readDates(cells, place, hints.dateOrder).map((date) => toPillar(yearsBetween(valuationDate, date ?? '')));
    warnings.push(`maturities were counted from ${valuationDate}.`);
  } else {
    const plain = cells.filter(isPlainNumber).map(({ value }) => value);
    const perYear = unitColumn === undefined ? plainPerYear(plain, maturityName, warnings) : 1;
    years = cells.map((cell, index) => {
      const unit = unitColumn === undefined ? undefined : cellAt(sheet, rows[index], unitColumn)?.text;
      if (!isPlainNumber(cell)) return explicitTerm(cell) ?? NaN;
      if (unit) return termOfText(`${cell.text} ${unit}`) ?? NaN;
      return perYear === 1 || perYear === 12 ? cell.value / perYear : toPillar(cell.value / perYear);
    });
  }
  const bad = years.findIndex((maturity) => !(maturity >= 0 && maturity <= LONGEST_TERM));
  if (bad >= 0)
    throw cellError(
      sheet,
      rows[bad],
      maturityColumn,
      `${quoted(cells[bad])} is not a maturity from 0 to ${LONGEST_TERM} years.`,
    );
  return years;
}

function plainPerYear(values: readonly number[], name: string, warnings: string[]): number {
  if (/\b(days|jours|tage)\b/.test(words(name))) return 365.25;
  if (saysMonths(name)) return 12;
  const long = values.filter((value) => value > 2);
  const longest = long.reduce((most, value) => Math.max(most, value), 0);
  const inMonths =
    longest > LONGEST_TERM ||
    (longest >= 60 &&
      values.every((value) => value < 36 || value % 12 === 0) &&
      values.includes(12) &&
      values.includes(24));
  if (
    inMonths &&
    longest <= 12 * LONGEST_TERM &&
    values.every(Number.isInteger) &&
    !/\b(years?|ans|annees?|jahre?)\b/.test(words(name))
  ) {
    warnings.push(`maturities up to ${longest} were taken as months.`);
    return 12;
  }
  const share = (scale: number): number => long.filter((value) => nearWhole(value / scale)).length / long.length;
  if (!(share(ACT_360) > 0.8 && share(1) < 0.5)) return 1;
  warnings.push('the maturities were taken as ACT/360 year fractions.');
  return ACT_360;
}
