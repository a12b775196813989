// From files to quotes: find the tables, pick one market, settle how each table is read, and merge.
import type { PassedOver } from '../../../src-engine/calibration/result/quote-account.ts';
import { InputError } from '../../../src-engine/input-error.ts';
import type { Hints, VolType } from '../../records/hints.ts';
import type { ImportedQuote, Remarks, Understood } from '../../records/market.ts';
import { cellAt, type Sheet } from '../cells/sheet.ts';
import { counted, distinct, some } from '../labels/words.ts';
import { Findings } from '../tables/findings.ts';
import { located, tablePlace } from '../tables/sheets.ts';
import { chooseTables } from './choose-tables.ts';
import { unitOf, VOL_TYPE_NAMES } from './convention.ts';
import { tablesInFile } from './file-tables.ts';
import { merge } from './merge.ts';
import { outlierWarnings } from './outliers.ts';
import { readingsOf, type Reading } from './readings.ts';
import type { Table } from './tables.ts';

export interface ImportedVols extends Remarks {
  /** Of every quote that gives none of its own. */
  readonly volType: VolType;
  /** The quotes' own, which the valuation date does not change. */
  readonly date?: string;
  readonly currency?: string;
  /** Every date that the files hold. */
  readonly dates: readonly string[];
  readonly quotes: readonly ImportedQuote[];
  readonly missing: number;
  readonly passedOver: readonly PassedOver[];
  readonly understood: readonly Understood[];
}

/** `books` holds the sheets of each file. */
export function readVols(books: readonly (readonly Sheet[])[], hints: Hints = {}): ImportedVols {
  const findings = new Findings();
  const files = books.map(([sheet]) => sheet.file).join(', ');
  const ofQuotes = { ...hints, date: hints.quotesDate ?? hints.date };
  const found = books.flatMap((sheets) => tablesInFile(sheets, ofQuotes, books.length > 1, findings));
  const all = chooseTables(found, hints, files, findings);
  const tables = all.filter(({ holds }) => holds === 'vols');
  const readings = readingsOf(tables, hints);
  const volTypes = distinct(readings.map(({ convention }) => convention?.volType));
  if (volTypes.length === 0) throw new InputError(`${files}: every vol is blank, 0, - or #N/A.`);
  if (volTypes.length > 1 && tables.some(({ key }) => !key.volType))
    throw new InputError(
      `${files}: the tables seem to mix ${volTypes.join(' and ')} vols. Give each its type in its title, pick one sheet with --sheet, or give --vol-type.`,
    );
  const volType = volTypes.includes('normal') ? 'normal' : volTypes[0];
  const shiftTables = volTypes.includes('shifted-black') ? all.filter(({ holds }) => holds === 'shifts') : [];
  const { quotes, missing, counts } = merge(readings, volType, shiftTables, hints);

  for (const table of [...tables, ...shiftTables])
    findings.adopt(table.findings, tablePlace(table)).adopt(table.dateFindings, tablePlace(table));
  for (const reading of readings) findings.adopt(reading.findings, tablePlace(reading.table));
  if (books.every(([sheet]) => !sheet.name)) findings.unused(hints, ['sheet'], 'a text file has no sheets');
  noteUnusedHints(readings, hints, findings);
  const { guesses, warnings } = findings.remarks(files);
  const others = all.filter((table) => table.holds !== 'vols' && !shiftTables.includes(table));
  const leftOut = distinct(
    others.map(
      (table) => `${tables.some(({ area }) => area === table.area) ? 'some rows of ' : ''}${tablePlace(table)}`,
    ),
  );
  return {
    volType,
    date: hints.quotesDate ?? distinct(tables.map(({ key }) => key.date))[0],
    currency: hints.currency ?? distinct(tables.map(({ key }) => key.currency))[0],
    dates: distinct(found.map(({ key, holds }) => (holds === 'vols' ? key.date : undefined))).sort(),
    quotes,
    missing: missing.length,
    passedOver: [
      { reason: 'otherTable', count: volCount(found) - volCount(tables) },
      { reason: 'missing', count: missing.length },
      { reason: 'repeated', count: counts.reduce((sum, count) => sum + count, 0) - quotes.length },
    ],
    understood: readings.flatMap(({ table, convention, spreads }, index) =>
      convention
        ? {
            ...located(table.sheet, table.area),
            layout: table.name,
            content: `${VOL_TYPE_NAMES[convention.volType]} vols${spreads ? ', as spreads over ATM' : ''}`,
            unit: convention.unit,
            date: table.key.date,
            count: counts[index],
          }
        : [],
    ),
    guesses,
    warnings: [
      ...warnings,
      ...(missing.length > 0
        ? [`${counted(missing.length, 'quote')} missing (blank, 0, - or #N/A): ${some(missing, 3)}.`]
        : []),
      ...(leftOut.length > 0 ? [`Left out, as they hold no swaption vols: ${some(leftOut)}.`] : []),
      ...[...Map.groupBy(quotes, (quote) => quote.volType).values()].flatMap(outlierWarnings),
    ],
  };
}

function volCount(tables: readonly Table[]): number {
  let count = 0;
  for (const { holds, sheet, rows, columns } of tables)
    if (holds === 'vols')
      for (const row of rows) count += columns.filter(({ at }) => cellAt(sheet, row.at, at)?.value).length;
  return count;
}

function noteUnusedHints(readings: readonly Reading[], hints: Hints, findings: Findings): void {
  const heeds = (hint: keyof Hints): boolean => readings.some(({ table }) => table.heeded.includes(hint));
  const anyEntry = (test: (entry: Reading['entries'][number]) => boolean): boolean =>
    readings.some(({ entries }) => entries.some(test));
  const reasons: [keyof Hints, boolean, string][] = [
    ['index', readings.some(({ table }) => table.key.index), 'the quotes name no index'],
    ['volColumn', heeds('volColumn'), 'the vols are not in a list with a column of vols'],
    ['rows', heeds('rows'), "the table's own labels tell expiry from tenor"],
    ['expiries', heeds('expiries'), 'the table has expiries of its own'],
    ['tenors', heeds('tenors'), 'the table has tenors of its own'],
    ['offset', heeds('offset'), 'every quote has a strike of its own'],
    ['smile', anyEntry(({ key }) => key.offsetBp !== 0), 'every quote is at the money'],
    ['unit', anyEntry((entry) => !!entry.cell?.value && !unitOf(entry)), 'each cell has a unit of its own'],
    ['volShift', readings.some(({ convention }) => convention?.volType !== 'normal'), 'normal vols have no shift'],
  ];
  for (const [hint, used, why] of reasons) if (!used) findings.unused(hints, [hint], why);
}
