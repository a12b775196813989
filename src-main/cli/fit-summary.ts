// A fit as text for the terminal.
import type { Assessment, Calibration } from '../../src-engine/calibration/calibrate.ts';
import type { Settings } from '../../src-engine/calibration/problem/settings.ts';
import { errorBp } from '../../src-engine/calibration/result/fit.ts';
import type { CountedMarket } from '../../src-engine/calibration/result/quote-account.ts';
import { diagnosticTables } from '../../src-engine/exhibits/diagnostics.ts';
import type { Table } from '../../src-engine/exhibits/exhibit.ts';
import { fitFacts, parameterTable } from '../../src-engine/exhibits/fit.ts';
import { discountedQuotes, discountedTable } from '../../src-engine/exhibits/robust.ts';
import { correlationGrid, fixedParameters } from '../../src-engine/exhibits/settings.ts';
import { swaptionLabel } from '../../src-engine/market/swaption.ts';
import { GRADIENT_PARAMETERS } from '../../src-engine/model/parameters.ts';
import { errorsText, leftOutText } from './left-out-summary.ts';
import { tableText, textTable } from './output.ts';
import { scaleTables } from './scale-summary.ts';

const discountedTables = (result: Assessment, { robustBp }: Settings): Table[] =>
  robustBp ? [discountedTable(result, robustBp)] : [];

/** For JSON. Only a fit with robust errors has the list. */
export function discountedOf({ quotes }: Assessment, { robustBp }: Settings): { discounted?: object[] } {
  if (!robustBp) return {};
  return { discounted: discountedQuotes(quotes, robustBp).map((quote) => ({ ...quote, errorBp: errorBp(quote) })) };
}

export function calibrationSummary(
  title: string,
  market: CountedMarket,
  result: Calibration,
  settings: Settings,
): string {
  const parameters = parameterTable(result.parameters, result.onBounds, fixedParameters(settings));
  const loadings =
    settings.loadingsSource === 'default'
      ? []
      : [{ ...correlationGrid(settings.loadings), note: `Loadings: ${settings.loadingsSource}.` }];
  const tables = [
    parameters,
    ...scaleTables(result.parameters),
    fitFacts(result),
    ...diagnosticTables(result).slice(0, 1),
    ...loadings,
  ];
  return [
    `${title}, method ${result.method}`,
    ...tables.map(tableText),
    errorsText(result),
    ...discountedTables(result, settings).map(tableText),
    leftOutText(market, result),
  ].join('\n\n');
}

export function assessmentSummary(
  title: string,
  market: CountedMarket,
  result: Assessment,
  settings: Settings,
): string {
  const gradients = [...result.quotes, ...result.leftOut].flatMap(({ gradient, modelPrice, ...quote }) =>
    gradient && modelPrice !== undefined
      ? [
          [
            swaptionLabel(quote),
            ...[modelPrice, ...GRADIENT_PARAMETERS.map((name) => gradient[name])].map((value) =>
              value.toExponential(4),
            ),
          ],
        ]
      : [],
  );
  const gradientTable = `Prices and their derivatives\n${textTable([['', 'price', ...GRADIENT_PARAMETERS], ...gradients])}`;
  return [
    title,
    ...[parameterTable(result.parameters), ...scaleTables(result.parameters), fitFacts(result)].map(tableText),
    errorsText(result),
    ...discountedTables(result, settings).map(tableText),
    leftOutText(market, result),
    ...(gradients.length > 0 ? [gradientTable] : []),
  ].join('\n\n');
}
