// A shocked curve with VA, of another date than the quotes, under names that say neither.
import { expect, test } from 'vitest';
import { upload, volRows } from './sample-files.ts';
import { approve } from './approve.ts';
import { useApp } from './use-app.ts';

const here = useApp();
const LABEL = 'with VA of 20 bp, shocked up, 2016 rules, Smith-Wilson';
const MISMATCH = 'The dates differ: the curve is of 2025-09-29, and the quotes of 2025-09-30.';

test('the import screen shows what it detected, and the fields of the chosen method', async () => {
  const { page, choose, button } = here.app;
  const field = (name) => page.getByLabel(name, { exact: true });
  const set = (name, value) =>
    field(name)
      .fill(value)
      .then(() => field(name).blur());
  await page.goto(`${here.server.url}#/markets/import`);
  const rates = [1, 2, 3, 5, 10, 15, 20].map((year) => [year, 2 + year / 40]);
  await choose('Choose files', [
    await upload('vols.xlsx', { Vols: volRows('EUR normal vols (bp) as of 2025-09-30') }),
    await upload('curve.xlsx', {
      Curve: [['EUR zero rates as of 2025-09-29'], ['Maturity', 'Zero rate (%)'], ...rates],
    }),
  ]);
  await here.see(/Ready: .*without VA, 2016 rules/);
  expect([await field('Valuation date').inputValue(), await field('Currency').inputValue()]).toEqual([
    '2025-09-30',
    'EUR',
  ]);
  await page.getByText('Rules, own VA and extrapolation').click();
  const shown = () => Promise.all(['UFR', 'Last liquid point', 'LLFR weights'].map((name) => field(name).count()));
  expect(await shown()).toEqual([0, 0, 0]);
  await page.getByLabel(/^Extend/).selectOption('fsp');
  expect(await shown()).toEqual([1, 0, 1]);
  await page.getByLabel(/^Extend/).selectOption('smith-wilson');
  expect(await shown()).toEqual([1, 1, 0]);
  await set('UFR', '0.033');
  await set('Own VA (bp)', '20');
  await page.getByLabel(/^Shock/).selectOption('up');
  await here.see(new RegExp(`Ready: .*${LABEL}`));
  await field('Name of the market').fill('Year end');
  await button('Save market').click();
  await here.app.visit('Calibrate this market');
  await button('Calibrate').waitFor();
});

test('Calibrate and Fit show the basis and the mismatch', async () => {
  const { page, button } = here.app;
  await here.see(MISMATCH);
  expect(await page.locator('select[aria-label=Market] option:checked').textContent()).toBe(`Year end, ${LABEL}`);
  await page.getByLabel('Name of the run').fill('Final');
  await button('Calibrate').click();
  await button('Approve').waitFor();
  expect([await page.getByText(MISMATCH).count(), await page.getByText(LABEL).count()]).toEqual([1, 1]);
});

test('approval names the mismatch, and waits for an answer', async () => {
  const { page, button } = here.app;
  await button('Approve').click();
  await page.getByRole('dialog').getByText(MISMATCH).waitFor();
  await button('Cancel').click();
  expect((await here.server.call('listRuns', { show: 'approved' })).total).toBe(0);
  await button('Approve').click();
  await approve(here.app);
  await button('Withdraw approval').waitFor();
});

test("the export shows both, and the file's name has the basis", async () => {
  const { page, button, download } = here.app;
  await button('Export').click();
  await page.getByRole('dialog').getByText(MISMATCH).waitFor();
  expect((await download(button('Save file'))).name).toBe(`Final, ${LABEL}.xlsx`);
});

test('History lists the basis, and finds a run by it', async () => {
  const { page, visit } = here.app;
  await visit('History');
  await page.getByRole('cell', { name: LABEL }).waitFor();
  await page.getByLabel('Search runs').fill('with VA');
  await page.getByRole('heading', { name: '1 run', exact: true }).waitFor();
  expect(await page.getByRole('link', { name: 'Final' }).count()).toBe(1);
});
