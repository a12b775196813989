// What a table holds, by its titles; or what each row holds, by a column such as "Type" or "Model".
import { firstClue, volTypeIn } from '../labels/clues.ts';
import { offsetInText } from '../labels/offsets.ts';
import { distinct, words } from '../labels/words.ts';
import type { Content, Key } from './layout.ts';

const CAPS = /\b(caps?|floors?|(cap|floor)lets?|capfloors?|cap ?vols?)\b(?! (of|at)\b)/;
const OTHER =
  /\b(premiums?|premia|primes?|prices?|prix|preise?|annuit\w+|vegas?|correlations?|swap rates?|(atm|forward) (strikes?|rates?|forwards?))\b|^(strikes|forwards)\b|^(sabr )?(forward|fwds?|alphas?|betas?|rhos?|nus?)( %| pct)?$/;

function contentIn(text: string): Content | undefined {
  const spaced = words(text);
  if (/\b(errors?|erreurs?|fehler|model less market|model (normal )?vols?|vol ?(of )?vols?)\b/.test(spaced))
    return 'other';
  if (/\b(weights?|poids|ponderations?|gewicht\w*)\b/.test(spaced)) return 'weights';
  if (/vol(?!um)|\bsmiles?\b|\bskew|\bspreads?\b|shifted/.test(spaced) || volTypeIn(text)) return 'vols';
  if (/\b(shifts?|displacements?|decalages?)\b/.test(spaced)) return /\d/.test(spaced) ? undefined : 'shifts';
  return OTHER.test(spaced) ? 'other' : undefined;
}

/** By the nearest text that names an instrument. */
export function areCaps(texts: readonly string[]): boolean {
  return !!firstClue(texts, (text) => (/swaption|swpt/i.test(text) ? false : CAPS.test(words(text)) || undefined));
}

/** By the nearest title that says. */
export function contentOf(titles: readonly string[]): Content | undefined {
  return firstClue(titles, contentIn);
}

export function isOtherTitle(text: string): boolean {
  return areCaps([text]) || (contentIn(text) ?? 'vols') !== 'vols';
}

export function isKindOfRow(text: string): boolean {
  return contentIn(text) !== undefined || offsetInText(text) !== undefined;
}

const SHORT_TYPES: Readonly<Record<string, Key['volType']>> = { N: 'normal', LN: 'black' };

/** The part of a key that each text of such a column gives. A list's own header says that it holds vols. */
export function kindsOf(texts: readonly (string | undefined)[], inList: boolean): Key[] {
  const kinds = distinct(texts);
  const typeOf = (text: string): Key['volType'] => volTypeIn(text) ?? SHORT_TYPES[text];
  const isVol = (text: string): boolean => !!typeOf(text) || (/vol/i.test(text) && contentIn(text) === 'vols');
  const [namesVols, allOther] = [kinds.some(isVol), kinds.every((text) => contentIn(text) === 'other')];
  function holds(text: string): Content | undefined {
    if (areCaps([text])) return 'caps';
    if (isVol(text)) return 'vols';
    if (inList && allOther && !namesVols) return undefined;
    return contentIn(text) ?? (namesVols && offsetInText(text) === undefined ? 'other' : undefined);
  }
  const keys = new Map(
    kinds.map((text): [string, Key] => [
      text,
      { holds: holds(text), volType: typeOf(text), ...(inList ? {} : { offsetBp: offsetInText(text), kind: text }) },
    ]),
  );
  return texts.map((text) => keys.get(text ?? '') ?? {});
}
