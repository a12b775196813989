import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Excel from 'exceljs';
import { unzipSync, zipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { readRecipe } from '../../../src-main/import/read-recipe.ts';
import { runClose } from '../../../src-main/jobs/close/run-close.ts';
import { withLog } from '../../../src-main/pack/log-files.ts';
import { readPack, verifyPack } from '../../../src-main/pack/read-pack.ts';
import { writePack } from '../../../src-main/pack/write-pack.ts';
import { appendSignOff } from '../../../src-main/records/sign-off-log.ts';
import { scratchFolder, swapfit } from '../cli/swapfit.ts';
import { FILES, smallClose } from './small-close.ts';

const scratch = scratchFolder();
const [folder, zip] = [scratch('Clôture Q3'), scratch('q3.zip')];
const sha256 = (content) => createHash('sha256').update(content).digest('hex');
const text = (...path) => readFileSync(join(...path), 'utf8');
const sign = (log, action, name, seal, reason) =>
  appendSignOff(log, { action, name, seal, reason }, { verdict: 'failed' });
const edit = (path, change) => writeFileSync(path, `${JSON.stringify(change(JSON.parse(text(path))), null, 2)}\n`);
let made, written, zipped, approved;
let copies = 0;

function copy() {
  const path = scratch(`copy ${++copies}`);
  cpSync(folder, path, { recursive: true });
  return path;
}

beforeAll(async () => {
  made = await smallClose();
  written = await writePack(folder, { ...made, log: (seal) => sign([], 'prepared', 'Preparer', seal) });
  const { close, sources, log, seal } = readPack(folder);
  zipped = await writePack(zip, { close, sources, log });
  approved = sign(sign(log, 'reviewed', 'Reviewer', seal), 'approved', 'Chief', seal, 'The limit is <too> tight');
}, 180_000);

describe('a pack', () => {
  test('lists every file with its hash, and seals them as the manual says', () => {
    const found = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    expect(written.files).toHaveLength(found.length);
    for (const file of written.files) expect(sha256(readFileSync(join(folder, file.path)))).toBe(file.sha256);
    const sealed = JSON.parse(text(folder, 'manifest.json')).files.filter(({ path }) => !path.startsWith('sign-offs'));
    expect(written.seal).toBe(sha256(sealed.map((file) => `${file.sha256}  ${file.path}\n`).join('')));
  });

  test('has the same files when written again from itself, as a zip', () => {
    expect(zipped).toEqual(written);
    for (const pack of [folder, zip, readFileSync(zip)]) expect(verifyPack(pack).problems).toEqual([]);
  });

  test('names ESG files so that Windows tells them apart, and fills each with its own stress', () => {
    expect(readdirSync(join(folder, 'EUR')).sort()).toEqual([
      'EUR.swapfit',
      'esg-csv',
      'esg-csv (2)',
      'esg-feed',
      'esg-json',
      'scenarios',
    ]);
    const kappas = ['base', 'swapfit CON', 'a_b', 'a_b (3)'].map((name) =>
      Number(text(folder, 'EUR/esg-feed', `${name}.txt`).slice('kappa='.length)),
    );
    expect(kappas).toEqual(made.close.economies[0].runs.map(({ parameters }) => parameters.kappa));
  });

  test('has each scenario set beside its tests', () => {
    const set = text(folder, 'EUR/scenarios/base.csv');
    expect(set.trim().split('\n')).toHaveLength(1 + 20 * 4);
    expect(text(folder, 'EUR/scenarios/base.csv.tests.html')).toContain(sha256(set));
  });

  test('shows a failure at once, and has no files of a currency that could not run', async () => {
    expect(existsSync(join(folder, 'USD'))).toBe(false);
    expect(text(folder, 'FAILED.txt')).toMatch(/EUR FAILED: base.*limit of 0.01 bp[^]*USD could not run.*gone.csv/);
    const [firstPage] = text(folder, 'report.html').split('</section>');
    expect(firstPage).toMatch(/class="bad">FAILED[^]*RMSE 0.01 bp[^]*Approved by[^]*not a digital signature/);
    expect(firstPage).not.toContain('<b>');
    const book = await new Excel.Workbook().xlsx.readFile(join(folder, 'workbook.xlsx'));
    expect(book.worksheets[0].getCell('A2').text).toMatch(/^FAILED. USD could not run/);
  });

  test('holds a recipe that gives the same parameters from its own sources', async () => {
    const open = (name) => ({ name, bytes: readFileSync(join(folder, name)) });
    expect(open('sources/quotes.csv').bytes).toEqual(FILES['quotes.csv']);
    const { close } = await runClose(readRecipe(open('recipe.json')), open, undefined, {});
    const parametersOf = ({ economies }) => economies[0].runs.map(({ parameters }) => parameters);
    expect(parametersOf(close)).toEqual(parametersOf(made.close));
  }, 180_000);

  test('says which scenario set could not be made, and keeps the rest', async () => {
    const close = structuredClone(made.close);
    close.recipe.economies[0].scenarioSets = [{ years: 900 }];
    const path = scratch('too long');
    const { warnings } = await writePack(path, { ...made, close });
    expect(warnings).toEqual([expect.stringMatching(/^EUR\/scenarios\/base.csv: Not written/)]);
    expect(text(path, 'FAILED.txt')).toContain(warnings[0]);
    expect(verifyPack(path).intact).toBe(true);
  });
});

describe('verifying', () => {
  test('names what was changed, is missing or was added, and overlooks litter', () => {
    const pack = copy();
    for (const name of ['Thumbs.db', 'EUR/desktop.ini', '.DS_Store', '~$workbook.xlsx'])
      writeFileSync(join(pack, name), 'x');
    expect(swapfit('verify', pack)).toMatchObject({ status: 0, stdout: expect.stringContaining(written.seal) });
    appendFileSync(join(pack, 'EUR/esg-json/base.json'), ' ');
    rmSync(join(pack, 'report.html'));
    writeFileSync(join(pack, 'EUR/notes.txt'), 'x');
    const { status, stdout } = swapfit('verify', pack, '--json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      intact: false,
      problems: ['EUR/esg-json/base.json was changed.', 'report.html is missing.', 'EUR/notes.txt was added.'],
    });
    expect(swapfit('verify', scratch('nowhere')).status).toBe(2);
  });

  const rehash = (pack, path) =>
    edit(join(pack, 'manifest.json'), (manifest) => ({
      ...manifest,
      files: manifest.files.map((file) => (file.path === path ? { path, sha256: sha256(text(pack, path)) } : file)),
    }));

  test('sees a manifest that was edited to fit a changed file, cut or removed', () => {
    const pack = copy();
    appendFileSync(join(pack, 'recipe.json'), ' ');
    rehash(pack, 'recipe.json');
    expect(verifyPack(pack).problems).toEqual([expect.stringMatching(/^manifest.json was edited/)]);
    writeFileSync(join(pack, 'manifest.json'), text(pack, 'manifest.json').slice(0, 500));
    expect(verifyPack(pack).problems).toEqual([expect.stringMatching(/^manifest.json was edited or cut/)]);
    rmSync(join(pack, 'manifest.json'));
    expect(verifyPack(pack).problems).toEqual(['manifest.json is missing.']);
    expect(() => readPack(pack)).toThrow(/cannot be opened.*manifest.json is missing/);
  });

  test.each([
    ['cut', (log) => log.slice(0, -1), /^sign-offs.json was cut/],
    ['edited', (log) => log.with(1, { ...log[1], name: 'Other' }), /^sign-offs.json: Entry 2.*changed/],
  ])('sees a log that was %s, even with its new hash in the manifest', async (_, change, problem) => {
    const pack = copy();
    await withLog(pack, approved);
    edit(join(pack, 'sign-offs.json'), change);
    rehash(pack, 'sign-offs.json');
    expect(verifyPack(pack).problems).toEqual([expect.stringMatching(problem)]);
  });

  test('takes a folder that someone zipped, and reports a cut zip or an entry that leads outside', () => {
    const bytes = readFileSync(zip);
    const entries = unzipSync(bytes);
    const wrapped = Object.fromEntries(Object.entries(entries).map(([name, content]) => [`Q3/${name}`, content]));
    expect(verifyPack(zipSync(wrapped, { level: 0 })).intact).toBe(true);
    expect(verifyPack(bytes.subarray(0, bytes.length / 2)).problems).toEqual([expect.stringMatching(/cut short/)]);
    const more = zipSync({ ...entries, '../outside.txt': Buffer.from('x') }, { level: 0 });
    expect(verifyPack(more).problems).toEqual(['../outside.txt was added.']);
  });
});

