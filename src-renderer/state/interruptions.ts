// A reload stops the page's jobs. The page that comes after it says which.
import { call } from './client.ts';
import { notices, type Notice } from './notices.svelte.ts';
import { keepOverReload } from './reload.ts';

export const underWay = new Map<object, { readonly name: string; readonly ticket: string }>();
const untold = new Map<string, Notice>();

for (const { name, ticket } of keepOverReload('jobs', () => [...underWay.values()]) ?? []) {
  // In Electron the job would go on, with nobody to hear of its end.
  void call('cancel', { ticket }).catch(() => {});
  const notice = { text: `The page was reloaded during ${name}, and that stopped it. Start it again.`, isError: true };
  untold.set(name, notice);
  notices.add(notice);
}

/** For a screen that can say it in the job's own place. */
export function takeInterruption(name: string): string | undefined {
  const notice = untold.get(name);
  untold.delete(name);
  if (notice) notices.dismiss(notice);
  return notice?.text;
}
