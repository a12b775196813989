// The sheets of a validation, and of a batch of stresses.
import { guessText } from '../../src-engine/exhibits/dossier.ts';
import { columnsOf, factTable, type Table } from '../../src-engine/exhibits/exhibit.ts';
import { GUESSES_TITLE, marketFacts, sourcesTable, yearsTo } from '../../src-engine/exhibits/market.ts';
import { regimeFacts, regimeTables, SIDE_BY_SIDE } from '../../src-engine/exhibits/regimes.ts';
import { loadingsTable, settingsFacts } from '../../src-engine/exhibits/settings.ts';
import {
  approximationsOf,
  basisOfStress,
  batchKind,
  batchSummary,
  failureTables,
  isStandardBatch,
  stressFitTable,
  stressMoveTables,
  stressParameterTable,
} from '../../src-engine/exhibits/stresses.ts';
import { testedFileFacts, testedFileLabel } from '../../src-engine/exhibits/tested-file.ts';
import { failedTestTables, verdictSentence, verdictTable, verdictTone } from '../../src-engine/exhibits/validation.ts';
import {
  changeTables,
  correlationTables,
  errorPartsTable,
  fanTable,
  martingaleTable,
  swaptionTestTable,
} from '../../src-engine/exhibits/validation-tables.ts';
import { basisText } from '../../src-engine/market/basis.ts';
import { lastMaturity, zeroRate } from '../../src-engine/market/curve.ts';
import { applyStress } from '../../src-engine/market/stress.ts';
import type { Analyses } from '../records/analyses.ts';
import type { RunDossier } from '../records/run.ts';
import { SCALE_LISTS } from '../records/scale-names.ts';
import { runFacts, warningTables } from './run-facts.ts';
import { needingScales, scalesAcross } from './scale-values.ts';
import { martingaleRows, repricingRows } from './test-sheets.ts';
import type { SheetOfTables } from './workbook.ts';

function headingOf({ source, stress }: Analyses['validation']): string {
  if (source) return `Tests of the scenarios in ${testedFileLabel(source)}`;
  return stress === undefined ? 'Validation by simulation' : `Validation of the stress "${stress}" by simulation`;
}

function notesOf({ source, warnings }: Analyses['validation']): Table[] {
  const guesses = (source?.guesses ?? []).map((guess, index) => [`Guess ${index + 1}`, guessText(guess)] as const);
  return [
    ...(source ? [testedFileFacts(source)] : []),
    ...(guesses.length > 0 ? [factTable(GUESSES_TITLE, guesses)] : []),
    ...warningTables(warnings),
  ];
}

export function testedFileSheets({ fileValidations = [], settings }: RunDossier): SheetOfTables[] {
  return fileValidations.flatMap((validation, index) => {
    const [name, heading] = [`File ${index + 1}`, headingOf(validation)];
    const verdict = { text: verdictSentence(validation), tone: verdictTone(validation) };
    return [
      { name, heading, verdict, tables: notesOf(validation) },
      {
        name: `${name} tests`,
        heading,
        tables: [
          verdictTable(validation),
          ...correlationTables(validation, settings.historyCorrelations),
          martingaleTable(validation),
        ],
      },
      { name: `${name} repricing`, heading, tables: [swaptionTestTable(validation)] },
    ];
  });
}

export function validationSheets(
  validation: Analyses['validation'],
  history?: RunDossier['settings']['historyCorrelations'],
): SheetOfTables[] {
  return [
    {
      name: 'Validation',
      heading: headingOf(validation),
      verdict: { text: verdictSentence(validation), tone: verdictTone(validation) },
      tables: [verdictTable(validation), errorPartsTable(validation)],
    },
    { name: 'Validation notes', heading: 'What was tested, and warnings', tables: notesOf(validation) },
    { name: 'Failed tests', heading: 'Tests that failed', tables: failedTestTables(validation) },
    {
      name: 'Martingales',
      heading: 'Martingale tests',
      tables: [validation.source ? martingaleTable(validation) : martingaleRows(validation)],
    },
    {
      name: 'Repricing',
      heading: 'Market consistency, in bp of normal vol',
      tables: [validation.source ? swaptionTestTable(validation) : repricingRows(validation)],
    },
    { name: 'Rates', heading: 'Quantiles of simulated zero rates', tables: [fanTable(validation)] },
    {
      name: 'Rate changes',
      heading: 'Quantiles of yearly changes in zero rates (bp)',
      tables: changeTables(validation),
    },
    {
      name: 'Rate correlations',
      heading: "Correlations of the first year's changes in zero rates",
      tables: correlationTables(validation, history),
    },
  ];
}

