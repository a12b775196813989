// Whether anyone is still using the app. It counts ticks and reads no clock, so a laptop's sleep counts for nothing.

export const TICK_MS = 1000;
/** Long enough for a reload. */
const TICKS_AFTER_CLOSING = 10;
/** For a window that is still to open, or a page that was cut off without a word and may come back. */
const TICKS_IN_DOUBT = 300;

export class Attendance {
  #pages = 0;
  #tasks = 0;
  #browsers = 0;
  #quietTicks = 0;
  #latestPage: string | undefined;
  #expecting = true;
  #saidGoodbye = false;
  #browserEnded = false;

  /** A window is about to open. */
  expect(): void {
    this.#expecting = true;
    this.#quietTicks = 0;
  }

  arrive(): void {
    this.#expecting = this.#saidGoodbye = this.#browserEnded = false;
  }

  /** This, `work` and `browse` each give the function that ends what they began. */
  connect(page: string): () => void {
    this.#pages++;
    this.#latestPage = page;
    this.#saidGoodbye = false;
    this.#quietTicks = 0;
    return () => void this.#pages--;
  }

  /** In a reload, the old page's goodbye may come after the new page. */
  goodbye(page: string): void {
    if (page === this.#latestPage) this.#saidGoodbye = true;
  }

  work(): () => void {
    this.#tasks++;
    this.#quietTicks = 0;
    return () => void this.#tasks--;
  }

  /** A browser process of our own starting. */
  browse(): () => void {
    this.#browsers++;
    return () => void (this.#browserEnded = --this.#browsers === 0);
  }

  /** Gives whether it is time to stop. */
  tick(): boolean {
    // A page that outlives our process is in a shared browser, to which that process only handed the address.
    if (this.#pages > 0) this.#browserEnded = false;
    this.#quietTicks = this.#pages + this.#tasks > 0 ? 0 : this.#quietTicks + 1;
    return this.#quietTicks >= this.#patience();
  }

  #patience(): number {
    if (this.#expecting) return TICKS_IN_DOUBT;
    if (this.#saidGoodbye || this.#browserEnded) return TICKS_AFTER_CLOSING;
    // The browser may have put a page aside to save memory, and loads it again when its window is next used.
    return this.#browsers > 0 ? Infinity : TICKS_IN_DOUBT;
  }
}
