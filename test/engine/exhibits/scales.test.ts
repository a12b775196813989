import { expect, test } from 'vitest';
import { volatilityChart } from '../../../src-engine/exhibits/fit.ts';
import { discountedTable } from '../../../src-engine/exhibits/robust.ts';
import { scaleCharts } from '../../../src-engine/exhibits/scale-charts.ts';
import { beyondTheKnots, gainVerdict } from '../../../src-engine/exhibits/scale-gain.ts';
import { withScaleRows, withScaleColumns } from '../../../src-engine/exhibits/scale-tables.ts';
import { valueOf } from '../../../src-engine/exhibits/exhibit.ts';

const plain = { a: 0, b: 0, c: 0.1, d: 0.05, kappa: 0.2, theta: 1, epsilon: 0.3, rho: 0, shift: 0.1, v0: 1 };
const scaled = { ...plain, scales: { byYear: [2, 3], byForward: [0.5, 1, 4] } };
const quote = (expiry, tenor, errorBp = 0) => ({
  ...{ expiry, tenor, offsetBp: 0, weight: 1, marketPrice: 0.01, modelPrice: 0.01 },
  ...{ marketVolBp: 60, modelVolBp: 60 + errorBp },
});

test('shades the years from the longest expiry on, and each forward that is in no swap', () => {
  // These swaps hold the forwards 2, 3, 4 and 10, 11.
  const [byYear, byForward] = scaleCharts([
    ['A', { parameters: plain, quotes: [quote(15, 1)] }],
    ['B', { parameters: scaled, quotes: [quote(2, 3), quote(10, 2)] }],
  ]);
  expect(byYear.shaded).toEqual([[9.5, 20.5]]);
  expect(byForward.shaded).toEqual([
    [0.5, 1.5],
    [4.5, 9.5],
    [11.5, 20.5],
  ]);
  expect(byForward.series.map(({ label, points }) => [label, points[0], points.at(-1)])).toEqual([
    ['A, no scales', [1, 1], [20, 1]],
    ['B', [1, 0.5], [20, 4]],
  ]);
});

test("the chart of a forward's volatility includes both scales", () => {
  const [yearZero, yearFive] = volatilityChart([['A', scaled]]).series;
  expect(yearZero.points[0][1]).toBeCloseTo(5 * 2 * 0.5, 12);
  expect(yearFive.points[0][1]).toBeCloseTo(5 * 3 * 4, 12);
  expect(beyondTheKnots(scaled.scales, false)).toContain('3.000 from year 1 on, and 4.000 from forward 3 on');
});

test('warns of an overfit unless the held-out quotes gain', () => {
  const rmseBp = { withoutScales: 2, withScales: 0.5 };
  const verdicts = [1, 1.99, 3].map(
    (withScales) => gainVerdict({ rmseBp, heldOut: { rmseBp: { withoutScales: 2, withScales } } }).holds,
  );
  expect([...verdicts, gainVerdict({ rmseBp }).holds]).toEqual([true, false, false, false]);
});

test('a copied comparison counts a missing scale as 1', () => {
  const { rows } = withScaleRows({ rows: [] }, [plain, scaled]);
  expect(rows).toHaveLength(5);
  expect(rows[4].map(valueOf)).toEqual(['scale_forward_3', 1, 4, 3]);
});

test('lists the quotes beyond the threshold on either side, the worst first', () => {
  const { rows } = discountedTable({ quotes: [quote(1, 1, 3), quote(2, 1, 2), quote(3, 1, -5)] }, 2);
  expect(rows.map((row) => row.at(-1))).toEqual([-5, 3]);
});

test("a copied table of stresses carries each row's own scales, in whatever order it is sorted", () => {
  const runs = [
    { name: 'up', parameters: { scales: { byYear: [1.1, 1.2], byForward: [0.9] } } },
    { name: 'down', parameters: { scales: { byYear: [1.3, 1.4], byForward: [0.8] } } },
  ];
  const { columns, rows } = withScaleColumns({ title: '', columns: [], rows: [['down'], ['up']] }, runs);
  expect(JSON.stringify(columns)).toMatch(/scale_year_0.*scale_year_1.*scale_forward_1/);
  expect(rows).toEqual([
    ['down', 1.3, 1.4, 0.8],
    ['up', 1.1, 1.2, 0.9],
  ]);
});
