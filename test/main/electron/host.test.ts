import { mkdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { chosenDataFolder } from '../../../src-main/electron/data-dir.ts';
import { electronHost } from '../../../src-main/electron/host.ts';
import { createEnginePool } from '../../../src-main/jobs/engine-pool.ts';
import { scratchFolder } from '../cli/swapfit.ts';
import { app, seen } from './stand-in.ts';

vi.mock('electron', () => import('./stand-in.ts'));

const scratch = scratchFolder();

test('saves a file whichever of the last folder, Documents and the home folder have gone', async () => {
  const host = electronHost(() => ({}));
  const folders = { documents: scratch('documents'), home: scratch('home') };
  for (const folder of [scratch('last'), ...Object.values(folders)]) mkdirSync(folder);
  vi.spyOn(app, 'getPath').mockImplementation((name) => folders[name] ?? expect.unreachable(`Failed to get ${name}`));
  seen.saveTo = scratch('last/run.csv');
  async function suggested() {
    expect(await host.deliver('run.csv', async () => {})).toEqual({ savedTo: seen.saveTo });
    return seen.suggested;
  }
  expect([await suggested(), await suggested()]).toEqual([scratch('documents/run.csv'), scratch('last/run.csv')]);
  rmSync(scratch('last'), { recursive: true });
  expect(await suggested()).toBe(scratch('documents/run.csv'));
  delete folders.documents;
  expect(await suggested()).toBe(scratch('home/run.csv'));
  delete folders.home;
  expect(await suggested()).toBe('run.csv');
});

test("a fatal error of the engine's process fails its job alone", async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const pool = createEnginePool(electronHost(() => ({})).startEngine);
  try {
    const job = pool.run('sampleMarket', undefined);
    seen.children[0].emit('error', 'FatalError', 'Heap', '{}');
    seen.children[0].kill('SIGKILL');
    await expect(job).rejects.toThrow(/engine process stopped.*Try again/);
    expect((await pool.run('sampleMarket', undefined)).quotes).toHaveLength(280);
  } finally {
    pool.close();
  }
});

test.each([
  [['--data-dir', scratch('Clôture Q3')], {}, scratch('Clôture Q3')],
  [['.', '--disable-gpu', `--data-dir=${scratch('a=b')}`, '--user-data-dir=x'], {}, scratch('a=b')],
  [['--data-dir', 'near'], { SWAPFIT_DATA_DIR: scratch('other') }, resolve('near')],
  [['--data-dir', 'near'], { PORTABLE_EXECUTABLE_DIR: scratch('stick') }, scratch('stick/near')],
  [[], { PORTABLE_EXECUTABLE_DIR: scratch('stick'), SWAPFIT_DATA_DIR: 'near' }, scratch('stick/near')],
])('finds the data folder, case %#', (words, environment, folder) => {
  expect(chosenDataFolder(words, environment)).toBe(folder);
});

test.each([[['--data-dir']], [['--data-dir=']], [['--data-dir', '--disable-gpu']]])('refuses %j', (words) => {
  expect(() => chosenDataFolder(words, {})).toThrow(/--data-dir needs a folder/);
});
