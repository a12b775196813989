// The recipe and the files of a close that has not run yet. They stay while the user looks at other screens.
import type { CallOutput } from '../../../src-main/api/application.ts';
import type { FileAtHand } from '../../../src-main/api/close-draft-calls.ts';
import type { Economy, FileRole, Recipe } from '../../../src-main/records/recipe.ts';
import { call, stage, type Run } from '../../state/client.ts';
import { notices } from '../../state/notices.svelte.ts';
import { keepOverReload } from '../../state/reload.ts';
import { go } from '../../state/route.svelte.ts';
import { NEW_ECONOMY } from './recipe/changes.ts';
import { recipeFromRun } from './recipe/from-run.ts';

type Rolled = CallOutput<'rollForward'>;
export type Doubt = Rolled['doubts'][number];

interface Contents {
  readonly recipe: Recipe;
  readonly files: readonly FileAtHand[];
  /** Those that are not answered yet. */
  readonly doubts: readonly Doubt[];
  readonly editing: boolean;
  /** The close on which the files were dropped, and what was proposed from it. */
  readonly rolled?: Rolled & { readonly from: number };
  /** Last quarter's close, where the user chose it. 0 is none. */
  readonly previous?: number;
}

const EMPTY: Contents = {
  recipe: { name: '', date: '', economies: [NEW_ECONOMY] },
  files: [],
  doubts: [],
  editing: true,
};

function withFile(economy: Economy, role: FileRole, index: number, name: string): Economy {
  const { vols, stresses, exports = [] } = economy;
  if (role === 'vols') return { ...economy, vols: vols.with(index, name) };
  if (role === 'curve') return { ...economy, curve: name };
  if (role === 'stresses') return { ...economy, stresses: { ...stresses, table: name } };
  return { ...economy, exports: exports.with(index, { ...exports[index], template: name }) };
}

async function staged(files: readonly File[]): Promise<FileAtHand[]> {
  const twice = files.find((file) => files.some((other) => other !== file && other.name === file.name));
  if (twice) throw new Error(`Two files are called ${twice.name}. Give each a name of its own.`);
  return Promise.all(files.map(async (file) => ({ file: await stage(file), name: file.name })));
}

/** A template may be JSON too. */
async function isRecipe(file: File): Promise<boolean> {
  const text = /\.json$/i.test(file.name) ? await file.slice(0, 2 ** 20).text() : '';
  return /"economies"\s*:/.test(text) && !/\{\{\s*[a-z]/i.test(text);
}

class CloseDraft {
  held: Contents | undefined = $state.raw(keepOverReload('close', (): Contents | undefined => this.held));

  get now(): Contents {
    return this.held ?? EMPTY;
  }

  set(changes: Partial<Contents>): void {
    this.held = { ...this.now, ...changes };
  }

  show(contents: Partial<Contents> = this.now): void {
    this.held = { ...EMPTY, ...contents };
    go('close', 'new');
  }

  discard(): void {
    const { held } = this;
    this.held = undefined;
    if (held)
      notices.add({
        text: `The draft of ${held.recipe.name || 'a close'} was discarded.`,
        undo: async () => this.show(held),
      });
  }

  start(contents: Partial<Contents> = {}): void {
    this.discard();
    this.show(contents);
  }

  async fromRun(run: Run): Promise<void> {
    this.start({ recipe: recipeFromRun(run), files: await call('findRunFiles', { run: run.id }) });
  }

  async reopen(id: number): Promise<void> {
    this.start(await call('reopenClose', { id }));
  }

  async #rolled(from: number, files: FileAtHand[]): Promise<Contents> {
    const rolled = { ...(await call('rollForward', { previous: from, files })), from };
    const { recipe, doubts, carried } = rolled;
    return { recipe, doubts, rolled, files: [...files, ...carried], editing: false };
  }

  /**
   * Files that are dropped on the close `onto` roll it forward, and others join this draft. A file takes the place of an
   * earlier one of its name, as when it was corrected in Excel.
   */
  async take(dropped: readonly File[], onto?: number): Promise<void> {
    const kinds = await Promise.all(dropped.map(isRecipe));
    const [recipes, others] = [true, false].map((kind) => dropped.filter((_, index) => kinds[index] === kind));
    if (recipes.length > 1) throw new Error(`${recipes[0].name} and ${recipes[1].name} are both recipes. Give one.`);
    const given = recipes[0] && (await call('openRecipe', { file: await stage(recipes[0]) }));
    const fresh = await staged(others);
    if (onto) return this.start(given ? { recipe: given, files: fresh } : await this.#rolled(onto, fresh));

    const { recipe, rolled, files: held, previous } = this.now;
    const files = [...held.filter(({ name }) => !fresh.some((other) => other.name === name)), ...fresh];
    if (given) return this.show({ recipe: given, files, previous });
    // Matching again would undo what the user has chosen.
    if (!rolled || recipe !== rolled.recipe || previous !== undefined) return this.show({ ...this.now, files });
    const isCarried = ({ file }: FileAtHand): boolean => rolled.carried.some((other) => other.file === file);
    this.show(
      await this.#rolled(
        rolled.from,
        files.filter((file) => !isCarried(file)),
      ),
    );
  }

  #change(currency: string, change: (economy: Economy) => Economy): void {
    const { recipe } = this.now;
    const economies = recipe.economies.map((economy) => (economy.currency === currency ? change(economy) : economy));
    this.set({ recipe: { ...recipe, economies } });
  }

  /** It also answers any doubt about that place. */
  place(currency: string, role: FileRole, index: number, name: string): void {
    this.#change(currency, (economy) => withFile(economy, role, index, name));
    const isHere = ({ place }: Doubt): boolean =>
      place?.currency === currency && place.role === role && place.index === index;
    this.set({ doubts: this.now.doubts.filter((doubt) => !isHere(doubt)) });
  }

  addToMapping(currency: string, hints: Economy['mapping']): void {
    this.#change(currency, (economy) => ({ ...economy, mapping: { ...economy.mapping, ...hints } }));
  }

  /** Without an answer, the recipe stays as it is. */
  settle(doubt: Doubt, answer?: string): void {
    const { recipe, rolled, doubts } = this.now;
    this.set({ doubts: doubts.filter((other) => other !== doubt) });
    if (answer === undefined) return;
    if (doubt.place) return this.place(doubt.place.currency, doubt.place.role, doubt.place.index, answer);
    const name = recipe.name === rolled?.recipe.name ? rolled.nameOn[answer] : recipe.name;
    this.set({ recipe: { ...recipe, name, date: answer } });
  }
}

export const closeDraft = new CloseDraft();
