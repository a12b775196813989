import { appendFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readPack, writePack } from '../../../src-main/api/pack.ts';
import { appendSignOff, mergeLogs } from '../../../src-main/records/sign-off-log.ts';
import { asJson } from '../runs.ts';
import { failedClose } from '../sign-off/made-close.ts';
import { scratchFolder, swapfit, swapfitJson } from './swapfit.ts';

const scratch = scratchFolder();
const { close, sources } = await failedClose();
const log = (seal) => appendSignOff([], { action: 'prepared', name: 'First Line', seal });
async function packed(name, content = close) {
  await writePack(scratch(name), { close: content, sources, log }, {});
  return scratch(name);
}
const sign = (pack, step, name, ...more) => swapfit('sign', pack, '--as', step, '--by', name, ...more);

test.each(['folder', 'pack.zip'])('a %s is reviewed, approved with a reason, and taken back', async (name) => {
  const pack = await packed(name);
  const sent = readPack(pack);
  expect(sign(pack, 'reviewed', 'first line')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('someone else'),
  });
  expect(swapfitJson('sign', pack, '--as', 'reviewed', '--by', 'Second Line', '--comment', 'Agreed')).toMatchObject({
    signed: true,
    recomputed: true,
    verdict: 'failed',
  });
  expect(sign(pack, 'approved', 'Head')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs a reason'),
  });
  expect(sign(pack, 'approved', 'Head', '--reason', 'Immaterial').stdout).toContain('not a digital signature');
  const back = readPack(pack);
  expect([back.problems, back.seal]).toEqual([[], sent.seal]);
  expect(mergeLogs(sent.log, back.log)).toMatchObject([
    { name: 'First Line' },
    { comment: 'Agreed' },
    { reason: 'Immaterial' },
  ]);
});

test('the recipe may let one person prepare and review', async () => {
  const pack = await packed('alone', { ...close, recipe: { ...close.recipe, allowSelfReview: true } });
  expect(sign(pack, 'reviewed', 'First Line').status).toBe(0);
});

test('a pack that was changed is not signed', async () => {
  const pack = await packed('changed');
  appendFileSync(`${pack}/sources/vols.csv`, '\n');
  expect(sign(pack, 'reviewed', 'Second Line')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('sources/vols.csv was changed'),
  });
  expect(readPack(pack).log).toHaveLength(1);
});

test('an intact pack whose figures do not recompute is not reviewed', async () => {
  const edited = asJson(close);
  edited.economies[0].runs[1].validation.martingale[3].simulated += 1e-4;
  const pack = await packed('edited', edited);
  expect(sign(pack, 'reviewed', 'Second Line')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/NOT recompute[^]*martingale\[3\]/),
  });
  expect(readPack(pack)).toMatchObject({ problems: [], log: [{ action: 'prepared' }] });
});
