// The entry of an engine process: Electron's utility process, or a Node child.
import { calibrate } from '../../src-engine/calibration/calibrate.ts';
import { InputError } from '../../src-engine/input-error.ts';
import type { Execution, Progress } from '../../src-engine/workers.ts';
import { JOBS } from './engine-jobs.ts';
import type { JobReply, JobRequest } from './engine-pool.ts';
import { withThreads } from './thread-pool.ts';

interface ParentPort {
  on(event: 'message', listener: (message: { data: JobRequest }) => void): void;
  postMessage(reply: JobReply): void;
}

/** A screen draws no faster. */
const PROGRESS_EVERY_MS = 16;
const port = (process as { parentPort?: ParentPort }).parentPort;

/** A process that is left idle fits the sample, so that the user's first calibration runs on compiled code. */
const warmUp = setTimeout(() => void calibrate(JOBS.sampleMarket()), 500);

function send(reply: JobReply): void {
  if (port) port.postMessage(reply);
  else process.send?.(reply, (error: Error | null) => error && process.exit(1));
}

async function work({ job, input }: JobRequest): Promise<void> {
  clearTimeout(warmUp);
  let lastSent = 0;
  const onProgress = (progress: Progress): void => {
    if (performance.now() - lastSent < PROGRESS_EVERY_MS) return;
    lastSent = performance.now();
    send({ progress });
  };
  try {
    const run = JOBS[job] as (input: unknown, execution: Execution) => unknown;
    send({ output: await withThreads(undefined, async (workers) => run(input, { workers, onProgress })) });
  } catch (error) {
    if (!(error instanceof InputError)) console.error(error);
    send({ failure: (error as Error).message, badInput: error instanceof InputError });
  }
}

if (port) port.on('message', ({ data }) => void work(data));
else process.on('message', (request: JobRequest) => void work(request)).on('disconnect', () => process.exit(0));
