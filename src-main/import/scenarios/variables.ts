// What the name of a variable means. Only whole known names count, so no real or corporate bond passes for a nominal one.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Compounding, Unit } from '../../records/hints.ts';
import type { ScenarioChoices } from '../../records/scenario-source.ts';
import { currencyIn, unitsIn } from '../labels/clues.ts';
import { counted, distinct, some, words } from '../labels/words.ts';
import type { Findings } from '../tables/findings.ts';
import { sameName } from './header.ts';

const KINDS = ['deflator', 'cashIndex', 'bondPrice', 'spotRate'] as const;
type Kind = (typeof KINDS)[number];

export interface Variable {
  readonly name: string;
  readonly economy?: string;
  /** Absent where it is none that the tests need. */
  readonly kind?: Kind;
  readonly term?: number;
  readonly unit?: Unit;
  readonly compounding?: Compounding;
}

/** Of a name's letters, without its term, currency, unit and compounding. */
const KNOWN: Readonly<Record<Kind, RegExp>> = {
  deflator: /^(valn)?(def|deflator|deflateur|stochasticdiscountfactor)$/,
  cashIndex:
    /^(yieldcurvesyieldcurve)?(cash(totalreturn|ret)?(index|idx|account)|(bank|moneymarket)account|numeraire)$/,
  bondPrice: /^(zcbp?|zc|zerocoupon(bond)?|zerobond)(price|p)?$/,
  spotRate: /^((zcb|zc))?(spot|spotrate|zerorate)$|^(zcb|zc|zerocoupon)(rate|yield)$/,
};
const COMPOUNDING: readonly (readonly [Compounding, RegExp])[] = [
  ['continuous', /\b(cont|continuous(ly)?|cc)\b/],
  ['semiannual', /\bsemi ?annual(ly)?\b/],
  ['quarterly', /\bquarterly\b/],
  ['annual', /\b(ann|annual(ly)?)\b/],
];
const NO_MEANING = /%|\b(govt|in|compounded|compounding|percent|pct|pc|bps?|decimals?|value)\b/g;
const TERM = String.raw`(\d+(?:[.,]\d+)?)(?: ?(m|months?|y|yrs?|years?)(?![a-z]))?`;

const termOf = ([, number, unit]: RegExpExecArray): number =>
  Number(number.replace(',', '.')) / (/^m/i.test(unit ?? '') ? 12 : 1);

function mapped(name: string, kind: Kind, given: string): Pick<Variable, 'kind' | 'term'> | undefined {
  if (kind === 'deflator' || kind === 'cashIndex')
    return sameName(name, given) || sameName(name, `${given} 0`) ? { kind } : undefined;
  const parts = given.replace(/\s/g, '').split('{term}');
  const escaped = parts.map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const match = new RegExp(`^${escaped.join(TERM)}$`, 'i').exec(name.replace(/\s/g, ''));
  return match ? { kind, term: termOf(match) / (/^m(onths?)?$/i.test(parts[1]) ? 12 : 1) } : undefined;
}

/** `ofRow` is the economy that a column of its own gives. */
export function variableOf(name: string, ofRow: string | undefined, choices: ScenarioChoices): Variable {
  const [, inPath, local = name] = /^(?:ESG\.)?Economies\.([^.]+)\.(.*)$/i.exec(name) ?? [];
  // In (Govt, 10, 3) the term is the first number.
  const single = local.replace(/\(\s*([a-z]+)\s*[,;]\s*([\d.]+)\s*[,;]\s*\d+\s*\)/i, ' $1 $2 ');
  const match = new RegExp(TERM, 'i').exec(single);
  const spaced = words((match ? single.replace(match[0], ' ') : single).replace(/nominal/gi, ' '));
  const code = spaced.split(' ').find((word) => currencyIn(word)?.toLowerCase() === word);
  const stated = {
    name,
    economy: ofRow || (inPath ?? code?.toUpperCase()),
    unit: /\bpc\b/.test(spaced) ? 'percent' : unitsIn(spaced).at(0),
    compounding: COMPOUNDING.find(([, pattern]) => pattern.test(spaced))?.[0],
  } as const;
  for (const kind of KINDS) {
    const meaning = choices[kind] === undefined ? undefined : mapped(name, kind, choices[kind]);
    if (meaning) return { ...stated, ...meaning };
  }
  const gist = COMPOUNDING.reduce((text, [, pattern]) => text.replace(pattern, ''), spaced)
    .replace(NO_MEANING, '')
    .split(' ')
    .filter((word) => word !== '' && word !== code)
    .join('');
  const kind = KINDS.find((candidate) => KNOWN[candidate].test(gist));
  const term = match ? termOf(match) : 0;
  if (kind === 'deflator' || kind === 'cashIndex')
    return term === 0 && !choices.deflator && !choices.cashIndex ? { ...stated, kind } : stated;
  return kind && term > 0 && !choices.bondPrice && !choices.spotRate ? { ...stated, kind, term } : stated;
}

export const isNumeraire = ({ kind }: Variable): boolean => kind === 'deflator' || kind === 'cashIndex';
export const isBond = ({ kind }: Variable): boolean => kind === 'bondPrice' || kind === 'spotRate';

