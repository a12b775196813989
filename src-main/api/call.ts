// What a call is: a schema for its input, and a handler that sees only input which has passed it.
import { z } from 'zod';
import { labelOf, withoutLabel } from '../../src-engine/exhibits/basis.ts';
import { safeFileName } from '../export/formats.ts';
import { discard, partialPath, type Destination } from '../files/atomic-file.ts';
import { checkReplaceable } from '../files/replaceable.ts';
import type { EnginePool, StartEngine } from '../jobs/engine-pool.ts';
import type { ImportedMarket } from '../records/market.ts';
import type { Database } from '../store/database.ts';
import type { AutomaticBackups } from './automatic-backups.ts';
import type { StagedFiles } from './staged-files.ts';
import type { Uploads } from './uploads.ts';

/** Where a file went: a path that the user chose, or an address for the browser to download. Empty if they declined. */
export interface Delivery {
  readonly savedTo?: string;
  readonly download?: string;
}

/** All that differs between Electron and the browser, beside how a call travels. */
export interface Host {
  readonly startEngine: StartEngine;
  deliver(name: string, write: (path: string) => Promise<void>): Promise<Delivery>;
  /** Undefined if the user declined. In a host without such a dialog, a path is typed. */
  chooseFolder?(title: string): Promise<string | undefined>;
  /** That of the regional format, where the host knows it better than Node does. */
  systemLocale?(): string;
}

export interface Context {
  readonly database: Database;
  readonly backups: AutomaticBackups;
  readonly staged: StagedFiles;
  readonly uploads: Uploads;
  readonly host: Host;
  /** Reports to this call's caller, and ends when they cancel. */
  readonly compute: EnginePool['run'];
  cancel(ticket: string): void;
  /** Runs `work` for the first caller, and lets the others wait for it. */
  once(work: (compute: EnginePool['run']) => Promise<void>): Promise<void>;
}

export interface Call<Schema extends z.ZodType, Output> {
  readonly schema: Schema;
  handle(input: z.output<Schema>, context: Context): Output | Promise<Output>;
}

export function call<Shape extends z.ZodRawShape, Output>(
  shape: Shape,
  handle: (input: z.output<z.ZodObject<Shape, z.core.$strict>>, context: Context) => Output | Promise<Output>,
): Call<z.ZodObject<Shape, z.core.$strict>, Output> {
  return { schema: z.strictObject(shape), handle };
}

export const ID = z.int().positive();

/** A name is cut to length, and the basis of its market never is. */
function fileStem(of: string | { readonly name: string; readonly market: ImportedMarket }): string {
  if (typeof of === 'string') return safeFileName(of);
  const label = labelOf(of.market);
  return `${safeFileName(withoutLabel(of.name, label))}, ${label}`;
}

/** A job that is killed cannot remove its own partial file. */
export function deliver(
  { host }: Context,
  name: Parameters<typeof fileStem>[0],
  ending: string,
  write: (to: Destination) => Promise<void>,
): Promise<Delivery> {
  return host.deliver(`${fileStem(name)}.${ending}`, async (path) => {
    // Here, as the engine process that writes does not know the database.
    checkReplaceable(path);
    const partial = partialPath(path);
    try {
      await write({ path, partial });
    } finally {
      discard(partial);
    }
  });
}
