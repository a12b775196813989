// One windowed Swapfit for each user and data folder, and how a second start finds it.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import envPaths from 'env-paths';
import { canonicalPath, databasePath, discard, sha256Of, writeFault } from '../api/files.ts';

export interface Instance {
  /** The last start's. A browser keeps a page's settings by its port. */
  readonly port: number;
  announce(url: string): void;
  release(): void;
}

/** In the user's own profile, as others may be able to read the data folder. */
export function instanceFolder(dataFolder?: string): string {
  const name = sha256Of(canonicalPath(databasePath(dataFolder))).slice(0, 8);
  const folder = join(envPaths('Swapfit', { suffix: '' }).cache, name);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw writeFault(folder, error);
  }
  return folder;
}

function noted(folder: string, name: 'address' | 'port'): string | undefined {
  try {
    return readFileSync(join(folder, name), 'utf8');
  } catch {
    return undefined;
  }
}

/** Trust it only while another process holds the claim. */
export function announcedUrl(folder: string): string | undefined {
  return noted(folder, 'address');
}

/** Node has no file lock, and SQLite's is the system's: it ends with its process, however that ends. */
export function claimInstance(folder: string): Instance | undefined {
  const lock = new Sqlite(join(folder, 'lock'), { timeout: 0 });
  try {
    // Unlike an exclusive lock, this one goes to one of two processes that ask at once.
    lock.exec('BEGIN IMMEDIATE');
  } catch (error) {
    lock.close();
    if ((error as { code?: unknown }).code === 'SQLITE_BUSY') return undefined;
    throw error;
  }
  const withdraw = (): void => discard(join(folder, 'address'));
  withdraw();
  return {
    port: Number(noted(folder, 'port')) || 0,
    announce(url) {
      writeFileSync(join(folder, 'port'), new URL(url).port);
      writeFileSync(join(folder, 'address'), url, { mode: 0o600 });
    },
    release() {
      withdraw();
      lock.close();
    },
  };
}
