import type { Progress } from '../../src-engine/workers.ts';
import type { CallInput, CallName, CallOutput } from '../../src-main/api/application.ts';
import { call, Cancelled, type Watch } from './client.ts';
import { takeInterruption, underWay } from './interruptions.ts';
import { messageOf, notices } from './notices.svelte.ts';

const SHORTEST_PACE_MS = 3000;

/** A long call, with its progress. It outlives its screen where it is made in a module. */
export class Job {
  progress: Progress | undefined = $state.raw();
  /** The lowest objective, each time that it was reported. */
  trace: readonly number[] = $state.raw([]);
  /** Of the present stage, at its pace so far. */
  msLeft: number | undefined = $state();
  error: string | undefined = $state();
  /** Counts the calls that succeeded, so that a screen can fetch what they stored. */
  finished: number = $state(0);
  #ticket: string | undefined = $state();
  #controller = new AbortController();
  readonly #name: string;

  /** `name` tells it from other jobs after a reload, and completes "The page was reloaded during ...". */
  constructor(name: string = 'a job') {
    this.#name = name;
  }

  get running(): boolean {
    return this.#ticket !== undefined;
  }

  /** Undefined where it failed or was cancelled. */
  run<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<CallOutput<Name> | undefined> {
    return this.perform((watch) => call(name, input, watch));
  }

  /** The same, for work of several calls. */
  async perform<Output>(work: (watch: Watch) => Promise<Output>): Promise<Output | undefined> {
    if (this.running) return undefined;
    this.#controller = new AbortController();
    [this.#ticket, this.progress, this.trace, this.error] = [crypto.randomUUID(), undefined, [], undefined];
    underWay.set(this, { name: this.#name, ticket: this.#ticket });
    notices.forgetErrors();
    let first: (Progress & { readonly at: number }) | undefined;
    const onProgress = (progress: Progress): void => {
      const { stage, done, total } = progress;
      if (first?.stage !== stage) first = { ...progress, at: performance.now() };
      const spent = performance.now() - first.at;
      const isKnown = total && spent > SHORTEST_PACE_MS && done > first.done;
      this.msLeft = isKnown ? (spent * (total - done)) / (done - first.done) : undefined;
      this.progress = progress;
      if (progress.objective) this.trace = [...this.trace, progress.objective];
    };
    try {
      const output = await work({ ticket: this.#ticket, signal: this.#controller.signal, onProgress });
      this.finished++;
      return output;
    } catch (error) {
      if (error instanceof Cancelled) notices.add({ text: error.message || 'Cancelled. Nothing was saved.' });
      else this.error = messageOf(error);
      return undefined;
    } finally {
      this.#ticket = undefined;
      underWay.delete(this);
    }
  }

  /** If a reload stopped this job, that becomes its error. */
  recallInterruption(): void {
    this.error = takeInterruption(this.#name) ?? this.error;
  }

  forgetError(): void {
    this.error = undefined;
  }

  cancel(): void {
    this.#controller.abort(new Cancelled());
    if (this.#ticket) void call('cancel', { ticket: this.#ticket }).catch(() => {});
  }
}
