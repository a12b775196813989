// Opens the SQLite file: looks before it touches, and backs up before it migrates.
import { existsSync, linkSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { labelOf } from '../../src-engine/exhibits/basis.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { discard, makeFolder, partialPath, writeFault } from '../files/atomic-file.ts';
import { move, pause, whenReleased } from '../files/held-file.ts';
import { unnamedApproval } from '../records/sign-off-log.ts';
import { protectDatabase } from './data-folder.ts';
import { MIGRATIONS } from './migrations/index.ts';
import { unpack } from './packing.ts';

export type Database = Sqlite.Database;

/** "SWFT" */
const APPLICATION_ID = 0x53574654;
const BUSY_TIMEOUT_MS = 10_000;
/** SQLite takes a file of 0 bytes, or of 1, for a new database, and deletes the -wal file beside it. */
const SMALLEST_PAGE_BYTES = 512;
const RECOVERY =
  'Move it and any -wal file beside it to another folder, start Swapfit again, and restore a backup under Data.';

/** SQLite's errors that a user can do something about. Others come back as they are. */
export function storeFault(path: string, error: unknown): unknown {
  const code = String((error as { code?: unknown }).code);
  const fault = (text: string): InputError => new InputError(`${path}: ${text}`);
  if (code === 'SQLITE_FULL')
    return fault(
      'the disk is full, so this was not saved. All that was saved before is safe. Free some space, and try again.',
    );
  if (/^SQLITE_(BUSY|LOCKED)/.test(code))
    return fault('another program is holding the database, so this was not saved. Close that program, and try again.');
  if (/^SQLITE_(READONLY|CANTOPEN|PERM)/.test(code))
    return fault(
      'the database cannot be opened for writing. Check that you may write to its folder, or start Swapfit with --data-dir and another folder.',
    );
  if (/^SQLITE_IOERR/.test(code))
    return fault('the disk refused to read or write, so this was not saved. It may be full or disconnected.');
  if (/^(SQLITE_(CORRUPT|NOTADB)|Z_)/.test(code))
    return fault(`the database is damaged, and was left as it is. ${RECOVERY}`);
  return writeFault(path, error);
}

/** The format of the database at `path`, 0 where it is empty. It is opened read-only, so a refusal changes nothing. */
export function inspect(path: string, name: string = path, advice: string = RECOVERY): number {
  const refusal = (why: string): InputError => new InputError(`${name}: ${why}`);
  const database = new Sqlite(path, { readonly: true, timeout: BUSY_TIMEOUT_MS });
  try {
    const read = (pragma: string): unknown => database.pragma(pragma, { simple: true });
    return database.transaction(() => {
      const format = read('user_version') as number;
      if (format === 0 && read('schema_version') === 0) return 0;
      if (read('application_id') !== APPLICATION_ID)
        throw refusal(`this is not a Swapfit database, and it was left as it is. ${advice}`);
      if (format > MIGRATIONS.length)
        throw refusal(
          `a newer Swapfit wrote this database (format ${format}; this version reads up to ${MIGRATIONS.length}). It was left as it is. Update Swapfit to open it.`,
        );
      if (read('quick_check(1)') !== 'ok')
        throw Object.assign(new Error('The check failed.'), { code: 'SQLITE_CORRUPT' });
      return format;
    })();
  } catch (error) {
    if (!/^SQLITE_(CORRUPT|NOTADB)/.test(String((error as { code?: unknown }).code))) throw error;
    throw refusal(`the database is damaged, or is not one. It was left as it is. ${advice}`);
  } finally {
    database.close();
  }
}

export function backupPath(database: Database, reason: string): string {
  const folder = join(dirname(database.name), 'backups');
  makeFolder(folder);
  return join(folder, `${new Date().toISOString().replace(/[:.]/g, '-')}-${reason}.sqlite`);
}

function backUpBeforeMigrating(database: Database, format: number): void {
  const path = backupPath(database, `format-${format}`);
  const partial = `${path}.${process.pid}.part`;
  try {
    database.prepare('VACUUM INTO ?').run(partial);
    move(partial, path);
  } finally {
    discard(partial);
  }
}

/** One damaged market must not lock the user out of the others. It reports its fault when it is opened. */
function storedLabel(packed: unknown): string {
  try {
    return labelOf(unpack(packed as Buffer));
  } catch {
    return 'basis unknown';
  }
}

/** All steps or none. Another process may have got there first, so the format is read again under the lock. */
export function migrate(database: Database, migrations: readonly string[] = MIGRATIONS): void {
  database.function('basis_label', storedLabel);
  database.function('unnamed_approval', () => JSON.stringify(unnamedApproval()));
  database
    .transaction(() => {
      for (const step of migrations.slice(database.pragma('user_version', { simple: true }) as number))
        database.exec(step);
      database.pragma(`application_id = ${APPLICATION_ID}`);
      database.pragma(`user_version = ${migrations.length}`);
    })
    .immediate();
}

/** SQLite does not wait for this switch as it does for other locks, and two processes may start at once. */
function switchToWal(database: Database): void {
  for (const began = Date.now(); ; pause(20)) {
    try {
      return void database.pragma('journal_mode = WAL');
    } catch (error) {
      if ((error as { code?: unknown }).code !== 'SQLITE_BUSY' || Date.now() - began > BUSY_TIMEOUT_MS) throw error;
    }
  }
}

/** The file gets its name only once it is whole, so an empty one is never a creation that is under way or was killed. */
function createIfMissing(path: string, migrations: readonly string[]): void {
  // In this order, as another process makes the database before its log.
  const hasLog = !!statSync(`${path}-wal`, { throwIfNoEntry: false })?.size;
  if (existsSync(path)) return;
  if (hasLog)
    throw new InputError(
      `${path}: the database is missing, but its -wal file is there. Put the database back, or move the -wal file to another folder to start afresh.`,
    );
  const blank = new Sqlite(':memory:');
  const partial = partialPath(path);
  try {
    migrate(blank, migrations);
    writeFileSync(partial, blank.serialize(), { flush: true });
    whenReleased(() => {
      try {
        // Unlike a rename, a link never replaces what another process has just made.
        linkSync(partial, path);
      } catch {
        // FAT has no links.
        if (!existsSync(path)) renameSync(partial, path);
      }
    });
  } finally {
    blank.close();
    discard(partial);
  }
}

/** A process killed while switching to WAL leaves a journal, which only a writer can roll back. */
function formatAt(path: string): number {
  const found = statSync(path);
  if (found.isFile() && found.size < SMALLEST_PAGE_BYTES)
    throw new InputError(
      `${path}: the database is damaged: it is ${found.size === 0 ? 'empty (0 bytes)' : 'cut short'}. It was left as it is. ${RECOVERY}`,
    );
  try {
    return inspect(path);
  } catch (error) {
    if ((error as { code?: unknown }).code !== 'SQLITE_READONLY_ROLLBACK') throw error;
    const writer = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
    writer.pragma('user_version');
    writer.close();
    return inspect(path);
  }
}

export function openDatabase(path: string, migrations: readonly string[] = MIGRATIONS): Database {
  let database: Database | undefined;
  try {
    makeFolder(dirname(path));
    protectDatabase(path);
    createIfMissing(path, migrations);
    const format = formatAt(path);
    database = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
    switchToWal(database);
    // A run that was acknowledged must also outlast a power cut.
    database.pragma('synchronous = FULL');
    database.pragma('foreign_keys = ON');
    if (format > 0 && format < migrations.length) backUpBeforeMigrating(database, format);
    if (format < migrations.length) migrate(database, migrations);
    // SQLite's own lower() knows ASCII alone.
    database.function('folded', { deterministic: true }, (text) => String(text).toLowerCase());
    return database;
  } catch (error) {
    database?.close();
    throw storeFault(path, error);
  }
}
