// How the numbers of each table are read: as full vols or as spreads, of which type, and in which unit.
import { InputError } from '../../../src-engine/input-error.ts';
import { swaptionLabel } from '../../../src-engine/market/swaption.ts';
import type { Hints } from '../../records/hints.ts';
import { cellError, isMissing, notANumber, quoted } from '../cells/sheet.ts';
import { distinct } from '../labels/words.ts';
import { Findings } from '../tables/findings.ts';
import { tablePlace } from '../tables/sheets.ts';
import { statedUnits, UNIT_NAMES } from '../tables/units.ts';
import { conventionOf, unitOf, type Convention } from './convention.ts';
import { atmKey, wingsOf } from './spreads.ts';
import { entriesOf, type Entry, type Table } from './tables.ts';

export interface Reading {
  readonly table: Table;
  readonly entries: readonly Entry[];
  readonly spreads: boolean;
  /** None where every cell is missing. */
  readonly convention?: Convention;
  readonly findings: Findings;
}

export function isSpread({ spreads }: Pick<Reading, 'spreads'>, { key }: Entry): boolean {
  return spreads && key.offsetBp !== 0;
}

export function readingsOf(tables: readonly Table[], hints: Hints): Reading[] {
  const entries = tables.map(checkedEntries);
  const atm = new Map(
    entries.flat().flatMap((entry) => (entry.key.offsetBp === 0 && entry.cell?.value ? [[atmKey(entry), entry]] : [])),
  );
  const [elsewhere] = distinct(tables.map(({ key }) => key.volType));
  const readings = tables.flatMap((table, index) => {
    const findings = new Findings();
    const wings = wingsOf(table, entries[index], atm, hints, findings);
    const parts =
      wings === 'in another unit' ? Map.groupBy(entries[index], ({ key }) => !key.offsetBp).values() : [entries[index]];
    return [...parts].map((part): Reading => {
      const reading = { table, entries: part, spreads: wings === 'spreads', findings };
      const vols = part.filter((entry) => !isSpread(reading, entry) && entry.cell?.value);
      checkSigns(table, vols);
      const told = { elsewhere, unitMayDiffer: wings === 'in another unit' };
      return { ...reading, convention: vols.length > 0 ? conventionOf(table, vols, hints, told, findings) : undefined };
    });
  });
  const first = readings.find(({ convention }) => convention)?.convention;
  return readings.map((reading) =>
    reading.spreads && !reading.convention ? { ...reading, convention: ofSpreads(reading, first, hints) } : reading,
  );
}

function checkedEntries(table: Table): Entry[] {
  const entries = entriesOf(table);
  const bad = entries.find(({ cell }) => cell?.value === undefined && !isMissing(cell));
  if (!bad) return entries;
  const advice = `Correct it, or clear it to leave the ${swaptionLabel(bad.key)} quote out.`;
  throw cellError(table.sheet, bad.row, bad.column, `${notANumber(bad.cell)} ${advice}`);
}

function checkSigns({ sheet }: Table, vols: readonly Entry[]): void {
  const negative = vols.find(({ cell }) => Number(cell?.value) < 0);
  if (!negative) return;
  const advice = negative.key.offsetBp === 0 ? '' : ' If the table holds spreads over ATM, say so with --smile spread.';
  throw cellError(sheet, negative.row, negative.column, `${quoted(negative.cell)} is a negative vol.${advice}`);
}

/** Of a table of spreads alone, whose size says little. */
function ofSpreads({ table, entries, findings }: Reading, atm: Convention | undefined, hints: Hints): Convention {
  if (!atm)
    throw new InputError(
      `${tablePlace(table)}: the table holds spreads over ATM, and there are no ATM vols. Add the file that has them.`,
    );
  const stated = statedUnits(table.context).at(0) ?? hints.unit;
  if (!stated && entries.some((entry) => entry.cell?.value && !unitOf(entry)))
    findings.guess('unit', `the spreads were taken as ${UNIT_NAMES[atm.unit]}, like the ATM vols.`);
  return {
    volType:
      table.key.volType && !hints.volType && (table.key.volType === 'normal') !== (atm.volType === 'normal')
        ? table.key.volType
        : atm.volType,
    unit: stated ?? atm.unit,
  };
}
