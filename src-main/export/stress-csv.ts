// The results of many stresses, a line for each. A line reads back as the row that made it, so a run can be resumed.
import Papa from 'papaparse';
import type { FittedRow, StressRow } from '../../src-engine/calibration/batches/spread.ts';
import type { SearchCheck } from '../../src-engine/calibration/batches/stress-batch.ts';
import type { Stress } from '../../src-engine/market/stress.ts';
import { ALL_PARAMETERS, type ParameterName } from '../../src-engine/model/parameters.ts';
import { KNOT_COUNT, scalesFromKnots, type Scales } from '../../src-engine/model/scales.ts';
import { SCALE_LISTS } from '../records/scale-names.ts';
import { csvLines, csvSeparator } from './csv.ts';
import { scaleAt } from './scale-values.ts';

export interface StressCsvLayout {
  readonly decimalComma: boolean;
  /** Excel needs it to read UTF-8, and some programs trip on it. */
  readonly byteOrderMark: boolean;
  /** They were fitted, and so have columns. */
  readonly scales: boolean;
}

export interface StressCsv {
  readonly header: string;
  /** The line, and the row just as `read` gives it. */
  write(row: StressRow): { readonly line: string; readonly row: StressRow };
  /** Undefined unless `write` could have made this very line, for the row of this number. */
  read(line: string, row: number, stress?: Stress): StressRow | undefined;
}

type Field = string | number | undefined;

const COLUMNS = [
  ...(['row', 'name', 'status'] as const),
  ...ALL_PARAMETERS,
  ...(['objective', 'rmse_bp', 'worst_error_bp', 'near_base_cost_bp', 'on_bounds', 'jumps'] as const),
  ...(['check', 'check_won', 'local_objective', 'warnings', 'error'] as const),
];
type Column = (typeof COLUMNS)[number];
const PLACE = Object.fromEntries(COLUMNS.map((name, place) => [name, place])) as Record<Column, number>;

const FITTED_SCALES = scalesFromKnots(new Float64Array(KNOT_COUNT));
const SCALE_COLUMNS = SCALE_LISTS.flatMap((list) =>
  FITTED_SCALES[list.key].map((_, index) => ({ list, term: list.first + index })),
);

const BETWEEN_WARNINGS = ' | ';
const IN_ASCII: Readonly<Record<string, string>> = { '×': 'x', '±': '+/-', '−': '-', '–': '-', '…': '...' };

/** On one line, and readable without a byte-order mark. */
const plainMessage = (text: string): string =>
  text.replace(/[^ -~]/gu, (mark) => IN_ASCII[mark] ?? (/\p{Cc}/u.test(mark) ? ' ' : mark));

const checkText = ({ sampled, doubted }: SearchCheck): string =>
  [sampled && 'sampled', doubted && 'doubted'].filter(Boolean).join(' ');

function namedFields(row: StressRow): Partial<Record<Column, Field>> {
  if ('error' in row) return { row: row.row, name: row.name, status: 'failed', error: plainMessage(row.error) };
  return {
    row: row.row,
    name: row.name,
    status: 'fitted',
    objective: row.objective,
    rmse_bp: row.rmseBp,
    worst_error_bp: row.worstErrorBp,
    near_base_cost_bp: row.costBp,
    on_bounds: row.onBounds.map(({ parameter, bound }) => `${parameter}:${bound}`).join(' '),
    jumps: row.jumps.join(' '),
    check: row.check && checkText(row.check),
    check_won: row.check && (row.check.won ? 'yes' : 'no'),
    local_objective: row.check?.localObjective,
    warnings: row.warnings.map(plainMessage).join(BETWEEN_WARNINGS),
  };
}

function fieldsOf(row: StressRow, withScales: boolean): Field[] {
  const named = namedFields(row);
  const fields = COLUMNS.map((column) => named[column]);
  const parameters = 'error' in row ? undefined : row.parameters;
  for (const name of ALL_PARAMETERS) fields[PLACE[name]] = parameters?.[name];
  if (withScales)
    for (const { list, term } of SCALE_COLUMNS) fields.push(parameters && scaleAt(parameters.scales, list, term));
  return fields;
}

const numberOf = (field: Field): number => (typeof field === 'number' ? field : Number(field?.replace(',', '.')));

function scalesOf(fields: readonly Field[]): Scales {
  const all = fields.slice(COLUMNS.length).map(numberOf);
  const years = FITTED_SCALES.byYear.length;
  return { byYear: all.slice(0, years), byForward: all.slice(years) };
}

/** `held` are the scales of a file without columns for them. */
function rowOf(fields: readonly Field[], row: number, stress: Stress, held: Scales | undefined): StressRow {
  const text = (column: Column): string => String(fields[PLACE[column]] ?? '');
  const list = (column: Column, between: string = ' '): string[] => (text(column) ? text(column).split(between) : []);
  const number = (column: Column): number => numberOf(fields[PLACE[column]]);
  const has = (column: Column): boolean => (fields[PLACE[column]] ?? '') !== '';
  const { name } = stress;
  if (text('status') === 'failed') return { row, name, error: text('error') };
  const scales = fields.length > COLUMNS.length ? scalesOf(fields) : held;
  const ten = Object.fromEntries(ALL_PARAMETERS.map((parameter) => [parameter, number(parameter)])) as Record<
    ParameterName,
    number
  >;
  const onBounds = list('on_bounds').map((pair) => ({ parameter: pair.split(':')[0], bound: pair.split(':')[1] }));
  return {
    row,
    name,
    stress,
    parameters: scales ? { ...ten, scales } : ten,
    objective: number('objective'),
    rmseBp: number('rmse_bp'),
    worstErrorBp: number('worst_error_bp'),
    onBounds: onBounds as unknown as FittedRow['onBounds'],
    warnings: list('warnings', BETWEEN_WARNINGS),
    jumps: list('jumps') as unknown as FittedRow['jumps'],
    ...(has('check_won') && {
      check: {
        sampled: list('check').includes('sampled'),
        doubted: list('check').includes('doubted'),
        won: text('check_won') === 'yes',
        ...(has('local_objective') && { localObjective: number('local_objective') }),
      },
    }),
    ...(has('near_base_cost_bp') && { costBp: number('near_base_cost_bp') }),
  };
}

export function stressCsv({ decimalComma, byteOrderMark, scales }: StressCsvLayout, held?: Scales): StressCsv {
  const names = [...COLUMNS, ...(scales ? SCALE_COLUMNS.map(({ list, term }) => `${list.prefix}${term}`) : [])];
  const delimiter = csvSeparator(decimalComma);
  return {
    header: `${byteOrderMark ? '\uFEFF' : ''}${csvLines([names], decimalComma)}`,
    write(row) {
      const fields = fieldsOf(row, scales);
      const stress = 'error' in row ? { name: row.name } : row.stress;
      return { line: csvLines([fields], decimalComma), row: rowOf(fields, row.row, stress, held) };
    },
    read(line, number, stress) {
      const [fields = []] = Papa.parse<string[]>(line, { delimiter, newline: '\r\n' }).data;
      if (fields.length !== names.length || /\p{Cc}/u.test(line.slice(0, -2))) return undefined;
      const row = rowOf(fields, number, stress ?? { name: fields[PLACE.name] }, held);
      return csvLines([fieldsOf(row, scales)], decimalComma) === line ? row : undefined;
    },
  };
}
