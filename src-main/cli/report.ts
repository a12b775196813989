import { Option, type Command } from 'commander';
import { jumpWarnings } from '../../src-engine/calibration/batches/stress-jumps.ts';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { approximationsOf, isStandardBatch } from '../../src-engine/exhibits/stresses.ts';
import { verdictSentence } from '../../src-engine/exhibits/validation.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { validate } from '../../src-engine/simulation/validate.ts';
import { planStresses, stressRun } from '../api/controls.ts';
import { baseName, writeAtomically, type EarlierRun } from '../api/files.ts';
import { readParameters } from '../api/market.ts';
import { withThreads } from '../api/threads.ts';
import { joinRemarks } from '../records/market.ts';
import type { RunDossier } from '../records/run.ts';
import { withEvidence } from '../records/sign-off-seal.ts';
import { readSource, wholeNumber } from './arguments.ts';
import { withControlOptions } from './control-options.ts';
import { checkEnding } from './destinations.ts';
import { withMarketOptions } from './market-options.ts';
import { reportOnCurve, showProgress } from './output.ts';
import { validationOptionsOf, withValidationOptions, type ValidationFlags } from './path-options.ts';
import { runOf, saveEvidence, withRunOptions } from './run-source.ts';
import { bothRegimesOption, chosenRegime, nearBaseOption, stressesOption, type StressChoice } from './stress.ts';

interface ReportOptions extends StressChoice, ValidationFlags {
  readonly out: string;
  readonly earlier?: string;
  readonly earlierRun?: number;
}

async function earlierOf({ earlier, earlierRun, dataDir }: ReportOptions): Promise<EarlierRun | undefined> {
  if (earlier !== undefined) return { name: baseName(earlier), parameters: readParameters(readSource(earlier)) };
  if (!earlierRun) return undefined;
  const { getEarlierRun, withStore } = await import('../api/keeping.ts');
  return withStore(dataDir, (database) => getEarlierRun(database, earlierRun));
}

/** The standard stresses, to go beside the user's own, unless the run has them, is sealed or is shocked already. */
function standardBeside(run: RunDossier): { plan?: ReturnType<typeof planStresses>; warnings: string[] } {
  const isHeld = [run.stresses, run.otherStresses].some((batch) => batch && isStandardBatch(batch));
  if (isHeld || run.approved || basisOf(run.market).shock) return { warnings: [] };
  try {
    return { plan: planStresses(run.market), warnings: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { warnings: [`The report has your own stresses alone. ${error.message}`] };
  }
}

export function addReport(program: Command): void {
  const command = program
    .command('report')
    .description(
      "calibrate, validate and stress, and write it all as one HTML report. A stored run's own results are used where it has them",
    )
    .summary('calibrate, validate and stress, into one HTML report')
    .requiredOption('--out <file>', 'the .html file to write')
    .option('--params <file>', 'report on these parameters, in place of a calibration')
    .option('--start <file>', 'warm-start from these parameters')
    .option('--earlier <file>', 'show the change from these parameters')
    .addOption(
      new Option('--earlier-run <n>', 'analyse the change from this stored run, step by step')
        .argParser(wholeNumber(1, 2 ** 40))
        .conflicts('earlier'),
    )
    .addOption(stressesOption())
    .addOption(bothRegimesOption())
    .addOption(nearBaseOption());
  withMarketOptions(withControlOptions(withRunOptions(withValidationOptions(command)))).action(
    (options: ReportOptions) =>
      withThreads(options.threads, async (workers) => {
        checkEnding(options.out, 'html');
        const execution = { workers, onProgress: showProgress };
        const earlier = await earlierOf(options);
        const { regime, rest } = chosenRegime(options);
        const { run, remarks } = await runOf(rest, execution, true);
        const table = options.stresses === undefined ? undefined : readSource(options.stresses);
        // With files, --regime is also the curve's, which may be shocked already.
        const isAsked =
          table || (options.nearBase && !run.stresses?.nearBase) || regime === 'both' || (regime && options.run);
        const plan =
          isAsked || !(run.stresses || run.market.hints.shock) ? planStresses(run.market, table, regime) : undefined;
        const standard = table ? standardBeside(run) : { warnings: [] };
        const chosen = validationOptionsOf(options);
        const stored = Object.values(chosen).every((value) => value === undefined) ? run.validation : undefined;
        const validation =
          stored ?? (await validate(run.market, run.result.parameters, run.settings, chosen, execution));
        const { gainToReport, runExport } = await import('../api/keeping.ts');
        const evidence = {
          validation,
          scaleGain: await gainToReport(run, execution),
          otherStresses: standard.plan && (await stressRun(run, standard.plan, execution, options)),
          stresses: plan ? await stressRun(run, plan, execution, options) : run.stresses,
        };
        await saveEvidence(options, run, evidence);
        await writeAtomically(
          options.out,
          await runExport(withEvidence(run, evidence), { format: 'html', earlier }, execution),
        );
        reportOnCurve(
          basisOf(run.market),
          options.json,
          {
            file: options.out,
            passed: validation.passed,
            verdict: validation.verdict,
            pathsNeeded: validation.pathsNeeded,
          },
          joinRemarks(remarks, plan, standard, {
            warnings: evidence.stresses
              ? [...approximationsOf(evidence.stresses), ...jumpWarnings(evidence.stresses)]
              : [],
          }),
          () => `Wrote ${options.out}. The validation:\n${verdictSentence(validation)}`,
        );
      }),
  );
}
