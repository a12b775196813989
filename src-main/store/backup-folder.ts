// The folder of automatic backups. It may be a share that is slow or gone, so only a process that can be killed comes here.
import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join, sep } from 'node:path';
import Sqlite from 'better-sqlite3';
import { z } from 'zod';
import { InputError } from '../../src-engine/input-error.ts';
import { discard, makeFolder, partialPath, writeAtomically, type Append } from '../files/atomic-file.ts';
import { hashOf } from '../files/large-file.ts';
import { canonicalPath } from '../files/same-file.ts';
import { systemAccount } from '../records/sign-off-log.ts';
import { folderKey } from './data-folder.ts';
import { storeFault } from './database.ts';

export interface BackupPlace {
  readonly folder: string;
  readonly databasePath: string;
}

const NAME = /^Swapfit \d{4}-\d\d-\d\dT[\d-]{12}Z [\da-f]{8}\.sqlite$/;
const PARTIAL = /^\.swapfit-[\da-f]{12}\.part$/;
const DAY_MS = 86_400_000;
/** A name begins with its month, day and moment. The last backup of each of the latest few is kept. */
const PERIODS = [
  { nameLength: Infinity, most: 5 },
  { nameLength: 'Swapfit 2025-09-30'.length, most: 7 },
  { nameLength: 'Swapfit 2025-09'.length, most: 6 },
];

/** Beside each backup. `earlier` names the backups of the same database that came before it. */
const NOTE = z.object({
  createdAt: z.iso.datetime(),
  computer: z.string(),
  runs: z.int(),
  closes: z.int(),
  sha256: z.string(),
  earlier: z.array(z.string()),
});
export type Backup = z.output<typeof NOTE> & { readonly name: string };

/** The folder itself is never made: where a share is not mounted, that would put the backups on the local disk. */
function ownFolder({ folder, databasePath }: BackupPlace): string {
  if (!existsSync(folder) || !statSync(folder).isDirectory())
    throw new InputError(`The folder ${folder} cannot be found. If it is on the network, check the connection.`);
  if ((canonicalPath(folder) + sep).startsWith(canonicalPath(dirname(databasePath)) + sep))
    throw new InputError(`${folder} is in Swapfit's data folder, and would be lost with it. Choose another.`);
  const account = systemAccount().replace(/[^\p{L}\p{N}_-]+/gu, '-');
  return join(folder, `Swapfit backups of ${account}${folderKey(dirname(databasePath))}`);
}

/** The newest first. */
export function listBackups(place: BackupPlace): Backup[] {
  const own = ownFolder(place);
  const names = existsSync(own) ? readdirSync(own).filter((name) => NAME.test(name)) : [];
  return names
    .sort()
    .reverse()
    .flatMap((name) => {
      try {
        return [{ ...NOTE.parse(JSON.parse(readFileSync(join(own, `${name}.json`), 'utf8'))), name }];
      } catch {
        // Without its note, a file is neither offered nor ever deleted.
        return [];
      }
    });
}

export async function checkWritable(place: BackupPlace): Promise<void> {
  const own = ownFolder(place);
  makeFolder(own);
  const trial = partialPath(join(own, 'trial'));
  await writeAtomically(trial, '').catch(() => {
    throw new InputError(`Nothing can be written to ${own}. Choose a folder where you may write, and that has room.`);
  });
  discard(trial);
}

/** `names` are in the order in which they were made, which a wrong clock cannot change. */
export function worthKeeping(names: readonly string[]): string[] {
  const kept = PERIODS.flatMap(({ nameLength, most }) =>
    [...new Map(names.map((name) => [name.slice(0, nameLength), name])).values()].slice(-most),
  );
  return names.filter((name) => kept.includes(name));
}

const pour = (path: string, append?: Append): string => hashOf({ name: path, path }, append).sha256;

/** What a killed process left. */
function sweep(folder: string): void {
  for (const name of readdirSync(folder).filter((one) => PARTIAL.test(one))) {
    const changedAt = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs;
    if (changedAt !== undefined && Date.now() - changedAt > DAY_MS) discard(join(folder, name));
  }
}

function copyLocally(databasePath: string, copy: string): Pick<Backup, 'runs' | 'closes'> {
  let database: Sqlite.Database | undefined;
  try {
    database = new Sqlite(databasePath, { fileMustExist: true });
    database.prepare('VACUUM INTO ?').run(copy);
    return database
      .prepare('SELECT count(*) AS runs, (SELECT count(*) FROM closes) AS closes FROM runs WHERE deleted_at IS NULL')
      .get() as Pick<Backup, 'runs' | 'closes'>;
  } catch (error) {
    throw storeFault(databasePath, error);
  } finally {
    database?.close();
  }
}

/**
 * Gives the database's backups, this one last. It deletes none but `earlier`, those from which this database descends,
 * so neither an empty database nor another computer's can push a good backup out.
 */
export async function addBackup(place: BackupPlace & { earlier: readonly string[]; copy: string }): Promise<string[]> {
  const { databasePath, copy } = place;
  const [own, present] = [ownFolder(place), new Map(listBackups(place).map((backup) => [backup.name, backup]))];
  const earlier = place.earlier.filter((name) => present.has(name));
  const counts = copyLocally(databasePath, copy);
  const sha256 = pour(copy);
  const last = present.get(earlier.at(-1) ?? '');
  if (last?.sha256 === sha256 && statSync(join(own, last.name)).size === statSync(copy).size) return earlier;

  const createdAt = new Date().toISOString();
  const name = `Swapfit ${createdAt.replace(/[:.]/g, '-')} ${randomBytes(4).toString('hex')}.sqlite`;
  const kept = worthKeeping([...earlier, name]);
  const note = { createdAt, computer: hostname(), ...counts, sha256, earlier: kept.slice(0, -1) };
  makeFolder(own);
  await writeAtomically(join(own, name), async (append) => void pour(copy, append));
  await writeAtomically(join(own, `${name}.json`), JSON.stringify(note, null, 2));
  const superseded = earlier.filter((one) => !kept.includes(one));
  for (const old of superseded) {
    discard(join(own, old));
    if (!existsSync(join(own, old))) discard(join(own, `${old}.json`));
  }
  for (const folder of [own, dirname(copy)]) sweep(folder);
  // One that was held is tried again next time.
  return [...earlier.filter((one) => existsSync(join(own, one))), name];
}

/** Copies a backup to the local disk, and gives the backups from which it descends, itself last. */
export async function fetchBackup(place: BackupPlace & { name: string; to: string }): Promise<string[]> {
  const { name, to } = place;
  const backup = listBackups(place).find((one) => one.name === name);
  if (!backup) throw new InputError(`${name} is no longer in ${place.folder}. Choose another backup.`);
  await writeAtomically(to, async (append) => {
    if (pour(join(ownFolder(place), name), append) !== backup.sha256)
      throw new InputError(`${name} was changed or damaged after it was made. Nothing was restored. Choose another.`);
  });
  return [...backup.earlier, name];
}
