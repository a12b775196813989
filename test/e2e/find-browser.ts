// Finds an installed Chrome, Edge or Chromium, else installs one, else fails saying how. It never skips.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from 'playwright-core';

const COMMANDS = [
  // The same engine without a window's own parts, which take a second or two for each page.
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'microsoft-edge-stable',
];
const WINDOWS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
const MACOS = ['Google Chrome', 'Microsoft Edge', 'Chromium'];

function installed() {
  const { PATH = '', SWAPFIT_BROWSER, PROGRAMFILES, LOCALAPPDATA } = process.env;
  const windowsFolders = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].filter(Boolean);
  return [
    SWAPFIT_BROWSER,
    ...COMMANDS.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
    ...windowsFolders.flatMap((folder) => WINDOWS.map((path) => join(folder, path))),
    ...MACOS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

function install() {
  const run = (command, ...words) =>
    spawnSync(command, words, {
      stdio: ['ignore', 'ignore', 'inherit'],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  console.error('No Chrome, Edge or Chromium was found. Installing Chromium for the browser tests...');
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    run('apt-get', 'update', '-qq');
    run(
      'apt-get',
      'install',
      '-y',
      '-qq',
      '--no-install-recommends',
      'chromium',
      'chromium-headless-shell',
      'fonts-liberation',
    );
  }
  if (!installed())
    run(
      process.execPath,
      join(dirname(createRequire(import.meta.url).resolve('playwright-core/package.json')), 'cli.js'),
      'install',
      '--no-shell',
      'chromium',
    );
}

export function findBrowser() {
  if (!installed()) install();
  const path = installed();
  if (path) return path;
  throw new Error(
    'The browser tests need Chrome, Edge or Chromium, and none could be installed. Install one (on Debian: sudo apt-get install chromium), or set SWAPFIT_BROWSER to its path.',
  );
}

/** Vitest's global set-up, so that an installation happens once and under no test's time limit. */
export function setup() {
  findBrowser();
}
