import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readMarket } from '../../../src-main/api/market.ts';
import { scratchFolder, swapfit, swapfitJson } from '../cli/swapfit.ts';
import { editedFile, questionOf, textFile, vols, volsBp, workbookFile } from './files.ts';

const scratch = scratchFolder();
const TITLE = 'Normal vols (bp)\n';
const GRID = ',1Y,5Y\n1Y,61,62\n2Y,63,64\n';
const FOUR = { '1/1/0': 61, '1/5/0': 62, '2/1/0': 63, '2/5/0': 64 };
const rowsOf = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(',').map((field) => Number(field) || field || null));

const edited = (file, edit) => editedFile(file, 'xl/worksheets/sheet1.xml', edit);

describe('layouts', () => {
  test.each([
    ['a header with no corner', '1Y\t5Y\n1Y\t61\t62\n2Y\t63\t64'],
    ['empty rows within', ',1Y,5Y\n\n1Y,61,62\n\n2Y,63,64'],
    ['a caption over the columns', ',Expiry\n,1Y,2Y\n1Y,61,63\n5Y,62,64'],
    ['plain months', 'Expiry \\ Tenor (months),12,60\n12,61,62\n24,63,64'],
    ['averages at the edge', ',1Y,5Y,Average\n1Y,61,62,61.5\n2Y,63,64,63.5\nAverage,62,63,62.5'],
    ['pairs', 'Swaption,Vol\n1Yx1Y,61\n1Y5Y,62\n2Y/1Y,63\n2x5,64'],
    ['merged expiries', 'Expiry,Tenor,Vol\n1Y,1Y,61\n,5Y,62\n2Y,1Y,63\n,5Y,64'],
    ['bid, mid and ask', 'Expiry,Tenor,Bid vol,Mid vol,Ask vol\n1,1,1,61,99\n1,5,1,62,99\n2,1,1,63,99\n2,5,1,64,99'],
    ['option and swap tenors', 'Swap Tenor,Option Tenor,Quote\n1Y,1Y,61\n5Y,1Y,62\n1Y,2Y,63\n5Y,2Y,64'],
    ['tickers down', 'Ticker,PX_LAST\nUSSNA11 SMKO Curncy,61\nUSSN015,62\nUSSN021,63\nUSSNA25 Curncy,64'],
    [
      'a column of dates for each ticker',
      'USSN011,,USSN015,,USSN021,,USSN025\nDate,PX_LAST,Date,PX_LAST,Date,PX_LAST,Date,PX_LAST\n30/09/2025,61,30/09/2025,62,30/09/2025,63,30/09/2025,64',
    ],
    ['a grid of strikes below', `${GRID}\nATM strikes\n,1Y,5Y\n1Y,2.1,2.2\n2Y,2.3,2.4`],
    ['a grid for each date', `2025-06-30\n,1Y,5Y\n1Y,1,2\n2Y,3,4\n\n30 Sep 2025\n${GRID}`],
    [
      'dates for terms',
      'Date,Expiry date,Maturity date,Vol\n2025-09-30,2026-09-30,2027-10-04,61\n2025-09-30,2026-09-30,2031-10-02,62\n2025-09-30,2027-09-30,2028-10-04,63\n2025-09-30,2027-09-30,2032-10-04,64',
    ],
  ])('reads %s', (_, text) => expect(volsBp(TITLE + text)).toEqual(FOUR));

  test('takes offsets from file names, and spreads from their size', () => {
    const files = [
      textFile(TITLE + GRID, 'v_atm.csv'),
      textFile(',1Y,5Y\n1Y,-1,0\n2Y,2,-3', 'v_minus50.csv'),
      textFile(GRID, 'v +25bp.csv'),
    ];
    expect(volsBp(files)).toMatchObject({ '1/1/-50': 60, '1/5/-50': 62, '2/5/-50': 61, '2/5/25': 64, '2/5/0': 64 });
  });

  test('takes offsets from absolute strikes and forwards', () => {
    expect(volsBp('Expiry,Tenor,Strike,Forward,Normal vol\n1,5,2.51,2.51,60\n1,5,2.01,2.51,58')).toEqual({
      '1/5/0': 60,
      '1/5/-50': 58,
    });
  });

  test('keeps rows as expiries under a corner that says only Tenor, as a guess', () => {
    expect(volsBp(`${TITLE}Tenor${GRID}`)).toEqual(FOUR);
    expect(vols(`${TITLE}Tenor${GRID}`).guesses).toMatchObject([{ about: 'axes' }]);
    expect(volsBp(`${TITLE}Tenor${GRID}`, { rows: 'tenor' })['5/2/0']).toBe(64);
  });

  test.each([
    ['a title', 'Shifted lognormal vols, shift 3%\n,1Y,5Y\n1Y,21,22', [0.03, 0.03]],
    ['a row', 'Black vols\n,1Y,5Y\n1Y,21,22\nShift,2%,1.5%', [0.02, 0.015]],
    ['a grid', 'Shifted Black\n,1Y,5Y\n1Y,21,22\n\nShifts\n,1Y,5Y\n1Y,0.02,0.01', [0.02, 0.01]],
    ['ORE lines', '20250930 SWAPTION/RATE_SLNVOL/EUR/1Y/1Y/ATM 0.21\n20250930 SWAPTION/SHIFT/EUR/1Y 0.02', [0.02]],
  ])('takes shifts from %s', (_, text, shifts) => {
    expect(vols(text).quotes.map(({ shift }) => shift)).toEqual(shifts);
    expect(vols(text)).toMatchObject({
      volType: 'shifted-black',
      quotes: expect.arrayContaining([expect.objectContaining({ vol: 0.21 })]),
    });
  });

  test('turns a Black vol into the normal vol of the same price', () => {
    const flat = textFile(`Maturity,Zero rate\n1,0.03\n40,0.03`);
    const [quote] = readMarket([textFile('Expiry,Tenor,Black vol\n1,5,20')], flat).quotes;
    // At the money, f (2 Φ(0.1) − 1) √(2π), with Φ(0.1) from tables.
    expect(quote.normalVol).toBeCloseTo(0.03 * (2 * 0.539827837277029 - 1) * Math.sqrt(2 * Math.PI), 12);
  });

  test('maps by hand, and saves the mapping for the next quarter', () => {
    const file = scratch('odd.csv', 'x,y,z,w\n1,9,1,61\n1,9,5,62\n2,9,1,63\n2,9,5,64');
    expect(swapfit('import', '--vols', file).stderr).toMatch('--columns');
    swapfitJson(
      'import',
      '--vols',
      file,
      '--range',
      'A2:D5',
      '--columns',
      'expiry,-,tenor,vol',
      '--vol-type',
      'normal',
      '--save-mapping',
      scratch('map.json'),
    );
    expect(swapfitJson('import', '--vols', file, '--mapping', scratch('map.json')).quotes[3]).toMatchObject({
      expiry: 2,
      tenor: 5,
      vol: 0.0064,
    });
  });
});

