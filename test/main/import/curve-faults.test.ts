import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readStresses } from '../../../src-main/import/controls/read-stresses.ts';
import { describeWithShared, sharedCurve, sharedPath } from '../../shared-data.ts';
import { curve } from './files.ts';

const fault = (name) => ({ name, bytes: readFileSync(sharedPath(`faults/${name}.csv`)) });
const zeroAt = (discounts, year) => discounts[year] ** (-1 / year) - 1;

describeWithShared('curves and stresses that were once misread', () => {
  test.each([
    ['curve-us-dates-latest', '2025-06-02', 1, 0.031],
    ['curve-history-501-days', '2024-05-15', 1, 0.03],
    ['curve-tickers', '2025-03-31', 10, 0.026],
    ['curve-terms-in-long-headers', '2025-03-31', 10, 0.036],
  ])('%s', (name, date, year, rate) => {
    const read = curve(fault(name), { curveType: 'par' });
    const annuity = read.curve.slice(1, year + 1).reduce((sum, discount) => sum + discount);
    expect([read.date, (1 - read.curve[year]) / annuity]).toEqual([date, expect.closeTo(rate, 12)]);
  });

  test('forward rates', () => expect(() => curve(fault('curve-forward-rates'))).toThrow('these are forward rates'));

  test('rates near zero in percent', () =>
    expect(zeroAt(curve(fault('curve-near-zero-percent')).curve, 10)).toBeCloseTo(0.0005, 12));

  test("liquid par rates give EIOPA's curve within 0.2 bp", () => {
    const read = curve(fault('curve-liquid-par-2016'), { extend: 'smith-wilson', ufr: 0.042 }).curve;
    const published = sharedCurve('eur-2016-09-30');
    for (let year = 1; year <= 150; year++)
      expect(Math.abs(zeroAt(read, year) - zeroAt(published, year))).toBeLessThan(2e-5);
  });

  test('stresses', () => {
    expect(readStresses(fault('stress-plus-25-percent')).stresses[0].volMultiplier).toBe(1.25);
    expect(readStresses(fault('stress-total'))).toMatchObject({
      stresses: { length: 3 },
      warnings: [expect.stringMatching('"Total"')],
    });
  });
});
