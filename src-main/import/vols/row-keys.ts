// The part of each quote's key that its row gives, from the columns that have a role.
import { cellAt, cellError, cellPlace, notANumber, quoted, type Cell, type Row } from '../cells/sheet.ts';
import { currencyIn, shiftAsDecimal, unitsIn, volTypeIn } from '../labels/clues.ts';
import { codeOf } from '../labels/codes.ts';
import { datesInCell, readDates, yearsBetween } from '../labels/dates.ts';
import type { Role } from '../labels/headers.ts';
import { BP_PER_UNIT, inBasisPoints, offsetLabelOf, offsetUnit, type OffsetLabel } from '../labels/offsets.ts';
import { explicitTerm, isPlainNumber, nominalTerm } from '../labels/terms.ts';
import { distinct, words } from '../labels/words.ts';
import type { Header } from '../tables/walk.ts';
import { readAxis } from './axis.ts';
import { mergeKeys, type Key, type Line } from './layout.ts';

export type KeyColumns = Partial<Record<Role | 'code', number>>;

const isTerm = (cell: Cell | undefined): boolean => (isPlainNumber(cell) ? cell.value : (explicitTerm(cell) ?? 0)) > 0;

/** Of two or more label columns, the leftmost may be blank, as under a merged cell. */
export function badLabelOf(keys: KeyColumns): (row: Row) => number | undefined {
  const { code, expiry, tenor, expiryDate, endDate } = keys;
  const offset = keys.offset ?? keys.strike;
  const checks: [number | undefined, (cell: Cell) => boolean][] = [
    [code, (cell) => codeOf(cell.text) !== undefined],
    [expiry, isTerm],
    [tenor, isTerm],
    [expiry === undefined ? expiryDate : undefined, (cell) => datesInCell(cell).length > 0],
    [tenor === undefined ? endDate : undefined, (cell) => datesInCell(cell).length > 0],
    [offset, (cell) => offsetLabelOf(cell) !== undefined],
  ];
  const used = checks.filter((check): check is [number, (cell: Cell) => boolean] => check[0] !== undefined);
  const outer = used.length > 1 ? Math.min(...used.map(([column]) => column)) : -1;
  return (row) => used.find(([column, fits]) => (row[column] ? !fits(row[column]) : column !== outer))?.[0];
}

