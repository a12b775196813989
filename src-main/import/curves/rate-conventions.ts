// The unit and compounding of rates.
import type { Compounding, Unit } from '../../records/hints.ts';
import type { Cell } from '../cells/sheet.ts';
import { words } from '../labels/words.ts';
import { Ambiguity } from '../tables/question.ts';

export function rateUnit(
  points: readonly { value: number; cell: Cell }[],
  stated: readonly Unit[],
  place: string,
): Unit {
  const sizes = points
    .filter(({ cell }) => !cell.unit)
    .map(({ value }) => Math.abs(value))
    .sort((left, right) => left - right);
  if (sizes.length === 0) return 'decimal';
  // The upper quartile, so that one slip does not change the unit of all.
  const [typical, largest] = [sizes[Math.floor(sizes.length * 0.75)], sizes[sizes.length - 1]];
  if (typical > 60) return 'bp';
  if (typical > 0.6) return stated[0] === 'bp' ? 'bp' : 'percent';
  if (typical < 0.12 && (largest < 0.25 || typical < 0.08)) return 'decimal';
  if (stated.length === 1) return stated[0];
  throw new Ambiguity(`${place}: is a rate of ${typical} in percent, or a decimal?`, [
    { label: `${typical}%`, hints: { curveUnit: 'percent' } },
    { label: `${Number((typical * 100).toPrecision(6))}%`, hints: { curveUnit: 'decimal' } },
  ]);
}

export function compoundingIn(text: string): Compounding | undefined {
  const spaced = words(text);
  if (/\b(continu\w*|cont|cc|stetig\w*)\b/.test(spaced)) return 'continuous';
  return /\b(semi ?annu\w+|semestri\w+)\b/.test(spaced)
    ? 'semiannual'
    : /\b(annual\w*|annuel\w*|actuariel\w*|jahrlich\w*)\b/.test(spaced)
      ? 'annual'
      : undefined;
}

export function discountOf(rate: number, maturity: number, compounding: Compounding): number {
  if (compounding === 'continuous') return Math.exp(-rate * maturity);
  return compounding === 'annual' ? (1 + rate) ** -maturity : (1 + rate / 2) ** (-2 * maturity);
}
