// Closes, each with its pack and its base runs. A close is known by its pack's seal.
import { InputError } from '../../src-engine/input-error.ts';
import { VERSION } from '../product.ts';
import type { Close } from '../records/close.ts';
import type { SignOff } from '../records/sign-off.ts';
import type { Database } from './database.ts';
import { addEvidence } from './evidence.ts';
import { pack, unpack } from './packing.ts';
import { getSignOffs, saveSignOffs } from './sign-offs.ts';

const MEGABYTE = 1024 * 1024;
const LARGEST_PACK_MB = 100;

export interface PackedClose {
  readonly close: Close;
  readonly seal: string;
  /** The whole pack. Its log is replaced by the store's whenever it leaves. */
  readonly zip: Uint8Array;
  /** The log that the zip holds. */
  readonly log?: readonly SignOff[];
  /** Of the pack's files, as they were written. */
  readonly warnings?: readonly string[];
}

export interface CloseEntry {
  readonly id: number;
  readonly name: string;
  readonly date: string;
  readonly currencies: string;
  readonly verdict: Close['verdict'];
  readonly createdAt: string;
  /** "reviewed by …" */
  readonly lastSignOff: string | null;
}

/** What came of computing a close again on this machine. */
export interface Recheck {
  readonly createdAt: string;
  readonly version: string;
  readonly problems: readonly string[];
}

export interface StoredClose {
  readonly id: number;
  readonly seal: string;
  readonly close: Close;
  readonly log: readonly SignOff[];
  readonly warnings: readonly string[];
  /** For each economy, the number of its base run, if it has one. */
  readonly runIds: readonly (number | null)[];
  /** The newest. */
  readonly recheck?: Recheck;
}

export function checkPackSize(name: string, bytes: number): void {
  if (bytes <= LARGEST_PACK_MB * MEGABYTE) return;
  throw new InputError(
    `${name}: the pack has ${Math.ceil(bytes / MEGABYTE)} MB, and the app keeps packs of up to ${LARGEST_PACK_MB} MB, so it was not kept. Ask for fewer or smaller scenario sets (or leave out --save).`,
  );
}

export function findClose(database: Database, seal: string): number | undefined {
  return database.prepare('SELECT id FROM closes WHERE seal = ?').pluck().get(seal) as number | undefined;
}

function addClose(database: Database, { close, seal, zip, warnings = [] }: PackedClose): number {
  const currencies = close.economies.map(({ currency }) => currency).join(', ');
  const { lastInsertRowid: id } = database
    .prepare('INSERT INTO closes (seal, name, date, currencies, verdict, created_at) VALUES (?, ?, ?, ?, ?, ?)')
    .run(seal, close.recipe.name, close.recipe.date, currencies, close.verdict, close.createdAt);
  const link = database.prepare('INSERT INTO close_runs (close_id, economy, run_id, verdict) VALUES (?, ?, ?, ?)');
  for (const [index, { run, runs, verdict }] of close.economies.entries()) {
    if (!run) continue;
    link.run(id, index, addEvidence(database, run, run), runs.at(0)?.verdict ?? verdict);
    for (const { validation } of runs.slice(1)) addEvidence(database, run, { validation });
  }
  database
    .prepare('INSERT INTO close_bodies (close_id, body, warnings, zip) VALUES (?, ?, ?, ?)')
    .run(id, pack(close), JSON.stringify(warnings), zip);
  return Number(id);
}

/** All or nothing. A close that is already here gains only the sign-offs that it lacks. */
export function saveClose(database: Database, packed: PackedClose): number {
  checkPackSize(packed.close.recipe.name, packed.zip.length);
  return database
    .transaction(() => {
      const id = findClose(database, packed.seal) ?? addClose(database, packed);
      saveSignOffs(database, 'close', id, packed.log ?? []);
      return id;
    })
    .immediate();
}

/** The latest valuation date first, so that opening an old pack does not displace this quarter's close. */
export function listCloses(database: Database): CloseEntry[] {
  return database
    .prepare(
      `SELECT id, name, date, currencies, verdict, created_at AS createdAt,
         (SELECT action || ' by ' || (entry ->> 'name') FROM sign_offs WHERE subject = 'close' AND subject_id = id ORDER BY position DESC) AS lastSignOff
       FROM closes ORDER BY date DESC, created_at DESC, id DESC`,
    )
    .all() as CloseEntry[];
}

function partOf<Value>(database: Database, id: number, column: 'seal' | 'body' | 'warnings' | 'zip'): Value {
  const value = database
    .prepare(`SELECT ${column} FROM closes JOIN close_bodies ON close_id = id WHERE id = ?`)
    .pluck()
    .get(id);
  if (!value) throw new InputError(`There is no close ${id} in this data folder.`);
  return value as Value;
}

export function getClose(database: Database, id: number): StoredClose {
  const close = unpack<Close>(partOf(database, id, 'body'));
  const runOf = database.prepare('SELECT run_id FROM close_runs WHERE close_id = ? AND economy = ?').pluck();
  const recheck = database
    .prepare(
      'SELECT created_at AS createdAt, version, problems FROM close_rechecks WHERE close_id = ? ORDER BY id DESC',
    )
    .get(id) as Record<keyof Recheck, string> | undefined;
  return {
    id,
    seal: partOf(database, id, 'seal'),
    close,
    log: getSignOffs(database, 'close', id),
    warnings: JSON.parse(partOf(database, id, 'warnings')) as string[],
    runIds: close.economies.map((_, index) => (runOf.get(id, index) as number | undefined) ?? null),
    recheck: recheck && { ...recheck, problems: JSON.parse(recheck.problems) as string[] },
  };
}

export function getPackZip(database: Database, id: number): Uint8Array {
  return partOf(database, id, 'zip');
}

/** By its seal, so that a restore during the slow work cannot misplace the outcome. */
export function addRecheck(database: Database, seal: string, problems: readonly string[]): void {
  database
    .prepare(
      'INSERT INTO close_rechecks (close_id, created_at, version, problems) SELECT id, ?, ?, ? FROM closes WHERE seal = ?',
    )
    .run(new Date().toISOString(), VERSION, JSON.stringify(problems), seal);
}
