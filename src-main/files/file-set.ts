// Files that belong together replace their predecessors all at once, or not at all.
import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { discard, makeFolder, partialPath, writeFault, writePartial, type Destination } from './atomic-file.ts';
import { move } from './held-file.ts';
import { checkReplaceable } from './replaceable.ts';

export interface FileSet {
  add(path: string, content: string | Uint8Array): Promise<void>;
  /** An old file without a successor. It is moved to `keptAt`, or else deleted. */
  retire(path: string, keptAt?: string): void;
}

interface OldFile {
  readonly path: string;
  readonly keptAt?: string;
}

export async function writeTogether(fill: (set: FileSet) => Promise<void>): Promise<void> {
  const added: Destination[] = [];
  const retired: OldFile[] = [];
  const discardAll = (): void => added.forEach(({ partial }) => discard(partial));
  process.once('exit', discardAll);
  try {
    await fill({
      add(path, content) {
        const to = { path, partial: partialPath(path) };
        added.push(to);
        return writePartial(to, content);
      },
      retire: (path, keptAt) => void retired.push({ path, keptAt }),
    });
    exchange(added, retired);
  } finally {
    discardAll();
    process.off('exit', discardAll);
  }
}

/** Every old file leaves before a new one comes, so not even a kill mixes them. One that Excel holds undoes it all. */
function exchange(added: readonly Destination[], retired: readonly OldFile[]): void {
  for (const { path } of [...added, ...retired]) checkReplaceable(path);
  // A lone file takes its predecessor's place in one step.
  const old: readonly OldFile[] =
    added.length + retired.length > 1 ? [...retired, ...added.filter(({ path }) => existsSync(path))] : retired;
  const leaving = old.map(({ path, keptAt }) => ({
    path,
    from: path,
    to: keptAt ?? `${partialPath(path)}-was-${basename(path).slice(-50)}`,
    isKept: keptAt !== undefined,
  }));
  const moves = [...leaving, ...added.map(({ path, partial }) => ({ path, from: partial, to: path }))];
  for (const [index, { path, from, to }] of moves.entries()) {
    try {
      makeFolder(dirname(to));
      move(from, to);
    } catch (error) {
      for (const done of moves.slice(0, index).reverse()) move(done.to, done.from);
      throw writeFault(path, error);
    }
  }
  for (const { to, isKept } of leaving) if (!isKept) discard(to);
}
