// What a large batch of stresses comes to: counts, quantiles, histograms, the checks of its search, and its worst cases.
import type { Distribution, Histogram } from '../calibration/batches/distribution.ts';
import type { FittedRow, SearchChecks, StressSpread } from '../calibration/batches/spread.ts';
import type { StressOptions, StressRun } from '../calibration/batches/stress-batch.ts';
import { describeStress } from '../market/stress.ts';
import { GRADIENT_PARAMETERS, MODEL_PARAMETERS, type GradientParameter } from '../model/parameters.ts';
import { columnsOf, factTable, figure, FORMATS, type Chart, type Format, type Table } from './exhibit.ts';
import { NEAR_BASE_COST } from './stresses.ts';

export type SpreadBase = Pick<StressRun, 'parameters' | 'rmseBp' | 'worstErrorBp'>;

const whole = FORMATS.whole.text;

/** A share that is not nothing, or not all, never rounds to it. */
function shareText(count: number, of: number): string {
  const percent = (100 * count) / of;
  if (count > 0 && percent < 0.05) return 'under 0.1%';
  return count < of && percent >= 99.95 ? 'over 99.9%' : `${Number(percent.toFixed(1))}%`;
}

const counted = (count: number, of: number): string =>
  count === 0 ? 'none' : `${whole(count)} (${shareText(count, of)})`;

export function spreadLabel({ rows, failed }: StressSpread, { search, nearBase }: StressOptions): string {
  const traits = [
    search === 'local' && 'by local search',
    nearBase && 'kept near the base',
    failed > 0 && `of which ${whole(failed)} could not run`,
  ];
  return [`${whole(rows)} stresses`, ...traits.filter(Boolean)].join(', ');
}

export function spreadCountTable({ rows, fitted, failed, farOff, jumped }: StressSpread): Table {
  return factTable('The stresses', [
    ['Stresses', whole(rows)],
    ['Fitted', counted(fitted, rows)],
    ['Could not run', counted(failed, rows)],
    ['Miss some quotes by far', counted(farOff, rows)],
    ['Have a parameter that jumped', counted(jumped, rows)],
  ]);
}

interface Measure {
  readonly label: string;
  readonly format: Format;
  readonly base?: number;
  readonly distribution: Distribution;
}

/** The shift is among them only where it was fitted. */
const parametersOf = ({ parameters }: StressSpread): readonly GradientParameter[] =>
  parameters && parameters.shift.min < parameters.shift.max ? GRADIENT_PARAMETERS : MODEL_PARAMETERS;

function measuresOf(spread: StressSpread, base: SpreadBase): Measure[] {
  const all: (Omit<Measure, 'distribution'> & Partial<Measure>)[] = [
    { label: 'RMSE (bp)', format: 'two', base: base.rmseBp, distribution: spread.rmseBp },
    {
      label: 'Size of the worst error (bp)',
      format: 'two',
      base: Math.abs(base.worstErrorBp),
      distribution: spread.worstErrorBp,
    },
    { label: NEAR_BASE_COST, format: 'signedThree', distribution: spread.costBp },
    ...parametersOf(spread).map((name) => ({
      label: name,
      format: 'fourDigits' as const,
      base: base.parameters[name],
      distribution: spread.parameters?.[name],
    })),
  ];
  return all.flatMap(({ distribution, ...measure }) => (distribution ? [{ ...measure, distribution }] : []));
}

const POINTS = {
  min: 'Least',
  p1: '1%',
  p5: '5%',
  p25: '25%',
  median: 'Median',
  p75: '75%',
  p95: '95%',
  p99: '99%',
  max: 'Most',
} as const;

