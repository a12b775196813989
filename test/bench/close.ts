// A whole close from the command line, with every default: files in, pack out.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { COMMAND } from '../main/cli/swapfit-path.ts';
import { printHeading, printRatio } from './measure.ts';

const sample = (name) => fileURLToPath(new URL(`../../resources/sample/${name}.csv`, import.meta.url));

export function benchClose(baseline) {
  const folder = mkdtempSync(join(tmpdir(), 'swapfit-bench-'));
  // A VA gives base, up and down a second time.
  const economies = Object.entries({ EUR: 20, USD: 40 }).map(([currency, vaBp]) => ({
    ...{ currency, vols: [sample('quotes')], curve: sample('curve'), mapping: { vaBp } },
  }));
  try {
    const recipe = join(folder, 'recipe.json');
    writeFileSync(recipe, JSON.stringify({ name: 'Bench', date: '2025-09-30', economies }));
    const words = [COMMAND, 'close', recipe, '--out-dir', join(folder, 'pack'), '--threads', '2', '--json'];
    const began = performance.now();
    const closed = JSON.parse(execFileSync(process.execPath, words, { stdio: ['ignore', 'pipe', 'ignore'] }));
    const ms = performance.now() - began;
    const counts = closed.economies.map(({ runs }) => runs.length).join();
    if (counts !== '6,6') throw new Error(`The close ran ${counts} curves, not 6,6.`);
    printHeading('A close on two threads');
    printRatio('two currencies of six curves, all validated', ms, baseline.lmBc15Ms, 0.25);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
