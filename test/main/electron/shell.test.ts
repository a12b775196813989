// The built main and preload, against a stand-in. This shows that they fit together, not that Electron runs them.
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { resource, scratchFolder, swapfitJson } from '../cli/swapfit.ts';
import * as electron from './stand-in.ts';

vi.mock('electron', () => import('./stand-in.ts'));

const scratch = scratchFolder();
const { seen, app } = electron;
let window;
const call = async (name, input = {}, onProgress = () => {}) =>
  (await seen.exposed.swapfit({ name, input, ticket: name }, onProgress)).output;

beforeAll(async () => {
  vi.stubEnv('SWAPFIT_DATA_DIR', scratch('not this one'));
  for (const name of ['XDG_CONFIG_HOME', 'APPDATA']) vi.stubEnv(name, scratch('roaming'));
  process.argv.push('--data-dir', scratch('data'));
  mkdirSync(scratch('data/window'), { recursive: true });
  seen.folder = scratch('');
  scratch('data/window/window.json', '{"width":1200,"height":5000,"maximised":false}');
  await import('../../../out/main/electron.js');
  await seen.loaded.promise;
  [window] = seen.windows;
  // A sandboxed preload is a plain script, and may require nothing but electron.
  const preload = runInThisContext(`(require) => {${readFileSync(window.options.webPreferences.preload, 'utf8')}\n}`);
  preload((name) => (name === 'electron' ? electron : expect.unreachable(`The preload requires ${name}.`)));
});
afterAll(() => app.quit());

test('imports, calibrates with progress in a utility process, and saves through the dialog', async () => {
  const files = [];
  for (const name of ['quotes.csv', 'curve.csv'])
    files.push({
      file: await call('stageFile', { name, bytes: new Uint8Array(readFileSync(resource(`sample/${name}`))) }),
    });
  const stages = [];
  const id = await call('calibrate', { market: await call('saveMarket', { files, hints: {} }) }, ({ stage }) =>
    stages.push(stage),
  );
  expect(stages).toContain('Searching');
  expect(seen.forks).toBeGreaterThan(0);
  expect(await call('exportRun', { id, format: 'json' })).toEqual({});
  seen.saveTo = scratch('esg.json');
  expect(await call('exportRun', { id, format: 'json' })).toEqual({ savedTo: seen.saveTo });
  expect(JSON.parse(readFileSync(seen.saveTo, 'utf8')).parameters).toEqual(swapfitJson('calibrate').parameters);
});

test('keeps its data where --data-dir says, and leaves other folders free for other windows', async () => {
  expect((await call('start')).dataFolder).toBe(scratch('data'));
  expect(seen.lockedProfile).toBe(scratch('data/window'));
});

test('locks the window down', async () => {
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  expect(Object.keys(seen.exposed)).toEqual(['swapfit']);
  expect(window.onWindowOpen({ url: 'https://other.example' })).toEqual({ action: 'deny' });
  const navigation = { preventDefault: vi.fn() };
  window.webContents.emit('will-navigate', navigation);
  expect(navigation.preventDefault).toHaveBeenCalled();
  const decision = (url) => new Promise((resolve) => seen.onRequest({ url }, resolve));
  expect([await decision('https://other.example/'), await decision(window.url)]).toEqual([
    { cancel: true },
    { cancel: false },
  ]);
  expect([seen.mayUse({}, 'media'), seen.mayUse({}, 'clipboard-sanitized-write')]).toEqual([false, true]);
});

test('serves the page and every asset that it names, under a strict policy', async () => {
  const response = await seen.servePage({ url: window.url });
  expect(response.headers.get('content-security-policy')).toMatch(/^default-src 'none'/);
  const assets = [...(await response.text()).matchAll(/(?:src|href)="([^"]+)"/g)].map(
    ([, path]) => new URL(path, window.url).href,
  );
  expect(await Promise.all(assets.map(async (url) => (await seen.servePage({ url })).status))).toEqual([200, 200, 200]);
});

test('answers no other page, frame or window', async () => {
  const own = { sender: window.webContents, senderFrame: { parent: null, url: window.url } };
  const strangers = [
    { sender: {} },
    { senderFrame: null },
    { senderFrame: { parent: {}, url: window.url } },
    { senderFrame: { parent: null, url: 'swapfit://app.other/' } },
  ];
  for (const stranger of strangers)
    expect(
      (await seen.handlers['swapfit:call']({ ...own, ...stranger }, { name: 'listMarkets', input: {} })).error,
    ).toMatch(/own page/);
});

test('has a menu, comes forward for a second start, and remembers its size within the screen', () => {
  expect(seen.menu.map(({ role }) => role)).toContain('editMenu');
  app.emit('second-instance');
  expect([seen.focused, seen.windows.length]).toEqual([true, 1]);
  expect(window.options).toMatchObject({ width: 1200, height: 1040 });
  window.emit('close');
  expect(JSON.parse(readFileSync(scratch('data/window/window.json'), 'utf8'))).toEqual({
    width: 1111,
    height: 777,
    maximised: false,
  });
});

test('opens the manual in one window of its own, which cannot leave it and closes with the app', async () => {
  const [guide, runs] = ['guide.html#reading-a-fit', 'runs.html'].map((page) => `${window.url}manual/${page}`);
  for (const url of [guide, window.url, runs, 'https://other.example/manual/'])
    expect(window.onWindowOpen({ url })).toEqual({ action: 'deny' });
  const [, manual, ...others] = seen.windows;
  expect([manual.url, others]).toEqual([runs, []]);
  expect(manual.options.webPreferences).toMatchObject({ sandbox: true, contextIsolation: true });
  expect(manual.options.webPreferences).not.toHaveProperty('preload');
  expect(manual.onWindowOpen({ url: guide })).toEqual({ action: 'deny' });
  const mayGoTo = (url) => {
    const preventDefault = vi.fn();
    manual.webContents.emit('will-navigate', { url, preventDefault });
    return preventDefault.mock.calls.length === 0;
  };
  expect([guide, window.url, 'https://other.example/'].map(mayGoTo)).toEqual([true, false, false]);
  const typeOf = async (url) => (await seen.servePage({ url })).headers.get('content-type');
  expect([await typeOf(guide), await typeOf(new URL('fit.png', guide).href)]).toEqual([
    'text/html; charset=utf-8',
    'image/png',
  ]);

  manual.close();
  window.onWindowOpen({ url: guide });
  window.emit('closed');
  expect(seen.windows[2]).toMatchObject({ url: guide, closed: true });
});

test("takes the decimal mark from the system's locale", async ({ skip }) => {
  skip(process.platform === 'win32', "the user's own mark comes first");
  vi.stubEnv('LC_ALL', 'de_DE.UTF-8');
  expect((await call('regionalFormat')).decimalMark).toBe('.');
});

test('asks for the backup folder in a dialog, and backs up before Windows logs off', async () => {
  await call('chooseBackupFolder');
  expect(await call('backupStatus')).toMatchObject({ hasDialog: true, folder: undefined });
  mkdirSync((seen.pick = scratch('share')));
  await call('chooseBackupFolder');
  await call('catchUpBackups');
  const logOff = { preventDefault: vi.fn() };
  window.emit('query-session-end', logOff);
  expect(logOff.preventDefault).not.toHaveBeenCalled();
  await call('calibrate', { market: 1, name: 'The last of the day' });
  window.emit('query-session-end', logOff);
  expect(logOff.preventDefault).toHaveBeenCalled();
  await seen.exited.promise;
  expect(readdirSync(seen.pick, { recursive: true }).filter((name) => name.endsWith('.sqlite'))).toHaveLength(2);
});
