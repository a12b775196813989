// The built command, in a process of its own.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const REPORT_MEMORY = new URL('report-memory.js', import.meta.url).href;

/** The quickest of several runs of Node. */
export function measure(runs, ...words) {
  const outcomes = Array.from({ length: runs }, () => {
    const began = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...words.map(String)], {
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    if (status !== 0) throw new Error(stderr);
    return { ms: performance.now() - began, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024, stdout };
  });
  return outcomes.reduce((best, outcome) => (outcome.ms < best.ms ? outcome : best));
}

/** `work` gets a function that names a file in a folder of its own, and writes it if given its content. */
export function withFiles(work) {
  const folder = mkdtempSync(join(tmpdir(), 'swapfit-bench-'));
  try {
    work((name, content) => {
      if (content !== undefined) writeFileSync(join(folder, name), content);
      return join(folder, name);
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
