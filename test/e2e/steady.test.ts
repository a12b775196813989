// What moved under each stress, and whether a run is steady, in real Chromium, on the sample.
import { expect, test } from 'vitest';
import { useApp } from './use-app.ts';

const here = useApp();
const { see, scratch } = here;
const table = () => scratch('stresses.csv', 'Name,Parallel shift (bp)\nhigher,100');
const marks = () => here.app.panel('What moved from the base').locator('.marked').count();

test('stresses stay near the base by default, at a cost that is shown, with the parameters once', async () => {
  const { page, visit, choose } = here.app;
  await visit('Stresses');
  await choose('Run my own table', table());
  await see('A is base; B is higher');
  await see('Cost of staying near (bp)');
  expect(await marks()).toBe(0);
  expect(await page.getByRole('button', { name: /^Copy Parameters/ }).count()).toBe(0);
  await page.getByText('The parameters as numbers').click();
  await page.getByRole('button', { name: /^Copy Parameters/ }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/kappa[^]*higher\t0\.\d{6}/);
});

test('without the pull, a jump is marked and warned of', async () => {
  const { page, choose } = here.app;
  await page.getByLabel('Keep near the base').uncheck();
  await choose('Run my own table', table());
  await see('To avoid it, keep the stresses near the base.');
  expect(await marks()).toBeGreaterThan(0);
});

test('a calibration is tested on its bounds and under small moves', async () => {
  const { visit, button } = here.app;
  await visit('Calibrate');
  await button('Calibrate').click();
  await see('The parameters are not steady');
  await visit('Diagnostics');
  await see('What leaving each bound costs');
  await see('With rates +100 bp, the best fit takes');
});
