// Spreads engine tasks over worker threads, once the work left is worth their start-up.
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Task, Workers } from '../../src-engine/workers.ts';
import { shareAddressSpace } from './address-space.ts';
import { entryUrl } from './entry-url.ts';

export interface TaskRequest {
  readonly task: string;
  readonly index: number;
  readonly input: unknown;
}

export interface TaskReply {
  readonly index: number;
  readonly output: unknown;
}

export interface ThreadPool extends Workers {
  close(): void;
}

/** A thread takes some 100 ms to start and to warm up, and meanwhile competes with this one's compiler. */
const WORTHWHILE_MS = 400;
/** The first tasks run on cold code, and say little about the rest. */
const WARM_UP_MS = 60;
/** This thread computes too, so a worker gets tasks in advance and does not wait for it. */
const TASKS_IN_HAND = 3;
/** Results wait for earlier ones. This bounds how many. */
const MOST_WAITING = 64;
/** Tasks make only short-lived garbage, for which V8 would let each thread take over 100 MB. */
const YOUNG_GENERATION_MB = 12;

export function createThreadPool(
  wanted: number = availableParallelism(),
  worthwhileMs: number = WORTHWHILE_MS,
): ThreadPool {
  let threads = Math.min(wanted, shareAddressSpace());
  const workers: Worker[] = [];
  const ready = new Set<Worker>();
  let failure: Error | undefined;
  let onEvent: (worker: Worker, reply?: TaskReply) => void = () => {};

  function start(count: number): void {
    while (workers.length < count) {
      let worker: Worker;
      try {
        worker = new Worker(entryUrl('task-thread'), {
          resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
        });
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_INIT_FAILED') throw error;
        // The system has no thread to give.
        threads = workers.length + 1;
        return;
      }
      worker.on('message', (message: TaskReply | 'ready') => {
        ready.add(worker);
        onEvent(worker, message === 'ready' ? undefined : message);
      });
      worker.on('error', (error: Error) => {
        // A thread that never started holds no task, and this one can do the work without it.
        if (ready.has(worker)) failure = error;
        else console.error(`A worker thread could not start: ${error.message}`);
        onEvent(worker);
      });
      workers.push(worker);
    }
  }

  async function each<Input, Output>(
    task: Task<Input, Output>,
    count: number,
    input: (index: number) => Input,
    onResult: (output: Output, index: number) => void,
  ): Promise<void> {
    const finished = new Map<number, Output>();
    const inHand = new Map<Worker, number>();
    const began = performance.now();
    let [issued, delivered] = [0, 0];
    let wake = (): void => {};
    const canIssue = (): boolean => issued < count && issued - delivered < MOST_WAITING;
    onEvent = (worker, reply) => {
      if (reply) {
        finished.set(reply.index, reply.output as Output);
        inHand.set(worker, (inHand.get(worker) ?? 0) - 1);
      }
      wake();
    };

    while (delivered < count) {
      if (failure) throw failure;
      for (const worker of ready) {
        const share = Math.min(TASKS_IN_HAND, Math.ceil((count - issued) / threads));
        for (let held = inHand.get(worker) ?? 0; held < share && canIssue(); inHand.set(worker, ++held)) {
          worker.postMessage({ task: task.name, index: issued, input: input(issued++) } satisfies TaskRequest);
        }
      }
      if (canIssue()) {
        finished.set(issued, task.run(input(issued++)));
        const spent = performance.now() - began;
        const left = (spent / issued) * (count - issued);
        if (spent >= Math.min(WARM_UP_MS, worthwhileMs) && left >= worthwhileMs)
          start(Math.min(threads - 1, (task.mostThreads ?? threads) - 1, count - issued));
        // Also on one thread, or Ctrl+C would wait for the end.
        await nextTurn();
      } else if (!finished.has(delivered)) {
        await new Promise<void>((resolve) => (wake = resolve));
      }
      for (; finished.has(delivered); finished.delete(delivered++))
        onResult(finished.get(delivered) as Output, delivered);
    }
  }

  return {
    each,
    close() {
      ready.clear();
      for (const worker of workers.splice(0)) void worker.removeAllListeners('message').terminate();
    },
  };
}

export async function withThreads<Result>(
  threads: number | undefined,
  work: (workers: Workers) => Promise<Result>,
): Promise<Result> {
  const pool = createThreadPool(threads);
  try {
    return await work(pool);
  } finally {
    pool.close();
  }
}
