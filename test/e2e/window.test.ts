// The life of `swapfit window`. A script stands in for Edge and hands each address to Chromium, as a shared Edge would.
import { execFile } from 'node:child_process';
import { chmodSync, existsSync, globSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { COMMAND, scratchFolder } from '../main/cli/swapfit.ts';
import { launchBrowser } from './app.ts';

const scratch = scratchFolder();
const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 50 });
const marker = () => globSync(scratch('cache/*/*/address'))[0];
/** The server's process number, and the browser's flags, for each window so far. */
const launches = () =>
  readFileSync(scratch('launches'), 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split(' '));
const answers = (url) =>
  fetch(url).then(
    ({ ok }) => ok,
    () => false,
  );
let browser, context;
let shown = 0;

function start(dataDir = scratch('data')) {
  const env = { ...process.env, XDG_CACHE_HOME: scratch('cache'), SWAPFIT_BROWSER: scratch('edge') };
  return new Promise((resolve) =>
    execFile(process.execPath, [COMMAND, 'window', '--data-dir', dataDir], { env }, (error, _, stderr) =>
      resolve({ status: error?.code ?? 0, stderr }),
    ),
  );
}

async function nextWindow() {
  const [pid, app, ...flags] = await until(() => launches()[shown]);
  shown++;
  const page = await context.newPage();
  await page.goto(app.replace('--app=', ''));
  await page.getByRole('link', { name: 'Import files' }).first().waitFor();
  return { pid, app, flags, page, url: page.url().split('#')[0] };
}

describe.runIf(process.platform === 'linux')('swapfit window', () => {
  let first, second;
  beforeAll(async () => {
    chmodSync(scratch('edge', `#!/bin/sh\necho $PPID "$@" >> "${scratch('launches', '')}"\n`), 0o755);
    browser = await launchBrowser();
    context = await browser.newContext();
  });
  afterAll(async () => {
    if (marker()) process.kill(Number(launches().at(-1)[0]));
    await browser?.close();
  });

  test('says in the console why it cannot start', async () =>
    expect(await start(dirname(scratch('swapfit.sqlite', 'not a database')))).toEqual({
      status: 2,
      stderr: expect.stringMatching(/database is damaged/),
    }));

  test('two starts at once give two windows on one server, and both commands end', async () => {
    const starts = Promise.all([start(), start()]);
    [first, second] = [await nextWindow(), await nextWindow()];
    expect(await starts).toEqual(Array(2).fill({ status: 0, stderr: '' }));
    expect([second.pid, second.url]).toEqual([first.pid, first.url]);
    expect(first.flags).toContain(`--user-data-dir=${dirname(marker())}/browser`);
  });

  test('the token is in no command line, and in no file that others may read', async () => {
    expect(readFileSync(scratch('launches'), 'utf8')).not.toContain(new URL(first.url).pathname);
    expect((await fetch(first.app.replace('--app=', ''))).status).toBe(403);
    expect([marker(), dirname(marker())].map((path) => statSync(path).mode & 0o077)).toEqual([0, 0]);
  });

  test('after a crash it starts afresh, on the same port', async () => {
    process.kill(Number(first.pid), 'SIGKILL');
    await until(async () => !(await answers(first.url)));
    expect(existsSync(marker())).toBe(true);
    const [crashed, starts] = [first, Promise.all([start(), start()])];
    [first, second] = [await nextWindow(), await nextWindow()];
    await starts;
    expect(first.url).not.toBe(crashed.url);
    expect(new URL(first.url).port).toBe(new URL(crashed.url).port);
  });

  test('one window takes over from another, also after a reload or in the manual, and the last to close stops the server', async () => {
    const connected = ({ page }) =>
      page.waitForResponse((response) => /presence\//.test(response.url()) && response.status() === 200);
    await Promise.all([connected(second), first.page.close({ runBeforeUnload: true })]);
    await Promise.all([connected(second), second.page.reload()]);
    await Promise.all([connected(second), second.page.goto(`${second.url}manual/index.html`)]);
    await second.page.close({ runBeforeUnload: true });
    await until(() => !marker());
    expect(await answers(second.url)).toBe(false);
    // SQLite removes its log when it is closed properly.
    expect(existsSync(scratch('data/swapfit.sqlite-wal'))).toBe(false);
  });
});
