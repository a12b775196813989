import type { Command } from 'commander';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import {
  errorPartsTable,
  fanTable,
  freezingGrids,
  martingaleTable,
  verdictSentence,
  verdictTable,
} from '../../src-engine/exhibits/validation.ts';
import type { Table } from '../../src-engine/exhibits/exhibit.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { validate } from '../../src-engine/simulation/validate.ts';
import type { Validation } from '../../src-engine/simulation/validation.ts';
import { withThreads } from '../api/threads.ts';
import { joinRemarks } from '../records/market.ts';
import { seedOption } from './arguments.ts';
import { withScoringOptions } from './control-options.ts';
import { checkEnding, writeWorkbook } from './destinations.ts';
import { withMarketOptions } from './market-options.ts';
import { reportOnCurve, showProgress, tableText } from './output.ts';
import { validationOptionsOf, withValidationOptions, type ValidationFlags } from './path-options.ts';
import { runOf, saveEvidence, withRunOptions, type RunOptions } from './run-source.ts';

function summaryOf(title: string, validation: Validation): string {
  const everyTenth = (table: Table): Table => ({
    ...table,
    title: `${table.title} (--json lists all)`,
    rows: table.rows.filter((row) => Number(row[1]) % 10 === 0 && !String(row[0]).startsWith('bond')),
  });
  const tables = [
    verdictTable(validation),
    errorPartsTable(validation),
    ...freezingGrids(validation).slice(0, 1),
    everyTenth(martingaleTable(validation)),
    everyTenth(fanTable(validation)),
  ];
  return [title, verdictSentence(validation), ...tables.map(tableText)].join('\n\n');
}

export function addValidate(program: Command): void {
  const command = program
    .command('validate')
    .description('simulate the full model, and test that its scenarios reprice the market')
    .option('--params <file>', "the parameters to test, such as calibrate's output")
    .option('--out <file>', 'export every test as an .xlsx workbook')
    .addOption(seedOption());
  withMarketOptions(withScoringOptions(withRunOptions(withValidationOptions(command)))).action(
    (options: RunOptions & ValidationFlags & { out?: string }) =>
      withThreads(options.threads, async (workers) => {
        if (!options.params && !options.run)
          throw new InputError('There is nothing to validate. Give --params, or --run for a stored run.');
        checkEnding(options.out, 'xlsx');
        const { run, title, remarks } = await runOf(options, { workers });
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
          { ...validation, parameters: run.result.parameters },
          joinRemarks(remarks, validation),
          () => summaryOf(title, validation),
        );
        await saveEvidence(options, run, { validation });
        if (options.out)
          await writeWorkbook(options.out, (await import('../api/keeping.ts')).runSheets({ ...run, validation }));
      }),
  );
}
