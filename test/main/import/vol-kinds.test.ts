import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readMarket } from '../../../src-main/api/market.ts';
import { describeWithShared, sharedPath } from '../../shared-data.ts';
import { editedFile, questionOf, textFile, vols, volsBp, workbookFile } from './files.ts';

const TITLE = 'Normal vols (bp)\n';
const GRID = 'Expiry,1Y,5Y\n1Y,61,62\n2Y,63,64\n';
const LIST = 'Expiry,Tenor,Vol\n1,1,61\n1,5,62\n2,1,63\n2,5,64\n';
const FOUR = { '1/1/0': 61, '1/5/0': 62, '2/1/0': 63, '2/5/0': 64 };
const rowsOf = (text) => text.split('\n').map((line) => line.split(',').map((field) => Number(field) || field || null));
const guessed = (...input) =>
  vols(...input)
    .guesses.map(({ about }) => about)
    .sort();

test('a smile below the grid is the next table, and no cause for a warning', () => {
  const smile = 'Normal vols (bp) tenor 5Y\nExpiry \\ Strike,-50bp,50bp\n1Y,65,66\n2Y,67,68\n';
  const file = `${TITLE}${GRID}\n${smile}`;
  expect(volsBp(file)).toEqual({ ...FOUR, '1/5/-50': 65, '1/5/50': 66, '2/5/-50': 67, '2/5/50': 68 });
  expect(vols(file).warnings).toEqual([]);
});

