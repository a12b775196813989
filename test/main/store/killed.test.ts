import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import * as fc from 'fast-check';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { openDatabase } from '../../../src-main/store/database.ts';
import { addRun, getRun, listRuns } from '../../../src-main/store/runs.ts';
import { sized } from '../../study-size.ts';
import { scratchFolder } from '../cli/swapfit.ts';
import { EVERY_RUN, sampleRun } from '../runs.ts';

const scratch = scratchFolder();
const KILLS = sized(50, 12);

/** As one file, which starts several times faster than the sources do. */
async function bundled(entry) {
  const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
  symlinkSync(pathOf('../../../node_modules'), scratch('node_modules'), 'junction');
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: ['zod'] },
    build: {
      ssr: pathOf(entry),
      outDir: scratch('built'),
      rolldownOptions: { output: { entryFileNames: 'main.mjs' } },
    },
  });
  return scratch('built/main.mjs');
}

test(`killed ${KILLS} times while saving, the application loses no run that it acknowledged`, async () => {
  const run = await sampleRun();
  const path = scratch('data/swapfit.sqlite');
  const first = openDatabase(path);
  addRun(first, run);
  first.close();
  const words = [await bundled('keep-saving.ts'), scratch('data'), scratch('result.json', JSON.stringify(run.result))];
  let printed = '';
  for (const delay of await fc.sample(fc.noBias(fc.integer({ min: 0, max: 60 })), { seed: 4, numRuns: KILLS })) {
    const child = spawn(process.execPath, words, { stdio: ['ignore', 'pipe', 'inherit'] });
    const closed = once(child, 'close');
    await Promise.race([
      once(
        child.stdout.on('data', (chunk) => (printed += chunk)),
        'data',
      ),
      closed,
    ]);
    await sleep(delay);
    expect(child.kill('SIGKILL')).toBe(true);
    await closed;
  }

  const database = openDatabase(path);
  const acknowledged = printed.trim().split('\n');
  const stored = listRuns(database, EVERY_RUN).runs.map(({ id }) => getRun(database, id));
  expect(acknowledged.length).toBeGreaterThanOrEqual(KILLS);
  expect(stored.map(({ id, name }) => `${id} ${name}`)).toEqual(expect.arrayContaining(acknowledged));
  expect(stored.every(({ result }) => result.quotes.length === 280)).toBe(true);
  expect(database.pragma('integrity_check', { simple: true })).toBe('ok');
}, 300_000);
