// What a pack holds, and whether it is as it was written.
import { z } from 'zod';
import { InputError } from '../../src-engine/input-error.ts';
import { readFault, sha256Of, type SourceFile } from '../files/source-file.ts';
import { CLOSE, type Close } from '../records/close.ts';
import { firstIssue } from '../records/fields.ts';
import { withPaths } from '../records/recipe.ts';
import { logProblems } from '../records/sign-off-log.ts';
import { SIGN_OFF, type SignOff } from '../records/sign-off.ts';
import { nameOf, openContainer, type Container, type PackLocation } from './container.ts';
import {
  CLOSE_FILE,
  jsonText,
  LOG_FILE,
  LOG_PAGE,
  MANIFEST,
  MANIFEST_FILE,
  manifestOf,
  type Manifest,
} from './manifest.ts';

export interface Pack {
  readonly close: Close;
  readonly sources: readonly SourceFile[];
  readonly log: readonly SignOff[];
  readonly seal: string;
  /** None if it is intact. */
  readonly problems: readonly string[];
}

export interface Inspection {
  readonly container?: Container;
  readonly manifest?: Manifest;
  readonly log?: readonly SignOff[];
  readonly problems: readonly string[];
}

export const VERIFY_LIMIT =
  'This shows accidents and careless edits. It cannot show a forgery by someone who rewrites all the hashes: for that, compare the seal and the last sign-off with a copy kept elsewhere.';

/** The record, or a sentence that says why there is none. */
function recordAt<Value extends object>(container: Container, path: string, schema: z.ZodType<Value>): Value | string {
  if (!container.paths.includes(path)) return `${path} is missing.`;
  let content: { formatVersion?: unknown } | null;
  try {
    content = JSON.parse(new TextDecoder().decode(container.read(path))) as typeof content;
  } catch {
    return `${path} was edited or cut, and can no longer be read.`;
  }
  const parsed = schema.safeParse(content);
  if (parsed.success) return parsed.data;
  return Number(content?.formatVersion) > 1
    ? `${path} was edited, or a newer Swapfit wrote it. If so, update Swapfit.`
    : `${path} was edited or damaged, at ${firstIssue(parsed.error)}.`;
}

function fileProblems(container: Container, { files }: Manifest): string[] {
  // macOS may give an accented name back in another form.
  const unlisted = new Map<string, string>();
  const problems: string[] = [];
  for (const path of container.paths) {
    if (unlisted.has(path.normalize())) problems.push(`${path} was added a second time.`);
    unlisted.set(path.normalize(), path);
  }
  for (const { path, sha256 } of files) {
    const found = unlisted.get(path.normalize());
    unlisted.delete(path.normalize());
    try {
      if (found === undefined) problems.push(`${path} is missing.`);
      else if (container.hash(found) !== sha256) problems.push(`${path} was changed.`);
    } catch (error) {
      problems.push(readFault(`${path} could not be checked`, error).message);
    }
  }
  unlisted.delete(MANIFEST_FILE);
  return [...problems, ...[...unlisted.values()].map((path) => `${path} was added.`)];
}

function manifestProblems(container: Container, manifest: Manifest): string[] {
  const { files, lastSignOff } = manifest;
  const isAsWritten =
    [CLOSE_FILE, LOG_FILE, LOG_PAGE].every((needed) => files.some(({ path }) => path === needed)) &&
    container.hash(MANIFEST_FILE) === sha256Of(jsonText({ ...manifestOf(files, []), lastSignOff }));
  return isAsWritten ? [] : [`${MANIFEST_FILE} was edited: it is not the list that was sealed.`];
}

function signOffProblems(log: readonly SignOff[], { seal, lastSignOff }: Manifest): string[] {
  const isWhole = (log.at(-1)?.hash ?? null) === lastSignOff;
  return [
    ...logProblems(log, seal).map((problem) => `${LOG_FILE}: ${problem}`),
    ...(isWhole ? [] : [`${LOG_FILE} was cut or edited: it does not end with the entry that ${MANIFEST_FILE} names.`]),
  ];
}

export function inspectPack(pack: PackLocation): Inspection {
  const container = openContainer(pack);
  if (!container) return { problems: [`${nameOf(pack)} is not a zip, or was cut short.`] };
  const manifest = recordAt(container, MANIFEST_FILE, MANIFEST);
  if (typeof manifest === 'string') return { container, problems: [manifest] };
  const log = recordAt(container, LOG_FILE, z.array(SIGN_OFF));
  const problems = new Set([
    ...manifestProblems(container, manifest),
    ...fileProblems(container, manifest),
    ...(typeof log === 'string' ? [log] : signOffProblems(log, manifest)),
  ]);
  return { container, manifest, log: typeof log === 'string' ? undefined : log, problems: [...problems] };
}

/** The seal and the last sign-off's hash are those that the manifest states. */
export function verifyPack(pack: PackLocation): {
  intact: boolean;
  problems: readonly string[];
  seal?: string;
  lastSignOff?: string | null;
} {
  const { manifest, problems } = inspectPack(pack);
  return { intact: problems.length === 0, problems, seal: manifest?.seal, lastSignOff: manifest?.lastSignOff };
}

function sourcePaths({ recipe }: Close): Set<string> {
  const paths = new Set<string>();
  for (const economy of recipe.economies) withPaths(economy, (path) => (paths.add(path), path));
  return paths;
}

/** Refuses only what cannot be read at all. The caller decides what to do about `problems`. */
export function packOf(name: string, { container, manifest, log = [], problems }: Inspection): Pack {
  const close = container && manifest ? recordAt(container, CLOSE_FILE, CLOSE) : problems[0];
  if (!container || !manifest || typeof close === 'string')
    throw new InputError(`${name} cannot be opened as the pack of a close. ${close as string}`);
  const sources = [...sourcePaths(close)].flatMap((path) => {
    const found = container.paths.find((other) => other.normalize() === path.normalize());
    try {
      return found === undefined ? [] : [{ name: path, bytes: container.read(found) }];
    } catch (error) {
      throw readFault(`${name}, ${path}`, error);
    }
  });
  return { close, sources, log, seal: manifest.seal, problems };
}

export const readPack = (pack: PackLocation): Pack => packOf(nameOf(pack), inspectPack(pack));
