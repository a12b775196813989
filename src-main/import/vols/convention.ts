// Normal or Black, and in which unit: from the user, from the file, or from the size of the numbers where only one reading fits.
import { InputError } from '../../../src-engine/input-error.ts';
import { UNITS, VOL_TYPES, type Hints, type Unit, type VolType } from '../../records/hints.ts';
import { median } from '../labels/words.ts';
import type { Findings } from '../tables/findings.ts';
import { Ambiguity } from '../tables/question.ts';
import { settle, type Likelihood } from '../tables/settle.ts';
import { tablePlace } from '../tables/sheets.ts';
import { ownUnit, PER_DECIMAL, statedUnits, UNIT_NAMES } from '../tables/units.ts';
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
/** How many times outside that range a reading of each likelihood may lie. */
const STRETCH: readonly (readonly [Likelihood, number])[] = [
  ['usual', 1],
  ['unusual', 4],
  ['doubtful', 15],
];

function likelihoodOf(size: number, { volType, unit }: Convention): Likelihood {
  const [low, high] = USUAL[volType === 'normal' ? 'normal' : 'black'];
  const vol = size / PER_DECIMAL[unit];
  return STRETCH.find(([, stretch]) => vol >= low / stretch && vol <= high * stretch)?.[0] ?? 'impossible';
}

/** A cell's own format or suffix, or else its row's or column's, outranks the table's unit. */
export function unitOf({ cell, key }: Entry): Unit | undefined {
  return ownUnit(cell) ?? key.unit;
}

export function asDecimal(entry: Entry, unit: Unit): number {
  return Number(((entry.cell?.value ?? NaN) / PER_DECIMAL[unitOf(entry) ?? unit]).toPrecision(15));
}

/** `vols` are the table's full vols. `elsewhere` is the type that the other tables of the same market state. */
export function conventionOf(
  table: Table,
  vols: readonly Entry[],
  hints: Hints,
  { elsewhere, unitMayDiffer }: { readonly elsewhere?: VolType; readonly unitMayDiffer: boolean },
  findings: Findings,
): Convention {
  const place = tablePlace(table);
  const bare = vols.filter((entry) => !unitOf(entry));
  const fixed = bare.length > 0 ? undefined : unitOf(vols[0]);
  const size = median(
    fixed
      ? vols.map((entry) => asDecimal(entry, fixed) * PER_DECIMAL[fixed])
      : bare.map(({ cell }) => cell?.value ?? 0),
  );
  const subject = `vols such as ${Number(size.toPrecision(4))}`;
  const readings = (types: readonly VolType[], units: readonly Unit[], level: Likelihood = 'usual'): Convention[] =>
    types
      .flatMap((volType) => units.map((unit) => ({ volType, unit })))
      .filter((reading) => likelihoodOf(size, reading) === level)
      .filter(({ volType, unit }) => types.length === 1 || unit !== 'bp' || volType === 'normal');
  function ask(prompt: string, options: readonly Convention[]): never {
    if (options.length === 0) throw new InputError(`${place}: ${prompt} Check the table.`);
    const label = (reading: Convention): string =>
      `${VOL_TYPE_NAMES[reading.volType]} vols in ${UNIT_NAMES[reading.unit]}: ${shown(size, reading)}`;
    throw new Ambiguity(
      `${place}: ${prompt}`,
      options.map((reading) => ({ label: label(reading), hints: fixed ? { volType: reading.volType } : reading })),
    );
  }

  const told = toldType(table, hints, elsewhere, findings);
  const fits = (unit: Unit): boolean => readings(told ? [told] : VOL_TYPES, [unit]).length > 0;
  // Where the user overrules the file's type, the file's unit goes with it.
  const overruled = !!told && !!table.key.volType && (told === 'normal') !== (table.key.volType === 'normal');
  const inFile = statedUnits(table.context).filter(unitMayDiffer || overruled ? fits : Boolean);
  const stated = fixed ? [fixed] : inFile;
  const given = !fixed && hints.unit && (!unitMayDiffer || fits(hints.unit)) ? hints.unit : undefined;
  const said = given ? [given] : stated;
  const possible = fixed ? [fixed] : UNITS;

  function typeBySize(): VolType {
    const options = [readings(VOL_TYPES, said.length > 0 ? said : UNITS), readings(VOL_TYPES, said, 'unusual')].find(
      ({ length }) => length > 0,
    );
    if (!options)
      ask(
        `${subject} fit no type of vol${said.length > 0 ? ` in ${UNIT_NAMES[said[0]]}` : ''}.`,
        readings(VOL_TYPES, possible),
      );
    if (options.length > 1) ask(`the file does not say what kind of vol ${size} is.`, options);
    findings.guess(
      'type',
      `${subject} were taken as ${VOL_TYPE_NAMES[options[0].volType]}, from their size.`,
      'volType',
    );
    return options[0].volType;
  }
  const volType = told ?? typeBySize();
  const likelihood = (unit: Unit): Likelihood => likelihoodOf(size, { volType, unit });
  if (!given && said.length > 0 && !said.some((unit) => /usual/.test(likelihood(unit))))
    ask(`${size} is not the size of a ${VOL_TYPE_NAMES[volType]} vol in ${said.join(' or ')}.`, [
      ...readings([volType], possible),
      ...readings(VOL_TYPES, said),
    ]);
  const label = (unit: Unit): string => `${UNIT_NAMES[unit]} (${shown(size, { volType, unit })})`;
  const matter = { about: 'unit', subject, hint: 'unit', values: possible, given, stated, likelihood, label } as const;
  return { volType, unit: settle(matter, place, findings) };
}

/** By the user, the table, or the tables beside it. */
function toldType(
  { key }: Table,
  hints: Hints,
  elsewhere: VolType | undefined,
  findings: Findings,
): VolType | undefined {
  const inFile = key.volType ?? elsewhere;
  const shifted = !!hints.volShift && (hints.volType ?? inFile) !== 'normal';
  const refined = hints.volType === 'black' && inFile === 'shifted-black';
  const volType = shifted || refined ? 'shifted-black' : (hints.volType ?? inFile);
  if (volType && inFile && (volType === 'normal') !== (inFile === 'normal'))
    findings.warn(
      `the file says ${VOL_TYPE_NAMES[inFile]} vols, and they were read as ${VOL_TYPE_NAMES[volType]}, as asked.`,
    );
  if (volType && !key.volType && !hints.volType && !shifted)
    findings.guess(
      'type',
      `the vols were taken as ${VOL_TYPE_NAMES[volType]}, like those of the other tables.`,
      'volType',
    );
  return volType;
}

function shown(size: number, { volType, unit }: Convention): string {
  const [scale, suffix] = volType === 'normal' ? [1e4, ' bp'] : [100, '%'];
  return `${Number(((size / PER_DECIMAL[unit]) * scale).toPrecision(4))}${suffix}`;
}
