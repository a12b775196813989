import type { Calibration } from '../calibration/calibrate.ts';
import type { Diagnostics, Sensitivity } from '../calibration/result/diagnostics.ts';
import { BOUND_NAMES } from '../calibration/problem/wording.ts';
import { GRADIENT_PARAMETERS } from '../model/parameters.ts';
import { columnsOf, factTable, type Table } from './exhibit.ts';

/** A move of a tenth that changes vols by less than this is lost in any bid-ask spread. */
const POORLY_BP = 0.05;
const WELL_BP = 0.25;
/** A minimum within this factor of the best objective fits about as well. */
const RIVAL = 1.1;

const verdict = ({ compensatedBp }: Sensitivity): string =>
  compensatedBp < POORLY_BP ? 'poorly' : compensatedBp < WELL_BP ? 'loosely' : 'well';
const list = (items: readonly string[]): string => new Intl.ListFormat('en-GB').format(items);

function findings(result: Calibration, { sensitivities, links, otherMinima }: Diagnostics): Table {
  const poor = sensitivities.filter((entry) => verdict(entry) === 'poorly').map(({ parameter }) => parameter);
  const them = poor.length === 1 ? 'it' : 'any of them';
  const [nearest] = otherMinima;
  const minima = nearest
    ? `The search met ${otherMinima.length === 1 ? 'one other' : `${otherMinima.length} others`}. The nearest has an RMSE of ${nearest.rmseBp.toFixed(2)} bp, against ${result.rmseBp.toFixed(2)} bp here` +
      (nearest.objective < RIVAL * result.objective
        ? ', so a small market move could make it the best fit, and the parameters would jump.'
        : '.')
    : result.starts > 1
      ? `The search met none in ${result.starts} starts.`
      : 'This method takes one start, so it cannot tell whether there are any.';
  return factTable('Diagnostics', [
    [
      'Poorly determined',
      poor.length > 0
        ? `${list(poor)}: the other parameters can make up for a 10% move in ${them} to within ${POORLY_BP} bp. Expect drift between quarters, or stay near an earlier run.`
        : 'None of the free parameters.',
    ],
    [
      'Move together',
      links
        .slice(0, 4)
        .map(
          ({ first, second, correlation }) =>
            `A rise in ${first} is offset by a ${correlation > 0 ? 'rise' : 'fall'} in ${second} (correlation ${correlation.toFixed(2)}).`,
        )
        .join(' ') || 'No pair does so strongly.',
    ],
    [
      'Held by a bound',
      result.onBounds.length > 0
        ? `${list(result.onBounds.map(({ parameter, bound }) => `${parameter} is ${BOUND_NAMES[bound]}`))}. The quotes alone would go further.`
        : 'None.',
    ],
    ['Other local minima', minima],
  ]);
}

/** The findings in words, then their figures. */
export function diagnosticTables(result: Calibration): Table[] {
  const { diagnostics } = result;
  if (!diagnostics) return [];
  const tables: Table[] = [
    findings(result, diagnostics),
    {
      title: 'What a move in each free parameter does to the vols',
      note: 'Root mean square over the quotes, to first order. A move is 10% of the parameter, or of its usual size where it is near zero.',
      columns: columnsOf(
        'Parameter',
        ['Move', 'six'],
        ['Alone (bp)', 'three'],
        ['After the others adjust (bp)', 'three'],
        'Determined',
      ),
      rows: diagnostics.sensitivities.map((entry) => [
        entry.parameter,
        entry.step,
        entry.aloneBp,
        entry.compensatedBp,
        verdict(entry),
      ]),
    },
    {
      title: 'Other local minima',
      note: 'Approximate: the search polishes only the best.',
      columns: columnsOf(
        ['Starts', 'whole'],
        ['Objective', 'scientific'],
        ['RMSE (bp)', 'two'],
        ...GRADIENT_PARAMETERS.map((name) => [name, 'four'] as const),
      ),
      rows: diagnostics.otherMinima.map(({ starts, objective, rmseBp, parameters }) => [
        starts,
        objective,
        rmseBp,
        ...GRADIENT_PARAMETERS.map((name) => parameters[name]),
      ]),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}
