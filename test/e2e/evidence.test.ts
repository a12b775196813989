// Drafts, controls, the study, validation and stresses in real Chromium, on the sample.
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { historyCsv } from '../main/import/history.ts';
import { upload } from './sample-files.ts';
import { useApp } from './use-app.ts';

const here = useApp({ holding: true });
const { see, scratch } = here;
const figure = (name) =>
  here.app.page
    .locator('dl div')
    .filter({ has: here.app.page.getByText(name, { exact: true }) })
    .locator('b');

test('a slider redraws the errors while it is dragged, and "calibrate from here" finds the way back', async () => {
  const { page, visit, button } = here.app;
  await visit('Explore');
  const [best, cell] = [await figure('RMSE').textContent(), page.getByRole('gridcell').first()];
  const [error, box] = [await cell.textContent(), await page.getByLabel('d slider').boundingBox()];
  await page.mouse.move(box.x + 6, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + 60, box.y + box.height / 2, { steps: 5 });
  await expect.poll(() => cell.textContent(), { timeout: 30_000 }).not.toBe(error);
  await page.mouse.up();
  await button('Calibrate from here').click();
  await see('draft, refitted');
  expect(await figure('RMSE').textContent()).toBe(best);
});

test('leaving a quote out refits at once, and only saving makes a run, with the same digits', async () => {
  const { page, button } = here.app;
  await page.getByRole('gridcell').first().dblclick();
  await page.locator('dl').getByText('279 quotes').waitFor();
  const objective = await figure('Objective').textContent();
  expect((await here.server.call('listRuns')).total).toBe(1);
  await button('Save as a run').click();
  await see('Run #2 on');
  expect((await here.server.call('getRun', { id: 2 })).result.objective.toExponential(4)).toBe(objective);
});

test('parameters set by hand are saved as they are', async () => {
  const { page, visit, button } = here.app;
  await visit('Explore');
  await page.getByLabel('epsilon', { exact: true }).fill('0.9');
  await see('violated');
  await button('Save as a run').click();
  await see('none: set by hand');
  expect((await here.server.call('getRun', { id: 3 })).result).toMatchObject({
    parameters: { epsilon: 0.9 },
    fellerHolds: false,
  });
});

test('weights, loadings, a fixed value and an anchor are stored with the run', async () => {
  const { page, visit, button, choose } = here.app;
  await visit('Calibrate');
  await choose(
    'Import weights',
    await upload('weights.xlsx', {
      Sheet1: [
        ['', '1Y', '2Y'],
        ['1Y', 0, 4],
        ['2Y', 1, 1],
      ],
    }),
  );
  await choose('By PCA of a history of curves', scratch('history.csv', historyCsv()));
  await Promise.all([see('explaining 92.4% + 7.6%'), see("279 of the market's")]);
  for (const part of ['Fixed values', 'Stability', 'Method']) await page.locator('summary', { hasText: part }).click();
  await page.getByLabel('Fix rho at').fill('0.25');
  await button('Choose a run').click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^#1\s*Sample calibration/ })
    .click();
  await page.getByLabel('Strength').waitFor();
  expect(await here.app.seriousFindings()).toEqual([]);
  await button('Calibrate').click();
  await see('Staying near #1 Sample calibration changes the RMSE by');
  expect((await here.server.call('getRun', { id: 4 })).settings).toMatchObject({
    ranges: { rho: [0.25, 0.25] },
    weights: { length: 4 },
    loadings: { length: 10 },
  });
  await visit('Diagnostics');
  await see('Move together');
});

test('loadings come from a sheet, and their warning goes with them on a reset', async () => {
  const { page, visit, button, choose } = here.app;
  await visit('Calibrate');
  await choose('From a sheet', scratch('loadings.csv', 'Maturity,Factor 1,Factor 2\n1,0.8,-0.6\n10,1,0'));
  await see('were interpolated');
  await button('Reset to defaults').click();
  await see('2 factors: the default');
  expect(await page.getByText('loadings.csv').count()).toBe(0);
});

