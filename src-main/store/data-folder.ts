import { join, resolve } from 'node:path';
import envPaths, { type Paths } from 'env-paths';
import { protect } from '../files/replaceable.ts';
import { isSameFile } from '../files/same-file.ts';
import { sha256Of } from '../files/source-file.ts';

const usual = (): Paths => envPaths('Swapfit', { suffix: '' });

/** The same for the window, the browser and the command line. On Windows it is local, as WAL cannot work on a share. */
export function dataFolder(chosen?: string): string {
  return resolve(chosen ?? (process.env.SWAPFIT_DATA_DIR || usual().data));
}

export function isUsualDataFolder(folder: string): boolean {
  return isSameFile(folder, usual().data);
}

/** Ends the name of what lies elsewhere but belongs to one data folder. The usual folder needs none. */
export function folderKey(folder: string): string {
  const spelling = process.platform === 'win32' ? resolve(folder).toLowerCase() : resolve(folder);
  return isUsualDataFolder(folder) ? '' : `-${sha256Of(spelling).slice(0, 8)}`;
}

export function preferencesPath(folder: string): string {
  return join(usual().config, `preferences${folderKey(folder)}.json`);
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
