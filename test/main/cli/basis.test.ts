// A curve's basis, and a mismatch of dates, through the commands and the files that they write.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { volRows } from '../../e2e/sample-files.ts';
import { scratchFolder, swapfit, swapfitJson } from './swapfit.ts';

const scratch = scratchFolder();
const csv = (name, rows) => scratch(name, rows.map((row) => row.join()).join('\n'));
const vols = csv('vols.csv', volRows('EUR normal vols (bp) as of 2025-09-30'));
const curve = csv('curve.csv', [
  ['EUR zero rates as of 2025-09-30'],
  ['Maturity', 'Zero rate (%)'],
  ...[1, 2, 3, 5, 10, 15, 20].map((year) => [year, 2 + year / 40]),
]);
const CURVE = ['--curve', curve, ...'--extend smith-wilson --ufr 0.033 --va-bp 20 --shock up'.split(' ')];
const MARKET = ['--vols', vols, ...CURVE, '--date', '2025-10-01'];
const LABEL = 'with VA of 20 bp, shocked up, 2016 rules, Smith-Wilson';
const MISMATCH =
  'The dates differ: the curve is of 2025-09-30, and the quotes of 2025-09-30, and the valuation date is 2025-10-01.';
const out = (ending) => scratch(`Q3, ${LABEL}.${ending}`);
const text = (ending) => readFileSync(out(ending), 'utf8');
const fitted = swapfitJson(
  ...['calibrate', ...MARKET, '--name', 'Q3', '--out', ...['json', 'csv', 'fac', 'txt', 'html', 'xlsx'].map(out)],
);

describe('the commands', () => {
  const params = ['--params', out('json')];
  test.each([
    ['import', ...MARKET],
    ['price', ...MARKET, ...params],
    ['study', ...MARKET, '--starts', 1, '--methods', 'bfgs'],
    ['validate', ...MARKET, ...params, '--paths', 200],
    ['report', ...MARKET, ...params, '--paths', 200, '--out', scratch('report.html')],
    ['scenarios', ...CURVE, ...params, '--paths', 2, '--years', 2, '--out', scratch('scenarios.csv')],
  ])('%s gives the basis, and a mismatch once', (...words) => {
    const { stdout, stderr } = swapfit(...words);
    expect(stdout.split('\n')[1]).toMatch(/^Curve basis: zero rates in curve.csv, .*with VA of 20 bp; shocked up/);
    expect((stdout + stderr).split(MISMATCH)).toHaveLength(words[0] === 'scenarios' ? 1 : 2);
  });

  test('give it in JSON as an object with its text', () =>
    expect(fitted.basis).toMatchObject({ va: true, vaBp: 20, shock: 'up', text: expect.stringContaining('UFR 3.3%') }));
});

describe('the files of a renamed run', () => {
  test('each say the basis', () => {
    expect(JSON.parse(text('json'))).toMatchObject({
      ...{ version: 1, date: '2025-10-01', quotesDate: '2025-09-30' },
      ...{ basis: fitted.basis, mismatches: [MISMATCH] },
    });
    expect(text('csv').trim().split('\r\n').at(-2)).toBe(`basis,basis_label,"${LABEL}"`);
    expect(text('fac').split('\r\n')[0]).toContain(LABEL.replaceAll(',', ';'));
    expect(text('txt').split('\n')[0]).toContain(LABEL);
    expect(text('html')).toContain(`Q3, ${LABEL}`);
    expect(text('html').split(MISMATCH)).toHaveLength(2);
  });

  test('read back with the same vols, VA and shock', () => {
    const back = swapfitJson('price', '--vols', out('xlsx'), '--curve', out('xlsx'), '--params', out('fac'));
    expect(back.rmseBp).toBeCloseTo(fitted.rmseBp, 8);
    expect(back.basis).toMatchObject({ va: true, shock: 'up', date: '2025-09-30' });
    const [first] = swapfitJson('import', '--vols', out('txt')).quotes;
    expect(first.offsetBp).toBe(0);
    expect(first.vol).toBeCloseTo(Number(text('txt').split('\n')[1].split(' ')[2]), 14);
  });
});

test('an approximation is given with its size in every file', () => {
  const published = csv('published.csv', [
    ['EUR zero rates as of 2027-03-31'],
    ['Maturity', 'Zero rate (%)'],
    ...Array.from({ length: 150 }, (_, index) => [index + 1, 2.5 + index / 200]),
  ]);
  const undated = csv('undated.csv', volRows('EUR normal vols (bp)'));
  const market = ['--vols', undated, '--curve', published, '--shock', 'up', '--ufr', 0.033];
  const files = ['json', 'csv', 'fac', 'txt', 'html'].map((ending) => scratch(`approximate.${ending}`));
  const { basis } = swapfitJson('calibrate', ...market, '--out', ...files);
  const [size] = /[\d.]+ bp/.exec(basis.approximation);
  for (const file of files) expect(readFileSync(file, 'utf8')).toMatch(new RegExp(`approximat.*${size}`));
  expect(swapfitJson('import', '--vols', files[3]).quotes[0].vol).toBeCloseTo(
    Number(readFileSync(files[3], 'utf8').split('\n')[1].split(' ')[2]),
    14,
  );
  const template = ['--template', scratch('template.txt', '{{basis_label}}|{{basis}}'), '--out', scratch('filled.txt')];
  swapfitJson('calibrate', ...market, ...template);
  expect(readFileSync(scratch('filled.txt'), 'utf8')).toMatch(/^without VA, shocked up, 2027 rules.*approximate\|zero/);
});

describe("the quotes' date", () => {
  const history = csv('history.csv', [
    ['Date', 'Expiry', 'Tenor', 'Normal vol (bp)'],
    ['2025-09-26', '5Y', '5Y', 70],
    ['2025-09-29', '5Y', '5Y', 80],
  ]);

  test('may be 7 days from the valuation date, and no more unless it is given', () => {
    const read = (...words) => swapfitJson('import', '--vols', vols, '--date', ...words);
    expect(read('2025-10-07')).toMatchObject({ date: '2025-10-07', quotesDate: '2025-09-30' });
    expect(() => read('2025-10-08')).toThrow('--quotes-date 2025-09-30');
    expect(read('2025-10-08', '--quotes-date', '2025-09-30').warnings.join()).toContain('The dates differ');
  });

  test('is asked where a history lacks the valuation date, and is not kept in a mapping', () => {
    const words = ['import', '--vols', history, '--date', '2025-09-30'];
    expect(swapfit(...words).stderr).toContain('--quotes-date 2025-09-29');
    const read = swapfitJson(...words, '--quotes-date', '2025-09-26', '--save-mapping', scratch('mapping.json'));
    expect(read.quotes[0].vol).toBeCloseTo(0.007, 12);
    expect(readFileSync(scratch('mapping.json'), 'utf8')).not.toContain('2025');
  });
});
