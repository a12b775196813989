// Runs side by side. The first is the base, and changes are measured from it.
import type { FittedQuote } from '../calibration/problem/problem.ts';
import { errorBp, hasModelVol } from '../calibration/result/fit.ts';
import { allGrids } from '../market/grids.ts';
import { swaptionKey, termLabel } from '../market/swaption.ts';
import { ALL_PARAMETERS, fellerMargin } from '../model/parameters.ts';
import { cautionsOf, labelOf } from './basis.ts';
import type { Dossier } from './dossier.ts';
import {
  cellText,
  figure,
  type Cell,
  type Chart,
  type Column,
  type Format,
  type Series,
  type Table,
} from './exhibit.ts';
import { marketAgainstModel } from './fit.ts';
import { gridTable, marketFacts, zeroRatePoints } from './market.ts';
import { settingsFacts } from './settings.ts';

export const MOST_COMPARED = 6;

/** Names can be long or equal, so columns and legends go by letter. */
export const runLetter = (index: number): string => String.fromCharCode(65 + index);

export function comparedRuns(runs: readonly Dossier[]): Table {
  return {
    title: 'Runs',
    columns: ['Run', 'Name', 'Market', 'Valuation date', 'Approved', 'Curve basis'].map((label) => ({ label })),
    rows: runs.map(({ name, marketName, market, approved }, index) => [
      runLetter(index),
      name,
      marketName,
      market.date,
      approved ? 'yes' : 'no',
      labelOf(market),
    ]),
  };
}

/** Each once, with the runs that it concerns. */
export function comparedCautions(runs: readonly Dossier[]): string[] {
  const all = runs.flatMap(({ market }, index) => cautionsOf(market).map((text) => ({ text, index })));
  return [...new Set(all.map(({ text }) => text))].map((caution) => {
    const letters = all.filter(({ text }) => text === caution).map(({ index }) => runLetter(index));
    return `${letters.length > 1 ? 'Runs' : 'Run'} ${letters.join(', ')}: ${caution}`;
  });
}

export function parameterComparison(runs: readonly Dossier[]): Table {
  const line = (label: string, of: (run: Dossier) => number, level: Format, change: Format): Cell[] => [
    label,
    ...runs.flatMap((run, index) => [
      figure(of(run), level),
      ...(index === 0 ? [] : [figure(of(run) - of(runs[0]), change)]),
    ]),
  ];
  return {
    title: 'Parameters and fit',
    columns: [
      { label: 'Figure' },
      ...runs.flatMap((_, index): Column[] => [
        { label: runLetter(index), format: 'six' },
        ...(index === 0 ? [] : [{ label: `${runLetter(index)} − A`, format: 'signedSix' } as const]),
      ]),
    ],
    rows: [
      ...ALL_PARAMETERS.map((name) => line(name, ({ result }) => result.parameters[name], 'six', 'signedSix')),
      line('Feller margin', ({ result }) => fellerMargin(result.parameters), 'signedSix', 'signedSix'),
      line('Objective', ({ result }) => result.objective, 'scientific', 'scientific'),
      line('RMSE (bp)', ({ result }) => result.rmseBp, 'two', 'signedTwo'),
      line('Largest error (bp)', ({ result }) => Math.abs(result.worstErrorBp), 'two', 'signedTwo'),
    ],
  };
}

function inputsOf(run: Dossier, base: Dossier): Map<string, string> {
  const against = (part: (dossier: Dossier) => unknown): string =>
    run === base ? 'base' : JSON.stringify(part(run)) === JSON.stringify(part(base)) ? 'base' : 'changed';
  const facts = [...marketFacts(run.marketName, run.market).rows, ...settingsFacts(run.settings).rows];
  return new Map([
    ...facts.map(([name, value]) => [cellText(name), cellText(value)] as const),
    ['Source files', run.market.sources.map(({ name, sha256 }) => `${name} (${sha256.slice(0, 8)})`).join(', ')],
    [
      'Warm start',
      run.settings.start
        ? `yes${base.settings.start && against(({ settings }) => settings.start) === 'changed' ? ', another' : ''}`
        : 'none',
    ],
    ['Discount factors', against(({ market }) => market.curve)],
    ['Vols', against(({ market }) => market.quotes.map((quote) => [swaptionKey(quote), quote.normalVol]))],
    ['Weights by quote', against(({ settings }) => settings.weights)],
    ['Loadings by row', against(({ settings }) => settings.loadings)],
    ['Given scales by term', against(({ settings }) => typeof base.settings.scales === 'object' && settings.scales)],
    ['Swapfit version', run.version],
  ]);
}

