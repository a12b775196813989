import { Zip, ZipDeflate } from 'fflate';
import type { Append } from '../files/atomic-file.ts';
import { checkZipSize } from './container.ts';

export interface ZipEntry {
  readonly path: string;
  readonly pour: (take: (piece: Uint8Array) => void) => void;
}

/** Piece by piece, and never larger than Swapfit would read. */
export function pourZip(name: string, entries: readonly ZipEntry[], append: Append): void {
  const size = { packed: 0, unpacked: 0 };
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    size.packed += chunk.length;
    chunks.push(chunk);
  });
  const flush = (): void => {
    checkZipSize(name, size);
    for (const chunk of chunks.splice(0)) append(chunk);
  };
  for (const { path, pour } of entries) {
    const entry = new ZipDeflate(path, { level: 3 });
    zip.add(entry);
    pour((piece) => {
      size.unpacked += piece.length;
      entry.push(piece);
      flush();
    });
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  flush();
}
