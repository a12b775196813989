import { expect, test } from 'vitest';
import { runStresses } from '../../../src-engine/calibration/batches/stress-batch.ts';
import { calibrate } from '../../../src-engine/calibration/calibrate.ts';
import { DEFAULT_SETTINGS } from '../../../src-engine/calibration/problem/settings.ts';
import { createThreadPool } from '../../../src-main/jobs/thread-pool.ts';
import { SAMPLE, spreadOfStresses } from '../../engine/markets.ts';

test.each([
  ['whole', 12],
  ['local', 128],
])('worker threads take part in a %s search, and give the digits of one thread', async (search, count) => {
  const base = await calibrate(SAMPLE);
  const fitsOn = async (workers) =>
    (await runStresses(SAMPLE, DEFAULT_SETTINGS, base, spreadOfStresses(count), { workers }, { search })).runs.map(
      (run) => ({ ...run, elapsedMs: 0 }),
    );
  const pool = createThreadPool(3, 0);
  let [ranHere, isStarting] = [0, false];
  process.once('worker', (worker) => {
    isStarting = true;
    worker.once('message', () => (isStarting = false));
  });
  // Slowing this thread down gives a worker time to start.
  const slowly = (task) => ({
    name: task.name,
    run(input) {
      ranHere += input.stresses.length;
      if (isStarting) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
      return task.run(input);
    },
  });
  const spread = await fitsOn({ each: (task, ...rest) => pool.each(slowly(task), ...rest) }).finally(pool.close);
  expect(ranHere).toBeLessThan(count);
  expect(spread).toEqual(await fitsOn(undefined));
});
