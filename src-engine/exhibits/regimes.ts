// The two regimes side by side: each scenario's 2016 and 2027 in adjacent columns.
import type { StressBatch, StressRun } from '../calibration/batches/stress-batch.ts';
import { signed } from '../calibration/problem/wording.ts';
import { extrapolationWords, REGIMES, type Regime } from '../market/basis.ts';
import { lastMaturity, zeroRate, type Years } from '../market/curve.ts';
import { isSameCurve, SCENARIOS, sideName, type Scenario } from '../market/stress.ts';
import { BASIS_POINT } from '../market/swaption.ts';
import { GRADIENT_PARAMETERS } from '../model/parameters.ts';
import { columnsOf, factTable, figure, type Cell, type Chart, type Format, type Table } from './exhibit.ts';
import { namedScales } from './scale-tables.ts';
import { NEAR_BASE_COST, stressFitNote } from './stresses.ts';

export const SIDE_BY_SIDE = 'The rules of 2016 and 2027, side by side';

const KEY_MATURITIES: readonly Years[] = [1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 60, 100];
const CHARTED_YEARS: Years = 60;
const TITLES: Readonly<Record<Scenario, string>> = { base: 'Base', up: 'Up', down: 'Down' };

/** None where it could not run. */
function runAt({ runs }: StressBatch, regime: Regime, scenario: Scenario): StressRun | undefined {
  return runs.find(({ name }) => name === sideName(regime, scenario));
}

function rateAt(batch: StressBatch, regime: Regime, scenario: Scenario, maturity: Years): number | undefined {
  const curve = runAt(batch, regime, scenario)?.stress.curve;
  return curve && maturity < curve.length ? zeroRate(curve, maturity) : undefined;
}

/** Rounded far below what is shown, so that equal rates differ by exactly zero. */
const gapBp = (from?: number, to?: number): number | undefined =>
  from === undefined || to === undefined ? undefined : Number(((to - from) / BASIS_POINT).toFixed(6)) + 0;

const longest = ({ runs }: StressBatch): Years =>
  Math.max(...runs.map(({ stress }) => lastMaturity(stress.curve ?? [])));

const pair = (scenario: Scenario, format: Format): (readonly [string, Format])[] =>
  REGIMES.map((regime) => [`${TITLES[scenario]} ${regime}`, format]);

function rateTable(batch: StressBatch): Table {
  return {
    title: 'Zero rates',
    note: 'Annually compounded. Each change is 2027 less 2016.',
    columns: columnsOf(
      'Maturity',
      ...SCENARIOS.flatMap((scenario) => [...pair(scenario, 'percent'), ['Change (bp)', 'signedOne'] as const]),
    ),
    rows: KEY_MATURITIES.filter((maturity) => maturity <= longest(batch)).map((maturity) => [
      `${maturity}Y`,
      ...SCENARIOS.flatMap((scenario) => {
        const [before, after] = REGIMES.map((regime) => rateAt(batch, regime, scenario, maturity));
        return [before, after, gapBp(before, after)];
      }),
    ]),
  };
}

function sixColumns(
  batch: StressBatch,
  title: string,
  heading: string,
  rows: readonly (readonly [string, (run: StressRun) => Cell])[],
): Table {
  const runs = SCENARIOS.flatMap((scenario) => REGIMES.map((regime) => runAt(batch, regime, scenario)));
  return {
    title,
    columns: columnsOf(heading, ...SCENARIOS.flatMap((scenario) => pair(scenario, 'four'))),
    rows: rows.map(([label, cellOf]) => [label, ...runs.map((run) => (run ? cellOf(run) : 'not run'))]),
  };
}

/** Rates, parameters and fits. */
export function regimeTables(batch: StressBatch): Table[] {
  const parameters = GRADIENT_PARAMETERS.map((name) => [name, (run: StressRun) => run.parameters[name]] as const);
  const fit = sixColumns(batch, 'Fit', 'Measure', [
    ['RMSE (bp)', ({ rmseBp }) => figure(rmseBp, 'two')],
    ...(batch.nearBase
      ? [[NEAR_BASE_COST, ({ stability }: StressRun) => stability && figure(stability.costBp, 'signedThree')] as const]
      : []),
    ['Worst error (bp)', ({ worstErrorBp }) => figure(worstErrorBp, 'signedOne')],
    [
      'Feller',
      ({ fellerHolds, onBounds }) =>
        !fellerHolds ? 'violated' : onBounds.some(({ bound }) => bound === 'feller') ? 'just holds' : 'holds',
    ],
    [
      'On a bound',
      ({ onBounds }) =>
        onBounds.flatMap(({ parameter, bound }) => (bound === 'feller' ? [] : parameter)).join(', ') || 'none',
    ],
    ...(batch.search === 'local'
      ? []
      : [['Starts that agree', ({ startsAgreed, starts }: StressRun) => `${startsAgreed} of ${starts}`] as const]),
  ]);
  return [
    rateTable(batch),
    sixColumns(batch, 'Parameters', 'Parameter', parameters),
    { ...fit, note: stressFitNote(batch) },
  ];
}

