// A quarter's work in real Chromium. The steps build on each other.
import * as XLSX from '@e965/xlsx';
import { expect, test } from 'vitest';
import { resource, swapfitJson } from '../main/cli/swapfit.ts';
import { upload, volRows } from './sample-files.ts';
import { approve } from './approve.ts';
import { useApp } from './use-app.ts';

const NAME = '=1+1 <b>bold</b>';
const here = useApp();
const { see, scratch } = here;

test('a first start shows the sample, calibrated and labelled', async () => {
  await see('illustrative sample, not market data');
  expect(await here.app.page.locator('canvas').count()).toBe(4);
  await see(`${swapfitJson('calibrate').rmseBp.toFixed(2)} bp`);
});

test('a bad cell is named, and nothing can be saved', async () => {
  await here.app.visit('Import files');
  expect(await here.app.seriousFindings()).toEqual([]);
  const rows = volRows('Normal vols, bp');
  rows[4][3] = '8O.2';
  await here.app.choose('Choose files', await upload('vols.xlsx', { EUR: rows }));
  await see('vols.xlsx, sheet "EUR", cell D5: "8O.2" is not a number');
  expect(await here.app.button('Save market').isDisabled()).toBe(true);
});

test('imports an xlsx and a curve, asking only what is ambiguous', async () => {
  const title = 'EUR normal vols, bp, 2025-09-30';
  await here.app.choose('Add files', await upload('vols.xlsx', { Mid: volRows(title), Stressed: volRows(title, 1.2) }));
  await here.app.page.getByRole('group', { name: 'Question' }).getByRole('button', { name: /Mid/ }).click();
  await see('Add the curve');
  await here.app.choose('Add files', resource('sample/curve.csv'));
  await see('Ready: 196 quotes and a curve, EUR, 2025-09-30');
  expect(await here.app.page.getByTitle('Read as vols').count()).toBe(15 * 15);
  expect(await here.app.seriousFindings()).toEqual([]);
  await here.app.button('Save market').click();
  await see('SHA-256');
});

test('calibrates with one click, to the digits of the command line', async () => {
  await here.app.visit('Calibrate this market');
  await here.app.button('Calibrate').click();
  await see('Run #2');
  const vols = scratch('vols.csv', volRows('Normal vols in bp').join('\n'));
  expect((await here.server.call('getRun', { id: 2 })).result.parameters).toEqual(
    swapfitJson('calibrate', '--vols', vols, '--curve', resource('sample/curve.csv')).parameters,
  );
  await here.app.button('Approve').click();
  await approve(here.app);
  await here.app.button('Repeat').click();
  await see('every digit is the same');
});

test('calibrates again by keyboard, without the first expiry and with another shift', async () => {
  const { keyboard } = here.app.page;
  await keyboard.press('Alt+2');
  await here.app.page.getByRole('grid').focus();
  for (const key of ['ArrowDown', 'Control+Shift+ArrowRight', 'Space']) await keyboard.press(key);
  await see("182 of the market's 196 quotes");
  await here.app.page.getByLabel('Name of the run').fill(NAME);
  await here.app.page.getByLabel('Shift', { exact: true }).fill('7');
  await keyboard.press('Enter');
  await see('shift = 7 is out of bounds');
  expect(await here.app.seriousFindings()).toEqual([]);
  await here.app.page.getByLabel('Shift', { exact: true }).fill('0,05');
  await keyboard.press('Enter');
  await see('Run #3');
  expect(await here.server.call('getRun', { id: 3 })).toMatchObject({
    name: NAME,
    result: { parameters: { shift: 0.05 }, quotes: { length: 182 } },
  });
});

test('copies a table, saves pictures, and exports a workbook', async () => {
  const { result } = await here.server.call('getRun', { id: 3 });
  await here.app.button('Copy Parameters').click();
  await see('Copied 10 rows');
  expect(await here.app.page.evaluate(() => navigator.clipboard.readText())).toContain(
    `kappa\t${result.parameters.kappa}\t`,
  );
  for (const title of ['Convergence', 'Model less market (bp), at the money'])
    expect(String((await here.app.download(here.app.button(`Save ${title} as PNG`))).bytes.subarray(1, 4))).toBe('PNG');
  await here.app.button('Export').click();
  expect(await here.app.seriousFindings()).toEqual([]);
  const { name, bytes } = await here.app.download(here.app.button('Save file'));
  expect(name).toBe('1+1 _b_bold_b_, without VA, 2016 rules.xlsx');
  expect(XLSX.utils.sheet_to_json(XLSX.read(bytes).Sheets.Summary, { header: 1 })).toContainEqual(['Name', NAME]);
});

