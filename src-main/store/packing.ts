// Bodies are gzipped JSON: a fifth of the size, and with a checksum that shows any damage.
import { gunzipSync, gzipSync } from 'node:zlib';

export function pack(value: unknown): Buffer {
  return gzipSync(JSON.stringify(value));
}

export function unpack<Value>(body: Buffer): Value {
  return JSON.parse(gunzipSync(body).toString()) as Value;
}
