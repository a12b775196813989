// Who prepared, reviewed, approved or withdrew something. It is a record, not a digital signature.
import { z } from 'zod';
import { NAME, NOTE, type Frozen } from './fields.ts';

export const SIGN_OFF_ACTIONS = ['prepared', 'reviewed', 'approved', 'withdrawn'] as const;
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
});

export type SignOff = Frozen<z.infer<typeof SIGN_OFF>>;
