// Lengths of time: "1Y", "2 YR", "120M", "5 ans", "5J", "1Y6M", and plain numbers.
import type { Years } from '../../../src-engine/market/curve.ts';
import type { Cell } from '../cells/sheet.ts';

const PER_YEAR: readonly (readonly [RegExp, number])[] = [
  [/^(y|yrs?|years?|a|ans?|ann[ée]es?|j|jahre?n?)$/, 1],
  [/^(m|mos?|mths?|months?|mois|monate?n?)$/, 12],
  [/^(w|wks?|weeks?|s|sem|semaines?|wochen?)$/, 52],
  [/^(d|dy|days?|jours?|t|tage?)$/, 365],
];
const PART = String.raw`(\d+(?:[.,]\d+)?)[ _-]?([a-zé]+)\.?`;
const TERM = new RegExp(`^${PART}(?: ?${PART})?$`);
export const LONGEST_TERM: Years = 200;

function partOf(count: string, unit: string): number {
  return Number(count.replace(',', '.')) / (PER_YEAR.find(([pattern]) => pattern.test(unit))?.[1] ?? NaN);
}

/** A label that carries its own unit. */
export function termOfText(text: string): Years | undefined {
  const lower = text.toLowerCase();
  if (/^([ots]\/?n|overnight|tom[ /-]?next|spot[ /-]?next)$/.test(lower)) return 1 / 365;
  if (/^(s\/?w|spot[ /-]?week)$/.test(lower)) return 1 / 52;
  const match = text.length < 24 ? TERM.exec(lower) : null;
  if (!match) return undefined;
  const term = partOf(match[1], match[2]) + (match[3] ? partOf(match[3], match[4]) : 0);
  return term >= 0 && term <= LONGEST_TERM ? term : undefined;
}

export function explicitTerm(cell: Cell | undefined): Years | undefined {
  if (cell?.value === undefined) return cell && termOfText(cell.text);
  return cell.unit === 'years' ? cell.value : cell.unit === 'months' ? cell.value / 12 : undefined;
}

export function isPlainNumber(cell: Cell | undefined): cell is Cell & { value: number } {
  return cell?.value !== undefined && cell.unit === undefined;
}

/** Business-day rolls and settlement move a date by less than this. */
const DATE_SLACK: Years = 6 / 365;
export const ACT_360 = 365.25 / 360;

/** The round term that a day-count fraction stands for, such as 10 for ACT/360's 10.14, if there is one. */
export function nominalTerm(fraction: number): Years | undefined {
  const perYear = fraction < 1.9 ? 12 : fraction < 10 ? 2 : 1;
  for (const years of [fraction, fraction / ACT_360]) {
    const nominal = Math.round(years * perYear) / perYear;
    if (nominal > 0 && Math.abs(years - nominal) <= Math.min(DATE_SLACK, nominal / 8)) return nominal;
  }
  return undefined;
}

/** Whether a cell could label an expiry or a tenor. */
export function looksLikeTerm(cell: Cell | undefined): boolean {
  if (!isPlainNumber(cell)) return (explicitTerm(cell) ?? 0) > 0;
  return cell.value > 0 && cell.value <= 720 && (cell.value < 1 || nominalTerm(cell.value) !== undefined);
}

/** "1Yx5Y", "1Y5Y", "6M/10Y", "5 into 10", "5x10". */
export function pairOfText(text: string): { expiry: Years; tenor: Years } | undefined {
  const match = /^(\d+(?: ?[a-wyz]+?)?) ?(x|×|\*|\/|-|_|into|(?<=[a-z])) ?(\d+(?: ?[a-z]+)?)$/i.exec(text);
  if (!match) return undefined;
  const plainAllowed = /^(x|×|into)$/i.test(match[2]);
  const [expiry, tenor] = [match[1], match[3]].map((part) =>
    plainAllowed && /^\d+$/.test(part) ? Number(part) : termOfText(part),
  );
  // "1Y6M" is one term.
  return expiry && tenor && tenor >= 1 ? { expiry, tenor } : undefined;
}
