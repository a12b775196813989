// The fields that several records share.
import { z } from 'zod';

/** A record does not change once it is made. */
export type Frozen<Value> = Value extends object ? { readonly [Key in keyof Value]: Frozen<Value[Key]> } : Value;

export const keysOf = <Key extends string>(table: Readonly<Record<Key, unknown>>): z.ZodEnum<Record<Key, Key>> =>
  z.enum(Object.keys(table) as Key[]) as z.ZodEnum<Record<Key, Key>>;

export const TERM = z.number().positive().max(200);
export const SWAPTION = { expiry: TERM, tenor: TERM, offsetBp: z.number() };
export const CURVE = z.array(z.number().positive()).min(2).max(1000).readonly();
export const TEXTS = z.array(z.string());

export const NAME = z
  .string()
  .trim()
  .min(1, 'must not be empty')
  .max(200, 'must have at most 200 characters')
  .regex(/^\P{Cc}*$/u, 'must be one line');
export const NOTE = z
  .string()
  .max(10_000, 'must have at most 10,000 characters')
  .regex(/^[\P{Cc}\n\r\t]*$/u, 'must be plain text');

/** "settings.shift: ..." */
export function firstIssue({ issues: [{ path, message }] }: z.ZodError): string {
  return `${path.join('.')}${path.length > 0 ? ': ' : ''}${message}`;
}
