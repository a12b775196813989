// The run that a command works on: one from the store, given parameters on a market, or a fresh calibration.
import { Option, type Command } from 'commander';
import { testSteadiness } from '../../src-engine/calibration/batches/steadiness.ts';
import { calibrate } from '../../src-engine/calibration/calibrate.ts';
import { withLeftOutVols } from '../../src-engine/calibration/result/left-out-vols.ts';
import { fixedAt } from '../../src-engine/calibration/problem/settings.ts';
import { marketWarnings } from '../../src-engine/exhibits/basis.ts';
import { InputError } from '../../src-engine/input-error.ts';
import type { Execution } from '../../src-engine/workers.ts';
import type { Evidence, RunDossier } from '../api/keeping.ts';
import { marketName } from '../api/market.ts';
import { newRun } from '../records/run.ts';
import { joinRemarks, type Remarks } from '../records/market.ts';
import { dataFolderOption, wholeNumber } from './arguments.ts';
import { givenParameters, settingsOf, type ControlOptions } from './control-options.ts';
import { unusedHints } from './hint-options.ts';
import { marketOf, type MarketOptions } from './market-options.ts';

export interface RunOptions extends MarketOptions, ControlOptions {
  readonly run?: number;
  readonly params?: string;
  readonly save?: boolean;
  readonly dataDir?: string;
}

export function withRunOptions(command: Command): Command {
  return command
    .option('--run <n>', 'work on this stored run, with its own market and settings', wholeNumber(1, 2 ** 40))
    .option('--save', 'store the result with its run')
    .addOption(dataFolderOption());
}

export const stressOption = (): Option =>
  new Option(
    '--stress <name>',
    "with --run: this stress of the run's newest batch, with its own curve, vols and parameters",
  );

export function checkStress({ run, stress }: { readonly run?: number; readonly stress?: string }): void {
  if (stress !== undefined && !run)
    throw new InputError("--stress needs --run. For a stress's own file, give it as --params, with its curve.");
}

/** The named stress as a run of its own, or without a name the run. `remarks` are the run's. */
export async function stressOf(
  base: RunDossier,
  name: string | undefined,
  remarks: Remarks,
): Promise<{ run: RunDossier; stress?: string; remarks: Remarks }> {
  if (name === undefined) return { run: base, remarks };
  const { run, stress } = (await import('../api/keeping.ts')).stressNamed(base, name);
  const warnings = remarks.warnings.filter((warning) => !base.result.warnings.includes(warning));
  return {
    run,
    stress,
    remarks: joinRemarks({ ...remarks, warnings }, { warnings: marketWarnings(run.market) }, run.result),
  };
}

/** What a stored run settles for itself. */
const OF_THE_RUN = [
  'vols',
  'curve',
  'params',
  'start',
  'quotes',
  'pricer',
  'shift',
  'v0',
  'fix',
  'bounds',
  'weights',
  'errors',
  'robust',
  'scales',
  'scaleSmoothness',
  'tikhonov',
  'near',
  'loadings',
  'history',
] as const;

export async function runOf(
  options: RunOptions,
  execution: Execution,
  showsDiagnostics: boolean = !!options.save,
): Promise<{ run: RunDossier; title: string; remarks: Remarks }> {
  if (options.run) {
    const clash = OF_THE_RUN.find((name) => options[name] !== undefined) ?? (options.feller === false && 'no-feller');
    if (clash)
      throw new InputError(
        `--run brings its own market and settings. Leave out --${clash.replace(/[A-Z]/, '-$&').toLowerCase()}.`,
      );
    const { getDossier, withStore } = await import('../api/keeping.ts');
    const run = withStore(options.dataDir, (database) => getDossier(database, Number(options.run)));
    return {
      run,
      title: `Run #${options.run}, ${run.name}`,
      remarks: joinRemarks(
        { ...run.market, warnings: marketWarnings(run.market) },
        run.result,
        unusedHints(options, '--run brings its own market'),
      ),
    };
  }
  const { market, title } = marketOf(options);
  const given = options.params === undefined ? undefined : givenParameters(options.params);
  const chosen = settingsOf(options, market, given);
  const { scales } = chosen.settings;
  const settings = given
    ? fixedAt(chosen.settings, { ...given.parameters, ...(typeof scales === 'object' && { scales }) })
    : chosen.settings;
  const fit = withLeftOutVols(market, settings, await calibrate(market, settings));
  const result = showsDiagnostics ? await testSteadiness(market, settings, fit, execution) : fit;
  return {
    run: newRun({ name: marketName(market), market }, settings, result),
    title,
    remarks: joinRemarks(chosen.remarks, result),
  };
}

export async function saveEvidence({ save, dataDir }: RunOptions, run: RunDossier, evidence: Evidence): Promise<void> {
  if (!save) return;
  const { addEvidence, withStore } = await import('../api/keeping.ts');
  console.error(`Saved with run #${withStore(dataDir, (database) => addEvidence(database, run, evidence))}.`);
}
