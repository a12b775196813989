// Scale factors as every export states them: by name, or in tables that say how they apply.
import { columnsOf, type Table } from '../../src-engine/exhibits/exhibit.ts';
import { yearsTo } from '../../src-engine/exhibits/market.ts';
import { forwardVolatility, type Parameters } from '../../src-engine/model/parameters.ts';
import { forwardScale, yearScale, type Scales } from '../../src-engine/model/scales.ts';
import { SCALE_LISTS, SCALED_GAMMA, type ScaleList } from '../records/scale-names.ts';

/** The lists' lengths come first, so that a reader can tell a list that was cut short. */
export function namedScales(scales: Scales | undefined): [name: string, value: number, meaning: string][] {
  if (!scales) return [];
  return [
    ...SCALE_LISTS.map(({ key, count, term }): [string, number, string] => [
      count,
      scales[key].length,
      `length of the list by ${term}`,
    ]),
    ...SCALE_LISTS.flatMap(({ key, prefix, first, term, symbol }) =>
      scales[key].map((value, index, list): [string, number, string] => [
        `${prefix}${first + index}`,
        value,
        `${symbol}_${first + index}, for ${term} ${first + index}${index === list.length - 1 ? ` and every later ${term}` : ''}`,
      ]),
    ),
  ];
}

export const scaleAt = (scales: Scales | undefined, { key }: ScaleList, term: number): number =>
  (key === 'byYear' ? yearScale : forwardScale)(scales, term);

/** Goes under the ten parameters, in their columns, and reads back with them. None without scales. */
export function namedScaleTables({ scales }: Parameters): Table[] {
  if (!scales) return [];
  return [
    {
      title: 'Scale factors',
      note: `During year k, ${SCALED_GAMMA} with u = j - k.`,
      columns: columnsOf('Name', ['Value', 'six'], '', 'Meaning'),
      rows: namedScales(scales).map(([name, value, meaning], index) => [
        name,
        index < SCALE_LISTS.length ? { value, format: 'whole' } : value,
        '',
        meaning,
      ]),
    },
  ];
}

const MOST_FORWARDS = 60;

/** Each forward in every year of its life, as no table by years to run can hold the scales. */
export function scaledVolatilities(parameters: Parameters, forwards: number): Table {
  const { scales } = parameters;
  const shown = yearsTo(Math.min(forwards, MOST_FORWARDS));
  const years = shown.map((year) => year - 1);
  return {
    title: 'Forward volatilities',
    note: 'y_k f_j g(j − k), scales included, for forward j during year k. Times the loadings for j − k years to run, it is gamma. Later forwards follow the same formula.',
    columns: columnsOf(['Forward', 'plain'], ...years.map((year) => [`Year ${year}`, 'six'] as const)),
    rows: shown.map((forward) => [
      forward,
      ...years
        .slice(0, forward)
        .map(
          (year) =>
            yearScale(scales, year) * forwardScale(scales, forward) * forwardVolatility(parameters, forward - year),
        ),
    ]),
  };
}

/** A row for each fit, and a column for each year or forward. None where no fit has scales. */
export function scalesAcross(
  list: ScaleList,
  label: string,
  fits: readonly { readonly name: string; readonly parameters: Parameters }[],
): Table[] {
  const length = fits.reduce((most, { parameters }) => Math.max(most, parameters.scales?.[list.key].length ?? 0), 0);
  if (length === 0) return [];
  const terms = Array.from({ length }, (_, index) => list.first + index);
  return [
    {
      title: `Scales by ${list.term}`,
      note: `During year k, ${SCALED_GAMMA} with u = j - k. The last column also holds for every later ${list.term}.`,
      columns: columnsOf(label, ...terms.map((term) => [`${list.symbol}_${term}`, 'six'] as const)),
      rows: fits.map(({ name, parameters }) => [name, ...terms.map((term) => scaleAt(parameters.scales, list, term))]),
    },
  ];
}

/** So that nobody takes a table of parameters for the whole model. */
export function needingScales(table: Table, { scales }: Parameters, where: string): Table {
  return scales ? { ...table, note: `These are not the whole model: the scale factors ${where} go with them.` } : table;
}
