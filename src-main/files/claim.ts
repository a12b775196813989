// Tells a second process that a file is being written. A claim lapses when its holder stops renewing it.
import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../src-engine/input-error.ts';
import { discard, writeFault } from './atomic-file.ts';

export interface Claim {
  renew(): void;
  release(): void;
}

/** Watching the holder needs no clock that two computers agree on, and is not misled by a reused process number. */
const PATIENCE_MS = 10_000;
const WATCH_MS = 100;

function textOf(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

function hasEnded(text: string): boolean {
  const [host, pid] = text.split('\n');
  if (host !== hostname() || !(Number(pid) > 0)) return false;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

async function isRenewed(lock: string, patienceMs: number): Promise<boolean> {
  const first = textOf(lock);
  if (first === undefined || hasEnded(first)) return false;
  for (let waited = 0; waited < patienceMs; waited += WATCH_MS) {
    await sleep(WATCH_MS);
    const now = textOf(lock);
    if (now !== first) return now !== undefined;
  }
  return false;
}

export async function claim(path: string, patienceMs: number = PATIENCE_MS): Promise<Claim> {
  const [lock, holder] = [`${path}.swapfit-lock`, `${hostname()}\n${process.pid}\n`];
  const taken = new InputError(
    `${path} is being written by another run. Let that one end, or give this one another name to write to.`,
  );
  if (await isRenewed(lock, patienceMs)) throw taken;
  discard(lock);
  let descriptor: number;
  try {
    descriptor = openSync(lock, 'wx');
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'EEXIST' ? taken : writeFault(path, error);
  }
  let renewals = 0;
  const own: Claim = {
    renew() {
      try {
        writeSync(descriptor, `${holder}${renewals++}\n`, 0);
      } catch {
        // A disk that takes nothing will refuse the file itself too, and that is reported.
      }
    },
    release() {
      closeSync(descriptor);
      if (holder.startsWith(textOf(lock)?.slice(0, holder.length) ?? '')) discard(lock);
    },
  };
  own.renew();
  return own;
}
