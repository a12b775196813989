// The part of each quote's key that its row gives, from the columns that have a role.
import { cellAt, cellError, cellPlace, isMissing, notANumber, quoted, type Cell, type Row } from '../cells/sheet.ts';
import { currencyIn, namesOf, unitsIn, withUnit } from '../labels/clues.ts';
import { codeOf } from '../labels/codes.ts';
import { datesInCell } from '../labels/dates.ts';
import type { Role } from '../labels/headers.ts';
import { offsetLabelOf } from '../labels/offsets.ts';
import { explicitTerm, isPlainNumber } from '../labels/terms.ts';
import { distinct } from '../labels/words.ts';
import { dateInTitles, readDates } from '../tables/dates.ts';
import { Findings } from '../tables/findings.ts';
import { isSummary } from '../tables/rows.ts';
import { readTerms } from '../tables/terms.ts';
import type { Header } from '../tables/walk.ts';
import { kindsOf } from './contents.ts';
import { mergeKeys, type Key, type Line } from './layout.ts';
import { offsetsOf, ratesOf, seemOffsets } from './strikes.ts';

export type KeyColumns = Partial<Record<Role | 'code', number>>;

export const ABSOLUTE_STRIKES =
  'the strikes are absolute. Give them as offsets from the money, or as a list with a Forward column.';

/** A date alone, unlike a title such as "As of 2025-09-30". */
export const isDate = (cell: Cell | undefined): boolean =>
  /^(\d|\p{L}{3,9}\.? \d\d?,? \d{4})/u.test(cell?.text ?? '') && datesInCell(cell).length > 0;
const isTerm = (cell: Cell): boolean =>
  (isPlainNumber(cell) ? cell.value : (explicitTerm(cell) ?? 0)) > 0 || isDate(cell);

/** The day from which expiry dates count. */
export function valuationDate({ sheet, hints }: Header, titles: readonly string[]): string | undefined {
  return hints.date ?? dateInTitles(titles, namesOf(sheet), hints, new Findings())?.date;
}

/** Of two or more label columns, the leftmost may be blank, as under a merged cell. */
export function badLabelOf(keys: KeyColumns): (row: Row) => number | undefined {
  const { code, expiry, tenor, expiryDate, endDate } = keys;
  const offset = keys.offset ?? keys.strike;
  const checks: [number | undefined, (cell: Cell) => boolean][] = [
    [code, (cell) => codeOf(cell.text) !== undefined],
    [expiry, isTerm],
    [tenor, isTerm],
    [expiry === undefined ? expiryDate : undefined, isTerm],
    [tenor === undefined ? endDate : undefined, isDate],
    [offset, (cell) => offsetLabelOf(cell) !== undefined],
  ];
  const used = checks.filter((check): check is [number, (cell: Cell) => boolean] => check[0] !== undefined);
  const outer = used.length > 1 ? Math.min(...used.map(([column]) => column)) : -1;
  const isSum = (row: Row): boolean => isSummary(row[keys.date ?? -1]?.text ?? '');
  return (row) =>
    isSum(row) ? keys.date : used.find(([column, fits]) => (row[column] ? !fits(row[column]) : column !== outer))?.[0];
}

