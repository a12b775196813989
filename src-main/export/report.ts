// The calibration report: what a validator or an auditor needs, in one file.
import { labelled, labelOf } from '../../src-engine/exhibits/basis.ts';
import { diagnosticTables } from '../../src-engine/exhibits/diagnostics.ts';
import { columnsOf, type Table } from '../../src-engine/exhibits/exhibit.ts';
import { fitFacts, parameterTable, smileChart, termChart, volatilityChart } from '../../src-engine/exhibits/fit.ts';
import { accountTable, allErrorGrids, chosenOutTables } from '../../src-engine/exhibits/left-out.ts';
import { curveChart, guessTables, marketFacts, sourcesTable } from '../../src-engine/exhibits/market.ts';
import { regimeCharts, regimeFacts, regimeTables, SIDE_BY_SIDE } from '../../src-engine/exhibits/regimes.ts';
import { discountedTable } from '../../src-engine/exhibits/robust.ts';
import { scaleCharts } from '../../src-engine/exhibits/scale-charts.ts';
import { beyondTheKnots, ESG_NEEDS_SCALES, gainTable, gainVerdict } from '../../src-engine/exhibits/scale-gain.ts';
import { scaleGrids } from '../../src-engine/exhibits/scale-tables.ts';
import { fixedParameters, loadingsChart, settingsFacts } from '../../src-engine/exhibits/settings.ts';
import {
  batchKind,
  batchSummary,
  failureTables,
  stressFitTable,
  stressMoveTables,
  stressParameterTable,
} from '../../src-engine/exhibits/stresses.ts';
import { testedFileFacts, testedFileLabel } from '../../src-engine/exhibits/tested-file.ts';
import { gapCharts, rateCharts } from '../../src-engine/exhibits/validation-charts.ts';
import { failedTestTables, verdictSentence, verdictTable, verdictTone } from '../../src-engine/exhibits/validation.ts';
import {
  changeTables,
  correlationTables,
  errorPartsTable,
  everyTenthYear,
  freezingGrids,
  untestedTables,
} from '../../src-engine/exhibits/validation-tables.ts';
import { smileTenors } from '../../src-engine/market/grids.ts';
import { ALL_PARAMETERS } from '../../src-engine/model/parameters.ts';
import type { EarlierRun, RunDossier } from '../records/run.ts';
import { changeHtml } from './change-exports.ts';
import { runSeal } from '../records/sign-off-seal.ts';
import { everyValidation, inBrief, runAttention, verdictBanner } from './run-conclusion.ts';
import { runFacts } from './run-facts.ts';
import { conclusionHtml, logHtml, signatureBlock } from './report-conclusion.ts';
import { conventionsHtml } from './report-formulas.ts';
import { htmlPage, listHtml, paragraph, sectionsHtml, tableHtml } from './report-page.ts';
import { chartsHtml } from './report-chart.ts';

const FEW_PARAMETERS =
  'Eight parameters cannot follow every quote, and quite different values may fit almost equally well. See the diagnostics.';
const WITH_SCALES =
  "With scales, volatility depends on the calendar year, so the shape of future vols differs from today's. Where no quote bears on a scale, it is an assumption. Quite different values may fit almost equally well.";
const LIMITS = [
  'One curve discounts and projects, on a grid of whole years with an annual fixed leg. Quotes with other terms are left out.',
  "The calibration's prices freeze the forwards at today's values. Simulation measures the error that this makes; it does not remove it.",
  FEW_PARAMETERS,
  'No search can prove that a minimum is global. The number of starts that agreed is the evidence.',
  'The loadings are an input. The swaptions do not test them, and they are not refitted under stress.',
  'Rates cannot fall below minus the shift, and have no ceiling. Beyond the longest quoted expiry, the model extrapolates.',
  'Where Feller is far from holding and rho is near -1, deflators have so long a tail that their standard errors are too small.',
  "The validation tests Swapfit's own simulation. Scenarios from another generator need tests of their own, and a file's tests hold for that file alone.",
  'This report gives evidence. It is not an approval by any supervisor, and it does not show that the model suits a given portfolio.',
];
export function limitsHtml(runs: readonly RunDossier[]): string {
  const ofModels = new Set(runs.map(({ result }) => (result.parameters.scales ? WITH_SCALES : FEW_PARAMETERS)));
  return listHtml(LIMITS.flatMap((limit) => (limit === FEW_PARAMETERS ? [...ofModels] : limit)));
}

