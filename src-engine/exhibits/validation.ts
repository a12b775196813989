// A validation's verdict: in a word, in a sentence, and by kind of test.
import { SCRAMBLES } from '../kernel/generators.ts';
import { FAULT_YEARS, MOST_PATHS } from '../simulation/options.ts';
import type { Validation } from '../simulation/validation.ts';
import {
  columnsOf,
  figure,
  toneOfWord,
  VERDICT_COLUMN,
  type Cell,
  type Format,
  type Table,
  type Tone,
} from './exhibit.ts';
import {
  correlationGap,
  failedFirst,
  interpolationNote,
  intervalNote,
  meanVolGap,
  priceGap,
  volGap,
  volToleranceOf,
  wordOf,
  WORDS,
  type Gap,
} from './validation-gaps.ts';

const count = (number: number): string => number.toLocaleString('en-GB');
const NOT_JUDGED = 'no test failed; noise was not judged';

/** A set of scenarios has a starting curve to test, and its paths are called trials. */
const pathWord = ({ startingCurve }: Validation): string => (startingCurve ? 'trials' : 'paths');

export function verdictWord({ passed, verdict }: Validation): string {
  return verdict ?? (passed ? NOT_JUDGED : 'failed');
}

export const verdictTone = (validation: Validation): Tone => toneOfWord(wordOf(validation)) ?? 'doubtful';

export function validationSummary(validation: Validation): string {
  const { paths, seed, generator } = validation.options;
  return `${verdictWord(validation)} with ${count(paths)} ${validation.startingCurve ? 'trials' : `${generator === 'sobol' ? 'Sobol ' : ''}paths, seed ${seed}`}`;
}

/** Release 0.1.0 stored "passed, 100 paths, seed 1" without judging the noise. */
export const todaysSummary = (stored: string): string => stored.replace(/^passed,/, `${NOT_JUDGED},`);

interface Family {
  readonly name: string;
  readonly gaps: readonly Gap[];
  readonly unit: string;
  readonly tolerance: number;
  readonly format: Format;
}

function familiesOf(validation: Validation): Family[] {
  const { martingale, bonds, startingCurve, rolling, swaptions, correlations = [], options, volsAgainst } = validation;
  const ofPrices = { unit: 'bp of yield', tolerance: options.martingaleToleranceBp, format: 'signedTwo' } as const;
  const vols = swaptions.filter(({ tested }) => tested).map((test) => volGap(test, validation));
  const modelled = correlations.filter(({ expected }) => expected !== undefined);
  return [
    ...(startingCurve ? [{ name: 'Curve at time 0', gaps: startingCurve.map(priceGap), ...ofPrices }] : []),
    { name: 'Deflators', gaps: martingale.map(priceGap), ...ofPrices },
    { name: 'Deflated bonds', gaps: bonds.map(priceGap), ...ofPrices },
    ...(rolling ? [{ name: 'Rolling bond strategy', gaps: rolling.tests.map(priceGap), ...ofPrices }] : []),
    {
      name: `Vols against ${volsAgainst ?? 'formula'}`,
      gaps: vols,
      unit: 'bp of vol',
      tolerance: volToleranceOf(validation),
      format: 'signedTwo',
    },
    ...(volsAgainst && vols.length > 0
      ? [
          {
            name: 'Mean vol against market',
            gaps: [meanVolGap(validation)],
            unit: 'bp of vol',
            tolerance: options.volToleranceBp,
            format: 'signedTwo' as const,
          },
        ]
      : []),
    ...(modelled.length > 0
      ? [
          {
            name: 'Correlations',
            gaps: modelled.map((test) => correlationGap(test, validation)),
            unit: '',
            tolerance: options.correlationTolerance ?? 0,
            format: 'signedThree' as const,
          },
        ]
      : []),
  ];
}

const FIT = 'Formula against market';

