// What a reader of one run must know first.
import { signed } from '../../src-engine/calibration/problem/wording.ts';
import { labelOf, withoutLabel } from '../../src-engine/exhibits/basis.ts';
import { ILLUSTRATIVE } from '../../src-engine/exhibits/dossier.ts';
import { columnsOf, factTable, figure, VERDICT_COLUMN, type Table } from '../../src-engine/exhibits/exhibit.ts';
import { batchSummary } from '../../src-engine/exhibits/stresses.ts';
import { testedFileLabel } from '../../src-engine/exhibits/tested-file.ts';
import { validationSummary, verdictSentence, verdictTone, verdictWord } from '../../src-engine/exhibits/validation.ts';
import { wordOf } from '../../src-engine/exhibits/validation-gaps.ts';
import type { Analyses } from '../records/analyses.ts';
import type { RunDossier } from '../records/run.ts';
import { runLogProblems } from '../records/sign-off-seal.ts';
import { verdictFacts, warningsOf } from './run-facts.ts';
import type { SheetOfTables } from './workbook.ts';

const failuresAmong = (tests: readonly Analyses['validation'][] = []): number =>
  tests.filter(({ passed }) => !passed).length;

/** A pass is not shown in green while anything else on record speaks against it. */
export function verdictBanner(run: RunDossier): NonNullable<SheetOfTables['verdict']> {
  const { validation, evidenceProblems } = run;
  const failed = {
    'Earlier validations that failed': failuresAmong(run.earlierValidations),
    'Scenario files that failed': failuresAmong(run.fileValidations),
    'Tests that failed after the approval': failuresAmong(run.afterApproval?.validations),
  };
  const against = [
    ...Object.entries(failed).flatMap(([what, count]) => (count > 0 ? [`${what}: ${count}.`] : [])),
    ...(evidenceProblems ? ['Its evidence did not recompute.'] : []),
  ];
  const own = validation ? verdictSentence(validation) : 'No verdict: this run has not been validated by simulation.';
  const tone = evidenceProblems ? 'bad' : validation ? verdictTone(validation) : 'doubtful';
  return { text: [own, ...against].join(' '), tone: tone === 'good' && against.length > 0 ? 'doubtful' : tone };
}

/** None where the one shown is the only one. */
export function everyValidation({ earlierValidations = [], validation, afterApproval }: RunDossier): Table[] {
  const later = afterApproval?.validations ?? [];
  if (earlierValidations.length + later.length === 0) return [];
  const rows = [...earlierValidations, ...(validation ? [validation] : []), ...later].map((test) => [
    test === validation ? 'in force' : later.includes(test) ? 'after the approval' : 'earlier',
    wordOf(test),
    `${test.source ? `${testedFileLabel(test.source)}: ` : ''}${validationSummary(test)}`,
    tolerancesOf(test),
    test.passed ? undefined : verdictSentence(test),
  ]);
  const columns = [{ label: 'Validation' }, VERDICT_COLUMN, ...columnsOf('Simulation', 'Tolerances', 'What failed')];
  return [{ title: 'Every validation, oldest first', columns, rows }];
}

function tolerancesOf({ options }: Analyses['validation']): string {
  return `RMSE ${options.fitToleranceBp} bp; martingale ${options.martingaleToleranceBp} bp of yield; simulated vols ${options.volToleranceBp} bp`;
}

const batchesOf = ({ stresses, otherStresses }: RunDossier): Analyses['stresses'][] =>
  [stresses, otherStresses].filter((batch) => batch !== undefined);

export function runAttention(run: RunDossier): string[] {
  const { market, result, validation, fileValidations = [] } = run;
  const batches = batchesOf(run);
  return [
    ...runLogProblems(run),
    ...(market.illustrative ? [`${ILLUSTRATIVE}.`] : []),
    ...[...(validation ? [validation] : []), ...fileValidations]
      .filter(({ verdict }) => verdict !== 'passed')
      .map(
        (test) =>
          `${test.source ? `Scenarios in ${testedFileLabel(test.source)}` : 'Validation'}: ${verdictWord(test)}.`,
      ),
    ...batches.flatMap(({ failed }) => failed).map(({ name }) => `The stress "${name}" could not run.`),
    ...(market.illustrative ? [...(run.evidenceProblems ?? []), ...result.warnings] : warningsOf(run)),
    ...(validation?.warnings ?? []),
    ...batches.flatMap(({ warnings }) => warnings),
  ];
}

export function inBrief(run: RunDossier): Table {
  const { market, settings, result, validation } = run;
  return factTable('In brief', [
    [
      'Market',
      [
        withoutLabel(run.marketName, labelOf(market)),
        market.date && !run.marketName.includes(market.date) && market.date,
      ]
        .filter(Boolean)
        .join(', '),
    ],
    ['Curve basis', labelOf(market)],
    [
      'Fit',
      `RMSE of ${result.rmseBp.toFixed(2)} bp over ${result.quotes.length} quotes; worst error ${signed(result.worstErrorBp, 2)} bp`,
    ],
    [
      'Guesses',
      market.guesses?.length ? `${market.guesses.length} in reading the files, listed under Inputs` : undefined,
    ],
    [
      'Scales',
      result.parameters.scales &&
        `${settings.scales === 'fit' ? 'fitted' : 'given'}, by year and by forward; the ESG must take them`,
    ],
    ['Objective', figure(result.objective, 'scientific')],
    ['Feller condition', result.fellerHolds ? 'holds' : 'is violated'],
    ['Validation', validation ? validationSummary(validation) : 'not done'],
    ...verdictFacts({ ...run, validation: undefined }),
    ['Tolerances', validation && tolerancesOf(validation)],
    ['Stresses', batchesOf(run).map(batchSummary).join('; ') || 'not done'],
  ]);
}
