// From files to quotes: find the tables, pick one market, settle each table's convention, and merge.
import { InputError } from '../../../src-engine/input-error.ts';
import { compareSwaptions, swaptionKey, swaptionLabel } from '../../../src-engine/market/swaption.ts';
import type { Hints, VolType } from '../../records/hints.ts';
import type { Understood, ImportedQuote } from '../../records/market.ts';
import { ownSheet, sheetsNamed } from '../cells/read-sheets.ts';
import {
  areaAddress,
  cellError,
  cellPlace,
  isMissing,
  notANumber,
  quoted,
  sheetPlace,
  type Sheet,
} from '../cells/sheet.ts';
import { shiftAsDecimal } from '../labels/clues.ts';
import { counted, distinct, some } from '../labels/words.ts';
import { Ambiguity } from '../tables/question.ts';
import { located } from '../tables/sheets.ts';
import { statedUnits } from '../tables/units.ts';
import { asDecimal, conventionOf, VOL_TYPE_NAMES, type Convention } from './convention.ts';
import { findLayouts } from './find-layouts.ts';
import { outlierWarnings } from './outliers.ts';
import { atmKey, holdsSpreads } from './spreads.ts';
import { chooseTables, entriesOf, tablesOf, type Entry, type Table } from './tables.ts';

export interface ImportedVols {
  readonly volType: VolType;
  readonly date?: string;
  readonly currency?: string;
  /** Every date that the files hold. */
  readonly dates: readonly string[];
  readonly quotes: readonly ImportedQuote[];
  readonly missing: number;
  readonly understood: readonly Understood[];
  readonly warnings: readonly string[];
}

interface Reading {
  readonly table: Table;
  readonly place: string;
  readonly entries: readonly Entry[];
  readonly spreads: boolean;
}

/** `books` holds the sheets of each file. */
export function readVols(books: readonly (readonly Sheet[])[], hints: Hints = {}): ImportedVols {
  const warnings: string[] = [];
  const files = books.map(([sheet]) => sheet.file).join(', ');
  const found = books.flatMap((sheets) => tablesInFile(sheets, hints, books.length > 1));
  const all = chooseTables(found, hints, files, warnings);
  const tables = all.filter(({ holds }) => holds === 'vols');
  checkSheetsAgree(tables);
  const readings = readingsOf(tables, hints);
  const conventions = conventionsOf(readings, hints, warnings);
  const volTypes = distinct([...conventions.values()].map(({ volType }) => volType));
  if (volTypes.length === 0) throw new InputError(`${files}: every vol is blank, 0, - or #N/A.`);
  if (volTypes.length > 1)
    throw new InputError(
      `${files}: the tables mix ${volTypes.join(' and ')} vols. Pick one sheet with --sheet, or give --vol-type.`,
    );
  const [volType] = volTypes;

  const shiftTables = volType === 'shifted-black' ? all.filter(({ holds }) => holds === 'shifts') : [];
  const { quotes, missing, understood } = merge(
    readings,
    conventions,
    volType === 'shifted-black' ? shiftsOf(shiftTables, hints) : undefined,
  );
  for (const table of [...tables, ...shiftTables])
    warnings.push(...table.warnings.map((warning) => `${placeOf(table)}: ${warning}`));
  if (missing.length > 0)
    warnings.push(`${counted(missing.length, 'quote')} missing (blank, 0, - or #N/A): ${some(missing, 3)}.`);
  const unused = all.filter((table) => table.holds !== 'vols' && !shiftTables.includes(table));
  if (unused.length > 0) warnings.push(`Left out, as they hold no vols: ${some(distinct(unused.map(placeOf)))}.`);
  return {
    volType,
    date: hints.date ?? distinct(tables.map(({ key }) => key.date))[0],
    currency: hints.currency ?? distinct(tables.map(({ key }) => key.currency))[0],
    dates: distinct(found.map(({ key }) => key.date)).sort(),
    quotes,
    missing: missing.length,
    understood,
    warnings: [...distinct(warnings), ...outlierWarnings(quotes)],
  };
}

function placeOf({ sheet, area }: Table): string {
  return `${sheetPlace(sheet)}, ${areaAddress(sheet, area)}`;
}