export function verdictSentence(validation: Validation): string {
  const { verdict, passed, tests, failures, options, pathsNeeded = 0, fit, swaptions } = validation;
  if (!passed) {
    const where = familiesOf(validation).flatMap(({ name, gaps }) => {
      const failed = gaps.filter(({ word }) => word === 'FAILED').length;
      return failed > 0 ? [`${name.toLowerCase()} (${failed})`] : [];
    });
    const ofFit =
      fit.passed || validation.volsAgainst ? [] : [`${FIT.toLowerCase()} (RMSE of ${fit.rmseBp.toFixed(2)} bp)`];
    return `Failed: ${failures} of ${tests} tests ${failures === 1 ? 'lies' : 'lie'} further beyond tolerance than noise can explain: ${[...where, ...ofFit].join(', ')}.`;
  }
  if (!verdict)
    return 'No test failed; noise was not judged. Validate again to learn whether a fault would have shown.';
  const made = swaptions.filter(({ tested }) => tested).length;
  const ofVols = made > 0 || verdict !== 'passed' ? ` or ${options.volFaultBp} bp in a vol` : '';
  const end = Math.max(...[...validation.martingale, ...validation.bonds].map(({ maturity }) => maturity));
  const longest =
    end > FAULT_YEARS
      ? ` (rising from ${FAULT_YEARS} years to ${Number((((options.martingaleFaultBp ?? 0) * end) / FAULT_YEARS).toFixed(1))} bp at ${end})`
      : '';
  const fault = `a fault of ${options.martingaleFaultBp} bp in a yield${longest}${ofVols}, beyond the tolerance,`;
  const paths = pathWord(validation);
  if (verdict === 'passed') {
    const untested =
      made < swaptions.length ? ` Not tested: ${swaptions.length - made} of ${swaptions.length} quotes.` : '';
    return `Passed: none of ${tests} tests fails, and ${fault} would have shown nine times in ten.${untested}`;
  }
  const need =
    pathsNeeded > MOST_PATHS
      ? `Even ${count(MOST_PATHS)} ${paths} would not settle it.`
      : `It needs about ${count(pathsNeeded)} ${paths}.`;
  return `Inconclusive: no test fails, but with ${count(options.paths)} ${paths} ${fault} could hide in the noise. ${need}`;
}

const GAP_COLUMNS = [['Gap', 'signedTwo'], ['At least', 'signedTwo'], ['At most', 'signedTwo'], 'Tolerance'] as const;

function gapCells({ gap, low, high }: Gap, { format, tolerance, unit }: Family): Cell[] {
  return [...[gap, low, high].map((value) => figure(value, format)), `±${tolerance} ${unit}`.trim()];
}

const byGravity = (left: Gap, right: Gap): number =>
  Number(right.word === 'FAILED') - Number(left.word === 'FAILED') || Math.abs(right.gap) - Math.abs(left.gap);

const LONG_TAILS =
  ' An interval that misses the tolerance is only inconclusive where a few rare paths, which the sample may lack, could explain it.';

export function verdictTable(validation: Validation): Table {
  const { fit, options, volsAgainst, verdict, startingCurve, antithetic } = validation;
  const families = familiesOf(validation);
  const excused = families.some(({ gaps, tolerance }) =>
    gaps.some(({ word, low, high }) => word === 'inconclusive' && Math.max(low, -high) > tolerance),
  );
  const rows = families.map((family): Cell[] => {
    const { name, gaps } = family;
    const worst = gaps.toSorted(byGravity).at(0);
    if (!worst) return [name, 0, 0, ...Array<Cell>(5).fill(undefined), 'not tested'];
    const has = (word: string): boolean => gaps.some((gap) => gap.word === word);
    // A far strike's wide interval holds back no pass.
    const word = WORDS.find((each) => has(each) && !(each === 'did not fail' && verdict === 'passed' && has('passed')));
    return [
      name,
      gaps.length,
      gaps.filter((gap) => gap.word === 'FAILED').length,
      worst.at,
      ...gapCells(worst, family),
      word,
    ];
  });
  const ofFit = [FIT, 1, Number(!fit.passed), 'RMSE', figure(fit.rmseBp, 'two'), undefined, undefined];
  const drawn = startingCurve
    ? `${count(options.paths)} trials${antithetic && antithetic !== 'none' ? ' in antithetic pairs' : ''}.${interpolationNote(validation)}`
    : `${count(options.paths)} ${options.generator === 'sobol' ? `Sobol paths in ${SCRAMBLES} scrambles` : 'pseudo-random paths in antithetic pairs'}, seed ${options.seed}, ${options.stepsPerYear} steps a year.`;
  return {
    title: 'Tests, with the largest gap of each kind',
    note: `${drawn} A test fails where noise cannot explain what lies beyond its tolerance. ${intervalNote(validation)}${excused ? LONG_TAILS : ''}`,
    columns: [...columnsOf('Test', ['Tests', 'whole'], ['Failed', 'whole'], 'At', ...GAP_COLUMNS), VERDICT_COLUMN],
    rows: failedFirst([
      ...rows,
      ...(volsAgainst ? [] : [[...ofFit, `${options.fitToleranceBp} bp of vol`, wordOf(fit)]]),
    ]),
  };
}

/** None where nothing failed but the fit, which has no interval. */
export function failedTestTables(validation: Validation): Table[] {
  const rows = familiesOf(validation).flatMap((family) =>
    family.gaps
      .filter(({ word }) => word === 'FAILED')
      .sort(byGravity)
      .map((gap) => [family.name, gap.at, ...gapCells(gap, family), gap.word]),
  );
  const columns = [...columnsOf('Test', 'At', ...GAP_COLUMNS), VERDICT_COLUMN];
  return rows.length > 0 ? [{ title: 'Tests that failed', columns, rows }] : [];
}
