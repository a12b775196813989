// A file too large for memory enters in parts, and waits in a private folder. Only the newest of each purpose waits.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { appendFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../src-engine/input-error.ts';
import { discard } from '../files/atomic-file.ts';
import type { FileOnDisk } from '../files/large-file.ts';
import { baseName } from '../files/source-file.ts';

export const UPLOAD_PURPOSES = ['scenarios', 'stresses'] as const;
type Purpose = (typeof UPLOAD_PURPOSES)[number];

interface Upload extends FileOnDisk {
  readonly purpose: Purpose;
  readonly folder: string;
  missingBytes: number;
  /** A job is using it up, and no newer file takes its place. */
  inUse?: boolean;
}

export class Uploads {
  readonly #held = new Map<number, Upload>();
  #last = 0;

  start(name: string, bytes: number, purpose: Purpose): number {
    for (const [id, other] of this.#held) if (other.purpose === purpose) this.discard(id);
    const folder = mkdtempSync(join(tmpdir(), 'swapfit-upload-'));
    const path = join(folder, 'file');
    this.#held.set(++this.#last, { name: baseName(name), purpose, folder, path, missingBytes: bytes });
    writeFileSync(path, '');
    return this.#last;
  }

  #get(id: number): Upload {
    const upload = this.#held.get(id);
    if (!upload || upload.inUse) throw new InputError('That file is no longer held. Choose it again.');
    return upload;
  }

  async append(id: number, part: Uint8Array): Promise<void> {
    const upload = this.#get(id);
    try {
      await appendFile(upload.path, part);
    } catch (error) {
      this.discard(id);
      throw new InputError(
        `${upload.name} could not be copied to ${tmpdir()} (${(error as NodeJS.ErrnoException).code}). Make room there, and choose the file again.`,
      );
    }
    upload.missingBytes -= part.length;
  }

  whole(id: number): FileOnDisk {
    const { name, path, missingBytes } = this.#get(id);
    if (missingBytes !== 0) throw new InputError(`${name} did not arrive whole. Choose it again.`);
    return { name, path };
  }

  /** Removes the file when `work` has ended, however it ends. */
  async useUp<Output>(id: number, work: (file: FileOnDisk) => Promise<Output>): Promise<Output> {
    const file = this.whole(id);
    this.#get(id).inUse = true;
    try {
      return await work(file);
    } finally {
      this.#remove(id);
    }
  }

  #remove(id: number): void {
    const folder = this.#held.get(id)?.folder;
    this.#held.delete(id);
    if (folder) discard(folder);
  }

  discard(id: number): void {
    if (!this.#held.get(id)?.inUse) this.#remove(id);
  }

  close(): void {
    for (const id of this.#held.keys()) this.#remove(id);
  }
}