describe('never guessing in silence', () => {
  test('asks for the type, the currency, the sheet and the order of a date', () => {
    expect(questionOf(() => vols(GRID)).slice(0, 2)).toEqual([
      { volType: 'normal', unit: 'bp' },
      { volType: 'black', unit: 'percent' },
    ]);
    expect(questionOf(() => vols('Currency,Expiry,Tenor,Normal vol\nUSD,1,1,90\nEUR,1,1,60\nEUR,1,2,61'))).toEqual([
      { currency: 'EUR' },
      { currency: 'USD' },
    ]);
    const book = workbookFile({ Mine: rowsOf(TITLE + GRID), Theirs: rowsOf(TITLE + GRID.replaceAll('6', '7')) });
    expect(questionOf(() => vols(book))).toEqual([{ sheet: 'Mine' }, { sheet: 'Theirs' }]);
    expect(questionOf(() => vols('Date,USSN011\n01/02/2025,60\n02/01/2025,61'))).toEqual([
      { dateOrder: 'dmy' },
      { dateOrder: 'mdy' },
    ]);
  });

  test('the command line refuses and names the flag', () => {
    expect(swapfit('import', '--vols', scratch('bare.csv', GRID))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--vol-type normal'),
    });
  });

  test('counts missing quotes, and keeps the cell of the others', () => {
    const read = vols(`${TITLE},1Y,2Y,3Y\n1Y,,0,-\n3M,#N/A,60,61`);
    expect(read).toMatchObject({ missing: 4, understood: [{ range: 'A2:D4', layout: 'grid', unit: 'bp', count: 2 }] });
    expect(read.quotes[1]).toEqual({
      expiry: 0.25,
      tenor: 3,
      offsetBp: 0,
      vol: 0.0061,
      source: 'file.csv, line 4, cell D4',
    });
  });

  test.each([
    [',1Y,5Y\n1Y,8O.2,62', /cell B3: "8O.2" is not a number.*1Y × 1Y/],
    [',1Y,5Y\n1Y,61,-62', /cell C3: "-62" is a negative vol/],
    [',1Y,5Y\n1Y,61,62\n1OY,63,64', /cell A4: "1OY" is not a label/],
    [',1Y,5Y,1OY\n1Y,61,62,63', /cell D2: "1OY" is not a label/],
    ['Expiry,Tenor,Vol\n1,1,61\n1,1,62', /cell C4: "62" differs from .* cell C3/],
    ['Expiry,Tenor,Vol\n1,1,61\n1,2,61,5', /cell D4: "5" has no header/],
    ['Expiry,Tenor,Vol\n1,1,61\n1,two,61', /cell B4: "two"/],
    ['Expiry,Tenor,Strike,Vol\n1,1,2.1,61\n1,1,3.1,62', /strikes are absolute/],
    ['Expiry,Tenor,-50,50\n1,1,-2,3\n1,2,-1,2', /no ATM vols/],
    [',1Y,5Y\n1Y,0.0061,0.0062', /not the size of a normal vol in bp/],
  ])('names the place and the cause in %j', (text, message) => expect(() => vols(TITLE + text)).toThrow(message));

  test('names a formula with no saved value', () => {
    const book = edited(workbookFile({ EUR: rowsOf(TITLE + GRID) }), (xml) => xml.replace('<v>62</v>', '<f>B3+1</f>'));
    expect(() => vols(book)).toThrow('sheet "EUR", cell C3: the formula "=B3+1" has no saved value');
  });

  test('warns of a vol far from its neighbours', () => {
    expect(vols(`${TITLE},1Y,2Y,3Y\n1Y,60,61,62\n2Y,60,610,62\n3Y,60,61,62`).warnings).toEqual([
      expect.stringMatching(/C4: the 2Y × 2Y ATM vol is 10 times/),
    ]);
  });
});

