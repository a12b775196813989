// The settings of the next calibration. They stay while the user looks at other screens.
import { DEFAULT_SETTINGS, type Settings } from '../../../src-engine/calibration/problem/settings.ts';
import { Job } from '../../state/job.svelte.ts';

class Plan {
  settings: Settings = $state.raw(DEFAULT_SETTINGS);
  /** The name of the run that the warm start came from. */
  startName: string = $state('');
  name: string = $state('');
  /** Counts the times that all settings were replaced, so that fields can start afresh. */
  resets: number = $state(0);
  readonly job: Job = new Job();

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
    this.job.error = undefined;
    this.resets++;
  }
}

export const plan = new Plan();
