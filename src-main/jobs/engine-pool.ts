// One job to a process at a time. Cancelling kills the process, so it works at once, and a crash fails one job alone.
import { fork, type SpawnOptions } from 'node:child_process';
import { InputError } from '../../src-engine/input-error.ts';
import type { Progress } from '../../src-engine/workers.ts';
import type { JobInput, JobName, JobOutput } from './engine-jobs.ts';
import { entryUrl } from './entry-url.ts';

export interface JobRequest {
  readonly job: JobName;
  readonly input: unknown;
}
export type JobReply =
  | { readonly progress: Progress }
  | { readonly output: unknown }
  | { readonly failure: string; readonly badInput: boolean };

export interface EngineProcess {
  send(request: JobRequest): void;
  kill(): void;
}
/** The one thing about jobs in which hosts differ. */
export type StartEngine = (entry: URL, onReply: (reply: JobReply) => void, onExit: () => void) => EngineProcess;

export interface Watch {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface EnginePool {
  run<Name extends JobName>(job: Name, input: JobInput<Name>, watch?: Watch): Promise<JobOutput<Name>>;
  close(): void;
}

export class Cancelled extends Error {}

export const startNodeEngine: StartEngine = (entry, onReply, onExit) => {
  // Where this process has no console, Windows shows a new one for the child, unless it is hidden and inherits no stream.
  const hidden: SpawnOptions = { windowsHide: true, stdio: ['ignore', 'ignore', 'pipe', 'ipc'] };
  const child = fork(entry, { ...hidden, serialization: 'advanced', execArgv: [] });
  child.stderr?.on('data', (text: Buffer) => process.stderr.write(text));
  child.on('message', onReply).on('exit', onExit).on('error', onExit);
  return { send: (request) => void child.send(request), kill: () => void child.kill('SIGKILL') };
};

interface Engine {
  readonly process: EngineProcess;
  onReply?: (reply: JobReply) => void;
  onExit?: () => void;
}

const MOST_BUSY = 4;
const MOST_IDLE = 2;
const STOPPED =
  'The engine process stopped before it had finished. Nothing was saved from this job, and all else is safe. Try again.';

export function createEnginePool(startEngine: StartEngine): EnginePool {
  /** The one last used comes last, as its code is the warmest. */
  const idle: Engine[] = [];
  const busy = new Set<Engine>();
  const waiting = new Set<() => void>();
  let closed = false;

  function start(): Engine {
    const engine: Engine = {
      process: startEngine(
        entryUrl('engine-process'),
        (reply) => engine.onReply?.(reply),
        () => {
          if (idle.includes(engine)) idle.splice(idle.indexOf(engine), 1);
          engine.onExit?.();
        },
      ),
    };
    return engine;
  }

  function release(engine: Engine, reusable: boolean): void {
    engine.onReply = engine.onExit = undefined;
    busy.delete(engine);
    if (reusable && !closed && idle.length < MOST_IDLE) idle.push(engine);
    else engine.process.kill();
    waiting.values().next().value?.();
  }

  function run(job: JobName, input: unknown, { signal, onProgress }: Watch = {}): Promise<unknown> {
    return new Promise((resolve, reject) => {
      let engine: Engine | undefined;
      const finish = (reusable: boolean, settle: () => void): void => {
        signal?.removeEventListener('abort', cancel);
        waiting.delete(begin);
        if (engine) release(engine, reusable);
        settle();
      };
      function cancel(): void {
        // The job ends once its process has, so that the caller can remove a file that it held open.
        const cancelled = (): void => finish(false, () => reject(new Cancelled()));
        if (!engine) return cancelled();
        engine.onReply = undefined;
        engine.onExit = cancelled;
        engine.process.kill();
        if (idle.length === 0 && !closed) idle.push(start());
      }
      function begin(): void {
        waiting.delete(begin);
        if (closed) return cancel();
        busy.add((engine = idle.pop() ?? start()));
        engine.onExit = () => finish(false, () => reject(closed ? new Cancelled() : new InputError(STOPPED)));
        engine.onReply = (reply) => {
          if ('progress' in reply) onProgress?.(reply.progress);
          else if ('failure' in reply)
            finish(reply.badInput, () => reject(new (reply.badInput ? InputError : Error)(reply.failure)));
          else finish(true, () => resolve(reply.output));
        };
        engine.process.send({ job, input });
      }
      if (signal?.aborted) return cancel();
      signal?.addEventListener('abort', cancel);
      if (busy.size < MOST_BUSY) begin();
      else waiting.add(begin);
    });
  }

  idle.push(start());
  return {
    run: run as EnginePool['run'],
    close() {
      closed = true;
      for (const engine of [...idle.splice(0), ...busy]) engine.process.kill();
    },
  };
}
