// A close, for the command line.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { isZipPath } from '../pack/destination.ts';
import { checkPackSize } from '../store/closes.ts';

export { readRecipe } from '../import/read-recipe.ts';
export { runClose } from '../jobs/close/run-close.ts';

/** The pack just written at `path`, as the store keeps it. */
export function zipOfPack(path: string, files: readonly { readonly path: string }[]): Uint8Array {
  const parts = isZipPath(path) ? [path] : files.map((file) => join(path, file.path));
  checkPackSize(
    path,
    parts.reduce((bytes, part) => bytes + statSync(part).size, 0),
  );
  if (isZipPath(path)) return readFileSync(path);
  return zipSync(Object.fromEntries(files.map((file, index) => [file.path, readFileSync(parts[index])])));
}
