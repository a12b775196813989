// EIOPA's monthly workbook of risk-free rates. Its shock sheets are formulas whose saved values are often stale, so they are not read.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Direction } from '../../../src-engine/market/basis.ts';
import { regimeOn } from '../../../src-engine/risk-free/rules.ts';
import type { Hints } from '../../records/hints.ts';
import { cellAt, cellError, filled, filledRows, notANumber, quoted, sheetPlace, type Sheet } from '../cells/sheet.ts';
import { namesOf } from '../labels/clues.ts';
import { datesInText } from '../labels/dates.ts';
import { words } from '../labels/words.ts';
import { dateInTitles } from '../tables/dates.ts';
import type { Findings } from '../tables/findings.ts';
import { Ambiguity } from '../tables/question.ts';
import { located } from '../tables/sheets.ts';
import { decimalOf } from '../tables/units.ts';
import { COUNTRIES } from './eiopa-countries.ts';
import type { GivenCurve, QuotesContext } from './imported-curve.ts';
import { basisIn } from './rate-words.ts';

export const EIOPA_SHEETS = ['RFR_spot_no_VA', 'RFR_spot_with_VA'] as const;

const NOT_FOR_EIOPA = [
  'curveDate',
  'curveRange',
  'curveColumns',
  'curveColumn',
  'curveType',
  'curveUnit',
  'compounding',
  'craBp',
] as const;
/** Such as EUR_30_9_2016_SWP_LLP_20_EXT_40_UFR_4.2. */
const ID = /^[A-Z]{2,3}_(\d\d?_\d\d?_\d{4})(_|$)|_LLP_/;
const HEAD_ROWS = 15;

interface Country {
  readonly name: string;
  readonly column: number;
  readonly id: string;
}

function changedLayout(sheet: Sheet, what: string): InputError {
  return new InputError(
    `${sheetPlace(sheet)}: this looks like EIOPA's workbook, but ${what}. EIOPA may have changed its layout. Copy the maturities and one curve to a sheet of their own, and give that.`,
  );
}

/** The names stand over the ids, or else in the row that has the euro. */
function countriesOf(sheet: Sheet): Country[] {
  const rowWith = (fits: (text: string) => boolean): number | undefined =>
    filledRows(sheet)
      .slice(0, HEAD_ROWS)
      .find((row) => filled(sheet.rows[row]).some(([, { text }]) => fits(text)));
  const idRow = rowWith((text) => ID.test(text));
  const row = idRow === undefined ? rowWith((text) => words(text) === 'euro') : idRow - 1;
  return filled(sheet.rows[row ?? -1]).flatMap(([column, { text }]) => {
    const id = cellAt(sheet, Number(row) + 1, column)?.text ?? '';
    return (idRow === undefined ? !/^main menu$/i.test(text) : ID.test(id)) ? [{ name: text, column, id }] : [];
  });
}

/** The workbook as published, or one of its rate sheets saved alone. */
export function isEiopa(sheets: readonly Sheet[]): boolean {
  const isOwn = ({ name }: Sheet): boolean => /^(RFR_spot|Main_Menu$)/i.test(name);
  if (sheets.length > 1) return sheets.some(isOwn);
  const countries = countriesOf(sheets[0]);
  return countries.some(({ id }) => ID.test(id)) || (isOwn(sheets[0]) && sheets[0].name === EIOPA_SHEETS[0]);
}

/** Naming one of the workbook's sheets asks for its VA and its shock. */
export function sheetHints([{ file }]: readonly Sheet[], hints: Hints): Hints {
  const told = words(hints.curveSheet ?? '');
  if (hints.curveSheet && !/^(rfr )?spot (no|with) va\b/.test(told))
    throw new InputError(
      `${file}: "${hints.curveSheet}" is not one of EIOPA's rate sheets. Use --country, --va and --shock instead.`,
    );
  const shock = /shock (up|down)/.exec(told)?.[1] as Direction | undefined;
  return { ...hints, va: hints.va ?? told.includes('with va'), shock: hints.shock ?? shock };
}

function findCountry(countries: readonly Country[], wanted: string): Country | undefined {
  const name = words(wanted);
  const entry = COUNTRIES.find(({ currency, names }) => currency === wanted.toUpperCase() || names.includes(name));
  const named = (other: string): Country | undefined => countries.find((country) => words(country.name) === other);
  return (
    named(name) ??
    entry?.names.map(named).find(Boolean) ??
    countries.find(({ id }) => id.startsWith(`${wanted.toUpperCase()}_`))
  );
}

/** The rows whose first number counts the years from 1. */
function yearRows(sheet: Sheet, column: number): number[] {
  const numbered = filledRows(sheet).filter((row) => {
    const [[at, { value }]] = filled(sheet.rows[row]);
    return at < column && value !== undefined;
  });
  if (numbered.length === 0) throw changedLayout(sheet, 'it has no column of years before the rates');
  const odd = numbered.find((row, index) => filled(sheet.rows[row])[0][1].value !== index + 1);
  if (odd !== undefined) throw changedLayout(sheet, `row ${odd + 1} breaks the run of years 1, 2, 3`);
  return numbered;
}