describe('layouts', () => {
  test.each([
    ['swaption and swap tenors', 'Swaption Tenor,Swap Tenor,Vol\n1,1,61\n1,5,62\n2,1,63\n2,5,64'],
    ["an expiry and the swaption's tenor", 'Swaption Tenor,Expiry,Vol\n1,1,61\n5,1,62\n1,2,63\n5,2,64'],
    [
      'blocks named by a column',
      'Field,Expiry,1Y,5Y\nNu,1Y,0.3,0.4\n\nATM vol,1Y,61,62\n,2Y,63,64\nForward,1Y,2,3\nKappa,2Y,5,6',
    ],
    [
      'caps among swaptions',
      'Product,Expiry,Tenor,Vol\nCap,1,1,90\nSwaption,1,1,61\nSwaption,1,5,62\nSwaption,2,1,63\nSwaption,2,5,64',
    ],
    [
      'a list beside a curve',
      'Tenor,Rate,,Expiry,Tenor,Vol\n3,2.1,,1,1,61\n4,2.2,,1,5,62\n6,2.3,,2,1,63\n7,2.4,,2,5,64',
    ],
    [
      'a grid of rates beside',
      'Swaption,Vol,,Swap rates\n1Yx1Y,61,,Start,Fixing,3Y,4Y\n1Yx5Y,62,,1Y,2,2.1,2.2\n2Yx1Y,63,,2Y,2,2.3,2.4\n2Yx5Y,64',
    ],
    ['a note that names the columns', `# expiry, tenor, strike, vol\n${LIST}`],
    [
      'chart suffixes',
      'Date,EUSN011 Curncy  (L1),EUSN015 BGN Curncy (R1),EUSN021 (R2),EUSN025 Curncy - Last Price\n2025-09-30,61,62,63,64',
    ],
    ['headers in words', 'Date,1Y1Y vol,EUR 1Y x 5Y vol,2Y expiry 1Y swap vol,vol_2y5y\n2025-09-30,61,62,63,64'],
    ['expiry dates down', 'As of 2025-09-30\nExpiry,1Y,5Y\n30/09/2026,61,62\n01/10/2027,63,64'],
    ['expiry dates under a blank corner', 'As of 2025-09-30\n,1Y,5Y\n2026-09-30,61,62\n2027-09-30,63,64'],
    ['expiry dates across', 'As of 2025-09-30\nTenor \\ Expiry,2026-09-30,2027-09-30\n1Y,61,63\n5Y,62,64'],
    [
      'expiry dates in a list',
      'As of 2025-09-30\nExpiry,Tenor,Vol\n46295,1Y,61\n46295,5Y,62\n46660,1Y,63\n46660,5Y,64',
    ],
    ['labels on the right', '1Y,5Y,\n61,62,1Y\n63,64,2Y'],
    ['plain labels on the right', '1,5,Expiry\n61,62,1\n63,64,2'],
    ['a column of caps in the grid', 'Expiry,Cap,1Y,5Y\n1Y,50,61,62\n2Y,51,63,64'],
    ['a unit for each axis', 'Expiry (months) \\ Tenor (years),1,5\n12,61,62\n24,63,64'],
    ['tenors with a word', 'Expiry,1Y swap,Tenor_5Y\n1Y,61,62\n2Y,63,64'],
    ['a note between rows', 'Expiry,1Y,5Y\n1Y,61,62\n\nNote: from closing prices\n2Y,63,64'],
    ['pairs with a currency', 'Name,Mid\nEUR 1Y1Y,61\nEUR 1Y5Y,62\nEUR 2Y1Y,63\nEUR 2Y5Y,64'],
    ['two vague names for terms', LIST.replace('Expiry,Tenor', 'Maturity,Term')],
    ['a total under the dates', `Date,${LIST.replace(/\n(?=\d)/g, '\n2025-09-30,')}Total,6,12,250`],
    ['NaN and n/a', 'Expiry,1Y,5Y,7Y\n1Y,61,62,NaN\n2Y,63,64,n/a'],
  ])('reads %s', (_, text) => expect(volsBp(TITLE + text)).toEqual(FOUR));

  test('finds the type among several columns of types', () => {
    const read = vols(
      'Option Type,Strike Type,Expiry,Tenor,Vol Type,Quote type,Vol (%)\nPayer,ATM,1,5,Lognormal,Mid,31',
    );
    expect(read).toMatchObject({ volType: 'black', quotes: [{ vol: 0.31 }], guesses: [] });
  });

  test("takes the tenor from the sheet's name where strikes run down", () => {
    const smile = (atm) =>
      rowsOf(`${TITLE},1Y,2Y\n-50,${atm - 1},${atm + 1}\nATM,${atm},${atm + 2}\n25,${atm + 3},${atm + 4}`);
    const read = volsBp(workbookFile({ '5Y': smile(60), 'Tenor 10Y': smile(70) }));
    expect(read).toMatchObject({ '1/5/-50': 59, '2/5/25': 64, '2/10/0': 72, '1/10/25': 73 });
    expect(Object.keys(read)).toHaveLength(12);
  });

  test('keeps normal and Black rows of different swaptions, and asks where they are rivals', () => {
    const list = 'Expiry,Tenor,Model,Shift,Vol\n2,5,NORMAL,0,0.006\n1,5,BLACK_SHIFT,0.01,0.2\n';
    const [black, normal] = readMarket([textFile(list)], textFile('Maturity,Zero rate\n1,0.03\n40,0.03')).quotes;
    // At the money, (f + shift) (2 Φ(0.1) − 1) √(2π), with Φ(0.1) from tables.
    expect(black.normalVol).toBeCloseTo(0.04 * (2 * 0.539827837277029 - 1) * Math.sqrt(2 * Math.PI), 12);
    expect([black.volType, normal.normalVol]).toEqual(['shifted-black', 0.006]);
    const rivals = `${list}1,5,NORMAL,0,0.008\n1,5,BLACK_SHIFT,0.02,0.16`;
    expect(questionOf(() => vols(rivals))).toEqual([{ volType: 'normal' }, { volType: 'shifted-black' }]);
    expect(questionOf(() => vols(rivals, { volType: 'shifted-black' }))).toEqual([
      { volShift: 0.01 },
      { volShift: 0.02 },
    ]);
    expect(vols(rivals, { volType: 'shifted-black', volShift: 0.02 }).quotes).toMatchObject([{ vol: 0.16 }]);
  });

  test('reads text whose formatting changes part way', () => {
    const book = editedFile(workbookFile({ EUR: rowsOf(TITLE + GRID) }), 'xl/worksheets/sheet1.xml', (xml) =>
      xml.replace(/<c r="C2".*?<\/c>/, '<c r="C2" t="inlineStr"><is><t>1</t><r><rPr><b/></rPr><t>5Y</t></r></is></c>'),
    );
    expect(volsBp(book)['1/15/0']).toBe(62);
  });
});