test('a slow method shows its convergence while it runs, and can be cancelled', async () => {
  const { page, button, panel } = here.app;
  await page.locator('summary', { hasText: 'Method' }).click();
  await page.getByLabel('Optimiser').selectOption('heston-nm');
  await page.getByRole('combobox', { name: 'Pricer' }).selectOption('paper');
  await button('Calibrate').click();
  await Promise.all([see(/Pricer calls, \d+, lowest objective/), panel('Convergence').waitFor()]);
  await button('Cancel').click();
  await see('Cancelled. Nothing was saved.');
  expect((await here.server.call('listRuns')).total).toBe(4);
  await button('Reset to defaults').click();
});

test('a study shows progress, can be cancelled, and is stored and exported when it ends', async () => {
  const { page, visit, button, download } = here.app;
  await visit('Study');
  here.holdAt(/^Calibrating: /);
  await button('Run the study').click();
  await see(/Calibrating, \d+ of 1100/);
  await button('Cancel').click();
  await see('Cancelled. Nothing was saved.');
  here.release();
  await page.getByRole('textbox', { name: 'Starts' }).fill('2');
  await button('Run the study').click();
  await see('Reach best fit');
  expect((await here.server.call('getStudies', { market: 1 })).entries).toHaveLength(1);
  expect((await download(button('Export workbook'))).name).toMatch(/^Study of .*\.xlsx$/);
});

test('validates, and writes scenarios', async () => {
  const { page, visit, button, download } = here.app;
  await page.goto(`${here.server.url}#/run/1/validation`);
  await page.getByLabel('Paths').fill('2000');
  await button('Validate').click();
  await see('2,000 Sobol paths in');
  expect([await here.app.panel('Mean deflators').locator('canvas').count(), await here.app.seriousFindings()]).toEqual([
    1,
    [],
  ]);
  await visit('Scenarios');
  await page.getByLabel('Trials').fill('4');
  await page.getByLabel('Years', { exact: true }).fill('3');
  expect(
    String((await download(button('Save as CSV'))).bytes)
      .trim()
      .split('\n'),
  ).toHaveLength(17);
});

test('stresses open as a comparison, and export one file for each', async () => {
  const { visit, button, download } = here.app;
  await visit('Stresses');
  await button('Run the standard stresses').click();
  await see('A is base; B is up; C is down');
  await button('Export one file for each').click();
  const files = unzipSync((await download(button('Save file'))).bytes);
  expect(Object.values(files).map((bytes) => JSON.parse(strFromU8(bytes)).name)).toEqual(['base', 'up', 'down']);
});

test("a template's error goes when another is chosen", async () => {
  const { page, button, choose, download } = here.app;
  await button('Export').click();
  await choose('Use my own template', scratch('wrong.txt', '{{kapa}}'));
  await see('wrong.txt');
  await button('Save file').click();
  await see('is not a known placeholder');
  await choose('Use my own template', scratch('right.txt', 'shift={{shift}}'));
  await see('right.txt');
  expect(await page.getByRole('dialog').getByRole('alert').count()).toBe(0);
  expect(String((await download(button('Save file'))).bytes)).toBe('shift=0.1');
});

test('the report and the run file carry that evidence', async () => {
  const { page, button, download } = here.app;
  await button('Export').click();
  await page.getByLabel('Report').check();
  expect(String((await download(button('Save file'))).bytes)).toMatch(/2,000 Sobol paths.*Fit under each stress/s);
  const runFile = await here.server.download(await here.server.call('exportRun', { id: 1, format: 'run' }));
  await here.restart('colleague');
  const run = await here.server.call('importRun', { file: await here.server.stage('run.swapfit', runFile) });
  expect((await here.server.call('getValidations', { run })).shown.body.options.paths).toBe(2000);
  expect((await here.server.call('getStresses', { run })).shown.body.runs).toHaveLength(3);
  await see('Run #');
});
