// The rules of a log of sign-offs: what may be added to it, and whether it is as it was written.
import { userInfo } from 'node:os';
import { BEFORE_NAMES, doubtOf, standingApproval, type SignOffAction } from '../../src-engine/exhibits/sign-off.ts';
import { InputError } from '../../src-engine/input-error.ts';
import type { Outcome } from '../../src-engine/simulation/validation.ts';
import { firstIssue } from './fields.ts';
import { fingerprintOf } from './fingerprint.ts';
import { SIGNING, type Signing, type SignOff } from './sign-off.ts';

export interface SignOffRules {
  /** Of what is signed. Absent where it was not validated. */
  readonly verdict?: Outcome;
  readonly allowSelfReview?: boolean;
}

const hashOf = (entry: Omit<SignOff, 'hash'>): string => fingerprintOf({ ...entry, hash: undefined });

function chained(log: readonly SignOff[], content: Omit<SignOff, 'at' | 'previous' | 'hash'>): SignOff {
  const entry = { ...content, at: new Date().toISOString(), previous: log.at(-1)?.hash ?? null };
  return { ...entry, hash: hashOf(entry) };
}

export function systemAccount(): string {
  try {
    return [process.env.USERDOMAIN, userInfo().username].filter(Boolean).join('\\').slice(0, 200);
  } catch {
    // A container's user may have no entry in the system's list.
    return 'unknown';
  }
}

const personOf = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Cf}]/gu, '');

function outOfTurn(log: readonly SignOff[], action: SignOffAction): string | undefined {
  const approval = standingApproval(log);
  if (action === 'withdrawn') return approval ? undefined : 'There is no approval to withdraw.';
  if (!approval || action === 'reviewed') return undefined;
  return `This is already approved${approval.unnamed ? '' : `, by ${approval.name}`}. Withdraw that approval first.`;
}

function selfReview(log: readonly SignOff[], { action, name, seal }: Signing & { seal: string }): string | undefined {
  const did = (step: SignOffAction): boolean =>
    log.some((entry) => entry.action === step && personOf(entry.name) === personOf(name));
  if (action === 'prepared' && did('reviewed')) return `${name} reviewed this, so someone else must be its preparer.`;
  if (action === 'reviewed' && did('prepared')) return `${name} prepared this, so someone else must review it.`;
  // Or a preparer could escape the rule by leaving the review out.
  const reviewed = log.some((entry) => entry.action === 'reviewed' && entry.seal === seal);
  if (action === 'approved' && did('prepared') && !reviewed)
    return `${name} prepared this, so someone else must review it as it now stands, or approve it.`;
  return undefined;
}

/** The log with one more entry, under this system account and at this time. */
export function appendSignOff(
  log: readonly SignOff[],
  { seal, ...given }: Signing & { readonly seal: string },
  { verdict, allowSelfReview }: SignOffRules = {},
): SignOff[] {
  const parsed = SIGNING.safeParse(given);
  if (!parsed.success) throw new InputError(`${firstIssue(parsed.error)}.`);
  const { action, name, comment = '' } = parsed.data;
  const reason = parsed.data.reason?.trim() || undefined;
  const doubt = action === 'approved' ? doubtOf(verdict) : undefined;
  const refusal =
    logProblems(log)[0] ??
    outOfTurn(log, action) ??
    (allowSelfReview ? undefined : selfReview(log, { action, name, seal }));
  if (refusal) throw new InputError(refusal);
  if (doubt && !reason) throw new InputError(`This ${doubt}, so its approval needs a reason. The report prints it.`);
  // A reason that nothing calls for is kept as a comment, so that no report takes a pass for an exception.
  const words = doubt
    ? { comment, reason }
    : { comment: [comment, reason].filter(Boolean).join('\n').slice(0, 10_000) };
  return [...log, chained(log, { action, name, account: systemAccount(), ...words, seal })];
}

/** The first entry of something that an earlier release had marked as approved. */
export function unnamedApproval(): SignOff {
  return chained([], {
    action: 'approved',
    name: BEFORE_NAMES,
    account: '',
    comment: 'Which evidence the approver saw is not known.',
    seal: '0'.repeat(64),
    unnamed: true,
  });
}

/** With `seal`, the newest entry and any standing approval must cover it. */
export function logProblems(log: readonly SignOff[], seal?: string): string[] {
  const current = [log.at(-1), standingApproval(log)];
  return log.flatMap((entry, index) => {
    const place = `Entry ${index + 1} of the sign-off log (${entry.action}, ${entry.name})`;
    if (entry.hash !== hashOf(entry)) return [`${place} was changed after it was written.`];
    if (entry.previous !== (log[index - 1]?.hash ?? null))
      return [`${place} does not follow the one before it: an entry was removed, replaced or moved.`];
    if (outOfTurn(log.slice(0, index), entry.action) || (entry.unnamed && index > 0))
      return [`${place} is a step that Swapfit would have refused.`];
    if (seal !== undefined && current.includes(entry) && !entry.unnamed && entry.seal !== seal)
      return [`${place} covers other content: something was changed after it was signed.`];
    return [];
  });
}

/** Takes back a copy that others have signed. It must hold all of ours, and then only entries under the same seal. */
export function mergeLogs(ours: readonly SignOff[], theirs: readonly SignOff[]): SignOff[] {
  const added = entriesBeyond(ours, theirs);
  if (theirs.length < ours.length)
    throw new InputError(
      `That copy is older than the one here: it lacks entry ${theirs.length + 1} of the sign-off log. Nothing was taken from it.`,
    );
  const seal = (ours.at(-1) ?? added.at(0))?.seal;
  const other = added.find((entry) => entry.seal !== seal);
  if (other) throw new InputError(`${other.name} signed other content than is here. Nothing was taken from that copy.`);
  return [...ours, ...added];
}

/** What `theirs` adds to `ours`. Logs that have parted cannot be joined, as each entry's hash covers all before it. */
export function entriesBeyond(ours: readonly SignOff[], theirs: readonly SignOff[]): SignOff[] {
  const [problem] = logProblems(theirs);
  if (problem) throw new InputError(`${problem} Nothing was taken from that copy.`);
  const parted = ours.findIndex(({ hash }, index) => index < theirs.length && theirs[index].hash !== hash);
  if (parted < 0) return theirs.slice(ours.length);
  const [here, there] = [ours, theirs].map((log) => `${log[parted].action} by ${log[parted].name}`);
  throw new InputError(
    `The two copies were signed separately: entry ${parted + 1} is ${here} here, and ${there} there. Nothing was taken from that copy. Send this one out again to be signed.`,
  );
}
