import { createHash } from 'node:crypto';
import { userInfo } from 'node:os';
import { describe, expect, test } from 'vitest';
import { approvalText, signOffTable } from '../../../src-engine/exhibits/sign-off.ts';
import { appendSignOff, logProblems, mergeLogs } from '../../../src-main/records/sign-off-log.ts';

const [SEAL, OTHER] = ['a', 'b'].map((digit) => digit.repeat(64));
const add = (log, action, name, more = {}, rules = { verdict: 'passed' }) =>
  appendSignOff(log, { action, name, seal: SEAL, ...more }, rules);
const prepared = add([], 'prepared', 'First Line');
const reviewed = add(prepared, 'reviewed', 'Second Line', { comment: 'Agreed' });
const approved = add(reviewed, 'approved', 'Head');

describe('an entry', () => {
  test('has the account and the time, and a hash that can be worked out without Swapfit', () => {
    const { account, at, hash } = reviewed[1];
    expect(account).toContain(userInfo().username);
    const text = `{"account":${JSON.stringify(account)},"action":"reviewed","at":"${at}","comment":"Agreed","name":"Second Line","previous":"${prepared[0].hash}","seal":"${SEAL}"}`;
    expect(hash).toBe(createHash('sha256').update(text).digest('hex'));
  });

  test('needs a name', () => expect(() => add([], 'prepared', '  ')).toThrow('name: must not be empty'));

  test('is shown as a record, and not as a signature', () => {
    const { note, rows } = signOffTable(approved);
    expect(note).toContain('not a digital signature');
    expect(rows.map(([step, name]) => `${step} ${name}`)).toEqual([
      'Prepared First Line',
      'Reviewed Second Line',
      'Approved Head',
    ]);
  });
});

describe('the rules', () => {
  test.each(['First Line', ' FIRST  line', 'firstline', 'First\u00a0Line\u200b'])(
    '%j cannot review their own work',
    (name) => {
      expect(() => add(prepared, 'reviewed', name)).toThrow('someone else must review');
      expect(add(prepared, 'reviewed', name, {}, { allowSelfReview: true })).toHaveLength(2);
    },
  );

  test('a preparer cannot escape review by signing in another order, or by leaving it out', () => {
    expect(() => add(reviewed, 'prepared', 'second line')).toThrow('someone else must be its preparer');
    expect(() => add(prepared, 'approved', 'First Line')).toThrow('someone else must review');
    expect(() => add(reviewed, 'approved', 'First Line', { seal: OTHER })).toThrow('as it now stands');
    expect(add(reviewed, 'approved', 'First Line')).toHaveLength(3);
  });

  test.each([
    ['failed', 'This failed'],
    ['inconclusive', 'This is inconclusive'],
    [undefined, 'This was not validated'],
  ])('approving with the verdict %s needs a reason', (verdict, message) => {
    expect(() => add([], 'approved', 'Head', { reason: ' \n' }, { verdict })).toThrow(message);
    expect(approvalText(add([], 'approved', 'Head', { reason: 'Immaterial' }, { verdict }))).toMatch(
      /^yes, by Head, .*: Immaterial$/,
    );
  });

  test('approval and withdrawal take turns', () => {
    const withdrawn = add(approved, 'withdrawn', 'Head');
    expect(() => add(add(approved, 'reviewed', 'Audit'), 'approved', 'Deputy')).toThrow('already approved, by Head');
    for (const log of [reviewed, withdrawn]) expect(() => add(log, 'withdrawn', 'Head')).toThrow('no approval');
    expect(approvalText(withdrawn)).toBe('no: the approval was withdrawn');
    expect(logProblems(add(withdrawn, 'approved', 'Deputy'), SEAL)).toEqual([]);
  });
});

describe('a log that was tampered with', () => {
  test.each(Object.keys(reviewed[1]))('shows a change of %s', (field) => {
    const log = approved.with(1, { ...approved[1], [field]: OTHER });
    expect(logProblems(log, SEAL)[0]).toMatch(/^Entry 2 .* was changed/);
    expect(() => add(log, 'withdrawn', 'Head')).toThrow('Entry 2');
  });

  test('shows an entry that is gone, and other content', () => {
    expect(logProblems(approved.toSpliced(1, 1), SEAL)).toEqual([expect.stringMatching(/^Entry 2 .* removed/)]);
    expect(logProblems(approved.slice(1), SEAL)).toEqual([expect.stringMatching(/^Entry 1 .* removed/)]);
    expect(logProblems(approved, OTHER)).toEqual([expect.stringMatching(/^Entry 3 .* covers other content/)]);
  });
});

describe('a copy that comes back', () => {
  test('adds its entries, once', () => {
    expect(mergeLogs(prepared, approved)).toEqual(approved);
    expect(mergeLogs(approved, approved)).toEqual(approved);
  });

  test.each([
    ['is older', approved, reviewed, 'lacks entry 3'],
    [
      'has parted',
      reviewed,
      add(prepared, 'reviewed', 'Audit'),
      'reviewed by Second Line here, and reviewed by Audit there',
    ],
    ['has another seal', prepared, add(prepared, 'reviewed', 'Audit', { seal: OTHER }), 'Audit signed other content'],
    ['was edited', prepared, reviewed.with(1, { ...reviewed[1], name: 'Audit' }), 'was changed'],
  ])('is refused if it %s', (_, ours, theirs, message) => expect(() => mergeLogs(ours, theirs)).toThrow(message));
});
