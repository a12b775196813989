// The log of a pack, which is all that changes in it after it is written.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src-engine/input-error.ts';
import { signOffPage } from '../export/close-report.ts';
import { writeAtomically } from '../files/atomic-file.ts';
import { writeTogether } from '../files/file-set.ts';
import { sha256Of } from '../files/source-file.ts';
import type { Close } from '../records/close.ts';
import { logProblems } from '../records/sign-off-log.ts';
import { SIGN_OFF, type SignOff } from '../records/sign-off.ts';
import { nameOf, type PackLocation } from './container.ts';
import {
  jsonText,
  LOG_FILE,
  LOG_PAGE,
  MANIFEST_FILE,
  manifestOf,
  sealOf,
  UNSEALED,
  type PackedFile,
} from './manifest.ts';
import { inspectPack, packOf } from './read-pack.ts';
import { pourZip } from './zip-stream.ts';

export type LogSource = readonly SignOff[] | ((seal: string) => readonly SignOff[]);

/** The log, its page and, last, the manifest. */
export function unsealedFiles(close: Close, sealed: readonly PackedFile[], given: LogSource): [string, string][] {
  const seal = sealOf(sealed);
  const log = typeof given === 'function' ? given(seal) : given;
  const problems = logProblems(log, seal);
  if (problems.length > 0) throw new InputError(`These sign-offs cannot go into this pack. ${problems.join(' ')}`);
  const texts: [string, string][] = [
    [LOG_FILE, jsonText(log.map((entry) => SIGN_OFF.parse(entry)))],
    [LOG_PAGE, signOffPage(close, log, seal)],
  ];
  const files = [...sealed, ...texts.map(([path, text]) => ({ path, sha256: sha256Of(text) }))];
  return [...texts, [MANIFEST_FILE, jsonText(manifestOf(files, log))]];
}

/** A pack on disk is changed in place, and a zip's bytes are given back anew. The log may only grow. */
export async function withLog(pack: string, log: LogSource): Promise<undefined>;
export async function withLog(pack: Uint8Array, log: LogSource): Promise<Uint8Array>;
export async function withLog(pack: PackLocation, given: LogSource): Promise<Uint8Array | undefined> {
  const [name, inspection] = [nameOf(pack), inspectPack(pack)];
  const { container, manifest, problems } = inspection;
  if (!container || !manifest || problems.length > 0)
    throw new InputError(`${name} is not intact, so nothing was added to its log. ${problems.join(' ')}`);
  const { close, seal, log: earlier } = packOf(name, inspection);
  const log = typeof given === 'function' ? given(seal) : given;
  if (earlier.some(({ hash }, index) => log[index]?.hash !== hash))
    throw new InputError(`${name} has sign-offs that the new log lacks. Open the pack again, and sign that.`);
  const sealed = manifest.files.filter(({ path }) => !UNSEALED.includes(path));
  const texts = new Map(unsealedFiles(close, sealed, log));
  if (typeof pack === 'string' && statSync(pack).isDirectory()) {
    await writeTogether(async (set) => {
      for (const [path, text] of texts) await set.add(join(pack, path), text);
    });
    return undefined;
  }
  const chunks: Uint8Array[] = [];
  pourZip(
    name,
    container.paths.map((path) => ({
      path,
      pour: (take) => take(texts.has(path) ? Buffer.from(texts.get(path) ?? '') : container.read(path)),
    })),
    (chunk) => chunks.push(chunk as Uint8Array),
  );
  if (typeof pack !== 'string') return Buffer.concat(chunks);
  await writeAtomically(pack, Buffer.concat(chunks));
  return undefined;
}
