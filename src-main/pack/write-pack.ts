// A pack appears whole or not at all. Until then its files lie beside it under numbers, where no one takes them for results.
import { createHash } from 'node:crypto';
import { appendFileSync, closeSync, fsyncSync, mkdirSync, openSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../src-engine/input-error.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { discard, makeFolder, partialPath, writeAtomically, writeFault, type Append } from '../files/atomic-file.ts';
import { move } from '../files/held-file.ts';
import type { SourceFile } from '../files/source-file.ts';
import { CLOSE, type Close } from '../records/close.ts';
import { checkFileCount, eachPiece } from './container.ts';
import { addContents, type AddFile } from './contents.ts';
import { checkPackDestination, isZipPath, realTarget, replaceFolder } from './destination.ts';
import { unsealedFiles, type LogSource } from './log-files.ts';
import { isLitter, isSafePath, sealOf, type PackedFile } from './manifest.ts';
import { pourZip } from './zip-stream.ts';

export interface PackInput {
  readonly close: Close;
  /** Each is named by its path in the pack, as in the close's recipe. */
  readonly sources: readonly SourceFile[];
  readonly log?: LogSource;
}

export interface WrittenPack {
  readonly seal: string;
  /** Every file, the manifest last. */
  readonly files: readonly PackedFile[];
  /** Files that could not be made, and scenario sets that did not pass. The report names them too. */
  readonly warnings: readonly string[];
}

const stagedAt = (stage: string, index: number): string => join(stage, `${index}.part`);

function adderTo(stage: string, files: PackedFile[]): AddFile {
  const taken = new Set<string>();
  return async (path, content) => {
    if (!isSafePath(path) || isLitter(path) || taken.has(path.toLowerCase()))
      throw new InputError(`"${path}" cannot be the name of a file in a pack. Rename the file.`);
    checkFileCount('The pack', taken.add(path.toLowerCase()).size);
    const [file, hash] = [openSync(stagedAt(stage, files.length), 'w'), createHash('sha256')];
    const append: Append = (chunk) => {
      appendFileSync(file, chunk);
      hash.update(chunk);
    };
    try {
      if (typeof content === 'function') await content(append);
      else append(content);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    files.push({ path, sha256: hash.digest('hex') });
  };
}

function publishFolder(stage: string, files: readonly PackedFile[], target: string): void {
  const built = join(stage, 'pack');
  for (const [index, { path }] of files.entries()) {
    makeFolder(dirname(join(built, path)));
    move(stagedAt(stage, index), join(built, path));
  }
  replaceFolder(built, target);
}

function publishZip(stage: string, files: readonly PackedFile[], target: string): Promise<void> {
  const entries = files.map(({ path }, index) => ({
    path,
    pour: (take: (piece: Uint8Array) => void) => eachPiece(stagedAt(stage, index), take),
  }));
  const pour = (append: Append): Promise<void> => Promise.resolve(pourZip(target, entries, append));
  return writeAtomically(target, pour, join(stage, 'zip.part'));
}

/** `path` is a folder, or ends in .zip. `stage` is for a caller that may have to discard it after killing this process. */
export async function writePack(
  path: string,
  { close: given, sources, log = [] }: PackInput,
  execution: Execution = {},
  stage: string = partialPath(realTarget(path)),
): Promise<WrittenPack> {
  checkPackDestination(path);
  // The schema puts the fields in one order, whether the close is fresh, stored or read from a pack.
  const close = CLOSE.parse(given);
  const target = realTarget(path);
  const discardStage = (): void => discard(stage);
  process.once('exit', discardStage);
  try {
    makeFolder(dirname(target));
    mkdirSync(stage);
    const files: PackedFile[] = [];
    const add = adderTo(stage, files);
    const delivered = await addContents(add, close, sources, execution);
    for (const [name, text] of unsealedFiles(close, files, log)) await add(name, text);
    // Someone may have signed the earlier pack meanwhile.
    checkPackDestination(path);
    await (isZipPath(path) ? publishZip : publishFolder)(stage, files, target);
    execution.onProgress?.({ stage: 'Writing the pack', done: 1, total: 1 });
    const doubtful = delivered.filter(({ verdict = 'passed' }) => verdict !== 'passed');
    return { seal: sealOf(files), files, warnings: doubtful.map((file) => `${file.path}: ${file.text}`) };
  } catch (error) {
    throw writeFault(path, error);
  } finally {
    discardStage();
    process.off('exit', discardStage);
  }
}
