import { describe, expect, test } from 'vitest';
import { loadingsByPca, readLoadings, readWeights } from '../../../src-main/api/controls.ts';
import { SAMPLE } from '../../engine/markets.ts';
import { textFile, workbookFile } from './files.ts';
import { history, historyCsv, LEVEL, TERMS, tilt, zeroPercent } from './history.ts';

describe('weights', () => {
  const read = (file) =>
    Object.fromEntries(
      readWeights(file, SAMPLE.quotes).weights.map(({ expiry, tenor, offsetBp, weight }) => [
        `${expiry}/${tenor}/${offsetBp}`,
        weight,
      ]),
    );
  const GRID = [
    ['Expiry \\ Tenor', '1Y', '5Y'],
    ['1Y', 0, 2],
    ['2Y', null, 0.5],
  ];
  const EXPECTED = { '1/1/0': 0, '1/5/0': 2, '2/5/0': 0.5 };

  test.each([
    ['a grid', workbookFile({ Sheet1: GRID })],
    ['a sheet beside the vols', workbookFile({ Vols: [GRID[0], ['1Y', 60, 61], ['2Y', 62, 63]], Weights: GRID })],
    ['a French grid', textFile('Poids;1;5\n1;0;2\n2;;50%')],
    ['a list', textFile('expiry,tenor,offset_bp,vol,weight\n1,1,0,60,0\n1,5,0,61,2\n2,5,0,62,0.5')],
  ])('are read from %s', (_, file) => expect(read(file)).toEqual(EXPECTED));

  test('of zero throughout are read as such', () =>
    expect(Object.values(read(textFile(',1Y,5Y\n1Y,0,0\n2Y,0,0')))).toEqual([0, 0, 0, 0]));

  test.each([
    [',1Y,5Y\n1Y,1,-2\n2Y,1,1', /cell C2: "-2" is a negative weight/],
    [',1Y,5Y\n1Y,1,x\n2Y,1,1', /cell C2: "x" is not a number/],
    [',11Y,12Y\n1Y,1,2\n2Y,1,1', /none of its weights is for a quote/],
    ['just words', /no weights were recognised/],
  ])('are refused: %j', (text, message) => expect(() => read(textFile(text))).toThrow(message));
});

describe('loadings', () => {
  const read = (text) =>
    readLoadings(textFile(text)).loadings.map((row) => row.map((value) => Number(value.toFixed(12))));

  test.each([
    '0.6,0.8\n1,0\n0.8,-0.6',
    'u;F1;F2\n1;0,6;0,8\n2;1;0\n3;0,8;-0,6',
    'Loadings\nTerm,1,2\n1Y,3,4\n2Y,2,0\n3Y,8,-6\nSource: ours',
    'F2,F1,Years,Note\n0.8,0.6,1,ok\n0,1,2,ok\n-0.6,0.8,3,ok',
    '1,0.6,0.8\n2,1,0\n3,0.8,-0.6',
  ])('are read from %j', (text) =>
    expect(read(text)).toEqual([
      [0.6, 0.8],
      [1, 0],
      [0.8, -0.6],
    ]),
  );

  test('are interpolated between terms', () =>
    expect(read('term,a,b\n1,1,0\n3,0,1')[1]).toEqual([0.707106781187, 0.707106781187]));

  test.each([
    ['u,a,b\n1,1,0\n2,0,0', /line 3, cell B3: the loadings have zero length/],
    ['u,a,b\n1,1,0\n2,1,', /cell C3: the empty cell is not a number/],
    ['u,a,b\n2,1,0\n1,1,0', /cell A3: "1" is out of order/],
  ])('are refused: %j', (text, message) => expect(() => read(text)).toThrow(message));
});

describe('PCA of a history', () => {
  const rows = history();
  const french = (date) => date.split('-').reverse().join('/');

  test.each([
    ['zero rates in percent', textFile(historyCsv())],
    [
      'discount factors, newest first',
      textFile(
        [['', ...TERMS], ...rows.toReversed().map(([date, discounts]) => [french(date), ...discounts])].join('\n'),
      ),
    ],
    [
      'dates across',
      workbookFile({
        Curves: [
          ['Maturity', ...rows.map(([date]) => date)],
          ...TERMS.map((term) => [term, ...rows.map(([, discounts]) => zeroPercent(discounts)[term - 1] / 100)]),
        ],
      }),
    ],
    [
      'a long list',
      textFile(
        [
          'date,maturity,zero rate',
          ...rows.flatMap(([date, discounts]) => zeroPercent(discounts).map((rate, index) => [date, index + 1, rate])),
        ].join('\n'),
      ),
    ],
  ])('finds the factors that made it, signs included, from %s', (_, file) => {
    const { loadings, explained } = loadingsByPca(file, 2, 0.1);
    const tiltVariance = TERMS.slice(0, 10).reduce((sum, term) => sum + tilt(term) ** 2, 0);
    expect(explained[1]).toBeCloseTo(tiltVariance / (tiltVariance + 10 * LEVEL ** 2), 8);
    expect(loadings).toHaveLength(10);
    loadings.forEach(([first, second], row) =>
      expect(Math.atan2(second, first)).toBeCloseTo(Math.atan2(tilt(row + 1), LEVEL), 7),
    );
  });

  test.each([
    [historyCsv(12), 2, /history is too short: it has 12 curves/],
    [historyCsv(), 3, /only 2 independent ways/],
    [historyCsv().replace(/2022-03-31,[\d.]+/, '2022-03-31,2.x'), 2, /cell B4: "2.x" is not a number/],
    [historyCsv().replace('2022-03-31', '2022-02-28'), 2, /cell B4: .* differs from .* the same maturity and date/],
    [`Swap rates\n${historyCsv()}`, 2, /must hold zero rates/],
  ])('is refused: %#', (text, factors, message) =>
    expect(() => loadingsByPca(textFile(text), factors, 0.1)).toThrow(message),
  );
});
