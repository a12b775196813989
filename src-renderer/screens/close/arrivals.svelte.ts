// What is dropped on the Close screen: a pack, or the files of a close.
import type { Arrival } from '../../../src-main/api/close-calls.ts';
import { call, stage } from '../../state/client.ts';
import { Job } from '../../state/job.svelte.ts';
import { go, route } from '../../state/route.svelte.ts';
import { closeDraft } from './draft.svelte.ts';

const LARGEST_PACK_MB = 100;

export const isPack = ({ name }: File): boolean => /\.zip$/i.test(name);

export const closing = new Job('the close');

class Arrivals {
  readonly job = new Job('the check of a pack');
  /** What came of the last pack. */
  last: Arrival | undefined = $state.raw();
  /** The close that is on the screen. */
  shown: number | undefined;

  async take(files: readonly File[]): Promise<void> {
    const packs = files.filter(isPack);
    if (packs.length > 0 && files.length > 1)
      throw new Error(`Drop ${packs[0].name} on its own: it is taken for a pack.`);
    if (this.job.running || closing.running) throw new Error('Wait for the work that is under way, or cancel it.');
    this.last = undefined;
    if (packs.length === 0) return closeDraft.take(files, this.shown);
    if (route.parts[0] !== 'close') go('close');
    this.last = await this.job.perform(async (watch) => {
      const file = await stage(packs[0], LARGEST_PACK_MB);
      watch.signal?.throwIfAborted();
      return call('importPack', { file }, watch);
    });
    if (this.last?.id && route.parts[0] === 'close') go('close', this.last.id);
  }
}

export const arrivals = new Arrivals();
