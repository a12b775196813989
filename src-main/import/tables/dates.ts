// A table's dates: the order of day and month, the date that its titles give, and the one to read among many.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Hints } from '../../records/hints.ts';
import { quoted, type Cell } from '../cells/sheet.ts';
import { datesInCell, datesInText, type DateOrder } from '../labels/dates.ts';
import { isMonotonic, words } from '../labels/words.ts';
import type { Findings } from './findings.ts';
import { Ambiguity } from './question.ts';

type Cells = readonly (Cell | undefined)[];

const ORDER_NAMES: Readonly<Record<DateOrder, string>> = { dmy: 'day first', mdy: 'month first' };

/** A day past the 12th proves the order. */
function provenOrder(cell: Cell | undefined): DateOrder | undefined {
  if (!cell || cell.date || /^(19|20)\d\d(0\d|1[0-2])[0-3]\d$/.test(cell.text)) return undefined;
  const [, first, second] =
    /^(\d\d?)[-_/.](\d\d?)[-_/.]\d\d/.exec(cell.text) ?? /^(\d\d)(\d\d)\d{4}$/.exec(cell.text) ?? [];
  return +first > 12 ? 'dmy' : +second > 12 ? 'mdy' : undefined;
}

function isInOrder(dates: readonly (string | undefined)[]): boolean {
  const days = dates.flatMap((date, index) => (date && date !== dates[index - 1] ? [Date.parse(date)] : []));
  return isMonotonic(days);
}

/** Dates that stand together share one order of day and month. `name` is their header, which may give it. */
export function readDates(
  cells: Cells,
  name: string,
  hints: Hints,
  place: string,
  findings: Findings,
): (string | undefined)[] {
  const readings = cells.map(datesInCell);
  const inOrder = (order: DateOrder): (string | undefined)[] =>
    readings.map((dates) => (order === 'dmy' ? dates[0] : dates.at(-1)));
  const unclear = readings.findIndex((dates) => dates.length > 1);
  const [dayFirst, monthFirst] = (['dmy', 'mdy'] as const).map((order) =>
    cells.find((cell, index) => readings[index].length > 0 && provenOrder(cell) === order),
  );
  if (dayFirst && monthFirst)
    throw new InputError(
      `${place}: ${quoted(dayFirst)} has the day first, and ${quoted(monthFirst)} the month. Write all dates in one way.`,
    );
  const proof = dayFirst ?? monthFirst;
  if (unclear < 0) return proof ? unswapped(cells, inOrder('dmy'), findings) : inOrder('dmy');
  if (proof) {
    const order = dayFirst ? 'dmy' : 'mdy';
    if (hints.dateOrder && hints.dateOrder !== order)
      findings.unused(hints, ['dateOrder'], `${quoted(proof)} can only be ${ORDER_NAMES[order]}`);
    return inOrder(order);
  }
  const spelt = /\b(dd|jj|tt)\W?mm/i.test(name) ? 'dmy' : /\bmm\W?dd/i.test(name) ? 'mdy' : undefined;
  const said = hints.dateOrder ?? spelt;
  if (said) return inOrder(said);
  const [sorted, both] = (['dmy', 'mdy'] as const).filter((order) => isInOrder(inOrder(order)));
  if (sorted && !both && new Set(inOrder(sorted)).size > 3) {
    findings.guess(
      'dayOrder',
      `the dates were taken as ${ORDER_NAMES[sorted]}, which puts them in order.`,
      'dateOrder',
    );
    return inOrder(sorted);
  }
  throw new Ambiguity(`${place}: does the day or the month come first in ${quoted(cells[unclear])}?`, [
    { label: `day first: ${readings[unclear][0]}`, hints: { dateOrder: 'dmy' } },
    { label: `month first: ${readings[unclear][1]}`, hints: { dateOrder: 'mdy' } },
  ]);
}

/** Opening another region's CSV, Excel leaves days past the 12th as text, and swaps day and month in all the others. */
function unswapped(cells: Cells, dates: (string | undefined)[], findings: Findings): (string | undefined)[] {
  const converted = cells.flatMap((cell) => cell?.date ?? []);
  if (converted.length === 0 || converted.some((date) => +date.slice(8) > 12) || isInOrder(dates)) return dates;
  const swapped = dates.map((date, index) => (cells[index]?.date ? date?.replace(/-(\d\d)-(\d\d)$/, '-$2-$1') : date));
  if (!isInOrder(swapped)) {
    findings.warn('some dates are text and some are not, so Excel may have swapped day and month in the latter.');
    return dates;
  }
  findings.guess('dayOrder', 'Excel seems to have swapped day and month in some dates. They were swapped back.');
  return swapped;
}

