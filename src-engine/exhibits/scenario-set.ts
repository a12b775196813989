// What is said of a scenario set that was written: how it was made, and how it tested.
import type { PathGenerator } from '../kernel/generators.ts';
import type { Parameters } from '../model/parameters.ts';
import type { SetTests } from '../simulation/set-tests.ts';
import type { Outcome } from '../simulation/validation.ts';
import { factTable, type Chart, type Table, type Tone } from './exhibit.ts';
import { LAYOUT_LABELS, MEASURE_LABELS, type SetFormat } from './set-layouts.ts';
import { gapCharts, rateCharts } from './validation-charts.ts';
import { correlationTables, martingaleTable, swaptionTestTable } from './validation-tables.ts';
import { failedTestTables, verdictSentence, verdictTable, verdictTone } from './validation.ts';

export interface ScenarioSet extends SetTests {
  /** The run, or the file of parameters. */
  readonly source: string;
  readonly stress?: string;
  /** Absent where the browser chose the name. */
  readonly file?: string;
  readonly sha256: string;
  readonly format: SetFormat;
  /** How the curve was made. */
  readonly curve: string;
  readonly parameters: Parameters;
  readonly loadings: string;
  readonly paths: number;
  readonly years: number;
  readonly terms: readonly number[];
  readonly seed: number;
  readonly stepsPerYear: number;
  readonly generator: PathGenerator;
  readonly version: string;
}

export const RATES_ONLY =
  'A scenario set holds interest rates only: no equities, property, credit, inflation or exchange rates.';
const NO_MARKET =
  "No market was tested, as the set was made from a curve and parameters alone. The standard at-the-money swaptions were tested against the model's formula.";
const OWN_TRIALS =
  "The tests are plain means over exactly the trials written. Swaptions are priced from each trial's whole curve, of which the file holds the chosen terms.";

export const setVerdict = ({ tests }: SetTests): Outcome => tests?.verdict ?? 'inconclusive';

export const setTone = ({ tests }: SetTests): Tone => (tests ? verdictTone(tests) : 'doubtful');
export const setCharts = ({ tests }: SetTests): Chart[] => (tests ? [...gapCharts(tests), ...rateCharts(tests)] : []);

export function setSentence({ tests, untested }: SetTests): string {
  return tests ? verdictSentence(tests) : `Not tested. ${untested}`;
}

export function setNotes({ tests, marketTested }: SetTests): string[] {
  return tests ? [OWN_TRIALS, ...(marketTested ? [] : [NO_MARKET])] : [];
}

export function setSummary(set: ScenarioSet): string {
  const { stress = 'base', paths, seed, format } = set;
  return `${stress}, ${paths.toLocaleString('en-GB')} trials, seed ${seed}, ${LAYOUT_LABELS[format.layout]}, ${set.tests ? setVerdict(set) : 'not tested'}`;
}

export function setFacts({ format, terms, ...set }: ScenarioSet): Table {
  return factTable('The set', [
    ['File', set.file],
    ['SHA-256', set.sha256],
    ['Made from', set.source],
    ['Stress', set.stress],
    ['Economy', format.economy],
    ['Valuation date', format.date],
    ['Curve basis', set.curve],
    ['Loadings', set.loadings],
    ['Trials', `${set.paths.toLocaleString('en-GB')}, each for years 0 to ${set.years}`],
    ['Random numbers', `${set.generator}, seed ${set.seed}, ${set.stepsPerYear} steps a year`],
    ['Layout', `${LAYOUT_LABELS[format.layout]}${format.decimalComma ? ', with a decimal comma' : ''}`],
    ['Discounting', `${format.discountName}: ${MEASURE_LABELS[format.discount]}`],
    ['Bonds', terms.length > 0 ? `${format.bondName}: ${MEASURE_LABELS[format.bonds]}` : 'none'],
    ['Terms in years', terms.join(', ')],
    ['Swapfit version', set.version],
  ]);
}

const OF_THE_MARKET = /market|fit error/i;

/** The verdicts first. Without a market, all that would compare with one is left out. */
export function setTables({ tests, marketTested }: SetTests): Table[] {
  if (!tests) return [];
  const [verdicts, swaptions] = [verdictTable(tests), swaptionTestTable(tests)];
  const others = [...failedTestTables(tests), ...correlationTables(tests), martingaleTable(tests)];
  if (marketTested) return [verdicts, ...others, swaptions];
  const kept = (_: unknown, index: number): boolean => !OF_THE_MARKET.test(swaptions.columns[index].label);
  return [
    { ...verdicts, rows: verdicts.rows.filter(([name]) => !OF_THE_MARKET.test(String(name))) },
    ...others,
    {
      ...swaptions,
      title: 'Simulated vols against the formula, in bp of normal vol',
      columns: swaptions.columns.filter(kept),
      rows: swaptions.rows.map((row) => row.filter(kept)),
    },
  ];
}
