// Which data folder this start of the packaged app is for.
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { InputError } from '../../src-engine/input-error.ts';
import { dataFolder, makeFolder } from '../api/files.ts';

/** Chromium's own switches are among `words`, and are passed over. */
export function chosenDataFolder(words: string[], environment: NodeJS.ProcessEnv): string {
  const flag = parseArgs({ args: words, strict: false, options: { 'data-dir': { type: 'string' } } }).values[
    'data-dir'
  ];
  if (typeof flag === 'boolean' || flag === '' || flag?.startsWith('--'))
    throw new InputError('--data-dir needs a folder, as in --data-dir "D:\\Swapfit data".');
  const named = flag ?? environment.SWAPFIT_DATA_DIR;
  // The portable program runs in the folder into which it unpacked itself, and deletes that when it ends.
  return dataFolder(named ? resolve(environment.PORTABLE_EXECUTABLE_DIR ?? '', named) : undefined);
}

/** Electron refuses a profile whose folder is not there. */
export function profileIn(folder: string): string {
  const profile = join(folder, 'window');
  makeFolder(profile);
  return profile;
}
