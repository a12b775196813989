// The logs of runs and closes. They only grow.
import { entriesBeyond } from '../records/sign-off-log.ts';
import type { SignOff } from '../records/sign-off.ts';
import type { Database } from './database.ts';

export type Subject = 'run' | 'close';

/** Oldest first. */
export function getSignOffs(database: Database, subject: Subject, id: number): SignOff[] {
  const entries = database
    .prepare('SELECT entry FROM sign_offs WHERE subject = ? AND subject_id = ? ORDER BY position')
    .pluck()
    .all(subject, id) as string[];
  return entries.map((entry) => JSON.parse(entry) as SignOff);
}

/** Stores what the whole `log` has beyond the stored one. `covers` are the analyses that a new approval seals. */
export function saveSignOffs(
  database: Database,
  subject: Subject,
  id: number,
  log: readonly SignOff[],
  covers?: readonly number[],
): void {
  const insert = database.prepare(
    'INSERT INTO sign_offs (subject, subject_id, position, entry, covers) VALUES (?, ?, ?, ?, ?)',
  );
  database
    .transaction(() => {
      const held = getSignOffs(database, subject, id);
      entriesBeyond(held, log).forEach((entry, index) => {
        const sealed = covers && entry.action === 'approved' ? JSON.stringify(covers) : null;
        insert.run(subject, id, held.length + index, JSON.stringify(entry), sealed);
      });
    })
    .immediate();
}

/** The analyses under a run's standing approval, in the order in which they were made. Absent without one. */
export function sealedAnalyses(database: Database, runId: number): number[] | undefined {
  const covers = database
    .prepare(
      `SELECT covers FROM sign_offs WHERE subject = 'run' AND subject_id = ? AND action IN ('approved', 'withdrawn')
       ORDER BY position DESC LIMIT 1`,
    )
    .pluck()
    .get(runId) as string | null | undefined;
  return covers ? (JSON.parse(covers) as number[]) : undefined;
}
