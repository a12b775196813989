// Who prepared, reviewed, approved or withdrew something. It is a record, not a digital signature.
import { z } from 'zod';
import { SIGN_OFF_ACTIONS } from '../../src-engine/exhibits/sign-off.ts';
import { NAME, NOTE, type Frozen } from './fields.ts';

const SHA256 = z.string().regex(/^[0-9a-f]{64}$/);

export const SIGN_OFF = z.object({
  action: z.enum(SIGN_OFF_ACTIONS),
  name: NAME,
  account: z.string().max(200),
  at: z.iso.datetime(),
  comment: NOTE,
  /** Why something that failed, or was not validated, is approved all the same. */
  reason: NOTE.optional(),
  /** The hash of what it covers. */
  seal: SHA256,
  /** The hash of the entry before it. */
  previous: SHA256.nullable(),
  hash: SHA256,
  /** An approval from before names were recorded. It has no seal, and `at` is when it entered the log. */
  unnamed: z.literal(true).optional(),
});

/** What the signer gives. */
export const SIGNING = SIGN_OFF.pick({ action: true, name: true, reason: true }).extend({ comment: NOTE.optional() });

export type Signing = Frozen<z.infer<typeof SIGNING>>;

export type SignOff = Frozen<z.infer<typeof SIGN_OFF>>;
