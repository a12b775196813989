// The automatic backups, as the bar at the top and the Data screen both show them.
import type { CallOutput } from '../../src-main/api/application.ts';
import { call } from './client.ts';
import { momentText } from './moment.ts';
import { messageOf } from './notices.svelte.ts';

export type Backup = CallOutput<'listBackups'>[number];

const ASK_EVERY_MS = 3000;
const STARTED_AT = new Date().toISOString();

class Backups {
  status: CallOutput<'backupStatus'> | undefined = $state.raw();
  listed: readonly Backup[] | undefined = $state.raw();
  listFault: string | undefined = $state();
  /** Swapfit started with nothing but the sample, and the user has not yet said what to do about it. */
  isOffering: boolean = $state(false);
  #turn = 0;

  /** The newest, but never one of the work that was done since this start. */
  get offered(): Backup | undefined {
    if (!this.isOffering) return undefined;
    return this.listed?.find(({ createdAt }) => !this.status?.holdsWork || createdAt < STARTED_AT);
  }

  async watch(): Promise<void> {
    await this.#ask();
    this.isOffering = this.status?.holdsWork === false;
    setInterval(() => this.status?.folder && void this.#ask(), ASK_EVERY_MS);
    if (this.isOffering) await this.list();
  }

  async refresh(): Promise<void> {
    await this.#ask();
    await this.list();
  }

  async #ask(): Promise<void> {
    const before = this.status;
    this.status = await call('backupStatus', {}).catch(() => this.status);
    const isNews = before?.latest !== this.status?.latest || before?.fault !== this.status?.fault;
    if (isNews && (this.listed || this.listFault)) void this.list();
  }

  async list(): Promise<void> {
    const turn = ++this.#turn;
    const [listed, fault] = await call('listBackups', {}).then(
      (all) => [all, undefined] as const,
      (error: unknown) => [undefined, messageOf(error)] as const,
    );
    if (turn !== this.#turn) return;
    [this.listed, this.listFault] = [listed, fault];
    if (listed?.length === 0 && this.status?.folder) this.isOffering = false;
  }
}

export const backups = new Backups();

export function backupText({ createdAt, computer, runs, closes }: Backup): string {
  const counts = `${runs} ${runs === 1 ? 'run' : 'runs'} and ${closes} ${closes === 1 ? 'close' : 'closes'}`;
  return `${momentText(createdAt)}, made on ${computer}, with ${counts}`;
}
