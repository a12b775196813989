// Normal or Black, and in which unit: from the user, from the file, or from the size of the numbers where only one reading fits.
import { InputError } from '../../../src-engine/input-error.ts';
import { UNITS, VOL_TYPES, type Hints, type Unit, type VolType } from '../../records/hints.ts';
import { median } from '../labels/words.ts';
import { Ambiguity, type Candidate } from '../tables/question.ts';
import { PER_DECIMAL, statedUnits } from '../tables/units.ts';
import type { Entry, Table } from './tables.ts';

export interface Convention {
  readonly volType: VolType;
  readonly unit: Unit;
}

export const VOL_TYPE_NAMES: Readonly<Record<VolType, string>> = {
  normal: 'normal',
  black: 'Black',
  'shifted-black': 'shifted Black',
};

/** Where a market's median vol lies. Each range spans less than 100 to 1, so a type leaves at most one unit. */
const USUAL = { normal: [5e-4, 0.04], black: [0.03, 2.9] } as const;
/** A stated unit is believed this far outside the usual range. */
const STRETCH = 4;

function fits(size: number, { volType, unit }: Convention, stretch: number = 1): boolean {
  const [low, high] = USUAL[volType === 'normal' ? 'normal' : 'black'];
  return size / PER_DECIMAL[unit] >= low / stretch && size / PER_DECIMAL[unit] <= high * stretch;
}

function cellUnit({ cell, key }: Entry): Unit | undefined {
  return cell?.unit === 'years' || cell?.unit === 'months' ? undefined : (cell?.unit ?? key.unit);
}

/** A cell's own format or suffix outranks the table's unit. */
export function asDecimal(entry: Entry, unit: Unit): number {
  return Number(((entry.cell?.value ?? NaN) / PER_DECIMAL[cellUnit(entry) ?? unit]).toPrecision(15));
}

/** `vols` are the table's full vols. `elsewhere` is the type that the other tables of the same market state. */
export function conventionOf(
  table: Table,
  vols: readonly Entry[],
  hints: Hints,
  elsewhere: VolType | undefined,
  place: string,
  warnings: string[],
): Convention {
  const bare = vols.filter((entry) => !cellUnit(entry));
  const formatted = bare.length <= vols.length / 2;
  const ownUnit = formatted ? vols.map(cellUnit).find(Boolean) : undefined;
  const size = median(
    (formatted ? vols.filter((entry) => cellUnit(entry) === ownUnit) : bare).map(({ cell }) => cell?.value ?? 0),
  );
  const stated = ownUnit ? [ownUnit] : hints.unit ? [hints.unit] : statedUnits(table.context);
  const toldType = table.key.volType ?? elsewhere;
  const shifted = hints.volShift !== undefined && hints.volShift > 0 && (hints.volType ?? toldType) !== 'normal';
  const refined = hints.volType === 'black' && toldType === 'shifted-black';
  const volType = shifted || refined ? 'shifted-black' : (hints.volType ?? toldType);
  if (volType && toldType && (volType === 'normal') !== (toldType === 'normal'))
    warnings.push(
      `${place}: the file says ${VOL_TYPE_NAMES[toldType]} vols, and they were read as ${VOL_TYPE_NAMES[volType]}, as asked.`,
    );

  const readings = (units: readonly Unit[], stretch: number): Convention[] =>
    (volType ? [volType] : VOL_TYPES)
      .flatMap((type) => units.map((unit) => ({ volType: type, unit })))
      .filter(
        (reading) => (volType || reading.unit !== 'bp' || reading.volType === 'normal') && fits(size, reading, stretch),
      );
  const usual = readings(stated.length > 0 ? stated : UNITS, 1);
  const candidate = (reading: Convention): Candidate => ({
    label: `${VOL_TYPE_NAMES[reading.volType]} vols ${reading.unit === 'decimal' ? 'as decimals' : `in ${reading.unit}`}: ${shown(size, reading)}`,
    hints: reading,
  });
  if (usual.length === 1) {
    if (!volType && stated.length === 0)
      warnings.push(
        `${place}: neither type nor unit is stated. Only ${candidate(usual[0]).label.split(':')[0]} fit numbers such as ${size}.`,
      );
    return usual[0];
  }
  if (usual.length > 1)
    throw new Ambiguity(`${place}: the file does not say what kind of vol ${size} is.`, usual.map(candidate));
  const forced = volType && hints.unit && !ownUnit ? [{ volType, unit: hints.unit }] : [];
  const [unusual] = [...readings(stated, STRETCH), ...forced];
  if (unusual) {
    warnings.push(`${place}: a typical vol of ${shown(size, unusual)} is unusual. Check the type and the unit.`);
    return unusual;
  }
  const others = ownUnit || hints.unit ? [] : readings(UNITS, 1);
  const fault = `${place}: ${size} is not the size of a${volType ? ` ${VOL_TYPE_NAMES[volType]}` : ''} vol${stated.length > 0 ? ` in ${stated.join(' or ')}` : ''}.`;
  if (others.length > 0) throw new Ambiguity(fault, others.map(candidate));
  throw new InputError(`${fault} Check the table, or give --vol-type and --unit.`);
}

function shown(size: number, { volType, unit }: Convention): string {
  const [scale, suffix] = volType === 'normal' ? [1e4, ' bp'] : [100, '%'];
  return `${Number(((size / PER_DECIMAL[unit]) * scale).toPrecision(4))}${suffix}`;
}
