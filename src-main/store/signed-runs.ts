// How a run's log grows: by a step taken here, or by a file that was signed elsewhere.
import { standingApproval } from '../../src-engine/exhibits/sign-off.ts';
import { testedFileLabel } from '../../src-engine/exhibits/tested-file.ts';
import { InputError } from '../../src-engine/input-error.ts';
import type { Analyses } from '../records/analyses.ts';
import type { RunDossier } from '../records/run.ts';
import { appendSignOff, entriesBeyond, unnamedApproval } from '../records/sign-off-log.ts';
import { runLogProblems, runSeal, runVerdict } from '../records/sign-off-seal.ts';
import type { Signing } from '../records/sign-off.ts';
import { addAnalysis } from './analyses.ts';
import type { Database } from './database.ts';
import { getDossier, ownerOf, storeEvidence } from './evidence.ts';
import { addRun, findRun, getRunHeader, labelRun } from './runs.ts';
import { getSignOffs, saveSignOffs } from './sign-offs.ts';

/** `seen` is the seal of what the signer had before them. */
export function signRun(database: Database, id: number, signing: Signing, seen?: string): void {
  database
    .transaction(() => {
      if (getRunHeader(database, id).deleted)
        throw new InputError('A deleted run cannot be signed. Bring it back first.');
      const run = getDossier(database, id);
      const seal = runSeal(run);
      if (seen !== undefined && seen !== seal)
        throw new InputError('This run changed while you were signing. Look at its evidence again, and then sign.');
      const log = appendSignOff(run.signOffs ?? [], { ...signing, seal }, { verdict: runVerdict(run) });
      const covers = database.prepare('SELECT id FROM analyses WHERE run_id = ? ORDER BY id').pluck().all(id);
      saveSignOffs(database, 'run', id, log, covers as number[]);
    })
    .immediate();
}

function fileTestsOf({
  validation,
  fileValidations = [],
  earlierValidations = [],
  afterApproval,
}: RunDossier): Analyses['fileValidation'][] {
  const tests = [
    ...earlierValidations,
    ...(validation ? [validation] : []),
    ...fileValidations,
    ...(afterApproval?.validations ?? []),
  ];
  return tests.filter(({ source }) => source);
}

/** A run from a file, with its evidence and its log. One that is here already gains what the file adds. */
export function addDossier(database: Database, run: RunDossier): number {
  const { signOffs = [], afterApproval, evidenceProblems } = run;
  return database
    .transaction(() => {
      const known = findRun(database, run);
      const refusal = (why: string): InputError =>
        new InputError(`This run is here already, as #${known}, and nothing was taken from the file. ${why}`);
      if (known && evidenceProblems) throw refusal(evidenceProblems.join(' '));
      const id = addRun(database, run);
      const held = fileTestsOf(getDossier(database, id)).map(({ elapsedMs }) => elapsedMs);
      const trusted = fileTestsOf(run).flatMap(({ source, elapsedMs }) =>
        source && !held.includes(elapsedMs)
          ? [
              `The test of ${testedFileLabel(source)} came with a run file. It was not recomputed, as a run file does not hold the scenarios.`,
            ]
          : [],
      );
      if (trusted.length > 0) addAnalysis(database, 'notRecomputed', ownerOf(database, id), 'Found on import', trusted);
      const covers = [
        ...(run.earlierValidations ?? []).flatMap((validation) => storeEvidence(database, id, run, { validation })),
        ...storeEvidence(database, id, run, run),
      ];
      for (const validation of afterApproval?.validations ?? []) storeEvidence(database, id, run, { validation });
      storeEvidence(database, id, run, { stresses: afterApproval?.stresses });
      if (evidenceProblems)
        addAnalysis(database, 'evidenceProblems', ownerOf(database, id), 'Found on import', evidenceProblems);

      const log = !known && run.approved && signOffs.length === 0 ? [unnamedApproval()] : signOffs;
      const approval = standingApproval(entriesBeyond(getSignOffs(database, 'run', id), log));
      if (approval) {
        // It seals the file's name and note, and an approval that is withdrawn on the way still locks ours.
        saveSignOffs(database, 'run', id, log.slice(0, log.indexOf(approval)));
        labelRun(database, id, { name: run.name, note: run.note });
      }
      saveSignOffs(database, 'run', id, log, covers);
      if (known && approval && runLogProblems(getDossier(database, id)).length > 0)
        throw refusal('Its approval covers other content than is stored here.');
      return id;
    })
    .immediate();
}
