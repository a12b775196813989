import { describe, expect, test } from 'vitest';
import { FLAGS, MATURITIES, PAR_CSV, ZERO_RATES } from '../../engine/risk-free/example.ts';
import { scratchFolder, swapfit, swapfitJson } from '../cli/swapfit.ts';
import { curve, questionOf, workbookFile } from './files.ts';

const scratch = scratchFolder();
const zero = (discounts, year) => discounts[year] ** (-1 / year) - 1;
const FLAT = 'Maturity,Zero rate (%)\n1,2\n10,2';
/** 2% at 10 years goes up by one point under the earlier rules, and by 30% and 105 bp under the new. */
const [UP_2016, UP_2027] = [0.03, 0.0365];

describe('the regime', () => {
  test.each([
    [{ date: '2027-01-29' }, UP_2016],
    [{ date: '2027-01-30' }, UP_2027],
    [{ date: '2026-12-31', regime: '2027' }, UP_2027],
    [{ date: '2027-03-31', regime: '2016' }, UP_2016],
    [{ date: '2026-12-31', currency: 'GBP' }, UP_2016],
  ])('of %j gives an up shock to %f', (hints, rate) =>
    expect(zero(curve(FLAT, { ...hints, shock: 'up' }).curve, 10)).toBeCloseTo(rate, 13),
  );

  test.each(['GBP', 'CHF'])('of a %s curve is asked for once it matters', (currency) => {
    const hints = { date: '2027-03-31', currency };
    expect(curve(FLAT, hints)).toMatchObject({ basis: { regime: undefined }, question: { candidates: { length: 2 } } });
    expect(questionOf(() => curve(FLAT, { ...hints, shock: 'up' }))).toEqual([{ regime: '2016' }, { regime: '2027' }]);
  });

  test('of 2027 does not let Smith-Wilson pass without a word', () =>
    expect(curve(FLAT, { date: '2027-03-31', extend: 'smith-wilson', ufr: 0.033 }).warnings.join()).toMatch(
      '--extend fsp',
    ));

  test('phases alpha in by the year of the valuation date', () =>
    expect(
      curve(FLAT, { date: '2029-12-31', extend: 'fsp', fsp: 10, ufr: 0.033, phaseIn: true }).basis.extrapolation.alpha,
    ).toBe(0.164));
});

describe('the command line', () => {
  const file = scratch('swaps.csv', PAR_CSV);

  test("gives EIOPA's example", () => {
    const read = swapfitJson('import', '--curve', file, ...FLAGS, '--va-bp', 34, '--shock', 'down');
    expect(MATURITIES.map((year) => read.curve[year - 1].discountFactor ** (-1 / year) - 1)).toEqual(
      ZERO_RATES.downWithVa.map((rate) => expect.closeTo(rate, 13)),
    );
  });

  test.each([
    [['--llfr-weights', '20=a'], '--llfr-weights: must pair maturities with weights'],
    [['--llfr-weights', '20:0.5'], "swaps.csv: The LLFR's weights sum to 0.5"],
    [['--va-bp', '0.0034'], '--va-bp: must be in bp'],
    [['--va'], 'Give your own VA with --va-bp'],
  ])('refuses %j', (flags, message) =>
    expect(swapfit('import', '--curve', file, ...FLAGS, ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    }),
  );
});

describe("a workbook like EIOPA's", () => {
  const rates = (scale = 1) => Array.from({ length: 150 }, (_, index) => [index + 1, 0.02 * scale, 0.04 * scale]);
  const book = (ids, rows = rates(), name = 'RFR_spot_no_VA') => ({
    ...workbookFile({
      Main_Menu: [['Menu']],
      [name]: [['Main menu', 'Euro', 'Poland'], ...ids, ['FSP', 20, 10], ['UFR', 3.3, 3.3], ...rows],
    }),
    name: 'EIOPA_RFR_20270331_Term_Structures.xlsx',
  });

  test.each([[[[null, 'EUR_31_3_2027_SWP_FSP_20', 'PL_31_3_2027_GOV_FSP_10']]], [[]]])(
    'reads with ids %j, and no other sheet',
    (ids) => {
      const read = curve(book(ids), { shock: 'up' });
      expect(zero(read.curve, 10)).toBeCloseTo(UP_2027, 13);
      expect(read.basis).toMatchObject({
        date: '2027-03-31',
        regime: '2027',
        va: false,
        shock: 'up',
        approximation: expect.stringMatching(/\d bp/),
      });
      expect(read.warnings.join()).toMatch('before EIOPA published a workbook under the 2027 rules');
      expect(zero(curve(book(ids), { country: 'Poland', vaBp: 10 }).curve, 5)).toBeCloseTo(1.04 * 1.001 - 1, 13);
    },
  );

  test.each([
    [book([], rates(100)), /is no spot rate as a decimal/],
    [book([], rates().toSpliced(40, 1)), /breaks the run of years/],
    [book([], rates(), 'Curves'), /has no sheet "RFR_spot_no_VA"/],
  ])('fails clearly where its layout has changed: %#', (file, cause) => {
    expect(() => curve(file)).toThrow(cause);
    expect(() => curve(file)).toThrow('EIOPA may have changed its layout');
  });
});

test('a table that says it has a VA or a shock keeps that in its basis, and takes no second one', () => {
  const text = `Spot rates with VA, shocked up\n${FLAT}`;
  expect(curve(text).basis).toMatchObject({ va: true, shock: 'up' });
  expect(() => curve(text, { shock: 'up' })).toThrow('shocked up already');
  expect(() => curve(text, { vaBp: 10 })).toThrow('has a VA already');
});
