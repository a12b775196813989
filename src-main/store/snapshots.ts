import { labelOf } from '../../src-engine/exhibits/basis.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { marketName, type ImportedMarket, type NamedMarket } from '../records/market.ts';
import { fingerprintOf } from '../records/fingerprint.ts';
import type { Database } from './database.ts';
import { pack, unpack } from './packing.ts';

export interface SnapshotEntry {
  readonly id: number;
  readonly name: string;
  readonly date: string | null;
  readonly currency: string | null;
  readonly basis: string;
  readonly quotes: number;
  readonly runs: number;
}

export interface Snapshot extends NamedMarket {
  readonly id: number;
}

/** The same market is stored once, and keeps its first name. */
export function addSnapshot(database: Database, market: ImportedMarket, name: string = marketName(market)): number {
  const insert = database.prepare(
    `INSERT INTO snapshots (fingerprint, name, date, currency, basis, quotes, created_at, market) VALUES (?, ?, ?, ?, ?, ?, ?, ?)
     ON CONFLICT (fingerprint) DO UPDATE SET deleted_at = NULL RETURNING id`,
  );
  const values = [
    fingerprintOf(market),
    name,
    market.date,
    market.currency,
    labelOf(market),
    market.quotes.length,
    new Date().toISOString(),
    pack(market),
  ];
  return database.transaction(() => insert.pluck().get(values) as number).immediate();
}

export function listSnapshots(database: Database): SnapshotEntry[] {
  return database
    .prepare(
      `SELECT id, name, date, currency, basis, quotes, (SELECT count(*) FROM runs WHERE snapshot_id = snapshots.id AND runs.deleted_at IS NULL) AS runs
       FROM snapshots WHERE deleted_at IS NULL ORDER BY id DESC`,
    )
    .all() as SnapshotEntry[];
}

export function hasEverHeldSnapshots(database: Database): boolean {
  return database.prepare('SELECT 1 FROM snapshots').get() !== undefined;
}

export function getSnapshot(database: Database, id: number): Snapshot {
  const row = database.prepare('SELECT name, market FROM snapshots WHERE id = ?').get(id) as
    { name: string; market: Buffer } | undefined;
  if (!row) throw new InputError(`There is no market ${id} in this data folder.`);
  return { id, name: row.name, market: unpack(row.market) };
}

export function renameSnapshot(database: Database, id: number, name: string): void {
  database.prepare('UPDATE snapshots SET name = ? WHERE id = ?').run(name, id);
}

export function setSnapshotDeleted(database: Database, id: number, deleted: boolean): void {
  database
    .transaction(() => {
      const runs = database
        .prepare('SELECT count(*) FROM runs WHERE snapshot_id = ? AND deleted_at IS NULL')
        .pluck()
        .get(id) as number;
      if (deleted && runs > 0)
        throw new InputError(
          `This market has ${runs === 1 ? 'a run' : `${runs} runs`}. Delete ${runs === 1 ? 'it' : 'them'} in History first.`,
        );
      database
        .prepare('UPDATE snapshots SET deleted_at = ? WHERE id = ?')
        .run(deleted ? new Date().toISOString() : null, id);
    })
    .immediate();
}
