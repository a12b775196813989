// Our own small files, of the kinds that vendors and central banks publish.
import * as XLSX from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { curve, questionOf, textFile, workbookFile } from './files.ts';

const parAt = (discounts, year) => (1 - discounts[year]) / discounts.slice(1, year + 1).reduce((sum, one) => sum + one);
const guessed = (read) => read.guesses.map(({ about }) => about);
const ecb = (series, term) => `"Yield curve - ${term}-year rate (YC.B.U2.EUR.4F.G_N_A.SV_C_YM.${series}_${term}Y)"`;

describe('par rates of 2.1%, 2.2% and 2.5% at 1, 2 and 5 years', () =>
  test.each([
    ['tickers across', 'Dates,EUSA1 Curncy,EUSA2 Curncy,EUSA5 Curncy\n2025-09-30,2.1,2.2,2.5\n2025-09-29,9,9,9'],
    [
      'tickers down',
      'Ticker,PX_LAST\nUSOSFRC Curncy,4\nUSOSFR1 Curncy,2.1\nUSOSFR1F Curncy,9\nUSOSFR2,2.2\nUSOSFR5 BGN Curncy,2.5',
    ],
    ['tickers without a header', 'EESWE1 Curncy,2.1\nEESWE2 Curncy,2.2\nEESWE5 Curncy,2.5'],
    [
      'tickers, each over its own dates',
      'USSW1 Curncy,,,USSW2 Curncy,,,USSW5 Curncy\nDate,PX_LAST,,Date,PX_LAST,,Date,PX_LAST\n09/29/2025,9,,09/30/2025,2.2,,09/26/2025,9\n09/30/2025,2.1,,10/01/2025,9,,09/29/2025,9\n,,,,,,09/30/2025,2.5',
    ],
    [
      'tickers, each beside its own dates',
      'Date,USSW1,Date,USSW2,Date,USSW5\n2025-09-30,2.1,2025-09-29,9,2025-09-30,2.5\n2025-09-29,9,2025-09-30,2.2',
    ],
    [
      'long headers',
      'Date,Euribor 6M swap 1Y,Euribor 6M swap 2Y,Euribor 6M swap 5Y\n30-Sep-25,2.1,2.2,2.5\n1-Oct-25,NaN,n/a,',
    ],
    [
      'deposits and futures',
      'Term,Swap rate\nON,1.9\nTN,1.8\nSW,1.9\n3M,2\nEDU08,97.9\nEDZ8 Comdty,97.8\n1Y,2.1\n2Y,2.2\n5Y,2.5',
    ],
    [
      'FRAs and a 12-month deposit',
      'Type,Tenor,Rate\nDeposit,6M,2\nDeposit,12M,2.4\nFRA,18M,3\nFRA,24M,3\nSwap,1Y,2.1\nSwap,2Y,2.2\nSwap,5Y,2.5',
    ],
    ['bid and ask', 'Swap tenor,Bid,Ask,Type\n1Y,2.0,2.2,IRS\n2Y,2.1,2.3,IRS\n5Y,2.4,2.6,IRS'],
    [
      'a long list',
      'Date,Tenor,Par rate\n09/30/2025,1,2.1\n09/30/2025,2,2.2\n09/30/2025,5,2.5\n04/09/2025,1,9\n04/09/2025,2,9\n04/09/2025,5,9',
    ],
    ['dates on the right', 'Swaps\n5Y,2Y,1Y,Date\n9,9,9,2025-09-29\n2.5,2.2,2.1,2025-09-30'],
    ['months without a unit', 'Maturity,Par rate\n6,2\n12,2.1\n24,2.2\n60,2.5'],
    ['a total below', 'Maturity,Par rate\n1,2.1\n2,2.2\n5,2.5\nAverage,2.27'],
    ['a faulty table beside', 'Maturity,Par rate,,Term,Zero rate\n1,2.1,,1,2\n2,2.2,,2O,2\n5,2.5,,3,2'],
    ['cap vols beside', 'Maturity,Cap vol,Par rate\n1,30,2.1\n2,31,2.2\n5,32,2.5'],
  ])('are read from %s', (_, text) => {
    const read = curve(text).curve;
    expect([1, 2, 5].map((year) => parAt(read, year))).toEqual(
      [0.021, 0.022, 0.025].map((rate) => expect.closeTo(rate, 12)),
    );
  }));

