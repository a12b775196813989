// Scenario sets and validations of a stress, in real Chromium, on the sample.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openApplication, startNodeEngine } from '../../src-main/api/application.ts';
import { useApp } from './use-app.ts';

const here = useApp();
const { see } = here;

test("a stress's set has the user's names and its own tests, and both are kept", async () => {
  const { page, button, download } = here.app;
  await here.server.call('start');
  await here.server.call('stress', { run: 1 });
  await page.goto(`${here.server.url}#/run/1/scenarios`);
  await see('interest rates only');
  await page.getByRole('combobox', { name: 'Stress' }).selectOption('up');
  await page.getByLabel('Trials').fill('256');
  await page.getByLabel('Years', { exact: true }).fill('10');
  await page.getByRole('combobox', { name: 'Layout' }).selectOption('wide');
  await page.getByLabel('Economy').fill('Euro');
  await page.getByLabel('Column name of the bonds').fill('{economy} bond, {term}');
  const { bytes } = await download(button('Save as CSV'));
  expect(String(bytes).split('\n')[0]).toContain('CashTotalReturnIndex,"Euro bond, 1","Euro bond, 2"');
  const hash = createHash('sha256').update(bytes).digest('hex');
  await see('Tests of the set of the stress "up"');
  await page.reload();
  await see(hash);
  await see('sobol, seed 1');
  expect(await page.getByLabel('Column name of the bonds').inputValue()).toBe('{economy} bond, {term}');
  expect(await here.app.seriousFindings()).toEqual([]);
  expect(String((await download(button('Save these tests'))).bytes)).toContain(hash);
});

test("a stress's validation shows under that stress alone", async () => {
  const { page, visit, button } = here.app;
  await visit('Validation');
  const stress = page.getByRole('combobox', { name: 'Stress' });
  await stress.selectOption('down');
  await page.getByLabel('Paths').fill('512');
  await button('Validate').click();
  await see('Martingale tests');
  expect((await here.server.call('getValidations', { run: 1, stress: 'down' })).shown.body.stress).toBe('down');
  await stress.selectOption('up');
  await see('This stress has not been validated');
  await stress.selectOption('');
  await see('This run has not been validated');
});

test('where the host saves to a path, as the desktop does, the tests are written beside the set', async () => {
  const savedTo = here.scratch('desktop.csv');
  const deliver = async (_, write) => (await write(savedTo), { savedTo });
  const application = openApplication({ startEngine: startNodeEngine, deliver }, here.scratch('desktop'));
  try {
    await application.handle({ name: 'start', input: {} });
    const input = { run: 1, options: { paths: 8, years: 2, seed: 1, stepsPerYear: 12 } };
    expect(await application.handle({ name: 'exportScenarios', input })).toEqual({ output: { savedTo, warnings: [] } });
    const hash = createHash('sha256').update(readFileSync(savedTo)).digest('hex');
    expect(readFileSync(`${savedTo}.tests.html`, 'utf8')).toMatch(new RegExp(`desktop.csv.*${hash}`, 's'));
  } finally {
    application.close();
  }
});
