// The list of a pack's files with their hashes, and the seal that sign-offs cover.
import { z } from 'zod';
import type { SignOff } from '../records/sign-off.ts';
import { sha256Of } from '../files/source-file.ts';

export const MANIFEST_FILE = 'manifest.json';
export const CLOSE_FILE = 'close.json';
export const RECIPE_FILE = 'recipe.json';
export const LOG_FILE = 'sign-offs.json';
export const LOG_PAGE = 'sign-offs.html';
/** They change with each sign-off, so the seal leaves them out. */
export const UNSEALED: readonly string[] = [LOG_FILE, LOG_PAGE, MANIFEST_FILE];

export interface PackedFile {
  /** Within the pack, with forward slashes. */
  readonly path: string;
  readonly sha256: string;
}

export const MANIFEST = z.object({
  format: z.literal('swapfit-pack'),
  formatVersion: z.literal(1),
  seal: z.string(),
  /** A chain of hashes cannot show that its end was cut off. This does. */
  lastSignOff: z.string().nullable(),
  files: z.array(z.object({ path: z.string(), sha256: z.string() })),
});
export type Manifest = z.infer<typeof MANIFEST>;

export const jsonText = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`;

const byPath = (files: readonly PackedFile[]): PackedFile[] =>
  files.map(({ path, sha256 }) => ({ path, sha256 })).sort((one, other) => (one.path < other.path ? -1 : 1));

/** The hash of the lines that `sha256sum` would print for the sealed files, in the order of their paths. */
export function sealOf(files: readonly PackedFile[]): string {
  const sealed = byPath(files).filter(({ path }) => !UNSEALED.includes(path));
  return sha256Of(sealed.map(({ path, sha256 }) => `${sha256}  ${path}\n`).join(''));
}

export function manifestOf(files: readonly PackedFile[], log: readonly SignOff[]): Manifest {
  const lastSignOff = log.at(-1)?.hash ?? null;
  return { format: 'swapfit-pack', formatVersion: 1, seal: sealOf(files), lastSignOff, files: byPath(files) };
}

/** It stays within the pack wherever that is unpacked, and Windows can hold it. */
export function isSafePath(path: string): boolean {
  return path.split('/').every((name) => /^[^\p{Cc}\\:*?"<>|]*[^\p{Cc}\\:*?"<>|. ]$/u.test(name));
}

/** What Windows, macOS and Excel leave in a folder that someone has only looked at. */
export function isLitter(path: string): boolean {
  return /(^|\/)(thumbs\.db|desktop\.ini|\.ds_store|~\$[^/]*)$/i.test(path);
}
