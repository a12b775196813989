// What a run's sign-off covers, and the verdict on which it is given.
import { standingApproval } from '../../src-engine/exhibits/sign-off.ts';
import { newestOfOtherKind } from '../../src-engine/exhibits/stresses.ts';
import type { Outcome } from '../../src-engine/simulation/validation.ts';
import { fingerprintOf } from './fingerprint.ts';
import { RUN, type Evidence, type RunDossier } from './run.ts';
import { logProblems } from './sign-off-log.ts';

/** Not the market's name, which other runs share, and which may be changed. */
const SEALED = RUN.omit({
  approved: true,
  marketName: true,
  signOffs: true,
  afterApproval: true,
  evidenceProblems: true,
  notRecomputed: true,
});

/** Through the schema, so that a run and its file have the same seal. */
export function runSeal(run: RunDossier): string {
  // Opening a file prices the left-out quotes again, and another computer may round them otherwise.
  const plain: unknown = JSON.parse(JSON.stringify({ ...run, result: { ...run.result, leftOutVols: undefined } }));
  return fingerprintOf(
    SEALED.safeParse(plain).data ?? SEALED.keyof().options.map((name) => (plain as RunDossier)[name]),
  );
}

/** The worst of its own validation and the tests of files. Absent where there is none. */
export function runVerdict({ validation, fileValidations = [], evidenceProblems }: RunDossier): Outcome | undefined {
  const tests = [...(validation ? [validation] : []), ...fileValidations];
  if (evidenceProblems || tests.some(({ passed }) => !passed)) return 'failed';
  if (tests.length === 0) return undefined;
  return tests.every(({ verdict }) => verdict === 'passed') ? 'passed' : 'inconclusive';
}

/** Until it is approved, a run may change after an entry. */
export function runLogProblems(run: RunDossier): string[] {
  const { signOffs = [], approved } = run;
  const approval = standingApproval(signOffs);
  const problems = logProblems(signOffs, approval && !approval.unnamed ? runSeal(run) : undefined);
  if (signOffs.length === 0 || approved === !!approval) return problems;
  return [...problems, `The run is marked as ${approved ? '' : 'not '}approved, but its sign-off log says otherwise.`];
}

/** New evidence takes the place of the old, unless that is sealed. No validation is dropped. */
export function withEvidence(
  run: RunDossier,
  { validation, stresses, otherStresses, scaleGain = run.scaleGain }: Evidence,
): RunDossier {
  const fresh = validation && validation !== run.validation ? [validation] : [];
  if (run.approved) {
    const validations = [...(run.afterApproval?.validations ?? []), ...fresh];
    const batch = stresses && stresses !== run.stresses ? stresses : run.afterApproval?.stresses;
    return validations.length > 0 || batch ? { ...run, afterApproval: { validations, stresses: batch } } : run;
  }
  const earlier = [...(run.earlierValidations ?? []), ...(fresh.length > 0 && run.validation ? [run.validation] : [])];
  return {
    ...run,
    validation: validation ?? run.validation,
    earlierValidations: earlier.length > 0 ? earlier : undefined,
    stresses: stresses ?? run.stresses,
    otherStresses: newestOfOtherKind([run.otherStresses, run.stresses, otherStresses, stresses ?? run.stresses]),
    scaleGain,
  };
}