test('sorts the quotes, and takes a note, in the dark theme', async () => {
  await here.app.button('Dark theme').click();
  expect(await here.app.seriousFindings()).toEqual([]);
  await here.app.visit('Quotes');
  await here.app.button('Error (bp)').click();
  const errors = (await here.app.page.locator('tbody tr td:nth-child(6)').allTextContents())
    .filter(Boolean)
    .map(Number);
  expect([errors.length, errors]).toEqual([182, errors.toSorted((left, right) => left - right)]);
  expect(await here.app.seriousFindings()).toEqual([]);
  await here.app.visit('Inputs and note');
  await here.app.page.getByLabel('Note').fill('Checked by the second line');
  await here.app.page.keyboard.press('Tab');
});

test('keeps an approved run from deletion, and undoes another', async () => {
  await here.app.visit('History');
  await here.app.page.getByLabel('Tick run 2').check();
  await here.app.button('Delete').click();
  await see('is approved, so nothing was deleted');
  await here.app.button('Untick all').click();
  await here.app.page.getByLabel('Tick run 3').check();
  await here.app.button('Delete').click();
  await here.app.panel('2 runs').waitFor();
  await here.app.button('Undo').click();
  await here.app.panel('3 runs').waitFor();
});

test('compares two runs, and exports the comparison', async () => {
  for (const id of [2, 3]) await here.app.page.getByLabel(`Tick run ${id}`).check();
  await here.app.button('Compare').click();
  const differing = await here.app
    .panel('Inputs and settings that differ')
    .locator('tbody td:first-child')
    .first()
    .waitFor()
    .then(() => here.app.panel('Inputs and settings that differ').locator('tbody td:first-child').allTextContents());
  expect(differing).toEqual(['Weights', 'Shift', 'Weights by quote']);
  await see(NAME);
  expect(XLSX.read((await here.app.download(here.app.button('Export workbook'))).bytes).SheetNames).toContain(
    'Differences',
  );
});

test('reads a pasted range, and remaps it', async () => {
  await here.app.visit('Import files');
  await here.app.page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    volRows('Normal vols, bp')
      .map((row) => row.join('\t'))
      .join('\n'),
  );
  await here.app.page.keyboard.press('ControlOrMeta+V');
  await see('196 normal vols');
  await here.app.page.locator('td[data-row="1"][data-column="0"]').click();
  await here.app.page.locator('td[data-row="4"][data-column="4"]').click({ modifiers: ['Shift'] });
  await here.app.button('Read A2:E5 as vols').click();
  await see('12 normal vols');
});

test('a curve that is too short is pointed out on import, and its long quotes can be left out', async () => {
  const { button, choose, page } = here.app;
  await choose('Add files', scratch('short.csv', 'Maturity,Zero rate (%)\n1,2\n6,2.5'));
  await see('The curve ends at 6 years, too early for 1 of the standard quotes');
  await button('Save and calibrate').click();
  await page.getByRole('alert').getByText(/curve/).waitFor();
  await button('Reset to defaults').click();
  await button('Leave them out').click();
  await page.getByText("11 of the market's 12 quotes").waitFor();
});

test('after a restart, everything is there', async () => {
  await here.restart();
  await see('Run #3');
  await here.app.visit('History');
  await here.app.panel('3 runs').waitFor();
  expect(await here.app.page.locator('tbody .tag').allTextContents()).toEqual(['Approved']);
  await here.app.page.getByLabel('Search runs').fill('second line');
  await here.app.panel('1 run').getByText(NAME).waitFor();
});

test('restores a backup, and opens a run file from a colleague', async () => {
  await here.app.visit('Data');
  const backup = await here.app.download(here.app.button('Back up'));
  swapfitJson(
    'calibrate',
    '--shift',
    0.2,
    '--name',
    'Theirs',
    '--save',
    '--data-dir',
    scratch('data'),
    '--out',
    scratch('theirs.swapfit'),
  );
  await here.app.choose('Restore a backup', scratch(backup.name, backup.bytes));
  await here.app.button('Restore').click();
  await see('Restored.');
  expect([(await here.server.call('listRuns')).total, await here.app.seriousFindings()]).toEqual([3, []]);
  await here.app.visit('History');
  await here.app.choose('Open a run file', scratch('theirs.swapfit'));
  await see('Run #4');
  expect(await here.app.page.getByLabel('Name of the run').inputValue()).toBe('Theirs');
});