const MOST_ROWS = 60;

function shortened(table: Table): string {
  const more = table.rows.length - MOST_ROWS;
  return tableHtml(
    more > 0
      ? {
          ...table,
          rows: table.rows.slice(0, MOST_ROWS),
          note: `${table.note ?? ''} ${more} more rows are in the workbook.`,
        }
      : table,
  );
}

const flags = (warnings: readonly string[]): string[] => warnings.map((warning) => paragraph(warning, 'flag'));

function changeTable({ result }: RunDossier, earlier: EarlierRun): Table {
  return {
    title: `Change from ${earlier.name}`,
    note: 'No relative change is given from a value near zero.',
    columns: columnsOf(
      'Parameter',
      ['Earlier', 'six'],
      ['Now', 'six'],
      ['Change', 'signedSix'],
      ['Change (%)', 'signedOne'],
    ),
    rows: ALL_PARAMETERS.map((name) => {
      const [before, now] = [earlier.parameters[name], result.parameters[name]];
      return [
        name,
        before,
        now,
        now - before,
        Math.abs(before) > 1e-4 ? (100 * (now - before)) / Math.abs(before) : undefined,
      ];
    }),
  };
}

function scaleSection({ result, settings }: RunDossier, earlier?: EarlierRun): string[] {
  const { scales } = result.parameters;
  const charts = scaleCharts([
    ['This run', result],
    ...(earlier ? [['Earlier', { ...result, parameters: earlier.parameters }] as const] : []),
  ]);
  if (!scales) return chartsHtml(charts);
  return [
    paragraph(`The scales are part of the model. ${ESG_NEEDS_SCALES}`),
    ...chartsHtml(charts),
    paragraph(beyondTheKnots(scales, settings.scales === 'fit')),
    ...scaleGrids(scales).map(tableHtml),
  ];
}

function gainSection(run: RunDossier): string[] {
  if (!run.scaleGain) return [];
  const { text, holds } = gainVerdict(run.scaleGain);
  return [tableHtml(gainTable(run.scaleGain, run)), paragraph(text, holds ? '' : 'flag')];
}

function fitSection(run: RunDossier): string[] {
  const { market, result, settings } = run;
  const tenors = smileTenors(result.quotes);
  const smiles = tenors.length > 0 ? [smileChart(result, tenors.includes(10) ? 10 : tenors[0])] : [];
  return [
    tableHtml(fitFacts(result)),
    ...gainSection(run),
    ...(settings.robustBp ? [tableHtml(discountedTable(result, settings.robustBp))] : []),
    tableHtml(accountTable(market, result)),
    ...chosenOutTables(result).map(shortened),
    ...chartsHtml([termChart(result), ...smiles]),
    ...allErrorGrids(result).map(tableHtml),
  ];
}

function validationParts(validation: RunDossier['validation'], { settings }: RunDossier): string[] {
  if (!validation) return [paragraph('This run has not been validated by simulation.')];
  const { source } = validation;
  return [
    paragraph(verdictSentence(validation), verdictTone(validation)),
    ...flags(validation.warnings),
    ...(source ? [testedFileFacts(source), ...guessTables(source.guesses)].map(tableHtml) : []),
    ...[verdictTable(validation), ...failedTestTables(validation)].map(shortened),
    ...chartsHtml(gapCharts(validation)),
    ...[
      errorPartsTable(validation),
      ...freezingGrids(validation).slice(0, 1),
      ...untestedTables(validation),
      ...correlationTables(validation, settings.historyCorrelations),
    ].map(shortened),
    ...chartsHtml(rateCharts(validation)),
    ...changeTables(validation).map(everyTenthYear).map(tableHtml),
  ];
}