export function readRowKeys(header: Header, keys: KeyColumns, rows: readonly number[], warnings: string[]): Line[] {
  const { sheet, hints } = header;
  const nameOf = (column: number | undefined): string => header.cells.find(([at]) => at === column)?.[1].text ?? '';
  const cellsOf = (column: number | undefined): (Cell | undefined)[] => {
    let above: Cell | undefined;
    return column === undefined ? [] : rows.map((row) => (above = cellAt(sheet, row, column) ?? above));
  };
  const datesOf = (column: number | undefined): (string | undefined)[] => {
    if (column === undefined) return [];
    const dates = readDates(cellsOf(column), cellPlace(sheet, rows[0], column), hints.dateOrder);
    const bad = dates.indexOf(undefined);
    if (bad >= 0)
      throw cellError(sheet, rows[bad], column, `${quoted(cellAt(sheet, rows[bad], column))} is not a date.`);
    return dates;
  };
  const numberAt = (row: number, column: number): Cell & { value: number } => {
    const cell = cellAt(sheet, row, column);
    if (cell?.value === undefined) throw cellError(sheet, row, column, notANumber(cell));
    return { ...cell, value: cell.value };
  };
  const cached = <Value>(column: number | undefined, read: (text: string) => Value): (Value | undefined)[] => {
    const known = new Map<string, Value>();
    return cellsOf(column).map((cell) => {
      if (cell && !known.has(cell.text)) known.set(cell.text, read(cell.text));
      return cell && known.get(cell.text);
    });
  };

  const dates = datesOf(keys.date);
  function termsOf(column: number | undefined, ends: number | undefined, starts: number | undefined): number[] {
    if (column !== undefined || ends === undefined) return readAxis(cellsOf(column), nameOf(column), warnings);
    const from = datesOf(starts);
    return datesOf(ends).map((end, index) => {
      const start = from[index] ?? hints.date;
      if (!start) throw cellError(sheet, rows[index], ends, 'a date needs the valuation date. Give it with --date.');
      const years = yearsBetween(start, end ?? start);
      return nominalTerm(years) ?? years;
    });
  }

  function offsets(): number[] {
    const column = keys.offset ?? keys.strike;
    if (column === undefined) return [];
    const labels = cellsOf(column).map((cell) => offsetLabelOf(cell) ?? { value: NaN, relative: false });
    const isRelative = labels.some(({ value, relative }) => relative && value === 0) || labels.every(isRound);
    if (keys.offset !== undefined || (isRelative && (keys.forward === undefined || labels.every(isRound)))) {
      const stated = unitsIn(words(nameOf(column)).replace(/strike|offset|moneyness|shift/g, ''));
      const unit = stated[0] ?? offsetUnit(labels);
      if (!stated[0] && unit === 'percent') warnings.push('the strike offsets were taken as percentage points.');
      return labels.map((label) => inBasisPoints(label, unit));
    }
    const { forward } = keys;
    if (forward === undefined) {
      if (distinct(rows.map((_, index) => `${dates[index]}/${expiries[index]}/${tenors[index]}`)).length < rows.length)
        throw cellError(
          sheet,
          rows[0],
          column,
          'the strikes are absolute. Add a Forward column, or give them as offsets from it.',
        );
      warnings.push('each swaption has one strike and no forward, and was taken as at the money.');
      return [];
    }
    const rates = (of: number): number[] => {
      const cells = rows.map((row) => numberAt(row, of));
      const unit = cells.some((cell) => !cell.unit && Math.abs(cell.value) > 0.25) ? 'percent' : 'decimal';
      return cells.map(
        (cell) => cell.value * BP_PER_UNIT[cell.unit === 'percent' || cell.unit === 'decimal' ? cell.unit : unit],
      );
    };
    const forwards = rates(forward);
    // Strikes and forwards are rounded apart, so a tenth of a basis point between them means nothing.
    return rates(column).map((strike, index) => Math.round((strike - forwards[index]) * 2) / 2 + 0);
  }

  const expiries = termsOf(keys.expiry, keys.expiryDate, keys.date);
  const tenors = termsOf(keys.tenor, keys.endDate, keys.expiryDate);
  const offsetsBp = offsets();
  const codes = cached(keys.code, codeOf);
  const currencies = cached(keys.currency, (text) => currencyIn(text) ?? text.toUpperCase().slice(0, 3));
  const volTypes = cached(keys.volType, volTypeIn);
  const units = cached(keys.unit, (text) => unitsIn(text)[0]);
  return rows.map((at, index): Line => {
    const shift = keys.shift === undefined || !cellAt(sheet, at, keys.shift) ? undefined : numberAt(at, keys.shift);
    const key: Key = {
      expiry: expiries[index],
      tenor: tenors[index],
      offsetBp: offsetsBp[index],
      date: dates[index],
      currency: currencies[index],
      volType: volTypes[index],
      unit: units[index],
      shift: shift && shiftAsDecimal(shift.value, shift.unit),
    };
    const unread = (['expiry', 'tenor', 'offsetBp'] as const).find((name) => Number.isNaN(key[name]));
    if (unread) throw cellError(sheet, at, Math.min(...Object.values(keys)), 'the row has no label.');
    return { at, key: codes[index] ? mergeKeys(codes[index], key) : key };
  });
}

/** An offset in bp, which no rate could be. */
function isRound({ value, unit }: OffsetLabel): boolean {
  return unit === 'bp' || (!unit && value % 2.5 === 0);
}

export function namesSwaption(keys: KeyColumns): boolean {
  const has = (...roles: (keyof KeyColumns)[]): boolean => roles.some((role) => keys[role] !== undefined);
  return has('code') || (has('expiry', 'expiryDate') && (has('tenor') || (has('expiryDate') && has('endDate'))));
}
