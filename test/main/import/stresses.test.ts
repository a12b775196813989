import { expect, test } from 'vitest';
import { STRESS_TEMPLATE } from '../../../src-main/export/stress-template.ts';
import { workbookBytes } from '../../../src-main/export/workbook.ts';
import { readStresses } from '../../../src-main/import/controls/read-stresses.ts';
import { textFile, workbookFile } from './files.ts';

test.each([
  'Name,Parallel shift (bp),Vol multiplier,Vol shift (bp)\nx,50,1.25,-5',
  'Scénario;Choc taux (%);Multiplicateur vol;Choc vol (pb);Commentaire\nx;0,5;125%;-5;T3',
  'Name,Shift (%),Vol multiplier (%),Vol shift\nx,0.5,125,-5',
  'Our 99.5% stresses\n\nStress\tRate shift\tVol factor\tVol shift\nbase\t0\t1\t0\nx\t50\t1.25\t-5',
])('reads %j', (text) =>
  expect(readStresses(textFile(text)).stresses).toEqual([
    { name: 'x', rateShifts: [[1, 50]], volMultiplier: 1.25, volShiftBp: -5 },
  ]),
);

test('reads shifts by maturity, and whole curves from a sheet, a column or the row', () => {
  const { stresses } = readStresses(
    workbookFile({
      Stresses: [
        ['Name', '10Y', '1Y', 'Parallel shift (bp)', 'Curve'],
        ['twist', 20, -10, 5],
        ['sheet', null, null, null, 'High'],
        ['column', null, null, null, 'Low'],
        ['row', 3, 3, null, 'this row'],
      ],
      High: [
        ['Maturity', 'Zero rate (%)'],
        [1, 5],
        [2, 5],
      ],
      Curves: [
        ['Maturity', 'Low', 'Lower'],
        [1, 0.99, 0.999],
        [2, 0.98, 0.998],
      ],
    }),
  );
  expect(stresses[0]).toEqual({
    name: 'twist',
    rateShifts: [
      [1, -5],
      [10, 25],
    ],
  });
  [1.05 ** -2, 0.98, 1.03 ** -2].forEach((discount, index) =>
    expect(stresses[index + 1].curve[2]).toBeCloseTo(discount, 12),
  );
});

test('reads its own template', async () => {
  const { stresses } = readStresses({ name: 'template.xlsx', bytes: await workbookBytes(STRESS_TEMPLATE) });
  expect(stresses.slice(3)).toEqual([
    { name: 'Rates down, vols up', rateShifts: [[1, -50]], volShiftBp: 10 },
    {
      name: 'Steeper',
      rateShifts: [
        [1, -25],
        [5, 0],
        [10, 25],
        [30, 50],
      ],
    },
  ]);
});

test.each([
  ['Name,Parallel shift\nx,0.01', /cell B2: the unit of "0.01" is not clear/],
  ['Name,Equity\nx,1', /cell B1: "Equity" is not a known column/],
  ['Name,Shift (bp)\nx,1O', /cell B2: "1O" is not a number/],
  ['Name,Shift (bp)\nx,1\nX,2', /cell A3: the name "X" is taken/],
  ['Name,Shift (bp)\nx,1\n,2', /cell A3: a stress needs a name/],
  ['Name,Vol shock\nx,25%', /relative or an absolute move/],
  ['Name,Vol multiplier\nx,125', /more than 10/],
  ['Name,Vol multiplier\nx,25%', /could be a multiplier, or a change/],
  ['Name,Vol multiplier\nx,-0.25', /could be a multiplier, or a change/],
  ['Name,Curve\nx,Other', /no sheet "Other"/],
])('refuses %j', (text, message) => expect(() => readStresses(textFile(text))).toThrow(message));

test('a signed percentage changes the vols, and an unsigned one multiplies them', () => {
  const multipliers = (text) => readStresses(textFile(text)).stresses.map(({ volMultiplier }) => volMultiplier);
  expect(multipliers('Name,Vol multiplier\na,+25%\nb,-20%\nc,110%\nd,0.9')).toEqual([1.25, 0.8, 1.1, 0.9]);
  expect(multipliers('Name,Vol multiplier (%)\na,+25\nb,80')).toEqual([1.25, 0.8]);
});

test('rows of sums and notes are no stresses, though a stress may be called Max', () => {
  const text = 'Name,Shift\nUp,100\nMax down,-40\nTotal,60\nMean,30\nSource: risk';
  expect(readStresses(textFile(text))).toMatchObject({
    stresses: [{ name: 'Up' }, { name: 'Max down' }],
    guesses: [{ about: 'unit' }],
    warnings: [expect.stringMatching(/"Total" \(row 4\), "Mean"/)],
  });
});
