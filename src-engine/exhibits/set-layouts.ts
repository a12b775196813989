// How a scenario set is laid out in its file, and what its columns are called.
import { InputError } from '../input-error.ts';

export const SET_LAYOUTS = ['plain', 'wide', 'prophet'] as const;
export const DISCOUNT_MEASURES = ['deflator', 'cash'] as const;
export const BOND_MEASURES = ['price', 'spot'] as const;
export type SetLayout = (typeof SET_LAYOUTS)[number];
type DiscountMeasure = (typeof DISCOUNT_MEASURES)[number];
type BondMeasure = (typeof BOND_MEASURES)[number];

export interface SetFormat {
  readonly layout: SetLayout;
  readonly decimalComma: boolean;
  readonly discount: DiscountMeasure;
  readonly bonds: BondMeasure;
  /** Patterns, with {economy} and {term}. In the Prophet-style layout each is a class, a comma and a measure. */
  readonly discountName: string;
  readonly bondName: string;
  readonly economy?: string;
  /** The valuation date, yyyy-mm-dd. */
  readonly date?: string;
}

export const LAYOUT_LABELS: Readonly<Record<SetLayout, string>> = {
  plain: 'Plain',
  wide: 'Wide',
  prophet: 'Prophet-style',
};
export const MEASURE_LABELS: Readonly<Record<DiscountMeasure | BondMeasure, string>> = {
  deflator: 'the deflator',
  cash: 'the cash index, 1 over the deflator',
  price: 'the price of 1 paid after the term',
  spot: 'the spot rate for the term, an annually compounded decimal',
};
export const USUAL_NAMES: Readonly<Record<SetLayout, Readonly<Record<DiscountMeasure | BondMeasure, string>>>> = {
  plain: { deflator: 'Deflator', cash: 'CashIndex', price: 'ZCB_{term}', spot: 'Spot_{term}' },
  wide: {
    deflator: 'ESG.Economies.{economy}.Deflator',
    cash: 'ESG.Economies.{economy}.NominalYieldCurves.NominalYieldCurve.CashTotalReturnIndex',
    price: 'ESG.Economies.{economy}.NominalZCBP(Govt, {term}, 3)',
    spot: 'ESG.Economies.{economy}.NominalSpotRate(Govt, {term}, 3)',
  },
  prophet: { deflator: 'VALN,DEF', cash: 'CASH,RET_IDX', price: 'ZCB,PRICE', spot: 'ZCB,SPOT_RATE' },
};
export const usualDiscount = (layout: SetLayout): DiscountMeasure => (layout === 'wide' ? 'cash' : 'deflator');

const filled = (pattern: string, economy: string, term: number): string =>
  pattern.replace(/\{economy\}|\{term\}/g, (mark) => (mark === '{term}' ? String(term) : economy));

/** The name of each column of figures: the deflator's, the variance's in the plain layout, then the bonds'. */
export function columnNames(
  { layout, economy = '', discountName, bondName }: SetFormat,
  terms: readonly number[],
): string[] {
  return [
    filled(discountName, economy, 0),
    ...(layout === 'plain' ? ['Variance'] : []),
    ...terms.map((term) => filled(bondName, economy, term)),
  ];
}

/** Economy, class, measure and term of each row of a Prophet-style trial. */
export function rowKeys({ economy = '', discountName, bondName }: SetFormat, terms: readonly number[]): string[][] {
  return [0, ...terms].map((term) => [
    economy,
    ...(term === 0 ? discountName : bondName).split(',').map((part) => filled(part.trim(), economy, term)),
    String(term),
  ]);
}

function checkPattern({ layout, economy }: SetFormat, pattern: string): void {
  const refuse = (cause: string): never => {
    throw new InputError(`The name "${pattern}" ${cause}`);
  };
  if (/[{}]/.test(filled(pattern, '', 0))) refuse('has braces that are not {economy} or {term}.');
  if (layout === 'prophet' && !/^[^,]*[^,\s]\s*,\s*[^,\s][^,]*$/.test(pattern))
    refuse('must be a class, a comma and a measure in the Prophet-style layout, such as ZCB,PRICE.');
  if (!economy && (layout === 'prophet' || pattern.includes('{economy}')))
    throw new InputError("The curve has no currency, and this layout needs the economy's name. Give one (--economy).");
}

/** Blank choices take the layout's usual ones, and the market's currency and date. */
export function setFormat(
  chosen: Partial<SetFormat>,
  market: { readonly currency?: string; readonly date?: string },
  terms: readonly number[],
): SetFormat {
  const { layout = 'plain', decimalComma = false, discount = usualDiscount(layout), bonds = 'price' } = chosen;
  const format = {
    ...{ layout, decimalComma, discount, bonds },
    discountName: chosen.discountName?.trim() || USUAL_NAMES[layout][discount],
    bondName: chosen.bondName?.trim() || USUAL_NAMES[layout][bonds],
    economy: chosen.economy?.trim() || market.currency,
    date: market.date ?? chosen.date,
  };
  if (/\p{Cc}/u.test([format.economy, format.discountName, format.bondName].join()))
    throw new InputError('A name holds a line break or another control character. Take it out.');
  for (const pattern of [format.discountName, format.bondName]) checkPattern(format, pattern);
  if (layout === 'prophet') {
    if (!/^\d{4}-(0[1-9]|1[0-2])-\d\d$/.test(format.date ?? ''))
      throw new InputError(
        'Prophet-style columns are months from the valuation date, and the curve has none. Give it (--date).',
      );
    if (chosen.date && chosen.date !== format.date)
      throw new InputError(`The valuation date is ${format.date}, so the set cannot start on ${chosen.date}.`);
    return format;
  }
  if (!format.bondName.includes('{term}'))
    throw new InputError(`The name "${format.bondName}" needs {term}, so that each bond has a column of its own.`);
  const names = ['Trial', 'Timestep', ...columnNames(format, terms)];
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) throw new InputError(`Two columns would be named "${twice}". Give each a name of its own.`);
  return format;
}
