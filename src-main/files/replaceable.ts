// Which files an output may take the place of. Every write asks here.
import { accessSync, constants, statSync, type Stats } from 'node:fs';
import { InputError } from '../../src-engine/input-error.ts';
import { isSameFile } from './same-file.ts';

const ANY_WRITE_PERMISSION = 0o222;

/** By path, what each file is to this process. */
const protectedFiles = new Map<string, string>();

/** From now on this process replaces the file under none of its names. `role` completes "the file is ...". */
export function protect(path: string, role: string): void {
  if (!protectedFiles.has(path)) protectedFiles.set(path, role);
}

export function protectedRole(path: string): string | undefined {
  return [...protectedFiles].find(([other]) => isSameFile(path, other))?.[1];
}

/** A rename asks only the folder's permission, and an administrator is granted any. */
function isReadOnly(path: string, { mode }: Stats): boolean {
  try {
    accessSync(path, constants.W_OK);
    return (mode & ANY_WRITE_PERMISSION) === 0;
  } catch {
    return true;
  }
}

export function checkReplaceable(path: string): void {
  const role = protectedRole(path);
  if (role) throw new InputError(`${path} is ${role}. Give the output another name or folder.`);
  let existing: Stats;
  try {
    existing = statSync(path);
  } catch {
    // Nothing is there to lose, and the write will tell of a path that cannot be reached.
    return;
  }
  if (!existing.isFile())
    throw new InputError(
      `${path} could not be written: this is ${existing.isDirectory() ? 'a folder' : 'not an ordinary file'}.`,
    );
  if (isReadOnly(path, existing))
    throw new InputError(`${path} is read-only, and was left as it is. Make it writable, or write somewhere else.`);
}
