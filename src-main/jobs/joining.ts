// The shards of one table, put together into the files that a single run would have written.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import { SpreadAccumulator, type StressSpread } from '../../src-engine/calibration/batches/spread.ts';
import { SEARCHES } from '../../src-engine/calibration/batches/stress-batch.ts';
import { InputError } from '../../src-engine/input-error.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { stressCsv } from '../export/stress-csv.ts';
import { RECORD_FORMAT, recordPath, recordText, type RecordHead } from '../export/stress-record.ts';
import { chunksOf } from '../files/large-file.ts';
import { protect } from '../files/replaceable.ts';
import { wholeLinesOf, writeResumably } from '../files/resumable-file.ts';
import { checkFileSize, readFault, sha256Of } from '../files/source-file.ts';
import { some } from '../import/labels/words.ts';
import { PARAMETERS } from '../records/calibration.ts';
import { TEXTS } from '../records/fields.ts';
import { GUESS } from '../records/market.ts';
import { shardRange, type BulkSummary } from './bulk-stressing.ts';

const CASES = z.array(z.object({ row: z.int(), name: z.string() }));
const RECORD = z.object({
  format: z.literal(RECORD_FORMAT),
  version: z.literal(1),
  fingerprint: z.string(),
  source: z.string(),
  tableRows: z.int().nonnegative(),
  search: z.enum(SEARCHES),
  nearBase: z.boolean(),
  layout: z.object({ decimalComma: z.boolean(), byteOrderMark: z.boolean(), scales: z.boolean() }),
  base: z.object({ parameters: PARAMETERS, rmseBp: z.number(), worstErrorBp: z.number() }),
  guesses: z.array(GUESS),
  warnings: TEXTS,
  shard: z.object({ index: z.int().positive(), count: z.int().positive().max(1e6) }).optional(),
  results: z.object({ sha256: z.string() }),
  spread: z.object({ worst: CASES, failures: CASES }),
});

type Stated = z.infer<typeof RECORD> & RecordHead & { readonly spread: StressSpread };

interface Part {
  readonly path: string;
  readonly record: Stated;
  readonly shard: NonNullable<Stated['shard']>;
}

export interface Joined extends Omit<BulkSummary, 'base' | 'resumedRows' | 'elapsedMs'> {
  readonly base: Stated['base'];
}

function partAt(path: string): Part {
  const beside = recordPath(path);
  for (const input of [path, beside]) protect(input, 'one of the inputs');
  let record: Stated;
  try {
    statSync(path);
    if (!existsSync(beside))
      throw new InputError(`${path}: its record, ${beside}, is missing. Copy both files of each shard.`);
    checkFileSize(beside, statSync(beside).size);
    record = JSON.parse(readFileSync(beside, 'utf8')) as Stated;
    RECORD.parse(record);
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof z.ZodError)) throw readFault(path, error);
    throw new InputError(`${beside}: this is no record of stresses that this version can read, or it is damaged.`);
  }
  if (!record.shard) throw new InputError(`${path} holds a whole table, and is no shard. Leave it out.`);
  return { path, record, shard: record.shard };
}

/** Windows' shells leave *.csv as it is, so a folder stands for the shards in it. */
function partsAt(path: string): Part[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [partAt(path)];
  const files = readdirSync(path).map((name) => join(path, name));
  const parts = files.filter((file) => /\.csv$/i.test(file) && isShard(file)).map(partAt);
  if (parts.length === 0) throw new InputError(`${path}: this folder holds no shard with its record.`);
  return parts;
}

