import { Option, type Command } from 'commander';
import { checksOf, spreadOf } from '../../src-engine/calibration/batches/spread.ts';
import { SEARCHES, type SearchKind } from '../../src-engine/calibration/batches/stress-batch.ts';
import { stressMoves } from '../../src-engine/calibration/batches/stress-jumps.ts';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { factTable } from '../../src-engine/exhibits/exhibit.ts';
import { regimeFacts, regimeTables } from '../../src-engine/exhibits/regimes.ts';
import {
  approximationsOf,
  failureTables,
  stressFitTable,
  stressMoveTables,
  stressParameterTable,
} from '../../src-engine/exhibits/stresses.ts';
import { InputError } from '../../src-engine/input-error.ts';
import type { Regime } from '../../src-engine/market/basis.ts';
import { MOST_STRESSES, VOLS_HELD_FIXED } from '../../src-engine/market/stress.ts';
import type { Execution } from '../../src-engine/workers.ts';
import {
  planBulk,
  planStresses,
  recordPath,
  stressRun,
  writeBatchCsv,
  type BulkPlan,
  type Shard,
  type StressPlan,
} from '../api/controls.ts';
import { makeFolder, receiptFolder, writeTogether, type ExportChoice, type FileSet } from '../api/files.ts';
import { withThreads } from '../api/threads.ts';
import type { Analyses } from '../records/analyses.ts';
import { joinRemarks } from '../records/market.ts';
import { unsigned } from '../records/run.ts';
import { readSource, shard } from './arguments.ts';
import { withControlOptions } from './control-options.ts';
import { exitOnSignals } from './destinations.ts';
import { listedRun, spreadText, spreadWarnings, stressMany } from './many-stresses.ts';
import { withMarketOptions } from './market-options.ts';
import { printable, report, showProgress, tableText } from './output.ts';
import { runOf, saveEvidence, withRunOptions, type RunOptions } from './run-source.ts';

export interface StressChoice extends RunOptions {
  readonly stresses?: string;
  readonly regime?: Regime;
  readonly bothRegimes?: boolean;
  readonly nearBase?: boolean;
}

interface StressOptions extends StressChoice {
  readonly search: SearchKind;
  readonly shard?: Shard;
  readonly out?: string;
  readonly outDir?: string;
  readonly format?: ExportChoice['format'];
  readonly template?: string;
  readonly decimalComma?: boolean;
}

export const stressesOption = (): Option =>
  new Option('--stresses <file>', "a table of your own stresses (default: the standard formula's)");

export const bothRegimesOption = (): Option =>
  new Option('--both-regimes', 'base, up and down under the rules of 2016 and of 2027, side by side').conflicts(
    'stresses',
  );

export const nearBaseOption = (): Option =>
  new Option('--near-base', "keep each stress's parameters near the base's, and show what that costs");

/** Of the standard stresses. `rest` lacks a --regime that only they take, so that it is not called unused. */
export function chosenRegime<Options extends StressChoice>(
  options: Options,
): { regime?: Regime | 'both'; rest: Options } {
  if (options.bothRegimes) return { regime: 'both', rest: options };
  if (options.stresses !== undefined) return { rest: options };
  const rest = { ...options };
  if (options.vols === undefined && options.curve === undefined) Reflect.deleteProperty(rest, 'regime');
  return { regime: options.regime, rest };
}

function summaryOf(title: string, batch: Analyses['stresses']): string {
  const approximations = factTable(
    'Approximation',
    approximationsOf(batch).map((text) => ['', text]),
  );
  const tables = [
    ...(batch.regime === 'both'
      ? [regimeFacts(batch), ...regimeTables(batch)]
      : [stressFitTable(batch), stressParameterTable(batch)]),
    ...stressMoveTables(batch),
    ...failureTables(batch),
    ...(approximations.rows.length > 0 ? [approximations] : []),
  ];
  const scaled = batch.runs.some(({ parameters }) => parameters.scales)
    ? ['These parameters go with scale factors. --json, --out and --out-dir give those of each stress.']
    : [];
  return [`${title}, under ${batch.source}`, ...tables.map(tableText), ...scaled].join('\n\n');
}

const isCsv = (path: string | undefined): path is string => /\.csv$/i.test(path ?? '');

function checkOptions({ out, outDir, format, template, shard: part, stresses, bothRegimes }: StressOptions): void {
  if (out !== undefined && !/\.(xlsx|csv)$/i.test(out))
    throw new InputError(`${out}: the name must end in .xlsx or .csv.`);
  if (!outDir && (format || template))
    throw new InputError(`${format ? '--format' : '--template'} needs --out-dir, the folder to write to.`);
  if (part && stresses === undefined) throw new InputError('--shard needs --stresses, the table to split.');
  if (part && out && !isCsv(out))
    throw new InputError('--shard writes a .csv or --json, which can be joined, and no workbook.');
  if (bothRegimes && isCsv(out))
    throw new InputError('--both-regimes has two bases, and a .csv has room for one. Give --out an .xlsx.');
}

/** The option that needs every fit at once, if any does. */
function holdingOption({ out, outDir, save }: StressOptions): string | undefined {
  return outDir ? '--out-dir' : save ? '--save' : out && !isCsv(out) ? 'a workbook' : undefined;
}

/** Checked to its last row, before anything is calibrated. */
function tableOf(path: string, options: StressOptions, execution: Execution): Promise<BulkPlan> {
  const isListed = options.search === 'whole' && !options.out && !options.json;
  const holder = holdingOption(options) ?? (isListed ? 'a list in the terminal' : undefined);
  const advice = `That is as many as ${holder} can take. For up to a million, give only --out results.csv, and --search local for speed.`;
  return planBulk({ name: path, path }, execution, holder ? { most: MOST_STRESSES, advice } : undefined);
}

