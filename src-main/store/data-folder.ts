import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { protect } from '../files/replaceable.ts';
import { isSameFile } from '../files/same-file.ts';

const USUAL = envPaths('Swapfit', { suffix: '' });

/** The same for the window, the browser and the command line. On Windows it is local, as WAL cannot work on a share. */
export function dataFolder(chosen?: string): string {
  return resolve(chosen ?? (process.env.SWAPFIT_DATA_DIR || USUAL.data));
}

export function isUsualDataFolder(folder: string): boolean {
  return isSameFile(folder, USUAL.data);
}

export function databasePath(chosen?: string): string {
  return join(dataFolder(chosen), 'swapfit.sqlite');
}

/** Of the files that `stress --out-dir` wrote. */
export function receiptFolder(chosen?: string): string {
  return join(dataFolder(chosen), 'receipts');
}

/** With the files that SQLite keeps beside it, whether or not they are there just now. */
export function protectDatabase(path: string): void {
  protect(path, "Swapfit's database itself");
  for (const ending of ['-wal', '-shm', '-journal']) protect(path + ending, "a part of Swapfit's database");
}
