// A text template's own bytes come out as they went in, and a name that is put among them is written as they are.
import { isAscii, isUtf8 } from 'node:buffer';
import { InputError } from '../../src-engine/input-error.ts';

export interface TemplateText {
  readonly text: string;
  /** The bytes prove UTF-8 or UTF-16. */
  readonly isUnicode: boolean;
  /** Makes an inserted text fit to stand in `text`. */
  adapt(inserted: string, place: string): string;
  bytesOf(filled: string): Uint8Array;
}

/** The characters of bytes 0x80 to 0x9F, where Windows-1252 differs from Latin-1. Five bytes have none. */
const WINDOWS_1252_BLOCK = '€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ';
const BLOCK_START = 0x80;

/** As one Latin-1 character for each byte. */
function inWindows1252(inserted: string, place: string): string {
  return inserted.normalize().replace(/[^\p{ASCII}\u00A0-\u00FF]/gu, (character) => {
    const index = WINDOWS_1252_BLOCK.indexOf(character);
    if (index >= 0) return String.fromCharCode(BLOCK_START + index);
    throw new InputError(
      `${place}: "${character}" in "${inserted}" cannot be written in Windows-1252, the template's encoding. Save the template as UTF-8, or change the name.`,
    );
  });
}

export function templateText(name: string, bytes: Uint8Array): TemplateText {
  const buffer = Buffer.from(bytes);
  const mark = buffer.subarray(0, 2).toString('hex');
  const adapt = (inserted: string): string => inserted;
  if (mark === 'fffe' || (mark === 'feff' && buffer.length % 2 === 0)) {
    const ordered = (units: Buffer): Buffer => (mark === 'feff' ? units.swap16() : units);
    const text = ordered(buffer).toString('utf16le');
    return { text, isUnicode: true, adapt, bytesOf: (filled) => ordered(Buffer.from(filled, 'utf16le')) };
  }
  if (!isUtf8(buffer)) {
    // Latin-1 maps every byte to itself.
    const text = buffer.toString('latin1');
    return { text, isUnicode: false, adapt: inWindows1252, bytesOf: (filled) => Buffer.from(filled, 'latin1') };
  }
  // Excel takes a CSV without a byte-order mark for the system's code page. Other readers may trip on the mark.
  const mayNeedMark = isAscii(buffer) && /\.[ct]sv$/i.test(name);
  return {
    text: buffer.toString(),
    isUnicode: !isAscii(buffer),
    adapt,
    bytesOf: (filled) => Buffer.from(mayNeedMark && /\P{ASCII}/u.test(filled) ? `\uFEFF${filled}` : filled),
  };
}
