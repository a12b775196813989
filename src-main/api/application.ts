// The one typed interface. A host carries requests to `handle` and replies back, and does nothing else with them.
import { z } from 'zod';
import { InputError } from '../../src-engine/input-error.ts';
import type { Progress } from '../../src-engine/workers.ts';
import { Cancelled, createEnginePool } from '../jobs/engine-pool.ts';
import { firstIssue, keysOf } from '../records/fields.ts';
import { databasePath } from '../store/data-folder.ts';
import { openDatabase, storeFault } from '../store/database.ts';
import { AutomaticBackups } from './automatic-backups.ts';
import type { Call, Context, Host } from './call.ts';
import { CLOSE_CALLS } from './close-calls.ts';
import { CLOSE_DRAFT_CALLS } from './close-draft-calls.ts';
import { CONTROL_CALLS } from './control-calls.ts';
import { DATA_CALLS } from './data-calls.ts';
import { DRAFT_CALLS } from './draft-calls.ts';
import { EVIDENCE_CALLS } from './evidence-calls.ts';
import { LARGE_BATCH_CALLS } from './large-batch-calls.ts';
import { MARKET_CALLS } from './market-calls.ts';
import { RECIPE_CALLS } from './recipe-calls.ts';
import { RUN_CALLS } from './run-calls.ts';
import { SCENARIO_CALLS } from './scenario-calls.ts';
import { SCENARIO_FILE_CALLS } from './scenario-file-calls.ts';
import { SIGN_OFF_CALLS } from './sign-off-calls.ts';
import { StagedFiles } from './staged-files.ts';
import { STUDY_CALLS } from './study-calls.ts';
import { Uploads } from './uploads.ts';

export { startNodeEngine } from '../jobs/engine-pool.ts';

const CALLS = {
  ...DATA_CALLS,
  ...CLOSE_CALLS,
  ...CLOSE_DRAFT_CALLS,
  ...MARKET_CALLS,
  ...RUN_CALLS,
  ...CONTROL_CALLS,
  ...RECIPE_CALLS,
  ...STUDY_CALLS,
  ...EVIDENCE_CALLS,
  ...LARGE_BATCH_CALLS,
  ...SIGN_OFF_CALLS,
  ...SCENARIO_CALLS,
  ...DRAFT_CALLS,
  ...SCENARIO_FILE_CALLS,
};
const REQUEST = z.object({ name: keysOf(CALLS), input: z.unknown(), ticket: z.string().max(100).optional() });

export type CallName = keyof typeof CALLS;
export type CallInput<Name extends CallName> = z.input<(typeof CALLS)[Name]['schema']>;
export type CallOutput<Name extends CallName> = Awaited<ReturnType<(typeof CALLS)[Name]['handle']>>;

/** `ticket` is the caller's own name for a call, by which it may cancel it. */
export type Request = z.input<typeof REQUEST>;
export type Reply = { readonly output?: unknown; readonly error?: string; readonly cancelled?: boolean };
/** How the renderer reaches the application, in either host. */
export type Transport = (request: Request, onProgress: (progress: Progress) => void) => Promise<Reply>;

export interface Application {
  /** Never rejects. */
  handle(request: unknown, onProgress?: (progress: Progress) => void): Promise<Reply>;
  hasWorkToBackUp(): boolean;
  /** Done at once, unless there is work to back up first. Never rejects. */
  close(): Promise<void>;
}

function checked<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (!parsed.success) throw new InputError(`${firstIssue(parsed.error)}.`);
  return parsed.data;
}

export function openApplication(host: Host, folder?: string): Application {
  const database = openDatabase(databasePath(folder));
  const pool = createEnginePool(host.startEngine);
  const backups = new AutomaticBackups(database, host.startEngine);
  const staged = new StagedFiles();
  const uploads = new Uploads();
  const running = new Map<string, AbortController>();
  let started: Promise<void> | undefined;

  async function answer(request: unknown, onProgress?: (progress: Progress) => void): Promise<unknown> {
    const { name, input, ticket = '' } = checked(REQUEST, request);
    const { schema, handle } = CALLS[name] as Call<z.ZodType, unknown>;
    const controller = new AbortController();
    const context: Context = {
      database,
      backups,
      staged,
      uploads,
      host,
      compute: (job, jobInput) => pool.run(job, jobInput, { signal: controller.signal, onProgress }),
      cancel: (other) => running.get(other)?.abort(),
      once: (work) => (started ??= work(pool.run).finally(() => (started = undefined))),
    };
    if (ticket) running.set(ticket, controller);
    try {
      return await handle(checked(schema, input), context);
    } finally {
      running.delete(ticket);
    }
  }

  function hasWorkToBackUp(): boolean {
    try {
      return backups.isDue;
    } catch {
      // A database that cannot be read cannot be copied, and must still close.
      return false;
    }
  }

  backups.watch();
  return {
    hasWorkToBackUp,
    async handle(request, onProgress) {
      try {
        return { output: await answer(request, onProgress) };
      } catch (caught) {
        if (caught instanceof Cancelled) return { cancelled: true };
        const error = storeFault(database.name, caught) as Error;
        if (error instanceof InputError) return { error: error.message };
        console.error(error);
        return { error: `Swapfit met a fault of its own: ${error.message}. Your data is safe.` };
      }
    },
    async close() {
      pool.close();
      uploads.close();
      if (hasWorkToBackUp()) await backups.finish();
      backups.stop();
      database.close();
    },
  };
}
