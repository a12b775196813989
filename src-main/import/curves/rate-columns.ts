// What the columns of a table of rates are: its maturities, its values, and those that say which curve a row is of.
import { columnName, type Cell, type Row } from '../cells/sheet.ts';
import { textCell } from '../cells/text-cell.ts';
import { datesInCell } from '../labels/dates.ts';
import { isPlainNumber, LONGEST_TERM } from '../labels/terms.ts';
import { distinct, isMonotonic, words } from '../labels/words.ts';
import { maturityLabel } from './maturity-labels.ts';
import { namesMaturity, namesOptions, namesOtherNumbers, namesRates } from './rate-words.ts';

export interface Column {
  readonly at: number;
  readonly name: string;
  /** The first of its cells. */
  readonly sample: readonly Cell[];
}

export interface ValueColumn extends Column {
  readonly askColumn?: number;
}

export interface Roles {
  readonly maturity: Column;
  /** Gives each maturity's unit, as in Bloomberg's exports. */
  readonly unit?: Column;
  readonly values: readonly ValueColumn[];
  readonly dates: readonly Column[];
  readonly texts: readonly Column[];
}

const isDate = (cell: Cell): boolean => datesInCell(cell).length > 0;
const mostly = ({ sample }: Column, fits: (cell: Cell) => unknown): boolean =>
  sample.length > 0 && sample.filter(fits).length >= sample.length / 2;
const isNumeric = (column: Column): boolean =>
  column.sample.some((cell) => cell.value !== undefined) && !mostly(column, maturityLabel) && !mostly(column, isDate);

const OTHER_TIME = /\b(start|begin\w*|effective|settle\w*|fixing|reset|freq\w*|float\w*|count|accrual|lag|update\w*)\b/;

/** Lower is better: terms, then numbers of years or days, then dates. None where it cannot hold the maturities. */
function rankOf(column: Column, columns: readonly Column[]): number | undefined {
  const { name, sample } = column;
  if (OTHER_TIME.test(words(name)) || sample.length === 0) return undefined;
  const varies = Number(sample.length === 1 || sample.some(({ text }) => text !== sample[0].text));
  if (mostly(column, maturityLabel))
    return sample.some((cell) => maturityLabel(cell)?.years) ? 3 - 3 * varies : undefined;
  const numbers = sample.flatMap((cell) => (isPlainNumber(cell) && !isDate(cell) ? [cell.value] : []));
  if (numbers.length < sample.length / 2) {
    const isObserved = !varies || sample.some((cell, index) => cell.text === sample[index + 1]?.text);
    return mostly(column, isDate) && (namesMaturity(name) || !name) ? (isObserved ? 6 : 4) : undefined;
  }
  if (numbers.some((value) => value < 0 || value > 366 * LONGEST_TERM)) return undefined;
  if (namesMaturity(name))
    return isMonotonic(numbers.slice(0, 3)) || columns.some(isUnit) ? rankOfNumbers(name, numbers) : 5;
  // Without a header of their own, maturities must look the part.
  const looksSo = column === columns[0] && !namesRates(name) && numbers.length > 1 && isMonotonic(numbers);
  return looksSo && numbers[0] < numbers[1] && (numbers.some((value) => value > 1) || numbers[1] > 1.4 * numbers[0])
    ? 7
    : undefined;
}

/** Fractions of a year depend on a day count, and days do not. */
function rankOfNumbers(name: string, numbers: readonly number[]): number {
  return /day|jour|tage/i.test(name)
    ? 1.5
    : numbers.filter((value) => Number.isInteger(4 * value)).length > numbers.length / 2
      ? 1
      : 2;
}

function isUnit({ name, sample }: Column): boolean {
  return (
    /^(term |tenor )?units?$/.test(words(name)) && sample.every(({ text }) => maturityLabel({ text: `1 ${text}` }))
  );
}

/** Those before the maturities of a second table that follows without a gap. */
export function firstTable(columns: readonly Column[]): readonly Column[] {
  const ranks = columns.map((column) => rankOf(column, columns));
  const isValue = (index: number): boolean => ranks[index] === undefined && isNumeric(columns[index]);
  const again = columns.findIndex(
    ({ name }, index) =>
      ranks[index] !== undefined &&
      namesMaturity(name) &&
      ranks.some(
        (rank, first) => rank === ranks[index] && columns.some((_, at) => at > first && at < index && isValue(at)),
      ),
  );
  return again < 0 ? columns : columns.slice(0, again);
}

export function rolesOf(columns: readonly Column[]): Roles | undefined {
  const ranked = columns.flatMap((column) => {
    const rank = rankOf(column, columns);
    return rank === undefined ? [] : [{ column, rank }];
  });
  const maturity = ranked.toSorted((left, right) => left.rank - right.rank)[0]?.column;
  if (!maturity) return undefined;
  const others = columns.filter((column) => column !== maturity && column.name !== '-');
  const numeric = others.filter(
    (column) =>
      isNumeric(column) &&
      !(namesMaturity(column.name) && !maturityLabel(textCell(column.name))) &&
      !namesOtherNumbers(column.name) &&
      !namesOptions(column.name) &&
      !ranked.some((other) => other.column === column),
  );
  const headed = numeric.some(({ name }) => name) ? numeric.filter(({ name }) => name) : numeric;
  const unit = others.find(isUnit);
  return {
    maturity,
    unit,
    values: withMids(headed).map((column, _, all) => ({
      ...column,
      name:
        column.name && all.filter(({ name }) => name === column.name).length === 1
          ? column.name
          : `${column.name} column ${columnName(column.at)}`.trim(),
    })),
    dates: others.filter((column) => mostly(column, isDate) && !OTHER_TIME.test(words(column.name))),
    texts: others.filter(
      (column) =>
        column !== unit &&
        column.sample.every((cell) => cell.value === undefined && !isDate(cell)) &&
        !(mostly(column, maturityLabel) && distinct(column.sample.map(({ text }) => text)).length > 1),
    ),
  };
}

/** A bid and an ask stand for their mid, unless the table has that too. */
function withMids(columns: readonly Column[]): readonly ValueColumn[] {
  const side = (pattern: RegExp): Column[] => columns.filter(({ name }) => pattern.test(words(name)));
  const [bids, asks] = [side(/\b(bid|geld)\b/), side(/\b(ask|offer|brief)\b/)];
  if (bids.length === 0 || asks.length === 0) return columns;
  const rest = columns.filter((column) => !bids.includes(column) && !asks.includes(column));
  if (side(/\b(mid|last)\b/).length > 0) return rest;
  return [...rest, { ...bids[0], name: `mid of ${bids[0].name} and ${asks[0].name}`, askColumn: asks[0].at }];
}

export function maturityCell(row: Row, { maturity, unit }: Roles): Cell | undefined {
  const [cell, suffix] = [row[maturity.at], unit && row[unit.at]];
  return isPlainNumber(cell) && suffix ? { text: `${cell.text} ${suffix.text}` } : cell;
}
