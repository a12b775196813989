// Every curve in a file, with all its dates, and the choice of one.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Hints } from '../../records/hints.ts';
import { areaAddress, sheetPlace, type Sheet } from '../cells/sheet.ts';
import { currencyIn, firstClue, namesOf } from '../labels/clues.ts';
import { distinct, some, words } from '../labels/words.ts';
import { dateInTitles } from '../tables/dates.ts';
import { Findings } from '../tables/findings.ts';
import { Ambiguity } from '../tables/question.ts';
import { hiddenNote, sheetsToRead, tablePlace } from '../tables/sheets.ts';
import { checkFaults, findTables, footnotesOf, rowsBelow, type Header, type Walked } from '../tables/walk.ts';
import type { QuotesContext } from './imported-curve.ts';
import type { RateTable, Series } from './rate-table.ts';
import { kindIn, namesOptions, namesRates, type RateKind } from './rate-words.ts';
import { ratesAcross } from './rates-across.ts';
import { ratesDown } from './rates-down.ts';

export interface FoundCurve {
  readonly table: RateTable;
  readonly name: string;
  /** One for each date. */
  readonly series: readonly Series[];
  /** What stands around the table, nearest first. */
  readonly titles: readonly string[];
  /** Its own labels, then the titles, then the names of sheet and file. */
  readonly context: readonly string[];
}

function recognise(header: Header): RateTable[] {
  const below = rowsBelow(header, 3);
  let from = 0;
  for (const [index, [column]] of header.cells.entries()) {
    // One empty column after the first may be for looks.
    const gap = (header.cells[index + 1]?.[0] ?? Infinity) - column - 1;
    if (gap === 0 || (gap === 1 && (index === from || below.some((row) => row[column + 1])))) continue;
    const across = ratesAcross({ ...header, cells: header.cells.slice(from) });
    const isHere = across && across.area.left <= column;
    const table = isHere ? across : ratesDown({ ...header, cells: header.cells.slice(from, index + 1) });
    if (table) return [table];
    from = index + 1;
  }
  return [];
}

export function rateTablesOn(sheet: Sheet, hints: Hints): Walked<RateTable> {
  return findTables(sheet, { range: hints.curveRange, columns: hints.curveColumns }, hints, recognise);
}

export function curvesIn(tables: readonly RateTable[]): FoundCurve[] {
  const footnotes = tables.length > 0 ? footnotesOf(tables[0].sheet, tables) : [];
  return tables.flatMap((table) =>
    [...Map.groupBy(table.series, ({ name }) => name)].map(([name, series]) => {
      const titles = [...table.titles, ...footnotes];
      return { table, name, series, titles, context: [...series[0].about, ...titles, ...namesOf(table.sheet)] };
    }),
  );
}

/** By the nearest text that speaks of either. */
export function holdsOptions({ context }: FoundCurve): boolean {
  return !!firstClue(
    context,
    (text) =>
      (namesOptions(text) && !/curve|courbe|kurve/i.test(text)) ||
      (namesRates(text) || /curve|courbe|kurve/i.test(text) ? false : undefined),
  );
}

export function kindOf({ context }: FoundCurve): RateKind | undefined {
  return firstClue(context, kindIn);
}

/** `sought` is "curve" or "history of curves". */
export function findCurves(sheets: readonly Sheet[], hints: Hints, sought: string, findings: Findings): FoundCurve[] {
  const chosen = sheetsToRead(sheets, hints.curveSheet, findings);
  if (!sheets[0].name) findings.unused(hints, ['curveSheet'], 'the file has no sheets');
  const walked = chosen.map((sheet) => rateTablesOn(sheet, hints));
  const all = walked.flatMap(({ tables }) => curvesIn(tables));
  const rates = hints.curveRange || hints.curveColumn ? all : all.filter((curve) => !holdsOptions(curve));
  const spot = rates.filter((curve) => kindOf(curve) !== 'forward');
  const curves = spot.length === 0 && hints.curveType ? rates : spot;
  checkFaults(
    walked.flatMap(({ faults }) => faults),
    curves.length > 0,
    findings,
  );
  if (curves.length > 0) return curves;
  if (rates.length > 0)
    throw new InputError(
      `${tablePlace(rates[0].table)}: these are forward rates, as "${rates[0].context.find(kindIn)?.slice(0, 80)}" says. Give zero rates, par rates or discount factors. If they are one of those, say which with --curve-type.`,
    );
  const reasons = [
    ...all.map(({ table }) => ({ ...table, whyNot: 'holds vols or option prices, by its title' })),
    ...walked.flatMap(({ tables }) => tables).filter(({ whyNot }) => whyNot),
  ].map(
    ({ sheet, area, whyNot }) =>
      `${chosen.length > 1 ? `On "${sheet.name}", ` : ''}${areaAddress(sheet, area)} ${whyNot}.`,
  );
  const hidden = hints.curveSheet ? '' : hiddenNote(sheets);
  throw new InputError(
    [
      `${chosen.length === 1 ? sheetPlace(chosen[0]) : sheets[0].file}: no ${sought} was recognised${hidden ? `, and ${hidden}` : '.'}`,
      ...distinct(reasons).slice(0, 3),
      'A curve needs maturities beside discount factors or rates. For another layout, give --curve-range and --curve-columns.',
    ].join(' '),
  );
}