/** Whether the user's choice, or else the market's currency, allows this economy. */
export function suits(economy: string | undefined, chosen?: string, currency?: string): boolean {
  if (economy === undefined) return true;
  if (chosen !== undefined) return sameName(economy, chosen);
  return currency === undefined || sameName(economy, currency) || currencyIn(economy) === currency;
}

export function askEconomy(place: string, why: string, economies: readonly string[]): InputError {
  const flags = economies.slice(0, 12).map((name) => `\n  --economy ${/^[\w.-]+$/.test(name) ? name : `"${name}"`}`);
  return new InputError(`${place}: ${why} Add one of:${flags.join('')}`);
}

function chooseEconomy(
  file: string,
  all: readonly Variable[],
  chosen: string | undefined,
  currency: string | undefined,
  findings: Findings,
): string | undefined {
  const economies = distinct(all.filter(({ kind }) => kind).map(({ economy }) => economy));
  if (economies.length === 0) {
    if (chosen) findings.warn('--economy had no effect, as the file names no economy.');
    return undefined;
  }
  const suiting = economies.filter((economy) => suits(economy, chosen, currency));
  if (suiting.length === 1) return suiting[0];
  if (chosen) throw askEconomy(file, `the file has no economy "${chosen}".`, economies);
  const unnamed = all.filter(({ economy }) => economy === undefined);
  if (suiting.length === 0 && unnamed.some(isNumeraire) && unnamed.some(isBond)) return undefined;
  if (economies.length === 1 && !currencyIn(economies[0]) && !/^[A-Z]{3}$/.test(economies[0])) return economies[0];
  if (suiting.length === 0) throw askEconomy(file, `the market is in ${currency}, which the file lacks.`, economies);
  throw askEconomy(file, 'the file has several economies, and the market does not say which is meant.', suiting);
}

export interface Selection {
  readonly economy?: string;
  /** The deflator or cash index, and then the bonds by rising term. */
  readonly variables: readonly Variable[];
  readonly passedOver: readonly string[];
}

export function selectVariables(
  file: string,
  all: readonly Variable[],
  choices: ScenarioChoices,
  currency: string | undefined,
  findings: Findings,
): Selection {
  const economy = chooseEconomy(file, all, choices.economy, currency, findings);
  const theirs = currencyIn(economy ?? '');
  if (currency && theirs && theirs !== currency)
    findings.warn(`the economy ${economy} is tested against a market in ${currency}, as asked.`);
  const own = all.filter((variable) => variable.economy === undefined || variable.economy === economy);
  const of = (kind: Kind): Variable[] => own.filter((variable) => variable.kind === kind);
  const whole = (kind: Kind): Variable[] => of(kind).filter(({ term }) => Number.isInteger(term) && term !== 0);
  const numeraires = of(of('deflator').length > 0 ? 'deflator' : 'cashIndex');
  const kind = whole('bondPrice').length >= whole('spotRate').length ? 'bondPrice' : 'spotRate';
  const bonds = whole(kind).toSorted((one, other) => Number(one.term) - Number(other.term));

  const quoted = (variables: readonly Variable[]): string => some(distinct(variables.map(({ name }) => `"${name}"`)));
  const lacks = (what: string, remedy: string, given?: string): InputError =>
    new InputError(
      `${file}: ${given ? `no variable is called "${given}"` : `no ${what} found`}${economy ? ` for ${economy}` : ''}. ${remedy} The file has ${quoted(all.toSorted((one, other) => Number(!!one.kind) - Number(!!other.kind)))}.`,
    );
  if (numeraires.length === 0)
    throw lacks(
      'deflator or cash index was',
      'Name it with --deflator or --cash-index.',
      choices.deflator ?? choices.cashIndex,
    );
  if (bonds.length === 0)
    throw lacks(
      'nominal government bond prices or spot rates of whole-year terms were',
      'Name them with --bond-price or --spot-rate, and write {term} for the term, as in "P_{term}".',
      choices.bondPrice ?? choices.spotRate,
    );
  if (numeraires.length > 1)
    throw new InputError(
      `${file}: more than one variable could give the deflator: ${quoted(numeraires)}. Name one with --deflator or --cash-index, or remove the others.`,
    );
  const twins = bonds.filter((bond) => bonds.some((other) => other !== bond && other.term === bond.term));
  if (twins.length > 0)
    throw new InputError(
      `${file}: the term of ${counted(Number(twins[0].term), 'year')} is there twice: ${quoted(twins.slice(0, 2))}. Name one kind with --bond-price or --spot-rate, or remove the other.`,
    );
  const broken = of(kind).filter(({ term }) => !Number.isInteger(term));
  if (broken.length > 0) findings.warn(`terms that are not whole years were passed over: ${quoted(broken)}.`);
  const variables = [numeraires[0], ...bonds];
  const passedOver = all
    .filter((variable) => !variables.includes(variable))
    .map(
      ({ name, economy: other }) =>
        `"${name}"${other && other !== economy && !name.includes(other) ? ` of ${other}` : ''}`,
    );
  return { economy, variables, passedOver };
}
