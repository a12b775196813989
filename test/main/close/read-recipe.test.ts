import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { recipeSchema } from '../../../resources/make-recipe-schema.ts';
import { readRecipe } from '../../../src-main/import/read-recipe.ts';
import { file } from './quarters.ts';

const EUR = { currency: 'EUR', vols: ['eur.xlsx'], curve: 'eiopa.xlsx' };
const SMALLEST = { name: 'Clôture Q3', date: '2025-09-30', economies: [EUR] };
const withUsd = (usd) => ({ ...SMALLEST, economies: [EUR, { ...EUR, currency: 'USD', ...usd }] });

test.each(['utf8', 'utf16le'])('reads what Notepad saves as %s with a byte order mark', (encoding) => {
  const bytes = Buffer.from(`\uFEFF${JSON.stringify(SMALLEST)}`, encoding);
  expect(readRecipe({ name: 'q3.json', bytes })).toEqual(SMALLEST);
});

test.each([
  [{ ...SMALLEST, tolerance: {} }, 'q3.json: a recipe has no entry "tolerance" here'],
  [{ ...SMALLEST, date: '30/09/2025' }, '"date": must be a date such as 2025-09-30'],
  [withUsd({ currency: 'EUR' }), 'economy 2 (EUR), "currency": economy 1 is in EUR too'],
  [withUsd({ curve: undefined }), 'economy 2 (USD), "curve": this entry is missing'],
  [withUsd({ vols: 'usd.xlsx' }), 'economy 2 (USD), "vols": must be a list'],
  [withUsd({ tolerances: { rmse: 5 } }), 'economy 2 (USD), "tolerances": a recipe has no entry "rmse"'],
  [withUsd({ exports: [{ format: 'pdf' }] }), '"exports.1": {"format":"pdf"} is none of the forms'],
])('names the place of a fault: %#', (recipe, message) => {
  expect(() => readRecipe(file('q3.json', JSON.stringify(recipe)))).toThrow(message);
});

test('tells how to write a Windows path', () => {
  expect(() => readRecipe(file('q3.json', String.raw`{ "curve": "C:\Quarter\eiopa.xlsx" }`))).toThrow(
    'forward slashes',
  );
  const tabbed = JSON.stringify(SMALLEST).replace('eiopa.xlsx', String.raw`C:\temp\rates.xlsx`);
  expect(() => readRecipe(file('q3.json', tabbed))).toThrow('forward slashes');
});

test('the published schema is that of the record, and takes the smallest recipe', () => {
  const published = JSON.parse(readFileSync(new URL('../../../resources/recipe.schema.json', import.meta.url), 'utf8'));
  expect(published, 'run node resources/make-recipe-schema.ts').toEqual(recipeSchema());
  const schema = z.fromJSONSchema(published);
  expect([SMALLEST, withUsd({ curv: 'x' })].map((recipe) => schema.safeParse(recipe).success)).toEqual([true, false]);
});
