// What the user chose before. The application keeps it, as a browser's own storage goes with the port, which changes.
import { call } from './client.ts';
import { messageOf, notices } from './notices.svelte.ts';

type Name = 'theme' | 'signer' | 'scenario layout' | 'decimal mark';

// A fault here shows on the first screen, whose own calls meet it too.
const kept: Record<string, string | undefined> = $state(await call('getChoices', {}).catch(() => ({})));

/** Earlier releases kept them in the browser. */
export function choiceOf(name: Name): string | undefined {
  return kept[name] ?? localStorage.getItem(name) ?? undefined;
}

export function remember(name: Name, value: string): void {
  if (kept[name] === value) return;
  kept[name] = value;
  call('keepChoices', { choices: { [name]: value } }).catch((error: unknown) =>
    notices.add({ text: `This choice will be forgotten when Swapfit closes. ${messageOf(error)}`, isError: true }),
  );
}
