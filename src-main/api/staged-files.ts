// Files enter as bytes, once, and later calls name them by number.
import { InputError } from '../../src-engine/input-error.ts';
import { baseName, type SourceFile } from '../files/source-file.ts';

/** A backup is the largest thing that comes in. */
export const LARGEST_UPLOAD_BYTES = 512 * 1024 * 1024;
const MOST_FILES = 200;

export class StagedFiles {
  readonly #files = new Map<number, SourceFile>();
  #last = 0;

  /** Forgets the oldest files, to keep within bounds. */
  add(name: string, bytes: Uint8Array): number {
    this.#files.set(++this.#last, { name: baseName(name), bytes });
    let total = [...this.#files.values()].reduce((sum, file) => sum + file.bytes.length, 0);
    for (const [id, file] of this.#files) {
      if (total <= LARGEST_UPLOAD_BYTES && this.#files.size <= MOST_FILES) break;
      total -= file.bytes.length;
      this.#files.delete(id);
    }
    return this.#last;
  }

  get(id: number): SourceFile {
    const file = this.#files.get(id);
    if (!file) throw new InputError('That file is no longer held. Choose it again.');
    return file;
  }

  take(id: number): SourceFile {
    const file = this.get(id);
    this.#files.delete(id);
    return file;
  }
}
