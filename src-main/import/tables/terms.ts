// The terms along one axis of a table, in years: from labels, plain numbers or dates.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Years } from '../../../src-engine/market/curve.ts';
import type { Hints } from '../../records/hints.ts';
import type { Cell } from '../cells/sheet.ts';
import { datesInCell, yearsBetween } from '../labels/dates.ts';
import { ACT_360, explicitTerm, isPlainNumber, LONGEST_TERM, nominalTerm } from '../labels/terms.ts';
import { words } from '../labels/words.ts';
import { readDates } from './dates.ts';
import type { Findings } from './findings.ts';

export interface Axis {
  readonly cells: readonly (Cell | undefined)[];
  /** Its header, which may give the unit. */
  readonly name: string;
  /** A swaption's terms are round, and a curve's may be any. */
  readonly of: 'swaptions' | 'curve';
  /** The day from which dates count, for all cells or for each. */
  readonly from?: string | readonly (string | undefined)[];
}

/** Plain numbers beyond these are not years. */
const LONGEST: Readonly<Record<Axis['of'], Years>> = { swaptions: 62, curve: LONGEST_TERM };
/** Settlement and business-day rolls move a pillar by up to a week from its anniversary. */
const PILLAR_SLACK: Years = 7 / 365;
const DAYS = 365.25;

const nearWhole = (years: Years): boolean => years > 0.5 && Math.abs(years - Math.round(years)) <= PILLAR_SLACK;
export const toPillar = (years: Years): Years => (nearWhole(years) ? Math.round(years) : years);

/** NaN where a cell holds no term. */
export function readTerms({ cells, name, of, from }: Axis, hints: Hints, place: string, findings: Findings): Years[] {
  const rounded = (years: Years): Years => (of === 'curve' ? toPillar(years) : (nominalTerm(years) ?? years));
  const inDays = perYearIn(name) === DAYS;
  const dated = cells.map((cell) =>
    explicitTerm(cell) === undefined && !(inDays && isPlainNumber(cell)) && datesInCell(cell).length > 0
      ? cell
      : undefined,
  );
  const dates = dated.some(Boolean) ? readDates(dated, name, hints, place, findings) : [];
  const plain = cells.filter((cell, index) => isPlainNumber(cell) && !dated[index]).map((cell) => Number(cell?.value));
  const counted = perYearIn(name) ?? perYearBySize(plain, name, of, findings);
  const long = plain.filter((value) => value >= 360);
  const perYear = counted === DAYS && long.length > 1 && long.every((value) => value % 30 === 0) ? 360 : counted;
  return cells.map((cell, index) => {
    const [start, end] = [typeof from === 'string' ? from : from?.[index], dates[index]];
    if (end && !start)
      throw new InputError(`${place}: the terms are dates, and the file gives no valuation date. Give it with --date.`);
    // "75" is 1975 in a history, and 2075 as a maturity.
    if (end && start) return rounded(yearsBetween(start, end < '2000' && end < start ? `20${end.slice(2)}` : end));
    if (!isPlainNumber(cell)) return explicitTerm(cell) ?? NaN;
    return perYear === 12 || (perYear === 1 && of === 'curve') ? cell.value / perYear : rounded(cell.value / perYear);
  });
}

function perYearIn(name: string): number | undefined {
  const spaced = words(name);
  return /\b(days|jours|tage)\b/.test(spaced)
    ? DAYS
    : /\b(months?|mths?|mois|monaten?)\b/.test(spaced)
      ? 12
      : undefined;
}

function perYearBySize(values: readonly number[], name: string, of: Axis['of'], findings: Findings): number {
  const long = values.filter((value) => value > 2);
  const longest = long.reduce((most, value) => Math.max(most, value), 0);
  const whole = values.every(Number.isInteger) && !/\b(years?|yrs?|ans|annees?|jahre?)\b/.test(words(name));
  const usualMonths = values.every((value) => (value < 36 && of === 'curve') || value % 3 === 0 || value < 3);
  const wholeYears = values.includes(12) && values.includes(24);
  const everyMonth = of === 'curve' && values.length >= longest;
  const inMonths =
    longest > LONGEST[of]
      ? usualMonths || everyMonth
      : wholeYears &&
        values.every((value) => (longest >= 60 && value < 36) || value % 6 === 0 || value <= 3 || value === 9);
  if (whole && inMonths && longest <= 12 * LONGEST[of]) {
    findings.guess('terms', `terms such as ${longest} were taken as months.`);
    return 12;
  }
  if (
    whole &&
    longest > 365 &&
    values.filter((value) => value > 360 && (nearWhole(value / DAYS) || value % 360 === 0)).length > 1
  ) {
    findings.guess('terms', `terms such as ${longest} were taken as days.`);
    return DAYS;
  }
  const share = (scale: number): number => long.filter((value) => nearWhole(value / scale)).length / long.length;
  if (!(share(ACT_360) > 0.8 && share(1) < 0.5)) return 1;
  findings.guess('terms', `terms such as ${Number(longest.toFixed(3))} were taken as ACT/360 year fractions.`);
  return of === 'curve' ? ACT_360 : 1;
}

/** For telling the order of labels, before their unit is known. */
export function roughTerm(cell: Cell | undefined): number {
  return explicitTerm(cell) ?? cell?.value ?? NaN;
}
