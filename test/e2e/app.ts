// The built app as a user has it: a server, and a page in real Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { COMMAND } from '../main/cli/swapfit-path.ts';
import { seriousFindings } from './accessibility.ts';
import { findBrowser } from './find-browser.ts';

export async function startServer(dataFolder, { command = 'serve', env = {}, launcher = [] } = {}) {
  const [program, ...words] = [
    ...launcher,
    process.execPath,
    COMMAND,
    command,
    '--port',
    '0',
    '--no-open',
    '--data-dir',
    dataFolder,
  ];
  const roaming = { XDG_CONFIG_HOME: `${dataFolder} roaming`, APPDATA: `${dataFolder} roaming` };
  const child = spawn(program, words, { env: { ...process.env, ...roaming, ...env } });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const exited = once(child, 'close');
  const [url] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    exited.then(() => Promise.reject(new Error(stderr))),
  ]);
  const send = async (path, body) =>
    JSON.parse((await (await fetch(url + path, { method: 'POST', body })).text()).trim().split('\n').at(-1));
  const reply = (name, input = {}, ticket = undefined) => send('call', JSON.stringify({ name, input, ticket }));
  return {
    url,
    pid: child.pid,
    stderr: () => stderr,
    reply,
    async call(name, input = {}) {
      const { output, error } = await reply(name, input);
      if (error) throw new Error(error);
      return output;
    },
    stage: async (name, bytes) => (await send(`file?name=${encodeURIComponent(name)}`, bytes)).output,
    download: async ({ download }) => Buffer.from(await (await fetch(url + download)).arrayBuffer()),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}

export function launchBrowser() {
  return chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu', '--disable-quic'] });
}

/** `faults` gathers console errors, and requests to anywhere but the app. */
export async function openPage(browser, url, options = {}) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 720 },
    locale: 'en-GB',
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(String(error.stack)));
  page.on('request', (request) => request.url().startsWith(url) || faults.push(`request to ${request.url()}`));
  await page.goto(url);
  const button = (name) => page.getByRole('button', { name, exact: true });
  return {
    page,
    faults,
    button,
    panel: (name) =>
      page.locator('section').filter({ has: page.getByRole('heading', { name, exact: typeof name === 'string' }) }),
    visit: (name) => page.getByRole('link', { name, exact: true }).first().click(),
    async choose(name, files) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(name).click()]);
      await chooser.setFiles(files);
    },
    async download(control) {
      const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    },
    seriousFindings: () => seriousFindings(page),
  };
}
