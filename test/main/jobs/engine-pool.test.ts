import { afterEach, expect, test } from 'vitest';
import { withDefaults } from '../../../src-engine/calibration/problem/settings.ts';
import { Cancelled, createEnginePool, startNodeEngine } from '../../../src-main/jobs/engine-pool.ts';
import { SAMPLE } from '../../engine/markets.ts';

const QUICK = { market: SAMPLE, settings: withDefaults({}) };
const SLOW = { market: SAMPLE, settings: withDefaults({ pricer: 'paper' }) };
/** The build starts in a fraction of the time that the sources take. */
const startBuilt = (_, ...listeners) =>
  startNodeEngine(new URL('../../../out/main/engine-process.js', import.meta.url), ...listeners);
let pool;
afterEach(() => pool.close());

test('a process killed in mid-run fails that job alone, with a message', async () => {
  const engines = [];
  pool = createEnginePool((...words) => (engines.push(startBuilt(...words)), engines.at(-1)));
  const doomed = pool.run('calibrate', SLOW, { onProgress: () => engines[0].kill() });
  const beside = pool.run('calibrate', QUICK);
  await expect(doomed).rejects.toThrow(/engine process stopped/);
  expect((await beside).rmseBp).toBeLessThan(1);
  expect((await pool.run('calibrate', QUICK)).rmseBp).toBeLessThan(1);
});

test('cancels a job that runs and one that waits, and works on', async () => {
  pool = createEnginePool(startBuilt);
  const controller = new AbortController();
  const watch = { signal: controller.signal, onProgress: () => controller.abort() };
  const outcomes = await Promise.allSettled([1, 2, 3, 4, 5].map(() => pool.run('calibrate', SLOW, watch)));
  expect(outcomes.map(({ reason }) => reason instanceof Cancelled)).toEqual([true, true, true, true, true]);
  expect((await pool.run('calibrate', QUICK)).quotes).toHaveLength(280);
});

test("passes on bad input in the engine's words", async () => {
  pool = createEnginePool(startNodeEngine);
  await expect(pool.run('calibrate', { ...QUICK, settings: withDefaults({ shift: 7 }) })).rejects.toThrow(
    /shift = 7 is out of bounds/,
  );
});
