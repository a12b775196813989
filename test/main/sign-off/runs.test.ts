import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { approvalText } from '../../../src-engine/exhibits/sign-off.ts';
import { validate } from '../../../src-engine/simulation/validate.ts';
import { runExport } from '../../../src-main/export/run-export.ts';
import { stressNamed } from '../../../src-main/export/stress-files.ts';
import { openRunFile, recheck } from '../../../src-main/jobs/recheck.ts';
import { planStresses, stressRun } from '../../../src-main/jobs/stressing.ts';
import { runLogProblems, runSeal } from '../../../src-main/records/sign-off-seal.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { addEvidence, getDossier } from '../../../src-main/store/evidence.ts';
import { addRun, labelRun } from '../../../src-main/store/runs.ts';
import { addDossier, signRun } from '../../../src-main/store/signed-runs.ts';
import { renameSnapshot } from '../../../src-main/store/snapshots.ts';
import { scratchFolder } from '../cli/swapfit.ts';
import { asJson, sampleRun } from '../runs.ts';

const scratch = scratchFolder();
const fixture = (name) => new URL(`../../fixtures/${name}`, import.meta.url);
const unzipped = (name) => JSON.parse(gunzipSync(readFileSync(fixture(name))));
const run = await sampleRun();
const validated = (options) =>
  validate(run.market, run.result.parameters, run.settings, { paths: 100, stepsPerYear: 2, ...options });
const [strict, loose] = [await validated({ fitToleranceBp: 0.01 }), await validated({ volToleranceBp: 50 })];
const stresses = await stressRun(
  run,
  { stresses: [{ name: 'Vols up', volMultiplier: 1.1 }], source: 'made', warnings: [] },
  {},
  { nearBase: true },
);
const APPROVAL = { action: 'approved', name: 'Head', reason: 'The limit was a trial' };

let count = 0;
function store(from) {
  mkdirSync(scratch(`${++count}`));
  if (from) copyFileSync(fixture(from), scratch(`${count}/swapfit.sqlite`));
  return openDatabase(scratch(`${count}/swapfit.sqlite`));
}

function approvedAfterFailing() {
  const database = store();
  addEvidence(database, run, { validation: strict, stresses });
  signRun(database, 1, APPROVAL);
  return database;
}

async function sent(database, edit = () => {}) {
  const content = JSON.parse(await runExport(getDossier(database, 1), { format: 'run' }));
  edit(content.run);
  return openRunFile({ name: 'q3.swapfit', bytes: Buffer.from(JSON.stringify(content)) }, {});
}

describe('an approved run', () => {
  test('keeps the evidence that was sealed, with later work beside it, until the approval is withdrawn', () => {
    const database = approvedAfterFailing();
    const renamed = { ...stresses, elapsedMs: 1, runs: stresses.runs.with(1, { ...stresses.runs[1], name: 'Later' }) };
    addEvidence(database, run, { validation: loose, stresses: renamed });
    renameSnapshot(database, 1, 'Another name');
    const sealed = getDossier(database, 1);
    expect([strict.passed, loose.passed]).toEqual([false, true]);
    expect(sealed).toMatchObject(
      asJson({ validation: strict, stresses, afterApproval: { validations: [loose], stresses: renamed } }),
    );
    expect(runLogProblems(sealed)).toEqual([]);
    expect(stressNamed(sealed, 'Later').run).toMatchObject({ name: 'Later', approved: false });
    signRun(database, 1, { action: 'withdrawn', name: 'Head' });
    expect(getDossier(database, 1)).toMatchObject(
      asJson({ approved: false, validation: loose, earlierValidations: [strict] }),
    );
  });

  test('keeps its name, note and log, even from SQL', () => {
    const database = approvedAfterFailing();
    expect(() => labelRun(database, 1, { note: 'New' })).toThrow('seals its name and note');
    for (const [statement, message] of [
      ["UPDATE runs SET name = 'New'", 'does not change'],
      ['UPDATE runs SET approved = 0', 'only a sign-off'],
      ["UPDATE sign_offs SET covers = '[]'", 'does not change'],
      ['DELETE FROM sign_offs', 'never removed'],
      ["REPLACE INTO sign_offs VALUES ('run', 1, 0, '{}', NULL)", 'at the end'],
    ])
      expect(() => database.exec(statement)).toThrow(message);
  });

  test('is one whose evidence the signer saw', () => {
    const database = store();
    addRun(database, { ...run, approved: true });
    const before = getDossier(database, 1);
    addEvidence(database, run, { validation: strict });
    expect(before.approved).toBe(false);
    expect(() => signRun(database, 1, APPROVAL, runSeal(before))).toThrow('changed while you were signing');
  });
});

