// The auditor's workbook. The first heading and the sheets Quotes, Curve and Parameters are how Swapfit reads it back.
import {
  comparedRuns,
  differences,
  errorDifferences,
  parameterComparison,
  runLetter,
} from '../../src-engine/exhibits/comparison.ts';
import { diagnosticTables } from '../../src-engine/exhibits/diagnostics.ts';
import { guessText } from '../../src-engine/exhibits/dossier.ts';
import { columnsOf, factTable } from '../../src-engine/exhibits/exhibit.ts';
import { errorGrids, fitFacts, modelVolGrids, parameterTable, quoteTable } from '../../src-engine/exhibits/fit.ts';
import { curveTable, GUESSES_TITLE, marketFacts, sourcesTable, volGrids } from '../../src-engine/exhibits/market.ts';
import {
  CONVENTIONS,
  fixedParameters,
  gammaTable,
  loadingsTable,
  settingsFacts,
} from '../../src-engine/exhibits/settings.ts';
import { lastMaturity } from '../../src-engine/market/curve.ts';
import type { RunDossier } from '../records/run.ts';
import { stressSheets, validationSheets } from './evidence-sheets.ts';
import { marketCaption, runFacts, warningsOf } from './run-facts.ts';
import type { SheetOfTables } from './workbook.ts';

export function runSheets(run: RunDossier): SheetOfTables[] {
  const { market, settings, result } = run;
  const headed = (heading: string): string => [heading, marketCaption(market)].filter(Boolean).join(': ');
  const warnings = warningsOf(run).map((warning, index) => [`Warning ${index + 1}`, warning] as const);
  const guesses = [...(market.guesses ?? []), ...(run.stresses?.guesses ?? [])].map(
    (guess, index) => [`Guess ${index + 1}`, guessText(guess)] as const,
  );
  const understood = {
    title: 'Tables read',
    columns: columnsOf('File', 'Content', ['Values', 'whole'], 'Sheet', 'Range'),
    rows: market.understood.map(({ file, sheet, range, content, unit, count }) => [
      file,
      [content, unit].filter(Boolean).join(', '),
      count,
      sheet,
      range,
    ]),
  };
  return [
    {
      name: 'Summary',
      heading: 'Swapfit calibration',
      tables: [
        runFacts(run),
        marketFacts(run.marketName, market),
        fitFacts(result),
        ...(guesses.length > 0 ? [factTable(GUESSES_TITLE, guesses)] : []),
        ...(warnings.length > 0 ? [factTable('Warnings', warnings)] : []),
      ],
    },
    {
      name: 'Parameters',
      heading: headed('Parameters'),
      tables: [parameterTable(result.parameters, result.onBounds, fixedParameters(settings))],
    },
    { name: 'Loadings', heading: 'Loadings', tables: [loadingsTable(settings.loadings)] },
    {
      name: 'Forward vols',
      heading: 'Forward volatilities',
      tables: [gammaTable(result.parameters, settings.loadings, lastMaturity(market.curve) - 1)],
    },
    { name: 'Market vols', heading: headed('Market vols'), tables: volGrids(market) },
    { name: 'Model vols', heading: headed('Model vols'), tables: modelVolGrids(result) },
    { name: 'Errors', heading: headed('Errors in normal vol'), tables: errorGrids(result) },
    { name: 'Diagnostics', heading: 'Diagnostics', tables: diagnosticTables(result) },
    { name: 'Quotes', heading: headed('Quotes'), tables: [quoteTable(run)] },
    { name: 'Curve', heading: headed('Curve'), tables: [curveTable(market.curve)] },
    ...(run.validation ? validationSheets(run.validation) : []),
    ...(run.stresses ? stressSheets(run.stresses) : []),
    {
      name: 'Settings',
      heading: 'Settings and conventions',
      tables: [settingsFacts(settings), factTable('Conventions', CONVENTIONS)],
    },
    { name: 'Sources', heading: 'Sources', tables: [sourcesTable(market), understood] },
  ];
}

export function comparisonSheets(runs: readonly RunDossier[]): SheetOfTables[] {
  return [
    { name: 'Runs', heading: 'Swapfit comparison', tables: [comparedRuns(runs)] },
    { name: 'Parameters', heading: 'Parameters and fit, with changes from run A', tables: [parameterComparison(runs)] },
    { name: 'Differences', heading: 'Inputs and settings that differ', tables: [differences(runs)] },
    {
      name: 'Errors',
      heading: 'Change in the size of errors',
      tables: runs.slice(1).flatMap((_, index) => errorDifferences(runs, index + 1)),
    },
    {
      name: 'Sources',
      heading: 'Sources',
      tables: runs.map(({ market }, index) => ({ ...sourcesTable(market), title: `Run ${runLetter(index)}` })),
    },
  ];
}
