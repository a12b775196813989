import { Option, type Command } from 'commander';
import { stressMoves } from '../../src-engine/calibration/batches/stress-jumps.ts';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { factTable } from '../../src-engine/exhibits/exhibit.ts';
import { regimeFacts, regimeTables } from '../../src-engine/exhibits/regimes.ts';
import {
  approximationsOf,
  basisOfStress,
  failureTables,
  stressFitTable,
  stressMoveTables,
  stressParameterTable,
} from '../../src-engine/exhibits/stresses.ts';
import { InputError } from '../../src-engine/input-error.ts';
import type { Regime } from '../../src-engine/market/basis.ts';
import { VOLS_HELD_FIXED } from '../../src-engine/market/stress.ts';
import { planStresses, stressRun } from '../api/controls.ts';
import { makeFolder, receiptFolder, writeTogether, type ExportChoice, type FileSet } from '../api/files.ts';
import { withThreads } from '../api/threads.ts';
import type { Analyses } from '../records/analyses.ts';
import { joinRemarks } from '../records/market.ts';
import { unsigned } from '../records/run.ts';
import { readSource } from './arguments.ts';
import { withControlOptions } from './control-options.ts';
import { checkEnding, exitOnSignals } from './destinations.ts';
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

export function addStress(program: Command): void {
  const command = program
    .command('stress')
    .description(`calibrate the base and every stress. ${VOLS_HELD_FIXED}`)
    .summary('calibrate the base and every stress')
    .addOption(stressesOption())
    .addOption(bothRegimesOption())
    .addOption(nearBaseOption())
    .option('--start <file>', 'warm-start the base from these parameters')
    .option('--out <file>', 'export the batch as an .xlsx workbook')
    .option('--out-dir <dir>', 'write one ESG file for each stress into this folder')
    .addOption(
      new Option('--format <name>', 'of those files (default: json)').choices(['json', 'csv', 'fac', 'ore', 'xlsx']),
    )
    .option('--template <file>', 'fill this template for each stress instead')
    .option('--decimal-comma', 'in a CSV or a text template');
  withMarketOptions(withControlOptions(withRunOptions(command))).action((options: StressOptions) =>
    withThreads(options.threads, async (workers) => {
      checkEnding(options.out, 'xlsx');
      if (!options.outDir && (options.format || options.template))
        throw new InputError(`${options.format ? '--format' : '--template'} needs --out-dir, the folder to write to.`);
      if (options.outDir) makeFolder(options.outDir);
      const [table, template] = [options.stresses, options.template].map((path) =>
        path === undefined ? undefined : readSource(path),
      );
      const { regime, rest } = chosenRegime(options);
      const { run, title, remarks } = await runOf(rest, { workers });
      const plan = planStresses(run.market, table, regime);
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
      const batch = await stressRun(run, plan, { workers, onProgress: showProgress }, options);
      const failures = batch.failed.map(({ name, error }) => `The stress "${name}" could not run. ${error}`);
      const jumps = new Map(stressMoves(batch).map((move) => [move.to.name, move.jumps]));
      const runs = batch.runs.map(({ stress, ...entry }) => ({
        ...entry,
        jumps: jumps.get(entry.name) ?? [],
        basis: basisOfStress(run.market, batch.source, stress),
      }));
      const { guesses, warnings } = joinRemarks(remarks, batch, { warnings: failures });
      const inSummary = options.json ? [] : approximationsOf(batch);
      report(
        options.json,
        { ...batch, basis: basisOf(run.market), runs, note: VOLS_HELD_FIXED },
        { guesses, warnings: warnings.filter((warning) => !inSummary.includes(warning)) },
        () => summaryOf(title, batch),
      );
      await saveEvidence(options, run, { stresses: batch });
      if (!options.out && !folder) return;
      const { stressWorkbook, workbookBytes, writeStressFolder } = await import('../api/keeping.ts');
      const addWorkbook = async (set: FileSet): Promise<void> => {
        if (options.out) await set.add(options.out, await workbookBytes(stressWorkbook(unsigned(run), batch)));
      };
      exitOnSignals();
      if (!folder) return writeTogether(addWorkbook);
      for (const note of await writeStressFolder(folder, run, batch, addWorkbook, { onProgress: showProgress }))
        console.error(printable(note));
    }),
  );
}
