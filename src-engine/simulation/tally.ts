// Sums over pairs of trials. A pair's mean is one observation, so standard errors respect antithetic pairs. Pairs also go to
// groups in turn, which for Sobol points are the scrambles.
import { SCRAMBLES } from '../kernel/generators.ts';
import type { TrialPair } from '../kernel/simulation-kernel.ts';
import type { Years } from '../market/curve.ts';
import type { Claims } from './claims.ts';
import { binOf, BINS } from './rate-histogram.ts';

export interface Tally {
  /** For each bond and each sale of the rolling strategy, less its expected value, then for each swaption: Σx, Σx², Σx³, how many pairs pay, and each group's Σx. */
  readonly sums: Float64Array;
  /** For each group, the sums of products of 1 and the correlated rates. */
  readonly products: Float64Array;
  /** For each rate: its histogram, that of its change over the year, then the counts of paths below zero, above the high rate, and exploded by then. */
  readonly counts: Uint32Array;
}

export const SUMS = 4 + SCRAMBLES;
export const COUNTS = 2 * BINS + 3;
/** A path whose rate has passed this counts as exploded. */
export const EXPLODED_RATE = 1;

export function emptyTally({ bonds, rolling, swaptions, rates, correlatedTerms }: Claims): Tally {
  return {
    sums: new Float64Array(SUMS * (bonds.length + rolling.years.length + swaptions.length)),
    products: new Float64Array(SCRAMBLES * (correlatedTerms.length + 1) ** 2),
    counts: new Uint32Array(COUNTS * rates.length),
  };
}

export function addTally(total: Tally, { sums, products, counts }: Tally): void {
  for (let index = 0; index < sums.length; index++) total.sums[index] += sums[index];
  for (let index = 0; index < products.length; index++) total.products[index] += products[index];
  for (let index = 0; index < counts.length; index++) total.counts[index] += counts[index];
}

/** A swaption's payoff less the gain on a hedge with its swap has the same mean, and less noise. Only the kernel hedges yearly. */
export type Hedge = 'none' | 'once' | 'yearly';

/** `trials` is 1 for the last of an odd number, whose twin is then not read. */
export function tallyPair(
  claims: Claims,
  pair: TrialPair & { hedgeGain?(swaption: number): number },
  { index, trials, hedge }: { index: number; trials: number; hedge: Hedge },
  { sums, products, counts }: Tally,
): void {
  const { bonds, rolling, swaptions } = claims;
  const [group, other, weight] = [index % SCRAMBLES, trials - 1, trials / 2];
  let place = 0;
  const observe = (value: number, pays: boolean): void => {
    const weighted = weight * value;
    sums[place] += weighted;
    sums[place + 1] += weighted * value;
    sums[place + 2] += weighted * value * value;
    if (pays) sums[place + 3]++;
    sums[place + 4 + group] += weighted;
    place += SUMS;
  };
  const price = (year: Years, term: Years, twin: number): number => (term === 0 ? 1 : pair.bond(year, term, twin));
  const deflated = (year: Years, term: Years, twin: number): number =>
    pair.deflator(year, twin) * price(year, term, twin);
  for (const { year, term, expected } of bonds)
    observe((deflated(year, term, 0) + deflated(year, term, other)) / 2 - expected, true);

  let [sold, value, twinValue] = [0, 1, 1];
  const { term, held } = rolling;
  for (const year of rolling.years) {
    for (; sold < year; sold += held) {
      value *= price(sold + held, term - held, 0) / (price(sold, term, 0) || 1);
      twinValue *= price(sold + held, term - held, other) / (price(sold, term, other) || 1);
    }
    observe((pair.deflator(year, 0) * value + pair.deflator(year, other) * twinValue) / 2 - 1, true);
  }

  let [year, summed, annuity, twinAnnuity] = [0, 0, 0, 0];
  for (let swaption = 0; swaption < swaptions.length; swaption++) {
    const { expiry, tenor, strike, side, delta, swapValue } = swaptions[swaption];
    if (expiry !== year) [year, summed, annuity, twinAnnuity] = [expiry, 0, 0, 0];
    for (; summed < tenor; summed++) {
      annuity += pair.bond(year, summed + 1, 0);
      twinAnnuity += pair.bond(year, summed + 1, other);
    }
    const swap = pair.deflator(year, 0) * (1 - pair.bond(year, tenor, 0) - strike * annuity);
    const twinSwap = pair.deflator(year, other) * (1 - pair.bond(year, tenor, other) - strike * twinAnnuity);
    const payoff = (Math.max(side * swap, 0) + Math.max(side * twinSwap, 0)) / 2;
    const gain =
      hedge === 'none'
        ? 0
        : hedge === 'once'
          ? delta * ((swap + twinSwap) / 2 - swapValue)
          : (pair.hedgeGain?.(swaption) ?? 0);
    observe(payoff - gain, payoff > 0);
  }

  for (let twin = 0; twin < trials; twin++) {
    tallyRates(claims, pair, twin, counts);
    const logs = [1, ...claims.correlatedTerms.map((each) => Math.log(pair.bond(1, each, twin)))];
    for (let row = 0, at = group * logs.length ** 2; row < logs.length; row++)
      for (let column = 0; column < logs.length; column++) products[at++] += logs[row] * logs[column];
  }
}

function tallyRates({ rates, highRate }: Claims, pair: TrialPair, twin: number, counts: Uint32Array): void {
  let [previous, exploded] = [0, false];
  for (let index = 0, place = 0; index < rates.length; index++, place += COUNTS) {
    const { year, term, centre } = rates[index];
    const bond = pair.bond(year, term, twin);
    const rate = Math.min(term === 1 ? 1 / bond : Math.exp(-Math.log(bond) / term), 1e9) - 1;
    exploded = (exploded && year > 0) || rate > EXPLODED_RATE;
    counts[place + binOf(rate - centre)]++;
    if (year > 0) counts[place + BINS + binOf(rate - previous)]++;
    if (rate < 0) counts[place + 2 * BINS]++;
    if (rate > highRate) counts[place + 2 * BINS + 1]++;
    if (exploded) counts[place + 2 * BINS + 2]++;
    previous = rate;
  }
}
