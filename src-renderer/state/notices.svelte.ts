import { untrack } from 'svelte';
import type { Delivery } from '../../src-main/api/call.ts';
import { Cancelled } from './client.ts';
import { inAppWords } from './hint-labels.ts';

export interface Notice {
  readonly text: string;
  readonly isError?: boolean;
  readonly undo?: () => Promise<unknown>;
}

const SHOWN_MS = 4000;
const SHOWN_WITH_UNDO_MS = 20_000;
const MOST_SHOWN = 3;

class Notices {
  shown: readonly Notice[] = $state.raw([]);
  readonly #addresses = new WeakMap<Notice, string>();

  constructor() {
    addEventListener('hashchange', () => {
      this.shown = this.shown.filter((notice) => !notice.isError || this.#addresses.get(notice) === location.hash);
    });
  }

  /** An error stays until it is dismissed, or the user goes elsewhere or starts on something else. */
  add(notice: Notice): void {
    this.#addresses.set(notice, location.hash);
    this.shown = [...this.shown.filter(({ text }) => text !== notice.text), notice].slice(-MOST_SHOWN);
    if (!notice.isError) setTimeout(() => this.dismiss(notice), notice.undo ? SHOWN_WITH_UNDO_MS : SHOWN_MS);
  }

  forgetErrors(): void {
    this.shown = untrack(() => this.shown).filter(({ isError }) => !isError);
  }

  dismiss(notice: Notice): void {
    this.shown = this.shown.filter((other) => other !== notice);
  }
}

export const notices = new Notices();

export function messageOf(error: unknown): string {
  return inAppWords((error as Error).message);
}

/** Does what the user asked for, and tells them if it fails. */
export async function attempt(work: () => Promise<unknown>): Promise<void> {
  notices.forgetErrors();
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Cancelled)) notices.add({ text: messageOf(error), isError: true });
  }
}

export function receive({ savedTo, download }: Delivery): void {
  if (savedTo) notices.add({ text: `Saved to ${savedTo}` });
  if (download) Object.assign(document.createElement('a'), { href: download, download: '' }).click();
}

export function exporting(work: () => Promise<Delivery>): Promise<void> {
  return attempt(async () => receive(await work()));
}