describe("central banks' files", () => {
  test("the ECB's spot rates compound continuously, and its forward rates are left out", () => {
    const header = ['DATE', 'TIME PERIOD', ecb('SR', 10), ecb('SR', 1), ecb('IF', 1), ecb('IF', 10)];
    const read = curve(`${header}\n2025-09-29,29 Sep 2025,9,9,9,9\n2025-09-30,30 Sep 2025,3,2,2.4,3.9`);
    expect(read).toMatchObject({ date: '2025-09-30', currency: 'EUR' });
    expect(read.curve[10]).toBeCloseTo(Math.exp(-0.3), 14);
    expect(guessed(read)).toEqual(['date']);
  });

  test("the Bank of England's workbook gives its whole spot curve", () => {
    const sheet = (title, unit, terms, rates) => [
      [null, title],
      [],
      ['Maturity'],
      [unit, ...terms],
      ['#VALUE!'],
      ['29 Sep 25'],
      ['30 Sep 25', ...rates],
    ];
    const read = curve(
      workbookFile({
        '2. fwd curve': sheet('UK instantaneous OIS forward curve', 'years:', [0.5, 1, 1.5, 2], [9, 9, 9, 9]),
        '3. spot, short end': sheet('UK OIS spot curve, short end', 'months:', [1, 2, 3, 12], [4, 4, 4, 4]),
        '4. spot curve': sheet('UK OIS spot curve', 'years:', [0.5, 1, 1.5, 2], [null, 4, 4.1, 4.2]),
      }),
    );
    expect(read.curve).toEqual([1, expect.closeTo(Math.exp(-0.04), 14), expect.closeTo(Math.exp(-0.084), 14)]);
    expect(guessed(read)).toEqual(expect.arrayContaining(['table', 'compounding', 'unit']));
  });

  test("the US Treasury's yields are par rates, and may pay twice a year", () => {
    const text = 'Date,1 Mo,1 Yr,2 Yr,7 Yr,10 Yr,20 Yr,30 Yr\n06/02/2025,4,4,4,4,4,4,4\n05/30/2025,9,9,9,9,9,9,9';
    expect(
      curve(text)
        .guesses.map(({ text }) => text)
        .join(),
    ).toMatch(/par swap rates.*twice a year/);
    expect(curve(text, { frequency: 'semiannual' }).curve[30]).toBeCloseTo(1.02 ** -60, 12);
  });
});

describe('dates', () => {
  const history = (...dates) =>
    `Zero rates (%)\nDate,1Y,2Y\n${dates.map((date, index) => [date, index + 1, index + 1]).join('\n')}`;
  const rowRead = (...input) => Math.round(100 * (1 / curve(...input).curve[1] - 1));

  test.each([
    [['06/02/2025', '05/30/2025', '04/07/2025'], {}, 1],
    [['06/02/2025', '30/05/2025', '04/07/2025'], {}, 3],
    [['06/02/2025', '04/07/2025'], { dateOrder: 'mdy' }, 1],
    [['06/02/2025', '04/07/2025'], { dateOrder: 'mdy', date: '2025-04-07' }, 2],
    [['31 Dec 99', '03 Jan 00', '30 Dec 69'], {}, 2],
  ])('%j with %j choose row %i', (dates, hints, row) => expect(rowRead(history(...dates), hints)).toBe(row));

  test("follow the quotes', or the last before them", () =>
    expect(rowRead(history('2025-06-30', '2025-09-26', '2025-12-31'), {}, { date: '2025-09-30' })).toBe(2));

  test('that are unclear, mixed or absent are never guessed in silence', () => {
    expect(questionOf(() => curve(history('06/02/2025', '04/07/2025')))).toEqual([
      { dateOrder: 'dmy' },
      { dateOrder: 'mdy' },
    ]);
    expect(() => curve(history('30/05/2025', '05/29/2025'))).toThrow('Write all dates in one way');
    expect(questionOf(() => curve(history('2025-06-30', '2025-12-31'), { date: '2025-09-30' }))[0]).toEqual({
      curveDate: '2025-06-30',
    });
  });

  test('that Excel swapped are swapped back', () => {
    const excel = (month, day) => ({ t: 'n', v: Date.UTC(2025, month - 1, day) / 864e5 + 25569, z: 'yyyy-mm-dd' });
    const rows = [excel(11, 3), excel(12, 3), '13/03/2025', '14/03/2025'].map((date, index) => [
      date,
      index + 1,
      index + 1,
    ]);
    expect(curve(workbookFile({ Zero: [['Date', '1Y', '2Y'], ...rows] })).date).toBe('2025-03-14');
  });

  test('are all seen, however many', () => {
    const days = Array.from({ length: 3000 }, (_, day) =>
      new Date(Date.UTC(2017, 0, day + 1)).toISOString().slice(0, 10),
    );
    expect(curve(`Zero rates (%)\nDate,1Y,2Y\n${days.map((day) => `${day},2,2`).join('\n')}`).date).toBe(days[2999]);
  });

  test("of an export are not the market's", () => {
    const table = '\nMaturity,DF\n1,0.98\n2,0.95';
    expect(curve(`Exported 2025-04-07${table}`)).toMatchObject({
      date: undefined,
      warnings: [expect.stringMatching('dates the file')],
    });
    expect(curve(`Exported 2025-04-07 as of 2025-03-31${table}`)).toMatchObject({ date: '2025-03-31', guesses: [] });
  });
});

