// What release 0.1.0 wrote, from the sample's vols on a made par curve. These files never change.
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import * as XLSX from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { getDossier, runExport, withStore } from '../../src-main/api/keeping.ts';
import { readRunFile } from '../../src-main/import/read-run-file.ts';
import { scratchFolder, swapfitJson } from './cli/swapfit.ts';

const scratch = scratchFolder();
const released = (name) => fileURLToPath(new URL(`../fixtures/release-0.1.0/${name}`, import.meta.url));
const unzipped = (name) => gunzipSync(readFileSync(released(`${name}.gz`)));
const { run } = JSON.parse(unzipped('run.swapfit'));
const MARKET = ['--vols', released('vols.csv'), '--curve', released('curve.csv'), '--date', '2025-09-30'];
const MAPPED = [...MARKET, '--mapping', released('mapping.json')];

/** Every path to a value, with the value's type. Lists count as their first entry. */
function shapeOf(value, path = '') {
  if (Array.isArray(value)) return value.length > 0 ? shapeOf(value[0], `${path}[]`) : [];
  if (value && typeof value === 'object')
    return Object.entries(value).flatMap(([name, part]) => shapeOf(part, `${path}.${name}`));
  return [`${path}: ${typeof value}`];
}

describe('what release 0.1.0 stored', () => {
  test('its database opens whole', () => {
    mkdirSync(scratch('data'));
    copyFileSync(released('swapfit.sqlite'), scratch('data/swapfit.sqlite'));
    expect(withStore(scratch('data'), (database) => getDossier(database, 1))).toMatchObject(run);
  });

  test('its run file opens whole', () =>
    expect(readRunFile({ name: 'run.swapfit', bytes: unzipped('run.swapfit') })).toMatchObject(run));

  test('its mapping reads the same liquid curve and quotes', () => {
    const { curve, quotes } = swapfitJson('import', ...MAPPED);
    expect(quotes.map(({ vol }) => vol)).toEqual(run.market.quotes.map(({ vol }) => vol));
    expect(curve).toHaveLength(150);
    for (const year of [1, 2, 3]) expect(curve[year - 1].discountFactor).toBeCloseTo(run.market.curve[year], 10);
  });

  test.each(['esg.json', 'esg.csv', 'esg.fac', 'workbook.xlsx'])('its %s gives the same fit', (name) => {
    const book = released('workbook.xlsx');
    const { rmseBp } = swapfitJson('price', '--vols', book, '--curve', book, '--params', released(name));
    expect(Math.abs(rmseBp - run.result.rmseBp)).toBeLessThan(0.001);
  });
});

describe('what a program reads of release 0.1.0', () => {
  const outputs = ['esg.json', 'esg.csv', 'esg.fac'];
  const result = swapfitJson(
    'calibrate',
    ...MAPPED,
    '--name',
    run.name,
    '--out',
    ...outputs.map((name) => scratch(name)),
  );
  const [before, now] = [released, scratch].map((folder) => outputs.map((name) => readFileSync(folder(name), 'utf8')));

  test("is all in calibrate's JSON", () =>
    expect(shapeOf({ ...result, runId: 1 })).toEqual(
      expect.arrayContaining(shapeOf(JSON.parse(unzipped('calibrate.json')))),
    ));

  test("keeps its place on the workbook's sheets of figures", async () => {
    const [then, book] = [readFileSync(released('workbook.xlsx')), await runExport(run, { format: 'xlsx' })].map(
      (bytes) => XLSX.read(bytes).Sheets,
    );
    const cells = (sheet) =>
      Object.entries(sheet).flatMap(([place, { v }]) => (place === 'A1' || v === undefined ? [] : `${place} ${v}`));
    for (const name of ['Parameters', 'Loadings', 'Model vols', 'Errors', 'Quotes', 'Curve'])
      expect(cells(book[name])).toEqual(expect.arrayContaining(cells(then[name])));
  });

  test("keeps its columns on a validation's sheets", () => {
    swapfitJson('validate', '--params', released('esg.json'), '--paths', 100, '--out', scratch('tests.xlsx'));
    const { Sheets } = XLSX.read(readFileSync(scratch('tests.xlsx')));
    expect(XLSX.utils.sheet_to_csv(Sheets.Martingales)).toContain(
      '\nMean of,Maturity,Curve,Simulated,Standard error,95% from,95% to,Adjusted p,Verdict,',
    );
    expect(XLSX.utils.sheet_to_csv(Sheets.Repricing)).toContain(
      '\nExpiry,Tenor,Strike,Market,Formula,Simulated,Fit error,Freezing and noise,Standard error,Adjusted p,Verdict,',
    );
  });

  test('is all in the ESG JSON, at the same version', () => {
    expect(shapeOf(JSON.parse(now[0]))).toEqual(expect.arrayContaining(shapeOf(JSON.parse(before[0]))));
    expect(JSON.parse(now[0]).version).toBe(1);
  });

  test('is all in the CSV and the Prophet-style table, in the same order', () => {
    const names = (text) => text.split('\r\n').map((line) => line.split(',').slice(0, 2).join());
    expect(names(now[1]).filter((name) => names(before[1]).includes(name))).toEqual(names(before[1]));
    expect(names(now[2]).slice(1)).toEqual(names(before[2]).slice(1));
  });
});
