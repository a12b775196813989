import { expect, test } from 'vitest';
import { SpreadAccumulator } from '../../../src-engine/calibration/batches/spread.ts';
import { cellText } from '../../../src-engine/exhibits/exhibit.ts';
import { histogramCharts, spreadTables } from '../../../src-engine/exhibits/spread.ts';

const parameters = {
  a: 0.05,
  b: 0.002,
  c: 0.04,
  d: 0.01,
  kappa: 0.06,
  theta: 0.7,
  epsilon: 0.3,
  rho: 0.3,
  shift: 0.1,
  v0: 1,
};
const base = { parameters, rmseBp: 20, worstErrorBp: -3 };

/** Row n has an RMSE of n bp. Every tenth is in the sample, and the whole search wins in row 10. */
function spreadOf(fitted, failed = 0) {
  const accumulator = new SpreadAccumulator();
  for (let row = 1; row <= fitted; row++)
    accumulator.add({
      ...{ row, name: `s${row}`, stress: { name: `s${row}`, volMultiplier: 1.1 }, parameters },
      ...{ objective: 1, rmseBp: row, worstErrorBp: -3, onBounds: [], warnings: [], jumps: [] },
      ...(row % 10 === 0 && { check: { sampled: true, doubted: false, won: row === 10 } }),
    });
  for (let row = 1; row <= failed; row++) accumulator.add({ row: fitted + row, name: 'bad', error: 'No vol.' });
  return accumulator.spread();
}

const texts = (spread) =>
  Object.fromEntries(
    spreadTables(spread, base).map(({ title, rows, columns }) => [
      title,
      rows.map((row) => row.map((cell, column) => cellText(cell, columns[column])).join('|')),
    ]),
  );

test('the tables give quantiles beside the base, the checks, and the worst first', () => {
  const tables = texts(spreadOf(100));
  expect(tables['Spread of errors and parameters'][0]).toBe(
    'RMSE (bp)|20.00|1.00|1.00|5.00|25.00|50.00|75.00|95.00|99.00|100.00',
  );
  expect(tables['Checks by the whole search']).toContain('A random sample|10|1|10%');
  expect(tables['Worst fits'][0]).toBe('100|s100|vols × 1.1|100.00|-3.00|none|no better');
});

test('one failure among thousands does not round away', () =>
  expect(texts(spreadOf(5000, 1))['The stresses'].slice(1, 3)).toEqual([
    'Fitted|5,000 (over 99.9%)',
    'Could not run|1 (under 0.1%)',
  ]));

test('where nothing was fitted, there are only counts and failures', () => {
  expect(Object.keys(texts(spreadOf(0, 3)))).toEqual(['The stresses', 'Stresses that could not run']);
  expect(histogramCharts(spreadOf(0, 3), base)).toEqual([]);
});

test.each([60, 5000])('each bar of a histogram of %i counts the stresses between its edges', (count) => {
  const [chart, ...others] = histogramCharts(spreadOf(count), base);
  const steps = chart.series.find(({ style }) => style === 'line').points.slice(1, -1);
  const rmses = Array.from({ length: count }, (_, index) => index + 1);
  expect([others, steps.length > 20]).toEqual([[], true]);
  for (let step = 0; step < steps.length; step += 2)
    expect(steps[step][1]).toBe(rmses.filter((rmse) => rmse >= steps[step][0] && rmse < steps[step + 1][0]).length);
});
