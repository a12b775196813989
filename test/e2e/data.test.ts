// A German desktop with an English browser, whose data folder is wiped at each log-off.
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../main/cli/swapfit.ts';
import { launchBrowser, openPage, startServer } from './app.ts';

const scratch = scratchFolder();
let browser, server, app;
const see = (text) => app.page.getByText(text).first().waitFor();
const sound = async () => expect([...app.faults, ...(await app.seriousFindings())]).toEqual([]);

async function logOn() {
  await app?.page.close();
  await server?.stop();
  rmSync(scratch('data'), { recursive: true, force: true });
  server = await startServer(scratch('data'), { env: { LC_ALL: 'de_DE.UTF-8' } });
  app = await openPage(browser, server.url);
}

async function copied() {
  await app.visit('Run');
  await app.page.evaluate(() => navigator.clipboard.writeText(''));
  await app.panel('Parameters').getByRole('button', { name: /^Copy/ }).click();
  await expect.poll(() => app.page.evaluate(() => navigator.clipboard.readText()), { timeout: 30_000 }).not.toBe('');
  return app.page.evaluate(() => navigator.clipboard.readText());
}

beforeAll(async () => {
  browser = await launchBrowser();
  await logOn();
});
afterAll(() => Promise.all([browser?.close(), server?.stop()]));

test.runIf(process.platform !== 'win32')("copies and exports with the system's decimal mark", async () => {
  expect(await copied()).toMatch(/\t0,\d{6}/);
  await app.button('Export').click();
  await app.page.getByRole('radio', { name: /^CSV/ }).check();
  expect(String((await app.download(app.button('Save file'))).bytes)).toMatch(/kappa;\d+,\d/);
});

test('takes a backup folder, and says when it has gone', async () => {
  await app.visit('Data');
  await app.page.getByLabel('Decimal mark').selectOption('.');
  await app.button('Dark theme').click();
  await app.page.getByLabel('Backup folder').fill(scratch('share'));
  await app.button('Use this folder').click();
  await see('cannot be found');
  mkdirSync(scratch('share'));
  await app.button('Use this folder').click();
  await see('no work of yours to back up');
  renameSync(scratch('share'), scratch('away'));
  await server.call('calibrate', { market: 1, name: 'Morning' });
  await server.call('catchUpBackups');
  await see('saved on this computer, but is not backed up');
  renameSync(scratch('away'), scratch('share'));
  await app.button('Try now').click();
  await see('All your work is backed up');
  await server.call('calibrate', { market: 1, name: 'Noon' });
  await server.call('catchUpBackups');
  await app.button('Restore').nth(1).waitFor();
  await sound();
});

test('after a wipe, still knows the choices and offers what it backed up on closing', async () => {
  await server.call('calibrate', { market: 1, name: 'Evening' });
  await logOn();
  await see('with 4 runs and 0 closes');
  await sound();
  await app.button('Restore it').click();
  await see('Run #4');
  await app.button('Light theme').waitFor();
  expect(await copied()).toMatch(/\t0\.\d{6}/);
  expect(await app.button('Restore it').count()).toBe(0);
});