export function differences(runs: readonly Dossier[]): Table {
  const inputs = runs.map((run) => inputsOf(run, runs[0]));
  const names = [...new Set(inputs.flatMap((input) => [...input.keys()]))];
  const rows = names
    .map((name) => [name, ...inputs.map((input) => input.get(name) ?? 'none')])
    .filter((row) => new Set(row.slice(1)).size > 1);
  return {
    title: 'Inputs and settings that differ',
    note: rows.length === 0 ? 'None: these runs have the same inputs and settings.' : undefined,
    columns: [{ label: 'Input' }, ...runs.map((_, index) => ({ label: runLetter(index) }))],
    rows,
  };
}

/** Over the quotes that both runs fitted. Below zero, the other run fits better. */
export function errorDifferences(runs: readonly Dossier[], other: number): Table[] {
  const base = new Map(
    runs[0].result.quotes.filter(hasModelVol).map((quote) => [swaptionKey(quote), Math.abs(errorBp(quote))]),
  );
  const shared = runs[other].result.quotes.filter((quote) => hasModelVol(quote) && base.has(swaptionKey(quote)));
  return allGrids(shared).map((grid) => ({
    ...gridTable(
      grid,
      `Size of error, ${runLetter(other)} − A (bp)`,
      (quote) => Math.abs(errorBp(quote)) - (base.get(swaptionKey(quote)) ?? 0),
      'signedOne',
      'signed',
    ),
    note: `Below zero, ${runLetter(other)} fits better than A.`,
  }));
}

export function overlaidCurves(runs: readonly Dossier[]): Chart {
  return {
    title: 'Zero curves',
    x: 'Maturity (years)',
    y: 'Rate (%)',
    series: runs.map(({ market }, colour) => ({
      label: runLetter(colour),
      colour,
      style: colour % 2 ? 'dashed' : 'line',
      points: zeroRatePoints(market.curve),
    })),
  };
}

export function overlaidVols(runs: readonly Dossier[]): Chart {
  const tenors = runs[0].result.quotes.map(({ tenor }) => tenor);
  const tenor = tenors.includes(10) ? 10 : tenors[0];
  const groups = runs.map(({ result }, index): [string, FittedQuote[]] => [
    runLetter(index),
    result.quotes.filter((quote) => quote.tenor === tenor && quote.offsetBp === 0),
  ]);
  return marketAgainstModel(`At the money, ${termLabel(tenor)} tenor`, 'Expiry (years)', groups, 'expiry');
}

/** One chart for each parameter, or none where the runs have fewer than two valuation dates. */
export function parametersThroughTime(runs: readonly Dossier[]): Chart[] {
  const dated = runs
    .flatMap(({ market, result }, index) => (market.date ? [{ time: Date.parse(market.date), result, index }] : []))
    .sort((left, right) => left.time - right.time);
  if (new Set(dated.map(({ time }) => time)).size < 2) return [];
  return ALL_PARAMETERS.filter((name) => name !== 'v0').map((name) => ({
    title: name,
    x: 'Valuation date',
    y: name,
    dated: true,
    series: [
      {
        label: name,
        colour: 6,
        style: 'dashed',
        points: dated.map(({ time, result }) => [time, result.parameters[name]]),
      },
      ...dated.map(({ time, result, index }): Series => ({
        label: runLetter(index),
        colour: index,
        style: 'dots',
        points: [[time, result.parameters[name]]],
      })),
    ],
  }));
}

export interface ChangePair {
  readonly earlier: number;
  readonly later: number;
  /** "A to B" */
  readonly label: string;
}

/** The base with each other run. The earlier valuation date comes first, and without one the base does. */
export function changePairs(runs: readonly Pick<Dossier, 'market'>[]): ChangePair[] {
  return runs.slice(1).map(({ market: { date } }, index) => {
    const base = runs[0].market.date;
    const [earlier, later] = base && date && date < base ? [index + 1, 0] : [0, index + 1];
    return { earlier, later, label: `${runLetter(earlier)} to ${runLetter(later)}` };
  });
}
