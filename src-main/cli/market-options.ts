// The options that name a market, which most commands share.
import { Option, type Command } from 'commander';
import { PRICERS, type PricerName } from '../../src-engine/calibration/problem/problem.ts';
import { QUOTE_SETS, type QuoteSet } from '../../src-engine/calibration/problem/settings.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { readMarket, sampleMarket, type ImportedMarket } from '../api/market.ts';
import { joinRemarks } from '../records/market.ts';
import { jsonOption, readSource, threadsOption } from './arguments.ts';
import { hintsOf, unusedHints, withHintOptions, type HintOptions } from './hint-options.ts';

export interface MarketOptions extends HintOptions {
  readonly vols?: readonly string[];
  readonly curve?: string;
  readonly quotes?: QuoteSet;
  readonly pricer?: PricerName;
  readonly threads?: number;
  readonly json?: boolean;
}

export function withMarketOptions(command: Command): Command {
  command
    .option('--vols <file...>', 'swaption vols; with neither this nor --curve, the illustrative sample')
    .option('--curve <file>', 'the risk-free curve')
    .addOption(
      new Option(
        '--quotes <set>',
        "the paper's standard set of 280, or all whole-year quotes (default: standard)",
      ).choices(QUOTE_SETS),
    )
    .addOption(
      new Option(
        '--pricer <name>',
        "the fast kernel, the paper's own method, or for price alone Edgeworth's (default: tuned)",
      ).choices(PRICERS),
    )
    .addOption(threadsOption())
    .addOption(jsonOption());
  return withHintOptions(command);
}

export function marketOf(options: MarketOptions): { market: ImportedMarket; title: string } {
  const { vols, curve } = options;
  if (!vols && !curve) {
    const sample = sampleMarket();
    const remarks = joinRemarks(sample, unusedHints(options, 'no --vols and --curve were given'));
    return { market: { ...sample, ...remarks }, title: 'Sample market (illustrative)' };
  }
  if (!vols || !curve)
    throw new InputError(
      `${vols ? '--curve' : '--vols'} is missing. Give both --vols and --curve, or neither for the sample market.`,
    );
  return {
    market: readMarket(vols.map(readSource), readSource(curve), hintsOf(options)),
    title: `${vols.join(', ')} on ${curve}`,
  };
}
