// The auditor's workbook. The first heading and the sheets Quotes, Curve and Parameters are how Swapfit reads it back.
import { basisOf, labelOf } from '../../src-engine/exhibits/basis.ts';
import {
  comparedCautions,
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
import { accountTable, allErrorGrids, chosenOutTables } from '../../src-engine/exhibits/left-out.ts';
import { curveTable, GUESSES_TITLE, marketFacts, sourcesTable, volGrids } from '../../src-engine/exhibits/market.ts';
import {
  conventionsOf,
  fixedParameters,
  gammaTable,
  loadingsTable,
  settingsFacts,
} from '../../src-engine/exhibits/settings.ts';
import { discountedTable } from '../../src-engine/exhibits/robust.ts';
import { gainTable } from '../../src-engine/exhibits/scale-gain.ts';
import { signOffTable } from '../../src-engine/exhibits/sign-off.ts';
import { basisLabel } from '../../src-engine/market/basis.ts';
import { lastMaturity } from '../../src-engine/market/curve.ts';
import type { RunDossier } from '../records/run.ts';
import { SCALE_LISTS } from '../records/scale-names.ts';
import { otherStressSheets, stressSheets, testedFileSheets, validationSheets } from './evidence-sheets.ts';
import { everyValidation, runAttention, verdictBanner } from './run-conclusion.ts';
import { marketCaption, runFacts, verdictFacts, warningsOf, warningTables } from './run-facts.ts';
import { namedScaleTables, needingScales, scaledVolatilities, scalesAcross } from './scale-values.ts';
import type { SheetOfTables } from './workbook.ts';

export function runSheets(run: RunDossier): SheetOfTables[] {
  const { market, settings, result } = run;
  const basis = basisOf(market);
  const heading = (title: string, ...parts: string[]): string =>
    [title, parts.filter(Boolean).join(', ')].filter(Boolean).join(': ');
  const ofQuotes = marketCaption({ ...market, date: market.quotesDate ?? market.date });
  const ofCurve = marketCaption({
    ...market,
    date: basis.date ?? market.date,
    currency: basis.currency ?? market.currency,
  });
  // Read back, "20 bp" or "flat forward" in a heading would be taken to describe the numbers under it.
  const plainLabel = basisLabel({ ...basis, vaBp: undefined, extrapolation: { method: 'none' } });
  const guesses = [...(market.guesses ?? []), ...(run.stresses?.guesses ?? [])].map(
    (guess, index) => [`Guess ${index + 1}`, guessText(guess)] as const,
  );
  const leftOut = market.quotes.length - result.quotes.length;
  const verdicts = verdictFacts(run);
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
      verdict: verdictBanner(run),
      tables: [
        runFacts(run),
        marketFacts(run.marketName, market),
        fitFacts(result),
        ...(verdicts.length > 0 ? [factTable('Validation', verdicts)] : []),
        ...(guesses.length > 0 ? [factTable(GUESSES_TITLE, guesses)] : []),
        ...warningTables([...new Set([...warningsOf(run), ...runAttention(run)])]),
      ],
    },
    {
      name: 'Parameters',
      heading: heading('Parameters', marketCaption(market), labelOf(market)),
      tables: [
        needingScales(
          parameterTable(result.parameters, result.onBounds, fixedParameters(settings)),
          result.parameters,
          'below',
        ),
        ...namedScaleTables(result.parameters),
      ],
    },
    { name: 'Loadings', heading: 'Loadings', tables: [loadingsTable(settings.loadings)] },
    {
      name: 'Forward vols',
      heading: 'Forward volatilities',
      tables: [
        result.parameters.scales
          ? scaledVolatilities(result.parameters, lastMaturity(market.curve) - 1)
          : gammaTable(result.parameters, settings.loadings, lastMaturity(market.curve) - 1),
      ],
    },
    { name: 'Market vols', heading: heading('Market vols', ofQuotes), tables: volGrids(market) },
    { name: 'Model vols', heading: heading('Model vols', ofQuotes, plainLabel), tables: modelVolGrids(result) },
    { name: 'Errors', heading: heading('Errors in normal vol', ofQuotes, plainLabel), tables: errorGrids(result) },
    { name: 'Diagnostics', heading: 'Diagnostics', tables: diagnosticTables(result) },
    {
      name: 'Scale gain',
      heading: 'RMSE with and without scales (bp)',
      tables: run.scaleGain ? [gainTable(run.scaleGain, run)] : [],
    },
    {
      name: 'Discounted',
      heading: 'Quotes that robust errors discount',
      tables: settings.robustBp ? [discountedTable(result, settings.robustBp)] : [],
    },
    {
      name: 'Quotes',
      heading: heading('Quotes', ofQuotes),
      tables: [quoteTable(run)],
      unprinted: leftOut > 0 ? { rows: leftOut, note: `the ${leftOut} left out are not printed` } : undefined,
    },
    { name: 'Curve', heading: heading('Curve', ofCurve, plainLabel), tables: [curveTable(market.curve)] },
    {
      name: 'Left out',
      heading: heading('Quotes left out', ofQuotes),
      tables:
        result.leftOut.length > 0 || market.passedOver
          ? [accountTable(market, result), ...chosenOutTables(result)]
          : [],
    },
    {
      name: 'All errors',
      heading: heading('Errors in normal vol, with the quotes left out', ofQuotes, plainLabel),
      tables: result.leftOutVols?.length ? allErrorGrids(result) : [],
    },
    ...(run.validation ? validationSheets(run.validation, run.settings.historyCorrelations) : []),
    { name: 'Every validation', heading: 'Every validation of this run', tables: everyValidation(run) },
    ...testedFileSheets(run),
    ...(run.stresses ? stressSheets(run.stresses) : []),
    ...(run.otherStresses ? otherStressSheets(run.otherStresses) : []),
    {
      name: 'Settings',
      heading: 'Settings and conventions',
      tables: [settingsFacts(settings), factTable('Conventions', conventionsOf(result.parameters))],
    },
    { name: 'Sources', heading: 'Sources', tables: [sourcesTable(market), understood] },
    { name: 'Sign-off', heading: 'Sign-off', tables: run.signOffs ? [signOffTable(run.signOffs)] : [] },
  ];
}

export function comparisonSheets(runs: readonly RunDossier[]): SheetOfTables[] {
  return [
    { name: 'Runs', heading: 'Swapfit comparison', tables: [comparedRuns(runs)] },
    { name: 'Parameters', heading: 'Parameters and fit, with changes from run A', tables: [parameterComparison(runs)] },
    {
      name: 'Scales',
      heading: 'Scale factors, which are 1 in a run that has none',
      tables: SCALE_LISTS.flatMap((list) =>
        scalesAcross(
          list,
          'Run',
          runs.map(({ result }, index) => ({ name: runLetter(index), parameters: result.parameters })),
        ),
      ),
    },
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
    { name: 'Warnings', heading: 'Warnings', tables: warningTables(comparedCautions(runs)) },
  ];
}
