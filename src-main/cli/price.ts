import type { Command } from 'commander';
import { assess } from '../../src-engine/calibration/calibrate.ts';
import { withLeftOutVols } from '../../src-engine/calibration/result/left-out-vols.ts';
import { quoteAccount } from '../../src-engine/calibration/result/quote-account.ts';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { joinRemarks } from '../records/market.ts';
import { givenParameters, settingsOf, withScoringOptions, type ControlOptions } from './control-options.ts';
import { assessmentSummary, discountedOf } from './fit-summary.ts';
import { marketOf, withMarketOptions, type MarketOptions } from './market-options.ts';
import { reportOnCurve } from './output.ts';

interface PriceOptions extends MarketOptions, ControlOptions {
  readonly params: string;
  readonly gradient?: boolean;
}

export function addPrice(program: Command): void {
  withMarketOptions(
    withScoringOptions(program.command('price').description("price a market's swaptions at given parameters")),
  )
    .requiredOption('--params <file>', "JSON with a parameters object, such as calibrate's output")
    .option('--gradient', "add each price's derivatives in the eight parameters and the shift")
    .action((options: PriceOptions) => {
      const { market, title } = marketOf(options);
      const given = givenParameters(options.params);
      const { settings, remarks } = settingsOf(options, market, given);
      const result = withLeftOutVols(market, settings, assess(market, given.parameters, settings, options.gradient));
      reportOnCurve(
        basisOf(market),
        options.json,
        { ...result, quoteAccount: quoteAccount(market, result), ...discountedOf(result, settings) },
        joinRemarks(remarks, result),
        () => assessmentSummary(title, market, result, settings),
      );
    });
}
