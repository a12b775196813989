// Strikes relative to the money: "ATM", "-50", "+25bp", "ATM-1%", "minus50".
import type { Unit } from '../../records/hints.ts';
import type { Cell } from '../cells/sheet.ts';
import { textCell } from '../cells/text-cell.ts';

export const BP_PER_UNIT: Readonly<Record<Unit, number>> = { bp: 1, percent: 100, decimal: 10_000 };

export interface OffsetLabel {
  readonly value: number;
  readonly unit?: Unit;
  /** It has a sign or says ATM, so it cannot be an absolute strike. */
  readonly relative: boolean;
}

const ATM =
  /^(atmf?|at[ -]the[ -]money|[àa] la monnaie|am geld)( (normal|black|lognormal))?( (vols?|volatilit\S+))?( ?\(.*\))?\s*/i;

export function offsetLabelOf(cell: Cell | undefined): OffsetLabel | undefined {
  if (!cell || cell.text.length > 40) return undefined;
  const rest = cell.text
    .replace(ATM, '')
    .replace(/^(minus|moins|m)[ _]?(?=\d)/i, '-')
    .replace(/^(plus|p)[ _]?(?=\d)/i, '+');
  if (rest === '') return { value: 0, unit: 'bp', relative: true };
  const { value, unit } = (rest === cell.text ? cell : textCell(rest)) ?? {};
  if (value === undefined || unit === 'years' || unit === 'months') return undefined;
  return { value, unit, relative: value <= 0 || rest.startsWith('+') };
}

/** The unit of offsets that state none. Smiles reach from 10 bp to 10 points, so the largest of them settles it. */
export function offsetUnit(labels: readonly OffsetLabel[]): Unit {
  const largest = labels.reduce((most, { value, unit }) => (unit ? most : Math.max(most, Math.abs(value))), 0);
  return largest >= 10 || largest === 0 ? 'bp' : largest > 0.1 ? 'percent' : 'decimal';
}

export function inBasisPoints({ value, unit }: OffsetLabel, otherwise: Unit): number {
  return Math.round(value * BP_PER_UNIT[unit ?? otherwise] * 1000) / 1000 + 0;
}

/** The one offset that a title, a sheet's name or a file's name gives. */
export function offsetInText(text: string): number | undefined {
  const lower = text
    .toLowerCase()
    .replace(/[−–]/g, '-')
    .replace(/\d{4}([-_.])\d\d\1\d\d|\d\d([-_.])\d\d\2\d{4}/g, ' ')
    .replace(/shift(ed)?\W*[\d.,]+ ?(%|bps?)?/g, ' ');
  const number = String.raw`(\d{1,4}(?:[.,]\d+)?)(?!\d)`;
  const match =
    new RegExp(String.raw`(?<![a-z])(minus|moins|plus|neg|pos)[ _]?${number} ?(%)?`).exec(lower) ??
    new RegExp(String.raw`(?:atmf?|strike|offset|moneyness)[ _:=]*([+-]?) ?${number}(?! ?[ymx]) ?(%|bp)?`).exec(
      lower,
    ) ??
    new RegExp(String.raw`(?<!\d)([+-]) ?${number} ?(%|bp|pb)`).exec(lower) ??
    new RegExp(String.raw`(?:^|[ _(])([+-])${number}(?=$|[ _)])()`).exec(lower) ??
    new RegExp(String.raw`(?:^|[ _-])(m|p)${number}(?=$|[ _]|bp)()`).exec(lower) ??
    new RegExp(String.raw`(?:^|[ _])()${number} ?(bp|pb)`).exec(lower);
  // "ATM 2025" names a year.
  if (match && Number(match[2].replace(',', '.')) <= 1000 && !/^atmf?[ _:=]*\d+ ?$/.test(match[0])) {
    const size = Number(match[2].replace(',', '.')) * (match[3] === '%' ? 100 : 1);
    return Math.round((/^(-|m|neg)/.test(match[1]) ? -size : size) * 1000) / 1000 + 0;
  }
  return /(?<![a-z])(atmf?|at.the.money|la monnaie|am geld)(?![a-z])/.test(lower) ? 0 : undefined;
}
