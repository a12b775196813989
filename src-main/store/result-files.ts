// The results of large batches, beside the database. A file is named by its hash, so no restore can give it to another run.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { remove } from '../files/held-file.ts';
import { fingerprintOf } from '../records/fingerprint.ts';
import type { LargeBatch, StartedBatch } from '../records/large-batch.ts';
import type { RunDossier } from '../records/run.ts';

export const STARTED_FILE = 'started.json';

export const resultsFolder = (databasePath: string): string => join(dirname(databasePath), 'stress-results');

export const resultsPath = (folder: string, { sha256 }: LargeBatch['results']): string => join(folder, `${sha256}.csv`);

const shortKey = (value: unknown): string => fingerprintOf(value).slice(0, 16);

/** Holds a folder for each of the run's batches that was started and has not ended. */
export const unfinishedFolder = (folder: string, { createdAt, result }: RunDossier): string =>
  join(folder, 'unfinished', shortKey([createdAt, result.parameters, result.elapsedMs]));

/** A table is known by its content, whatever its name. */
export const batchKey = ({ table, ...choices }: StartedBatch): string => shortKey([table.sha256, choices]);

export interface UnfinishedBatch extends StartedBatch {
  readonly key: string;
  readonly bytes: number;
}

export function listUnfinished(folder: string, run: RunDossier): UnfinishedBatch[] {
  const ofRun = unfinishedFolder(folder, run);
  return (existsSync(ofRun) ? readdirSync(ofRun) : []).flatMap((key) => {
    try {
      const started = JSON.parse(readFileSync(join(ofRun, key, STARTED_FILE), 'utf8')) as StartedBatch;
      const names = readdirSync(join(ofRun, key)).filter((name) => name !== STARTED_FILE);
      const bytes = names.reduce((sum, name) => sum + statSync(join(ofRun, key, name)).size, 0);
      return bytes > 0 && batchKey(started) === key ? [{ ...started, key, bytes }] : [];
    } catch {
      // It ended just now, or it is no batch's.
      return [];
    }
  });
}

export function discardUnfinished(folder: string, run: RunDossier, key: string): void {
  remove(join(unfinishedFolder(folder, run), key));
}