describe('guesses', () => {
  test.each([
    [[], `As of 2025-09-30\n${TITLE}${GRID}`],
    [['unit'], `Normal vols\n${GRID}`],
    [['type', 'unit'], 'Expiry,1Y,5Y\n1Y,0.0061,0.0062'],
    [['axes'], TITLE + GRID.replace('Expiry', '')],
    [['date'], `Desk 2025-09-30\n${TITLE}${GRID}`],
    [['terms'], `${TITLE}Expiry,Tenor,Vol\n1Y,12,61\n1Y,120,62`],
    [['smile', 'strikes'], `${TITLE}Expiry,Tenor,-50,ATM,50\n1,5,-1,60,2`],
    [[], `${TITLE}Vol spreads\nExpiry,Tenor,-50bp,ATM,50bp\n1,5,-1,60,2`],
    [['shift'], `Shifted Black vols (%), shift 3\n${GRID}`],
    [[], 'Expiry,Tenor,Shift (%),Black vol (%)\n1,5,0.1,30'],
    [[], '20250930 SWAPTION/RATE_NVOL/EUR/1Y/5Y/ATM 0.006\n20250930 SWAPTION/RATE_NVOL/EUR/1Y/5Y/Smile/0.01 0.0061'],
    [
      ['smile'],
      '20250930 SWAPTION/RATE_NVOL/EUR/1Y/5Y/ATM 0.006\n20250930 SWAPTION/RATE_NVOL/EUR/1Y/5Y/Smile/0.01 0.0001',
    ],
  ])('are %j in %j', (abouts, text) => expect(guessed(text)).toEqual(abouts));

  test('are none of what the user states', () =>
    expect(guessed(GRID.replace('Expiry', ''), { volType: 'normal', unit: 'bp', rows: 'expiry' })).toEqual([]));

  test('never date the market by its export', () =>
    expect(vols(`Printed on 3 Oct 2025\n${TITLE}${GRID}`).date).toBeUndefined());

  test('give way to a question where wings may be in another unit', () => {
    const text = `${TITLE}Expiry,Tenor,-50bp,ATM,50bp\n1,5,0.59,60,0.62`;
    expect(questionOf(() => vols(text))).toEqual([{ smile: 'full' }, { smile: 'spread' }]);
    expect(volsBp(text, { smile: 'full' })).toEqual({ '1/5/-50': 59, '1/5/0': 60, '1/5/50': 62 });
  });
});

describe('what is passed over', () => {
  test.each([
    ['--index', { index: 'ESTR' }, GRID],
    ['--vol-column', { volColumn: 'Mid' }, GRID],
    ['--smile', { smile: 'spread' }, GRID],
    ['--offset', { offset: 25 }, 'Expiry,Tenor,Offset,Vol\n1,1,0,61'],
    ['--vol-shift', { volShift: 0.02 }, GRID],
    ['--rows', { rows: 'tenor' }, LIST],
    ['--expiries', { expiries: ['1Y'] }, GRID],
    ['--tenors', { tenors: ['1Y'] }, LIST],
    ['--unit', { unit: 'percent' }, 'Expiry,1Y,5Y\n1Y,61bp,62bp'],
    ['--sheet', { sheet: 'EUR' }, GRID],
  ])('%s warns where it has no effect', (flag, hints, text) =>
    expect(vols(TITLE + text, hints).warnings).toEqual([expect.stringContaining(`${flag} had no effect`)]),
  );

  test.each(['xlsx', 'xls', 'ods'])('a hidden sheet of an %s is noted', (type) => {
    const book = (shown) =>
      workbookFile({ New: rowsOf(shown), Old: rowsOf(`${TITLE}Expiry,1Y,5Y\n9Y,50,51`) }, type, ['Old']);
    expect(volsBp(book(TITLE + GRID))).toEqual(FOUR);
    expect(vols(book(TITLE + GRID)).warnings.join()).toMatch('hidden sheet "Old"');
    expect(() => vols(book('Nothing'))).toThrow('hidden sheet "Old"');
    expect(volsBp(book('Nothing'), { sheet: 'Old' })).toEqual({ '9/1/0': 50, '9/5/0': 51 });
  });

  test('a faulty table, or one of caps, does not hide the vols', () => {
    const book = workbookFile({
      A: rowsOf(`${TITLE},1Y,5Y\n7Y,1,2\n1OY,3,4`),
      Caps: rowsOf(TITLE + GRID.replaceAll('6', '7')),
      B: rowsOf(TITLE + GRID),
    });
    expect(volsBp(book)).toEqual(FOUR);
    expect(vols(book).warnings).toEqual([expect.stringMatching('"1OY"'), expect.stringMatching('Left out.*"Caps"')]);
  });

  test.each([
    [`EUR cap/floor vols\n${GRID}`, 'cap or floor vols'],
    ['Expiry,Notional,Vol\n1Y,100,61', 'the tenor column is missing'],
    ['Expiry,Tenor,Remark\n1Y,5Y,x', 'the vol column is missing'],
    ['Expiry,2.0,2.5,3.0,3.5\n1Y,61,62,63,64', 'strikes are absolute'],
    ['Expiry,Tenor,-0.5%,0%,1%,3%\n1,5,60,61,62,63', 'strikes are absolute'],
    ['Expiry,Tenor,Moneyness,Vol\n1,5,0.8,61\n1,5,1,62\n1,5,1.2,63', 'multiples of the forward'],
    ['Expiry,1Y,5Y\n2026-09-30,61,62', '--date'],
    ['Date,1Y,5Y\n2025-09-29,61,62\n2025-09-30,63,64', 'no table'],
    [`${GRID}\n${GRID.replaceAll('6', '7')}`, /--range A2:C4[^]*--range A6:C8/],
  ])('refuses %j', (text, cause) => expect(() => vols(TITLE + text)).toThrow(cause));
});

