import { Option, type Command } from 'commander';
import { testSteadiness } from '../../src-engine/calibration/batches/steadiness.ts';
import { calibrate } from '../../src-engine/calibration/calibrate.ts';
import { METHOD_NAMES } from '../../src-engine/calibration/problem/settings.ts';
import { scaleGain } from '../../src-engine/calibration/scale-gain.ts';
import { withLeftOutVols } from '../../src-engine/calibration/result/left-out-vols.ts';
import { quoteAccount } from '../../src-engine/calibration/result/quote-account.ts';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { withThreads } from '../api/threads.ts';
import { joinRemarks } from '../records/market.ts';
import { settingsOf, withControlOptions, type ControlOptions } from './control-options.ts';
import { calibrationSummary, discountedOf } from './fit-summary.ts';
import { checkKeepOptions, keep, withKeepOptions, type KeepOptions } from './keep-options.ts';
import { marketOf, withMarketOptions, type MarketOptions } from './market-options.ts';
import { reportOnCurve, showProgress } from './output.ts';
import { gainText } from './scale-summary.ts';

export function addCalibrate(program: Command): void {
  const command = program
    .command('calibrate')
    .description('find the parameters that fit a market best')
    .addOption(
      new Option('--method <name>', "Swapfit's search, or one of the paper's methods from one start").choices(
        METHOD_NAMES,
      ),
    )
    .option('--scale-gain', 'compare fits with and without scale factors, also on quotes that neither has seen')
    .option('--start <file>', 'warm-start from these parameters')
    .option('--no-steadiness', 'skip the refits that test whether the parameters are steady');
  withMarketOptions(withKeepOptions(withControlOptions(command))).action(
    async (options: MarketOptions & ControlOptions & KeepOptions & { readonly steadiness: boolean }) => {
      checkKeepOptions(options);
      const { market, title } = marketOf(options);
      const { settings, remarks } = settingsOf(options, market);
      const found = await withThreads(options.threads, async (workers) => {
        const execution = { workers, onProgress: showProgress };
        const fit = await calibrate(market, settings, execution);
        return options.steadiness ? testSteadiness(market, settings, fit, execution) : fit;
      });
      const result = withLeftOutVols(market, settings, found);
      const gain = options.scaleGain
        ? await scaleGain(market, settings, result, { onProgress: showProgress })
        : undefined;
      const runId = await keep(options, market, settings, result, { scaleGain: gain });
      reportOnCurve(
        basisOf(market),
        options.json,
        {
          ...result,
          quoteAccount: quoteAccount(market, result),
          ...discountedOf(result, settings),
          scaleGain: gain,
          settings,
          runId,
        },
        joinRemarks(remarks, result),
        () => `${calibrationSummary(title, market, result, settings)}\n\n${gainText(gain, { settings, result })}`,
      );
    },
  );
}
