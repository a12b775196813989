// A file of any size goes to the application in parts.
import type { CallInput } from '../../src-main/api/application.ts';
import { call, stage, type Watch } from './client.ts';

const MEGABYTE = 2 ** 20;
const PART_BYTES = 8 * MEGABYTE;

export async function upload(
  file: File,
  purpose: CallInput<'startUpload'>['purpose'],
  { onProgress, signal }: Watch,
): Promise<number> {
  const id = await call('startUpload', { name: file.name, bytes: file.size, purpose });
  try {
    for (let sent = 0; sent < file.size; sent += PART_BYTES) {
      onProgress?.({ stage: 'Copying the file (MB)', done: sent / MEGABYTE, total: Math.ceil(file.size / MEGABYTE) });
      const part = await stage(new File([file.slice(sent, sent + PART_BYTES)], file.name));
      await call('extendUpload', { upload: id, part });
      signal?.throwIfAborted();
    }
    return id;
  } catch (error) {
    await call('discardUpload', { upload: id });
    throw error;
  }
}
