// One text that names a whole quote: a Bloomberg ticker, an ORE key, or a pair such as "5Yx10Y".
import type { Years } from '../../../src-engine/market/curve.ts';
import type { Unit, VolType } from '../../records/hints.ts';
import { currencyIn, unitsIn, volTypeIn } from './clues.ts';
import { inBasisPoints } from './offsets.ts';
import { pairOfText, termOfText } from './terms.ts';

export interface Code {
  /** None where the line gives a tenor's shift. */
  readonly expiry?: Years;
  readonly tenor: Years;
  readonly offsetBp?: number;
  readonly currency?: string;
  readonly index?: string;
  readonly volType?: VolType;
  readonly unit?: Unit;
}

const CURRENCIES: Readonly<Record<string, string>> = {
  US: 'USD',
  EU: 'EUR',
  BP: 'GBP',
  SF: 'CHF',
  JY: 'JPY',
  AD: 'AUD',
  CD: 'CAD',
  ND: 'NZD',
  SK: 'SEK',
  NK: 'NOK',
  DK: 'DKK',
  HD: 'HKD',
  SA: 'ZAR',
  PZ: 'PLN',
  CK: 'CZK',
  KW: 'KRW',
};
const TICKER =
  /^([A-Z]{2})(SN|SV|NE)([0-9A-Z]{2,5})(?: [A-Z0-9]{3,5})?(?: (?:CURNCY|INDEX))?(?: ?\([LR]\d\))?(?: (?:- )?(?:PX_LAST|PX_MID|(?:LAST|MID) PRICE))?(?: ?\([LR]\d\))?$/;
const QUOTED_YEARS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 25, 30, 35, 40, 50];
const MONTH_LETTERS = 'ABCDEFGHIJK';
const YEAR_LETTERS: Readonly<Record<string, Years>> = { J: 10, O: 15, T: 20, Y: 25, Z: 30 };

/** "0110" is 1Y × 10Y, "0C5" is 3M × 5Y and "101" is 10Y × 1Y. Only "125" can be split in two ways. */
function splitTerms(body: string, shortFamily: boolean): Code | undefined {
  const lettered = /^(\d?)([A-Z])(\d\d?)$/.exec(body);
  if (lettered) {
    const [, years, letter, tenor] = lettered;
    const months = MONTH_LETTERS.indexOf(letter) + 1;
    const expiry = (!years && YEAR_LETTERS[letter]) || (months > 0 ? Number(years) + months / 12 : 0);
    return expiry > 0 && +tenor > 0 ? { expiry, tenor: +tenor } : undefined;
  }
  if (!/^\d{2,4}$/.test(body)) return undefined;
  const splits = (shortFamily ? [1, 2] : [2, 1])
    .filter((at) => /^0?[1-9]\d?$/.test(body.slice(at)) && (at === 2 || body[at] !== '0'))
    .map((at) => ({ expiry: +body.slice(0, at), tenor: +body.slice(at) }))
    .filter(({ expiry, tenor }) => expiry > 0 && tenor <= 50);
  const usual = splits.find(({ expiry, tenor }) => QUOTED_YEARS.includes(expiry) && QUOTED_YEARS.includes(tenor));
  return usual ?? (splits.length === 1 ? splits[0] : undefined);
}

function tickerCode(text: string): Code | undefined {
  const [, country, family, body] = TICKER.exec(text.toUpperCase()) ?? [];
  if (!CURRENCIES[country]) return undefined;
  const terms = (/^[AO]/.test(body) && splitTerms(body.slice(1), true)) || splitTerms(body, family === 'NE');
  return (
    terms && { ...terms, offsetBp: 0, currency: CURRENCIES[country], volType: family === 'SV' ? 'black' : 'normal' }
  );
}

const ORE_TYPES: Readonly<Record<string, VolType>> = {
  RATE_NVOL: 'normal',
  RATE_LNVOL: 'black',
  RATE_SLNVOL: 'shifted-black',
  SHIFT: 'shifted-black',
};

/** SWAPTION/RATE_NVOL/EUR[/index]/5Y/10Y/ATM, .../Smile/-0.0025, or SWAPTION/SHIFT/EUR[/index]/10Y. */
function oreCode(text: string): Code | undefined {
  const [, type, currency, ...rest] = text.toUpperCase().split('/');
  if (!ORE_TYPES[type] || rest.length === 0) return undefined;
  const index = termOfText(rest[0]) === undefined ? rest.shift() : undefined;
  const [first, second] = rest.slice(0, 2).map(termOfText);
  const shared = { currency, index, volType: ORE_TYPES[type], unit: 'decimal' } as const;
  if (type === 'SHIFT') return first ? { ...shared, tenor: first } : undefined;
  const value = rest[2] === 'ATM' ? 0 : rest[2] === 'SMILE' && rest[3] ? Number(rest[3]) : NaN;
  if (!first || !second || !Number.isFinite(value)) return undefined;
  return { ...shared, expiry: first, tenor: second, offsetBp: inBasisPoints({ value, relative: true }, 'decimal') };
}

const DESCRIBED = /\b(\d+ ?[my]r?)(?: ?x ?| expiry | into |)(\d+ ?yr?)\b/;

/** A column's header in words: "EUR 5Y10Y normal vol", "Euro 6M Expiry 2Y Payer Swap Implied BP Vol". */
export function describedCode(text: string): Code | undefined {
  if (!/vol/i.test(text)) return undefined;
  const lower = text.toLowerCase().replaceAll('_', ' ');
  const [match, ...terms] = DESCRIBED.exec(lower) ?? [];
  // Any other number could be a strike.
  if (!match || /\d|\b(caps?|floors?|reali[sz]ed|historical)\b/.test(lower.replace(match, ''))) return undefined;
  const [[expiry, tenor], [unit, other]] = [terms.map(termOfText), unitsIn(text)];
  return expiry && tenor
    ? { expiry, tenor, currency: currencyIn(text), volType: volTypeIn(text), unit: other ? undefined : unit }
    : undefined;
}

export function isOreVolKey(text: string): boolean {
  return /^SWAPTION\/(RATE_\w*VOL|SHIFT)\b/i.test(text);
}

/** Whether a text begins as a swaption ticker or key does, readable or not. */
export function claimsToBeCode(text: string): boolean {
  return isOreVolKey(text) || CURRENCIES[/^([A-Z]{2})S[NV]\w*\d/.exec(text)?.[1] ?? ''] !== undefined;
}

/** "5Yx10Y", or "EUR 5Y10Y". */
function pairCode(text: string): Code | undefined {
  const currency = /^[A-Z]{3}[ _]\d/.test(text) ? currencyIn(text.slice(0, 3)) : undefined;
  const pair = pairOfText(currency ? text.slice(4) : text);
  return pair && currency ? { ...pair, currency } : pair;
}

export function codeOf(text: string): Code | undefined {
  if (text.length > 120) return undefined;
  return isOreVolKey(text) ? oreCode(text) : (tickerCode(text) ?? pairCode(text));
}
