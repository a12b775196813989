// When to back up. Each visit to the folder has a process of its own, so a share that hangs holds up nothing else.
import { dirname, isAbsolute, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../src-engine/input-error.ts';
import { discard, partialPath } from '../files/atomic-file.ts';
import type { SourceFile } from '../files/source-file.ts';
import type { BACKUP_JOBS } from '../jobs/backup-jobs.ts';
import type { JobInput, JobOutput } from '../jobs/engine-jobs.ts';
import { createEnginePool, type StartEngine } from '../jobs/engine-pool.ts';
import type { Backup, BackupPlace } from '../store/backup-folder.ts';
import { changeMark, holdsWork, readLine, writeLine } from '../store/backup-line.ts';
import { restore } from '../store/backups.ts';
import type { Database } from '../store/database.ts';
import { changePreferences, readPreferences } from '../store/preferences.ts';

const WAITS_MS = {
  afterChange: 5000,
  afterFault: 60_000,
  forAnswer: 20_000,
  /** After this a copy is called slow, and after `forCopy` it is given up. */
  untilSlow: 60_000,
  forCopy: 1_800_000,
};

export interface BackupStatus {
  readonly folder?: string;
  /** By the environment, and so not the user's to change. */
  readonly isFixed: boolean;
  readonly holdsWork: boolean;
  /** Some work is in no backup yet. */
  readonly isDue: boolean;
  /** The name of this database's latest backup. */
  readonly latest?: string;
  readonly fault?: string;
}

export class AutomaticBackups {
  readonly #database: Database;
  readonly #startEngine: StartEngine;
  readonly #waits: typeof WAITS_MS;
  readonly #fixed = process.env.SWAPFIT_BACKUP_DIR || undefined;
  readonly #visits = new Set<AbortController>();
  #folder: string | undefined;
  #backedUp: string | undefined;
  #fault: string | undefined;
  #running: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #lastTookMs = 0;
  #isRestoring = false;
  #isStopped = false;

  constructor(database: Database, startEngine: StartEngine, waits: Partial<typeof WAITS_MS> = {}) {
    [this.#database, this.#startEngine, this.#waits] = [database, startEngine, { ...WAITS_MS, ...waits }];
    this.#folder = this.#fixed ?? readPreferences(dirname(database.name)).backupFolder;
  }

  get isDue(): boolean {
    const database = this.#database;
    return !!this.#folder && database.open && changeMark(database) !== this.#backedUp && holdsWork(database);
  }

  status(): BackupStatus {
    const [folder, fault, latest] = [this.#folder, this.#fault, readLine(this.#database).at(-1)];
    return { folder, fault, latest, isFixed: !!this.#fixed, holdsWork: holdsWork(this.#database), isDue: this.isDue };
  }

  /** Looks for changes from now on, a command's too. Those that come close together share a backup. */
  watch(): void {
    if (!this.#folder || this.#isStopped) return;
    const { afterChange, afterFault } = this.#waits;
    const wait = this.#fault ? afterFault : Math.min(Math.max(afterChange, 3 * this.#lastTookMs), afterFault);
    this.#timer = setTimeout(() => void this.backUp(), wait).unref();
  }

  /** Never rejects: a fault is in the status. */
  backUp(): Promise<void> {
    clearTimeout(this.#timer);
    return (this.#running ??= this.#addIfDue().finally(() => {
      this.#running = undefined;
      this.watch();
    }));
  }

  async #addIfDue(): Promise<void> {
    const [database, folder, began] = [this.#database, this.#folder, performance.now()];
    const copy = partialPath(database.name);
    const slow = setTimeout(() => (this.#fault = `Copying to ${folder} is taking long.`), this.#waits.untilSlow);
    try {
      if (this.#isRestoring || !this.isDue) return;
      const mark = changeMark(database);
      await writeLine(
        database,
        await this.#visit('addBackup', { ...this.#place(), earlier: readLine(database), copy }),
      );
      [this.#backedUp, this.#fault, this.#lastTookMs] = [mark, undefined, performance.now() - began];
    } catch (error) {
      this.#fault = (error as Error).message;
    } finally {
      clearTimeout(slow);
      discard(copy);
    }
  }

  #place(folder: string | undefined = this.#folder): BackupPlace {
    if (!folder) throw new InputError('No folder is chosen for automatic backups.');
    if (!isAbsolute(folder))
      throw new InputError(
        `"${folder}" is not a full path. Give one such as H:\\Backups or \\\\server\\share\\Backups.`,
      );
    return { folder: resolve(folder), databasePath: this.#database.name };
  }

  /** It does not wait for a killed process to end, as one that is stuck in the network may not. */
  async #visit<Name extends keyof typeof BACKUP_JOBS>(
    job: Name,
    input: JobInput<Name> & BackupPlace,
  ): Promise<JobOutput<Name>> {
    const [pool, visit] = [createEnginePool(this.#startEngine), new AbortController()];
    const patience = job === 'addBackup' || job === 'fetchBackup' ? this.#waits.forCopy : this.#waits.forAnswer;
    const giveUp = (): never => {
      throw new InputError(
        `The folder ${input.folder} does not answer. If it is on the network, check the connection.`,
      );
    };
    this.#visits.add(visit);
    try {
      const timeUp = sleep(patience, undefined, { signal: visit.signal }).then(giveUp, giveUp);
      return await Promise.race([pool.run(job, input), timeUp]);
    } finally {
      this.#visits.delete(visit);
      visit.abort();
      pool.close();
    }
  }

  async #interrupt(): Promise<void> {
    for (const visit of this.#visits) visit.abort();
    await this.#running;
  }

  async list(): Promise<Backup[]> {
    return this.#folder ? this.#visit('listBackups', this.#place()) : [];
  }

  /** Undefined turns them off. Explorer's "Copy as path" adds quotes. */
  async choose(typed: string | undefined): Promise<void> {
    if (this.#fixed) throw new InputError('The variable SWAPFIT_BACKUP_DIR sets the backup folder on this computer.');
    const place = typed === undefined ? undefined : this.#place(typed.trim().replace(/^"(.*)"$/, '$1'));
    if (place) await this.#visit('checkBackupFolder', place);
    await changePreferences(dirname(this.#database.name), (now) => ({ ...now, backupFolder: place?.folder }));
    await this.#interrupt();
    [this.#folder, this.#backedUp, this.#fault] = [place?.folder, undefined, undefined];
    void this.backUp();
  }

  /** A file, or the name of one in the folder. Gives the path of the copy of what was replaced. */
  async restore(backup: SourceFile | string): Promise<string> {
    if (this.#isRestoring) throw new InputError('Another backup is being restored. Wait until it is done.');
    this.#isRestoring = true;
    try {
      const fault = this.#fault;
      if (this.#running) await this.#interrupt();
      this.#fault = fault;
      // A file from elsewhere may lack what the folder's backups hold, so it descends from none of them.
      let line: readonly string[] = [];
      const isOurs = typeof backup === 'string';
      const fetch = async (name: string, to: string): Promise<void> =>
        void (line = await this.#visit('fetchBackup', { ...this.#place(), name, to }));
      const before = await restore(
        this.#database,
        isOurs ? { name: backup, copyTo: (to) => fetch(backup, to) } : backup,
      );
      await writeLine(this.#database, line);
      if (isOurs) [this.#backedUp, this.#fault] = [changeMark(this.#database), undefined];
      return before;
    } finally {
      this.#isRestoring = false;
    }
  }

  /** A last backup, for which it waits a limited time. Then the database may be closed. */
  async finish(): Promise<void> {
    let isLate = false;
    const limit = setTimeout(() => ((isLate = true), void this.#interrupt()), this.#waits.forAnswer);
    await this.#running;
    if (!isLate) await this.backUp();
    clearTimeout(limit);
    this.stop();
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
    void this.#interrupt();
  }
}
