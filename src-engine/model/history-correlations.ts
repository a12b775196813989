// How zero rates moved together in a history of curves, from one date to the next.
import { correlation, Matrix } from 'ml-matrix';
import { lastMaturity, zeroRate, type Curve, type Years } from '../market/curve.ts';

export interface HistoryCorrelation {
  readonly terms: readonly [Years, Years];
  readonly correlation: number;
}

/** A change that varies by less than this is rounding. */
const LEAST_MOVE = 1e-12;

/** Of each pair of `terms` that every curve reaches, and whose rates move. */
export function historyCorrelations(curves: readonly Curve[], terms: readonly Years[]): HistoryCorrelation[] {
  const moving = terms
    .filter((term) => curves.every((curve) => term <= lastMaturity(curve)))
    .map((term) => ({
      term,
      changes: curves.slice(1).map((curve, date) => zeroRate(curve, term) - zeroRate(curves[date], term)),
    }))
    .filter(({ changes }) => changes.some((change) => Math.abs(change - changes[0]) > LEAST_MOVE));
  if (moving.length < 2) return [];
  const matrix = correlation(new Matrix(moving.map(({ changes }) => changes)).transpose());
  return moving.flatMap((one, row) =>
    moving.flatMap((other, column) =>
      column > row ? [{ terms: [one.term, other.term] as const, correlation: matrix.get(row, column) }] : [],
    ),
  );
}
