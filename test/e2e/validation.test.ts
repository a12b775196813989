// Verdicts, and a user's own scenarios, in real Chromium. Those come from Hull and White's model on the sample's curve.
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import Excel from 'exceljs';
import { expect, test } from 'vitest';
import { addRun, withStore } from '../../src-main/api/keeping.ts';
import { gaussianModel } from '../engine/simulation/gaussian-model.ts';
import { QUICK } from '../main/close/quarters.ts';
import { historyCsv } from '../main/import/history.ts';
import { sampleRun } from '../main/runs.ts';
import { useApp } from './use-app.ts';

const here = useApp();
const { see, scratch } = here;
// A row for each of the sample's 280 quotes would make every screen slow to draw, search and scan.
const TERMS = [1, 5, 10, 30];
const small = await sampleRun('Base', {}, ({ expiry, tenor }) => TERMS.includes(expiry) && TERMS.includes(tenor));
withStore(scratch('data'), (database) => addRun(database, small));
const verdict = (text) => here.app.page.getByRole('status').filter({ hasText: text });
const look = (text) => verdict(text).getAttribute('class');
const openTab = (run) => here.app.page.goto(`${here.server.url}#/run/${run}/validation`);
const exported = async (format, id = 1) => here.server.download(await here.server.call('exportRun', { id, format }));

test('too few paths are inconclusive and not green, and approval says so', async () => {
  const { page, button } = here.app;
  await see('Run #');
  await openTab(1);
  expect(await page.getByRole('textbox', { name: 'Paths' }).inputValue()).toBe('16384');
  await page.getByRole('textbox', { name: 'Paths' }).fill('2048');
  await button('Validate').click();
  expect(await look(/^Inconclusive: .* 2,048 paths .* It needs about/)).toContain('warning');
  await button('Approve').click();
  await page.getByRole('dialog').getByText('Inconclusive: no test fails').waitFor();
  await button('Cancel').click();
});

test('one click runs the paths that it needs, and a pass names the fault that would have shown', async () => {
  await here.app.page.getByRole('button', { name: /^Run again with/ }).click();
  expect(await look(/^Passed: .* 10 bp in a yield.* or 3 bp in a vol/)).toContain('success');
  expect((await here.server.call('getValidations', { run: 1 })).shown.body.options.generator).toBe('sobol');
});

test('a failure is red, and its tests come first', async () => {
  const { page, button, panel } = here.app;
  await page.getByText('Tolerances, and the faults').click();
  await page.getByLabel('Vol tolerance (bp)').fill('0');
  await page.getByRole('textbox', { name: 'Paths' }).fill('8192');
  await button('Validate').click();
  expect(await look(/^Failed: .* vols against formula/)).toContain('error');
  for (const name of [/^Tests, with/, 'Tests that failed', /^Market consistency/])
    expect(await panel(name).locator('tbody td').first().getAttribute('data-tone')).toBe('bad');
  await page.getByLabel('Vol tolerance (bp)').fill('3');
});

let sha256;

test('a file of more than one part is asked about, read as told, and fails on its planted drift', async () => {
  const { page, button, choose, panel } = here.app;
  const [terms, years] = [[1, 2, 3, 5, 10, 15, 20, 30], 30];
  const { curve } = (await here.server.call('getRun', { id: 1 })).market;
  const names = ['Deflator', ...terms.map((term) => `Q${term}x`)];
  const rows = gaussianModel(curve)
    .trials({ count: 1000, years, terms, twins: 'neighbours' })
    .flatMap((trial, index) =>
      Array.from({ length: years + 1 }, (_, year) => {
        const [deflator, ...bonds] = trial.subarray(year * names.length, (year + 1) * names.length);
        return [index + 1, year, deflator * Math.exp(-0.002 * year), ...bonds, deflator, ...bonds];
      }),
    );
  const header = [
    'Trial',
    'Year',
    ...['North', 'South'].flatMap((economy) =>
      [
        `ESG.Economies.${economy}.Deflator`,
        ...terms.map((term) => `ESG.Economies.${economy}.NominalZCBP(Govt, ${term}, 3)`),
      ].map((name) => `"${name}"`),
    ),
  ];
  const text = `${[header, ...rows].join('\n')}\n`;
  expect(text.length).toBeGreaterThan(8 * 2 ** 20);
  sha256 = createHash('sha256').update(text).digest('hex');
  await choose('Test your own scenarios', scratch('q3 & co.csv', text));
  await page.getByRole('group', { name: 'Question' }).waitFor();
  await button('North').click();
  expect(await look(/^Failed: .* deflators/)).toContain('error');
  expect(await panel('The file that was tested').textContent()).toContain(sha256);
  // The drift is 20 bp a year, and the first year has almost no noise.
  const first = panel('Martingale tests').getByRole('row').filter({ hasText: 'deflator' }).first();
  expect(Number(await first.getByRole('cell').nth(5).textContent())).toBeCloseTo(20, 0);
});

