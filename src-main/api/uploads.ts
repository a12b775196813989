// A file too large for memory enters in parts, and waits in a private folder. Only the newest is held.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { appendFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../src-engine/input-error.ts';
import { baseName } from '../files/source-file.ts';

interface Upload {
  readonly id: number;
  readonly name: string;
  readonly folder: string;
  readonly path: string;
  missingBytes: number;
}

export class Uploads {
  #held: Upload | undefined;
  #last = 0;

  start(name: string, bytes: number): number {
    this.discard();
    const folder = mkdtempSync(join(tmpdir(), 'swapfit-upload-'));
    this.#held = { id: ++this.#last, name: baseName(name), folder, path: join(folder, 'file'), missingBytes: bytes };
    writeFileSync(this.#held.path, '');
    return this.#last;
  }

  #get(id: number): Upload {
    if (this.#held?.id !== id) throw new InputError('That file is no longer held. Choose it again.');
    return this.#held;
  }

  async append(id: number, part: Uint8Array): Promise<void> {
    const upload = this.#get(id);
    try {
      await appendFile(upload.path, part);
    } catch (error) {
      this.discard(id);
      throw new InputError(
        `${upload.name} could not be copied to ${tmpdir()} (${(error as NodeJS.ErrnoException).code}). Make room there, or use "swapfit validate --scenarios", which reads the file where it is.`,
      );
    }
    upload.missingBytes -= part.length;
  }

  whole(id: number): { name: string; path: string } {
    const { name, path, missingBytes } = this.#get(id);
    if (missingBytes !== 0) throw new InputError(`${name} did not arrive whole. Choose it again.`);
    return { name, path };
  }

  /** Without a number, whichever is held. */
  discard(id: number | undefined = this.#held?.id): void {
    if (!this.#held || this.#held.id !== id) return;
    const { folder } = this.#held;
    this.#held = undefined;
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
