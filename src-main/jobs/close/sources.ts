// The files that a recipe names, each read once and given its path in the pack.
import { InputError } from '../../../src-engine/input-error.ts';
import { baseName, readFault, type SourceFile } from '../../files/source-file.ts';
import { withPaths, type Recipe } from '../../records/recipe.ts';

const FOLDER = 'sources/';
const LONGEST_NAME = 120;

export interface Gathered {
  /** With the pack's paths. */
  readonly recipe: Recipe;
  readonly sources: readonly SourceFile[];
  /** By its path in the pack. A file that could not be read is refused only here, so that it fails its own currency. */
  readonly take: (path: string) => SourceFile;
}

/** One that Windows can hold. Little else changes, as a name may give the date or the currency. */
function portableName(path: string): string {
  const name = baseName(path)
    .replace(/[<>:"|?*\p{Cc}]/gu, '_')
    .replace(/[. ]+$/, '')
    .slice(-LONGEST_NAME);
  return /^(con|prn|aux|nul|com\d|lpt\d|)(\.|$)/i.test(name) ? `_${name}` : name;
}

export function gatherSources(recipe: Recipe, open: (path: string) => SourceFile): Gathered {
  const placed = new Map<string, string>();
  const held = new Map<string, SourceFile | InputError>();
  const read = (path: string): Uint8Array | InputError => {
    try {
      return open(path).bytes;
    } catch (error) {
      return readFault(path, error);
    }
  };

  function place(path: string, currency: string): string {
    const [name, content] = [portableName(path), read(path)];
    for (let attempt = 0; ; attempt++) {
      const wanted = `${FOLDER}${attempt === 0 ? '' : `${currency} ${attempt}/`}${name}`;
      const [taken, other] = [...held].find(([key]) => key.toLowerCase() === wanted.toLowerCase()) ?? [];
      if (!taken || !other) {
        held.set(wanted, content instanceof InputError ? content : { name: wanted, bytes: content });
        return wanted;
      }
      if ('bytes' in other && !(content instanceof InputError) && Buffer.compare(other.bytes, content) === 0)
        return taken;
    }
  }

  const economies = recipe.economies.map((economy) =>
    withPaths(economy, (path) => {
      const inPack = placed.get(path) ?? place(path, economy.currency);
      placed.set(path, inPack);
      return inPack;
    }),
  );
  return {
    recipe: { ...recipe, economies },
    sources: [...held.values()].filter((file) => 'bytes' in file),
    take(path) {
      const file = held.get(path) ?? new InputError(`${path}: the recipe names no such file.`);
      if (file instanceof InputError) throw file;
      return { ...file, name: path.slice(FOLDER.length) };
    },
  };
}
