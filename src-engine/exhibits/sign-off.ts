// A log of sign-offs as its readers see it, and what it says of approval.
import type { Outcome } from '../simulation/validation.ts';
import type { Table } from './exhibit.ts';

export const SIGN_OFF_ACTIONS = ['prepared', 'reviewed', 'approved', 'withdrawn'] as const;
export type SignOffAction = (typeof SIGN_OFF_ACTIONS)[number];

export interface Signed {
  readonly action: SignOffAction;
  readonly name: string;
  readonly account: string;
  readonly at: string;
  readonly comment: string;
  readonly reason?: string;
  readonly seal: string;
  readonly unnamed?: true;
}

export const NOT_A_SIGNATURE =
  'This is a record, not a digital signature: names are as typed, and Swapfit does not check who typed them.';
export const BEFORE_NAMES = 'approved before names were recorded';

/** The approval that has not been withdrawn. */
export function standingApproval<Entry extends Pick<Signed, 'action'>>(log: readonly Entry[] = []): Entry | undefined {
  const last = log.findLast(({ action }) => action === 'approved' || action === 'withdrawn');
  return last?.action === 'approved' ? last : undefined;
}

/** Why an approval needs a reason, if it does. Without a verdict, nothing was validated. */
export function doubtOf(verdict: Outcome | undefined): string | undefined {
  if (verdict === 'passed') return undefined;
  return verdict === undefined ? 'was not validated' : verdict === 'failed' ? 'failed' : 'is inconclusive';
}

const timeText = (at: string): string => at.slice(0, 19).replace('T', ' ');

/** What follows the label "Approved". */
export function approvalText(log: readonly Signed[] = []): string {
  const approval = standingApproval(log);
  if (!approval) return log.some(({ action }) => action === 'withdrawn') ? 'no: the approval was withdrawn' : 'no';
  if (approval.unnamed) return `yes: ${BEFORE_NAMES}`;
  const { name, at, reason } = approval;
  return `yes, by ${name}, ${timeText(at)} UTC${reason ? `. Reason for approving without a pass: ${reason}` : ''}`;
}

const SEAL_SHOWN = 8;

export function signOffTable(log: readonly Signed[]): Table {
  return {
    title: 'Sign-off',
    note: `${NOT_A_SIGNATURE} Entries with the same seal cover the same content.`,
    columns: ['Step', 'Name', 'Account', 'Time (UTC)', 'Comment', 'Reason', 'Seal'].map((label) => ({ label })),
    rows: log.map(({ action, name, account, at, comment, reason = '', seal, unnamed }) => [
      action[0].toUpperCase() + action.slice(1),
      name,
      account,
      unnamed ? `before ${timeText(at)}` : timeText(at),
      comment,
      reason,
      unnamed ? 'none' : seal.slice(0, SEAL_SHOWN),
    ]),
  };
}
