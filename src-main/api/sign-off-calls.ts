// Preparing, reviewing and approving a stored run.
import { runLogProblems, runSeal, runVerdict } from '../records/sign-off-seal.ts';
import { SIGN_OFF, SIGNING } from '../records/sign-off.ts';
import { listAnalyses } from '../store/analyses.ts';
import { getDossier, ownerOf } from '../store/evidence.ts';
import { signRun } from '../store/signed-runs.ts';
import { call, ID } from './call.ts';

export const SIGN_OFF_CALLS = {
  /** The log, and what a signer should know. While the run is approved, all of it is of the sealed evidence. */
  getRunSignOff: call({ run: ID }, (input, { database }) => {
    const run = getDossier(database, input.run);
    return {
      log: run.signOffs ?? [],
      seal: runSeal(run),
      verdict: runVerdict(run),
      tests: [...(run.validation ? [run.validation] : []), ...(run.fileValidations ?? [])],
      earlierFailures: run.earlierValidations?.filter(({ passed }) => !passed).length ?? 0,
      later: run.afterApproval?.validations ?? [],
      notRecomputed: run.notRecomputed ?? [],
      largeBatches: listAnalyses(database, 'largeBatch', ownerOf(database, input.run)).length,
      problems: [...runLogProblems(run), ...(run.evidenceProblems ?? [])],
    };
  }),
  signRun: call(
    { run: ID, seal: SIGN_OFF.shape.seal.optional(), ...SIGNING.shape },
    ({ run, seal, ...signing }, { database }) => signRun(database, run, signing, seal),
  ),
};
