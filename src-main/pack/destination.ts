// Where a pack may be written, and how it takes that place.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError } from '../../src-engine/input-error.ts';
import { discard, partialPath } from '../files/atomic-file.ts';
import { move } from '../files/held-file.ts';
import { checkReplaceable } from '../files/replaceable.ts';
import { inspectPack } from './read-pack.ts';

export const isZipPath = (path: string): boolean => /\.zip$/i.test(path);

/** A link to a folder stays a link. */
export const realTarget = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));

/** Also for use before a close runs, so that no work is lost to a folder that is in the way. */
export function checkPackDestination(path: string): void {
  if (isZipPath(path)) checkReplaceable(path);
  if (!existsSync(path)) return;
  const refusal = (why: string): InputError =>
    new InputError(`${path} ${why}, and was left as it is. Give the pack a new name, or an empty folder.`);
  if (!isZipPath(path) && !statSync(path).isDirectory()) throw refusal('is a file, not a folder');
  const { container, manifest, log, problems } = inspectPack(path);
  if (container?.paths.length === 0) return;
  if (!container || !manifest) throw refusal('holds something other than a pack');
  const signed = log?.findLast(({ action }) => action === 'reviewed' || action === 'approved');
  if (signed) throw refusal(`holds a pack that ${signed.name} ${signed.action}`);
  // What was changed or added is someone's work, and a damaged log may have held an approval.
  if (problems.length > 0) throw refusal(`holds a pack that is not as it was written (${problems[0].slice(0, -1)})`);
  if (!isZipPath(path)) for (const file of container.paths) checkReplaceable(join(path, file));
}

/** No system exchanges two folders in one step. A kill between these two leaves the earlier pack whole, beside its place. */
export function replaceFolder(built: string, target: string): void {
  if (!existsSync(target)) return move(built, target);
  const aside = `${partialPath(target)}-was-${basename(target).slice(-50)}`;
  move(target, aside);
  try {
    move(built, target);
  } catch (error) {
    move(aside, target);
    throw error;
  }
  discard(aside);
}
