import { InputError } from '../../../src-engine/input-error.ts';
import type { SourceFile } from '../../files/source-file.ts';

/** UTF-8 or UTF-16, with or without a byte-order mark; else Windows-1252, in which digits and ASCII labels read as in any code page. */
export function decodeText({ name, bytes }: SourceFile): string {
  const text = withoutEndMarks(new TextDecoder(encodingOf(bytes)).decode(bytes));
  checkIsText(name, text);
  return text;
}

export const withoutEndMarks = (text: string): string => text.replace(/\p{Cc}+$/u, '');

export function checkIsText(name: string, text: string): void {
  if (/[^\P{Cc}\t\n\r\f\u0080-\u009F]/u.test(text.slice(0, 4096))) {
    throw new InputError(
      `${name}: this is not text, nor an xlsx, xlsm, xls or ods workbook, or it is damaged. Save it again from Excel.`,
    );
  }
}

/** `more` says that the bytes are only the file's start, and so may end within a character. */
export function encodingOf(bytes: Uint8Array, more: boolean = false): string {
  const head = bytes.subarray(0, 512);
  const zerosAt = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if ((head[0] === 0xff && head[1] === 0xfe) || zerosAt(1) > head.length / 4) return 'utf-16le';
  if ((head[0] === 0xfe && head[1] === 0xff) || zerosAt(0) > head.length / 4) return 'utf-16be';
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: more });
    return 'utf-8';
  } catch {
    return 'windows-1252';
  }
}
