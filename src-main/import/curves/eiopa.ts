// EIOPA's monthly workbook of risk-free rates.
import { InputError } from '../../../src-engine/input-error.ts';
import { curveFromZeroRates } from '../../../src-engine/market/curve-building.ts';
import type { CurveVariants } from '../../../src-engine/market/curve.ts';
import { shockedRate, standardShock, type Direction } from '../../../src-engine/market/shocks.ts';
import type { Hints } from '../../records/hints.ts';
import { cellAt, cellError, filled, filledRows, notANumber, sheetPlace, type Sheet } from '../cells/sheet.ts';
import { datesInText } from '../labels/dates.ts';
import { words } from '../labels/words.ts';
import type { Remarks } from '../../records/market.ts';
import type { Findings } from '../tables/findings.ts';
import { Ambiguity } from '../tables/question.ts';
import { located } from '../tables/sheets.ts';
import type { ImportedCurve, QuotesContext } from './imported-curve.ts';

export const EIOPA_SHEETS = ['RFR_spot_no_VA', 'RFR_spot_with_VA', 'Shocks'] as const;

const NOT_FOR_EIOPA = ['curveDate','curveRange','curveColumns','curveColumn','curveType','curveUnit','compounding','extend','ufr','alpha'] as const;

/** A country's currency, then its names: the workbook's columns and spellings change over time. Others use the euro. */
const COUNTRIES = [
  'EUR Euro',
  'USD United States,US,USA',
  'GBP United Kingdom,UK,GB',
  'CHF Switzerland,Liechtenstein',
  'JPY Japan',
  'SEK Sweden',
  'NOK Norway',
  'DKK Denmark',
  'PLN Poland',
  'CZK Czech Republic,Czechia',
  'HUF Hungary',
  'RON Romania',
  'BGN Bulgaria',
  'HRK Croatia',
  'ISK Iceland',
  'RUB Russia',
  'AUD Australia',
  'BRL Brazil',
  'CAD Canada',
  'CLP Chile',
  'CNY China',
  'COP Colombia',
  'HKD Hong Kong',
  'INR India',
  'MYR Malaysia',
  'MXN Mexico',
  'NZD New Zealand',
  'SGD Singapore',
  'ZAR South Africa',
  'KRW South Korea,Korea',
  'TWD Taiwan',
  'THB Thailand',
  'TRY Turkey,Türkiye',
].map((line) => ({ currency: line.slice(0, 3), names: line.slice(4).split(',').map(words) }));

interface Country {
  readonly name: string;
  readonly column: number;
  /** Such as EUR_30_9_2016_SWP_LLP_20_EXT_40_UFR_4.2. */
  readonly id: string;
}

function countriesOf(sheet: Sheet): Country[] {
  const idRow = filledRows(sheet)
    .slice(0, 12)
    .find((row) => filled(sheet.rows[row]).some(([, { text }]) => /_LLP_/.test(text)));
  if (idRow === undefined) return [];
  return filled(sheet.rows[idRow]).flatMap(([column, { text }]) => {
    const name = cellAt(sheet, idRow - 1, column)?.text;
    return name && text.includes('_LLP_') ? [{ name, column, id: text }] : [];
  });
}

