// On Windows a virus scanner or an indexer holds each new file for a moment, and nobody may rename or remove it meanwhile.
import { renameSync, rmSync } from 'node:fs';

const HELD_CODES = ['EPERM', 'EACCES', 'EBUSY'];
/** Three seconds in all. What holds a file for longer, as Excel does, is for the user to close. */
const PAUSES_MS = [10, 20, 40, 80, 150, 200, 500, 500, 500, 500, 500];

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** It blocks, so that no signal comes between the steps of an exchange, and so that it also works on exit. */
export function whenReleased(step: () => void, codes: readonly string[] = HELD_CODES): void {
  for (const milliseconds of PAUSES_MS) {
    try {
      return step();
    } catch (error) {
      if (!codes.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      pause(milliseconds);
    }
  }
  step();
}

export function move(from: string, to: string): void {
  whenReleased(() => renameSync(from, to));
}

/** A file, or a folder with all in it. A folder is not empty for as long as a removed file in it is held. */
export function remove(path: string): void {
  whenReleased(() => rmSync(path, { force: true, recursive: true }), [...HELD_CODES, 'ENOTEMPTY']);
}
