// A file that is too large to hold, and is read more than once. Every reading gives the bytes of the first, or fails.
import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { InputError } from '../../src-engine/input-error.ts';
import { readFault, type SourceFile } from './source-file.ts';

/** `name` is what messages call it. */
export interface FileOnDisk {
  readonly name: string;
  readonly path: string;
}

const CHUNK_BYTES = 1 << 16;

/** A chunk is overwritten by the next. All but the last are full. */
export function* chunksOf(file: FileOnDisk | SourceFile): Generator<Uint8Array> {
  if ('bytes' in file) {
    for (let start = 0; start < file.bytes.length; start += CHUNK_BYTES)
      yield file.bytes.subarray(start, start + CHUNK_BYTES);
    return;
  }
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file.path, 'r');
    for (let filled = CHUNK_BYTES; filled === CHUNK_BYTES;) {
      filled = 0;
      for (let read = 1; read > 0 && filled < CHUNK_BYTES; filled += read)
        read = readSync(descriptor, buffer, filled, CHUNK_BYTES - filled, null);
      if (filled > 0) yield buffer.subarray(0, filled);
    }
  } catch (error) {
    throw readFault(file.name, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function hashOf(
  file: FileOnDisk,
  onChunk?: (chunk: Uint8Array) => void,
): { readonly sha256: string; readonly bytes: number } {
  const hash = createHash('sha256');
  let bytes = 0;
  for (const chunk of chunksOf(file)) {
    hash.update(chunk);
    bytes += chunk.length;
    onChunk?.(chunk);
  }
  return { sha256: hash.digest('hex'), bytes };
}

export function rereadable(file: FileOnDisk | SourceFile): () => Generator<Uint8Array> {
  const checksums: number[] = [];
  let known: number | undefined;
  const changed = (): InputError =>
    new InputError(`${file.name}: the file changed while it was being read. Run again once it is complete.`);
  return function* () {
    let index = 0;
    for (const chunk of chunksOf(file)) {
      const checksum = crc32(chunk);
      if (index === known || (checksums[index++] ??= checksum) !== checksum) throw changed();
      yield chunk;
    }
    if (index < checksums.length) throw changed();
    known = index;
  };
}
