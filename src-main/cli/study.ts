import { InvalidArgumentError, type Command } from 'commander';
import {
  DEFAULT_STUDY,
  METHOD_NAMES,
  MOST_STARTS,
  type MethodName,
} from '../../src-engine/calibration/problem/settings.ts';
import { study } from '../../src-engine/calibration/paper/study.ts';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { studySummary, studyTables } from '../../src-engine/exhibits/study.ts';
import { marketName } from '../api/market.ts';
import { withThreads } from '../api/threads.ts';
import { VERSION } from '../product.ts';
import { joinRemarks } from '../records/market.ts';
import { dataFolderOption, wholeNumber } from './arguments.ts';
import { settingsOf, withControlOptions, type ControlOptions } from './control-options.ts';
import { checkEnding, writeWorkbook } from './destinations.ts';
import { marketOf, withMarketOptions, type MarketOptions } from './market-options.ts';
import { reportOnCurve, showProgress, tableText } from './output.ts';

interface StudyOptions extends MarketOptions, ControlOptions {
  readonly starts?: number;
  readonly methods?: readonly MethodName[];
  readonly out?: string;
  readonly save?: boolean;
  readonly dataDir?: string;
}

function methodList(text: string): MethodName[] {
  return text.split(',').map((given) => {
    const name = METHOD_NAMES.find((method) => method === given.trim().toLowerCase());
    if (!name) throw new InvalidArgumentError(`"${given}" is no method. Choose among ${METHOD_NAMES.join(', ')}.`);
    return name;
  });
}

export function addStudy(program: Command): void {
  const command = program
    .command('study')
    .description("rerun the paper's comparison of methods on a market")
    .option(
      '--starts <n>',
      `random starts, the same for every method (default: ${DEFAULT_STUDY.starts})`,
      wholeNumber(1, MOST_STARTS),
    )
    .option('--methods <a,b>', `among ${METHOD_NAMES.join(', ')} (default: all)`, methodList)
    .option('--out <file>', 'export the study as an .xlsx workbook')
    .option('--save', 'add the study to the app')
    .addOption(dataFolderOption());
  withMarketOptions(withControlOptions(command)).action(async (options: StudyOptions) => {
    checkEnding(options.out, 'xlsx');
    const { market, title } = marketOf(options);
    const { settings, remarks } = settingsOf(options, market);
    const plan = { starts: options.starts ?? DEFAULT_STUDY.starts, methods: options.methods ?? DEFAULT_STUDY.methods };
    const result = {
      ...(await withThreads(options.threads, (workers) =>
        study(market, settings, plan, { workers, onProgress: showProgress }),
      )),
      settings,
      version: VERSION,
    };
    reportOnCurve(basisOf(market), options.json, result, joinRemarks(remarks, result), () =>
      [title, ...studyTables(result).map(tableText)].join('\n\n'),
    );
    if (!options.save && !options.out) return;
    const { addAnalysis, addSnapshot, studySheets, withStore } = await import('../api/keeping.ts');
    if (options.save)
      withStore(options.dataDir, (database) =>
        addAnalysis(database, 'study', { snapshotId: addSnapshot(database, market) }, studySummary(result), result),
      );
    if (options.out) await writeWorkbook(options.out, studySheets({ name: marketName(market), market }, result));
  });
}
