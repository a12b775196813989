// A text file of any size, in the encoding that `decodeText` would find for it.
import { createHash } from 'node:crypto';
import { rereadable, type FileOnDisk } from '../../files/large-file.ts';
import { baseName, isWorkbook, type SourceFile, type SourceStamp } from '../../files/source-file.ts';
import { checkIsText, encodingOf, withoutEndMarks } from './decode.ts';
import { isMarkup } from './read-sheets.ts';

export interface LargeText {
  /** Absent if the survey stopped early. */
  readonly stamp?: SourceStamp;
  /** Those with a letter or a digit from ASCII. */
  readonly lines: number;
  parts(): Generator<string>;
}

const [LINE_FEED, RETURN] = [10, 13];
const IS_WORD = Uint8Array.from({ length: 256 }, (_, code) => Number(/[a-z\d]/i.test(String.fromCharCode(code))));

/** Undefined for a workbook of any kind, or an empty file. It stops once there are more than `mostLines`. */
export function surveyText(file: FileOnDisk | SourceFile, mostLines: number): LargeText | undefined {
  const [chunks, hash, strict] = [rereadable(file), createHash('sha256'), new TextDecoder('utf-8', { fatal: true })];
  let [encoding, bytes, lines, inLine] = ['', 0, 0, 0];
  function* parts(): Generator<string> {
    const decoder = new TextDecoder(encoding);
    for (const chunk of chunks()) yield decoder.decode(chunk, { stream: true });
    yield decoder.decode();
  }
  function checkUtf8(chunk?: Uint8Array): void {
    try {
      if (encoding === 'utf-8') strict.decode(chunk, { stream: !!chunk });
    } catch {
      encoding = 'windows-1252';
    }
  }
  for (const chunk of chunks()) {
    if (bytes === 0) {
      encoding = encodingOf(chunk, true);
      const head = new TextDecoder(encoding).decode(chunk);
      if (isWorkbook({ name: file.name, bytes: chunk }) || isMarkup(head)) return undefined;
      checkIsText(file.name, withoutEndMarks(head));
    }
    checkUtf8(chunk);
    hash.update(chunk);
    bytes += chunk.length;
    for (let index = 0; index < chunk.length; index++) {
      const code = chunk[index];
      if (code !== LINE_FEED && code !== RETURN) inLine |= IS_WORD[code];
      else [lines, inLine] = [lines + inLine, 0];
    }
    if (lines > mostLines) return { lines, parts };
  }
  checkUtf8();
  const stamp = { name: baseName(file.name), sha256: hash.digest('hex'), bytes };
  return bytes === 0 ? undefined : { stamp, lines: lines + inLine, parts };
}
