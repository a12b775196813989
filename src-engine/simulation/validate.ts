// Simulates the full model, and tests its scenarios against the curve, the formula and the market.
import { assess } from '../calibration/calibrate.ts';
import { checkShift, lowestForward } from '../calibration/problem/lowest-rate.ts';
import type { FittedQuote } from '../calibration/problem/problem.ts';
import { withDefaults, type Settings } from '../calibration/problem/settings.ts';
import { forwardSwap, lastMaturity, type Curve } from '../market/curve.ts';
import type { Market } from '../market/market.ts';
import { BASIS_POINT } from '../market/swaption.ts';
import { unitLoadings } from '../model/loadings.ts';
import type { Parameters } from '../model/parameters.ts';
import { THIS_THREAD, type Execution } from '../workers.ts';
import { judge } from './judge.ts';
import {
  checkPathOptions,
  checkWithin,
  DEFAULT_VALIDATION,
  FEWEST_VALIDATION_PATHS,
  type ValidationOptions,
} from './options.ts';
import { BINS, quantileOf } from './rate-histogram.ts';
import { addTally, COUNTS, emptyTally, TALLY, type Experiment, type Tally } from './tally.ts';
import { FAN_SHARES, type Fan, type Validation } from './validation.ts';

/** Fixed, and added up in order, so that the digits do not depend on the number of threads. */
const PAIRS_IN_BLOCK = 500;
const FAN_TERMS = [1, 10];
const BOND_YEARS = [1, 5, 10, 20, 30, 40];
const BOND_TERMS = [5, 10, 20, 30];
const LEAST_HORIZON = 30;
export async function validate(
  market: Market,
  parameters: Parameters,
  settings: Partial<Settings> = {},
  chosen: Partial<ValidationOptions> & { readonly driftScale?: number } = {},
  { workers = THIS_THREAD, onProgress }: Execution = {},
): Promise<Validation> {
  const began = performance.now();
  const options = checkedOptions(chosen);
  const { quotes, leftOut } = assess(market, parameters, settings);
  const horizon = Math.min(
    lastMaturity(market.curve),
    quotes.reduce((most, { expiry, tenor }) => Math.max(most, expiry + tenor), LEAST_HORIZON),
  );
  const curve = market.curve.slice(0, horizon + 1);
  checkShift(lowestForward(curve, horizon), parameters.shift);
  const longestTerm = quotes.reduce((most, { tenor }) => Math.max(most, tenor), Math.max(...BOND_TERMS));
  const model = {
    curve,
    loadings: unitLoadings(withDefaults(settings).loadings),
    parameters,
    years: horizon,
    longestTerm,
    stepsPerYear: options.stepsPerYear,
    seed: options.seed,
    driftScale: chosen.driftScale,
  };
  const experiment: Experiment = { model, ...claimsOn(curve, quotes), highRate: options.highRate };

  const pairs = options.paths / 2;
  const tally = emptyTally(experiment);
  await workers.each(
    TALLY,
    Math.ceil(pairs / PAIRS_IN_BLOCK),
    (block) => ({
      experiment,
      firstPair: block * PAIRS_IN_BLOCK,
      pairs: Math.min(PAIRS_IN_BLOCK, pairs - block * PAIRS_IN_BLOCK),
    }),
    (part, block) => {
      addTally(tally, part);
      onProgress?.({
        stage: 'Simulating paths',
        done: Math.min(2 * (block + 1) * PAIRS_IN_BLOCK, options.paths),
        total: options.paths,
      });
    },
  );
  const judged = judge(experiment, tally, quotes, options);
  const untested = judged.swaptions.filter(({ tested }) => !tested).length;
  const unpriced = leftOut.filter(({ reason }) => reason === 'noModelVol').length;
  const warnings = [
    untested > 0 &&
      `${untested} of the ${quotes.length} quotes ended in the money on too few paths to be tested. Take more paths to test them.`,
    unpriced > 0 &&
      `The formula gives no vol for ${unpriced} of the market's quotes. No test covers them, and the RMSE against the market is too low without them.`,
  ].filter((warning) => warning !== false);
  return {
    ...judged,
    options,
    fans: fansOf(experiment, tally, options.paths),
    warnings,
    elapsedMs: performance.now() - began,
  };
}

function checkedOptions(chosen: Partial<ValidationOptions>): ValidationOptions {
  const entries = Object.entries(DEFAULT_VALIDATION).map(([name, usual]) => [
    name,
    chosen[name as keyof ValidationOptions] ?? usual,
  ]);
  const options = Object.fromEntries(entries) as ValidationOptions;
  checkPathOptions(options, FEWEST_VALIDATION_PATHS);
  checkWithin('The level, a decimal,', options.level, 0.0001, 0.5);
  for (const tolerance of [options.martingaleToleranceBp, options.volToleranceBp, options.fitToleranceBp])
    checkWithin('A tolerance in bp', tolerance, 0, 1000);
  checkWithin('The high rate, a decimal,', options.highRate, 0, 1);
  return { ...options, paths: options.paths + (options.paths % 2) };
}

function claimsOn(curve: Curve, quotes: readonly FittedQuote[]): Pick<Experiment, 'bonds' | 'swaptions' | 'rates'> {
  const horizon = lastMaturity(curve);
  const deflators = curve.slice(1).map((expected, index) => ({ year: index + 1, term: 0, expected }));
  const bonds = BOND_YEARS.flatMap((year) =>
    BOND_TERMS.filter((term) => year + term <= horizon).map((term) => ({ year, term, expected: curve[year + term] })),
  );
  return {
    bonds: [...deflators, ...bonds],
    // The option that is out of the money has all of the time value, and the least noise.
    swaptions: quotes.map(({ expiry, tenor, offsetBp }) => ({
      expiry,
      tenor,
      strike: forwardSwap(curve, expiry, tenor).rate + offsetBp * BASIS_POINT,
      side: offsetBp < 0 ? -1 : 1,
    })),
    rates: FAN_TERMS.flatMap((term) =>
      curve.slice(term).map((discount, year) => ({ year, term, centre: (curve[year] / discount) ** (1 / term) - 1 })),
    ),
  };
}

function fansOf({ rates }: Experiment, { counts }: Tally, paths: number): Fan[] {
  const years = rates.map(({ year, centre }, index) => {
    const own = counts.subarray(COUNTS * index, COUNTS * (index + 1));
    return {
      year,
      quantiles: FAN_SHARES.map((share) => centre + (year === 0 ? 0 : quantileOf(own.subarray(0, BINS), share))),
      negativeShare: own[BINS] / paths,
      highShare: own[BINS + 1] / paths,
    };
  });
  return FAN_TERMS.map((term) => ({ term, years: years.filter((_, index) => rates[index].term === term) })).filter(
    (fan) => fan.years.length > 0,
  );
}