/** The table of parameters with a row for each scale. Any other table stays as it is. */
export function withRegimeScales(table: Table, batch: StressBatch): Table {
  if (table.title !== 'Parameters' || batch.runs.length === 0) return table;
  const rows = namedScales(batch.runs[0].parameters).map(
    ([name], index) => [name, (run: StressRun) => namedScales(run.parameters)[index][1]] as const,
  );
  return { ...table, rows: [...table.rows, ...sixColumns(batch, '', '', rows).rows] };
}

function baseChange(batch: StressBatch): string | undefined {
  const [before, after] = REGIMES.map((regime) => runAt(batch, regime, 'base')?.stress.curve);
  if (!before || !after) return undefined;
  if (isSameCurve(before, after)) return 'The same under both: it is taken as given, so only the shocks differ.';
  const gaps = before
    .slice(1, after.length)
    .map((_, index) => gapBp(zeroRate(before, index + 1), zeroRate(after, index + 1)) ?? 0);
  const widest = gaps.reduce((most, gap) => (Math.abs(gap) > Math.abs(most) ? gap : most));
  return `It moves most at ${gaps.indexOf(widest) + 1} years, by ${signed(widest, 1)} bp.`;
}

/** What changes, and how the curves were made. */
export function regimeFacts(batch: StressBatch): Table {
  const term = Math.min(10, longest(batch));
  const shock = (scenario: Scenario): string =>
    REGIMES.flatMap((regime) => {
      const move = gapBp(rateAt(batch, regime, 'base', term), rateAt(batch, regime, scenario, term));
      return move === undefined ? [] : [`${signed(move, 0)} bp under the rules of ${regime}`];
    }).join(', and ');
  const { basis } = batch.runs[0].stress;
  const extrapolations = REGIMES.map((regime) => {
    const extrapolation = runAt(batch, regime, 'base')?.stress.basis?.extrapolation;
    return [`Extrapolation, ${regime}`, extrapolation && extrapolationWords(extrapolation)] as const;
  });
  return factTable('In brief', [
    [
      'Curves',
      basis &&
        [basis.source, basis.currency, basis.date, basis.va ? 'with VA' : 'without VA'].filter(Boolean).join(', '),
    ],
    ['Base curve', baseChange(batch)],
    [`Up shock at ${term}Y`, shock('up')],
    [`Down shock at ${term}Y`, shock('down')],
    ...(extrapolations[0][1] === extrapolations[1][1]
      ? [['Extrapolation', extrapolations[0][1]] as const]
      : extrapolations),
  ]);
}

function chartOf(
  batch: StressBatch,
  lines: (scenario: Scenario) => { label: string; dashed?: boolean; at: (year: Years) => number | undefined }[],
): Pick<Chart, 'x' | 'series'> {
  const years = Array.from({ length: Math.min(CHARTED_YEARS, longest(batch)) }, (_, index) => index + 1);
  const series = SCENARIOS.flatMap((scenario, colour) =>
    lines(scenario).map(({ label, dashed, at }) => ({
      label,
      colour,
      style: dashed ? ('dashed' as const) : ('line' as const),
      points: years.flatMap((year) => {
        const value = at(year);
        return value === undefined ? [] : [[year, value] as const];
      }),
    })),
  );
  return { x: 'Maturity (years)', series: series.filter(({ points }) => points.length > 0) };
}

export function regimeCharts(batch: StressBatch): Chart[] {
  const percent = (rate?: number): number | undefined => (rate === undefined ? undefined : 100 * rate);
  const curves = chartOf(batch, (scenario) =>
    REGIMES.map((regime) => ({
      label: TITLES[scenario],
      dashed: regime === '2016',
      at: (year: Years) => percent(rateAt(batch, regime, scenario, year)),
    })).reverse(),
  );
  const changes = chartOf(batch, (scenario) => [
    {
      label: TITLES[scenario],
      at: (year) => gapBp(rateAt(batch, '2016', scenario, year), rateAt(batch, '2027', scenario, year)),
    },
  ]);
  return [
    { ...curves, title: 'The six curves: 2016 dashed, 2027 solid', y: 'Zero rate (%)' },
    { ...changes, title: 'Change in zero rates: 2027 less 2016', y: 'Change (bp)' },
  ];
}