describe('limits', () => {
  const book = workbookFile({ EUR: rowsOf(TITLE + GRID) });
  test('refuses a large file, and too many cells as text or zipped', () => {
    expect(() => vols({ name: 'a.csv', bytes: new Uint8Array(51 * 2 ** 20) })).toThrow('limit is 50 MB');
    expect(() => vols('1,2,3\n'.repeat(700_000))).toThrow('2 million');
    expect(() =>
      vols(
        edited(book, (xml) =>
          xml.replace('</sheetData>', `${'<row><c><v>1</v></c></row>'.repeat(2_000_001)}</sheetData>`),
        ),
      ),
    ).toThrow('2 million');
  });

  test('refuses a workbook that unpacks to too much', () => {
    const bytes = Buffer.from(zipSync({ 'xl/a.xml': new Uint8Array(2 ** 20) }, { level: 0 }));
    bytes.writeUInt32LE(600 * 2 ** 20, bytes.indexOf('PK\x01\x02') + 24);
    expect(() => vols({ name: 'a.xlsx', bytes })).toThrow('500 MB');
  });

  test('reads a sheet that merely claims a million rows', () => {
    expect(
      volsBp(edited(book, (xml) => xml.replace(/<dimension ref="[^"]*"/, '<dimension ref="A1:XFD1048576"'))),
    ).toEqual(FOUR);
  });
});

test('every example in the manual reads', () => {
  const page = readFileSync(new URL('../../../docs/vols.md', import.meta.url), 'utf8');
  const examples = page.slice(0, page.indexOf('## Type and unit')).match(/(?:^ {4}.*\n\n?)+/gm);
  expect(examples.map((example) => vols(example).quotes.length)).toEqual([4, 4, 3, 4, 2, 2, 2, 2, 2, 2]);
});

test("a type that only the file's name gives is a guess", () => {
  const guessed = (text) => vols(textFile(text, 'normal vols.csv')).guesses.map(({ about }) => about);
  expect([GRID, TITLE + GRID].map((text) => guessed(text).includes('type'))).toEqual([true, false]);
});
