// Long tables of stresses in real Chromium, on the sample.
import { createHash } from 'node:crypto';
import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { useApp } from './use-app.ts';

const here = useApp({ holding: true });
const { see, scratch } = here;
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** A stress that takes all vol away fails at once, which makes a long table quick. */
function table(name, impossible, possible) {
  const rows = [
    ...Array.from({ length: impossible }, (_, index) => `none ${index + 1},0,-900`),
    ...Array.from({ length: possible }, (_, index) => `move ${index + 1},${index - 50},${(index % 7) - 3}`),
  ];
  return scratch(name, ['Name,Parallel shift (bp),Vol shift (bp)', ...rows].join('\n'));
}
const large = () => table('large.csv', 9990, 60);
const stored = () => readdirSync(scratch('data/stress-results')).filter((name) => name.endsWith('.csv'));

test('a batch of dozens opens on its spread, and still lists each stress', async () => {
  const { page, visit, choose, panel } = here.app;
  await visit('Stresses');
  await page.getByLabel('Keep near the base').uncheck();
  await page.getByLabel('Search for my own table').selectOption('local');
  await choose('Run my own table', table('dozens.csv', 1, 51));
  await panel('Checks by the whole search').waitFor();
  expect(await panel('The stresses').innerText()).toMatch(/Fitted\s+51 \(98.1%\)/);
  await page.getByLabel('Each stress', { exact: true }).check();
  expect(await panel('Fit under each stress').locator('tbody tr').count()).toBe(52);
});

test('a large table is cancelled, and offered for resuming after a restart', async () => {
  const { page, choose, button } = here.app;
  await choose('Run my own table', large());
  await see('large.csv has 10,050 stresses');
  expect(await page.getByRole('radio', { name: /^Local search/ }).isChecked()).toBe(true);
  await page.getByRole('radio', { name: /^Whole search/ }).check();
  here.holdAt(/^Calibrating stresses: ([2-9]|10)\d{3}/);
  await button('Run the table').click();
  await see(/Calibrating stresses, ([2-9]|10),\d{3} of 10,050/);
  await button('Cancel').click();
  await see('large.csv is unfinished');
  here.release();
  await here.restart();
  await here.app.visit('Stresses');
  await see('large.csv is unfinished');
  await here.app.choose('Run my own table', large());
  await here.app.button('Resume').click();
  await see(/resumed after [\d,]+ stresses/);
  expect(await here.server.call('listUnfinishedBatches', { run: 1 })).toEqual([]);
});

test('its saved results have the hash, the failures and the worst case that the screen gives', async () => {
  const { button, download, panel } = here.app;
  const { bytes } = await download(button('Save the results'));
  const origin = await panel('How these results were made').innerText();
  for (const content of [bytes, readFileSync(large())]) expect(origin).toContain(sha256(content));
  const record = JSON.parse(String((await download(button('Save the record'))).bytes));
  expect([record.results.sha256, record.table.name]).toEqual([sha256(bytes), 'large.csv']);
  const { data } = Papa.parse<Record<string, string>>(String(bytes), { header: true, skipEmptyLines: true });
  expect(data).toHaveLength(10_050);
  await see('The first 10 of 9,990.');
  const [, second] = data.slice(9990).sort((left, right) => Number(right.rmse_bp) - Number(left.rmse_bp));
  await panel('Worst fits').getByRole('radio').nth(1).check();
  await see(`The stress “${second.name}”`);
  expect(await panel('Its parameters').innerText()).toContain(Number(second.kappa).toFixed(6));
  await panel(/^Model less market/).waitFor();
});

test('results that were changed on disk are not handed out, and removing them keeps the summary', async () => {
  const { button, panel } = here.app;
  appendFileSync(scratch(`data/stress-results/${stored()[0]}`), 'more');
  await button('Save the results').click();
  await see('was changed after Swapfit wrote it');
  await button('Remove the file').click();
  await button('Remove').click();
  await see('is not in the data folder');
  expect([stored(), await panel('Spread of errors and parameters').count()]).toEqual([[], 1]);
});
