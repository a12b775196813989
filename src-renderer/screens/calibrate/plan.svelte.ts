// The settings of the next calibration. They stay while the user looks at other screens, and over a reload.
import { DEFAULT_SETTINGS, withDefaults, type Settings } from '../../../src-engine/calibration/problem/settings.ts';
import { Job } from '../../state/job.svelte.ts';
import { notices } from '../../state/notices.svelte.ts';
import { keepOverReload } from '../../state/reload.ts';
import { go, route } from '../../state/route.svelte.ts';

class Plan {
  settings: Settings = $state.raw(DEFAULT_SETTINGS);
  /** The name of the run that the warm start came from. */
  startName: string = $state('');
  name: string = $state('');
  /** Counts the times that all settings were replaced, so that fields can start afresh. */
  resets: number = $state(0);
  readonly job: Job = new Job('the calibration');
  /** Of the market for which the settings were last shown: empty if it has none, and undefined if they have not been. */
  #currency: string | undefined;

  constructor() {
    const kept = keepOverReload('plan', () => ({
      settings: this.chosen,
      startName: this.startName,
      name: this.name,
      currency: this.#currency,
    }));
    if (kept)
      [this.settings, this.startName, this.name, this.#currency] = [
        withDefaults(kept.settings),
        kept.startName,
        kept.name,
        kept.currency,
      ];
  }

  /** The default loadings are left to the application, as a browser's cosine can differ from its own in the last digit. */
  get chosen(): Partial<Settings> {
    return this.settings.loadings === DEFAULT_SETTINGS.loadings
      ? { ...this.settings, loadings: undefined }
      : this.settings;
  }

  set(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
  }

  reset(settings: Settings = DEFAULT_SETTINGS): void {
    [this.settings, this.startName, this.name] = [settings, settings.start ? 'earlier parameters' : '', ''];
    this.job.error = this.#currency = undefined;
    this.resets++;
  }

  /** Drops the anchor and the warm start, and says so. */
  dropEarlierParameters(why: string): void {
    const { anchor, start } = this.settings;
    if (!anchor && !start) return;
    this.set({ anchor: undefined, start: undefined });
    const dropped = [
      anchor && `stay near ${anchor.source ?? 'earlier parameters'}`,
      start && `start from ${this.startName}`,
    ];
    notices.add({ text: `This calibration will not ${dropped.filter(Boolean).join(' or ')}. ${why}` });
  }

  /** Says which market the settings are now for. */
  turnTo({ currency = '' }: { readonly currency?: string }): void {
    if (currency !== (this.#currency ?? currency)) this.dropEarlierParameters('This market has another currency.');
    this.#currency = currency;
  }

  async calibrate(market: number): Promise<void> {
    if (this.job.running)
      return notices.add({ text: 'Another calibration is running. Press Calibrate when it has finished.' });
    const id = await this.job.run('calibrate', { market, settings: this.chosen, name: this.name.trim() || undefined });
    if (!id) return;
    this.name = '';
    if (route.parts[0] === 'calibrate') go('run', id);
    else notices.add({ text: `The calibration has finished, as run #${id}.` });
  }
}

export const plan = new Plan();
