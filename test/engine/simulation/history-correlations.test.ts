import { expect, test } from 'vitest';
import { historyCorrelations } from '../../../src-engine/model/history-correlations.ts';

test('correlates changes in zero rates, and leaves out terms that stand still or lie beyond a curve', () => {
  // In bp, the 1-year rate moves by 1, -1, 1, -1, and the 2-year rate by 3 times that plus 4, 4, -4, -4.
  const curves = [
    [0, 0],
    [1, 7],
    [0, 8],
    [1, 7],
    [0, 0],
  ].map(([one, two]) => [1, 1 / (1.02 + one / 1e4), (1.02 + two / 1e4) ** -2, 1.02 ** -3]);
  expect(historyCorrelations(curves, [1, 2, 3, 5])).toEqual([{ terms: [1, 2], correlation: expect.closeTo(3 / 5, 9) }]);
});