function tablesInFile(sheets: readonly Sheet[], hints: Hints, amongOthers: boolean): Table[] {
  const own = ownSheet(sheets, 'Quotes');
  const lacksSheet = amongOthers && sheets.length === 1;
  const chosen = own && !hints.sheet ? [own] : sheetsNamed(sheets, lacksSheet ? undefined : hints.sheet);
  if (chosen.length > 1 && (hints.range || hints.columns)) throw whichSheet(chosen, 'which sheet is the range on?');
  const tables = chosen.flatMap((sheet) => tablesOf(findLayouts(sheet, hints), hints));
  if (tables.some(({ holds }) => holds === 'vols') || (amongOthers && tables.some(({ holds }) => holds === 'shifts')))
    return tables;
  // A range or a sheet that the user picked holds vols, whatever its title says.
  if (tables.length > 0 && (hints.range || (hints.sheet && tables.length === 1)))
    return tables.map((table) => ({ ...table, holds: 'vols' }));
  throw new InputError(
    `${chosen.length === 1 ? sheetPlace(chosen[0]) : sheets[0].file}: no table of swaption vols was recognised${tables.length > 0 ? ` (the title of ${placeOf(tables[0])} says that it holds something else)` : ''}. ` +
      'For a grid without labels, give --expiries and --tenors. For another layout, give --range and --columns.',
  );
}

function whichSheet(sheets: readonly Sheet[], question: string): Ambiguity {
  return new Ambiguity(
    `${sheets[0].file}: ${question}`,
    sheets.map(({ name }) => ({ label: name, hints: { sheet: name } })),
  );
}

/** Sheets that complete each other are merged. Sheets that differ on most of what they share are rivals. */
function checkSheetsAgree(tables: readonly Table[]): void {
  for (const inFile of Map.groupBy(tables, ({ sheet }) => sheet.file).values()) {
    const sheets = distinct(inFile.map(({ sheet }) => sheet));
    if (sheets.length < 2) continue;
    const seen = new Map<string, { sheet: Sheet; value: number }>();
    let [shared, differing] = [0, 0];
    for (const table of inFile) {
      for (const { key, cell } of entriesOf(table)) {
        if (!cell?.value) continue;
        const first = seen.get(swaptionKey(key));
        if (!first) seen.set(swaptionKey(key), { sheet: table.sheet, value: cell.value });
        else if (first.sheet !== table.sheet && ++shared && first.value !== cell.value) differing++;
      }
    }
    if (differing > shared / 2)
      throw whichSheet(sheets, 'several sheets give different vols for the same swaptions. Which should be read?');
  }
}

function readingsOf(tables: readonly Table[], hints: Hints): Reading[] {
  const entries = tables.map((table) => {
    const all = entriesOf(table);
    for (const { key, cell, row, column } of all) {
      if (cell?.value === undefined && !isMissing(cell))
        throw cellError(
          table.sheet,
          row,
          column,
          `${notANumber(cell)} Correct it, or clear it to leave the ${swaptionLabel(key)} quote out.`,
        );
    }
    return all;
  });
  const atm = new Map(
    entries
      .flat()
      .flatMap((entry) => (entry.key.offsetBp === 0 && entry.cell?.value ? [[atmKey(entry), entry.cell.value]] : [])),
  );
  return tables.map((table, index) => {
    const place = placeOf(table);
    return { table, place, entries: entries[index], spreads: holdsSpreads(table, entries[index], atm, hints, place) };
  });
}

function isSpread({ spreads }: Reading, { key }: Entry): boolean {
  return spreads && key.offsetBp !== 0;
}

function conventionsOf(readings: readonly Reading[], hints: Hints, warnings: string[]): Map<Reading, Convention> {
  const [elsewhere] = distinct(readings.map(({ table }) => table.key.volType));
  const conventions = new Map<Reading, Convention>();
  for (const reading of readings) {
    const vols = reading.entries.filter((entry) => !isSpread(reading, entry) && entry.cell?.value);
    const negative = vols.find(({ cell }) => Number(cell?.value) < 0);
    if (negative) {
      const advice =
        negative.key.offsetBp === 0 ? '' : ' If the table holds spreads over ATM, say so with --smile spread.';
      throw cellError(
        reading.table.sheet,
        negative.row,
        negative.column,
        `${quoted(negative.cell)} is a negative vol.${advice}`,
      );
    }
    if (vols.length > 0)
      conventions.set(reading, conventionOf(reading.table, vols, hints, elsewhere, reading.place, warnings));
  }
  const [first] = conventions.values();
  for (const reading of readings.filter(({ spreads }) => spreads)) {
    if (!first)
      throw new InputError(
        `${reading.place}: the table holds spreads over ATM, and there are no ATM vols. Add the file that has them.`,
      );
    if (!conventions.has(reading))
      conventions.set(reading, { ...first, unit: statedUnits(reading.table.context)[0] ?? first.unit });
  }
  return conventions;
}