function stressSection(stresses: RunDossier['stresses']): string[] {
  if (!stresses) return [paragraph('No stress has been run.')];
  if (stresses.regime === 'both')
    return [
      tableHtml({ ...regimeFacts(stresses), title: SIDE_BY_SIDE }),
      ...flags(stresses.warnings),
      ...chartsHtml(regimeCharts(stresses)),
      ...[...stressMoveTables(stresses), ...regimeTables(stresses), ...failureTables(stresses)].map(tableHtml),
    ];
  return [
    paragraph(`${batchSummary(stresses)}, from ${stresses.source}.`),
    ...flags(stresses.warnings),
    ...guessTables(stresses.guesses).map(tableHtml),
    ...[
      ...stressMoveTables(stresses),
      stressFitTable(stresses),
      stressParameterTable(stresses, 'four'),
      ...failureTables(stresses),
    ].map(shortened),
  ];
}

export function runSections(run: RunDossier, earlier?: EarlierRun): Record<string, readonly string[]> {
  const { market, settings, result, validation, fileValidations = [] } = run;
  const later = run.afterApproval?.stresses;
  const volatility = volatilityChart([
    ['This run', result.parameters],
    ...(earlier ? [['Earlier', earlier.parameters] as const] : []),
  ]);
  return {
    Inputs: [
      tableHtml(marketFacts(run.marketName, market)),
      ...[sourcesTable(market), ...guessTables(market.guesses)].map(tableHtml),
      ...chartsHtml([curveChart(market.curve), loadingsChart(settings.loadings)]),
    ],
    'Model and settings': [conventionsHtml(result.parameters), tableHtml(settingsFacts(settings))],
    Parameters: [
      tableHtml(parameterTable(result.parameters, result.onBounds, fixedParameters(settings))),
      ...(earlier ? [tableHtml(changeTable(run, earlier))] : []),
      ...scaleSection(run, earlier),
      ...chartsHtml([volatility]),
    ],
    ...(earlier?.change && { [`Analysis of change from ${earlier.name}`]: changeHtml(earlier.change) }),
    Fit: fitSection(run),
    Diagnostics: result.diagnostics
      ? diagnosticTables(result).map(tableHtml)
      : [paragraph('Diagnostics describe a search, and this run has none on record.')],
    'Validation by simulation': validationParts(validation, run).toSpliced(
      1,
      0,
      ...everyValidation(run).map(tableHtml),
    ),
    ...Object.fromEntries(
      fileValidations.map((test, index) => [
        `Scenario file ${index + 1}: ${testedFileLabel(test.source)}`,
        validationParts(test, run),
      ]),
    ),
    ...(run.stresses && run.otherStresses
      ? Object.fromEntries([run.stresses, run.otherStresses].map((batch) => [batchKind(batch), stressSection(batch)]))
      : { Stresses: stressSection(run.stresses) }),
    ...(later && { 'Stresses run after the approval, which does not cover them': stressSection(later) }),
  };
}

export function reportHtml(run: RunDossier, earlier?: EarlierRun): string {
  const title = labelled(run.name, labelOf(run.market));
  const log = run.signOffs ?? [];
  return htmlPage(`Calibration report: ${title}`, [
    ...conclusionHtml({
      heading: 'Calibration report',
      title,
      verdict: verdictBanner(run),
      figures: [inBrief(run)],
      attention: runAttention(run),
      signatures: signatureBlock(log, log.length > 0 ? runSeal(run) : undefined),
    }),
    tableHtml(runFacts(run)),
    ...logHtml(log),
    ...sectionsHtml({ ...runSections(run, earlier), 'Known limits': [limitsHtml([run])] }),
  ]);
}
