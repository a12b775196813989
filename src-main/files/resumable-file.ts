// A long file of lines that outlasts an interruption, and gets its name only once it is whole.
import { createHash } from 'node:crypto';
import { closeSync, constants, existsSync, fsyncSync, ftruncateSync, openSync, readdirSync, writeSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError } from '../../src-engine/input-error.ts';
import { discard, partialPath, writeFault, writePartial } from './atomic-file.ts';
import { claim } from './claim.ts';
import { move } from './held-file.ts';
import { chunksOf } from './large-file.ts';
import { checkReplaceable } from './replaceable.ts';
import type { SourceStamp } from './source-file.ts';

export type Written = Omit<SourceStamp, 'name'>;

export interface LineWriter {
  /** Unfinished files for the same name, but under other keys. They are left alone. */
  readonly strangers: readonly string[];
  /** Before any `append`: keeps an earlier run's lines, up to the first that `isSound` refuses. */
  resume(isSound: (line: string) => boolean): Promise<void>;
  append(line: string): void;
}

export interface Resumable {
  readonly path: string;
  /** A hash of all that decides the content. */
  readonly key: string;
  /** A small file that describes the long one, and appears with it. */
  readonly beside: string;
}

const KEY_DIGITS = 16;
const UNFINISHED = new RegExp(String.raw`^\.[\da-f]{${KEY_DIGITS}}\.part$`);
const FLUSH_CHARACTERS = 1 << 16;
const FLUSH_MS = 250;
const LONGEST_LINE_BYTES = 1 << 20;

/** Each with its line end. A last one that has none is left out. */
export function* wholeLinesOf(path: string): Generator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for (const chunk of chunksOf({ name: path, path })) {
    rest = Buffer.concat([rest, chunk]);
    for (let end = rest.indexOf('\n'); end >= 0; end = rest.indexOf('\n')) {
      yield rest.subarray(0, end + 1);
      rest = rest.subarray(end + 1);
    }
    if (rest.length > LONGEST_LINE_BYTES) return;
  }
}

function unfinishedBeside(path: string): string[] {
  const [folder, name] = [dirname(path), basename(path)];
  return readdirSync(folder)
    .filter((other) => other.startsWith(name) && UNFINISHED.test(other.slice(name.length)))
    .map((other) => join(folder, other));
}

/**
 * `write` gives the maker of the small file. One key always gives the same bytes, each is written at its own offset, and
 * nothing is cut off before the end. So even two runs that both hold themselves the only one cannot damage the file.
 */
export async function writeResumably(
  { path, key, beside }: Resumable,
  write: (writer: LineWriter) => Promise<(written: Written) => string>,
): Promise<void> {
  for (const output of [path, beside]) checkReplaceable(output);
  const [partial, small] = [`${path}.${key.slice(0, KEY_DIGITS)}.part`, { path: beside, partial: partialPath(beside) }];
  const [claimed, hash] = [await claim(path), createHash('sha256')];
  let descriptor: number | undefined;
  let [bytes, pending, flushedAt] = [0, '', performance.now()];
  const isDue = (): boolean => performance.now() - flushedAt > FLUSH_MS;

  function flush(): void {
    const chunk = Buffer.from(pending);
    [pending, flushedAt] = ['', performance.now()];
    for (let done = 0; done < chunk.length;)
      done += writeSync(Number(descriptor), chunk, done, chunk.length - done, bytes + done);
    hash.update(chunk);
    bytes += chunk.length;
    claimed.renew();
  }
  function close(): void {
    if (descriptor !== undefined) closeSync(descriptor);
    descriptor = undefined;
  }
  function leave(): void {
    process.off('exit', leave);
    try {
      if (pending) flush();
    } catch {
      // Those lines are computed again.
    }
    close();
    discard(small.partial);
    claimed.release();
  }
  async function resume(isSound: (line: string) => boolean): Promise<void> {
    for (const line of wholeLinesOf(partial)) {
      const text = line.toString();
      if (Buffer.byteLength(text) !== line.length || !isSound(text)) return;
      hash.update(line);
      bytes += line.length;
      if (!isDue()) continue;
      flush();
      await nextTurn();
    }
  }
  function append(line: string): void {
    pending += line;
    if (pending.length > FLUSH_CHARACTERS || isDue()) flush();
  }

  process.once('exit', leave);
  try {
    descriptor = openSync(partial, constants.O_RDWR | constants.O_CREAT);
    const strangers = unfinishedBeside(path).filter((other) => basename(other) !== basename(partial));
    const describe = await write({ strangers, resume, append });
    flush();
    ftruncateSync(descriptor, bytes);
    fsyncSync(descriptor);
    close();
    await writePartial(small, describe({ sha256: hash.digest('hex'), bytes }));
    checkReplaceable(path);
    move(partial, path);
    move(small.partial, beside);
  } catch (error) {
    const fault = writeFault(path, error);
    if (!(fault instanceof InputError) || !existsSync(partial)) throw fault;
    throw new InputError(`${fault.message} The rows so far are kept: run it again to go on from there.`);
  } finally {
    leave();
  }
}
