// A maturity in a label: a term, a vendor's code, or a long header. The rest of the label is put into words.
import type { Years } from '../../../src-engine/market/curve.ts';
import type { Cell } from '../cells/sheet.ts';
import { codeOf } from '../labels/codes.ts';
import { datesInCell } from '../labels/dates.ts';
import { explicitTerm, LONGEST_TERM, termOfText } from '../labels/terms.ts';

export interface MaturityLabel {
  /** None for what has no place on a curve: a future, a FRA, or a parameter of the publisher's model. */
  readonly years?: Years;
  /** What the label says beside its term. The labels of one curve share it. */
  readonly family: string;
}

const SWAP_CURRENCIES: Readonly<Record<string, string>> = {
  ...{ EU: 'EUR', EE: 'EUR', US: 'USD', BP: 'GBP', SF: 'CHF', JY: 'JPY', AD: 'AUD', CD: 'CAD', ND: 'NZD' },
  ...{ SK: 'SEK', NK: 'NOK', DK: 'DKK', PZ: 'PLN', CK: 'CZK', HF: 'HUF', HD: 'HKD', SA: 'ZAR' },
};
/** Bloomberg counts years in digits, months in letters from A, and weeks before a Z: USSW1F is 18 months. */
const SWAP_TICKER = /^([A-Z]{2})(SWAP|SWE|SWS|SW|SA|SO|OSFR|SNT)(\d{0,2})([A-KZ]?)(V\d)?(?: [A-Z]{3,4})?$/;
const FUTURE =
  /^((ED|ER|EI|ES|FF|SFR|SER|SR[13]|SFI|FEI|TKY|GE|L ?)([FGHJKMNQUVXZ]\d\d?|\d\d?)|(\w+ )?FRA.*|\d\d? ?[xX] ?\d\d?( ?F\w*)?|[A-Z]{2}FR\d\w+)$/;
const ECB_KINDS: Readonly<Record<string, string>> = {
  SR: 'spot rates, continuous compounding',
  PY: 'par yields',
  IF: 'instantaneous forward rates',
};
const TREASURY = 'US Treasury par yields, USD (%)';

/** Central banks' series. Each gives the term's count and how many of it make a year. */
const SERIES: readonly (readonly [RegExp, number, string])[] = [
  [/^(?:DGS|W?GS)(\d\d?)$/, 1, TREASURY],
  [/^(?:DGS|W?GS)(\d\d?)MO?$/, 12, TREASURY],
  [/RIFLGFCY(\d\d)_/, 1, TREASURY],
  [/RIFLGFCM(\d\d)_/, 12, TREASURY],
  [/^[DMW]SWP(\d\d?)$/, 1, 'par swap rates, USD (%)'],
  [/^SVENY(\d\d)$/, 1, 'SVENY: zero rates, continuous compounding, USD (%)'],
  [/^SVENPY(\d\d)$/, 1, 'SVENPY: par yields, USD (%)'],
  [/^SVENF(\d\d)$/, 1, 'SVENF: forward rates'],
  [/^SVEN1F(\d\d)$/, 1, 'SVEN1F: forward rates'],
  [/^ZC(\d{3,4})YR$/, 100, 'zero rates, continuous compounding, CAD (decimal)'],
  [/^BB\w+\..*\.ZST\..*\.R(\d\d)XX\./, 1, 'spot rates, annual compounding, EUR (%)'],
  [/^(?:Y|YEAR|JAHR|ANN[ÉE]E)[ _]?(\d{1,3})$/, 1, ''],
];
const TERM_WITHIN =
  /(?<!\d[.,]?)(\d{1,4}(?:[.,]\d+)?)[ _-]?(y|yrs?|years?|ans?|j|jahre?|m|mos?|mths?|months?|mois|monate?|w|wks?|weeks?|days?)(?![a-z])/gi;

function coded(text: string): MaturityLabel | undefined {
  const code = text.toUpperCase().replace(/ ?(CURNCY|INDEX|COMDTY)\b.*| ?\([LR]\d\)$/, '');
  const [, country, kind, count, letter, variant = ''] = SWAP_TICKER.exec(code) ?? [];
  if (SWAP_CURRENCIES[country] && (count || letter)) {
    const years = letter === 'Z' ? +count / 52 : +count + (letter ? 'ABCDEFGHIJK'.indexOf(letter) + 1 : 0) / 12;
    return { years, family: `${country}${kind}${variant}: ${SWAP_CURRENCIES[country]} par swap rates (%)` };
  }
  if (FUTURE.test(code) || /(^|\.)(BETA[0-3]|TAU[12])\)?$/.test(code)) return { family: '' };
  const [, bonds, series, term] = /(?:G_N_([AC])\.SV_C_YM\.|^)(SR|PY|IF)_((?:\d+Y)?(?:\d+M)?)\b/.exec(code) ?? [];
  if (term)
    return {
      years: termOfText(term),
      family: `ECB ${bonds === 'A' ? 'AAA ' : bonds ? 'all bonds ' : ''}${ECB_KINDS[series]}, EUR (%)`,
    };
  for (const [pattern, perYear, family] of SERIES) {
    const found = pattern.exec(code)?.[1];
    if (found) return { years: +found / perYear, family };
  }
  return undefined;
}

/** In "Euribor 6M swap 10Y" the longer term is the maturity, and the other belongs to the family. */
function withinText(text: string): MaturityLabel | undefined {
  const joined = text.replace(
    /(\d+)(?:[ -]years?,? (\d+)[ -]months?|Y(\d+)M)/gi,
    (_, years: string, spelt?: string, short?: string) => `${12 * +years + Number(spelt ?? short)}M`,
  );
  const termOf = (count: string, unit: string): Years => termOfText(`${count}${unit}`) ?? 0;
  const years = Math.max(0, ...[...joined.matchAll(TERM_WITHIN)].map(([, count, unit]) => termOf(count, unit)));
  if (years === 0 || /\d ?[ym]\w{0,4} ?(x|into)? ?\d+ ?y/i.test(joined.replace(/\b[136] ?m\b/i, ''))) return undefined;
  const family = joined
    .replace(TERM_WITHIN, (term, count: string, unit: string) => (termOf(count, unit) === years ? ' ' : term))
    // The Bank of England ends a header with its footnotes and its series' code.
    .replace(/\[\w\]|\bIU[A-Z]{5,6}$/g, '')
    .replace(/[ _]+/g, ' ')
    .trim();
  return { years, family };
}

const known = new WeakMap<Cell, MaturityLabel | undefined>();

/** Of a label that carries its own unit, so not of a plain number or a date. */
export function maturityLabel(cell: Cell | undefined): MaturityLabel | undefined {
  if (!cell || (cell.value !== undefined && !cell.unit)) return undefined;
  if (known.has(cell)) return known.get(cell);
  const years = explicitTerm(cell);
  const isText = years === undefined && cell.value === undefined && datesInCell(cell).length === 0;
  const text = cell.text.slice(0, 400);
  const label = isText ? (coded(text) ?? (codeOf(text) ? undefined : withinText(text))) : undefined;
  known.set(
    cell,
    years === undefined ? ((label?.years ?? 0) <= LONGEST_TERM ? label : undefined) : { years, family: '' },
  );
  return known.get(cell);
}
