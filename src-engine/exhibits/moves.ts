// Each parameter's move from one fit to others, as a table whose cells carry bars.
import { JUMP_SHARE, moveOf, RHO_JUMP } from '../calibration/result/moves.ts';
import { MODEL_PARAMETERS, type GradientParameter, type Parameters } from '../model/parameters.ts';
import { knotLogarithms } from '../model/scales.ts';
import type { Bar, Column, Table } from './exhibit.ts';

interface End {
  readonly parameters: Parameters;
  readonly rmseBp: number;
}

interface Move {
  readonly from: End;
  readonly to: End & { readonly name: string };
  readonly jumps: readonly GradientParameter[];
}

interface Measure extends Column {
  of(move: Move): { readonly value: number; readonly bar: Bar };
}

const barOf = (share: number, marked: boolean = false): Bar => ({
  length: Math.min(Math.max(share / JUMP_SHARE, -1), 1),
  marked,
});

const parameterMeasure = (name: GradientParameter): Measure => ({
  label: name,
  format: name === 'rho' ? 'signedTwo' : 'signedShare',
  of({ from, to, jumps }) {
    const value = moveOf(from.parameters, to.parameters, name);
    return { value, bar: barOf(value, jumps.includes(name)) };
  },
});

const SCALES: Measure = {
  label: 'Scales, most',
  format: 'signedShare',
  of({ from, to }) {
    const before = knotLogarithms(from.parameters.scales);
    const value = knotLogarithms(to.parameters.scales)
      .map((logarithm, knot) => Math.expm1(logarithm - before[knot]))
      .reduce((most, change) => (Math.abs(change) > Math.abs(most) ? change : most));
    return { value, bar: barOf(value) };
  },
};

/** Beside an exact fit, any rounding would fill the bar. */
const LEAST_RMSE_BP = 1;
const RMSE: Measure = {
  label: 'RMSE (bp)',
  format: 'signedTwo',
  of({ from, to }) {
    const value = to.rmseBp - from.rmseBp;
    return { value, bar: barOf(value / Math.max(from.rmseBp, LEAST_RMSE_BP)) };
  },
};

const NOTE =
  'A move is a share of the parameter, or of its usual size where it is near zero; those of rho and the RMSE are differences. ' +
  `A jump is a move of ${100 * JUMP_SHARE}% or more, or of ${RHO_JUMP} in rho, unless a, b and d merely rise or fall together.`;

export function moveTable(title: string, heading: string, moves: readonly Move[]): Table {
  const ifMoved = [parameterMeasure('shift'), SCALES].filter((measure) =>
    moves.some((move) => measure.of(move).value !== 0),
  );
  const measures = [...MODEL_PARAMETERS.map(parameterMeasure), ...ifMoved, RMSE];
  const measured = moves.map((move) => measures.map((measure) => measure.of(move)));
  return {
    title,
    note: NOTE,
    columns: [{ label: heading }, ...measures.map(({ label, format }) => ({ label, format })), { label: 'Jumps' }],
    rows: moves.map(({ to, jumps }, row) => [
      to.name,
      ...measured[row].map(({ value }) => value),
      jumps.join(', ') || 'none',
    ]),
    bars: measured.map((cells) => [undefined, ...cells.map(({ bar }) => bar)]),
  };
}
