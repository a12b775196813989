// Copies a pack to another place, and stops for ever once the first currency's files are written.
import { writeSync } from 'node:fs';
import { readPack } from '../../../src-main/pack/read-pack.ts';
import { writePack } from '../../../src-main/pack/write-pack.ts';

const [from, to] = process.argv.slice(2);
await writePack(to, readPack(from), {
  onProgress({ stage, done }) {
    if (stage !== 'Writing the pack' || done !== 1) return;
    writeSync(1, 'stalled\n');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  },
});
