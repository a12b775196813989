// Every test of a validation, and the spread of its rates.
import { hasModelVol } from '../calibration/result/fit.ts';
import { allGrids } from '../market/grids.ts';
import { offsetLabel, swaptionLabel, termLabel } from '../market/swaption.ts';
import type { HistoryCorrelation } from '../model/history-correlations.ts';
import { rootMeanSquare } from '../simulation/statistics.ts';
import type { CorrelationTest, MartingaleTest, SwaptionTest, Validation } from '../simulation/validation.ts';
import { columnsOf, VERDICT_COLUMN, type Cell, type Table } from './exhibit.ts';
import { gridTable } from './market.ts';
import {
  correlationGap,
  failedFirst,
  interpolationNote,
  intervalNote,
  pairLabel,
  percent,
  priceGap,
  volGap,
  volToleranceOf,
} from './validation-gaps.ts';

type Part = readonly [name: string, of: (test: SwaptionTest) => number];
const NOISE: Part = ['Noise: one standard error', (test) => test.standardErrorBp];
const IN_ALL: Part = ['In all: simulated less market', (test) => test.simulatedVolBp - test.marketVolBp];
const PARTS: readonly Part[] = [
  ['Fit error: formula less market', (test) => test.modelVolBp - test.marketVolBp],
  ['Freezing error and noise: simulated less formula', (test) => test.simulatedVolBp - test.modelVolBp],
  NOISE,
  IN_ALL,
];

export function errorPartsTable({ swaptions, volsAgainst }: Validation): Table {
  const tested = swaptions.filter((test) => test.tested);
  return {
    title: 'Where the gap to the market comes from',
    note: `${volsAgainst ? '' : 'What the second row has beyond the third is freezing error, or a fault. '}More paths shrink the noise alone.`,
    columns: columnsOf('Part', ['RMS (bp)', 'two'], ['Largest (bp)', 'signedTwo'], 'At'),
    rows: (tested.length === 0 ? [] : volsAgainst ? [NOISE, IN_ALL] : PARTS).map(([name, of]) => {
      const worst = tested.reduce((most, test) => (Math.abs(of(test)) > Math.abs(of(most)) ? test : most));
      return [name, rootMeanSquare(tested.map(of)), of(worst), swaptionLabel(worst)];
    }),
  };
}

export function freezingGrids({ swaptions, volsAgainst }: Validation): Table[] {
  return allGrids(swaptions).map((grid) =>
    gridTable(
      grid,
      `Simulated less ${volsAgainst ?? 'formula'} (bp)`,
      (test) => (test.tested ? test.simulatedVolBp - test.modelVolBp : undefined),
      'signedOne',
      'signed',
    ),
  );
}

const UNTESTED = {
  fewPaths: 'too few paths end in the money',
  beyondScenarios: "beyond the scenarios' horizon or terms",
};
const whyUntested = ({ untested = 'fewPaths' }: SwaptionTest): string => UNTESTED[untested];

export function untestedTables({ swaptions }: Validation): Table[] {
  const rows = swaptions.filter(({ tested }) => !tested).map((test) => [swaptionLabel(test), whyUntested(test)]);
  return rows.length > 0 ? [{ title: 'Quotes that were not tested', columns: columnsOf('Quote', 'Reason'), rows }] : [];
}

export function swaptionTestTable(validation: Validation): Table {
  const { swaptions, volsAgainst } = validation;
  const interpolated = swaptions.some(({ interpolationBp }) => interpolationBp);
  const formulaOnly = <Item>(...items: Item[]): Item[] => (volsAgainst ? [] : items);
  return {
    title: 'Market consistency, in bp of normal vol',
    note: `The gap is simulated less ${volsAgainst ?? 'formula'}, and its tolerance ±${volToleranceOf(validation)} bp.${interpolationNote(validation)} ${intervalNote(validation)} A strike more than two standard deviations from the money can fail, but its noise holds back no pass.`,
    columns: [
      ...columnsOf(
        'Expiry',
        'Tenor',
        'Strike',
        ['Market', 'two'],
        ...formulaOnly<readonly [string, 'two' | 'signedTwo']>(['Formula', 'two'], ['Fit error', 'signedTwo']),
        ['Simulated', 'two'],
        ['Standard error', 'two'],
        ['Gap', 'signedTwo'],
        ['At least', 'signedTwo'],
        ['At most', 'signedTwo'],
        ...(interpolated ? [['Interpolation', 'two'] as const] : []),
      ),
      VERDICT_COLUMN,
    ],
    rows: failedFirst(
      swaptions.map((test) => {
        const { gap, low, high, word } = volGap(test, validation);
        const shownIf = (holds: boolean, ...values: number[]): Cell[] =>
          values.map((value) => (holds ? value : undefined));
        return [
          termLabel(test.expiry),
          termLabel(test.tenor),
          offsetLabel(test.offsetBp),
          test.marketVolBp,
          ...formulaOnly(...shownIf(hasModelVol(test), test.modelVolBp, test.modelVolBp - test.marketVolBp)),
          ...shownIf(test.simulatedVolBp > 0, test.simulatedVolBp, test.standardErrorBp),
          ...shownIf(test.tested && hasModelVol(test), gap, low, high),
          ...(interpolated ? [test.interpolationBp] : []),
          test.tested ? word : `not tested: ${whyUntested(test)}`,
        ];
      }),
    ),
  };
}

