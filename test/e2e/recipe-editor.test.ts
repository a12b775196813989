// A recipe made, saved, opened and edited on the Close screen, in real Chromium.
import { expect, test } from 'vitest';
import { useApp } from './use-app.ts';

const here = useApp();
const { see, scratch } = here;
const field = (name) => here.app.page.getByLabel(name, { exact: true });
const unfold = (title) =>
  here.app.page
    .locator('summary')
    .filter({ hasText: new RegExp(`^\\s*${title}`) })
    .click();
const saved = async () => JSON.parse((await here.app.download(here.app.button('Save the recipe'))).bytes);
const EUR = { currency: 'EUR', vols: ['eur.csv'], curve: 'curve.csv' };
const SMALLEST = { name: '2025 Q3', date: '2025-09-30', economies: [EUR] };

test('the smallest recipe is five fields, and its file holds no default', async () => {
  const { page, choose } = here.app;
  await page.goto(`${here.server.url}#/close/new`);
  await choose('Add files', [
    scratch('eur.csv', 'EUR normal vols (bp)\nExpiry,1Y,5Y\n1Y,70,72\n5Y,75,76'),
    scratch('curve.csv', 'Maturity,Zero rate (%)\n1,2\n30,2.5'),
    scratch('own.csv', 'Name,Parallel shift (bp)\nhigher,10'),
  ]);
  await see('At hand:');
  await field('Name of the close').fill('2025 Q3');
  await field('Valuation date').fill('2025-09-30');
  await field('Currency').fill('eur');
  await field('Vols file 1').selectOption('eur.csv');
  await field('Curve file').selectOption('curve.csv');
  expect([await field('Shift').inputValue(), await field('Shift').getAttribute('placeholder')]).toEqual(['', '0.1']);
  for (const box of ['Fit the shift too', 'Impose 2κθ ≥ ε²', 'Stay near its parameters'])
    await field(box).click({ clickCount: 2 });
  expect(await saved()).toEqual(SMALLEST);
});

test('every part can be set, and each currency keeps its own', async () => {
  const { page, button, panel } = here.app;
  await unfold('House tolerances');
  await panel('Recipe').getByLabel('RMSE (bp)').fill('6,5');
  await panel('Recipe').getByLabel('Largest move of rho').fill('0.2');
  await unfold('Validation of all');
  await panel('Recipe').getByLabel('Paths').fill('2048');
  await unfold('Sign-off');
  await field('One person may both prepare and review').check();

  await button('Add a currency').click();
  await field('Currency').fill('USD');
  await field('Vols file 1').selectOption('Type a path…');
  await field('Vols file 1').fill('desk\\usd.xlsx');
  await field('Curve file').selectOption('curve.csv');
  await field('Country').fill('United States');
  await field('With VA').check();
  await field('Shift').pressSequentially('0.15');
  await field('Stay near its parameters').uncheck();
  await unfold('Fixed values');
  await field('Fix kappa at').fill('0.3');
  await unfold('Weights');
  await button('Add a quote').click();
  await field('Expiry of row 1').fill('5');
  await field('Weight of row 1').fill('0');
  await field('Reason of row 1').fill('Stale');
  await unfold('Stresses');
  await field('Rules of the standard stresses').selectOption('2027');
  await field('Table of stresses').selectOption('own.csv');
  await unfold('ESG files');
  await button('Add an export').click();
  await field('Decimal comma').check();
  await field('Format of export 1').selectOption('template');
  await field('Template of export 1').selectOption('own.csv');
  await unfold('Scenario sets');
  await button('Add a scenario set').click();
  await field('Trials').fill('1000');
  await field('Terms of the bonds').fill('1, 10');
  await page.getByLabel(/^Made for/).selectOption('all');
  await unfold('Tolerances');
  const own = panel('Stresses, tests and outputs');
  expect(await own.getByLabel('RMSE (bp)').getAttribute('placeholder')).toBe('6.5');
  await own.getByLabel('Worst quote (bp)').fill('20');

  await button('EUR').click();
  expect([await field('Shift').inputValue(), await field('Fix kappa at').inputValue()]).toEqual(['', '']);
  expect(await saved()).toEqual({
    ...SMALLEST,
    tolerances: { rmseBp: 6.5, parameterMoves: { rho: 0.2 } },
    validation: { paths: 2048 },
    allowSelfReview: true,
    economies: [
      EUR,
      {
        currency: 'USD',
        vols: ['desk\\usd.xlsx'],
        curve: 'curve.csv',
        mapping: { country: 'United States', va: true },
        settings: {
          shift: 0.15,
          ranges: { kappa: [0.3, 0.3] },
          weights: [{ expiry: 5, tenor: 1, offsetBp: 0, weight: 0, reason: 'Stale' }],
        },
        nearPrevious: false,
        stresses: { regime: '2027', table: 'own.csv' },
        exports: [{ template: 'own.csv' }, { format: 'csv', decimalComma: true }],
        scenarioSets: [{ years: 50, paths: 1000, terms: [1, 10], stresses: 'all' }],
        tolerances: { worstErrorBp: 20 },
      },
    ],
  });
});

test('a currency that was removed comes back whole', async () => {
  const { button } = here.app;
  const before = await saved();
  await button('Remove EUR').click();
  expect(await field('Currency').inputValue()).toBe('USD');
  await button('Undo').click();
  expect(await saved()).toEqual(before);
});

test('an opened recipe keeps what the editor does not show', async () => {
  const settings = { ranges: { rho: [-0.5, 0.5] }, historyCorrelations: [{ terms: [2, 10], correlation: 0.8 }] };
  const recipe = {
    $schema: 'recipe.schema.json',
    ...SMALLEST,
    economies: [{ ...EUR, curve: '../q3/eiopa.xlsx', settings }],
  };
  await here.app.choose('Open a recipe', scratch('recipe.json', JSON.stringify(recipe)));
  await expect.poll(() => field('lower bound of rho').inputValue(), { timeout: 30_000 }).toBe('-0.5');
  await field('Shift').fill('0.05');
  expect(await saved()).toEqual({
    ...recipe,
    economies: [{ ...recipe.economies[0], settings: { ...settings, shift: 0.05 } }],
  });
});

test('a mistyped number, a currency given twice and a bad file are refused, and nothing is lost', async () => {
  const { page, button, choose } = here.app;
  await field('Shift').fill('0.o5');
  for (const name of ['Save the recipe', 'Add a currency']) {
    await button(name).click();
    expect(await page.locator(':focus').getAttribute('aria-label')).toBe('Shift');
  }
  await field('Shift').fill('0.05');
  await button('Add a currency').click();
  await field('Currency').fill('EUR');
  await field('Vols file 1').selectOption('eur.csv');
  await field('Curve file').selectOption('curve.csv');
  await button('Save the recipe').click();
  await page.getByLabel('Notices').getByText('Give each currency once').waitFor();
  await choose('Open a recipe', scratch('bad.json', JSON.stringify({ ...SMALLEST, date: '30/09/2025' })));
  await see('bad.json, "date": must be a date');
  expect(await button('EUR').count()).toBe(2);
});
