// A few swaps that stand for all, for the first stage of a search.
import type { WeightedQuote } from '../problem/problem.ts';

interface SwapQuotes {
  readonly quotes: readonly WeightedQuote[];
  readonly weight: number;
  /** Short terms move the vol most, so distance is taken in their logarithms. */
  readonly place: readonly [number, number];
}

/**
 * Swaps quoted at one strike and swaps with a smile are thinned apart. Each group of neighbours is replaced by its most
 * central swap, which takes the group's weight, so that the objective keeps its size and its balance.
 */
export function thin(quotes: readonly WeightedQuote[], singleSwaps: number, smileSwaps: number): WeightedQuote[] {
  const bySwap = new Map<string, WeightedQuote[]>();
  for (const quote of quotes.filter(({ weight }) => weight > 0)) {
    const key = `${quote.expiry}/${quote.tenor}`;
    bySwap.set(key, [...(bySwap.get(key) ?? []), quote]);
  }
  const swaps = [...bySwap.values()].map((ofSwap): SwapQuotes => ({
    quotes: ofSwap,
    weight: totalWeight(ofSwap),
    place: [Math.log(1 + ofSwap[0].expiry), Math.log(1 + ofSwap[0].tenor)],
  }));
  const singles = swaps.filter((swap) => swap.quotes.length === 1);
  const smiles = swaps.filter((swap) => swap.quotes.length > 1);
  const smileShare = Math.max(smileSwaps, Math.round(((singleSwaps / 2) * smiles.length) / swaps.length));
  return [...represent(singles, singleSwaps), ...represent(smiles, smileShare)];
}

function totalWeight(items: readonly { weight: number }[]): number {
  return items.reduce((sum, { weight }) => sum + weight, 0);
}

function squaredDistance(left: readonly number[], right: readonly number[]): number {
  return (left[0] - right[0]) ** 2 + (left[1] - right[1]) ** 2;
}

/** Farthest-point sampling, which keeps the corners of the grid, where a model fits worst. */
function represent(swaps: readonly SwapQuotes[], count: number): WeightedQuote[] {
  if (swaps.length <= count) return swaps.flatMap(({ quotes }) => quotes);
  const nearest = swaps.map(() => ({ chosen: 0, distance: Infinity }));
  const chosen: number[] = [];
  for (let next = 0; chosen.length < count;) {
    chosen.push(next);
    swaps.forEach(({ place }, index) => {
      const distance = squaredDistance(place, swaps[next].place);
      if (distance < nearest[index].distance) nearest[index] = { chosen: next, distance };
    });
    const need = nearest.map(({ distance }, index) => distance * swaps[index].weight);
    next = need.indexOf(Math.max(...need));
  }
  return chosen.flatMap((index) => {
    const scale = totalWeight(swaps.filter((_, other) => nearest[other].chosen === index)) / swaps[index].weight;
    return swaps[index].quotes.map((quote) => ({ ...quote, weight: quote.weight * scale }));
  });
}
