// The unit of a table's numbers. A cell's own format or suffix outranks the table's.
import { UNITS, type Hints, type Unit } from '../../records/hints.ts';
import type { Cell } from '../cells/sheet.ts';
import { firstClue, unitsIn } from '../labels/clues.ts';
import type { Findings } from './findings.ts';
import { settle, type Likelihood } from './settle.ts';

export const PER_DECIMAL: Readonly<Record<Unit, number>> = { decimal: 1, percent: 100, bp: 1e4 };
export const UNIT_NAMES: Readonly<Record<Unit, string>> = { decimal: 'decimals', percent: 'percent', bp: 'bp' };

/** Those of the first text that gives any. */
export function statedUnits(texts: readonly string[]): Unit[] {
  return (
    firstClue(texts, (text) => {
      const units = unitsIn(text);
      return units.length > 0 ? units : undefined;
    }) ?? []
  );
}

export function ownUnit(cell: Cell | undefined): Unit | undefined {
  return cell?.unit === 'years' || cell?.unit === 'months' ? undefined : cell?.unit;
}

export function decimalOf(cell: Cell | undefined, unit: Unit): number {
  return (cell?.value ?? NaN) / PER_DECIMAL[ownUnit(cell) ?? unit];
}

/** Interest rates of a size between these need no second look. */
const USUAL_RATES = [0.0012, 0.6];
const LOWEST_RATE = -0.1;
/** No market's curve is so flat and so near zero. Decimals under a header that says % are. */
const FLATTEST = 4e-4;

/** Of interest rates. `stated` are the units that their headers and titles give. */
export function rateUnit(
  cells: readonly Cell[],
  stated: readonly Unit[],
  hints: Hints,
  place: string,
  findings: Findings,
): Unit {
  const bare = cells.flatMap((cell) => (cell.value === undefined || ownUnit(cell) ? [] : [cell.value]));
  if (bare.length === 0) {
    findings.unused(hints, ['curveUnit'], 'each cell has a unit of its own');
    return cells.map(ownUnit).find(Boolean) ?? 'decimal';
  }
  const [sorted, sizes] = [Float64Array.from(bare).sort(), Float64Array.from(bare, Math.abs).sort()];
  // Quartiles, so that one slip does not change the unit of all.
  const [size, low] = [sizes[Math.floor(sizes.length * 0.75)], sorted[Math.floor(sorted.length * 0.25)]];
  if (size === 0) return hints.curveUnit ?? stated[0] ?? 'decimal';
  const spread = sorted[sorted.length - 1] - sorted[0];
  function likelihood(unit: Unit): Likelihood {
    const per = PER_DECIMAL[unit];
    if (size / per >= 1 || low / per < LOWEST_RATE) return 'impossible';
    if (size / per > USUAL_RATES[1]) return 'doubtful';
    // Few files quote rates in bp, so 15 is more likely 15%.
    if (unit === 'bp' && size >= 12 && size <= 60) return 'unusual';
    if (size / per >= USUAL_RATES[0] || unit === 'decimal') return 'usual';
    return unit === 'bp' || spread / per < FLATTEST ? 'doubtful' : 'unusual';
  }
  const shown = (value: number): number => Number(value.toPrecision(4));
  return settle(
    {
      about: 'unit',
      subject: `rates such as ${shown(size)}`,
      hint: 'curveUnit',
      values: ['percent', ...UNITS.filter((unit) => unit !== 'percent').reverse()],
      given: hints.curveUnit,
      stated,
      likelihood,
      label: (unit) => `${UNIT_NAMES[unit]} (${shown((100 * size) / PER_DECIMAL[unit])}%)`,
    },
    place,
    findings,
  );
}
