// What a database knows of its automatic backups: whether it deserves one, and from which it descends.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { writeAtomically } from '../files/atomic-file.ts';
import type { Database } from './database.ts';

export const SAMPLE_RUN_NAME = 'Sample calibration';
const LINE = z.object({ begunAt: z.unknown(), names: z.array(z.string()) });

const linePath = (database: Database): string => join(dirname(database.name), 'automatic-backups.json');

/** Tells a new database from the one that lay in the same folder before it. */
const begunAt = (database: Database): unknown =>
  database.prepare('SELECT created_at FROM snapshots ORDER BY id LIMIT 1').pluck().get();

export function readLine(database: Database): string[] {
  try {
    const line = LINE.parse(JSON.parse(readFileSync(linePath(database), 'utf8')));
    return line.begunAt === begunAt(database) ? line.names : [];
  } catch {
    return [];
  }
}

export function writeLine(database: Database, names: readonly string[]): Promise<void> {
  return writeAtomically(linePath(database), JSON.stringify({ begunAt: begunAt(database), names }));
}

/** Anything but the sample, with which every new database starts. */
export function holdsWork(database: Database): boolean {
  const query = `SELECT
    (SELECT count(*) FROM snapshots) > min(1, (SELECT count(*) FROM runs))
    OR EXISTS (SELECT 1 FROM runs WHERE id > 1 OR name <> ? OR note <> '')
    OR EXISTS (SELECT 1 FROM analyses) OR EXISTS (SELECT 1 FROM sign_offs) OR EXISTS (SELECT 1 FROM closes)`;
  return database.prepare(query).pluck().get(SAMPLE_RUN_NAME) === 1;
}

/** Differs after any write, by this connection or by another. */
export function changeMark(database: Database): string {
  return `${database.prepare('SELECT total_changes()').pluck().get()} ${database.pragma('data_version', { simple: true })}`;
}
