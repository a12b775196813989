// The spread of rates over the years, and the paths that explode.
import type { Claims } from './claims.ts';
import { BINS, quantilesOf } from './rate-histogram.ts';
import { COUNTS, EXPLODED_RATE, type Tally } from './tally.ts';
import { FAN_SHARES, type Fan } from './validation.ts';

/** A few paths pass any level in the end, and weigh nothing once deflated. */
const notableShare = (year: number): number => (year <= 40 ? 0.01 : 0.05);

export function fansOf({ rates }: Claims, { counts }: Tally, paths: number): Fan[] {
  const years = rates.map(({ year, centre }, index) => {
    const own = counts.subarray(COUNTS * index, COUNTS * (index + 1));
    const quantiles = (first: number): number[] =>
      year === 0 ? FAN_SHARES.map(() => 0) : quantilesOf(own.subarray(first, first + BINS), FAN_SHARES);
    const [negativeShare, highShare, explodedShare] = [...own.subarray(2 * BINS)].map((count) => count / paths);
    return {
      year,
      quantiles: quantiles(0).map((distance) => centre + distance),
      changeQuantiles: quantiles(BINS),
      negativeShare,
      highShare,
      explodedShare,
    };
  });
  return [...new Set(rates.map(({ term }) => term))].map((term) => ({
    term,
    years: years.filter((_, index) => rates[index].term === term),
  }));
}

export function explosionWarnings([fan]: readonly {
  term: number;
  years: readonly { year: number; explodedShare?: number }[];
}[]): string[] {
  const exploded = fan?.years.filter(({ year, explodedShare = 0 }) => explodedShare >= notableShare(year)) ?? [];
  const shown = exploded.filter(({ year }, index) => index === 0 || year === 30 || index === exploded.length - 1);
  const shares = shown.map(({ year, explodedShare = 0 }) => `${Math.round(100 * explodedShare)}% by year ${year}`);
  return exploded.length === 0
    ? []
    : [
        `Paths explode. The share in which the ${fan.term}-year rate has passed ${100 * EXPLODED_RATE}% is ${shares.join(', ')}. Calibrate with a larger shift, which makes a rate's volatility grow less with its level.`,
      ];
}
