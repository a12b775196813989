// Two whole quarters, a reviewer on another machine, and a kill in the middle of a close, in real Chromium.
import { readdirSync, readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readPack } from '../../src-main/pack/read-pack.ts';
import { writePack } from '../../src-main/pack/write-pack.ts';
import { curveText, volsText } from '../main/store/small-close.ts';
import { useApp } from './use-app.ts';

const here = useApp({ holding: true });
const { see, scratch } = here;

const quarter = (tag, date, scale, rise) => ({
  [`eur vols ${tag}.csv`]: volsText(`EUR normal vols (bp) ${date}`, scale),
  [`eur curve ${tag}.csv`]: curveText(`EUR curve, annual compounding, ${date}`, rise),
  [`sek vols ${tag}.csv`]: volsText(`SEK normal vols (bp) ${date}`, 1.1 * scale),
  [`sek curve ${tag}.csv`]: curveText(`SEK curve, annual compounding, ${date}`, rise + 0.3),
});
const RECIPE = {
  name: '2025 Q3',
  date: '2025-09-30',
  validation: { paths: 256 },
  economies: [
    { currency: 'EUR', vols: ['in/eur vols Q3.csv'], curve: 'in/eur curve Q3.csv', stresses: { table: 'own.csv' } },
    // No fit is this close.
    { currency: 'SEK', vols: ['sek vols Q3.csv'], curve: 'sek curve Q3.csv', tolerances: { worstErrorBp: 0.001 } },
  ],
};
const packs = {};

function drop(files) {
  const parts = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString('base64')]);
  return here.app.page.evaluate((encoded) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of encoded)
      dataTransfer.items.add(new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], name));
    document.querySelector('main').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, parts);
}

async function sign(step, record, name) {
  const { page, button } = here.app;
  await button(step).click();
  await page.getByLabel('Your name').fill(name);
  if (step === 'Approve') await page.getByLabel('Reason for approving').fill('The limit for SEK is being revised.');
  await button(record).click();
}

const savePack = async () => (await here.app.download(here.app.button('Save the pack'))).bytes;
const heading = (name) => here.app.page.getByRole('heading', { name, level: 1 }).waitFor();
const counts = async () => [
  (await here.server.call('listCloses')).length,
  (await here.server.call('listRuns')).total,
  (await here.server.call('listMarkets')).length,
];

test('a new user lands on the sample, and starts a first close from a recipe file', async () => {
  const { page, visit, button } = here.app;
  await see('Run #1 on');
  await visit('Close');
  await see('You make it once.');
  await drop({
    ...quarter('Q3', '2025-09-30', 1, 0),
    'own.csv': 'Name,Parallel shift (bp)\nhigher,50',
    'recipe.json': JSON.stringify(RECIPE),
  });
  await page.getByRole('group', { name: 'Files of SEK' }).getByText('Ready:').waitFor();
  await button('Run the close').click();
  await page.getByRole('link', { name: 'SEK, base: Failed' }).waitFor();
  await page.getByRole('link', { name: /^EUR, higher: / }).waitFor();
  await see('beyond the limit of 0.001 bp');
  expect(await counts()).toEqual([1, 3, 3]);
}, 180_000);

test('a returning user lands on the close, and two clicks lead from the dropped files to a pack', async () => {
  await here.restart();
  const { page, button } = here.app;
  await heading('2025 Q3');
  await page.evaluate(() => {
    window.clicks = 0;
    addEventListener('click', ({ isTrusted }) => (window.clicks += Number(isTrusted)), true);
  });
  const files = quarter('Q4', '2025-12-31', 1.06, 0.2);
  await drop(files);
  await heading('2025 Q4');
  expect(await page.getByLabel('Curve of SEK').inputValue()).toBe('sek curve Q4.csv');
  await button('Run the close').click();
  await see('Analysis of change from 2025 Q3');
  const { close, sources, problems } = readPack(await savePack());
  expect(await page.evaluate(() => window.clicks)).toBe(2);
  expect([problems, close.previous.name, close.recipe.date]).toEqual([[], '2025 Q3', '2025-12-31']);
  expect(sources.map(({ name }) => name).sort()).toEqual(
    [...Object.keys(files), 'own.csv'].map((name) => `sources/${name}`).sort(),
  );
  expect(close.economies.map(({ run }) => run.settings.anchor.source)).toEqual(['2025 Q3, EUR', '2025 Q3, SEK']);
}, 180_000);

test("History has a run's verdict, and a close from a run finds the files that the store has", async () => {
  const { page, visit, button } = here.app;
  await visit('History');
  await page
    .getByRole('row', { name: /2025 Q4, SEK/ })
    .getByRole('link', { name: 'Failed' })
    .waitFor();
  await visit('2025 Q4, EUR');
  await button('Start a close from this run').click();
  await see('Ready:');
  expect(await page.getByLabel('Vols of EUR').inputValue()).toBe('eur vols Q4.csv');
  await button('Discard').click();
  await sign('Sign as preparer', 'Record preparation', 'Preparer');
  await see('prepared by Preparer');
  packs.prepared = await savePack();
});

