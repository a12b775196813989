// Narrows the tables to one market, by the hints or else by asking.
import { InputError } from '../../../src-engine/input-error.ts';
import { swaptionKey } from '../../../src-engine/market/swaption.ts';
import type { Hints } from '../../records/hints.ts';
import { areaAddress, type Sheet } from '../cells/sheet.ts';
import { shiftAsDecimal } from '../labels/clues.ts';
import { counted, distinct } from '../labels/words.ts';
import { chooseDate } from '../tables/dates.ts';
import type { Findings } from '../tables/findings.ts';
import { Ambiguity } from '../tables/question.ts';
import type { Key } from './layout.ts';
import { entriesOf, type Entry, type Table } from './tables.ts';

type Tables = readonly Table[];

/** A valuation date may fall on a weekend or a holiday, and take the quotes of a day nearby. */
const NEAR_DAYS = 7;
const daysBetween = (one: string, other: string): number => Math.abs(Date.parse(one) - Date.parse(other)) / 86_400_000;

const volsAmong = (tables: Tables): Table[] => tables.filter(({ holds }) => holds === 'vols');
const sizeOf = (tables: Tables): number =>
  volsAmong(tables).reduce((sum, { rows, columns }) => sum + rows.length * columns.length, 0);
const valuesOf = (tables: Tables, name: 'date' | 'currency' | 'index' | 'volType'): string[] =>
  distinct(volsAmong(tables).map(({ key }) => key[name]));
const having = (tables: Tables, name: keyof Key, value: unknown): Table[] =>
  tables.filter(({ key }) => key[name] === undefined || key[name] === value);

export function chooseTables(all: Tables, hints: Hints, place: string, findings: Findings): Tables {
  function ask(tables: Tables, name: 'currency' | 'index' | 'volType', noun: string): never {
    const size = (value: string): number => sizeOf(tables.filter(({ key }) => key[name] === value));
    const rank = (value: string): number => (value === 'normal' ? Infinity : size(value));
    throw new Ambiguity(
      `${place}: there are quotes of more than one ${noun}. Which should be read?`,
      valuesOf(tables, name)
        .sort((left, right) => rank(right) - rank(left))
        .map((value) => ({ label: `${value}, ${counted(size(value), 'cell')}`, hints: { [name]: value } })),
    );
  }

  function narrow(tables: Tables, name: 'currency' | 'index'): Tables {
    const [values, hinted] = [valuesOf(tables, name), hints[name]?.toUpperCase()];
    if (hinted && values.length > 0 && !values.includes(hinted))
      throw new InputError(`${place}: there are no quotes for ${hinted}, only for ${values.join(', ')}.`);
    if (!hinted && values.length > 1) ask(tables, name, name);
    return values.length > 0 ? having(tables, name, hinted ?? values[0]) : tables;
  }

  function ofOneDate(tables: Tables): Tables {
    const dates = valuesOf(tables, 'date').sort();
    if (dates.length === 0) return tables;
    const given = hints.quotesDate ?? hints.date;
    if (given && dates.length === 1 && volsAmong(tables).every(({ datedByName }) => datedByName)) {
      if (given === dates[0]) return tables;
      if (hints.quotesDate) findings.warn(`the file's name says ${dates[0]}, and ${given} was taken as given.`);
      else findings.guess('date', `${dates[0]}, from the file's name, was taken as the quotes' date.`, 'quotesDate');
      return tables;
    }
    if (given && !hints.quotesDate && dates.length === 1 && daysBetween(given, dates[0]) <= NEAR_DAYS) return tables;
    const date = chooseDate(dates, given ? 'quotesDate' : 'date', { given }, place, findings);
    const [chosen, before] = [having(tables, 'date', date), dates[dates.indexOf(date) - 1]];
    const lacking = before ? sizeOf(having(tables, 'date', before)) - sizeOf(chosen) : 0;
    if (lacking > 0) findings.warn(`${date} has ${counted(lacking, 'quote')} fewer than ${before}.`);
    return chosen;
  }

  /** Types that cover different swaptions make one market. */
  function ofFittingTypes(tables: Tables): Tables {
    const types = valuesOf(tables, 'volType');
    if (types.length < 2) return tables;
    const areRivals = rivalry(volsAmong(tables), ({ key }) => key.volType).shared > 0;
    if (!hints.volType) return areRivals ? ask(tables, 'volType', 'type') : tables;
    const wanted = hints.volType === 'black' && !types.includes('black') ? 'shifted-black' : hints.volType;
    if (!types.includes(wanted)) ask(tables, 'volType', `type, and none is ${wanted}`);
    const chosen = having(tables, 'volType', wanted);
    if (!areRivals)
      findings.warn(`--vol-type leaves out ${counted(sizeOf(tables) - sizeOf(chosen), 'quote')} of another type.`);
    return chosen;
  }

  /** A list may quote each swaption at several shifts. */
  function ofOneShift(table: Table): Table {
    const shiftOf = ({ key: { shift } }: { key: Key }): number | undefined => shift && shiftAsDecimal(shift);
    const shifts = distinct(table.rows.map(shiftOf));
    if (table.holds !== 'vols' || shifts.length < 2 || rivalry([table], shiftOf).differing === 0) return table;
    const rows = table.rows.filter((row) => shiftOf(row) === hints.volShift);
    if (rows.length > 0) return { ...table, rows };
    throw new Ambiguity(
      `${place}: the same swaptions are quoted at more than one shift. Which should be read?`,
      shifts.map((volShift) => ({ label: `${Number((100 * volShift).toFixed(6))}%`, hints: { volShift } })),
    );
  }

  const tables = ofFittingTypes(ofOneDate(narrow(narrow(all, 'currency'), 'index'))).map(ofOneShift);
  for (const inFile of Map.groupBy(volsAmong(tables), ({ sheet }) => sheet.file).values()) checkAgreement(inFile);
  return tables;
}

