// The two regimes on the Stresses tab, in real Chromium, on the sample.
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { useApp } from './use-app.ts';

const here = useApp();
const { see } = here;

test("the standard stresses take the other regime's shocks on request, and say that they are approximate", async () => {
  const { page, visit, button } = here.app;
  await visit('Stresses');
  const rules = page.getByLabel('Rules of the standard stresses');
  await expect.poll(() => rules.inputValue()).toBe('2016');
  await rules.selectOption('2027');
  await button('Run the standard stresses').click();
  await see('A is base; B is up; C is down');
  expect(await page.getByText('shocks are an approximation').count()).toBe(1);
  expect(await page.getByLabel('Batch shown').textContent()).toMatch(/2 stresses under the rules of 2027/);
});

test('one button sets both regimes side by side, with a file for each curve', async () => {
  const { page, button, download } = here.app;
  await button('2016 and 2027 side by side').click();
  await see('The six curves');
  // 2.1% rises by 70% under the old rules, and by 61% and 214 bp under the new.
  expect(await page.getByRole('row', { name: /^1Y/ }).textContent()).toMatch(/3\.570%\s*5\.521%\s*\+195\.1/);
  await button('Export one file for each').click();
  expect(Object.keys(unzipSync((await download(button('Save file'))).bytes))).toEqual(
    ['2016', '2027'].flatMap((regime) => ['base', 'up', 'down'].map((name) => `${regime} ${name}.json`)),
  );
});
