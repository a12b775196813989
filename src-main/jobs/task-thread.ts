// The entry of a worker thread of the pool.
import { parentPort } from 'node:worker_threads';
import { STRESSES } from '../../src-engine/calibration/batches/stress-run.ts';
import { STUDY_TRIAL } from '../../src-engine/calibration/paper/study.ts';
import { TALLY } from '../../src-engine/simulation/validate.ts';
import type { Task } from '../../src-engine/workers.ts';
import { SCENARIO_LINES } from '../export/scenario-file.ts';
import type { TaskReply, TaskRequest } from './thread-pool.ts';

const TASKS: readonly Task<never, unknown>[] = [STUDY_TRIAL, STRESSES, TALLY, SCENARIO_LINES];

parentPort?.on('message', ({ task, index, input }: TaskRequest) => {
  const found = TASKS.find(({ name }) => name === task);
  if (!found) throw new Error(`The worker thread has no task "${task}".`);
  parentPort?.postMessage({ index, output: found.run(input as never) } satisfies TaskReply);
});
parentPort?.postMessage('ready');
