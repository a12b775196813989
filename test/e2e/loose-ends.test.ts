// What stays, and what must not, as the user moves between screens and reloads the page.
import { expect, test } from 'vitest';
import { upload, volRows } from './sample-files.ts';
import { useApp } from './use-app.ts';

const here = useApp({ holding: true });
const { see, scratch } = here;
const open = (address) => here.app.page.goto(`${here.server.url}#/${address}`);
const alerts = () => here.app.page.getByRole('alert').count();
const settingsOf = async (id) => (await here.server.call('getRun', { id })).settings;

async function importMarket(currency) {
  await here.app.visit('Import files');
  await here.app.choose('Choose files', [
    await upload('vols.xlsx', { Vols: volRows(`${currency} normal vols (bp) as of 2025-09-30`) }),
    await upload('curve.xlsx', {
      Curve: [
        ['Maturity', 'Zero rate (%)'],
        [1, 2],
        [30, 2.6],
        [70, 2.8],
      ],
    }),
  ]);
  await see(/^Ready: /);
}

test('the Markets tab opens the markets, also after a look at the import page', async () => {
  const { page, visit } = here.app;
  await visit('Import files');
  await see('Drop your swaption vols');
  await visit('History');
  await page.getByLabel('Search runs').waitFor();
  await visit('Markets');
  await expect.poll(() => page.url()).toMatch(/#\/markets$/);
  await see('Calibrate this market');
});

test('"Save and calibrate" ends on the run', async () => {
  await importMarket('EUR');
  await here.app.button('Save and calibrate').click();
  await see('Run #2 on EUR 2025-09-30');
});

test('reused settings lose the anchor and the warm start, and keep the rest', async () => {
  const { page, button } = here.app;
  const { parameters } = (await here.server.call('getRun', { id: 2 })).result;
  const anchor = { parameters, strength: 0.02, source: '#2 last quarter' };
  const id = await here.server.call('calibrate', { market: 2, settings: { anchor, start: parameters, shift: 0.07 } });
  await open(`run/${id}`);
  await see(`Run #${id} on`);
  await button('Reuse settings').click();
  await page.getByLabel('Shift', { exact: true }).waitFor();
  expect(await page.getByText('stays near a run').count()).toBe(0);
  await see('will not stay near #2 last quarter or start from');
  await button('Start from a run').waitFor();
  expect(await page.getByLabel('Shift', { exact: true }).inputValue()).toBe('0.07');
});

test("one currency's anchor does not follow to another", async () => {
  const { page, button } = here.app;
  await page.getByText('Stability').click();
  await button('Choose a run').click();
  await page.getByRole('dialog').getByRole('button', { name: /^#2/ }).click();
  await see('stays near a run');
  await importMarket('USD');
  await button('Save and calibrate').click();
  await see('Run #4 on USD');
  const { anchor, shift } = await settingsOf(4);
  expect([anchor, shift]).toEqual([undefined, 0.07]);
});

test('weights and settings outlast a reload', async () => {
  const { page, choose, button } = here.app;
  await open('calibrate/2');
  await choose('Import weights', scratch('weights.csv', 'Expiry,Tenor,Weight\n5,10,0'));
  await see("195 of the market's 196 quotes");
  await page.getByLabel('Shift', { exact: true }).fill('0.06');
  await page.reload();
  await page.getByText("of the market's 196 quotes").waitFor();
  expect(await page.getByText("195 of the market's 196 quotes").count()).toBe(1);
  expect(await page.getByLabel('Shift', { exact: true }).inputValue()).toBe('0.06');
  await button('Reset to defaults').click();
});

test('a reload says that it stopped a validation, and the earlier verdict waits behind a button', async () => {
  const { page, button } = here.app;
  const verdicts = () => page.getByLabel('Validation shown').count();
  await here.server.call('validate', { run: 1, options: { paths: 200, stepsPerYear: 1 } });
  await open('run/1/validation');
  await page.getByLabel('Validation shown').waitFor();
  here.holdAt(/^Simulating/);
  await page.getByLabel('Paths', { exact: true }).fill('4000000');
  await button('Validate').click();
  await button('Cancel').waitFor();
  expect(await verdicts()).toBe(0);
  await page.reload();
  await button('Show earlier validations').waitFor();
  expect(await page.getByRole('alert').allTextContents()).toEqual([
    'The page was reloaded during the validation of run #1, and that stopped it. Start it again.',
  ]);
  expect(await verdicts()).toBe(0);
  await button('Show earlier validations').click();
  expect(await page.getByLabel('Validation shown').locator('option').count()).toBe(1);
});

test('a reload on another screen says so too, once', async () => {
  const { page, button, visit } = here.app;
  await page.getByLabel('Paths', { exact: true }).fill('4000000');
  await button('Validate').click();
  await visit('Data');
  await page.reload();
  await see('reloaded during the validation of run #1');
  await page.reload();
  here.release();
  await button('Back up').waitFor();
  expect(await alerts()).toBe(0);
});

test('an error goes with a later success, and with its screen', async () => {
  const { page, choose, visit } = here.app;
  const fail = async () => {
    await choose('Import weights', scratch('bad.csv', 'nothing,here'));
    await page.getByRole('alert').waitFor();
  };
  await open('calibrate/2');
  await fail();
  await choose('Import weights', scratch('weights.csv'));
  await see("195 of the market's 196 quotes");
  expect(await alerts()).toBe(0);
  await fail();
  await visit('History');
  await page.getByLabel('Search runs').waitFor();
  expect(await alerts()).toBe(0);
});

test("a job's error does not wait for the next visit", async () => {
  const { page, button, visit } = here.app;
  await open('calibrate/2');
  await page.getByLabel('Shift', { exact: true }).fill('-5');
  await button('Calibrate').click();
  await page.getByRole('alert').waitFor();
  await visit('History');
  await page.getByLabel('Search runs').waitFor();
  await open('calibrate/3');
  await button('Reset to defaults').waitFor();
  expect(await alerts()).toBe(0);
});

test('batches of as many stresses have labels that differ', async () => {
  const { page } = here.app;
  for (const [name, bp] of [
    ['up.csv', 10],
    ['down.csv', -10],
    ['down.csv', -20],
  ])
    await here.server.call('stress', {
      run: 2,
      table: await here.server.stage(name, `Name,Parallel shift (bp)\nmoved,${bp}`),
    });
  await open('run/2/stresses');
  await page.getByLabel('Batch shown').waitFor();
  const labels = await page.getByLabel('Batch shown').locator('option').allTextContents();
  expect(labels.map((label) => label.trim().replace(/, [\d-]+ \d+:\d+/, ''))).toEqual([
    'No. 3: 1 stress, kept near the base, from down.csv',
    'No. 2: 1 stress, kept near the base, from down.csv',
    'No. 1: 1 stress, kept near the base, from up.csv',
  ]);
});

test("a number stands clear of the next column's text", async () => {
  const { page } = here.app;
  await open('run/1/quotes');
  await see('Model normal vol (bp)');
  const gaps = await page.locator('td.number + td:not(.number)').evaluateAll((cells) => {
    const inkOf = (cell) => {
      const range = document.createRange();
      range.selectNodeContents(cell);
      return range.getBoundingClientRect();
    };
    return cells
      .filter((cell) => cell.textContent.trim())
      .map((cell) => inkOf(cell).left - inkOf(cell.previousElementSibling).right);
  });
  expect(gaps.length).toBeGreaterThan(0);
  expect(Math.min(...gaps)).toBeGreaterThan(30);
});