test('its mapping is saved, and answers the question next time', async () => {
  const { page, button, choose, download } = here.app;
  const { bytes } = await download(button('Save the mapping'));
  await page.getByText('How the file is read').click();
  await button('Clear the mapping').click();
  await choose('Load a mapping', scratch('mapping.json', bytes));
  await expect.poll(() => page.getByLabel('Economy').inputValue()).toBe('North');
  await button('Test q3 & co.csv again').click();
  await expect.poll(() => page.getByLabel('File shown').locator('option').count(), { timeout: 30_000 }).toBe(2);
});

test('a copy that is cancelled stores nothing', async () => {
  const { page, button, choose } = here.app;
  const { promise, resolve } = Promise.withResolvers();
  await page.route(/\/file\?/, (route) => promise.then(() => route.continue()), { times: 1 });
  await choose('Test your own scenarios', scratch('q3 & co.csv'));
  await see('Copying the file');
  await button('Cancel').click();
  resolve();
  await see('Cancelled. Nothing was saved.');
  expect((await here.server.call('getFileValidations', { run: 1 })).entries).toHaveLength(2);
});

test('a cut-off file is refused by its line, with no earlier verdict beside it', async () => {
  const { page, choose } = here.app;
  await choose(
    'Test your own scenarios',
    scratch('cut.csv', readFileSync(scratch('q3 & co.csv')).subarray(0, 100_000)),
  );
  expect(await page.getByRole('alert').textContent()).toMatch(/cut\.csv, line \d+/);
  expect(await verdict(/^Failed/).count()).toBe(0);
});

test('a file that has not all arrived is not tested', async () => {
  const upload = await here.server.call('startUpload', { name: 'half.csv', bytes: 10 });
  await here.server.call('extendUpload', { upload, part: await here.server.stage('half.csv', 'Trial') });
  expect((await here.server.reply('testScenarioFile', { run: 1, upload })).error).toContain('did not arrive whole');
});

test("the report, the workbook and the run file keep a file's test apart from the run's own", async () => {
  await here.server.call('validate', { run: 1, options: { ...QUICK, generator: 'sobol' } });
  const html = String(await exported('html'));
  expect(html).toMatch(/Validation by simulation<\/h2>\s*<p class="good">Passed/);
  expect(html).toMatch(/Scenario file 1: q3 &#38; co\.csv \(North\)<\/h2>\s*<p class="bad">Failed/);
  expect([html.includes(sha256), html.includes('Scenario file 2')]).toEqual([true, false]);
  const book = await new Excel.Workbook().xlsx.load(await exported('xlsx'));
  expect(['Validation', 'File 1'].map((name) => book.getWorksheet(name).getCell('A2').text.split(':')[0])).toEqual([
    'Passed',
    'Failed',
  ]);
  const runFile = await exported('run');
  await here.restart('colleague');
  const run = await here.server.call('importRun', { file: await here.server.stage('run.swapfit', runFile) });
  expect((await here.server.call('getValidations', { run })).entries).toHaveLength(4);
  expect((await here.server.call('getFileValidations', { run })).shown.body.source.sha256).toBe(sha256);
  await see('Run #');
});

test("a history's correlations stay with its loadings, through a run file, and go with them", async () => {
  const { page, visit, button, choose, panel } = here.app;
  const calibrate = async () => {
    await button('Calibrate').click();
    await visit('Validation');
    await page.getByRole('textbox', { name: 'Paths' }).fill('256');
    await button('Validate').click();
    return panel(/^Correlations of/)
      .getByRole('columnheader')
      .nth(1)
      .textContent();
  };
  await visit('Calibrate');
  await choose('By PCA of a history of curves', scratch('history.csv', historyCsv(25)));
  await see('PCA of 25 curves');
  expect((await calibrate()).trim()).toBe('History');
  const runFile = await exported('run', Number(/run\/(\d+)/.exec(page.url())[1]));
  await visit('Calibrate');
  await button('Use the default').click();
  expect((await calibrate()).trim()).toBe('Simulated');
  await here.restart('third');
  const id = await here.server.call('importRun', { file: await here.server.stage('run.swapfit', runFile) });
  expect(String(await exported('html', id))).toContain('<th class="number">History</th>');
  await see('Run #');
});

test('a validation stored by release 0.1.0 opens, and is not called a pass', async () => {
  mkdirSync(scratch('released'));
  copyFileSync(
    new URL('../fixtures/release-0.1.0/swapfit.sqlite', import.meta.url),
    scratch('released/swapfit.sqlite'),
  );
  await here.restart('released');
  await openTab(1);
  expect(await look('No test failed; noise was not judged.')).toContain('warning');
  expect(await here.app.page.locator('main').textContent()).not.toMatch(/passed/i);
});
