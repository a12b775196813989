import { expect, test } from 'vitest';
import { Tally } from '../../../src-engine/calibration/batches/distribution.ts';
import { SpreadAccumulator } from '../../../src-engine/calibration/batches/spread.ts';
import { ORDINARY } from '../markets.ts';

function distributionOf(values) {
  const tally = new Tally();
  for (const value of values) tally.add(value);
  return tally.distribution();
}

test('quantiles are those of the sorted values, to four digits', () => {
  const values = Array.from({ length: 5000 }, (_, index) => Math.sin(index) * Math.exp(8 * Math.cos(3 * index)));
  const sorted = values.toSorted((left, right) => left - right);
  const at = (rank) => Number(sorted[rank - 1].toPrecision(4));
  expect(distributionOf(values)).toMatchObject({
    ...{ min: sorted[0], p1: at(50), p5: at(250), p25: at(1250), median: at(2500) },
    ...{ p75: at(3750), p95: at(4750), p99: at(4950), max: sorted[4999] },
  });
});

test('a histogram has round bins, and counts what lies outside them', () => {
  const tenths = Array.from({ length: 300 }, (_, index) => (index - 100) / 10);
  expect(distributionOf([-500, ...tenths, 900, 901]).histogram).toEqual({
    ...{ from: -10, width: 1, counts: new Array(30).fill(10), below: 1, above: 2 },
  });
  expect(distributionOf([0.1, 0.1]).histogram).toEqual({ from: 0.1, width: 0, counts: [2], below: 0, above: 0 });
  expect(distributionOf([])).toBeUndefined();
});

test('a spread counts failures, bounds, jumps and checks, and keeps the 20 worst', () => {
  const accumulator = new SpreadAccumulator();
  for (let row = 1; row <= 100; row++)
    accumulator.add(
      row % 5 === 0
        ? { row, name: `s${row}`, error: 'No.' }
        : {
            ...{ row, name: `s${row}`, stress: { name: `s${row}` }, parameters: ORDINARY, objective: 1, warnings: [] },
            ...{ rmseBp: row % 50, worstErrorBp: -row, jumps: row < 4 ? ['rho'] : [] },
            onBounds: row < 3 ? [{ parameter: 'rho', bound: 'upper' }] : [],
            check: row < 5 ? { sampled: row < 4, doubted: row > 2, won: row === 4 } : undefined,
          },
    );
  const spread = accumulator.spread();
  expect(spread).toMatchObject({
    ...{ rows: 100, fitted: 80, failed: 20, failures: { length: 10 }, jumped: 3, jumps: { rho: 3 } },
    ...{ worstErrorBp: { min: 1, max: 99 }, onBounds: [{ parameter: 'rho', bound: 'upper', count: 2 }] },
    checks: { all: { count: 4, won: 1 }, sampled: { count: 3, won: 0 }, doubted: { count: 2, won: 1 } },
  });
  expect(spread.worst.map(({ row }) => row)).toEqual(
    [49, 48, 47, 46, 44, 43, 42, 41, 39, 38].flatMap((row) => [row, row + 50]),
  );
});
