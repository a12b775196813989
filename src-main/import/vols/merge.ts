// The cells of all tables, as one quote for each swaption.
import { InputError } from '../../../src-engine/input-error.ts';
import { compareSwaptions, swaptionKey, swaptionLabel } from '../../../src-engine/market/swaption.ts';
import type { Hints, VolType } from '../../records/hints.ts';
import type { ImportedQuote } from '../../records/market.ts';
import { cellError, cellPlace, isMissing, notANumber, quoted, type Cell } from '../cells/sheet.ts';
import { shiftAsDecimal, withUnit } from '../labels/clues.ts';
import { median } from '../labels/words.ts';
import { tablePlace } from '../tables/sheets.ts';
import { asDecimal } from './convention.ts';
import { isSpread, type Reading } from './readings.ts';
import { atmKey } from './spreads.ts';
import { entriesOf, type Entry, type Table } from './tables.ts';

/** A payer's and a receiver's vol, each implied by a solver, agree no better than this. */
const SAME_VOL = 1e-6;

/** `counts` are the quotes that each reading gave. */
export function merge(
  readings: readonly Reading[],
  marketType: VolType,
  shiftTables: readonly Table[],
  hints: Hints,
): { quotes: ImportedQuote[]; missing: string[]; counts: number[] } {
  const [quotes, missing] = [new Map<string, ImportedQuote>(), new Map<string, string>()];
  const counts = readings.map(() => 0);
  const shiftOf = shiftsOf(shiftTables, hints);

  function add(index: number, entry: Entry, base?: ImportedQuote): void {
    const reading = readings[index];
    const { table, convention } = reading;
    const { expiry, tenor, offsetBp } = entry.key;
    const key = swaptionKey(entry.key);
    const source = cellPlace(table.sheet, entry.row, entry.column);
    if (!convention || (isSpread(reading, entry) ? !base || entry.cell?.value === undefined : !entry.cell?.value)) {
      missing.set(key, `${swaptionLabel(entry.key)} (${source})`);
      return;
    }
    const { volType, unit } = convention;
    if (base && (base.volType ?? marketType) !== volType)
      throw new InputError(`${source}: this is a spread of ${volType} vols, and ${base.source} is of another type.`);
    const vol = Number((asDecimal(entry, unit) + (base?.vol ?? 0)).toPrecision(15));
    if (vol <= 0) throw new InputError(`${source}: the spread ${quoted(entry.cell)} makes the vol negative.`);
    const shift = volType === 'shifted-black' ? (base?.shift ?? shiftOf(reading, entry)) : undefined;
    const twin = quotes.get(key);
    if (twin && (Math.abs(twin.vol - vol) > SAME_VOL * vol || twin.shift !== shift)) {
      throw new InputError(
        `${source}: ${quoted(entry.cell)} differs from the value that ${twin.source} gives the same quote, ${swaptionLabel(twin)}. ` +
          'Remove one. If the tables are for different strikes or dates, say which in their titles or file names.',
      );
    }
    const own = { ...(shift === undefined ? {} : { shift }), ...(volType === marketType ? {} : { volType }) };
    if (!twin) quotes.set(key, { expiry, tenor, offsetBp, vol, ...own, source });
    counts[index]++;
  }

  readings.forEach((reading, index) => {
    for (const entry of reading.entries) if (!isSpread(reading, entry)) add(index, entry);
  });
  readings.forEach((reading, index) => {
    const spreads = reading.entries.filter((entry) => isSpread(reading, entry));
    checkSpreadSizes(reading, spreads, quotes);
    for (const entry of spreads) add(index, entry, quotes.get(atmKey(entry)));
  });
  return {
    quotes: [...quotes.values()].sort(compareSwaptions),
    missing: [...missing].flatMap(([key, label]) => (quotes.has(key) ? [] : [label])),
    counts,
  };
}

/** The typical spread of a smile, as a share of its ATM vol. */
const USUAL_SPREAD = [0.001, 1];

function checkSpreadSizes(
  reading: Reading,
  spreads: readonly Entry[],
  quotes: ReadonlyMap<string, ImportedQuote>,
): void {
  const shares = spreads.map(
    (entry) =>
      Math.abs(asDecimal(entry, reading.convention?.unit ?? 'decimal')) / (quotes.get(atmKey(entry))?.vol ?? NaN),
  );
  const typical = median(shares.filter((share) => share > 0));
  const fault = `a typical spread is ${typical?.toPrecision(2)} times its ATM vol. Check that both have the same unit.`;
  if (typical > USUAL_SPREAD[1]) throw new InputError(`${tablePlace(reading.table)}: ${fault}`);
  if (typical < USUAL_SPREAD[0]) reading.findings.warn(fault);
}

function shiftsOf(tables: readonly Table[], { volShift }: Hints): (reading: Reading, entry: Entry) => number {
  const bySwaption = new Map<string, Cell>();
  for (const table of tables) {
    for (const entry of entriesOf(table)) {
      const { cell, row, column } = entry;
      const title = table.context.find((text) => /shift/i.test(text) && !/shifted|vol/i.test(text)) ?? '';
      if (cell?.value !== undefined) bySwaption.set(atmKey(entry), withUnit(cell, title));
      else if (!isMissing(cell)) throw cellError(table.sheet, row, column, notANumber(cell));
    }
  }
  const guessed = new Set<Reading>();
  return (reading, entry) => {
    const cell = bySwaption.get(atmKey(entry)) ?? entry.key.shift;
    const inFile = cell && shiftAsDecimal(cell);
    const shift = volShift ?? inFile;
    if (shift === undefined)
      throw cellError(
        reading.table.sheet,
        entry.row,
        entry.column,
        'this shifted-Black vol has no shift. Give it with --vol-shift, as a decimal (0.03 is 3%).',
      );
    if (inFile !== undefined && Math.abs(inFile - shift) > 1e-12)
      reading.findings.warn(`the file gives other shifts, and ${volShift} was taken for all, as asked.`);
    if (volShift === undefined && cell?.value && !cell.unit && !guessed.has(reading)) {
      guessed.add(reading);
      const percent = Number((100 * shift).toFixed(6));
      reading.findings.guess('shift', `a shift of ${cell.value} was taken as ${percent}%, from its size.`, 'volShift');
    }
    return shift;
  };
}
