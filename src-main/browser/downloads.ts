// A file that leaves through the browser waits in a private folder until it is fetched, once.
import { randomUUID } from 'node:crypto';
import { createReadStream, mkdtempSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import type { Delivery } from '../api/call.ts';
import { discard } from '../api/files.ts';

export class Downloads {
  readonly #names = new Map<string, string>();
  #folder: string | undefined;

  async add(name: string, write: (path: string) => Promise<void>): Promise<Delivery> {
    const id = randomUUID();
    await write(join((this.#folder ??= mkdtempSync(join(tmpdir(), 'swapfit-downloads-'))), id));
    this.#names.set(id, name);
    return { download: `downloads/${id}` };
  }

  take(id: string): Response {
    const name = this.#names.get(id);
    if (!name || !this.#folder) return new Response('This download is over. Export the file again.', { status: 404 });
    this.#names.delete(id);
    const path = join(this.#folder, id);
    const headers = {
      'Content-Type': 'application/octet-stream',
      'Content-Length': String(statSync(path).size),
      'Content-Disposition': `attachment; filename*=UTF-8''${encodeURIComponent(name).replace(/[()']/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)}`,
    };
    const stream = createReadStream(path).on('close', () => discard(path));
    return new Response(Readable.toWeb(stream) as ReadableStream, { headers });
  }

  close(): void {
    if (this.#folder) discard(this.#folder);
  }
}
