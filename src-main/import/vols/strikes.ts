// Strike labels as offsets from the money, in bp.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Cell } from '../cells/sheet.ts';
import { unitsIn } from '../labels/clues.ts';
import { BP_PER_UNIT, inBasisPoints, offsetUnit, type OffsetLabel } from '../labels/offsets.ts';
import { words } from '../labels/words.ts';
import type { Findings } from '../tables/findings.ts';
import { ownUnit, UNIT_NAMES } from '../tables/units.ts';

/** In bp. No smile is quoted further from the money. */
export const WIDEST_OFFSET = 2000;

const unitInHeader = (name: string): OffsetLabel['unit'] =>
  unitsIn(words(name).replace(/strike|offset|moneyness|shift/g, ''))[0];

/** `name` is the header of their column. A title counts only where it bears out their size. */
export function offsetsOf(
  labels: readonly OffsetLabel[],
  name: string,
  titles: readonly string[],
  place: string,
  findings: Findings,
): number[] {
  const largest = labels.reduce((most, { value, unit }) => (unit ? most : Math.max(most, Math.abs(value))), 0);
  const [stated, bySize] = [unitInHeader(name), offsetUnit(labels)];
  const unit = stated ?? bySize;
  const widest = largest * BP_PER_UNIT[unit];
  if (widest > WIDEST_OFFSET || (widest > 0 && widest <= 2 && unit !== bySize))
    throw new InputError(`${place}: ${largest} is not the size of a strike offset in ${UNIT_NAMES[unit]}.`);
  const offsets = labels.map((label) => inBasisPoints(label, unit));
  const sizes = [...new Set(offsets)];
  const aroundOne = sizes.length > 2 && sizes.includes(100) && sizes.every((size) => size > 50 && size < 200);
  if (
    (aroundOne && stated !== 'bp' && labels.every((label) => !label.relative && !label.unit)) ||
    sizes.some((size) => Math.abs(size) > WIDEST_OFFSET)
  )
    throw new InputError(
      `${place}: the strikes seem to be multiples of the forward. Give them as offsets, such as -50bp.`,
    );
  const inTitle = titles.some(
    (title) => unitInHeader(/\b(strike|offset|moneyness)((?!vol).)*/.exec(words(title))?.[0] ?? '') === unit,
  );
  if (largest > 0 && !stated && !inTitle)
    findings.guess('strikes', `strike offsets were taken as ${UNIT_NAMES[unit]}, so that ${largest} is ${widest} bp.`);
  return offsets;
}

/** Strikes across such as -0.5%, 0%, 1% and 5% lie around a rate, and offsets around zero. */
export function seemAbsolute(labels: readonly OffsetLabel[], titles: readonly string[]): boolean {
  const unit = offsetUnit(labels);
  const away = labels.filter(({ value }) => value !== 0);
  const offsets = away.map((label) => inBasisPoints(label, unit));
  return (
    away.every((label) => (label.unit ?? unit) !== 'bp' && (label.value < 0 || !label.relative)) &&
    Math.max(...offsets) > Math.max(150, -2 * Math.min(...offsets)) &&
    !titles.some((title) => /offset|moneyness|relative|spread/i.test(title))
  );
}

/** Under a header that says only "Strike": whether they are offsets that no rates could be, or lie around zero. */
export function seemOffsets(labels: readonly OffsetLabel[], besideForwards: boolean): boolean {
  const values = [...new Set(labels.map(({ value }) => value))];
  const [lowest, highest] = [-1, 1].map((sign) => values.reduce((most, value) => Math.max(most, sign * value), 0));
  const round = labels.every(({ value, unit }) => unit === 'bp' || (!unit && value % 2.5 === 0));
  if (round && offsetUnit(labels) === 'bp') return true;
  const saysAtm = labels.some(({ value, unit }) => value === 0 && unit === 'bp');
  return !besideForwards && (saysAtm || (values.includes(0) && 2 * lowest >= highest));
}

/** Absolute strikes or forwards, in bp. */
export function ratesOf(cells: readonly Cell[], name: string, findings: Findings): number[] {
  const bare = cells.filter((cell) => !ownUnit(cell));
  const stated = unitInHeader(name);
  const unit = stated ?? (bare.some(({ value = 0 }) => Math.abs(value) > 0.25) ? 'percent' : 'decimal');
  if (!stated && bare.length > 0)
    findings.guess('strikes', `the rates under "${name}" were taken as ${UNIT_NAMES[unit]}, from their size.`);
  return cells.map((cell) => Number(cell.value) * BP_PER_UNIT[ownUnit(cell) ?? unit]);
}