test('a reviewer is told what was changed in a pack, and nothing is taken in', async () => {
  await here.restart('reviewer');
  await see('Run #1 on');
  const parts = unzipSync(packs.prepared);
  const path = 'sources/eur vols Q4.csv';
  await drop({ 'edited.zip': zipSync({ ...parts, [path]: strToU8(`${strFromU8(parts[path])}\n`) }) });
  await see('edited.zip is not intact');
  await see(`${path} was changed.`);

  const { close, sources } = readPack(packs.prepared);
  await writePack(scratch('passed.zip'), { close: { ...close, verdict: 'passed' }, sources });
  await drop({ 'passed.zip': readFileSync(scratch('passed.zip')) });
  await see('recomputing it gives other figures');
  expect(await counts()).toEqual([0, 1, 1]);
}, 180_000);

test('a reviewer has a pack recomputed and signs it, and the preparer takes the signature in', async () => {
  await drop({ 'Q4.zip': packs.prepared });
  await see('were recomputed here, and agree');
  await sign('Sign as reviewer', 'Record review', 'Preparer');
  await see('so someone else must review it');
  await here.app.page.getByLabel('Your name').fill('Reviewer');
  await here.app.button('Record review').click();
  await see('reviewed by Reviewer');
  packs.reviewed = await savePack();

  await here.restart();
  await heading('2025 Q4');
  await drop({ 'back.zip': packs.reviewed });
  await see('1 sign-off joined the log.');
  await drop({ 'old.zip': packs.prepared });
  await see('That copy is older');
  await sign('Approve', 'Record approval', 'Approver');
  await see('Approved by Approver');
  const { log, problems, seal } = readPack(await savePack());
  expect(log.map(({ action, name }) => `${action} ${name}`)).toEqual([
    'prepared Preparer',
    'reviewed Reviewer',
    'approved Approver',
  ]);
  expect([problems, seal]).toEqual([[], readPack(packs.prepared).seal]);
}, 180_000);

test('a cancel or a kill in the middle of a close leaves nothing of it', async () => {
  const { page, button } = here.app;
  const before = await counts();
  await drop(quarter('2026 Q1', '2026-03-31', 1.1, 0.1));
  here.holdAt(/^SEK/);
  await button('Run the close').click();
  await page.getByRole('progressbar', { name: /^SEK/ }).waitFor();
  await button('Cancel').click();
  await see('Cancelled. Nothing was saved.');
  expect(await counts()).toEqual(before);

  await button('Run the close').click();
  // The first currency is done by now.
  await page.getByRole('progressbar', { name: /^SEK/ }).waitFor();
  await here.server.stop('SIGKILL');
  await see('Swapfit has stopped');
  here.release();
  await here.restart();
  await heading('2025 Q4');
  expect(await counts()).toEqual(before);
  expect(readdirSync(scratch('data')).filter((name) => name.includes('.part'))).toEqual([]);
}, 180_000);

test('only what is in doubt is asked, and a currency without its file stops no other', async () => {
  const { page, button } = here.app;
  const files = quarter('2026 Q1', '2026-03-31', 1.1, 0.1);
  delete files['sek vols 2026 Q1.csv'];
  await drop(files);
  await see('Which file holds the vols of SEK?');
  expect(await page.getByRole('group', { name: 'Question' }).count()).toBe(1);
  await see('Ready:');
  expect(await button('Run the close').isDisabled()).toBe(true);
  await button('Go on without it').click();
  await button('Run the close').click();
  await see('SEK did not run.');
  await page.getByRole('link', { name: /^EUR, base: / }).waitFor();
}, 180_000);

test("the importer's question is asked, and its answer goes into the recipe", async () => {
  const { page, button, download } = here.app;
  await button('Change and run again').click();
  await see('is not at hand');
  const curve = ['Maturity,Bid,Ask', '1,2.1,2.2', '2,2.2,2.3', '5,2.5,2.6', '10,2.7,2.8', '30,2.8,2.9', '60,2.8,2.9'];
  await drop({ 'eur curve 2026 Q1.csv': curve.join('\n') });
  const question = page.getByRole('group', { name: 'Question' });
  await question.waitFor();
  await question.getByRole('button', { name: 'zero rates' }).click();
  await see('Ready:');
  const { economies } = JSON.parse((await download(button('Save the recipe'))).bytes);
  expect(economies[0].mapping).toEqual({ curveType: 'zero' });
});

test('an empty recipe is filled in on the screen, and outlasts a reload', async () => {
  await here.restart('first');
  const { page, visit, button } = here.app;
  await visit('Close');
  await button('Start a close').click();
  // The default number of paths takes a fraction of the time on swaptions of up to 10Y × 10Y.
  const files = quarter('Q3', '2025-09-30', 1, 0);
  const rows = files['eur vols Q3.csv'].split('\n').slice(0, 12);
  await drop({ ...files, 'eur vols Q3.csv': rows.map((row) => row.split(',').slice(0, 11)).join('\n') });
  await see('At hand:');
  await page.getByLabel('Name of the close').fill('Life');
  await page.getByLabel('Valuation date').fill('2025-09-30');
  await page.getByLabel('Currency', { exact: true }).fill('EUR');
  await page.getByLabel('Vols file 1').selectOption('eur vols Q3.csv');
  await page.getByLabel('Curve file').selectOption('eur curve Q3.csv');
  await page.reload();
  await see('Ready: 100 quotes');
  await button('Run the close').click();
  await see('checks passed');
  await button('Recompute').click();
  await see('the figures agree');
}, 180_000);
