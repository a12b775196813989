// Whole copies of the database, made and put back through SQLite's own backup, which is safe beside other connections.
import { createReadStream, mkdtempSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError } from '../../src-engine/input-error.ts';
import { discard, partialPath } from '../files/atomic-file.ts';
import { move } from '../files/held-file.ts';
import { checkReplaceable } from '../files/replaceable.ts';
import type { SourceFile } from '../files/source-file.ts';
import { backupPath, inspect, migrate, storeFault, type Database } from './database.ts';

/** `path` may be on a share, where SQLite's locks cannot be trusted. So it gets a finished copy. */
export async function backUp(database: Database, path: string): Promise<void> {
  checkReplaceable(path);
  const [local, partial] = [partialPath(database.name), partialPath(path)];
  try {
    await database.backup(local).catch((error: unknown) => Promise.reject(storeFault(database.name, error)));
    await writeFile(partial, createReadStream(local), { flush: true });
    move(partial, path);
  } catch (error) {
    discard(partial);
    throw storeFault(path, error);
  } finally {
    discard(local);
  }
}

interface DistantFile {
  readonly name: string;
  copyTo(path: string): Promise<void>;
}

/** Replaces all that is stored, and gives the path of the copy that it first makes of it. */
export async function restore(database: Database, backup: SourceFile | DistantFile): Promise<string> {
  const folder = mkdtempSync(join(dirname(database.name), 'restoring-'));
  const path = join(folder, 'backup.sqlite');
  let source: Database | undefined;
  try {
    await ('bytes' in backup ? writeFile(path, backup.bytes) : backup.copyTo(path));
    const advice = 'Nothing was restored. Choose a backup that Swapfit made.';
    if (inspect(path, backup.name, advice) === 0) throw new InputError(`${backup.name}: the file is empty. ${advice}`);
    source = new Sqlite(path);
    migrate(source);
    const before = backupPath(database, 'before-restore');
    await backUp(database, before);
    // In one step, so that no other write comes between.
    await source.backup(database.name, { progress: ({ totalPages }) => totalPages || 2 ** 30 });
    return before;
  } finally {
    source?.close();
    discard(folder);
  }
}
