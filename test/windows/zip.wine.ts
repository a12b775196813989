// A close on Windows' Node, from the zip. Expected figures are those of the Linux build. The steps build on each other.
import { createHash } from 'node:crypto';
import {
  appendFileSync,
  existsSync,
  globSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { launchBrowser, openPage } from '../e2e/app.ts';
import { upload, volRows } from '../e2e/sample-files.ts';
import { resource, swapfitJson } from '../main/cli/swapfit.ts';
import { QUICK } from '../main/close/quarters.ts';
import { at, cmd, OPENED, prefix, PROGRAM, put, useWine, WORK, ZIP } from './wine.ts';

useWine();

const [VOLS, CURVE] = ['vols d’été & co.xlsx', 'courbe €.csv'];
const MARKET = ['--vols', VOLS, '--curve', CURVE];
const NAME = 'Clôture Q3 & R&D (€, 日本)';
const until = (condition) => vi.waitUntil(condition, { timeout: 90_000, interval: 100 });
const onLinux = (...words) => swapfitJson(...words, '--vols', at(VOLS), '--curve', at(CURVE));
const cells = (bytes, sheet) => XLSX.utils.sheet_to_json(XLSX.read(bytes).Sheets[sheet], { header: 1 });
const inProfile = (pattern) => globSync(`${at('C:\\users')}/*/AppData/Local/Swapfit/${pattern}`);
/** Node loads the script into the command, and into each of its threads. */
const probe = (script) => ({ NODE_OPTIONS: `--require ${put('C:\\probe.cjs', script)}` });

async function onWindows(words, env = {}) {
  const { status, stdout, stderr } = await cmd(['swapfit', ...words, '--json'], env);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

function expectSameFit(fit, expected) {
  expect(fit.rmseBp).toBeCloseTo(expected.rmseBp, 6);
  for (const [name, value] of Object.entries(expected.parameters))
    expect(fit.parameters[name], name).toBeCloseTo(value, 5);
}

let base;
beforeAll(async () => {
  put(VOLS, (await upload(VOLS, { EUR: volRows('EUR normal vols, bp, 2025-09-30') })).buffer);
  put(CURVE, readFileSync(resource('sample/curve.csv')));
  base = onLinux('calibrate');
});

describe('the zip', () => {
  test('has few files and short paths, the manual that it links to, and the example', () => {
    const paths = Object.keys(ZIP);
    expect(paths.length).toBeLessThan(200);
    expect(paths.filter((path) => path.length > 80)).toEqual([]);
    expect(paths).toContain('Example/Q3/recipe.json');
    expect(paths).toContain(/url=([^"]+)/.exec(String(Buffer.from(ZIP['Manual.html'])))[1]);
  });

  test('has a licence for Node, SQLite, the Sobol numbers, and packages of the page, the program and its libraries', () => {
    const [, ...parts] = String(Buffer.from(ZIP['Licences.txt'])).split(/^={100}\r$/m);
    const texts = Object.fromEntries(
      parts.flatMap((title, index) => (index % 2 ? [] : [[title.trim().split(' ')[0], parts[index + 1].trim()]])),
    );
    expect(Object.keys(texts)).toEqual(
      expect.arrayContaining([
        'Node.js',
        'SQLite',
        'joe-kuo',
        'svelte',
        'zod',
        'better-sqlite3',
        'exceljs',
        'jszip',
        '@e965/xlsx',
        'assemblyscript',
      ]),
    );
    expect(texts['Node.js']).toMatch(/V8[^]*OpenSSL|OpenSSL[^]*V8/);
    expect(Object.keys(texts).filter((name) => texts[name].length < 200)).toEqual([]);
  });

  test.each(['swapfit.cmd', 'Start Swapfit.cmd'])('%s, taken out alone, says to extract the zip', async (name) => {
    const { status, stdout, stderr } = await cmd([put(`C:\\Temp1_Swapfit.zip\\${name}`, ZIP[name])]);
    expect([status, stdout + stderr]).toEqual([2, expect.stringContaining('"Extract All"')]);
  });
});

describe('swapfit.cmd', () => {
  test('imports a workbook, and gives bad input its exit code', async () => {
    const { quotes } = await onWindows(['import', '--vols', `${WORK}\\${VOLS}`]);
    expect(quotes.map(({ vol }) => Math.round(vol * 1e6) / 100)).toEqual(
      volRows('')
        .slice(2)
        .flatMap((row) => row.slice(1)),
    );
    expect(await cmd(['swapfit', 'import', '--vols', 'où ça!.csv'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('où ça!.csv: there is no such file'),
    });
  });

  test('calibrates, saves and exports', async () => {
    const fit = await onWindows([
      'calibrate',
      ...MARKET,
      '--save',
      '--name',
      NAME,
      '--out',
      'résultat 1.xlsx',
      'fit.json',
    ]);
    expectSameFit(fit, base);
    expect(inProfile('Data/swapfit.sqlite')).toHaveLength(1);
    const book = readFileSync(at('résultat 1.xlsx'));
    expect(cells(book, 'Summary')).toContainEqual(['Name', NAME]);
    expect(cells(book, 'Parameters').find(([name]) => name === 'kappa')[1]).toBeCloseTo(base.parameters.kappa, 5);
  });

  test('refuses to write over an input that is spelt in another case', async () =>
    expect(await cmd(['swapfit', 'calibrate', ...MARKET, '--out', VOLS.toUpperCase()])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('one of the inputs'),
    }));

  test('validates the saved run', async () => {
    const options = ['--paths', 2048, '--generator', 'sobol'];
    const found = await onWindows(['validate', '--run', 1, ...options]);
    const expected = onLinux('validate', '--params', at('fit.json'), ...options);
    expect(found.verdict).toBe(expected.verdict);
    expect(found.swaptions.length).toBeGreaterThan(0);
    expect(found.swaptions.map(({ simulatedVolBp }) => simulatedVolBp)).toEqual(
      expected.swaptions.map(({ simulatedVolBp }) => expect.closeTo(simulatedVolBp, 6)),
    );
  });

  test('calibrates stresses on two threads, and goes on after it was killed', async () => {
    const rows = Array.from({ length: 400 }, (_, row) => `${row + 1},${row % 80},${row % 7}`);
    const table = put('chocs.csv', ['ID,Shift (bp),Vol shift (bp)', ...rows].join('\r\n'));
    const command = ['stress', ...MARKET, '--stresses', table, '--search', 'local', '--threads', 2, '--out', 'x.csv'];
    // Kills the command once a worker has handed in a result and a row is on the disk.
    const killer = probe(`
      const fs = require('fs');
      const hasRow = (name) => /^x.csv.*part$/.test(name) && fs.readFileSync(name, 'utf8').includes('\\n2,');
      process.on('worker', (worker) => worker.on('message', ({ output }) => {
        if (!output || !fs.readdirSync('.').some(hasRow)) return;
        fs.writeFileSync('worker ran', '');
        process.kill(process.pid, 'SIGKILL');
      }));`);
    await cmd(['swapfit', ...command], killer);
    expect([existsSync(at('worker ran')), existsSync(at('x.csv'))]).toEqual([true, false]);
    expect((await onWindows(command)).resumedRows).toBeGreaterThan(0);
    expect(readdirSync(at(WORK)).filter((name) => name.includes('x.csv'))).toEqual(['x.csv', 'x.csv.json']);
    onLinux('stress', '--stresses', at(table), '--search', 'local', '--out', at('linux.csv'));
    const errors = (name) =>
      XLSX.utils.sheet_to_json(XLSX.read(readFileSync(at(name))).Sheets.Sheet1).map((row) => row.rmse_bp);
    expect(errors('x.csv')).toHaveLength(400);
    expect(errors('x.csv')).toEqual(errors('linux.csv').map((error) => expect.closeTo(error, 5)));
  });

  test('closes a quarter into a pack that Linux verifies too, and sees a change to it', async () => {
    const economies = [{ currency: 'EUR', vols: [VOLS], curve: CURVE }];
    const recipe = put('T3.json', JSON.stringify({ name: NAME, date: '2025-09-30', validation: QUICK, economies }));
    const close = await onWindows(['close', recipe, '--out-dir', 'dossiers\\été 2025']);
    const expected = swapfitJson('close', at(recipe), '--out-dir', at('linux'));
    expect([close.verdict, close.economies[0].runs.length]).toEqual([expected.verdict, 3]);
    close.economies[0].runs.forEach((run, index) => expectSameFit(run, expected.economies[0].runs[index]));
    expect(close.files.map(({ path }) => path)).toEqual(expected.files.map(({ path }) => path));
    const pack = at('dossiers\\été 2025');
    for (const { path, sha256 } of close.files)
      expect(
        createHash('sha256')
          .update(readFileSync(join(pack, path)))
          .digest('hex'),
      ).toBe(sha256);
    expect([(await onWindows(['verify', 'dossiers\\été 2025'])).intact, swapfitJson('verify', pack).intact]).toEqual([
      true,
      true,
    ]);
    appendFileSync(join(pack, 'sources', CURVE), '\n');
    expect(await cmd(['swapfit', 'verify', 'dossiers\\été 2025'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(CURVE),
    });
  });
});

describe('Start Swapfit.cmd', () => {
  const SHARE = String.raw`\\serveur\partage\Swapfit é`;
  let browser, app, url;
  let shown = 0;
  beforeAll(async () => {
    browser = await launchBrowser();
    // Wine's own way to name a local folder by a UNC path.
    mkdirSync(join(prefix, 'dosdevices/unc/serveur'), { recursive: true });
    symlinkSync(dirname(at(PROGRAM)), join(prefix, 'dosdevices/unc/serveur/partage'));
  });
  afterAll(() => browser?.close());

  /** Gives the page that Wine's default browser was asked for, once the script has ended. */
  async function doubleClick(folder) {
    const ended = cmd(['call', `${folder}\\Start Swapfit.cmd`]);
    const address = await Promise.race([
      until(() => readFileSync(OPENED, 'utf8').split('\n')[shown]),
      ended.then((result) => Promise.reject(new Error(JSON.stringify(result)))),
    ]);
    shown++;
    const { headers } = await fetch(address, { redirect: 'manual' });
    expect(await ended).toMatchObject({ status: 0 });
    return new URL(headers.get('location'), address).href;
  }

  test('from a UNC path and without Edge, opens the default browser on the saved run', async () => {
    app = await openPage(browser, (url = await doubleClick(SHARE)));
    await app.page
      .getByText(`${base.rmseBp.toFixed(2)} bp`)
      .first()
      .waitFor();
    expect(await app.page.getByLabel('Name of the run').inputValue()).toBe(NAME);
  });

  test('the app backs up, imports, calibrates, exports and restores', async () => {
    const see = (text) => app.page.getByText(text).first().waitFor();
    const runs = async () =>
      (await (await fetch(`${url}call`, { method: 'POST', body: '{"name":"listRuns","input":{}}' })).json()).output
        .total;
    await app.visit('Data');
    const backup = await app.download(app.button('Back up'));
    await app.visit('Import files');
    const higher = put('plus hautes.xlsx', (await upload('', { EUR: volRows('EUR normal vols, bp', 1.2) })).buffer);
    await app.choose('Choose files', [at(higher), at(CURVE)]);
    await app.button('Save market').click();
    await app.visit('Calibrate this market');
    await app.button('Calibrate').click();
    await see('Run #2');
    await app.button('Export').click();
    const { bytes } = await app.download(app.button('Save file'));
    const { parameters } = swapfitJson('calibrate', '--vols', at(higher), '--curve', at(CURVE));
    expect(cells(bytes, 'Parameters').find(([name]) => name === 'a')[1]).toBeCloseTo(parameters.a, 5);
    expect(await runs()).toBe(2);
    await app.page.keyboard.press('Escape');
    await app.visit('Data');
    await app.choose('Restore a backup', at(put(backup.name, backup.bytes)));
    await app.button('Restore').click();
    await see('Restored.');
    expect([await runs(), app.faults]).toEqual([1, []]);
  });

  test('a second start finds the first, and falls back from an Edge that fails', async () => {
    // Node refuses Edge's flags, with exit code 9.
    const edge = at(String.raw`C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe`);
    mkdirSync(dirname(edge), { recursive: true });
    linkSync(at(`${PROGRAM}\\app\\node.exe`), edge);
    expect(await doubleClick(PROGRAM)).toBe(url);
    expect(readFileSync(inProfile('Cache/*/log.txt')[0], 'utf8')).toMatch(/^C:.*msedge.exe ended with code 9.*\n$/);
    rmSync(edge);
  });

  test('closing the window stops the server, and its own folder is as it was extracted', async () => {
    const nodeRuns = async () =>
      (await cmd(['wmic', 'process', 'get', 'name'])).stdout.replaceAll('\0', '').includes('node.exe');
    expect(await nodeRuns()).toBe(true);
    await app.page.close({ runBeforeUnload: true });
    await until(() => inProfile('Cache/*/address').length === 0);
    await expect(fetch(url)).rejects.toThrow();
    await until(async () => !(await nodeRuns()));
    const files = readdirSync(at(PROGRAM), { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    expect(files).toHaveLength(Object.keys(ZIP).length);
  });
});