const isShard = (path: string): boolean =>
  existsSync(recordPath(path)) && /^ {2}"shard": \{/m.test(readFileSync(recordPath(path), 'utf8'));

/** What tells most plainly why two shards differ. */
const TOLD = { table: 'table', swapfitVersion: 'version of Swapfit', market: 'market', settings: 'settings' };

function checkParts(parts: readonly Part[]): void {
  const [first] = parts;
  for (const [place, { path, record, shard }] of parts.entries()) {
    if (record.fingerprint !== first.record.fingerprint) {
      const differs = (field: string): boolean => JSON.stringify(record[field]) !== JSON.stringify(first.record[field]);
      const what = Object.entries(TOLD).find(([field]) => differs(field))?.[1];
      throw new InputError(
        `${path} and ${first.path} differ in their ${what ?? (differs('base') ? "base's fit" : 'options')}. Run every shard with the same command and installation.`,
      );
    }
    if (shard.count !== first.shard.count)
      throw new InputError(`${path} is one of ${shard.count} shards, and ${first.path} one of ${first.shard.count}.`);
    if (parts[place - 1]?.shard.index === shard.index)
      throw new InputError(`${parts[place - 1].path} and ${path} are both shard ${shard.index}/${shard.count}.`);
  }
  const [{ count }, present] = [first.shard, new Set(parts.map(({ shard }) => shard.index))];
  const missing = Array.from({ length: count }, (_, place) => place + 1).filter((index) => !present.has(index));
  if (missing.length > 0)
    throw new InputError(`Not every shard is here. Missing: ${some(missing.map((index) => `${index}/${count}`))}.`);
}

const changed = (path: string): InputError =>
  new InputError(
    `${path} is not as it was written. It may be cut short, or saved again by Excel. Run that shard again.`,
  );

function checkHash({ path, record }: Part): void {
  const hash = createHash('sha256');
  for (const chunk of chunksOf({ name: path, path })) hash.update(chunk);
  if (hash.digest('hex') !== record.results.sha256) throw changed(path);
}

/** A CSV lacks the stresses themselves. The worst of all are among the worst of their shards, whose records have them. */
function withCases(spread: StressSpread, parts: readonly Part[]): StressSpread {
  const spreads: StressSpread[] = parts.map(({ record }) => record.spread);
  const stated = <Case extends { readonly row: number }>(own: readonly Case[], all: readonly Case[]): Case[] =>
    own.map((one) => all.find(({ row }) => row === one.row) ?? one);
  return {
    ...spread,
    failures: stated(
      spread.failures,
      spreads.flatMap(({ failures }) => failures),
    ),
    worst: stated(
      spread.worst,
      spreads.flatMap(({ worst }) => worst),
    ),
  };
}

const ROWS_PER_TURN = 2000;

/** `paths` may come in any order. */
export async function joinShards(
  paths: readonly string[],
  path: string,
  { onProgress }: Execution = {},
): Promise<Joined> {
  const parts = paths.flatMap(partsAt).sort((left, right) => left.shard.index - right.shard.index);
  checkParts(parts);
  parts.forEach(checkHash);
  const [{ record }, accumulator] = [parts[0], new SpreadAccumulator()];
  const { source, search, nearBase, tableRows, base, guesses, warnings } = record;
  const csv = stressCsv(record.layout);
  const key = sha256Of(parts.map((part) => part.record.results.sha256).join());
  await writeResumably({ path, key, beside: recordPath(path) }, async (writer) => {
    writer.append(csv.header);
    for (const part of parts) {
      const [from, to] = shardRange(tableRows, part.shard);
      let number = from - 1;
      for (const bytes of wholeLinesOf(part.path)) {
        if (++number === from) continue;
        const line = bytes.toString();
        const row = csv.read(line, number);
        if (!row) throw changed(part.path);
        writer.append(line);
        accumulator.add(row);
        onProgress?.({ stage: 'Joining shards', done: number, total: tableRows });
        if (number % ROWS_PER_TURN === 0) await nextTurn();
      }
      if (number !== to) throw changed(part.path);
    }
    return (results) => recordText(record, { results, spread: withCases(accumulator.spread(), parts) });
  });
  const spread = withCases(accumulator.spread(), parts);
  return { source, search, ...(nearBase && { nearBase }), tableRows, base, spread, guesses, warnings };
}