const OF_THE_FILE =
  /\b(export|print|creat|cr[ée]+e?\b|generat|g[ée]n[ée]r|download|t[ée]l[ée]charg|retriev|extra[ci]t|saved|updated?\b|mis à jour|modifi|publish|produced|run (date|on|at)|timestamp|erstellt|gedruckt|[ée]dit[ée])\D{0,25}?(?=\d|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))/i;
const OF_THE_MARKET =
  /\b(as (of|at)|asof|valuation|valorisation|evaluation|arrete|clos(e|ing)|cob|eod|stichtag|bewertung\w*|(curve|market|quote|trade|pricing|reference|reporting|settle\w*) date)\b|^(date|datum)\b/;

/** The valuation date in a table's titles, nearest first, or else in the `names` of its sheet and file. */
export function dateInTitles(
  titles: readonly string[],
  names: readonly string[],
  hints: Hints,
  findings: Findings,
): { readonly date: string; readonly stated: boolean } | undefined {
  const ofTheFile = (text: string): number => {
    const [at, market] = [text.search(OF_THE_FILE), OF_THE_MARKET.test(words(OF_THE_FILE.exec(text)?.[0] ?? ''))];
    return at < 0 || market ? text.length : at;
  };
  // An export's date may stand before the market's, or after it.
  const kept = (text: string): string => {
    const rest = text.slice(ofTheFile(text));
    return text.slice(0, ofTheFile(text)) + (/\b(as (of|at)|valuation).*/i.exec(rest)?.[0] ?? '');
  };
  const dated = [...titles, ...names].filter((text) => datesInText(kept(text)).length > 0);
  const stated = dated.find((text) => titles.includes(text) && OF_THE_MARKET.test(words(kept(text))));
  const text = stated ?? dated[0];
  if (text === undefined) {
    const stamp = titles.find((title) => datesInText(title).length > 0);
    if (stamp && !hints.date)
      findings.warn(`"${stamp.slice(0, 60)}" dates the file, not the market. Give the valuation date with --date.`);
    return undefined;
  }
  const dates = datesInText(kept(text));
  const ordered = dates.length === 1 || hints.dateOrder === 'dmy' ? dates[0] : hints.dateOrder && dates[1];
  const date = dates.find((reading) => reading === hints.date) ?? ordered;
  if (!date) findings.warn(`"${text.slice(0, 60)}" may mean ${dates.join(' or ')}. Say which with --date-order.`);
  else if (!stated && date !== hints.date) {
    const source = titles.includes(text) ? 'a title' : text === names.at(-1) ? "the file's name" : "the sheet's name";
    findings.guess('date', `${date}, from ${source}, was taken as the date of the market.`, 'date');
  }
  return date ? { date, stated: !!stated } : undefined;
}

/** Among a table's dates: the user's; else that of the data which it goes with, or the last before; else the latest. */
export function chooseDate(
  all: readonly string[],
  hint: 'date' | 'quotesDate' | 'curveDate',
  { given, beside }: { readonly given?: string; readonly beside?: string },
  place: string,
  findings: Findings,
): string {
  const dates = [...new Set(all)].sort();
  const latest = dates[dates.length - 1];
  const wanted = given ?? beside;
  if (wanted && dates.includes(wanted)) return wanted;
  const before = wanted && dates.findLast((date) => date < wanted);
  if (given) {
    const span = dates.length === 1 ? `Its only date is ${latest}` : `Its dates run from ${dates[0]} to ${latest}`;
    throw new Ambiguity(
      `${place}: there is nothing for ${given}. ${span}.`,
      [...new Set([before || dates[0], latest])].map((date) => ({ label: date, hints: { [hint]: date } })),
    );
  }
  const why = before && before !== latest ? `the last before ${beside}` : 'the latest';
  if (dates.length > 1) findings.guess('date', `of ${dates.length} dates, ${why} was read, ${before || latest}.`, hint);
  return before || latest;
}
