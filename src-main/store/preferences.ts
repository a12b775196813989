// What the user chose in the app. On Windows it lies in the roaming profile, which outlasts a virtual desktop's local one.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { z } from 'zod';
import { makeFolder, writeAtomically } from '../files/atomic-file.ts';
import { preferencesPath } from './data-folder.ts';

/** The page's own choices, such as the theme. */
export const CHOICES = z.record(z.string().max(100), z.string().max(20_000));
const PREFERENCES = z.looseObject({ backupFolder: z.string().optional(), choices: CHOICES.catch({}) });
export type Preferences = z.output<typeof PREFERENCES>;

export function readPreferences(dataFolder: string): Preferences {
  try {
    return PREFERENCES.parse(JSON.parse(readFileSync(preferencesPath(dataFolder), 'utf8').trim()));
  } catch {
    return { choices: {} };
  }
}

let lastChange: Promise<unknown> = Promise.resolve();

/** One at a time, so that no change undoes another. */
export function changePreferences(dataFolder: string, change: (now: Preferences) => Preferences): Promise<void> {
  const path = preferencesPath(dataFolder);
  const changed = lastChange.then(() => {
    makeFolder(dirname(path));
    return writeAtomically(path, JSON.stringify(change(readPreferences(dataFolder)), null, 2));
  });
  lastChange = changed.catch(() => {});
  return changed;
}