export function rollingRule({ term, held }: NonNullable<Validation['rolling']>): string {
  return `The rolling strategy puts 1 in the ${term}-year bond, and sells and buys anew every ${held === 1 ? 'year' : `${held} years`}.`;
}

export function martingaleTable(validation: Validation): Table {
  const { martingale, bonds, startingCurve = [], rolling, options } = validation;
  const row = (claim: string, test: MartingaleTest): Cell[] => {
    const { gap, low, high, word } = priceGap(test);
    return [claim, test.maturity, test.expected, test.simulated, test.standardError, gap, low, high, word];
  };
  return {
    title: 'Martingale tests',
    note: `Gaps are in bp of yield, so a price that is too high has a negative gap. The tolerance is ±${options.martingaleToleranceBp} bp. ${intervalNote(validation)} ${rolling ? rollingRule(rolling) : ''}`.trim(),
    columns: [
      ...columnsOf(
        'Mean of',
        ['Maturity', 'plain'],
        ['Expected', 'six'],
        ['Simulated', 'six'],
        ['Standard error', 'six'],
        ['Gap (bp)', 'signedTwo'],
        ['At least', 'signedTwo'],
        ['At most', 'signedTwo'],
      ),
      VERDICT_COLUMN,
    ],
    rows: failedFirst([
      ...startingCurve.map((test) => row('bond at time 0', test)),
      ...martingale.map((test) => row('deflator', test)),
      ...(rolling?.tests ?? []).map((test) => row('rolling strategy, deflated', test)),
      ...bonds.map((test) => row(`bond, deflated in year ${test.year}`, test)),
    ]),
  };
}

/** `history` is that from which the run's loadings came. None where correlations were not measured. */
export function correlationTables(validation: Validation, history: readonly HistoryCorrelation[] = []): Table[] {
  const { correlations = [], options } = validation;
  if (correlations.length === 0) return [];
  const modelled = correlations.some(({ expected }) => expected !== undefined);
  const past = new Map(history.map((pair) => [pairLabel(pair), pair.correlation]));
  const tested = (test: CorrelationTest): Cell[] => {
    const { gap, low, high, word } = correlationGap(test, validation);
    return [test.expected, gap, low, high, word];
  };
  const notes = [
    modelled
      ? `The gap is simulated less model, and its tolerance ±${options.correlationTolerance}.`
      : 'Without parameters they are measured, and not tested.',
    past.size > 0 &&
      "The history's are of changes from each of its dates to the next. They are information, and no test.",
  ];
  return [
    {
      title: "Correlations of the first year's changes in zero rates",
      note: notes.filter(Boolean).join(' '),
      columns: [
        ...columnsOf('Rates', ...(past.size > 0 ? [['History', 'three'] as const] : []), ['Simulated', 'three']),
        ...(modelled
          ? [
              ...columnsOf(
                ['Model', 'three'],
                ['Gap', 'signedThree'],
                ['At least', 'signedThree'],
                ['At most', 'signedThree'],
              ),
              VERDICT_COLUMN,
            ]
          : columnsOf(['Standard error', 'three'])),
      ],
      rows: failedFirst(
        correlations.map((test) => [
          pairLabel(test),
          ...(past.size > 0 ? [past.get(pairLabel(test))] : []),
          test.simulated,
          ...(modelled ? tested(test) : [test.standardError]),
        ]),
      ),
    },
  ];
}

const QUANTILES = ['0.5%', '5%', '25%', 'Median', '75%', '95%', '99.5%'];

export const hasExplosions = ({ fans }: Validation): boolean =>
  fans.some(({ years }) => years.some(({ explodedShare }) => explodedShare));

export function fanTable(validation: Validation): Table {
  const { fans, options } = validation;
  const exploded = hasExplosions(validation);
  const shares = ['Negative', `Above ${percent(options.highRate)}`, ...(exploded ? ['Has passed 100%'] : [])];
  return {
    title: 'Quantiles of zero rates',
    columns: columnsOf(
      ['Term', 'plain'],
      ['Year', 'plain'],
      ...[...QUANTILES, ...shares].map((label) => [label, 'percent'] as const),
    ),
    rows: fans.flatMap(({ term, years }) =>
      years.map(({ year, quantiles, negativeShare, highShare, explodedShare }) => [
        term,
        year,
        ...quantiles,
        negativeShare,
        highShare,
        ...(exploded ? [explodedShare] : []),
      ]),
    ),
  };
}

export function changeTables({ fans }: Validation): Table[] {
  const rows = fans.flatMap(({ term, years }) =>
    years.flatMap(({ year, changeQuantiles }) =>
      changeQuantiles && year > 0 ? [[term, year, ...changeQuantiles.map((change) => 10_000 * change)]] : [],
    ),
  );
  const columns = columnsOf(
    ['Term', 'plain'],
    ['Year', 'plain'],
    ...QUANTILES.map((label) => [label, 'signedOne'] as const),
  );
  return rows.length > 0 ? [{ title: 'Quantiles of yearly changes in zero rates (bp)', columns, rows }] : [];
}

/** Of a table whose second column is a year: the first, and every tenth. */
export function everyTenthYear(table: Table): Table {
  return { ...table, rows: table.rows.filter(([, year]) => year === 1 || Number(year) % 10 === 0) };
}
