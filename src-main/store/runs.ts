import { InputError } from '../../src-engine/input-error.ts';
import type { Outcome } from '../../src-engine/simulation/validation.ts';
import { extensionsOf, type EarlierRun, type RunDossier } from '../records/run.ts';
import { fingerprintOf } from '../records/fingerprint.ts';
import type { Database } from './database.ts';
import { pack, unpack } from './packing.ts';
import { addSnapshot, getSnapshot } from './snapshots.ts';

export interface StoredRun extends RunDossier {
  readonly id: number;
  readonly snapshotId: number;
  readonly deleted: boolean;
}

export interface RunEntry {
  readonly id: number;
  readonly name: string;
  readonly note: string;
  readonly approved: 0 | 1;
  readonly createdAt: string;
  readonly marketName: string;
  readonly basis: string;
  readonly date: string | null;
  /** In words, such as "default, with scales". */
  readonly method: string;
  readonly objective: number;
  readonly rmseBp: number;
  readonly worstErrorBp: number;
  /** The close of which it is a base, and what that close's tolerances made of it. */
  readonly closeId: number | null;
  readonly verdict: Outcome | null;
}

export const RUN_ORDERS = {
  id: 'runs.id',
  name: 'runs.name COLLATE NOCASE',
  createdAt: 'runs.created_at',
  marketName: 'snapshots.name COLLATE NOCASE',
  basis: 'snapshots.basis',
  date: 'snapshots.date',
  method: 'method',
  objective: 'objective',
  rmseBp: 'rmse_bp',
  worstErrorBp: 'abs(worst_error_bp)',
} as const;

export interface RunQuery {
  /** Every word must occur in the number, name, note, method, market or basis. */
  readonly search: string;
  readonly snapshotId?: number;
  readonly show: 'all' | 'approved' | 'deleted';
  readonly sort: keyof typeof RUN_ORDERS;
  readonly descending: boolean;
  readonly offset: number;
  readonly limit: number;
}

export type RunLabels = Partial<Pick<RunDossier, 'name' | 'note'>>;

function runFingerprint({ createdAt, market, settings, result }: RunDossier): string {
  return fingerprintOf([createdAt, market.sources, settings, result.parameters, result.elapsedMs]);
}

export function findRun(database: Database, run: RunDossier): number | undefined {
  return database.prepare('SELECT id FROM runs WHERE fingerprint = ?').pluck().get(runFingerprint(run)) as
    number | undefined;
}

/** A run that is already here, as when a colleague's file is opened twice, is not added again. Only its log approves it. */
export function addRun(database: Database, run: RunDossier): number {
  const { name, note, createdAt, version, settings, result } = run;
  const fingerprint = runFingerprint(run);
  const body = pack({ settings, result });
  return database
    .transaction(() => {
      const snapshotId = addSnapshot(database, run.market, run.marketName);
      const known = database
        .prepare('UPDATE runs SET deleted_at = NULL WHERE fingerprint = ? RETURNING id')
        .pluck()
        .get(fingerprint);
      if (known) return known as number;
      const { lastInsertRowid } = database
        .prepare(
          'INSERT INTO runs (fingerprint, snapshot_id, name, note, approved, created_at, version, method, objective, rmse_bp, worst_error_bp) VALUES (?, ?, ?, ?, 0, ?, ?, ?, ?, ?, ?)',
        )
        .run(
          fingerprint,
          snapshotId,
          name,
          note,
          createdAt,
          version,
          [result.method, ...extensionsOf(settings, result)].join(', '),
          result.objective,
          result.rmseBp,
          result.worstErrorBp,
        );
      database.prepare('INSERT INTO run_bodies (run_id, body) VALUES (?, ?)').run(lastInsertRowid, body);
      return Number(lastInsertRowid);
    })
    .immediate();
}

type RunHeader = Omit<StoredRun, 'marketName' | 'market' | 'settings' | 'result'>;

