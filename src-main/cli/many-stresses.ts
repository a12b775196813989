// What `stress` prints of a table that is too long to list, or to hold.
import { writeSync } from 'node:fs';
import type { StressSpread } from '../../src-engine/calibration/batches/spread.ts';
import { baseRun, type FailedStress, type StressRun } from '../../src-engine/calibration/batches/stress-batch.ts';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { spreadTables, type SpreadBase } from '../../src-engine/exhibits/spread.ts';
import { basisOfStress, searchSentence } from '../../src-engine/exhibits/stresses.ts';
import { VOLS_HELD_FIXED } from '../../src-engine/market/stress.ts';
import type { GradientParameter } from '../../src-engine/model/parameters.ts';
import type { Execution } from '../../src-engine/workers.ts';
import {
  recordPath,
  stressInBulk,
  stressInPassing,
  type BulkOptions,
  type BulkPlan,
  type BulkSummary,
} from '../api/controls.ts';
import { pause, writeFault } from '../api/files.ts';
import { joinRemarks, type Remarks } from '../records/market.ts';
import type { RunDossier } from '../records/run.ts';
import { scalesBeside } from '../records/scale-names.ts';
import { exitOnSignals } from './destinations.ts';
import { printable, report, tableText, toldRemarks } from './output.ts';

interface Base {
  readonly run: RunDossier;
  readonly title: string;
  readonly remarks: Remarks;
}

interface Output extends BulkOptions {
  readonly json?: boolean;
  readonly out?: string;
}

/** As the JSON of `stress` lists it. */
export function listedRun(
  { market }: RunDossier,
  source: string,
  { stress, ...entry }: StressRun,
  jumps: readonly GradientParameter[] = [],
): object {
  return { ...entry, jumps, basis: basisOfStress(market, source, stress) };
}

export function spreadWarnings({ rows, failed, failures, farOff, jumped }: StressSpread, nearBase?: boolean): string[] {
  const remedy = nearBase ? '' : ' To avoid it, keep the stresses near the base (--near-base).';
  const among = (count: number): string => `${count} of ${rows} stresses`;
  return [
    failed > 0 && `${among(failed)} could not run. The first is "${failures[0].name}". ${failures[0].error}`,
    farOff > 0 && `The fit misses quotes by far under ${among(farOff)}.`,
    jumped > 0 &&
      `Parameters jump under ${among(jumped)}. A jump goes into the difference between base and stress.${remedy}`,
  ].filter((warning) => warning !== false);
}

export function spreadText(
  heading: string,
  { spread, base, search }: Pick<BulkSummary, 'spread' | 'search'> & { readonly base: SpreadBase },
  file?: string,
): string {
  const where = file
    ? `Every fit is in ${file}, and how they were made in ${recordPath(file)}.`
    : 'Each fit is given by --json, and in any file that is written, such as --out results.csv.';
  const searched = search === 'local' ? `\n${searchSentence(spread.checks)}` : '';
  return [`${heading}${searched}`, ...spreadTables(spread, base).map(tableText), where].join('\n\n');
}

/** It waits for a slow reader, as Node's own stream would hold all that the reader has not taken. */
function print(text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(process.stdout.fd, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EAGAIN') pause(1);
      else if (code === 'EPIPE' || code === 'EOF') process.exit(0);
      else throw writeFault('Standard output', error);
    }
  }
}

const PRINTED_AT_ONCE = 1 << 16;

/** The JSON of a batch that is held whole, with a line for each run. */
async function printEveryRun(
  plan: BulkPlan,
  { run, remarks }: Base,
  options: Output,
  execution: Execution,
): Promise<void> {
  const lineOf = (...entry: [StressRun, (readonly GradientParameter[])?]): string =>
    `    ${JSON.stringify(scalesBeside('', listedRun(run, plan.source, ...entry)))}`;
  const failed: FailedStress[] = [];
  let pending = `{\n  "runs": [\n${lineOf(baseRun(run.result))}`;
  const summary = await stressInPassing(plan, run, options, execution, (outcome, row) => {
    if ('error' in outcome) failed.push(outcome);
    else pending += `,\n${lineOf(outcome, 'jumps' in row ? row.jumps : [])}`;
    if (pending.length < PRINTED_AT_ONCE) return;
    print(pending);
    pending = '';
  });
  const { source, search, nearBase, shard, tableRows, spread, elapsedMs } = summary;
  const rest = {
    ...{ failed, source, search, nearBase, shard, tableRows, elapsedMs },
    ...{ checks: search === 'local' ? spread.checks : undefined, basis: basisOf(run.market), note: VOLS_HELD_FIXED },
    ...toldRemarks(true, joinRemarks(remarks, summary, { warnings: spreadWarnings(spread, nearBase) })),
  };
  print(`${pending}\n  ],${JSON.stringify(rest, undefined, 2).slice(1)}\n`);
}

async function writeCsv(
  plan: BulkPlan,
  run: RunDossier,
  out: string,
  options: Output,
  execution: Execution,
): Promise<BulkSummary> {
  const tell = (): void => console.error(`\nStopped. Run the same command again to finish ${printable(out)}.`);
  exitOnSignals();
  process.once('exit', tell);
  try {
    return await stressInBulk(plan, run, out, options, execution);
  } finally {
    process.off('exit', tell);
  }
}

export async function stressMany(plan: BulkPlan, base: Base, options: Output, execution: Execution): Promise<void> {
  const { json, out, shard, nearBase } = options;
  if (json && !out) return printEveryRun(plan, base, options, execution);
  const { run, title, remarks } = base;
  const summary = await (out
    ? writeCsv(plan, run, out, options, execution)
    : stressInPassing(plan, run, options, execution));
  const { spread, source, search, resumedRows } = summary;
  if (resumedRows > 0) console.error(`${resumedRows} rows were taken over from an interrupted run.`);
  const heading = `${title}, under ${source}${shard ? `, shard ${shard.index}/${shard.count}` : ''}`;
  report(
    json,
    {
      ...{ file: out, record: out && recordPath(out), ...summary, base: listedRun(run, source, summary.base) },
      ...{ checks: search === 'local' ? spread.checks : undefined, basis: basisOf(run.market), note: VOLS_HELD_FIXED },
    },
    joinRemarks(remarks, summary, { warnings: spreadWarnings(spread, nearBase) }),
    () => spreadText(heading, summary, out),
  );
}