describe('signing', () => {
  test('changes only the log, its page and the manifest', async () => {
    const pack = copy();
    await withLog(pack, approved);
    const changed = written.files.filter((file) => sha256(readFileSync(join(pack, file.path))) !== file.sha256);
    expect(changed.map(({ path }) => path)).toEqual(['sign-offs.json', 'sign-offs.html', 'manifest.json']);
    expect(text(pack, 'sign-offs.html')).toMatch(/Approved by<\/td><td>Chief[^]*The limit is &#60;too&#62; tight/);
    for (const signed of [pack, await withLog(readFileSync(zip), approved)])
      expect(readPack(signed)).toMatchObject({ log: approved, seal: written.seal, problems: [] });
  });

  test('refuses a shorter log, an entry for other content, and a pack that is not intact', async () => {
    const pack = copy();
    await expect(withLog(pack, [])).rejects.toThrow(/sign-offs that the new log lacks/);
    const foreign = sign(approved.slice(0, 1), 'reviewed', 'Reviewer', 'f'.repeat(64));
    await expect(withLog(pack, foreign)).rejects.toThrow(/covers other content/);
    rmSync(join(pack, 'report.html'));
    await expect(withLog(pack, approved)).rejects.toThrow(/not intact.*report.html is missing/);
  });
});

describe('the place of a pack', () => {
  test('may be an empty folder, or a pack that is only prepared', async () => {
    mkdirSync(scratch('empty'));
    for (const path of [scratch('empty'), copy()]) {
      await writePack(path, made);
      expect(readPack(path)).toMatchObject({ log: [], problems: [] });
    }
    expect(readdirSync(scratch('')).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  test('is refused if it holds other files, or a review', async () => {
    const [reviewed, annotated] = [copy(), copy()];
    await withLog(reviewed, approved.slice(0, 2));
    writeFileSync(join(annotated, 'notes.txt'), 'mine');
    await expect(writePack(reviewed, made)).rejects.toThrow(/a pack that Reviewer reviewed/);
    await expect(writePack(annotated, made)).rejects.toThrow(/notes.txt was added/);
    await expect(writePack(join(annotated, 'sources'), made)).rejects.toThrow(/other than a pack/);
    await expect(writePack(scratch('mine.zip', 'mine'), made)).rejects.toThrow(/other than a pack/);
    expect([text(annotated, 'notes.txt'), text(scratch('mine.zip'))]).toEqual(['mine', 'mine']);
  });

  test.each(['../up.csv', '/root.csv', 'C:/x.csv', 'a\\b.csv'])('is never left by a source called %s', async (name) => {
    const sources = [{ name, bytes: Buffer.from('x') }];
    await expect(writePack(scratch('never'), { ...made, sources })).rejects.toThrow(/cannot be the name/);
    expect(existsSync(scratch('never'))).toBe(false);
  });

  test('keeps the earlier pack through a kill, and gains nothing that looks like one', async () => {
    const parent = scratch('killed');
    const target = join(parent, 'Q3');
    cpSync(folder, target, { recursive: true });
    const script = fileURLToPath(new URL('stall-writing.ts', import.meta.url));
    const child = spawn(process.execPath, [script, folder, target], { stdio: ['ignore', 'pipe', 'inherit'] });
    await once(child.stdout, 'data');
    child.kill('SIGKILL');
    await once(child, 'exit');
    expect(verifyPack(target)).toMatchObject({ intact: true, seal: written.seal });
    const [left] = readdirSync(parent).filter((name) => name !== 'Q3');
    const names = readdirSync(join(parent, left));
    expect(names.length).toBeGreaterThan(10);
    expect(names.filter((name) => !/^\d+\.part$/.test(name))).toEqual([]);
    expect(verifyPack(join(parent, left)).intact).toBe(false);
  }, 60_000);
});
