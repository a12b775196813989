import { expect, test } from 'vitest';
import { curve, questionOf } from './files.ts';

test('interpolates log-linearly, and stops at the last point', () => {
  const read = curve('Maturity,Discount factor\n1,0.98\n3,0.9\n3.5,0.88').curve;
  expect(read).toEqual([1, 0.98, expect.closeTo(Math.sqrt(0.98 * 0.9), 14), 0.9]);
});

test('says which compounding it took, and takes another', () => {
  const text = 'Term;Zero rate\n1Y;3,0\n2Y;3,0';
  expect(curve(text).guesses).toContainEqual(expect.objectContaining({ about: 'compounding' }));
  expect(curve(text, { compounding: 'continuous' }).curve[2]).toBeCloseTo(Math.exp(-0.06), 14);
});

test('finds the maturities in any column', () => {
  expect(curve('Zero rate,DF,Term\n-0.1,1.001,1Y\n0.1,0.998,2Y').curve).toEqual([1, 1.001, 0.998]);
});

test('bootstraps par rates', () => {
  const read = curve('Tenor,Par rate\n1Y,2%\n2Y,3%').curve;
  expect(read[2]).toBeCloseTo((1 - 0.03 / 1.02) / 1.03, 14);
});

test("reads Bloomberg's terms with their units, and maturities as dates", () => {
  expect(curve('Term,Unit,Ticker,Bid,Ask,Discount\n12,MO,A,2.1,2.2,0.98\n2,YR,B,2.2,2.3,0.95').curve).toEqual([
    1, 0.98, 0.95,
  ]);
  const dated = 'Maturity Date,Discount\n10/02/2026,0.98\n10/04/2027,0.95\n10/15/2027,0.949';
  expect(curve(dated, { date: '2025-09-30' }).curve).toEqual([1, 0.98, 0.95]);
  expect(() => curve(dated)).toThrow('--date');
});

test("picks the column of the quotes' currency or date, and else asks", () => {
  const text = 'Zero rates\nYear,EUR,USD\n1,0.02,0.04\n2,0.02,0.04';
  expect(curve(text, {}, { currency: 'USD' }).curve[1]).toBeCloseTo(1 / 1.04, 14);
  expect(questionOf(() => curve(text))).toEqual([{ curveColumn: 'EUR' }, { curveColumn: 'USD' }]);
  const history = 'Spot rates\nDate,1Y,2Y,3Y\n2025-06-30,2,2,2\n2025-09-30,3,3,3\n2025-12-31,4,4,4';
  expect(curve(history, {}, { date: '2025-09-30' }).curve[1]).toBeCloseTo(1 / 1.03, 14);
});

test('asks what bare rates are, and their unit where the size does not tell', () => {
  expect(questionOf(() => curve('1,0.02\n2,0.025'))).toEqual([{ curveType: 'zero' }, { curveType: 'par' }]);
  expect(questionOf(() => curve('Year,Zero rate\n1,0.2\n2,0.3'))).toEqual([
    { curveUnit: 'percent' },
    { curveUnit: 'decimal' },
  ]);
});

test('extends only on request', () => {
  const text = 'Maturity,DF\n1,0.98\n2,0.95';
  expect(curve(text, { extend: 'flat-forward' }).curve[4]).toBeCloseTo(0.95 * (0.95 / 0.98) ** 2, 14);
  const smooth = curve(text, { extend: 'smith-wilson', ufr: 0.033 }).curve;
  expect(smooth[149] / smooth[150] - 1).toBeCloseTo(0.033, 5);
  expect(() => curve(text, { extend: 'smith-wilson' })).toThrow('--ufr');
});

test.each([
  ['Maturity,DF\n1,0.98\n2,O.95\n3,0.9', /cell B3: "O.95" is not a number/],
  ['Maturity,DF\n1,0.98\n2,-0.95', /cell B3: "-0.95" cannot be/],
  ['Maturity,DF\n1,0.98\n2,0.95\n2,0.94', /cell B4: "0.94" differs/],
  ['Maturity,DF\n1,0.98\n2,0.95\n1O,0.7', /cell A4: "1O" is not a maturity/],
  ['Maturity,DF\n1,0.98\nx,0.95\n3,0.9\n4,0.8', /cell A3: "x" is not a maturity/],
  ['Maturity,DF\n1O,0.98\n2,0.95\n3,0.9', /cell A2: "1O" is not a maturity/],
  ['Maturity,Zero rate\n1,2,5\n2,2,6', /no header/],
])('names the place and the cause in %j', (text, message) => expect(() => curve(text)).toThrow(message));

test('a curve without its column of maturities is refused, and no rate is taken for one', () => {
  const rows = [3.1, 3.2, 3.4, 3.5, 3.7, 3.9].map((rate, index) => [rate, rate + 0.02, 0.97 ** (index + 1)]);
  expect(() => curve(['market_rate,zero_rate,discount_factor', ...rows].join('\n'))).toThrow(/no curve was recognised/);
});