export function stressSheets(batch: Analyses['stresses']): SheetOfTables[] {
  const approximations = approximationsOf(batch).map((text) => ['Approximation', text] as const);
  const sides = batch.regime === 'both';
  const facts = sides ? regimeFacts(batch) : factTable('The curves', []);
  const about = { ...facts, rows: [...facts.rows, ...approximations] };
  const note =
    approximations.length > 0
      ? 'Some curves are an approximation: the sheet "About the curves" says how close.'
      : undefined;
  const withScales = (table: Table): Table =>
    batch.runs.length > 0 && table.title.startsWith('Parameters')
      ? needingScales(table, batch.runs[0].parameters, 'on the sheets "Stress scales"')
      : table;
  const [rates, ...fits] = sides ? regimeTables(batch).map(withScales) : [];
  return [
    {
      name: 'Side by side',
      heading: SIDE_BY_SIDE,
      tables: sides ? [{ ...rates, note: [rates.note, note].filter(Boolean).join(' ') }, ...fits] : [],
    },
    { name: 'About the curves', heading: batchSummary(batch), tables: about.rows.length > 0 ? [about] : [] },
    { name: 'Stresses', heading: 'Fit under each stress', tables: [stressFitTable(batch)] },
    {
      name: 'Stress parameters',
      heading: 'Parameters under each stress',
      tables: [withScales(stressParameterTable(batch))],
    },
    ...SCALE_LISTS.map((list) => ({
      name: `Stress scales by ${list.term}`,
      heading: `Scale factors by ${list.term}, under each stress`,
      tables: scalesAcross(list, 'Stress', batch.runs),
    })),
    { name: 'Stress moves', heading: 'What moved from the base', tables: stressMoveTables(batch) },
    { name: 'Not run', heading: 'Stresses that could not run', tables: failureTables(batch) },
  ];
}

/** Beside those of the newest batch, so under names of their own. */
export function otherStressSheets(batch: Analyses['stresses']): SheetOfTables[] {
  const kind = isStandardBatch(batch) ? 'Std' : 'Own';
  return stressSheets(batch).map((sheet) => ({
    ...sheet,
    name: `${kind} ${sheet.name.toLowerCase()}`,
    heading: `${batchKind(batch)}: ${sheet.heading}`,
  }));
}

function stressedBases({ market }: RunDossier, { runs, source }: Analyses['stresses']): Table {
  return {
    title: 'Bases',
    columns: columnsOf('Stress', 'Basis', 'Approximate'),
    rows: runs.map(({ name, stress }) => {
      const { approximation, ...basis } = basisOfStress(market, source, stress);
      return [name, basisText(basis), approximation ? 'yes' : 'no'];
    }),
  };
}

function stressedCurves({ market }: RunDossier, { runs }: Analyses['stresses']): Table {
  const terms = [1, 2, 3, 5, 7, ...yearsTo(12).map((step) => 5 + 5 * step)].filter(
    (term) => term <= lastMaturity(market.curve),
  );
  return {
    title: 'Zero rates',
    columns: columnsOf('Stress', ...terms.map((term) => [`${term}Y`, 'percent'] as const)),
    rows: runs.map(({ name, stress }) => {
      const { curve } = applyStress(market, stress);
      return [name, ...terms.map((term) => (term < curve.length ? zeroRate(curve, term) : undefined))];
    }),
  };
}

export function stressWorkbook(base: RunDossier, batch: Analyses['stresses']): SheetOfTables[] {
  const toldApart = approximationsOf(batch);
  const about = factTable('Batch', [
    ['Stresses', batchSummary(batch)],
    ['From', batch.source],
    ['Guesses', [...(base.market.guesses ?? []), ...(batch.guesses ?? [])].map(guessText).join('\n')],
    ['Warnings', batch.warnings.filter((warning) => !toldApart.includes(warning)).join(' ')],
  ]);
  return [
    ...stressSheets(batch),
    {
      name: 'Curves',
      heading: 'Annually compounded zero rates under each stress',
      tables: [stressedCurves(base, batch)],
    },
    { name: 'Curve bases', heading: 'How each curve was made', tables: [stressedBases(base, batch)] },
    {
      name: 'Base',
      heading: 'The base run',
      tables: [about, runFacts(base), marketFacts(base.marketName, base.market), settingsFacts(base.settings)],
    },
    { name: 'Loadings', heading: 'Loadings', tables: [loadingsTable(base.settings.loadings)] },
    { name: 'Sources', heading: 'Sources', tables: [sourcesTable(base.market)] },
  ];
}
