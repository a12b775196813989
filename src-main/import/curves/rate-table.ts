// Every arrangement of curves is one thing: series of cells, each with a maturity. A history is a series for each date.
import { cellAt, type Area, type Cell, type Sheet } from '../cells/sheet.ts';
import { currencyIn } from '../labels/clues.ts';
import { distinct, some } from '../labels/words.ts';
import { Findings } from '../tables/findings.ts';
import type { Found } from '../tables/walk.ts';
import type { MaturityLabel } from './maturity-labels.ts';
import { kindIn } from './rate-words.ts';

export interface Spot {
  readonly row: number;
  readonly column: number;
}

export interface RatePoint extends Spot {
  /** A term, a plain number or a date, and where it stands. */
  readonly maturity: Spot & { readonly cell: Cell };
  /** Of the ask, where the point's own cell is the bid. */
  readonly askColumn?: number;
}

export interface Series {
  /** Tells it from the table's other curves. It is the same on every date. */
  readonly name: string;
  /** What its own labels say. */
  readonly about: readonly string[];
  readonly date?: string;
  points(): readonly RatePoint[];
}

export interface RateTable extends Found {
  readonly sheet: Sheet;
  readonly layout: 'curve table' | 'curve across';
  /** The header of the maturities, if they have one. */
  readonly maturityName: string;
  /** Its maturities are bare numbers under no such header. */
  readonly bare: boolean;
  readonly titles: readonly string[];
  readonly series: readonly Series[];
  readonly findings: Findings;
  /** What it holds instead, where it has no series. */
  readonly whyNot?: string;
}

/** Holds its cells, so that no part of it passes for a curve. */
export function noCurve(sheet: Sheet, area: Area, whyNot: string): RateTable {
  const empty = { maturityName: '', bare: true, titles: [], series: [], findings: new Findings() };
  return { sheet, area, layout: 'curve table', whyNot, ...empty };
}

export function hasValues(sheet: Sheet, points: readonly Spot[]): boolean {
  return points.some(({ row, column }) => cellAt(sheet, row, column)?.value !== undefined);
}

export interface Labelled {
  readonly text: string;
  /** None for a plain number or a date. */
  readonly label?: MaturityLabel;
  readonly family: string;
  readonly date?: string;
}

export interface Family<Entry> {
  /** Empty where the table has one curve. */
  readonly name: string;
  readonly about: readonly string[];
  readonly entries: readonly Entry[];
}

/**
 * Deposits and swaps make one curve. Families part only where they give the same maturity twice, or differ in currency
 * or kind. `derived` values, such as discount factors, hold for every instrument, and the quotes of FRAs for none.
 */
export function familiesOf<Entry extends Labelled>(
  all: readonly Entry[],
  derived: boolean,
  findings: Findings,
): Family<Entry>[] {
  const isLong = ({ label }: Entry): boolean => (label?.years ?? 1) >= 1;
  const kinds = new Map(distinct(all.map(({ family }) => family)).map((family) => [family, kindIn(family)]));
  const onlyForwards = all.filter(isLong).every(({ family }) => kinds.get(family) === 'forward');
  const isOff = ({ label, family }: Entry): boolean =>
    (!!label && label.years === undefined) || (kinds.get(family) === 'forward' && !derived && !onlyForwards);
  const off = distinct(all.filter(isOff).map(({ text }) => text.slice(0, 40)));
  if (off.length > 0) findings.warn(`these are no points of a curve, and were left out: ${some(off, 3)}.`);
  const entries = all.filter((entry) => !isOff(entry));
  const long = entries.filter(isLong);
  const about = distinct(long.map(({ family }) => family || undefined));
  const twins = Map.groupBy(long, ({ date, label, text }) => `${date}/${label?.years ?? text}`);
  const parted =
    [...twins.values()].some((same) => same.some(({ family }) => family !== same[0].family)) ||
    distinct(about.map(currencyIn)).length > 1 ||
    (!derived && distinct(about.map((family) => kinds.get(family))).length > 1);
  if (!parted) return [{ name: '', about, entries }];
  const families = [...Map.groupBy(entries, ({ family }) => family)].map(([name, own]) => ({
    name,
    about: [name],
    entries: own,
  }));
  const curves = families.filter((family) => family.entries.filter(isLong).length > 1);
  const short = families.filter((family) => !curves.includes(family)).map(({ name }) => `"${name.slice(0, 60)}"`);
  if (curves.length > 0 && short.length > 0) findings.warn(`too short to be a curve, and left out: ${some(short, 3)}.`);
  return curves;
}

/** A label as a cell that holds nothing but its term. */
export function termCell(cell: Cell, label: MaturityLabel | undefined): Cell {
  return label?.years === undefined ? cell : { text: cell.text, value: label.years, unit: 'years' };
}
