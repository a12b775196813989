// The analysis of change: its steps as tables and waterfalls, and how the market moved.
import type { Change, ChangeStep } from '../calibration/batches/change.ts';
import { allGrids } from '../market/grids.ts';
import { BASIS_POINT, swaptionKey, termLabel, type Swaption } from '../market/swaption.ts';
import { ALL_PARAMETERS, MODEL_PARAMETERS } from '../model/parameters.ts';
import { forwardScale, yearScale } from '../model/scales.ts';
import { columnsOf, figure, type Cell, type Table } from './exhibit.ts';
import { gridTable } from './market.ts';
import { waterfallOf, type Formats, type Waterfall } from './waterfall.ts';

interface Measure extends Formats {
  readonly label: string;
  of(step: ChangeStep): number;
}

const IN_BP: Formats = { level: 'two', move: 'signedTwo' };
const AS_PARAMETER: Formats = { level: 'six', move: 'signedSix' };
const LATER = 'Later run';
const RMSE: Measure = { label: 'RMSE (bp)', of: ({ rmseBp }) => rmseBp, ...IN_BP };
/** A few stand for all. The workbook has every one. */
const SCALED_TERMS = [1, 10, 20];

const pointLabel = ({ expiry, tenor }: Swaption): string => `${termLabel(expiry)} × ${termLabel(tenor)}`;

function volMeasures({ keyPoints }: Change): Measure[] {
  return keyPoints.map((point, index) => ({
    label: `${pointLabel(point)} vol (bp)`,
    of: ({ keyVolsBp }) => keyVolsBp[index],
    ...IN_BP,
  }));
}

/** The eight always, and the shift, v0 and scales where they move. */
function parameterMeasures({ steps }: Change): Measure[] {
  const all: Pick<Measure, 'label' | 'of'>[] = [
    ...ALL_PARAMETERS.map((name) => ({ label: name, of: ({ parameters }: ChangeStep) => parameters[name] })),
    ...(
      [
        ['year', yearScale],
        ['forward', forwardScale],
      ] as const
    ).flatMap(([by, scale]) =>
      SCALED_TERMS.map((term) => ({
        label: `Scale of ${by} ${term}`,
        of: ({ parameters }: ChangeStep) => scale(parameters.scales, term),
      })),
    ),
  ];
  return all
    .filter(({ of }, index) => index < MODEL_PARAMETERS.length || new Set(steps.map(of)).size > 1)
    .map((measure) => ({ ...measure, ...AS_PARAMETER }));
}

const measuresOf = (change: Change): Measure[] => [...volMeasures(change), RMSE, ...parameterMeasures(change)];
const figureColumns = (labels: readonly string[]): Table['columns'] =>
  columnsOf('Figure', ...labels.map((label) => [label, 'plain'] as const));

export function stepTable({ steps }: Change): Table {
  return {
    title: 'Steps',
    columns: columnsOf('Step', 'What changed'),
    rows: steps.map(({ step, note }) => [step, note]),
  };
}

export function stepMoveTable(change: Change): Table {
  const { steps } = change;
  return {
    title: 'Change by step',
    note: "Vols are the model's normal vols at the money. The steps add up exactly, before rounding. Their split depends on their order.",
    columns: figureColumns([...steps.map(({ step }) => step), LATER, 'Total change']),
    rows: measuresOf(change).map(({ label, of, level, move }): Cell[] => {
      const values = steps.map(of);
      const [first, last] = [values[0], values[values.length - 1]];
      return [
        label,
        figure(first, level),
        ...values.slice(1).map((value, before) => {
          return steps[before + 1].failed ? 'not fitted' : figure(value - values[before], move);
        }),
        figure(last, level),
        figure(last - first, move),
      ];
    }),
  };
}

export function stepLevelTable(change: Change): Table {
  return {
    title: 'After each step',
    columns: figureColumns(change.steps.map(({ step }) => step)),
    rows: measuresOf(change).map(({ label, of, level }) => [
      label,
      ...change.steps.map((step) => (step.failed ? 'not fitted' : figure(of(step), level))),
    ]),
  };
}

function waterfall({ steps }: Change, measure: Measure): Waterfall {
  const levels = steps.map(
    (step) => [step.failed ? `${step.step} (not fitted)` : step.step, measure.of(step)] as const,
  );
  return waterfallOf(measure.label, levels, LATER, measure);
}

/** One for each key vol, the RMSE and each parameter. `headline` is the place of the one to show first. */
export function changeWaterfalls(change: Change): { readonly all: Waterfall[]; readonly headline: number } {
  const { keyPoints } = change;
  const benchmark = keyPoints.findIndex(({ expiry, tenor }) => expiry === 10 && tenor === 10);
  return {
    all: measuresOf(change).map((measure) => waterfall(change, measure)),
    headline: benchmark >= 0 ? benchmark : Math.max(keyPoints.length - 1, 0),
  };
}

/** Empty where the markets share no quote. */
export function volMoveGrids({ market: { vols, quotesGone, quotesNew } }: Change): Table[] {
  const unshared = quotesGone + quotesNew > 0 ? ` ${quotesGone} more are gone, and ${quotesNew} are new.` : '';
  return allGrids(vols).map((grid) => ({
    ...gridTable(grid, 'Move of market vols (bp)', (quote) => quote.laterBp - quote.earlierBp, 'signedOne', 'signed'),
    note: `Later less earlier normal vol, of the ${vols.length} quotes that both markets have.${unshared}`,
  }));
}

export function rateMoveGrid({ market: { zeroRates } }: Change): Table {
  return {
    title: 'Move of zero rates (bp)',
    note: 'Later less earlier rate, annually compounded.',
    heat: 'signed',
    columns: columnsOf('Maturity', ...zeroRates.map(({ maturity }) => [termLabel(maturity), 'signedOne'] as const)),
    rows: [['Move', ...zeroRates.map(({ earlier, later }) => (later - earlier) / BASIS_POINT)]],
  };
}

/** Whether the model followed the market. Empty where both markets quote no key point. */
export function followingTables({ steps, keyPoints, market }: Change): Table[] {
  const quoted = new Map(market.vols.map((quote) => [swaptionKey(quote), quote]));
  const rows = keyPoints.flatMap((point, index) => {
    const quote = quoted.get(swaptionKey(point));
    if (!quote) return [];
    const moved = quote.laterBp - quote.earlierBp;
    const followed = steps[steps.length - 1].keyVolsBp[index] - steps[0].keyVolsBp[index];
    return [[pointLabel(point), moved, followed, followed - moved]];
  });
  const moves = ['Market', 'Model', 'Gap'].map((label) => [label, 'signedTwo'] as const);
  return rows.length > 0
    ? [
        {
          title: 'Moves at key points (bp)',
          note: "The gap is the model's move less the market's.",
          columns: columnsOf('At the money', ...moves),
          rows,
        },
      ]
    : [];
}
