// Leaving quotes out, in real Chromium.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SAMPLE } from '../engine/markets.ts';
import { resource, swapfitJson } from '../main/cli/swapfit.ts';
import { useApp } from './use-app.ts';

const here = useApp();
const { see } = here;
const REASON = '<b>Stale</b> since March';

test('a quote is left out with a reason, and stays out when its column is weighted', async () => {
  const { page, button, visit, panel } = here.app;
  await see('Run #1');
  await visit('Calibrate');
  await page.getByTitle(/^5Y × 10Y ATM/).dblclick();
  await page.getByPlaceholder('Why is 5Y × 10Y ATM left out?').pressSequentially(`${REASON}\n`);
  await page.getByRole('grid').getByRole('columnheader', { name: '10Y', exact: true }).click();
  await button('Set weight to').click();
  await see("279 of the market's 280 quotes take part (1 left out here)");
  await button('Calibrate').click();
  await see('Run #2');
  expect(await panel('Quotes given a weight of 0').textContent()).toContain(REASON);
  expect(await page.locator('.heat td.grey').allTextContents()).toEqual([expect.stringMatching(/\d\.\d/)]);
  const { settings } = await here.server.call('getRun', { id: 2 });
  expect(settings.weights.filter(({ weight }) => weight === 2)).toHaveLength(13);
});

test('the reason comes back with the settings, and outlasts equal weights', async () => {
  const { page, button } = here.app;
  await button('Reuse settings').click();
  await button('Reset to defaults').click();
  await page.goBack();
  await button('Reuse settings').click();
  await button('Equal weights').click();
  await page.getByTitle(/^5Y × 10Y ATM/).click();
  expect(await page.getByLabel('Reason for leaving out').inputValue()).toBe(REASON);
  await button('Include').click();
  await see("280 of the market's 280 quotes");
});

test('a smile outside the standard set and a suspect quote each take one click', async () => {
  const { page, button } = here.app;
  const rows = SAMPLE.quotes.map(({ expiry, tenor, offsetBp, normalVol }) => {
    const slip = expiry === 7 && tenor === 3 ? 0.1 : 1;
    return [expiry, tenor, 1.2 * offsetBp, (1e4 * slip * normalVol).toFixed(2)].join();
  });
  const vols = here.scratch('vols.csv', ['expiry,tenor,offset (bp),normal vol (bp)', ...rows].join('\n'));
  const run = here.scratch('run.swapfit');
  swapfitJson('calibrate', '--vols', vols, '--curve', resource('sample/curve.csv'), '--out', run);
  const id = await here.server.call('importRun', { file: await here.server.stage('run.swapfit', readFileSync(run)) });
  await page.goto(`${here.server.url}#/run/${id}`);
  await see('it takes none of the 84 quotes');
  await button('Leave it out').click();
  await see("195 of the market's 280 quotes take part (84 outside the standard set, 1 left out here)");
  await button('Use all quotes').click();
  await see("279 of the market's 280 quotes");
  await button('Calibrate').click();
  await see("On Swapfit's advice: a suspect quote");
  expect(await button('Use all quotes').count()).toBe(0);
});