/** How many quotes more than one side gives, and on how many of them the sides differ. */
function rivalry(
  tables: Tables,
  sideOf: (entry: Entry, table: Table) => unknown,
): { shared: number; differing: number } {
  const seen = new Map<string, { side: unknown; value: number }>();
  let [shared, differing] = [0, 0];
  for (const table of tables) {
    for (const entry of entriesOf(table)) {
      const [value, side, first] = [entry.cell?.value, sideOf(entry, table), seen.get(swaptionKey(entry.key))];
      if (!value || side === undefined) continue;
      if (!first) seen.set(swaptionKey(entry.key), { side, value });
      else if (first.side !== side && ++shared && first.value !== value) differing++;
    }
  }
  return { shared, differing };
}

/** Tables that complete each other are merged. Those that differ on most of what they share are rivals. */
function checkAgreement(tables: Tables): void {
  const differ = (sideOf: (table: Table) => unknown): boolean => {
    const { shared, differing } =
      tables.length > 1 ? rivalry(tables, (_, table) => sideOf(table)) : { shared: 0, differing: 0 };
    return differing > shared / 2;
  };
  const question = 'give different vols for the same swaptions. Which should be read?';
  if (differ(({ sheet }) => sheet))
    throw whichSheet(distinct(tables.map(({ sheet }) => sheet)), `several sheets ${question}`);
  if (!differ(({ area }) => area)) return;
  throw new Ambiguity(
    `${tables[0].sheet.file}: several tables ${question} If they are for different strikes or dates, say so in their titles.`,
    [...new Map(tables.map((table) => [table.area, table])).values()].map(({ sheet, area, titles }) => ({
      label: titles.slice(0, 2).join(', ').slice(0, 60) || areaAddress(sheet, area),
      hints: { ...(sheet.name ? { sheet: sheet.name } : {}), range: areaAddress(sheet, area) },
    })),
  );
}

export function whichSheet(sheets: readonly Sheet[], question: string): Ambiguity {
  return new Ambiguity(
    `${sheets[0].file}: ${question}`,
    sheets.map(({ name }) => ({ label: name, hints: { sheet: name } })),
  );
}
