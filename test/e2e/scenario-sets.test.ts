// Scenario sets and validations of a stress, in real Chromium, on the sample.
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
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
