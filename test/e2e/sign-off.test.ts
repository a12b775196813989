import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { swapfit } from '../main/cli/swapfit.ts';
import { useApp } from './use-app.ts';

const here = useApp();
const REASON = 'The limit of <b>0.01 bp</b> was a trial';
const LOOSE = {
  paths: 400,
  stepsPerYear: 2,
  volToleranceBp: 50,
  martingaleToleranceBp: 50,
  correlationTolerance: 1,
  martingaleFaultBp: 1000,
  volFaultBp: 1000,
};
const steps = async () => (await here.server.call('getRunSignOff', { run: 1 })).log.map(({ action }) => action);
const exported = async (format) => here.server.download(await here.server.call('exportRun', { id: 1, format }));

/** What a report says on the lines that a reader looks for. */
async function linesOf(html) {
  return here.app.page.evaluate(
    (text) => {
      const rows = [...new DOMParser().parseFromString(text, 'text/html').querySelectorAll('tr')];
      const line = (name) =>
        rows.find(({ cells }) => cells.length === 2 && cells[0].textContent === name)?.cells[1].textContent;
      return { approved: line('Approved'), validation: line('Validation') };
    },
    html.replace(/<style[^]*?<\/style>| style="[^"]*"/g, ''),
  );
}

test('the preparer signs, and cannot review', async () => {
  const { page, button, visit } = here.app;
  await button('Approve').waitFor();
  await here.server.call('validate', { run: 1, options: { ...LOOSE, fitToleranceBp: 0.01 } });
  await visit('Sign-off');
  await button('Sign as preparer').click();
  await page.getByLabel('Your name').fill('First Line');
  await button('Record preparation').click();
  await here.app.panel('Sign-off').getByText('First Line').waitFor();
  await button('Sign as reviewer').click();
  expect(await page.getByLabel('Your name').inputValue()).toBe('First Line');
  await button('Record review').click();
  await page.getByRole('dialog').getByText('someone else must review it').waitFor();
  await page.getByLabel('Your name').fill('Second Line');
  await button('Record review').click();
  await here.app.panel('Sign-off').getByText('Second Line').waitFor();
});

test('a failed run is approved only with a reason, and double clicks approve it once', async () => {
  const { page, button } = here.app;
  await button('Approve').dblclick();
  await page
    .getByRole('dialog')
    .getByText(/^Failed/)
    .waitFor();
  await button('Record approval').click();
  expect(await steps()).toEqual(['prepared', 'reviewed']);
  await page.getByLabel('Reason for approving').fill(REASON);
  await button('Record approval').dblclick();
  await button('Withdraw approval').waitFor();
  expect(await steps()).toEqual(['prepared', 'reviewed', 'approved']);
});

test('its name and note are locked, and no other call changes its approval', async () => {
  await here.app.visit('Inputs and note');
  for (const label of ['Name of the run', 'Note'])
    expect(await here.app.page.getByLabel(label, { exact: true }).isEditable()).toBe(false);
  await expect(here.server.call('labelRun', { id: 1, name: 'Other' })).rejects.toThrow('seals its name');
  await expect(here.server.call('labelRun', { id: 1, approved: false })).rejects.toThrow('Unrecognized key');
});

test('a looser validation afterwards passes, and the report still says approved although failed', async () => {
  await here.server.call('validate', { run: 1, options: LOOSE });
  await here.app.visit('Validation');
  await here.see(/^Passed/);
  await here.see('This was added after approval');
  const out = here.scratch('report.html');
  expect(swapfit('report', '--run', 1, '--data-dir', here.scratch('data'), '--paths', 100, '--out', out).status).toBe(
    0,
  );
  for (const report of [await exported('html'), readFileSync(out)]) {
    const { approved, validation } = await linesOf(report.toString());
    expect(approved).toMatch(/^yes, by Second Line/);
    expect(approved).toContain(REASON);
    expect(validation).toMatch(/^failed/i);
  }
  await here.app.visit('Sign-off');
  await here.see('After approval, and not covered by it');
});

test('withdrawing asks first', async () => {
  const { button } = here.app;
  await button('Withdraw approval').dblclick();
  await button('Cancel').click();
  expect(await steps()).toHaveLength(3);
  await button('Withdraw approval').click();
  await button('Record withdrawal').click();
  await button('Approve').waitFor();
  expect((await linesOf((await exported('html')).toString())).approved).toBe('no: the approval was withdrawn');
});

test("a colleague is told plainly when a run file's evidence was edited", async () => {
  const content = JSON.parse(await exported('run'));
  content.run.earlierValidations[0].passed = true;
  await here.restart('colleague');
  await here.app.button('Approve').waitFor();
  await here.app.visit('History');
  const [chooser] = await Promise.all([
    here.app.page.waitForEvent('filechooser'),
    here.app.page.getByRole('button', { name: /run file/i }).click(),
  ]);
  await chooser.setFiles(here.scratch('edited.swapfit', JSON.stringify(content)));
  await here.see(/Do not rely on the evidence from edited.swapfit.*passed is stated as true/);
});
