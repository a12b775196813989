import { zipSync } from 'fflate';

/** The same parts give the same bytes, at any time and in any time zone: a zip's dates are local. */
export const timelessZip = (parts: Record<string, Uint8Array>): Uint8Array =>
  zipSync(parts, { mtime: new Date(2000, 0, 1) });
