// The manual, from inside the app and from disk, in real Chromium.
import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from 'vitest';
import { useApp } from './use-app.ts';

const here = useApp({ holding: true });
const whatLoaded = (page) =>
  page.evaluate(() => ({
    pictures: [...new Set([...document.images].map(({ naturalWidth }) => naturalWidth > 0))],
    background: getComputedStyle(document.body).backgroundColor,
  }));

test("Help opens the screen's own part of the manual in one other window, and a job goes on", async () => {
  const { page, visit, button } = here.app;
  const faults = [];
  page.context().on('console', (message) => faults.push(message.text()));
  await visit('Validation');
  await page.getByLabel('Paths', { exact: true }).fill('1000000');
  here.holdAt(/^Simulating/);
  await button('Validate').click();
  const [manual] = await Promise.all([page.waitForEvent('popup'), visit('Help')]);
  await manual.getByRole('heading', { name: 'Reading a validation' }).and(manual.locator(':target')).waitFor();
  await button('Cancel').click();
  await here.see('Cancelled. Nothing was saved.');
  await manual.waitForLoadState();
  expect(await whatLoaded(manual)).toEqual({ pictures: [true], background: 'rgb(255, 255, 255)' });

  await button('Dark theme').click();
  await visit('History');
  await page.getByRole('heading', { name: 'History' }).waitFor();
  await page.keyboard.press('F1');
  await manual.waitForURL(/runs\.html#history$/);
  expect((await whatLoaded(manual)).background).toBe('rgb(28, 34, 41)');
  expect((await new AxeBuilder({ page: manual }).withTags(['wcag2a', 'wcag2aa']).analyze()).violations).toEqual([]);
  expect([page.context().pages().length, faults]).toEqual([2, []]);
});

test('the manual opens from disk', async () => {
  const page = await here.app.page.context().newPage();
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(new URL('../../out/renderer/manual/index.html', import.meta.url).href);
  await page.getByRole('navigation').getByRole('link', { name: 'User guide' }).click();
  await page.waitForURL(/guide\.html$/);
  expect(await whatLoaded(page)).toEqual({ pictures: [true], background: 'rgb(28, 34, 41)' });
});
