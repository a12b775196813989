// Runs the built command, as a user's script would.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { afterAll } from 'vitest';
import { COMMAND } from './swapfit-path.ts';

export { COMMAND };
export const resource = (path) => fileURLToPath(new URL(`../../../resources/${path}`, import.meta.url));

/** For a test in which the process itself matters. */
export function swapfitProcess(...commandLine) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...commandLine.map(String)], {
    encoding: 'utf8',
    maxBuffer: 1e9,
  });
  return { status, stdout, stderr };
}

/** Whether the thread has answered, its exit code, and whether it has ended. */
const answer = new Int32Array(new SharedArrayBuffer(12));
const LONGEST_COMMAND_MS = 240_000;
let thread;

/** In a thread that is kept for the next command. */
export function swapfit(...commandLine) {
  thread ??= new Worker(new URL('command-thread.ts', import.meta.url), { workerData: answer, execArgv: [] });
  thread.unref();
  const folder = mkdtempSync(join(tmpdir(), 'swapfit-'));
  const outputs = ['stdout', 'stderr'].map((name) => join(folder, name));
  try {
    answer.set([0, 0, 1]);
    thread.postMessage({ commandLine: commandLine.map(String), outputs, env: { ...process.env } });
    if (Atomics.wait(answer, 0, 0, LONGEST_COMMAND_MS) === 'timed-out')
      throw new Error(`No end to: swapfit ${commandLine.join(' ')}`);
    const [stdout, stderr] = outputs.map((path) => readFileSync(path, 'utf8'));
    return { status: answer[1], stdout, stderr };
  } finally {
    if (answer[2]) {
      void thread.terminate();
      thread = undefined;
    }
    rmSync(folder, { recursive: true, force: true });
  }
}

export function swapfitJson(...commandLine) {
  const { status, stdout, stderr } = swapfit(...commandLine, '--json');
  if (status !== 0) throw new Error(`Exit ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** Gives paths in a folder that goes when the test file ends, and writes the content if there is any. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'swapfit-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return (name, content = undefined) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}