type ShiftOf = (table: Table, entry: Entry) => number;

function shiftsOf(tables: readonly Table[], { volShift }: Hints): ShiftOf {
  const byCell = new Map<string, number>();
  for (const table of tables) {
    for (const entry of entriesOf(table)) {
      const { cell, row, column } = entry;
      if (cell?.value !== undefined) byCell.set(atmKey(entry), shiftAsDecimal(cell.value, cell.unit));
      else if (!isMissing(cell)) throw cellError(table.sheet, row, column, notANumber(cell));
    }
  }
  return (table, entry) => {
    const shift = volShift ?? byCell.get(atmKey(entry)) ?? entry.key.shift;
    if (shift !== undefined) return shift;
    throw cellError(
      table.sheet,
      entry.row,
      entry.column,
      'this shifted-Black vol has no shift. Give it with --vol-shift, as a decimal (0.03 is 3%).',
    );
  };
}

function merge(
  readings: readonly Reading[],
  conventions: ReadonlyMap<Reading, Convention>,
  shiftOf: ShiftOf | undefined,
): { quotes: ImportedQuote[]; missing: string[]; understood: Understood[] } {
  const quotes = new Map<string, ImportedQuote>();
  const missing = new Map<string, string>();
  const counts = new Map<Reading, number>();

  function add(reading: Reading, entry: Entry, base: ImportedQuote | undefined): void {
    const { table } = reading;
    const { expiry, tenor, offsetBp } = entry.key;
    const key = swaptionKey(entry.key);
    const source = cellPlace(table.sheet, entry.row, entry.column);
    const unit = conventions.get(reading)?.unit;
    if (!unit || (isSpread(reading, entry) ? !base || entry.cell?.value === undefined : !entry.cell?.value)) {
      missing.set(key, `${swaptionLabel(entry.key)} (${source})`);
      return;
    }
    const vol = Number((asDecimal(entry, unit) + (base?.vol ?? 0)).toPrecision(15));
    if (vol <= 0) throw new InputError(`${source}: the spread ${quoted(entry.cell)} makes the vol negative.`);
    const shift = base?.shift ?? shiftOf?.(table, entry);
    const twin = quotes.get(key);
    if (twin && (Math.abs(twin.vol - vol) > SAME_VOL * vol || twin.shift !== shift)) {
      throw new InputError(
        `${source}: ${quoted(entry.cell)} differs from the value that ${twin.source} gives the same quote, ${swaptionLabel(twin)}. ` +
          'Remove one. If the tables are for different strikes or dates, say which in their titles or file names.',
      );
    }
    if (!twin) quotes.set(key, { expiry, tenor, offsetBp, vol, ...(shift === undefined ? {} : { shift }), source });
    counts.set(reading, (counts.get(reading) ?? 0) + 1);
  }

  for (const reading of readings)
    for (const entry of reading.entries) if (!isSpread(reading, entry)) add(reading, entry, undefined);
  for (const reading of readings)
    for (const entry of reading.entries) if (isSpread(reading, entry)) add(reading, entry, quotes.get(atmKey(entry)));
  return {
    quotes: [...quotes.values()].sort(compareSwaptions),
    missing: [...missing].flatMap(([key, label]) => (quotes.has(key) ? [] : [label])),
    understood: [...conventions].map(([reading, { volType, unit }]) => ({
      ...located(reading.table.sheet, reading.table.area),
      layout: reading.table.name,
      content: `${VOL_TYPE_NAMES[volType]} vols${reading.spreads ? ', as spreads over ATM' : ''}`,
      unit,
      date: reading.table.key.date,
      count: counts.get(reading) ?? 0,
    })),
  };
}

/** A payer's and a receiver's vol, each implied by a solver, agree no better than this. */
const SAME_VOL = 1e-6;
