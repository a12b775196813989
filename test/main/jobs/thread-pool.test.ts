import { expect, test } from 'vitest';
import { calibrate } from '../../../src-engine/calibration/calibrate.ts';
import { createThreadPool } from '../../../src-main/jobs/thread-pool.ts';
import { EXPLORE } from '../../../src-engine/calibration/search/descent.ts';
import { SAMPLE } from '../../engine/markets.ts';

test('worker threads take part, and the result is that of one thread to the last digit', async () => {
  const alone = await calibrate(SAMPLE);
  const pool = createThreadPool(3, 0);
  let ranHere = 0;
  // Slowing this thread down gives the workers time to start.
  const slowly = {
    name: EXPLORE.name,
    run: (input) => (ranHere++, Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400), EXPLORE.run(input)),
  };
  const spread = await calibrate(
    SAMPLE,
    {},
    { workers: { each: (_task, ...rest) => pool.each(slowly, ...rest) } },
  ).finally(pool.close);
  expect(ranHere).toBeLessThan(alone.starts);
  expect({ ...spread, elapsedMs: 0 }).toEqual({ ...alone, elapsedMs: 0 });
});
