// `npm run screenshots`: does the guide's worked close in the real app, and writes the manual's pictures.
import { globSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { chromium } from 'playwright-core';
import { openPage, startServer } from '../e2e/app.ts';
import { findBrowser } from '../e2e/find-browser.ts';

const ROOT = join(import.meta.dirname, '../..');
const PICTURES = join(ROOT, 'docs/pictures');
const WIDTH = 1280;

const example = (pattern) => globSync(join(ROOT, 'resources/sample/close', pattern).replaceAll('\\', '/')).sort();
const data = mkdtempSync(join(tmpdir(), 'swapfit-pictures-'));
const server = await startServer(data);
// Text without coloured fringes makes smaller files.
const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu', '--disable-lcd-text'] });

try {
  const { page, faults, button, panel, visit, choose, download } = await openPage(browser, server.url, {
    viewport: { width: WIDTH, height: 2400 },
  });
  const see = (text) => page.getByText(text).first().waitFor();

  /** From the top of the window, or of `first`, to the foot of `last`. */
  async function picture(name, last, first = undefined) {
    await page.mouse.move(0, 0);
    // Charts are drawn in a later frame.
    await page.waitForTimeout(500);
    const top = first ? (await first.boundingBox()).y - 8 : 0;
    const { y, height } = await last.boundingBox();
    const clip = { x: 0, y: top, width: WIDTH, height: y + height + 8 - top };
    await page.screenshot({ path: join(PICTURES, `${name}.png`), clip });
  }

  mkdirSync(PICTURES, { recursive: true });
  await see('Run #1 on');
  await visit('Close');
  await choose('Choose files', example('Q3/*'));
  await see('Ready:');
  await picture('close-recipe', panel('Recipe'));
  await button('Run the close').click();
  await see('checks passed');

  await choose('Choose files', example('Q4/*'));
  await see('Ready:');
  await picture('close-files', panel('Each file in its place'));
  await button('Run the close').click();
  await see('did not pass');
  await picture('close-failed', panel(/did not pass/));
  await visit('EUR, base: Failed');
  await picture('fit-mistyped', page.locator('.beside').first());

  await visit('Close');
  await button('Change and run again').click();
  await choose('Add files', example('Q4-corrected/*vols*'));
  await see('Ready:');
  await button('Run the close').click();
  await see('checks passed');
  await picture('close-passed', page.locator('.pictures'));

  await visit('EUR, base: Passed');
  await picture('fit', page.locator('.beside').first());
  await visit('Validation');
  await picture(
    'validation',
    page.locator('.halves > section').first(),
    page.locator('.row', { hasText: 'Passed: none of' }),
  );

  await visit('Close');
  await button('Sign as preparer').click();
  await page.getByLabel('Your name').fill('Preparer');
  await button('Record preparation').click();
  await see('prepared by Preparer');
  const pack = unzipSync((await download(button('Save the pack'))).bytes);
  const report = await browser.newPage({ viewport: { width: 860, height: 1200 } });
  await report.setContent(strFromU8(pack['report.html']));
  const { y, height } = await report.locator('.conclusion').first().boundingBox();
  await report.screenshot({
    path: join(PICTURES, 'report.png'),
    clip: { x: 0, y: 0, width: 860, height: y + height + 16 },
  });
  if (faults.length > 0) throw new Error(faults.join('\n'));
} finally {
  await Promise.all([browser.close(), server.stop()]);
  rmSync(data, { recursive: true });
}
