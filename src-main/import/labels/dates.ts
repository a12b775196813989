// Dates in cells, titles and names. Each comes out as YYYY-MM-DD.
import type { Years } from '../../../src-engine/market/curve.ts';
import type { Hints } from '../../records/hints.ts';
import { serialDate } from '../cells/serial-date.ts';
import type { Cell } from '../cells/sheet.ts';
import { words } from './words.ts';

export type DateOrder = NonNullable<Hints['dateOrder']>;

const MONTHS = [
  /^jan/,
  /^fe[bv]/,
  /^(mar|mrz|maer)/,
  /^a[pv]r/,
  /^ma[yi]/,
  /^jui?n/,
  /^jui?l/,
  /^(aug|aou)/,
  /^sep/,
  /^o[ck]t/,
  /^nov/,
  /^de[cz]/,
];

function dateOf(year: number, month: number, day: number): string | undefined {
  const fullYear = year < 100 ? (year < 50 ? 2000 : 1900) + year : year;
  const date = new Date(Date.UTC(fullYear, month - 1, day));
  const valid = fullYear >= 1950 && fullYear < 2200 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return valid ? date.toISOString().slice(0, 10) : undefined;
}

/** The readings of the first date in a text: two where day and month could change places, day first. */
export function datesInText(text: string): string[] {
  const readings = (...dates: (string | undefined)[]): string[] =>
    [...new Set(dates)].filter((date) => !!date) as string[];
  const iso = /(?<!\d)(\d{4})([-_./ ])(\d\d?)\2(\d\d?)(?!\d)/.exec(text);
  if (iso) return readings(dateOf(+iso[1], +iso[3], +iso[4]));
  const local = /(?<![\d.])(\d\d?)([-_./])(\d\d?)\2(\d{4}|\d\d)(?!\d)/.exec(text);
  if (local) {
    const [first, second, year] = [+local[1], +local[3], +local[4]];
    return readings(dateOf(year, second, first), local[2] === '.' ? undefined : dateOf(year, first, second));
  }
  const packed = /(?<![\d.,])\d{8}(?!\d)/.exec(text)?.[0];
  if (packed) {
    const part = (from: number, to: number): number => Number(packed.slice(from, to));
    const yearFirst = dateOf(part(0, 4), part(4, 6), part(6, 8));
    if (yearFirst) return [yearFirst];
    return readings(dateOf(part(4, 8), part(2, 4), part(0, 2)), dateOf(part(4, 8), part(0, 2), part(2, 4)));
  }
  if (!/\d\d/.test(text)) return [];
  const spaced = words(text);
  const named =
    /\b(?<day>\d\d?)(?:st|nd|rd|th|er)? ?(?<month>[a-z]{3,9}) ?(?<year>\d{4}|\d\d)\b/.exec(spaced) ??
    /\b(?<month>[a-z]{3,9}) (?<day>\d\d?)(?:st|nd|rd|th)? (?<year>\d{4})\b/.exec(spaced);
  if (!named?.groups) return [];
  const { day, month, year } = named.groups;
  return readings(dateOf(+year, MONTHS.findIndex((pattern) => pattern.test(month)) + 1, +day));
}

/** A bare number counts as a serial date from 1982 to 2173. */
export function datesInCell(cell: Cell | undefined): string[] {
  if (!cell || cell.date) return cell?.date ? [cell.date] : [];
  const serial = cell.value !== undefined && cell.value >= 30_000 && cell.value < 100_000 && serialDate(cell.value);
  return serial ? [serial] : cell.text.length <= 32 ? datesInText(cell.text) : [];
}

/** Whole years from one anniversary to the next. */
export function yearsBetween(start: string, end: string): Years {
  const [from, to] = [new Date(start), new Date(end)];
  const anniversary = (years: number): number =>
    Date.UTC(from.getUTCFullYear() + years, from.getUTCMonth(), from.getUTCDate());
  let whole = to.getUTCFullYear() - from.getUTCFullYear();
  if (anniversary(whole) > to.getTime()) whole--;
  return whole + (to.getTime() - anniversary(whole)) / (anniversary(whole + 1) - anniversary(whole));
}
