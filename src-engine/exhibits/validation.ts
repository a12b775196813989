import { hasModelVol } from '../calibration/result/fit.ts';
import { allGrids } from '../market/grids.ts';
import { offsetLabel, swaptionLabel, termLabel } from '../market/swaption.ts';
import { rootMeanSquare } from '../simulation/statistics.ts';
import type { MartingaleTest, SwaptionTest, Validation, Finding } from '../simulation/validation.ts';
import { columnsOf, type Cell, type Table } from './exhibit.ts';
import { gridTable } from './market.ts';

export const Z_95 = 1.96;
const word = ({ passed }: Finding): string => (passed ? 'passed' : 'FAILED');
export const percent = (share: number): string => `${Number((100 * share).toPrecision(4))}%`;

export function validationSummary({ passed, options }: Validation): string {
  return `${passed ? 'passed' : 'failed'}, ${options.paths.toLocaleString('en-GB')} paths, seed ${options.seed}`;
}

export function verdictSentence({ passed, tests, failures, options }: Validation): string {
  const level = `at a level of ${percent(options.level)} for all tests together (Holm)`;
  return passed
    ? `Passed: none of ${tests} tests fails ${level}.`
    : `Failed: ${failures} of ${tests} tests ${failures === 1 ? 'fails' : 'fail'} ${level}.`;
}

export function verdictTable({ martingale, bonds, swaptions, fit, options }: Validation): Table {
  const row = (name: string, tests: readonly Finding[], tolerance: string): Cell[] => {
    const failed = tests.filter(({ passed }) => !passed).length;
    return [
      name,
      tests.length,
      failed,
      Math.min(1, ...tests.map(({ pValue }) => pValue)),
      tolerance,
      tests.length === 0 ? 'not tested' : word({ passed: failed === 0, pValue: 0 }),
    ];
  };
  return {
    title: 'Tests',
    note: `${options.paths.toLocaleString('en-GB')} paths in antithetic pairs, seed ${options.seed}, ${options.stepsPerYear} steps a year. A test fails only where noise cannot explain what lies beyond its tolerance. Each p-value is adjusted for the number of tests.`,
    columns: columnsOf('Test', ['Tests', 'whole'], ['Failed', 'whole'], ['Lowest p', 'four'], 'Tolerance', 'Verdict'),
    rows: [
      row('Deflators', martingale, `${options.martingaleToleranceBp} bp of yield`),
      row('Deflated bonds', bonds, `${options.martingaleToleranceBp} bp of yield`),
      row(
        'Vols against formula',
        swaptions.filter(({ tested }) => tested),
        `${options.volToleranceBp} bp each`,
      ),
      row('Formula against market', [fit], `RMSE of ${options.fitToleranceBp} bp`),
    ],
  };
}

const PARTS: readonly (readonly [name: string, short: string, of: (test: SwaptionTest) => number])[] = [
  ['Fit error: formula less market', 'Fit error', (test) => test.modelVolBp - test.marketVolBp],
  [
    'Freezing error and noise: simulated less formula',
    'Freezing and noise',
    (test) => test.simulatedVolBp - test.modelVolBp,
  ],
  ['Noise: one standard error', 'Standard error', (test) => test.standardErrorBp],
  ['In all: simulated less market', 'In all', (test) => test.simulatedVolBp - test.marketVolBp],
];

export function errorPartsTable({ swaptions }: Validation): Table {
  const tested = swaptions.filter((test) => test.tested);
  return {
    title: 'Where the gap to the market comes from',
    note: 'What the second row has beyond the third is freezing error. More paths shrink the noise alone.',
    columns: columnsOf('Part', ['RMS (bp)', 'two'], ['Largest (bp)', 'signedTwo'], 'At'),
    rows: (tested.length === 0 ? [] : PARTS).map(([name, , of]) => {
      const worst = tested.reduce((most, test) => (Math.abs(of(test)) > Math.abs(of(most)) ? test : most));
      return [name, rootMeanSquare(tested.map(of)), of(worst), swaptionLabel(worst)];
    }),
  };
}

export function freezingGrids({ swaptions }: Validation): Table[] {
  return allGrids(swaptions).map((grid) =>
    gridTable(
      grid,
      'Simulated less formula (bp)',
      (test) => (test.tested ? PARTS[1][2](test) : undefined),
      'signedOne',
      'signed',
    ),
  );
}

/** Blank where the formula gives no vol, or no path pays. */
function volCells(test: SwaptionTest): Cell[] {
  const [formula, simulated] = [hasModelVol(test), test.simulatedVolBp > 0];
  const [fitError, freezing, noise] = PARTS.map(([, , of]) => of(test));
  return [
    formula ? test.modelVolBp : undefined,
    simulated ? test.simulatedVolBp : undefined,
    formula ? fitError : undefined,
    formula && simulated ? freezing : undefined,
    simulated ? noise : undefined,
  ];
}

export function swaptionTestTable({ swaptions }: Validation): Table {
  const parts = PARTS.slice(0, 3);
  return {
    title: 'Market consistency, in bp of normal vol',
    columns: columnsOf(
      'Expiry',
      'Tenor',
      'Strike',
      ['Market', 'two'],
      ['Formula', 'two'],
      ['Simulated', 'two'],
      ...parts.map(([, short], index) => [short, index < 2 ? 'signedTwo' : 'two'] as const),
      ['Adjusted p', 'four'],
      'Verdict',
    ),
    rows: swaptions.map((test) => [
      termLabel(test.expiry),
      termLabel(test.tenor),
      offsetLabel(test.offsetBp),
      test.marketVolBp,
      ...volCells(test),
      test.tested ? test.pValue : undefined,
      test.tested ? word(test) : 'too few paths',
    ]),
  };
}

export function martingaleTable({ martingale, bonds }: Validation): Table {
  const row = (claim: string, test: MartingaleTest): Cell[] => [
    claim,
    test.maturity,
    test.expected,
    test.simulated,
    test.standardError,
    test.simulated - Z_95 * test.standardError,
    test.simulated + Z_95 * test.standardError,
    test.pValue,
    word(test),
  ];
  return {
    title: 'Martingale tests',
    columns: columnsOf(
      'Mean of',
      ['Maturity', 'plain'],
      ['Curve', 'six'],
      ['Simulated', 'six'],
      ['Standard error', 'six'],
      ['95% from', 'six'],
      ['95% to', 'six'],
      ['Adjusted p', 'four'],
      'Verdict',
    ),
    rows: [
      ...martingale.map((test) => row('deflator', test)),
      ...bonds.map((test) => row(`bond, deflated in year ${test.year}`, test)),
    ],
  };
}

export function fanTable({ fans, options }: Validation): Table {
  return {
    title: 'Quantiles of zero rates',
    columns: columnsOf(
      ['Term', 'plain'],
      ['Year', 'plain'],
      ...['0.5%', '5%', '25%', 'Median', '75%', '95%', '99.5%', 'Negative', `Above ${percent(options.highRate)}`].map(
        (label) => [label, 'percent'] as const,
      ),
    ),
    rows: fans.flatMap(({ term, years }) =>
      years.map(({ year, quantiles, negativeShare, highShare }) => [
        term,
        year,
        ...quantiles,
        negativeShare,
        highShare,
      ]),
    ),
  };
}