const PREFERENCE: readonly RateKind[] = ['discount', 'zero', 'par'];

function titleDate({ titles, table }: FoundCurve, hints: Hints): string | undefined {
  return dateInTitles(titles, [table.sheet.name], hints, new Findings())?.date;
}

export function chooseCurve(
  all: readonly FoundCurve[],
  hints: Hints,
  quotes: QuotesContext,
  findings: Findings,
): FoundCurve {
  const { file } = all[0].table.sheet;
  const isCalled = ({ name, series }: FoundCurve, wanted: string): boolean =>
    [name, ...series[0].about].some((text) => words(text) === words(wanted));
  const exact = all.filter(({ name }) => name === hints.curveColumn);
  let curves =
    exact.length > 0
      ? exact
      : hints.curveColumn
        ? all.filter((curve) => isCalled(curve, hints.curveColumn ?? ''))
        : all;
  if (curves.length === 0 && all.length > 1)
    throw whichCurve(all, all, `${file}: there is no curve "${hints.curveColumn}".`);
  if (curves.length === 0) findings.unused(hints, ['curveColumn'], 'the only curve has another name');
  if (curves.length === 0) curves = all;
  const prefer = (fits: (curve: FoundCurve) => boolean): boolean => {
    if (curves.some(fits)) curves = curves.filter(fits);
    return curves.some(fits);
  };

  const currency = hints.currency ?? quotes.currency;
  const isCountry = (curve: FoundCurve): boolean =>
    [curve.name, ...curve.name.split(', ')].some((part) => words(part) === words(hints.country ?? '\0'));
  if (hints.country && !prefer(isCountry)) findings.unused(hints, ['country'], 'no curve has that name');
  if (currency) prefer(({ context }) => firstClue(context, currencyIn) === currency);
  // One table's discount factors, zero rates and par rates are the same curve, and the first need no convention.
  curves = [...Map.groupBy(curves, ({ table }) => table).values()].flatMap((columns) => {
    const own = ({ series }: FoundCurve): RateKind | undefined => firstClue(series[0].about, kindIn);
    const kinds = [hints.curveType, ...PREFERENCE].filter(
      (kind) => kind && columns.some((curve) => own(curve) === kind),
    );
    const labelled = columns.filter(({ name }) => namesRates(name) || /\b(value|mid|last|quote)\b/.test(words(name)));
    const unsaid = columns.filter((curve) => !own(curve));
    if (hints.curveType && kinds[0] !== hints.curveType && unsaid.length > 0) return unsaid;
    if (kinds.length > 0) return columns.filter((curve) => own(curve) === kinds[0]);
    return labelled.length > 0 && columns.length - labelled.length < 3 ? labelled : columns;
  });
  if (hints.curveType) prefer((curve) => (kindOf(curve) ?? hints.curveType) === hints.curveType);
  const rivals = curves;
  prefer(({ table }) => !table.bare && !/short end/i.test(table.sheet.name));
  const dates = curves.map((curve) => titleDate(curve, hints));
  const wanted = hints.curveDate ?? hints.date ?? quotes.date;
  const latest = distinct(dates).length === curves.length && !wanted ? dates.toSorted().at(-1) : undefined;
  if (wanted ?? latest) prefer((curve) => titleDate(curve, hints) === (wanted ?? latest));
  if (curves.length > 1) throw whichCurve(curves, all, `${file}: there are ${curves.length} curves.`);
  const [curve] = curves;
  const others = all.filter((other) => other.table === curve.table && other !== curve && !kindOf(other));
  const passed = [...rivals.filter((other) => other !== curve), ...(hints.curveColumn || currency ? [] : others)];
  if (passed.length > 0 && !(wanted && titleDate(curve, hints) === wanted))
    findings.guess(
      'table',
      `"${labelOf(curve, all)}" was taken as the curve, and not ${some(
        passed.map((other) => `"${labelOf(other, all)}"`),
        2,
      )}.`,
    );
  return curve;
}

/** Only what tells it from the others. */
function hintsFor({ table, name }: FoundCurve, all: readonly FoundCurve[]): Hints {
  const onSheet = all.filter((other) => other.table.sheet === table.sheet);
  return {
    ...(onSheet.length < all.length && { curveSheet: table.sheet.name }),
    ...(onSheet.some((other) => other.table !== table) && { curveRange: areaAddress(table.sheet, table.area) }),
    ...(onSheet.some((other) => other.table === table && other.name !== name) && { curveColumn: name.slice(0, 200) }),
  };
}

function labelOf(curve: FoundCurve, all: readonly FoundCurve[]): string {
  const { curveSheet, curveRange, curveColumn } = hintsFor(curve, all);
  const title = curveRange && (curve.table.titles[0] ?? curve.series[0].about[0])?.slice(0, 60);
  return [curveSheet, curveRange, title, curveColumn].filter(Boolean).join(', ');
}

function whichCurve(curves: readonly FoundCurve[], all: readonly FoundCurve[], prompt: string): Ambiguity {
  return new Ambiguity(
    `${prompt} Which should be read?`,
    curves.map((curve) => ({ label: labelOf(curve, all), hints: hintsFor(curve, all) })),
  );
}
