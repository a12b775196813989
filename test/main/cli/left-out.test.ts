import { readFileSync } from 'node:fs';
import Excel from 'exceljs';
import { describe, expect, test } from 'vitest';
import { readWeights } from '../../../src-main/import/controls/read-weights.ts';
import { readRunFile } from '../../../src-main/import/read-run-file.ts';
import { SAMPLE } from '../../engine/markets.ts';
import { describeWithShared, sharedPath } from '../../shared-data.ts';
import { textFile } from '../import/files.ts';
import { resource, scratchFolder, swapfit, swapfitJson } from './swapfit.ts';

const scratch = scratchFolder();
const REASONS = ['=1+1 <b>stale</b>', 'Total USD Black vol of 2020-01-31'];
const HEADER = 'expiry,tenor,offset,weight,reason';
const weights = scratch(
  'weights.csv',
  `${HEADER}\n5,10,0,0,${REASONS[0]}\n7,2,0,0,${REASONS[1]}\n1,1,0,2,\n2,1,0,0,\n`,
);
const sum = ({ fitted, lines }) => lines.reduce((total, { count }) => total + count, fitted);

describe('a reason in the weights file', () => {
  const [run, book, report] = ['run.swapfit', 'book.xlsx', 'report.html'].map((name) => scratch(name));
  const result = swapfitJson('calibrate', '--weights', weights, '--out', run, book, report);

  test('is in the JSON, the run file and the summary', () => {
    expect(result.leftOut.map(({ note }) => note)).toEqual([undefined, ...REASONS]);
    expect(result.quoteAccount).toMatchObject({ total: 280, fitted: 277 });
    const stored = readRunFile({ name: 'run.swapfit', bytes: readFileSync(run) });
    expect(stored.settings.weights.flatMap(({ reason }) => reason ?? [])).toEqual(REASONS);
    expect(stored.result.leftOutVols).toHaveLength(3);
    const { stdout } = swapfit('calibrate', '--weights', weights);
    expect(stdout).toContain(`less: given a weight of 0: ${REASONS[0]}`);
    expect(stdout.match(/\[[+-]?\d+\.\d\]/g)).toHaveLength(4);
  });

  test('stays text in the report and the workbook', async () => {
    expect(readFileSync(report, 'utf8')).not.toContain('<b>stale');
    expect(readFileSync(report, 'utf8')).toMatch(/=1\+1 &\S+;stale/);
    const read = await new Excel.Workbook().xlsx.readFile(book);
    expect(read.getWorksheet('Left out').getColumn(5).values).toEqual(expect.arrayContaining(REASONS));
  });

  test('comes back from the workbook, and does not disturb its vols', () => {
    const again = swapfitJson('price', '--vols', book, '--curve', book, '--weights', book, '--params', book);
    expect(again.leftOut).toEqual(result.leftOut);
    expect(again.rmseBp).toBeCloseTo(result.rmseBp, 8);
    expect(again.quoteAccount.total).toBe(280);
  });

  const read = (text) => readWeights(textFile(text), SAMPLE.quotes);

  test('is told where its quote still takes part, and refused where too long', () => {
    expect(read(`${HEADER}\n5,10,0,,stale\n1,1,0,2,\n`).warnings.join()).toMatch('not left out: 5Y × 10Y ATM');
    expect(() => read(`${HEADER}\n5,10,0,0,${'x'.repeat(201)}\n1,1,0,2,\n`)).toThrow(/E2.*Shorten it to 200/);
  });

  test('takes no column from a grid below its list', () => {
    const grid = 'Expiry \\ Tenor,1Y,2Y,3Y,4Y,5Y\n1Y,2,2,2,3,2\n2Y,2,2,2,3,2';
    const found = read(`${HEADER}\n5,10,0,0,stale\n7,10,0,0,thin\n\n${grid}\n`).weights;
    expect(found.filter(({ tenor }) => tenor === 4).map(({ weight }) => weight)).toEqual([3, 3]);
  });
});

test('the account starts from the lines of the file', () => {
  const row = (date, expiry, tenor, offset = 0, vol = '20%') => `${date},${expiry},${tenor},${offset},${vol}`;
  const now = (...rest) => row('2025-09-30', ...rest);
  const sound = [1, 2, 5, 10].flatMap((expiry) => [1, 5, 10].map((tenor) => now(expiry, tenor)));
  const others = [row('2025-06-30', 1, 1), row('2025-06-30', 2, 1), now(3, 5, 0, '#N/A'), now(1, 1)];
  const lines = [...sound, ...others, now(30, 40), now(5, 5, -400), now(0.5, 5), now(12, 5)];
  const file = scratch('black.csv', ['date,expiry,tenor,offset (bp),Black vol', ...lines].join('\n'));
  const curve = scratch(
    'curve.csv',
    readFileSync(resource('sample/curve.csv'), 'utf8').split('\n').slice(0, 61).join('\n'),
  );
  const { quoteAccount } = swapfitJson('calibrate', '--vols', file, '--curve', curve, '--date', '2025-09-30');
  expect(quoteAccount).toMatchObject({ total: lines.length, fitted: 12 });
  expect(Object.fromEntries(quoteAccount.lines.map(({ reason, count }) => [reason, count]))).toEqual({
    otherTable: 2,
    missing: 1,
    repeated: 1,
    beyondCurve: 1,
    belowShift: 1,
    offGrid: 1,
    notStandard: 1,
  });
});

describeWithShared('the account of real files', () => {
  test("adds up to the swaption lines of ORE's market", () => {
    const file = sharedPath('files/ore-market-2024-03-15.txt');
    const { quoteAccount } = swapfitJson(
      'calibrate',
      '--vols',
      file,
      '--curve',
      sharedPath('markets/eur-2024-03-15/curve.csv'),
    );
    expect(sum(quoteAccount)).toBe(readFileSync(file, 'utf8').match(/SWAPTION\/RATE_/g).length);
  });

  test.each(['eur-2016-09-30', 'eur-2024-03-15', 'eur-2025-09-30', 'usd-2019-12-30'])(
    'adds up to the lines of %s',
    (name) => {
      const [file, curve] = ['quotes', 'curve'].map((part) => sharedPath(`markets/${name}/${part}.csv`));
      const { quoteAccount, warnings } = swapfitJson('calibrate', '--vols', file, '--curve', curve);
      expect(sum(quoteAccount)).toBe(readFileSync(file, 'utf8').trim().split('\n').length - 1);
      expect(warnings.join()).not.toMatch('smile');
    },
  );
});
