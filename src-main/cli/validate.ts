import type { Command } from 'commander';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { validate } from '../../src-engine/simulation/validate.ts';
import { withThreads } from '../api/threads.ts';
import { joinRemarks } from '../records/market.ts';
import { unsigned } from '../records/run.ts';
import { seedOption } from './arguments.ts';
import { withScoringOptions } from './control-options.ts';
import { checkEnding, writeWorkbook } from './destinations.ts';
import { withMarketOptions } from './market-options.ts';
import { reportOnCurve, showProgress } from './output.ts';
import { validationOptionsOf, withValidationOptions, type ValidationFlags } from './path-options.ts';
import {
  checkStress,
  runOf,
  saveEvidence,
  stressOf,
  stressOption,
  withRunOptions,
  type RunOptions,
} from './run-source.ts';
import { validateFile, withScenarioFileOptions, type ScenarioFileFlags } from './validate-file.ts';
import { validationText } from './validation-summary.ts';

export function addValidate(program: Command): void {
  const command = program
    .command('validate')
    .description('simulate the full model, and test that its scenarios reprice the market')
    .option('--params <file>', "the parameters to test, such as calibrate's output")
    .option('--out <file>', 'export every test as an .xlsx workbook')
    .addOption(stressOption().conflicts('scenarios'))
    .addOption(seedOption());
  withMarketOptions(withScoringOptions(withRunOptions(withValidationOptions(withScenarioFileOptions(command))))).action(
    (options: RunOptions & ValidationFlags & ScenarioFileFlags & { out?: string; stress?: string }) =>
      withThreads(options.threads, async (workers) => {
        if (options.scenarios !== undefined) return validateFile(options.scenarios, options, { workers });
        if (!options.params && !options.run)
          throw new InputError('There is nothing to validate. Give --params, or --run for a stored run.');
        checkEnding(options.out, 'xlsx');
        checkStress(options);
        const base = await runOf(options, { workers });
        const { run, stress, remarks } = await stressOf(base.run, options.stress, base.remarks);
        const title = stress ? `${base.title}, under the stress "${stress}"` : base.title;
        const validation = await validate(
          run.market,
          run.result.parameters,
          run.settings,
          validationOptionsOf(options),
          { workers, onProgress: showProgress },
        );
        reportOnCurve(
          basisOf(run.market),
          options.json,
          { ...validation, stress, parameters: run.result.parameters },
          joinRemarks(remarks, validation),
          () => validationText(title, validation, run.settings.historyCorrelations),
        );
        await saveEvidence(options, base.run, { validation: { ...validation, stress } });
        if (options.out)
          await writeWorkbook(
            options.out,
            (await import('../api/keeping.ts')).runSheets({ ...unsigned(run), validation }),
          );
      }),
  );
}