/** Past this many, a local search shows the spread in place of every fit. */
const MOST_LISTED = 100;

function reportBatch(
  { run, title, remarks }: Awaited<ReturnType<typeof runOf>>,
  plan: StressPlan,
  batch: Analyses['stresses'],
  { json, search, out, nearBase }: StressOptions,
): void {
  const file = isCsv(out) ? out : undefined;
  if (!json && (search === 'local' || file) && plan.stresses.length > MOST_LISTED) {
    const spread = spreadOf(batch, plan.stresses);
    return report(false, {}, joinRemarks(remarks, plan, { warnings: spreadWarnings(spread, nearBase) }), () =>
      spreadText(`${title}, under ${batch.source}`, { spread, base: run.result, search }, file),
    );
  }
  const failures = batch.failed.map(({ name, error }) => `The stress "${name}" could not run. ${error}`);
  const jumps = new Map(stressMoves(batch).map((move) => [move.to.name, move.jumps]));
  const runs = batch.runs.map((entry) => listedRun(run, batch.source, entry, jumps.get(entry.name)));
  const { guesses, warnings } = joinRemarks(remarks, batch, { warnings: failures });
  const inSummary = json ? [] : approximationsOf(batch);
  report(
    json,
    {
      ...{ ...batch, search, checks: search === 'local' ? checksOf(batch) : undefined },
      ...{ basis: basisOf(run.market), runs, note: VOLS_HELD_FIXED },
      ...(file && { file, record: recordPath(file), spread: spreadOf(batch, plan.stresses) }),
    },
    { guesses, warnings: warnings.filter((warning) => !inSummary.includes(warning)) },
    () => summaryOf(title, batch),
  );
}

async function stress(options: StressOptions, execution: Execution): Promise<void> {
  checkOptions(options);
  const table = options.stresses === undefined ? undefined : await tableOf(options.stresses, options, execution);
  if (options.outDir) makeFolder(options.outDir);
  const template = options.template === undefined ? undefined : readSource(options.template);
  const { regime, rest } = chosenRegime(options);
  const base = await runOf(rest, { workers: execution.workers });
  const [csv, workbook] = isCsv(options.out) ? [options.out, undefined] : [undefined, options.out];
  if (table && !holdingOption(options) && (csv || options.shard || table.count > MOST_STRESSES))
    return stressMany(table, base, options, execution);

  const { run } = base;
  const plan: StressPlan = table
    ? { stresses: [...table.stresses()], guesses: table.guesses, warnings: table.warnings, source: table.source }
    : planStresses(run.market, undefined, regime);
  const folder = options.outDir && {
    folder: options.outDir,
    choice: { format: options.format ?? 'json', template, decimalComma: options.decimalComma },
    names: [...(plan.sides ? [] : ['base']), ...plan.stresses.map(({ name }) => name)],
    receipts: receiptFolder(options.dataDir),
    workbook: options.out,
  };
  if (folder) {
    const { checkStressFolder, runExport } = await import('../api/keeping.ts');
    checkStressFolder(folder);
    // A template that cannot hold the run is refused before the batch, not after it.
    if (template) await runExport(run, folder.choice);
  }
  const batch = await stressRun(run, plan, execution, options);
  reportBatch(base, plan, batch, options);
  await saveEvidence(options, run, { stresses: batch });
  if (!options.out && !folder) return;
  exitOnSignals();
  if (csv) await writeBatchCsv({ ...plan, stamp: table?.stamp }, batch, run, csv, options);
  const { stressWorkbook, workbookBytes, writeStressFolder } = await import('../api/keeping.ts');
  const addWorkbook = async (set: FileSet): Promise<void> => {
    if (workbook) await set.add(workbook, await workbookBytes(stressWorkbook(unsigned(run), batch)));
  };
  if (!folder) return writeTogether(addWorkbook);
  for (const note of await writeStressFolder(folder, run, batch, addWorkbook, { onProgress: showProgress }))
    console.error(printable(note));
}

export function addStress(program: Command): void {
  const command = program
    .command('stress')
    .description(`calibrate the base and every stress. ${VOLS_HELD_FIXED}`)
    .summary('calibrate the base and every stress')
    .addOption(stressesOption())
    .addOption(bothRegimesOption())
    .addOption(nearBaseOption())
    .addOption(
      new Option('--search <kind>', 'local: descend once from the base, and check some stresses by the whole search')
        .choices(SEARCHES)
        .default('whole'),
    )
    .addOption(
      new Option('--shard <i/n>', 'calibrate only the i-th of n parts of the table, counted from 1')
        .argParser(shard)
        .conflicts(['outDir', 'save']),
    )
    .option('--start <file>', 'warm-start the base from these parameters')
    .option(
      '--out <file>',
      'export the batch as an .xlsx workbook, or up to a million rows as a .csv that can be resumed',
    )
    .option('--out-dir <dir>', 'write one ESG file for each stress into this folder')
    .addOption(
      new Option('--format <name>', 'of those files (default: json)').choices(['json', 'csv', 'fac', 'ore', 'xlsx']),
    )
    .option('--template <file>', 'fill this template for each stress instead')
    .option('--decimal-comma', 'in a CSV or a text template');
  withMarketOptions(withControlOptions(withRunOptions(command))).action((options: StressOptions) =>
    withThreads(options.threads, (workers) => stress(options, { workers, onProgress: showProgress })),
  );
}
