import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';

/** One spelling for all that lead to the same place, through links, and also where the file is still to be made. */
export function canonicalPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? resolve(path) : join(canonicalPath(dirname(path)), basename(path));
  }
}

/** Hard links share it. Some network drives number every file 0. */
function fileNumber(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino === 0n ? undefined : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

export function isSameFile(one: string, other: string): boolean {
  const [first, second] = [one, other].map(fileNumber);
  if (first && second) return first === second;
  const spelling = (path: string): string =>
    IGNORES_CASE ? canonicalPath(path).normalize().toLowerCase() : canonicalPath(path);
  return spelling(one) === spelling(other);
}