/** None where nothing was fitted. */
export function quantileTables(spread: StressSpread, base: SpreadBase): Table[] {
  if (spread.fitted === 0) return [];
  const points = Object.keys(POINTS) as (keyof typeof POINTS)[];
  return [
    {
      title: 'Spread of errors and parameters',
      note: `Over the ${whole(spread.fitted)} stresses that were fitted, to four significant digits. Each row is ranked by itself, so a column is no one stress's fit.`,
      columns: columnsOf('Figure', ['Base', 'plain'], ...points.map((point) => [POINTS[point], 'plain'] as const)),
      rows: measuresOf(spread, base).map(({ label, format, base: ofBase, distribution }) => [
        label,
        ofBase === undefined ? undefined : figure(ofBase, format),
        ...points.map((point) => figure(distribution[point], format)),
      ]),
    },
  ];
}

const MOST_BINS_OF_FEW = 14;
const FEW = 200;

/** A few dozen stresses in forty bins would show only noise. A last bin can be widened only where nothing lies above it. */
function coarsened(histogram: Histogram): Histogram {
  const { width, counts, above } = histogram;
  const sum = (some: readonly number[]): number => some.reduce((all, count) => all + count, 0);
  if (above > 0 || sum(counts) > FEW) return histogram;
  const joined = Math.ceil(counts.length / MOST_BINS_OF_FEW);
  return {
    ...histogram,
    width: joined * width,
    counts: counts.flatMap((_, bin) => (bin % joined === 0 ? [sum(counts.slice(bin, bin + joined))] : [])),
  };
}

function histogramChart({ label, base, distribution: { histogram } }: Measure): Chart {
  const { from, width, counts, below, above } = coarsened(histogram);
  const to = from + counts.length * width;
  const steps = counts.flatMap((count, bin) => [bin, bin + 1].map((edge) => [from + edge * width, count] as const));
  const outline = [[from, 0] as const, ...steps, [to, 0] as const];
  const digits = FORMATS.plain.text;
  const outside = [
    below > 0 && `${whole(below)} below ${digits(from)}`,
    above > 0 && `${whole(above)} at ${digits(to)} or more`,
  ];
  // A base far outside would squeeze the bins into a line.
  const showsBase = base !== undefined && base >= 2 * from - to && base <= 2 * to - from;
  const notes = [
    below + above > 0 && `Off the chart: ${outside.filter(Boolean).join(', and ')}.`,
    base !== undefined && !showsBase && `The base is at ${FORMATS.fourDigits.text(base)}.`,
  ];
  return {
    title: label,
    note: notes.filter(Boolean).join(' ') || undefined,
    x: label,
    y: 'Stresses',
    series: [
      { label: 'Stresses', style: 'edge', colour: 0, points: outline.map(([x]) => [x, 0]) },
      { label: 'Stresses', style: 'band', colour: 0, points: outline },
      { label: 'Stresses', style: 'line', colour: 0, points: outline },
      ...(showsBase
        ? [
            {
              label: 'Base',
              style: 'dashed' as const,
              colour: 1,
              points: [0, Math.max(...counts)].map((count) => [base, count] as const),
            },
          ]
        : []),
    ],
  };
}

/** None for a figure that is the same in nearly every stress. */
export function histogramCharts(spread: StressSpread, base: SpreadBase): Chart[] {
  return measuresOf(spread, base)
    .filter(({ distribution }) => distribution.histogram.width > 0)
    .map(histogramChart);
}

/** Of a local search. */
export function checkTable({ all, sampled, doubted }: SearchChecks): Table {
  const kinds = [
    ['A random sample', sampled],
    ['Fits that looked wrong', doubted],
    ['All that were checked', all],
  ] as const;
  return {
    title: 'Checks by the whole search',
    note: "The whole search wins where its objective is more than 1% lower, and its fit is then the one given. The sample's share suggests how often it would win among the rest.",
    columns: columnsOf('Stresses', ['Checked', 'whole'], ['Whole search won', 'whole'], ['Share', 'plain']),
    rows: kinds.map(([label, { count, won }]) => [label, count, won, count > 0 ? shareText(won, count) : undefined]),
  };
}

