// A run's own table of stresses, from the file to the batch. It outlives the screen, as its job does.
import type { SearchKind } from '../../../src-engine/calibration/batches/stress-batch.ts';
import type { CallOutput } from '../../../src-main/api/application.ts';
import { call, Cancelled, stage, type Run, type Watch } from '../../state/client.ts';
import type { Job } from '../../state/job.svelte.ts';
import { region } from '../../state/region.svelte.ts';
import { upload } from '../../state/upload.ts';
import { jobOf } from './jobs.ts';

export const SEARCH_WORDS: Readonly<Record<SearchKind, { name: string; what: string }>> = {
  local: {
    name: 'Local search',
    what: "Adjusts the base's fit to each stress. The whole search checks a random sample, and every fit that looks wrong.",
  },
  whole: {
    name: 'Whole search',
    what: 'Also tries fresh starts for every stress, in case its best fit lies far from the base.',
  },
};

/** A longer table takes long enough to ask how it should be searched. */
const MOST_UNASKED = 1000;

/** On one thread, for the 280 quotes of the standard set. */
const MS_PER_STRESS = { local: 6, whole: 25 };
const USUAL_QUOTES = 280;
const SLOWER = { nearBase: 2, scales: 2 };

export interface WaitingTable extends CallOutput<'surveyStresses'> {
  readonly file: File;
  readonly upload: number;
}

export function roughMs({ count, threads }: WaitingTable, run: Run, search: SearchKind, nearBase: boolean): number {
  const slower = (nearBase ? SLOWER.nearBase : 1) * (run.settings.scales === 'fit' ? SLOWER.scales : 1);
  const size = Math.max(run.result.quotes.length / USUAL_QUOTES, 0.5);
  return Number(((count * MS_PER_STRESS[search] * slower * size) / threads).toPrecision(2));
}

class OwnTable {
  search: SearchKind = $state('whole');
  nearBase: boolean = $state(true);
  decimalComma: boolean = $derived(region.hasComma);
  /** Checked, and waiting for the user's word. */
  waiting: WaitingTable | undefined = $state.raw();
  /** The suggestion, which becomes `search` only once the user has taken it. */
  searchOfWaiting: SearchKind = $state('local');
  /** It has the rows of an interrupted run to start from. */
  resumes: CallOutput<'listUnfinishedBatches'>[number] | undefined = $state.raw();
  readonly #run: number;
  readonly #job: Job;

  constructor(run: number) {
    [this.#run, this.#job] = [run, jobOf(run, 'stresses')];
  }

  async choose(file: File): Promise<void> {
    this.waiting = undefined;
    await this.#job.perform(async (watch) => {
      const id = await upload(file, 'stresses', watch);
      const survey = await call('surveyStresses', { upload: id }, watch).catch(async (error: unknown) => {
        await call('discardUpload', { upload: id });
        throw error;
      });
      const table = { ...survey, file, upload: id };
      if (survey.count <= MOST_UNASKED && !survey.isLarge) return this.#stress(table, watch);
      const unfinished = await call('listUnfinishedBatches', { run: this.#run });
      this.resumes = unfinished.find(({ table: { sha256 }, resumable }) => resumable && sha256 === survey.sha256);
      this.searchOfWaiting = this.resumes?.search ?? 'local';
      if (this.resumes) [this.nearBase, this.decimalComma] = [this.resumes.nearBase, this.resumes.decimalComma];
      this.waiting = table;
    });
  }

  async start(): Promise<void> {
    const table = this.waiting;
    this.waiting = undefined;
    if (!table) return;
    this.search = this.searchOfWaiting;
    await this.#job.perform((watch) => this.#stress(table, watch));
  }

  async drop(): Promise<void> {
    const table = this.waiting;
    this.waiting = undefined;
    if (table) await call('discardUpload', { upload: table.upload });
  }

  async #stress({ file, upload: id, isLarge }: WaitingTable, watch: Watch): Promise<void> {
    const chosen = { run: this.#run, search: this.search, nearBase: this.nearBase };
    if (!isLarge) {
      await call('discardUpload', { upload: id });
      const table = await stage(file);
      watch.signal?.throwIfAborted();
      await call('stress', { ...chosen, table }, watch);
      return;
    }
    try {
      await call('stressLargeTable', { ...chosen, upload: id, decimalComma: this.decimalComma }, watch);
    } catch (error) {
      throw error instanceof Cancelled
        ? new Cancelled('Cancelled. Run the same table again to go on from here.')
        : error;
    }
  }
}

export type { OwnTable };

// eslint-disable-next-line svelte/prefer-svelte-reactivity -- No screen reads the list itself.
const tables = new Map<number, OwnTable>();

export function ownTableOf(run: number): OwnTable {
  const table = tables.get(run) ?? new OwnTable(run);
  tables.set(run, table);
  return table;
}
