// What headers and titles say of a table of rates.
import type { CurveBasis, Direction } from '../../../src-engine/market/basis.ts';
import type { Compounding, CurveType } from '../../records/hints.ts';
import { codeOf } from '../labels/codes.ts';
import { words } from '../labels/words.ts';

export type RateKind = CurveType | 'forward';

export const KIND_NAMES: Readonly<Record<RateKind, string>> = {
  discount: 'discount factors',
  zero: 'zero rates',
  par: 'par swap rates',
  forward: 'forward rates',
};

/** The first that matches wins. */
const KINDS: readonly (readonly [RateKind, RegExp])[] = [
  [
    'discount',
    /(?<!taux d )\b(discount(?!\w* (rates?|curve|yield))\w*|disc|dfs?|(?<!(last|mid|bid|ask|close|closing) )prices?|prix|zcb|deflat\w+|actualisation|diskont\w*|abzins\w*|p 0 t)\b/,
  ],
  ['forward', /^(?!.*\b(spot|zeros?)\b).*\b(forwards?|fwds?|fras?|futures?|fut|termin\w*|a terme)\b/],
  ['zero', /\b(zeros?|zero ?(rates?|coupon)|zc|spot(rates?)?|null\w+|kassa\w*|rfr|risk free|sans risque|eiopa)\b/],
  [
    'par',
    /\b(par|swaps?|swap(satz|satze|kurve|rates?)|irs|ois|market (rates?|quotes?)|cmt|constant maturity|treasury)\b/,
  ],
];

export function kindIn(text: string): RateKind | undefined {
  const spaced = words(text);
  return KINDS.find(([, pattern]) => pattern.test(spaced))?.[0];
}

/** "OIS curve" suggests a kind of rate, and "Zero rates" states one. */
export function statesKind(text: string): boolean {
  return /\b(zero\w*|spot|par|discount factors?|swap rates?|forward)\b/.test(words(text));
}

export function namesRates(text: string): boolean {
  return kindIn(text) !== undefined || /\b(rates?|taux|yields?|zins\w*|rendite)\b/.test(words(text));
}

export function namesMaturity(text: string): boolean {
  const pattern =
    /\b(maturit\w*|mty|terms?|tenors?|time|t|years?|yrs?|annees?|ans|echeances?|duree|\w*laufzeit\w*|jahre?|days?|jours|tage|months?|mois|monate|dates?|datum|pillars?|horizon|ttm|period)\b/;
  return (
    text.length <= 60 &&
    pattern.test(words(text)) &&
    !/\b(rates?|taux|yields?|zins\w*|discount\w*|dfs?|prices?|zeros?|spot)\b/.test(words(text))
  );
}

export function namesOptions(text: string): boolean {
  const pattern =
    /\b(\w*vols?|\w*volatilit(?!y adj)\w+|vola|caps?|floors?|caplets?|smiles?|strikes?|moneyness|premiums?|correlations?|atm|lognormal|bachelier)\b/;
  return pattern.test(words(text)) || !!codeOf(text)?.expiry;
}

/** Numbers beside a curve that are not the curve. */
export function namesOtherNumbers(text: string): boolean {
  const pattern =
    /\b(spreads?|shifts?|change|chg|id|no|nr|unnamed|day ?count|freq\w*|weights?|annuity|decimals|mult|notional|lag|accrual|convexity|dv01|duration)\b|^index$/;
  return pattern.test(words(text).replace(/\bno va\b|\bshifted\b/, '')) && kindIn(text) !== 'discount';
}

export function compoundingIn(text: string): Compounding | undefined {
  const patterns: readonly (readonly [Compounding, RegExp])[] = [
    ['continuous', /\b(continu\w*|cont|cc|stetig\w*)\b/],
    ['semiannual', /\b(semi ?annu\w+|semestri\w+|halbjahr\w+)\b/],
    ['quarterly', /\b(quarterly|trimestriel\w*)\b/],
    ['annual', /\b(annual(ly)?|annuel\w*|actuariel\w*|jahrlich\w*)\b/],
  ];
  return patterns.find(([, pattern]) => pattern.test(words(text)))?.[0];
}

/** What a curve's labels say that it has been through. The nearest that speaks of the VA counts. */
export function basisIn(texts: readonly string[]): Pick<CurveBasis, 'va' | 'shock'> {
  const spaced = texts.map(words);
  const va = spaced
    .map(
      (text) => /\b(no|without|sans|ohne|excl\w*|with|avec|mit|incl\w*) (va|volatility adjustment)\b/.exec(text)?.[1],
    )
    .find(Boolean);
  const shock = spaced.map((text) => /\bshock(?:ed)? (up|down)\b|\b(up|down) shock/.exec(text)).find(Boolean);
  return { va: /^(with|avec|mit|incl\w*)$/.test(va ?? ''), shock: (shock?.[1] ?? shock?.[2]) as Direction | undefined };
}
