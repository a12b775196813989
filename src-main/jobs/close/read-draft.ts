// A recipe with files that were dropped, and so have names but no folders: which lies where, and how each currency reads.
import { labelOf } from '../../../src-engine/exhibits/basis.ts';
import { InputError } from '../../../src-engine/input-error.ts';
import { baseName, type SourceFile } from '../../files/source-file.ts';
import { previewImport, type Preview } from '../../import/preview.ts';
import { HINTS } from '../../records/hints.ts';
import { withPaths, type Economy, type FileRole, type Recipe } from '../../records/recipe.ts';

export interface Draft {
  readonly recipe: Recipe;
  readonly files: readonly SourceFile[];
}

export interface DraftPlace {
  readonly role: FileRole;
  readonly index: number;
  readonly path: string;
  /** The name of the file that lies there, if any does. */
  readonly file?: string;
}

export interface DraftReading extends Pick<Preview, 'obstacles' | 'warnings' | 'guesses'> {
  readonly currency: string;
  readonly places: readonly DraftPlace[];
  readonly ready?: { readonly quotes: number; readonly basis: string };
}

function placesOf(economy: Economy): DraftPlace[] {
  const places: DraftPlace[] = [];
  withPaths(economy, (path, role, index) => (places.push({ role, index, path }), path));
  return places;
}

/** A path's folders may be passed over, unless they alone tell it from another, as in eur/vols.csv and usd/vols.csv. */
function fileAt({ recipe, files }: Draft, path: string): SourceFile | undefined {
  const shared = recipe.economies
    .flatMap(placesOf)
    .some((other) => other.path !== path && baseName(other.path) === baseName(path));
  return files.find(({ name }) => name === path) ?? files.find(({ name }) => !shared && name === baseName(path));
}

export function openIn(draft: Draft, path: string): SourceFile {
  const file = fileAt(draft, path);
  if (!file) throw new InputError(`${path}: this file was not given.`);
  return file;
}

function readingOf(draft: Draft, economy: Economy): DraftReading {
  const { currency, vols, curve, mapping } = economy;
  const places = placesOf(economy).map((place) => ({ ...place, file: fileAt(draft, place.path)?.name }));
  if (places.some(({ file }) => file === undefined))
    return { currency, places, obstacles: [], warnings: [], guesses: [] };
  const { obstacles, warnings, guesses, market } = previewImport(
    [...new Set([...vols, curve])].map((path) => ({
      ...openIn(draft, path),
      role: path !== curve ? 'vols' : vols.includes(path) ? 'both' : 'curve',
    })),
    HINTS.parse({ ...mapping, date: draft.recipe.date, currency }),
  );
  const ready = market && { quotes: market.quotes.length, basis: labelOf(market) };
  return { currency, places, obstacles, warnings, guesses, ready };
}

export function readDraft(draft: Draft): DraftReading[] {
  return draft.recipe.economies.map((economy) => readingOf(draft, economy));
}
