import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { matchFiles } from '../../../src-main/jobs/close/match-files.ts';
import { likeness, nameOn, nextQuarterEnd } from '../../../src-main/jobs/close/next-quarter.ts';
import { describeWithShared, sharedPath } from '../../shared-data.ts';
import { curveText, file, STRESS_TABLE, volsText } from './quarters.ts';

const after = (...economies) => ({ recipe: { name: 'Life 2025 Q3', date: '2025-09-30', economies }, economies: [] });
const economy = (currency, vols, curve, more = {}) => ({
  ...{ currency, vols: vols.map((name) => `sources/${name}`), curve: `sources/${curve}` },
  ...more,
});
const vols = (name, title) => file(name, volsText(0.02, 0.04, title));
const curve = (name, title) => file(name, curveText(0.02, title));
const filesOf = ({ recipe }) => recipe.economies.map((own) => [...own.vols, own.curve]);
const TWO = after(economy('EUR', ['a.csv'], 'b.csv'), economy('USD', ['c.csv'], 'd.csv'));
const AS_OF = 'as of 2025-12-31';

test('content counts before names, and gives the date and the name', () => {
  const matched = matchFiles(TWO, [
    curve('a.csv', `USD curve ${AS_OF}`),
    vols('b.csv', `USD swaptions ${AS_OF}`),
    vols('c.csv', `EUR swaptions ${AS_OF}`),
    curve('d.csv', `EUR curve ${AS_OF}`),
  ]);
  expect(filesOf(matched)).toEqual([
    ['c.csv', 'd.csv'],
    ['b.csv', 'a.csv'],
  ]);
  expect(matched).toMatchObject({ doubts: [], recipe: { name: 'Life 2025 Q4', date: '2025-12-31' } });
});

test('names decide among files of one kind, and a date that no file gives is asked', () => {
  const previous = after(economy('EUR', ['cube_minus50_Q3.csv', 'cube_plus50_Q3.csv'], 'rates.csv'));
  const matched = matchFiles(previous, [vols('cube_plus50_Q4.csv'), vols('cube_minus50_Q4.csv'), curve('zc.csv')]);
  expect(filesOf(matched)).toEqual([['cube_minus50_Q4.csv', 'cube_plus50_Q4.csv', 'zc.csv']]);
  expect(matched.doubts).toMatchObject([{ about: 'date', candidates: ['2025-12-31'] }]);
});

test('files that could be of either currency are asked about', () => {
  const { doubts } = matchFiles(TWO, [vols('x.csv'), vols('y.csv'), curve('b.csv', AS_OF), curve('d.csv', AS_OF)]);
  expect(doubts.map(({ place, candidates }) => [place.currency, place.role, candidates.toSorted()])).toEqual([
    ['EUR', 'vols', ['x.csv', 'y.csv']],
    ['USD', 'vols', ['x.csv', 'y.csv']],
  ]);
});

test("templates and stresses carry over unless new ones come, but market data and a mapping's dates never do", () => {
  const previous = after(
    economy('EUR', ['vols.csv'], 'curve.csv', {
      mapping: { quotesDate: '2025-09-29', unit: 'bp' },
      stresses: { table: 'sources/own.csv' },
      exports: [{ template: 'sources/esg.txt' }],
    }),
  );
  const dropped = [vols('vols.csv', AS_OF), vols('other.csv', `GBP ${AS_OF}`)];
  const { recipe, doubts } = matchFiles(previous, dropped);
  expect(recipe.economies[0]).toEqual({
    ...previous.recipe.economies[0],
    ...{ vols: ['vols.csv'], curve: '(the missing curve of EUR)', mapping: { unit: 'bp' } },
  });
  expect(doubts).toMatchObject([
    { place: { role: 'curve' }, candidates: [] },
    { about: 'file', candidates: ['other.csv'] },
  ]);
  const renewed = matchFiles(previous, [...dropped, file('s.csv', STRESS_TABLE), file('t.txt', 'kappa={{kappa}}')]);
  expect(renewed.recipe.economies[0]).toMatchObject({ stresses: { table: 's.csv' }, exports: [{ template: 't.txt' }] });
});

test('a faulty file is asked about, with its fault', () => {
  const previous = after(economy('EUR', ['vols.csv'], 'curve.csv'));
  const faulty = file(
    'vols.csv',
    volsText(0.02, 0.04, '', (rows) => rows.with(3, [1, 10, -50, '8O.2'])),
  );
  expect(matchFiles(previous, [faulty, curve('curve.csv', AS_OF)]).doubts[0].text).toContain('"8O.2"');
});

test('dates and names move on by a quarter', () => {
  expect(['2025-09-30', '2025-12-30', '2024-02-15'].map(nextQuarterEnd)).toEqual([
    '2025-12-31',
    '2026-03-31',
    '2024-03-31',
  ]);
  expect(
    ['T4 2025', 'At 2025-12-31', 'Winter'].map((name) => nameOn('2026-03-31', { name, date: '2025-12-31' })),
  ).toEqual(['T1 2026', 'At 2026-03-31', '2026 Q1']);
  expect(likeness('sources/Vols 30.09.2025.xlsx', 'vols_dec_2025.csv')).toBe(1);
});

describeWithShared("EIOPA's workbook", () => {
  test('serves every currency', () => {
    const name = 'EIOPA_RFR_20251231_Term_Structures.xlsx';
    const eiopa = { name, bytes: readFileSync(sharedPath(`files/${name}`)) };
    const matched = matchFiles(TWO, [eiopa, vols('usd.csv'), vols('eur.csv')]);
    expect(filesOf(matched)).toEqual([
      ['eur.csv', name],
      ['usd.csv', name],
    ]);
    expect([matched.date, matched.doubts]).toEqual(['2025-12-31', []]);
  }, 60_000);
});
