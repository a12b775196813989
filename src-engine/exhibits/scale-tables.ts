// Scale factors as numbers.
import type { Parameters } from '../model/parameters.ts';
import { forwardScale, yearScale, type Scales } from '../model/scales.ts';
import { columnsOf, figure, type Cell, type Column, type Table } from './exhibit.ts';

const ACROSS = 10;

/** Every entry, ten to a row. */
export function scaleGrids({ byYear, byForward }: Scales): Table[] {
  const grid = (title: string, term: string, list: readonly number[], first: number): Table => ({
    title,
    columns: [
      { label: term },
      ...Array.from({ length: ACROSS }, (_, step): Column => ({ label: `+${step}`, format: 'six' })),
    ],
    rows: Array.from({ length: Math.ceil(list.length / ACROSS) }, (_, row) => [
      String(first + row * ACROSS),
      ...Array.from({ length: ACROSS }, (_, step) => list[row * ACROSS + step]),
    ]),
  });
  return [grid('Values of y(k)', 'Year k', byYear, 0), grid('Values of f(j)', 'Forward j', byForward, 1)];
}

/**
 * A table of parameters with a row for each scale, named as a parameters file names it. Each later set is followed by its
 * change from the first.
 */
export function withScaleRows(table: Table, sets: readonly Parameters[]): Table {
  const rowsOf = (list: keyof Scales, prefix: string, first: number, scaleAt: typeof yearScale): Cell[][] =>
    Array.from({ length: Math.max(...sets.map(({ scales }) => scales?.[list].length ?? 0)) }, (_, index) => {
      const [base, ...others] = sets.map(({ scales }) => scaleAt(scales, first + index));
      return [
        `${prefix}${first + index}`,
        figure(base, 'six'),
        ...others.flatMap((scale) => [figure(scale, 'six'), figure(scale - base, 'signedSix')]),
      ];
    });
  const rows = [
    ...rowsOf('byYear', 'scale_year_', 0, yearScale),
    ...rowsOf('byForward', 'scale_forward_', 1, forwardScale),
  ];
  return { ...table, rows: [...table.rows, ...rows] };
}

/** Every scale of these parameters, named as a parameters file names it. None without scales. */
export function namedScales({ scales }: Parameters): [string, number][] {
  return [
    ...(scales?.byYear ?? []).map((scale, year): [string, number] => [`scale_year_${year}`, scale]),
    ...(scales?.byForward ?? []).map((scale, index): [string, number] => [`scale_forward_${index + 1}`, scale]),
  ];
}

/** A table with a row for each of these runs, by name, and a further column for each scale. */
export function withScaleColumns(table: Table, runs: readonly { name: string; parameters: Parameters }[]): Table {
  const scalesOf = new Map(runs.map(({ name, parameters }) => [name as Cell, namedScales(parameters)]));
  const names = (scalesOf.get(table.rows[0]?.[0]) ?? []).map(([name]) => [name, 'six'] as const);
  return {
    ...table,
    columns: [...table.columns, ...columnsOf(...names)],
    rows: table.rows.map((row) => [...row, ...(scalesOf.get(row[0]) ?? []).map(([, scale]) => scale)]),
  };
}
