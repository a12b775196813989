import { Option, type Command } from 'commander';
import { calibrate } from '../../src-engine/calibration/calibrate.ts';
import { METHOD_NAMES } from '../../src-engine/calibration/problem/settings.ts';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { withThreads } from '../api/threads.ts';
import { joinRemarks } from '../records/market.ts';
import { settingsOf, withControlOptions, type ControlOptions } from './control-options.ts';
import { calibrationSummary } from './fit-summary.ts';
import { checkKeepOptions, keep, withKeepOptions, type KeepOptions } from './keep-options.ts';
import { marketOf, withMarketOptions, type MarketOptions } from './market-options.ts';
import { reportOnCurve, showProgress } from './output.ts';

export function addCalibrate(program: Command): void {
  const command = program
    .command('calibrate')
    .description('find the parameters that fit a market best')
    .addOption(
      new Option('--method <name>', "Swapfit's search, or one of the paper's methods from one start").choices(
        METHOD_NAMES,
      ),
    )
    .option('--start <file>', 'warm-start from these parameters');
  withMarketOptions(withKeepOptions(withControlOptions(command))).action(
    async (options: MarketOptions & ControlOptions & KeepOptions) => {
      checkKeepOptions(options);
      const { market, title } = marketOf(options);
      const { settings, remarks } = settingsOf(options, market);
      const result = await withThreads(options.threads, (workers) =>
        calibrate(market, settings, { workers, onProgress: showProgress }),
      );
      const runId = await keep(options, market, settings, result);
      reportOnCurve(basisOf(market), options.json, { ...result, settings, runId }, joinRemarks(remarks, result), () =>
        calibrationSummary(title, result, settings),
      );
    },
  );
}