/** None where no parameter jumped or ended on a bound. */
export function boundTables(spread: StressSpread): Table[] {
  const countOn = (name: GradientParameter, bound: string): number =>
    spread.onBounds.find((reached) => reached.parameter === name && reached.bound === bound)?.count ?? 0;
  const rows = GRADIENT_PARAMETERS.map(
    (name) =>
      [name, spread.jumps[name] ?? 0, ...['lower', 'upper', 'feller'].map((bound) => countOn(name, bound))] as const,
  ).filter(([, ...counts]) => counts.some(Boolean));
  const labels = ['Jumped', 'Lower bound', 'Upper bound', 'Feller bound'];
  const columns = columnsOf('Parameter', ...labels.map((label) => [label, 'whole'] as const));
  return rows.length > 0 ? [{ title: 'Stresses with a jump, or on a bound', columns, rows }] : [];
}

function checkWords({ check }: FittedRow): string {
  if (!check) return 'not run';
  return check.won ? 'won' : 'no better';
}

/** In the order of `spread.worst`. None where nothing was fitted. A stored batch has lost its rows' numbers. */
export function worstTables({ worst, checks }: StressSpread, numbered: boolean = true): Table[] {
  if (worst.length === 0) return [];
  const isLocal = checks.all.count > 0;
  return [
    {
      title: 'Worst fits',
      note: numbered ? `By RMSE. "Row" counts the table's stresses from 1, without its header.` : 'By RMSE.',
      columns: columnsOf(
        ...(numbered ? [['Row', 'whole'] as const] : []),
        'Stress',
        'Change',
        ['RMSE (bp)', 'two'],
        ['Worst error (bp)', 'signedTwo'],
        'Jumps',
        ...(isLocal ? ['Whole search'] : []),
      ),
      rows: worst.map((fit) => [
        ...(numbered ? [fit.row] : []),
        fit.name,
        describeStress(fit.stress),
        fit.rmseBp,
        fit.worstErrorBp,
        fit.jumps.join(', ') || 'none',
        ...(isLocal ? [checkWords(fit)] : []),
      ]),
    },
  ];
}

/** One case in full: its stress, and its parameters beside the base's. */
export function caseTables({ stress, parameters, jumps }: FittedRow, base: SpreadBase): Table[] {
  const { curve, rateShifts = [], volMultiplier, volShiftBp } = stress;
  return [
    factTable('Its stress', [
      ['Curve', curve && describeStress({ name: '', curve })],
      ...rateShifts.map(
        ([maturity, bp]) =>
          [rateShifts.length > 1 ? `Rates at ${maturity}Y (bp)` : 'All rates (bp)', figure(bp, 'plain')] as const,
      ),
      ['Vol multiplier', figure(volMultiplier ?? 1, 'plain')],
      ['Vol shift (bp)', volShiftBp && figure(volShiftBp, 'plain')],
    ]),
    {
      title: 'Its parameters',
      columns: columnsOf('Parameter', ['Base', 'six'], ['Stress', 'six'], ['Difference', 'signedSix'], 'Jump'),
      rows: GRADIENT_PARAMETERS.map((name) => [
        name,
        base.parameters[name],
        parameters[name],
        parameters[name] - base.parameters[name],
        jumps.includes(name) ? 'yes' : undefined,
      ]),
    },
  ];
}

/** None where every stress ran. */
export function firstFailureTables({ failed, failures }: StressSpread): Table[] {
  if (failed === 0) return [];
  return [
    {
      title: 'Stresses that could not run',
      note:
        failed > failures.length
          ? `The first ${failures.length} of ${whole(failed)}. The results list them all.`
          : undefined,
      columns: columnsOf(['Row', 'whole'], 'Stress', 'Why'),
      rows: failures.map(({ row, name, error }) => [row, name, error]),
    },
  ];
}

/** Every table of a spread, in the order in which to read them. */
export function spreadTables(spread: StressSpread, base: SpreadBase): Table[] {
  return [
    spreadCountTable(spread),
    ...(spread.checks.all.count > 0 ? [checkTable(spread.checks)] : []),
    ...firstFailureTables(spread),
    ...quantileTables(spread, base),
    ...boundTables(spread),
    ...worstTables(spread),
  ];
}
