// A text file of any size, line by line.
import { createHash } from 'node:crypto';
import { open, stat } from 'node:fs/promises';
import { InputError } from '../../../src-engine/input-error.ts';
import { isWorkbook, readFault } from '../../files/source-file.ts';
import { encodingOf } from '../cells/decode.ts';

const CHUNK_BYTES = 1 << 16;
export const LONGEST_LINE = 1_000_000;
export const LARGEST_GIGABYTES = 20;

export interface TextFile {
  readonly path: string;
  /** What messages call it. */
  readonly name: string;
  readonly signal?: AbortSignal;
}

export interface WholeFile {
  readonly sha256: string;
  readonly bytes: number;
  /** Its last line has a line end. */
  readonly ended: boolean;
}

function checkIsText(name: string, head: Uint8Array, text: string): void {
  if (isWorkbook({ name, bytes: head }) || /[^\P{Cc}\t\n\r\f\u0080-\u009F]/u.test(text.slice(0, 64)))
    throw new InputError(
      `${name}: this is not a text file. Scenarios are read from CSV: unpack an archive, or save a workbook as CSV.`,
    );
}

/** Lines count from 1. Once `onLine` gives true, the rest is left unread and there is no result. */
export async function eachLine(
  { path, name, signal }: TextFile,
  onLine: (text: string, line: number) => unknown,
  onBytes?: (done: number, total: number) => void,
): Promise<WholeFile | undefined> {
  const refuse = (error: unknown): never => {
    throw readFault(name, error);
  };
  const status = await stat(path).catch(refuse);
  if (!status.isFile()) throw new InputError(`${name}: this is a folder or a pipe, not a file.`);
  if (status.size > LARGEST_GIGABYTES * 2 ** 30)
    throw new InputError(
      `${name}: the file has over ${LARGEST_GIGABYTES} GB, which is the limit. Write fewer columns.`,
    );
  const handle = await open(path).catch(refuse);
  const [hash, buffer] = [createHash('sha256'), Buffer.allocUnsafe(CHUNK_BYTES)];
  let [rest, line, bytes] = ['', 0, 0];
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let lineEnd: string | undefined;
  const checkLength = (text: string): void => {
    if (text.length > LONGEST_LINE)
      throw new InputError(`${name}, line ${line + 1}: the line has over a million characters, which is the limit.`);
  };
  try {
    for (;;) {
      signal?.throwIfAborted();
      const { bytesRead } = await handle.read(buffer, 0, CHUNK_BYTES).catch(refuse);
      if (bytesRead === 0) break;
      const chunk = buffer.subarray(0, bytesRead);
      hash.update(chunk);
      decoder ??= new TextDecoder(encodingOf(chunk, true));
      const text = rest + decoder.decode(chunk, { stream: true });
      if (bytes === 0) checkIsText(name, chunk, text);
      bytes += bytesRead;
      lineEnd ??= text.includes('\n') ? '\n' : /\r[^\r]/.test(text) ? '\r' : undefined;
      const lines = text.split(lineEnd ?? '\n');
      rest = lines.pop() ?? '';
      for (let whole of lines) {
        checkLength(whole);
        while (whole.endsWith('\r')) whole = whole.slice(0, -1);
        if (onLine(whole, ++line)) return undefined;
      }
      checkLength(rest);
      onBytes?.(bytes, status.size);
    }
  } finally {
    await handle.close();
  }
  const last = (rest + (decoder?.decode() ?? '')).replace(/\p{Cc}+$/u, (marks) => marks.replace(/[^\t]/g, ''));
  if (last !== '' && onLine(last, line + 1)) return undefined;
  return { sha256: hash.digest('hex'), bytes, ended: last.trim() === '' || rest.endsWith('\r') };
}