/** The workbook as published, or one of its rate sheets saved alone. */
export function isEiopa(sheets: readonly Sheet[]): boolean {
  return sheets.some(
    (sheet) => (sheets.length === 1 || sheet.name.startsWith('RFR_spot')) && countriesOf(sheet).length > 0,
  );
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
function yearRows(sheet: Sheet): number[] {
  const rows: number[] = [];
  for (const row of filledRows(sheet)) if (filled(sheet.rows[row])[0][1].value === rows.length + 1) rows.push(row);
  return rows;
}

function columnOf(sheet: Sheet, column: number): number[] {
  return yearRows(sheet).map((row) => {
    const cell = cellAt(sheet, row, column);
    if (cell?.value === undefined) throw cellError(sheet, row, column, notANumber(cell));
    return cell.unit === 'percent' ? cell.value / 100 : cell.value;
  });
}

/** The workbook's shock sheets are formulas whose saved values are often stale, so the shocks are computed. */
function shockedRates(direction: Direction, rates: readonly number[], shocks: Sheet | undefined): number[] {
  const header = shocks?.rows
    .slice(0, 12)
    .flatMap(filled)
    .find(([, { text }]) => new RegExp(`^shock ${direction}`, 'i').test(text));
  const sizes = shocks && header ? columnOf(shocks, header[0]) : [];
  return rates.map((rate, index) => shockedRate(direction, rate, sizes[index] ?? standardShock(direction, index + 1)));
}

export function readEiopa(sheets: readonly Sheet[], hints: Hints, quotes: QuotesContext, findings: Findings): Omit<ImportedCurve, keyof Remarks> {
  findings.unused(hints, NOT_FOR_EIOPA, "EIOPA's workbook gives finished curves, and says what they are");
  const [plain = sheets[0], withVa, shocks] = EIOPA_SHEETS.map((name) => sheets.find((sheet) => sheet.name === name));
  const countries = countriesOf(plain);
  const wanted = hints.country ?? quotes.currency ?? hints.currency;
  const country = findCountry(countries, wanted ?? 'Euro');
  if (!country) {
    const candidates = countries.map(({ name }) => ({ label: name, hints: { country: name } }));
    throw new Ambiguity(
      `${sheetPlace(plain)}: there is no curve for "${wanted ?? 'Euro'}". Which country should be read?`,
      candidates,
    );
  }
  if (!wanted) findings.guess('table', 'no currency is stated, so the Euro curve was read.', 'country');
  const told = words(hints.curveSheet ?? '');
  if (hints.curveSheet && !/^(rfr )?spot (no|with) va\b/.test(told))
    throw new InputError(
      `${plain.file}: "${hints.curveSheet}" is not one of EIOPA's rate sheets. Use --country, --va and --shock instead.`,
    );
  const va = hints.va ?? told.includes('with va');
  const shock = hints.shock ?? (/shock (up|down)/.exec(told)?.[1] as Direction | undefined);

  const rates = columnOf(plain, country.column);
  const vaColumn = withVa && findCountry(countriesOf(withVa), country.name)?.column;
  if (va && !vaColumn) throw new InputError(`${plain.file}: there is no curve with VA for ${country.name}.`);
  const vaRates = withVa && vaColumn ? columnOf(withVa, vaColumn) : undefined;
  const [up, down] = [shockedRates('up', rates, shocks), shockedRates('down', rates, shocks)];
  const family = (added: (index: number) => number): CurveVariants => {
    const [base, upward, downward] = [rates, up, down].map((set) =>
      curveFromZeroRates(set.map((rate, index) => Number((rate + added(index)).toFixed(12)))),
    );
    return { base, up: upward, down: downward };
  };
  const variants = { ...family(() => 0), withVa: vaRates && family((index) => vaRates[index] - rates[index]) };

  const date = datesInText(/_(\d+_\d+_\d{4})_/.exec(country.id)?.[1].replaceAll('_', '.') ?? '')[0];
  const [sheet, column] = va && withVa && vaColumn ? [withVa, vaColumn] : [plain, country.column];
  const rows = yearRows(sheet);
  if (rows.length === 0) throw new InputError(`${sheetPlace(sheet)}: there are no rates by year.`);
  const currency = COUNTRIES.find(({ names }) => names.includes(words(country.name)))?.currency ?? 'EUR';
  return {
    curve: ((va && variants.withVa) || variants)[shock ?? 'base'],
    date,
    // Croatia and Bulgaria have joined the euro.
    currency: currency === 'HRK' || currency === 'BGN' ? undefined : currency,
    variants,
    countries: countries.map(({ name }) => name),
    understood: [
      {
        ...located(sheet, { top: rows[0], bottom: rows[rows.length - 1], left: column, right: column }),
        layout: 'EIOPA workbook',
        content: `${country.name} spot rates ${sheets.length === 1 ? 'of this sheet' : `${va ? 'with' : 'without'} VA`}${shock ? `, shocked ${shock}` : ''}, compounded annually`,
        unit: 'decimal',
        date,
        count: rows.length,
      },
    ],
  };
}