/** `kinds` are the columns that say what each row holds. */
export function readRowKeys(
  header: Header,
  {
    keys,
    kinds,
    isList,
    titles,
    rowsName,
  }: {
    readonly keys: KeyColumns;
    readonly kinds: readonly number[];
    readonly isList: boolean;
    readonly titles: readonly string[];
    readonly rowsName?: string;
  },
  rows: readonly number[],
  findings: Findings,
): Line[] {
  const { sheet, hints } = header;
  const nameOf = (column: number | undefined): string => header.cells.find(([at]) => at === column)?.[1].text ?? '';
  const cellsOf = (column: number | undefined): (Cell | undefined)[] => {
    let above: Cell | undefined;
    return column === undefined ? [] : rows.map((row) => (above = cellAt(sheet, row, column) ?? above));
  };
  const placeOf = (column: number): string => cellPlace(sheet, rows[0], column);
  const datesOf = (column: number | undefined): (string | undefined)[] => {
    if (column === undefined) return [];
    const dates = readDates(cellsOf(column), nameOf(column), hints, placeOf(column), findings);
    const bad = dates.indexOf(undefined);
    if (bad >= 0)
      throw cellError(sheet, rows[bad], column, `${quoted(cellAt(sheet, rows[bad], column))} is not a date.`);
    return dates;
  };
  const numberAt = (row: number, column: number): Cell => {
    const cell = cellAt(sheet, row, column);
    if (cell?.value === undefined) throw cellError(sheet, row, column, notANumber(cell));
    return cell;
  };
  const cached = <Value>(column: number | undefined, read: (text: string) => Value): (Value | undefined)[] => {
    const known = new Map<string, Value>();
    return cellsOf(column).map((cell) => {
      if (cell && !known.has(cell.text)) known.set(cell.text, read(cell.text));
      return cell && known.get(cell.text);
    });
  };

  const dates = datesOf(keys.date);
  const [expiryColumn, tenorColumn] = [keys.expiry ?? keys.expiryDate, keys.tenor ?? keys.endDate];
  function termsOf(column: number | undefined, from: () => string | (string | undefined)[] | undefined): number[] {
    if (column === undefined) return [];
    const cells = cellsOf(column);
    const axis = {
      cells,
      name: rowsName ?? nameOf(column),
      of: 'swaptions',
      from: cells.some(isDate) ? from() : undefined,
    } as const;
    const terms = readTerms(axis, hints, placeOf(column), findings);
    const past = terms.findIndex((term) => term <= 0);
    if (past < 0) return terms;
    throw cellError(sheet, rows[past], column, `${quoted(cells[past])} is not after the date from which it counts.`);
  }

  function offsets(): number[] {
    const [column, { forward }] = [keys.offset ?? keys.strike, keys];
    if (column === undefined) return [];
    const labels = cellsOf(column).map((cell) => offsetLabelOf(cell) ?? { value: NaN, relative: false });
    if (keys.offset !== undefined || seemOffsets(labels, forward !== undefined)) {
      if (keys.offset === undefined && !labels.some(({ unit }) => unit === 'bp'))
        findings.guess('strikes', 'the strikes were taken as offsets from the money.');
      return offsetsOf(labels, nameOf(column), titles, placeOf(column), findings);
    }
    if (forward === undefined) {
      if (distinct(rows.map((_, index) => `${dates[index]}/${expiries[index]}/${tenors[index]}`)).length < rows.length)
        throw cellError(sheet, rows[0], column, ABSOLUTE_STRIKES);
      findings.guess('strikes', 'each swaption has one strike and no forward, and was taken as at the money.');
      return [];
    }
    const rates = (of: number): number[] =>
      ratesOf(
        rows.map((row) => numberAt(row, of)),
        nameOf(of),
        findings,
      );
    const forwards = rates(forward);
    // Strikes and forwards are rounded apart, so a tenth of a basis point between them means nothing.
    return rates(column).map((strike, index) => Math.round((strike - forwards[index]) * 2) / 2 + 0);
  }

  const expiries = termsOf(expiryColumn, () => (dates.length > 0 ? dates : valuationDate(header, titles)));
  const tenors = termsOf(tenorColumn, () => datesOf(keys.expiryDate ?? keys.expiry));
  const offsetsBp = offsets();
  const codes = cached(keys.code, codeOf);
  const currencies = cached(keys.currency, (text) => currencyIn(text) ?? text.toUpperCase().slice(0, 3));
  const rowKinds = kinds.map((column) =>
    kindsOf(
      cellsOf(column).map((cell) => cell?.text),
      isList,
    ),
  );
  const units = cached(keys.unit, (text) => unitsIn(text)[0]);
  return rows.map((at, index): Line => {
    const shift =
      keys.shift === undefined || isMissing(cellAt(sheet, at, keys.shift)) ? undefined : numberAt(at, keys.shift);
    const key: Key = {
      expiry: expiries[index],
      tenor: tenors[index],
      offsetBp: offsetsBp[index],
      date: dates[index],
      currency: currencies[index],
      unit: units[index],
      shift: shift && withUnit(shift, nameOf(keys.shift)),
    };
    const unread = (['expiry', 'tenor', 'offsetBp'] as const).find((name) => Number.isNaN(key[name]));
    if (unread) throw cellError(sheet, at, Math.min(...Object.values(keys)), 'the row has no label.');
    const kind = rowKinds.map((column) => column[index]);
    const holds = kind.find((part) => part.holds && part.holds !== 'vols')?.holds;
    return { at, key: codes[index] || kind.length > 0 ? mergeKeys(codes[index] ?? {}, ...kind, key, { holds }) : key };
  });
}

export function namesSwaption(keys: KeyColumns): boolean {
  const has = (...roles: (keyof KeyColumns)[]): boolean => roles.some((role) => keys[role] !== undefined);
  return has('code') || (has('expiry', 'expiryDate') && (has('tenor') || has('endDate')));
}
