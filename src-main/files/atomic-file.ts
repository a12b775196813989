// A file appears whole or not at all, and an older one of its name survives a failure.
import { randomBytes } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError } from '../../src-engine/input-error.ts';
import { move, remove } from './held-file.ts';
import { checkReplaceable } from './replaceable.ts';

const LOCKED =
  'it is open in another program, such as Excel, or you may not write there. Close it, or choose another name';
const WRITE_FAULTS: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full. Free some space, or choose another folder',
  EDQUOT: 'your disk quota is used up. Free some space, or choose another folder',
  EBUSY: LOCKED,
  EPERM: LOCKED,
  EACCES: LOCKED,
  EROFS: 'the folder is read-only',
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'this is a folder',
  EEXIST: 'a file of that name is in the way',
  ENAMETOOLONG: 'the name is too long',
  EFBIG: 'the file is too large for that disk',
};

export function writeFault(path: string, error: unknown): unknown {
  const fault = WRITE_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
  return fault ? new InputError(`${path} could not be written: ${fault}.`) : error;
}

/** With its parents. Node's own recursive form never returns on a file system that refuses new folders with ENOENT. */
export function makeFolder(path: string): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if (!existsSync(path))
      throw new InputError(
        `The folder ${path} could not be made (${(error as NodeJS.ErrnoException).code}). Choose one where you may write.`,
      );
  }
}

/** It returns once the chunk is written, so a producer never runs ahead of the disk. */
export type Append = (chunk: string | Uint8Array) => void;

/** A file's path, and the path that it has until it is whole. */
export interface Destination {
  readonly path: string;
  readonly partial: string;
}

export function partialPath(path: string): string {
  return `${dirname(path)}/.swapfit-${randomBytes(6).toString('hex')}.part`;
}

type Content = string | Uint8Array | ((append: Append) => Promise<void>);

export function discard(partial: string): void {
  try {
    remove(partial);
  } catch {
    // The folder was never reachable, or the file is still held. Neither may hide how the work itself ended.
  }
}

/** The caller renames it, or discards it. */
export async function writePartial({ path, partial }: Destination, content: Content): Promise<void> {
  checkReplaceable(path);
  try {
    const file = await open(partial, 'wx');
    try {
      await (typeof content === 'function'
        ? content((chunk) => appendFileSync(file.fd, chunk))
        : file.appendFile(content));
      await file.sync();
    } finally {
      await file.close();
    }
  } catch (error) {
    throw writeFault(path, error);
  }
}

/** `partial` is for a caller that may have to remove it after killing this process. */
export async function writeAtomically(
  path: string,
  content: Content,
  partial: string = partialPath(path),
): Promise<void> {
  const discardPartial = (): void => discard(partial);
  process.once('exit', discardPartial);
  try {
    await writePartial({ path, partial }, content);
    move(partial, path);
  } catch (error) {
    discardPartial();
    throw writeFault(path, error);
  } finally {
    process.off('exit', discardPartial);
  }
}