describe('what was stored earlier', () => {
  test.each([1, 2, 3])('an approval of format %i has no name, keeps its evidence, and can be withdrawn', (format) => {
    const database = store(`format-${format}.sqlite`);
    const before = getDossier(database, 1);
    addEvidence(database, before, { validation: loose });
    expect(approvalText(before.signOffs)).toBe('yes: approved before names were recorded');
    expect([getDossier(database, 1).validation, getDossier(database, 2).signOffs]).toEqual([
      before.validation,
      undefined,
    ]);
    signRun(database, 1, { action: 'withdrawn', name: 'Head' });
    expect(getDossier(database, 1).approved).toBe(false);
  });

  test('a seal of format 4 still holds', () => {
    const stored = getDossier(store('format-4.sqlite'), 1);
    expect(stored.signOffs).toEqual(unzipped('format-4.json.gz').signOffs);
    expect([stored.signOffs.at(-1).seal, runLogProblems(stored)]).toEqual([runSeal(stored), []]);
  });

  test("release 0.1.0's evidence recomputes, and a change to it shows", async () => {
    const { run: released } = unzipped('release-0.1.0/run.swapfit.gz');
    expect(await recheck(released)).toEqual([]);
    released.validation.martingale[9].simulated += 1e-4;
    expect(await recheck(released)).toEqual([expect.stringContaining('prices[9].simulated')]);
  });
});

describe('a run file', () => {
  test('carries the log, the sealed evidence and later work', async () => {
    const [ours, theirs] = [approvedAfterFailing(), store()];
    addEvidence(ours, run, { validation: loose });
    const opened = await sent(ours);
    expect([addDossier(theirs, opened), addDossier(theirs, opened)]).toEqual([1, 1]);
    expect(getDossier(theirs, 1)).toEqual(getDossier(ours, 1));
  });

  test('comes back approved, and what the approver did not see stays outside the seal', async () => {
    const [ours, theirs] = [store(), store()];
    addEvidence(ours, run, { validation: strict });
    signRun(ours, 1, { action: 'prepared', name: 'First Line' });
    addDossier(theirs, await sent(ours));
    addEvidence(ours, run, { validation: loose });
    labelRun(theirs, 1, { note: 'As discussed' });
    signRun(theirs, 1, APPROVAL);
    addDossier(ours, await sent(theirs));
    const back = getDossier(ours, 1);
    expect(back).toMatchObject({ approved: true, note: 'As discussed', validation: { passed: false } });
    expect([back.afterApproval.validations.length, runLogProblems(back)]).toEqual([1, []]);
  });

  test.each([
    ['name', (file) => (file.name = 'Other'), 'covers other content'],
    ['note', (file) => (file.note = 'Other'), 'covers other content'],
    ['validation', (file) => (file.validation = loose), 'covers other content'],
    ['stresses', (file) => delete file.stresses, 'covers other content'],
    ['approver', (file) => (file.signOffs[0].name = 'Other'), 'was changed after it was written'],
    ['mark', (file) => (file.approved = false), 'its sign-off log says otherwise'],
  ])('is refused if its %s changed after approval', (_, edit, message) =>
    expect(sent(approvedAfterFailing(), edit)).rejects.toThrow(message),
  );

  test('that only says "approved" names nobody', async () => {
    const theirs = store();
    addDossier(theirs, await sent(approvedAfterFailing(), (file) => delete file.signOffs));
    expect(approvalText(getDossier(theirs, 1).signOffs)).toBe('yes: approved before names were recorded');
  });

  test.each([
    [
      'verdict',
      (file) => Object.assign(file.validation, { passed: true, verdict: 'passed' }),
      'passed is stated as true, and recomputes as false',
    ],
    [
      'verdict, in the form of release 0.1.0',
      (file) => Object.assign(file.validation, { passed: true, verdict: undefined }),
      'no test failed, and some do',
    ],
    ['simulated vol', (file) => (file.validation.swaptions[7].simulatedVolBp += 0.01), 'swaptions[7].simulatedVolBp'],
    ['number of paths', (file) => (file.validation.options.paths = 2), 'cannot be recomputed'],
    ['stressed parameters', (file) => (file.stresses.runs[1].parameters.a *= 1.01), 'The stress "Vols up" is not'],
  ])('is flagged, and counts as failed, with another %s', async (_, edit, message) => {
    const [ours, theirs] = [store(), store()];
    addEvidence(ours, run, { validation: strict, stresses });
    const opened = await sent(ours, edit);
    addDossier(theirs, opened);
    expect(getDossier(theirs, 1).evidenceProblems).toEqual([expect.stringContaining(message)]);
    expect(await runExport(getDossier(theirs, 1), { format: 'html' })).toContain(
      'Do not rely on the evidence from q3.swapfit',
    );
    expect(() => signRun(theirs, 1, { action: 'approved', name: 'Head' })).toThrow('This failed');
    expect(() => addDossier(ours, opened)).toThrow('nothing was taken from the file');
  });

  test('marks the test of a scenario file as not recomputed', async () => {
    const source = { file: 'esg.csv', sha256: 'c'.repeat(64), economy: 'EUR' };
    const [arrived, theirs] = [{ ...run, fileValidations: [{ ...strict, passed: true, source }] }, store()];
    expect(await recheck(arrived)).toEqual([]);
    for (let times = 0; times < 2; times++) addDossier(theirs, arrived);
    expect(getDossier(theirs, 1).notRecomputed).toEqual([expect.stringMatching(/esg.csv.*not recomputed/)]);
  });

  test('with both regimes side by side recomputes', async () => {
    const both = await stressRun(run, planStresses(run.market, undefined, 'both'), {}, { nearBase: true });
    expect([both.runs.length, await recheck({ ...run, stresses: both })]).toEqual([6, []]);
  });
});
