import type { Calibration } from '../calibration/calibrate.ts';
import type { BoundTest } from '../calibration/result/bound-tests.ts';
import { jumpWords } from '../calibration/result/moves.ts';
import type { Diagnostics, Sensitivity } from '../calibration/result/diagnostics.ts';
import { BOUND_NAMES } from '../calibration/problem/wording.ts';
import { GRADIENT_PARAMETERS } from '../model/parameters.ts';
import { columnsOf, factTable, type Table } from './exhibit.ts';
import { moveTable } from './moves.ts';

/** A move of a tenth that changes vols by less than this is lost in any bid-ask spread. */
const POORLY_BP = 0.05;
const WELL_BP = 0.25;
/** A bound that can be left for less than this, in RMSE, holds its parameter by chance. */
const FREE_TO_LEAVE_BP = 0.001;
/** A minimum within this factor of the best objective fits about as well. */
const RIVAL = 1.1;

const verdict = ({ compensatedBp }: Sensitivity): string =>
  compensatedBp < POORLY_BP ? 'poorly' : compensatedBp < WELL_BP ? 'loosely' : 'well';
const list = (items: readonly string[]): string => new Intl.ListFormat('en-GB').format(items);

const isLoose = ({ costBp }: BoundTest): boolean => costBp < FREE_TO_LEAVE_BP;

function poorlyDetermined({ onBounds }: Calibration, { sensitivities, boundTests }: Diagnostics): string {
  const poor = sensitivities.filter((entry) => verdict(entry) === 'poorly').map(({ parameter }) => parameter);
  const loose = (boundTests ?? []).filter(isLoose).map(({ parameter }) => parameter);
  const sentences = [
    poor.length > 0 &&
      `${list(poor)}: the other parameters can make up for a 10% move in ${poor.length === 1 ? 'it' : 'any of them'} to within ${POORLY_BP} bp.`,
    loose.length > 0 && `${list(loose)}: on a bound, but leaving it costs under ${FREE_TO_LEAVE_BP} bp of RMSE.`,
  ].filter(Boolean);
  if (sentences.length > 0) return `${sentences.join(' ')} Expect drift between quarters, or stay near an earlier run.`;
  return onBounds.length === (boundTests?.length ?? 0)
    ? 'None.'
    : 'None of the free parameters. Those on a bound were not all tested.';
}

function onABound({ onBounds }: Calibration, { boundTests = [] }: Diagnostics): string {
  const sentences = onBounds.map(({ parameter, bound }) => {
    const test = boundTests.find((entry) => entry.parameter === parameter);
    const finding = !test
      ? ''
      : isLoose(test)
        ? ', but fits as well off it'
        : `, and leaving it costs ${test.costBp.toFixed(3)} bp`;
    return `${parameter} is ${BOUND_NAMES[bound]}${finding}`;
  });
  return `${sentences.join('; ') || 'None'}.`;
}

function steadiness({ parameters }: Calibration, { probes = [] }: Diagnostics): string {
  if (probes.length === 0) return 'Not tested. Calibrating with the default method tests it.';
  const jumps = probes
    .filter((probe) => probe.jumps.length > 0)
    .map((probe) => `With ${probe.name}, the best fit takes ${jumpWords(parameters, probe.parameters, probe.jumps)}.`);
  return jumps.length > 0
    ? `No. ${jumps.join(' ')} Keep stresses near the base, and let the next calibration stay near this run.`
    : `Yes. No parameter jumps with ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(probes.map(({ name }) => name))}.`;
}

function findings(result: Calibration, diagnostics: Diagnostics): Table {
  const { links, otherMinima } = diagnostics;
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
    ['Steady', steadiness(result, diagnostics)],
    ['Poorly determined', poorlyDetermined(result, diagnostics)],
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
    ['On a bound', onABound(result, diagnostics)],
    ['Other local minima', minima],
  ]);
}

/** The findings in words, then their figures. */
export function diagnosticTables(result: Calibration): Table[] {
  const { diagnostics } = result;
  if (!diagnostics) return [];
  const tables: Table[] = [
    findings(result, diagnostics),
    moveTable(
      'What a small move of the market does to the parameters',
      'Market',
      (diagnostics.probes ?? []).map((probe) => ({ from: result, to: probe, jumps: probe.jumps })),
    ),
    {
      title: 'What leaving each bound costs',
      note: 'The parameter is held off its bound by 10% of its size, and all else is fitted again. The cost is the rise in the objective, as bp of RMSE.',
      columns: columnsOf(
        'Parameter',
        'Where',
        ['Fitted', 'four'],
        ['Held at', 'four'],
        ['Cost (bp)', 'four'],
        'Determined',
      ),
      rows: (diagnostics.boundTests ?? []).map((test) => [
        test.parameter,
        BOUND_NAMES[test.bound],
        result.parameters[test.parameter],
        test.heldAt,
        test.costBp,
        isLoose(test) ? 'poorly' : 'by the bound',
      ]),
    },
    {
      title: 'What a move in each free parameter does to the vols',
      note:
        'Root mean square over the quotes, to first order. A move is 10% of the parameter, or of its usual size where it is near zero.' +
        (result.scales ? ' Scales that were fitted adjust too, as far as their smoothness allows.' : ''),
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
