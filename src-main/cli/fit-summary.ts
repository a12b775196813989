// A fit as text for the terminal.
import type { Assessment, Calibration } from '../../src-engine/calibration/calibrate.ts';
import type { LeftOutQuote } from '../../src-engine/calibration/problem/quote-selection.ts';
import type { Settings } from '../../src-engine/calibration/problem/settings.ts';
import { LEFT_OUT_REASONS } from '../../src-engine/calibration/problem/wording.ts';
import { errorBp } from '../../src-engine/calibration/result/fit.ts';
import { diagnosticTables } from '../../src-engine/exhibits/diagnostics.ts';
import type { Table } from '../../src-engine/exhibits/exhibit.ts';
import { errorGrids, fitFacts, parameterTable } from '../../src-engine/exhibits/fit.ts';
import { discountedQuotes, discountedTable } from '../../src-engine/exhibits/robust.ts';
import { correlationGrid, fixedParameters } from '../../src-engine/exhibits/settings.ts';
import { sortedDistinct } from '../../src-engine/market/grids.ts';
import { offsetLabel, swaptionLabel, termLabel } from '../../src-engine/market/swaption.ts';
import { GRADIENT_PARAMETERS } from '../../src-engine/model/parameters.ts';
import { tableText, textTable } from './output.ts';
import { scaleTables } from './scale-summary.ts';

const discountedTables = (result: Assessment, { robustBp }: Settings): Table[] =>
  robustBp ? [discountedTable(result, robustBp)] : [];

/** For JSON. Only a fit with robust errors has the list. */
export function discountedOf({ quotes }: Assessment, { robustBp }: Settings): { discounted?: object[] } {
  if (!robustBp) return {};
  return { discounted: discountedQuotes(quotes, robustBp).map((quote) => ({ ...quote, errorBp: errorBp(quote) })) };
}

export function calibrationSummary(title: string, result: Calibration, settings: Settings): string {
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
    ...errorGrids(result),
    ...discountedTables(result, settings),
  ];
  return [`${title}, method ${result.method}`, ...tables.map(tableText), leftOutText(result.leftOut)].join('\n\n');
}

export function assessmentSummary(title: string, result: Assessment, settings: Settings): string {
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
    ...[
      parameterTable(result.parameters),
      ...scaleTables(result.parameters),
      fitFacts(result),
      ...errorGrids(result),
      ...discountedTables(result, settings),
    ].map(tableText),
    leftOutText(result.leftOut),
    ...(gradients.length > 0 ? [gradientTable] : []),
  ].join('\n\n');
}

function leftOutText(leftOut: readonly LeftOutQuote[]): string {
  const lines = Object.entries(LEFT_OUT_REASONS).flatMap(([reason, words]) => {
    const quotes = leftOut.filter((quote) => quote.reason === reason);
    if (quotes.length === 0) return [];
    const list = (of: 'expiry' | 'tenor' | 'offsetBp', label: (value: number) => string): string =>
      sortedDistinct(quotes.map((quote) => quote[of]))
        .map(label)
        .join(', ');
    const which =
      quotes.length <= 6
        ? quotes.map(swaptionLabel)
        : [
            `among expiries ${list('expiry', termLabel)}`,
            `tenors ${list('tenor', termLabel)}`,
            `strikes ${list('offsetBp', offsetLabel)}`,
          ];
    return [
      `  ${quotes.length}: ${words}${reason === 'notStandard' ? ' (--quotes all takes them in)' : ''}`,
      ...which.map((line) => `    ${line}`),
    ];
  });
  return lines.length === 0
    ? 'No quote was left out.'
    : ['Quotes left out (--json lists each one)', ...lines].join('\n');
}
