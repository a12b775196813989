// A draft made from a run: parameters set by hand, or refitted with other weights. Nothing is stored until it is saved.
import type { Assessment } from '../../../src-engine/calibration/calibrate.ts';
import {
  fixedAt,
  refittable,
  type QuoteWeight,
  type Settings,
} from '../../../src-engine/calibration/problem/settings.ts';
import { type ParameterName, type Parameters } from '../../../src-engine/model/parameters.ts';
import { call, type Run } from '../../state/client.ts';
import { messageOf } from '../../state/notices.svelte.ts';

export class Exploration {
  readonly run: Run;
  parameters: Parameters;
  settings: Settings;
  fit: Assessment;
  /** The settings that repeat the last refit. Absent once a parameter has been moved by hand. */
  fitted: Settings | undefined = $state.raw();
  changed: boolean = $state(false);
  busy: boolean = $state(false);
  error: string | undefined = $state();
  #next: (() => Promise<void>) | undefined;
  #turn = 0;

  constructor(run: Run) {
    this.run = run;
    this.settings = $state.raw({ ...refittable(run.settings, run.result), pricer: 'tuned' });
    this.parameters = $state.raw(run.result.parameters);
    this.fit = $state.raw(run.result);
  }

  get settingsToSave(): Settings {
    return this.fitted ?? fixedAt(this.settings, this.parameters);
  }

  move(name: ParameterName, value: number): void {
    [this.parameters, this.fitted] = [{ ...this.parameters, [name]: value }, undefined];
    this.#request(
      async () =>
        void (this.fit = await call('assess', {
          market: this.run.snapshotId,
          settings: this.settings,
          parameters: this.parameters,
        })),
    );
  }

  weigh(weights: readonly QuoteWeight[]): void {
    this.settings = { ...this.settings, weights };
    this.refit();
  }

  /** A shift or V0 that the run held fixed stays fixed, at the slider's value. */
  refit(): void {
    const turn = this.#turn + 1;
    this.fitted = undefined;
    this.#request(async () => {
      const { shift, v0 } = this.parameters;
      const settings: Settings = {
        ...this.settings,
        start: this.parameters,
        v0,
        shift: this.settings.shift === 'free' ? 'free' : shift,
      };
      const result = await call('fitDraft', { market: this.run.snapshotId, settings });
      if (turn === this.#turn) [this.fit, this.parameters, this.fitted] = [result, result.parameters, settings];
    });
  }

  /** One call at a time. Of those that wait, only the newest is made. */
  #request(work: () => Promise<void>): void {
    [this.#next, this.changed] = [work, true];
    this.#turn++;
    if (!this.busy) void this.#drain();
  }

  async #drain(): Promise<void> {
    this.busy = true;
    for (let work = this.#next; work; work = this.#next) {
      this.#next = undefined;
      this.error = await work().then(() => undefined, messageOf);
    }
    this.busy = false;
  }
}
