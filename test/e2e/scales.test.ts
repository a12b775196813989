// Scale factors and robust errors, from the offer on a plain run to the report, in real Chromium on the sample.
import { expect, test } from 'vitest';
import { useApp } from './use-app.ts';

const here = useApp();
const { see } = here;
const GAIN = 'RMSE with and without scales (bp)';
const runOf = (id) => here.server.call('getRun', { id });
const exported = async (id, format) =>
  String(await here.server.download(await here.server.call('exportRun', { id, format })));
const file = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
const gainRow = (name) => here.app.panel(GAIN).getByRole('row', { name }).locator('th, td').allInnerTexts();

test('a plain run shows what scales would gain, and leads to a calibration that gains it', async () => {
  const { page, button, panel } = here.app;
  await button('Show what they would gain').waitFor();
  await button('Show what they would gain').click();
  await panel(GAIN).waitFor();
  const [, , without, promised] = await gainRow(/All fitted/);
  expect(without).toBe((await runOf(1)).result.rmseBp.toFixed(2));
  expect(Number(promised)).toBeLessThan(Number(without));
  await button('Calibrate with scales').click();
  expect(await page.getByLabel('Scale factors').inputValue()).toBe('fit');
  await see('Your ESG must be able to take scales');
  await button('Calibrate').click();
  await see('Run #2 on');
  await panel('Scales by forward').waitFor();
  await see('Quotes held out');
  await see(/stays level: [\d.]+ from year 29 on, and [\d.]+ from forward 59 on/);
  expect((await runOf(2)).result.rmseBp.toFixed(2)).toBe(promised);
  await button('Repeat').click();
  await see('every digit is the same');
});

test('copied parameters hold the scales, and can be given as a file', async () => {
  const { page, button, choose } = here.app;
  await button('Copy Parameters').click();
  await see(/Copied \d+ rows/);
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  await button('Reuse settings').click();
  await page.getByLabel('Scale factors').selectOption('given');
  expect(await page.locator('form').evaluate((form) => form.checkValidity())).toBe(false);
  await choose('Choose a file', file('plain.json', await exported(1, 'json')));
  await see('plain.json: it holds no scales');
  await choose('Choose a file', file('copied.txt', copied));
  await see('copied.txt: 30 by year and 59 by forward');
  await page.getByLabel('Robust errors (bp)').fill('0.5');
  await button('Calibrate').click();
  await see('Run #3 on');
  await see('does not test the given ones');
  expect((await runOf(3)).result.parameters.scales).toEqual((await runOf(2)).result.parameters.scales);
});

test('a robust run lists each quote beyond its threshold', async () => {
  const { quotes } = (await runOf(3)).result;
  const beyond = quotes.filter((quote) => Math.abs(quote.modelVolBp - quote.marketVolBp) > 0.5);
  expect(beyond.length).toBeGreaterThan(0);
  expect(await here.app.panel('Quotes that robust errors discount').locator('tbody tr').count()).toBe(beyond.length);
});

test('a slider and a saved draft keep the scales', async () => {
  const { page, button, panel } = here.app;
  await page.goto(`${here.server.url}#/run/2/explore`);
  await see('Run #2 on');
  await page.getByLabel('rho', { exact: true }).fill('0.1');
  await see('draft, set by hand');
  await panel('Scales by year').waitFor();
  await button('Save as a run').click();
  await see('Run #4 on');
  const { parameters } = (await runOf(2)).result;
  expect((await runOf(4)).result.parameters).toEqual({ ...parameters, rho: 0.1 });
});

test('a comparison overlays the scales, and tells the settings in words', async () => {
  const { page, panel } = here.app;
  await page.goto(`${here.server.url}#/compare/1,2,3`);
  await see('given and held fixed: 30 by year, 59 by forward');
  await panel('Scales by year').waitFor();
  expect(await panel('Inputs and settings that differ').innerText()).toMatch(
    /Scales\s+none\s+fitted by year and by forward, smoothness 1/,
  );
});

test('History tells of scales and robust errors under any name', async () => {
  await here.server.call('labelRun', { id: 3, name: 'Close' });
  await here.app.visit('History');
  expect(await here.app.page.getByRole('row', { name: /Close/ }).innerText()).toContain(
    'default, with scales, robust 0.5 bp',
  );
});

test('the export says what carries the scales, and why a template without them is refused', async () => {
  const { page, button, choose } = here.app;
  await page.goto(`${here.server.url}#/run/2`);
  await button('Export').click();
  await see('This run has scales.');
  await choose('Use my own template', file('esg.txt', 'kappa={{kappa}}'));
  await see('esg.txt');
  await button('Save file').click();
  expect(await page.getByRole('dialog').getByRole('alert').innerText()).toMatch(/scales/);
});

test('the report and the run file carry the evidence', async () => {
  const { server } = here;
  const { gain } = await server.call('getScaleGain', { run: 3 });
  const report = await exported(3, 'html');
  for (const text of ['y_k f_j g(u)', 'Scales by year', 'Quotes that robust errors discount', 'stays level'])
    expect(report).toContain(text);
  expect(report).toContain(`to ${gain.heldOut.rmseBp.withScales.toFixed(2)} bp`);
  const runFile = await exported(3, 'run');
  await here.restart('colleague');
  const id = await here.server.call('importRun', { file: await here.server.stage('run.json', runFile) });
  expect(await here.server.call('getScaleGain', { run: id })).toEqual({ gain });
});
