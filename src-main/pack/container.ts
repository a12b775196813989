// The files in a folder or a zip, seen in one way. A zip is read in memory, and never unpacked to disk.
import { createHash } from 'node:crypto';
import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { InputError } from '../../src-engine/input-error.ts';
import { readFault, sha256Of } from '../files/source-file.ts';
import { isLitter, MANIFEST_FILE } from './manifest.ts';

/** The path of a folder or a zip, or a zip's bytes. */
export type PackLocation = string | Uint8Array;

export interface Container {
  /** A zip can hold one name twice. */
  readonly paths: readonly string[];
  read(path: string): Uint8Array;
  hash(path: string): string;
}

const MEGABYTE = 1024 * 1024;
const LARGEST_ZIP_BYTES = 500 * MEGABYTE;
const LARGEST_CONTENT_BYTES = 1500 * MEGABYTE;
const MOST_FILES = 20_000;

export const nameOf = (pack: PackLocation): string => (typeof pack === 'string' ? pack : 'The zip');

export function checkZipSize(name: string, { packed = 0, unpacked = 0 }: { packed?: number; unpacked?: number }): void {
  if (packed <= LARGEST_ZIP_BYTES && unpacked <= LARGEST_CONTENT_BYTES) return;
  throw new InputError(`${name}: a zipped pack may have 500 MB, and 1,500 MB unpacked. Use a folder for a larger one.`);
}

export function checkFileCount(name: string, count: number): void {
  if (count > MOST_FILES) throw new InputError(`${name} has more than 20,000 files, which is the limit for a pack.`);
}

/** A scenario set may be larger than memory. The piece is reused. */
export function eachPiece(path: string, take: (piece: Uint8Array) => unknown): void {
  const [file, piece] = [openSync(path, 'r'), Buffer.alloc(MEGABYTE / 4)];
  try {
    for (let size = readSync(file, piece); size > 0; size = readSync(file, piece)) take(piece.subarray(0, size));
  } finally {
    closeSync(file);
  }
}

function folderContainer(folder: string): Container {
  const paths: string[] = [];
  const irregular = new Set<string>();
  const walk = (prefix: string): void => {
    for (const entry of readdirSync(join(folder, prefix), { withFileTypes: true })) {
      const path = prefix + entry.name;
      if (entry.isDirectory()) walk(`${path}/`);
      else if (!isLitter(path)) checkFileCount(folder, paths.push(path));
      // OneDrive's files look like links, so a link counts as what it leads to.
      if (!entry.isFile() && !statSync(join(folder, path), { throwIfNoEntry: false })?.isFile()) irregular.add(path);
    }
  };
  walk('');
  const fileAt = (path: string): string => {
    if (irregular.has(path)) throw new Error('it is not an ordinary file');
    return join(folder, path);
  };
  return {
    paths,
    read: (path) => readFileSync(fileAt(path)),
    hash(path) {
      const hash = createHash('sha256');
      eachPiece(fileAt(path), (piece) => hash.update(piece));
      return hash.digest('hex');
    },
  };
}

/** Undefined if it is no zip. */
function zipContainer(name: string, bytes: Uint8Array): Container | undefined {
  const entries: string[] = [];
  let unpacked = 0;
  try {
    unzipSync(bytes, {
      filter(entry) {
        checkZipSize(name, { packed: bytes.length, unpacked: (unpacked += entry.originalSize) });
        checkFileCount(name, entries.push(entry.name));
        return false;
      },
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    return undefined;
  }
  // Someone who zips a pack's folder gets that folder around the files, and from some programs backslashes.
  const files = entries
    .map((entry) => ({ entry, path: entry.replaceAll('\\', '/') }))
    .filter(({ path }) => !path.endsWith('/') && !path.startsWith('__MACOSX/') && !isLitter(path));
  const top = `${files[0]?.path.split('/')[0]}/`;
  const isWrapped = !/^\.*\/|:/.test(top) && files.some(({ path }) => path === top + MANIFEST_FILE);
  const cut = isWrapped && files.every(({ path }) => path.startsWith(top)) ? top.length : 0;
  const entryAt = new Map(files.map(({ entry, path }) => [path.slice(cut), entry]));
  const read = (path: string): Uint8Array =>
    Object.values(unzipSync(bytes, { filter: (entry) => entry.name === entryAt.get(path) }))[0];
  return { paths: files.map(({ path }) => path.slice(cut)), read, hash: (path) => sha256Of(read(path)) };
}

/** Undefined for a file that is no zip, or a zip that was cut short. */
export function openContainer(pack: PackLocation): Container | undefined {
  if (typeof pack !== 'string') return zipContainer(nameOf(pack), pack);
  try {
    const found = statSync(pack);
    if (found.isDirectory()) return folderContainer(pack);
    checkZipSize(pack, { packed: found.size });
    return found.isFile() ? zipContainer(pack, readFileSync(pack)) : undefined;
  } catch (error) {
    throw readFault(pack, error);
  }
}
