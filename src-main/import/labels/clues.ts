// What titles, notes, sheet names and file names say about the numbers beside them.
import { baseName } from '../../files/source-file.ts';
import type { Unit, VolType } from '../../records/hints.ts';
import { filled, type Cell, type Sheet } from '../cells/sheet.ts';
import { textCell } from '../cells/text-cell.ts';
import { termOfText } from './terms.ts';
import { words } from './words.ts';

const CURRENCY =
  /\b(eur|usd|gbp|chf|jpy|aud|cad|nzd|sek|nok|dkk|pln|czk|huf|ron|bgn|isk|hkd|sgd|cny|krw|twd|zar|brl|mxn|inr)(?![a-z])/;
const INDICES: readonly (readonly [RegExp, string])[] = [
  [/\b(euro|euribor|estr|eonia)\b/, 'EUR'],
  [/\bsofr\b/, 'USD'],
  [/\b(sonia|sterling)\b/, 'GBP'],
  [/\bsaron\b/, 'CHF'],
];

export function currencyIn(text: string): string | undefined {
  const spaced = words(text);
  return CURRENCY.exec(spaced)?.[1].toUpperCase() ?? INDICES.find(([pattern]) => pattern.test(spaced))?.[1];
}

export function volTypeIn(text: string): VolType | undefined {
  const spaced = words(text);
  if (
    /\b(shifted|displaced|decalee?s?|shiftee?s?|verschoben\w*|geshiftet\w*|sln|slnvols?|(black|lognormal|ln) shift(?! ?(of )?\d)|shift (black|lognormal))\b/.test(
      spaced,
    )
  )
    return 'shifted-black';
  const lognormal = /\b(log ?normal\w*|black(76)?|ln ?vols?)\b/.test(spaced);
  const normal = /(?<!log )\b(normal(e|es|en|vol\w*|ised|ized)?|bachelier|n ?vols?|bp ?vols?)\b/.test(spaced);
  return lognormal === normal ? undefined : lognormal ? 'black' : 'normal';
}

/** Every unit that the text gives for the table's values. Those of a strike or a shift are not among them. */
export function unitsIn(text: string): Unit[] {
  const spaced = words(text)
    .replace(/\d+ ?(bps?|pb|%)/g, ' ')
    .replace(/\b(strikes?|offsets?|moneyness|shifts?)\b((?!vol).)*/g, ' ');
  const patterns: Record<Unit, RegExp> = {
    bp: /\b(bps?|pb|pdb|basis ?points?|points? de base|basispunkten?)\b/,
    percent: /%|\b(per ?cent(age)?|pct|pour ?cent(age)?|prozent)\b/,
    decimal: /\b(de[cz]imal(s|e|es)?)\b/,
  };
  return (Object.keys(patterns) as Unit[]).filter((unit) => patterns[unit].test(spaced));
}

/** "Shift 3%", "shift = 0.03", "2% shift". */
export function shiftIn(text: string): Cell | undefined {
  const number = String.raw`(\d+(?:[.,]\d+)? ?(?:%|bps?)?)`;
  const match =
    new RegExp(String.raw`(?:shift|displacement|d[ée]calage|verschiebung)(?: of| de| von)?[ :=(_]*${number}`, 'i').exec(
      text,
    ) ?? new RegExp(String.raw`${number} shift`, 'i').exec(text);
  const cell = match ? textCell(match[1]) : undefined;
  return cell?.value === undefined ? undefined : cell;
}

/** A shift, with the unit that its header gives where it has none of its own. */
export function withUnit(cell: Cell, header: string): Cell {
  return { ...cell, unit: cell.unit ?? unitsIn(header.replace(/shifts?/gi, '')).at(0) };
}

/** Shifts lie between 0.3% and 20%, so their size gives their unit. */
export function shiftAsDecimal({ value = NaN, unit }: Cell): number {
  if (unit === 'bp' || (!unit && value > 20)) return value / 1e4;
  return unit === 'percent' || (!unit && value > 0.2) ? value / 100 : value;
}

/** "Tenor 10", "tenor = 10Y", "10Y tenor", where `name` matches the word. */
export function termIn(text: string, name: string): number | undefined {
  const term = String.raw`(\d+(?:[.,]\d+)? ?(?:y|yrs?|years?|ans?|j|jahre|m|mo|months?|mois)?)(?![a-z\d])`;
  const plain = text.normalize('NFD').replace(/\p{M}/gu, '');
  const label = (new RegExp(`(?:${name})[ :=_]*${term}`, 'i').exec(plain) ??
    new RegExp(`${term}[ _-]*(?:${name})`, 'i').exec(plain))?.[1].trim();
  return label === undefined ? undefined : (termOfText(label) ?? textCell(label)?.value);
}

/** The first clue that any of the texts gives. */
export function firstClue<Clue>(texts: readonly string[], read: (text: string) => Clue | undefined): Clue | undefined {
  for (const text of texts) {
    const clue = read(text);
    if (clue !== undefined) return clue;
  }
  return undefined;
}

/** The text of a row between two columns, as one line. */
export function lineOf(sheet: Sheet, row: number, left: number = 0, right: number = Infinity): string {
  return filled(sheet.rows[row])
    .filter(([column]) => column >= left && column <= right)
    .slice(0, 20)
    .map(([, { text, value, unit }]) => (unit === 'decimal' ? `${Number(value) * 100}%` : text.slice(0, 300)))
    .join(' ');
}

/** The sheet's name and the file's, which speak for every table on the sheet. */
export function namesOf({ file, name }: Sheet): string[] {
  return [name, baseName(file).replace(/\.\w{2,4}$/, '')];
}