describe('outliers', () => {
  const terms = [1, 2, 3, 5, 7, 10, 20];
  const warnings = (factor) => {
    const lines = terms.flatMap((e) =>
      terms.flatMap((t) => [-50, 0, 50].map((o) => [e, t, o, (50 + e + t / 2 + o / 25) * factor(e, t, o)])),
    );
    return vols(`Expiry,Tenor,Offset (bp),Normal vol (bp)\n${lines.join('\n')}`).warnings;
  };
  test.each([
    [[], () => 1],
    [['3Y × 3Y ATM', '3Y × 5Y ATM'], (e, t, o) => (e === 3 && (t === 3 || t === 5) && !o ? 2 : 1)],
    [['1Y × 1Y ATM', '1Y × 2Y ATM'], (e, t, o) => (e === 1 && t <= 2 && !o ? 0.1 : 1)],
    [['5Y row'], (e) => (e === 5 ? 2 : 1)],
    [['3Y row', '5Y row'], (e) => (e === 3 || e === 5 ? 10 : 1)],
    [['20Y column'], (e, t) => (t === 20 ? 0.1 : 1)],
    [['50.* strike'], (e, t, o) => (o === 50 ? 10 : 1)],
  ])('finds %j', (names, factor) => expect(warnings(factor)).toEqual(names.map((name) => expect.stringMatching(name))));
});

describeWithShared('faults met in real files', () => {
  const shared = (path) => ({ name: path.split('/').at(-1), bytes: readFileSync(sharedPath(path)) });
  const fault = (name) => shared(`faults/vols-${name}`);

  test.each([
    ['list-swaption-tenor.csv', 'black', 4, '2/5/0', 2900],
    ['blocks-by-first-column.csv', 'normal', 6, '5/5/0', 73],
    ['table-beside.csv', 'normal', 12, '1/5/-50', 78],
    ['mixed-rich-text.xlsx', 'normal', 9, '1/10/0', 62.5],
    ['hidden-sheet.xlsx', 'normal', 9, '1/1/0', 61.1],
  ])('reads %s', (name, volType, count, key, bp) => {
    expect(vols(fault(name))).toMatchObject({ volType, quotes: { length: count } });
    expect(volsBp(fault(name))[key]).toBe(bp);
  });

  test('says what is doubtful', () => {
    expect(vols(fault('hidden-sheet.xlsx')).warnings.join()).toMatch('hidden sheet');
    expect(vols(fault('export-date.csv')).date).toBeUndefined();
    expect(questionOf(() => vols(fault('wings-in-percent.csv')))).toHaveLength(2);
    expect(guessed(fault('black-decimals.csv'), { volType: 'normal' })).toEqual(['unit']);
    expect(vols(fault('row-times-10.csv')).warnings).toEqual([expect.stringMatching('7Y row')]);
  });

  test('finds nothing to say of the clean markets', () => {
    for (const market of readdirSync(sharedPath('markets')))
      expect(vols(shared(`markets/${market}/quotes.csv`))).toMatchObject({ guesses: [], warnings: [] });
  });
});
