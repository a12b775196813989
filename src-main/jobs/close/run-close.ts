// A whole close. The app and the command line both come here.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Execution } from '../../../src-engine/workers.ts';
import type { SourceFile } from '../../files/source-file.ts';
import { VERSION } from '../../product.ts';
import type { Close, ClosedEconomy } from '../../records/close.ts';
import { HINTS } from '../../records/hints.ts';
import type { Recipe } from '../../records/recipe.ts';
import { closeEconomy } from './close-economy.ts';
import { closeChecks } from './data-checks.ts';
import { worstOf } from './judge.ts';
import { gatherSources } from './sources.ts';

/** The readers speak of the command line's options. */
function reasonOf(error: unknown): string {
  if (!(error instanceof InputError)) return `Swapfit met a fault of its own: ${String(error)}`;
  const flag = /(?<=\s)--([a-z][a-z-]+)/.exec(error.message)?.[1];
  const hint = flag?.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return hint && hint !== 'date' && hint !== 'currency' && hint in HINTS.shape
    ? `${error.message}\nIn a recipe, --${flag} is "${hint}" in the currency's "mapping".`
    : error.message;
}

/** Each source's name is its path in the pack, as the close's own recipe has it. */
export async function runClose(
  recipe: Recipe,
  open: (path: string) => SourceFile,
  previous: Close | undefined,
  execution: Execution = {},
): Promise<{ close: Close; sources: readonly SourceFile[] }> {
  const began = performance.now();
  const gathered = gatherSources(recipe, open);
  const economies: ClosedEconomy[] = [];
  for (const economy of gathered.recipe.economies) {
    try {
      economies.push(await closeEconomy(gathered, economy, previous, execution));
    } catch (error) {
      const { currency } = economy;
      economies.push({ currency, verdict: 'failed', error: reasonOf(error), runs: [], dataWarnings: [] });
    }
  }
  const close: Close = {
    format: 'swapfit-close',
    formatVersion: 1,
    createdAt: new Date().toISOString(),
    version: VERSION,
    recipe: gathered.recipe,
    ...(previous && {
      previous: { name: previous.recipe.name, date: previous.recipe.date },
      dataWarnings: closeChecks(previous, recipe),
    }),
    verdict: worstOf(economies),
    economies,
    elapsedMs: performance.now() - began,
  };
  return { close, sources: gathered.sources };
}
