// What a column's header says that the column holds, in English, French or German.
import type { Cell } from '../cells/sheet.ts';
import { words } from './words.ts';

export const EXPIRY_WORDS = String.raw`expir\w*|exp|exercise|exercice|echeances?|option\w*|verfall\w*|faelligkeit|falligkeit`;
export const TENOR_WORDS = String.raw`tenors?|tails?|length|swap\w*(?<!ptions?)|underlying|sous jacent|duree`;
/** Either axis, depending on what the other is called. */
const TERM_WORDS = String.raw`maturit\w*|terms?|laufzeit\w*|restlaufzeit`;

export type Role =
  | 'expiry'
  | 'tenor'
  | 'term'
  | 'expiryDate'
  | 'endDate'
  | 'date'
  | 'currency'
  | 'kind'
  | 'unit'
  | 'shift'
  | 'forward'
  | 'offset'
  | 'strike'
  | 'vol'
  | 'value';

/** The first that matches wins. */
const ROLES: readonly (readonly [Role | undefined, RegExp])[] = [
  ['expiryDate', /\b(expiry|expiration|exercise) ?date\b|\bdate d (exercice|expiration|echeance)/],
  ['endDate', /\b(maturity|end) ?date\b|\bdate de (fin|maturite)/],
  [
    'date',
    /^((valuation|as of|asof|quote|trade|market|reporting|curve|pricing) ?)?dates?( d (arrete|evaluation)| de valorisation)?$|^(as ?of|datum|stichtag|bewertungs\w+)$/,
  ],
  ['currency', /^(currency|ccy|crncy|devise|wahrung|waehrung)\b/],
  [
    'kind',
    /^(?!.*\b(day|date|rate|leg|strike|exercise)\b).*\b\w*(types?|typ)$|^((vol\w*|quot\w+|pricing) ?)?(convention|model+e?)$|^(type de vol\w*|instrument|product|measure|metric|field)$/,
  ],
  ['unit', /^((vol|quote) )?(units?|unite|einheit)$/],
  [
    undefined,
    /\b(type|freq\w*|dates?|style|index|id|error|spread bid|model vol|weight|price|premium|rate|vega)\b(?<!(last|forward|swap|strike|atm) \w+)/,
  ],
  ['vol', /\b(\w*vols?|\w*volati\w*|vola|sigma|ivol|iv)\b/],
  ['shift', /^(shift|displacement|decalage|verschiebung)\b(?! (strike|du strike))/],
  ['forward', /^(forward|fwd|atm (rate|strike|forward)|swap rate|taux (forward|swap)|terminsatz)\b/],
  [
    'offset',
    /\b(offset|moneyness|ecart|abstand|relative strike|rel strike|strike (spread|shift|bps?|pb|delta)|spread)\b/,
  ],
  ['strike', /^(strikes?|k|basispreis|prix d exercice|taux d exercice)\b/],
  ['term', /^swaption (tenors?|terms?)\b/],
  ['expiry', new RegExp(String.raw`\b(${EXPIRY_WORDS})\b`)],
  ['tenor', new RegExp(String.raw`\b(${TENOR_WORDS})\b`)],
  ['term', new RegExp(String.raw`\b(${TERM_WORDS})\b`)],
  ['value', /^(values?|quotes?|mid|px last|px mid|last|last price|valeur|cotation|wert)\b/],
];

export function roleOf(cell: Cell | undefined): Role | undefined {
  if (!cell || cell.value !== undefined || cell.text.length > 60) return undefined;
  const spaced = words(cell.text);
  return ROLES.find(([, pattern]) => pattern.test(spaced))?.[0];
}

/** The axes that a text names, in its order: "Tenor \ Expiry" gives tenor, then expiry. */
export function axesIn(text: string): ('expiry' | 'tenor')[] {
  const spaced = words(text)
    .replace(/\boption (tenors?|terms?|maturit\w+)|\b(tenor|maturite|duree) (de l )?option/g, 'expiry')
    .replace(/\b(swap|underlying) (terms?|maturit\w+)|\bmaturite (du )?(swap|sous jacent)/g, 'tenor');
  const pattern = new RegExp(String.raw`\b(?:(${EXPIRY_WORDS})|(${TENOR_WORDS})|(${TERM_WORDS}))\b`, 'g');
  const found = [...spaced.matchAll(pattern)].map(([, expiry, tenor]) =>
    expiry ? 'expiry' : tenor ? 'tenor' : 'term',
  );
  const other = found.includes('expiry') ? 'tenor' : 'expiry';
  return [...new Set(found.map((axis) => (axis === 'term' ? other : axis)))];
}
