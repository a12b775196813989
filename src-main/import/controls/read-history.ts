// A history of curves is a table of curves with all its dates, and gives loadings by a PCA.
import { InputError } from '../../../src-engine/input-error.ts';
import { interpolateCurve } from '../../../src-engine/market/curve-building.ts';
import {
  principalComponents,
  type DatedCurve,
  type PrincipalComponents,
} from '../../../src-engine/model/principal-components.ts';
import { historyCorrelations } from '../../../src-engine/model/history-correlations.ts';
import { CORRELATED_TERMS } from '../../../src-engine/simulation/claims.ts';
import { fileSource, type SourceFile } from '../../files/source-file.ts';
import type { Hints } from '../../records/hints.ts';
import { readSheets } from '../cells/read-sheets.ts';
import { findCurves, kindOf, type FoundCurve } from '../curves/find-curves.ts';
import { KIND_NAMES } from '../curves/rate-words.ts';
import { conventionOf, observe, pointsOf } from '../curves/read-series.ts';
import { counted, some } from '../labels/words.ts';
import { Findings } from '../tables/findings.ts';
import { tablePlace } from '../tables/sheets.ts';
import { UNIT_NAMES } from '../tables/units.ts';
import type { ImportedLoadings } from './read-loadings.ts';

export type HistoryHints = Pick<Hints, 'curveUnit' | 'dateOrder'>;

function chooseHistory(file: SourceFile, hints: HistoryHints, findings: Findings): FoundCurve {
  const all = findCurves(readSheets(file), hints, 'history of curves', findings)
    .filter(({ series }) => series.length > 1 && series[0].date)
    // A file's name is too weak a word to refuse it by.
    .map((curve) => ({ ...curve, context: curve.context.slice(0, -1) }));
  if (all.length === 0)
    throw new InputError(
      `${file.name}: no history of curves was recognised, as no table has dates. Give one row for each date, and one column for each maturity.`,
    );
  const usable = all.filter((curve) => kindOf(curve) !== 'par');
  if (usable.length === 0)
    throw new InputError(
      `${tablePlace(all[0].table)}: these are par rates. A history must hold zero rates or discount factors.`,
    );
  const names = usable.map(({ table, name }) => [tablePlace(table), name].filter(Boolean).join(', '));
  if (usable.length === 1) return usable[0];
  throw new InputError(
    `${file.name}: it holds several histories (${some(names, 3)}). Save the one to use in a file of its own.`,
  );
}

function readHistory(
  found: FoundCurve,
  hints: HistoryHints,
  findings: Findings,
): { history: DatedCurve[]; as: string } {
  findings.adopt(found.table.findings, tablePlace(found.table));
  const byDate = [...Map.groupBy(found.series, ({ date }) => String(date))]
    .map(([date, series]) => ({ date, ...observe(found, series, date, hints, findings) }))
    .sort((left, right) => left.date.localeCompare(right.date));
  const all = byDate.flatMap(({ observations }) => observations);
  const convention = conventionOf(found, all, [], hints, findings, ['zero', 'discount']);
  const fullest = byDate.reduce((most, { observations }) => Math.max(most, observations.length), 0);
  // Interpolating over a gap on one date alone would pass for a move of the market.
  const gaps = byDate.filter(({ observations }) => observations.length < fullest).map(({ date }) => date);
  if (gaps.length > 0) findings.warn(`${counted(gaps.length, 'date')} with missing values left out: ${some(gaps, 3)}.`);
  const { type, unit, compounding } = convention;
  return {
    history: byDate
      .filter(({ observations }) => observations.length === fullest)
      .map(({ date, observations }) => ({
        date,
        curve: interpolateCurve(pointsOf(found.table.sheet, observations, convention)),
      })),
    as: `${KIND_NAMES[type]}${type === 'zero' ? ` in ${UNIT_NAMES[unit]}, ${compounding} compounding` : ''}`,
  };
}

export function loadingsByPca(
  file: SourceFile,
  factors: number,
  shift: number,
  hints: HistoryHints = {},
): ImportedLoadings & PrincipalComponents {
  const findings = new Findings();
  const { history, as } = readHistory(chooseHistory(file, hints, findings), hints, findings);
  const { guesses, warnings } = findings.remarks(file.name);
  let components;
  try {
    components = principalComponents(history, factors, shift);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError([`${file.name}: ${error.message}`, ...warnings].join(' '))
      : error;
  }
  const shares = components.explained.map((share) => `${(100 * share).toFixed(1)}%`).join(' + ');
  const span = `${history.length} curves from ${history[0].date} to ${history[history.length - 1].date}`;
  const read = `${guesses.length > 0 ? 'guessed to be' : 'read as'} ${as}`;
  return {
    ...components,
    // A history has a flag for its unit alone, and says the rest in its title.
    guesses: guesses.map((guess) => ({
      ...guess,
      text: guess.text.replace(/--(curve-type|compounding)/, 'A title').replace('--curve-unit', 'A unit in the title'),
    })),
    warnings,
    historyCorrelations: historyCorrelations(
      history.map(({ curve }) => curve),
      CORRELATED_TERMS,
    ),
    loadingsSource: `PCA of ${span} (${read}) at a shift of ${shift}, explaining ${shares} of variance, from ${fileSource(file)}`,
  };
}
