import { expect, test } from 'vitest';
import { recheckClose } from '../../../src-main/jobs/close/recheck-close.ts';
import { CLOSE } from '../../../src-main/records/close.ts';
import { curveText, file, STRESS_TABLE, volsText } from '../close/quarters.ts';
import { asJson } from '../runs.ts';
import { failedClose } from './made-close.ts';

const { close, sources } = await failedClose();
const stored = () => CLOSE.parse(asJson(close));

test('an honest close recomputes, although it failed', async () => {
  expect(close.economies[0].runs.map(({ verdict }) => verdict)).toEqual(['failed', 'failed', 'failed']);
  expect(await recheckClose({ close: stored(), sources })).toEqual([]);
});

test.each([
  ['its verdict', (_, whole) => (whole.verdict = 'passed'), /^The close .*"passed", and recomputes as "failed"/],
  ['a check', ({ runs }) => (runs[1].checks[1].verdict = 'passed'), /^EUR: .*"up".*Worst quote/],
  ['a check that is gone', ({ runs }) => runs[1].checks.splice(1, 1), /^EUR: .*"up"/],
  ['a stress that is gone', ({ runs }) => runs.pop(), /^EUR: .*runs is stated as 2/],
  ["a stress's validation", ({ runs }) => (runs[2].validation.bonds[0].simulated += 1e-4), /"vols up".*bonds\[0\]/],
  ['a looser validation', ({ runs }) => (runs[1].validation.options.volToleranceBp = 99), /options.volToleranceBp/],
  ['its settings', ({ run }) => (run.settings.seed += 1), /settings.seed/],
  ['its fit', ({ run }) => (run.result.quotes[0].modelVolBp += 0.1), /^EUR: The fit/],
])('shows a change of %s', async (_, edit, message) => {
  const edited = stored();
  edit(edited.economies[0], edited);
  expect(await recheckClose({ close: edited, sources })).toEqual([expect.stringMatching(message)]);
});

test.each([
  ['vols.csv', volsText(0.02, 0.041), 'quotes[0].volBp'],
  ['curve.csv', curveText(0.0201), 'curve[1]'],
  ['own.csv', STRESS_TABLE.replace('1.1', '1.2'), 'stresses[1].volMultiplier'],
])('shows that %s is not the file that was used', async (name, text, place) => {
  const swapped = sources.map((source) => (source.name.endsWith(name) ? file(source.name, text) : source));
  expect(await recheckClose({ close, sources: swapped })).toEqual([expect.stringContaining(place)]);
});