/** Without its market and result, which would have to be unpacked. */
export function getRunHeader(database: Database, id: number): RunHeader {
  const row = database
    .prepare(
      'SELECT id, name, note, approved, created_at AS createdAt, version, snapshot_id AS snapshotId, deleted_at IS NOT NULL AS deleted FROM runs WHERE id = ?',
    )
    .get(id) as (Omit<RunHeader, 'approved' | 'deleted'> & Record<'approved' | 'deleted', number>) | undefined;
  if (!row) throw new InputError(`There is no run ${id} in this data folder.`);
  return { ...row, approved: !!row.approved, deleted: !!row.deleted };
}

export function getRun(database: Database, id: number): StoredRun {
  const header = getRunHeader(database, id);
  const { name: marketName, market } = getSnapshot(database, header.snapshotId);
  const body = database.prepare('SELECT body FROM run_bodies WHERE run_id = ?').pluck().get(id) as Buffer;
  return { ...header, marketName, market, ...unpack<Pick<RunDossier, 'settings' | 'result'>>(body) };
}

export function getEarlierRun(database: Database, id: number): EarlierRun {
  const { name, market, settings, result } = getRun(database, id);
  return { name: `run #${id}, ${name}`, parameters: result.parameters, whole: { market, settings, result } };
}

const ofClose = (column: string): string =>
  `(SELECT ${column} FROM close_runs WHERE run_id = runs.id ORDER BY close_id DESC)`;

export function listRuns(database: Database, query: RunQuery): { total: number; runs: RunEntry[] } {
  // Word by word, "with VA" would find "without VA" too.
  const words =
    query.search
      .toLowerCase()
      .replace(/\s+/g, ' ')
      .match(/with(out)? va\b|shocked (up|down)\b|20\d\d rules|\S+/g) ?? [];
  const text = "folded(concat_ws(' ', '#' || runs.id, runs.name, note, method, snapshots.name, date, currency, basis))";
  const conditions = [
    `runs.deleted_at IS ${query.show === 'deleted' ? 'NOT NULL' : 'NULL'}`,
    ...(query.show === 'approved' ? ['approved'] : []),
    ...(query.snapshotId ? ['snapshot_id = ?'] : []),
    ...words.map(() => `instr(${text}, ?)`),
  ];
  const from = `FROM runs JOIN snapshots ON snapshots.id = snapshot_id WHERE ${conditions.join(' AND ')}`;
  const values = [...(query.snapshotId ? [query.snapshotId] : []), ...words];
  const direction = query.descending ? 'DESC' : 'ASC';
  const runs = database
    .prepare(
      `SELECT runs.id, runs.name, note, approved, runs.created_at AS createdAt, snapshots.name AS marketName, basis, date, method, objective, rmse_bp AS rmseBp, worst_error_bp AS worstErrorBp,
       ${ofClose('close_id')} AS closeId, ${ofClose('verdict')} AS verdict
       ${from} ORDER BY ${RUN_ORDERS[query.sort]} ${direction}, runs.id ${direction} LIMIT ? OFFSET ?`,
    )
    .all(...values, query.limit, query.offset) as RunEntry[];
  return { total: database.prepare(`SELECT count(*) ${from}`).pluck().get(values) as number, runs };
}

export function labelRun(database: Database, id: number, { name, note }: RunLabels): void {
  if (getRunHeader(database, id).approved)
    throw new InputError(
      `Run #${id} is approved, which seals its name and note. Withdraw the approval to change them.`,
    );
  database
    .prepare('UPDATE runs SET name = coalesce(?, name), note = coalesce(?, note) WHERE id = ?')
    .run(name, note, id);
}

/** A deleted run is only hidden. All of `ids` change, or none. */
export function setRunsDeleted(database: Database, ids: readonly number[], deleted: boolean): void {
  database
    .transaction(() => {
      for (const id of ids) {
        const approved = deleted && database.prepare('SELECT name FROM runs WHERE id = ? AND approved').pluck().get(id);
        if (approved)
          throw new InputError(
            `Run #${id}, "${approved}", is approved, so nothing was deleted. Withdraw its approval first.`,
          );
        database
          .prepare('UPDATE runs SET deleted_at = ? WHERE id = ?')
          .run(deleted ? new Date().toISOString() : null, id);
        if (!deleted)
          database
            .prepare('UPDATE snapshots SET deleted_at = NULL WHERE id = (SELECT snapshot_id FROM runs WHERE id = ?)')
            .run(id);
      }
    })
    .immediate();
}