describe('what is stated', () => {
  const rates = (header, ...values) =>
    `Maturity,${header}\n${values.map((value, index) => [index + 1, value]).join('\n')}`;

  test('outranks the sizes, with a warning', () => {
    const read = curve(rates('Zero rate (%)', 0.01, 0.05, 0.09));
    expect(read.curve[2]).toBeCloseTo(1.0005 ** -2, 14);
    expect(read.warnings.join()).toMatch('unusual');
  });

  test('is asked about where the sizes clash with it, and either answer reads', () => {
    const text = rates('Zero rate (%)', 0.021, 0.022, 0.025);
    const answers = questionOf(() => curve(text));
    expect(answers.map((hints) => curve(text, hints).curve[1])).toEqual(
      [1 / 1.021, 1 / 1.00021].map((one) => expect.closeTo(one, 14)),
    );
  });

  test('is no guess, and all else is', () => {
    expect(curve(rates('"Zero rate (%), annual"', 2, 3)).guesses).toEqual([]);
    expect(guessed(curve(textFile(rates('Rate', 2, 3), 'zero 2025-09-30.csv')))).toEqual([
      'date',
      'rateKind',
      'unit',
      'compounding',
    ]);
  });

  test('of the fixed leg converts par rates', () => {
    const expected = expect.closeTo(1 / (1 + (0.04 * 365.25) / 360), 12);
    expect(curve(rates('Par rate', 4, 4), { dayCount: 'act/360' }).curve[1]).toEqual(expected);
    expect(curve(rates('Par rate ACT/360', 4, 4)).curve[1]).toEqual(expected);
  });

  test.each([
    [{ ufr: 0.033 }, 2, /--ufr had no effect/],
    [{ extend: 'flat-forward', alpha: 0.1 }, 2, /--alpha had no effect/],
    [{ extend: 'flat-forward' }, 150, /--extend had no effect, as the curve has 150 years/],
    [{ compounding: 'continuous' }, 2, /--compounding had no effect/],
    [{ country: 'France' }, 2, /--country had no effect/],
  ])('by %j is not ignored in silence', (hints, years, warning) =>
    expect(
      curve(rates('DF', ...Array.from({ length: years }, (_, year) => 0.98 ** (year + 1))), hints).warnings.join(),
    ).toMatch(warning),
  );
});

describe('refusals', () => {
  test.each([
    ['Forward rates\nMaturity,Rate\n1,2\n2,3', /these are forward rates/],
    ['Zero rate,Discount factor\n2.1,0.98\n2.2,0.95\n2.3,0.93', /has no column of maturities/],
    ['Maturity,Spread\n1,10\n2,12', /has no column of rates/],
    ['Cap vols\nMaturity,Quote\n1,30\n2,31', /holds vols/],
    ['Tenor,ATM,1%,2%\n1Y,30,31,32\n2Y,30,31,32', /has strikes/],
    ['Date,Rate\n2025-09-29,2\n2025-09-30,2.1\n2025-10-01,2', /is a history/],
  ])('name the cause in %j', (text, cause) => expect(() => curve(text)).toThrow(cause));

  test('offer choices that differ, and each reads its own curve', () => {
    const block = (rate) => [
      ['Term', 'Zero rate (%)', 'Zero rate (%)'],
      ...[1, 2].map((year) => [year, rate, rate + 1]),
      [],
    ];
    const book = workbookFile({ A: [...block(1), ...block(3)], B: block(5) });
    const rates = questionOf(() => curve(book)).map((hints) => Math.round(100 * (1 / curve(book, hints).curve[1] - 1)));
    expect(rates).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test('leave a hidden sheet unread, and say so', () => {
    const table = (discount) => [
      ['Maturity', 'DF'],
      [1, discount],
      [2, 0.9],
    ];
    const book = XLSX.read(workbookFile({ Old: table(0.99), New: table(0.97) }).bytes);
    book.Workbook.Sheets[0].Hidden = 1;
    const file = { name: 'book.xlsx', bytes: XLSX.write(book, { type: 'buffer', bookType: 'xlsx' }) };
    expect(curve(file)).toMatchObject({
      curve: [1, 0.97, 0.9],
      warnings: [expect.stringMatching('hidden sheet "Old"')],
    });
    expect(curve(file, { curveSheet: 'Old' }).curve[1]).toBe(0.99);
  });
});
