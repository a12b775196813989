import { InputError } from '../../src-engine/input-error.ts';
import type { Analyses } from '../records/analyses.ts';
import type { Database } from './database.ts';
import { pack, unpack } from './packing.ts';
import { sealedAnalyses } from './sign-offs.ts';

export type AnalysisKind = keyof Analyses;

/** A study belongs to a market alone. */
export interface Owner {
  readonly snapshotId: number;
  readonly runId?: number;
}

export interface AnalysisEntry {
  readonly id: number;
  readonly createdAt: string;
  readonly summary: string;
}

export function addAnalysis<Kind extends AnalysisKind>(
  database: Database,
  kind: Kind,
  { snapshotId, runId }: Owner,
  summary: string,
  body: Analyses[Kind],
): number {
  const insert = database.prepare(
    'INSERT INTO analyses (kind, snapshot_id, run_id, created_at, summary, body) VALUES (?, ?, ?, ?, ?, ?)',
  );
  return Number(insert.run(kind, snapshotId, runId, new Date().toISOString(), summary, pack(body)).lastInsertRowid);
}

/** Newest first. */
export function listAnalyses(database: Database, kind: AnalysisKind, { snapshotId, runId }: Owner): AnalysisEntry[] {
  return database
    .prepare(
      'SELECT id, created_at AS createdAt, summary FROM analyses WHERE kind = ? AND run_id IS ? AND snapshot_id = ? ORDER BY id DESC',
    )
    .all(kind, runId, snapshotId) as AnalysisEntry[];
}

export function getAnalysis<Kind extends AnalysisKind>(
  database: Database,
  kind: Kind,
  id: number,
): Owner & { body: Analyses[Kind] } {
  const row = database
    .prepare('SELECT snapshot_id, run_id, body FROM analyses WHERE kind = ? AND id = ?')
    .get(kind, id) as { snapshot_id: number; run_id: number | null; body: Buffer } | undefined;
  if (!row) throw new InputError(`There is no ${kind} ${id} in this data folder.`);
  return { snapshotId: row.snapshot_id, runId: row.run_id ?? undefined, body: unpack(row.body) };
}

/** Those whose summary starts with `opening`, and the one that was asked for or else the newest. */
export function browseAnalyses<Kind extends AnalysisKind>(
  database: Database,
  kind: Kind,
  owner: Owner,
  asked?: number,
  opening: string = '',
): { entries: AnalysisEntry[]; shown?: { id: number; body: Analyses[Kind]; afterApproval: boolean } } {
  const sealed = owner.runId === undefined ? undefined : sealedAnalyses(database, owner.runId);
  const isLater = (id: number): boolean => !!sealed && !sealed.includes(id);
  const entries = listAnalyses(database, kind, owner)
    .filter(({ summary }) => summary.startsWith(opening))
    .map((entry) => (isLater(entry.id) ? { ...entry, summary: `${entry.summary}, after approval` } : entry));
  const id = (entries.find((entry) => entry.id === asked) ?? entries.at(0))?.id;
  if (id === undefined) return { entries };
  return { entries, shown: { id, body: getAnalysis(database, kind, id).body, afterApproval: isLater(id) } };
}