function ratesOf(sheet: Sheet, column: number): number[] {
  return yearRows(sheet, column).map((row) => {
    const cell = cellAt(sheet, row, column);
    if (cell?.value === undefined) throw cellError(sheet, row, column, notANumber(cell));
    const rate = decimalOf(cell, 'decimal');
    if (!(rate > -0.05 && rate < 0.75))
      throw changedLayout(sheet, `${quoted(cell)} in row ${row + 1} is no spot rate as a decimal`);
    return rate;
  });
}

function parameterOf(sheet: Sheet, column: number, name: RegExp): number | undefined {
  const row = filledRows(sheet)
    .slice(0, HEAD_ROWS)
    .find((index) => name.test(words(filled(sheet.rows[index])[0][1].text)));
  return cellAt(sheet, row ?? -1, column)?.value;
}

export function readEiopa(
  sheets: readonly Sheet[],
  hints: Hints,
  quotes: QuotesContext,
  findings: Findings,
): GivenCurve {
  findings.unused(hints, NOT_FOR_EIOPA, "EIOPA's workbook gives finished curves, and says what they are");
  const spot = sheets.filter(({ name }) => /^RFR[ _]spot/i.test(name) && !basisIn([name]).shock);
  const [withVa, plains] = [
    spot.find(({ name }) => basisIn([name]).va),
    spot.filter(({ name }) => !basisIn([name]).va),
  ];
  const plain =
    sheets.length === 1
      ? sheets[0]
      : (plains.find(({ name }) => name === EIOPA_SHEETS[0]) ?? (plains.length === 1 ? plains[0] : undefined));
  if (!plain) throw changedLayout({ ...sheets[0], name: '' }, `it has no sheet "${EIOPA_SHEETS[0]}"`);
  const countries = countriesOf(plain);
  if (countries.length === 0) throw changedLayout(plain, `none of its first ${HEAD_ROWS} rows names the countries`);
  const wanted = hints.country ?? quotes.currency ?? hints.currency;
  const country = findCountry(countries, wanted ?? 'Euro');
  if (!country)
    throw new Ambiguity(
      `${sheetPlace(plain)}: there is no curve for "${wanted ?? 'Euro'}". Which country should be read?`,
      countries.map(({ name }) => ({ label: name, hints: { country: name } })),
    );
  if (!wanted) findings.guess('table', 'no currency is stated, so the Euro curve was read.', 'country');

  const { column, id, name } = country;
  const rates = ratesOf(plain, column);
  const vaColumn = withVa && withVa !== plain ? findCountry(countriesOf(withVa), name)?.column : undefined;
  const vaRates = withVa && vaColumn ? ratesOf(withVa, vaColumn) : undefined;
  if (withVa && vaRates && vaRates.length !== rates.length)
    throw changedLayout(withVa, 'its years are not those of the sheet without VA');
  const date =
    datesInText(ID.exec(id)?.[1]?.replaceAll('_', '.') ?? '')[0] ??
    dateInTitles([], namesOf(plain), hints, findings)?.date;
  const isNew = !id.includes('_LLP_') || regimeOn(date ?? '') === '2027';
  if (isNew)
    findings.warn(
      'Swapfit was made before EIOPA published a workbook under the 2027 rules, and reads this one as it does the earlier ones. Check the rates against the file.',
    );
  const [percent, fsp, alpha, craBp, vaBp] = [
    /^ufr\b/,
    /^(llp|fsp|first smoothing point)\b/,
    /^alpha\b/,
    /^cra\b/,
    /^va\b/,
  ].map((label) => parameterOf(plain, column, label));
  const ufr = percent && Number((percent < 0.2 ? percent : percent / 100).toPrecision(12));
  const currency = COUNTRIES.find(({ names }) => names.includes(words(name)))?.currency ?? 'EUR';
  const rows = yearRows(plain, column);
  const [shown, at] = hints.va && !hints.vaBp && withVa && vaColumn ? [withVa, vaColumn] : [plain, column];
  return {
    source: {
      kind: 'zero',
      points: rates.map((value, index) => ({ maturity: index + 1, value })),
      vaSpread: vaRates?.map((rate, index) => Number((rate - rates[index]).toFixed(12))),
    },
    basis: {
      ...{ source: `EIOPA's workbook, ${name}`, date, craBp },
      // Croatia and Bulgaria have joined the euro.
      currency: currency === 'HRK' || currency === 'BGN' ? undefined : currency,
      ...basisIn(sheets.length === 1 ? [plain.name] : []),
      ...(vaBp ? { va: true, vaBp } : {}),
      extrapolation: { method: 'none', from: fsp, ufr },
    },
    stated: { ufr, fsp, alpha: isNew && !id.includes('_LLP_') ? alpha : undefined },
    countries: countries.map((other) => other.name),
    understood: {
      ...located(shown, { top: rows[0], bottom: rows[rows.length - 1], left: at, right: at }),
      ...{ layout: 'EIOPA workbook', content: `${name} spot rates, compounded annually`, unit: 'decimal', date },
      count: rows.length,
    },
  };
}
