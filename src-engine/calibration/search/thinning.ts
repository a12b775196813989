// A few swaps that stand for all, for the first stage of a search.
import type { CalibrationProblem, WeightedQuote } from '../problem/problem.ts';

const SINGLE_SWAPS = 24;
const SMILE_SWAPS = 4;

interface SwapQuotes {
  readonly quotes: readonly WeightedQuote[];
  readonly weight: number;
  /** Short terms move the vol most, so distance is taken in their logarithms. */
  readonly place: readonly [number, number];
}

export function thinnedProblem(problem: CalibrationProblem): CalibrationProblem {
  return { ...problem, quotes: thin(problem.quotes) };
}

/**
 * Swaps quoted at one strike and swaps with a smile are thinned apart. Each group of neighbours is replaced by its most
 * central swap, which takes the group's weight, so that the objective keeps its size and its balance.
 */
function thin(quotes: readonly WeightedQuote[]): WeightedQuote[] {
  const bySwap = new Map<string, WeightedQuote[]>();
  for (const quote of quotes.filter(({ weight }) => weight > 0)) {
    const key = `${quote.expiry}/${quote.tenor}`;
    if (!bySwap.get(key)?.push(quote)) bySwap.set(key, [quote]);
  }
  const swaps = [...bySwap.values()].map((ofSwap): SwapQuotes => ({
    quotes: ofSwap,
    weight: totalWeight(ofSwap),
    place: [Math.log(1 + ofSwap[0].expiry), Math.log(1 + ofSwap[0].tenor)],
  }));
  const singles = swaps.filter((swap) => swap.quotes.length === 1);
  const smiles = swaps.filter((swap) => swap.quotes.length > 1);
  const smileShare = Math.max(SMILE_SWAPS, Math.round(((SINGLE_SWAPS / 2) * smiles.length) / swaps.length));
  return [...represent(singles, SINGLE_SWAPS), ...represent(smiles, smileShare)];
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
  const [nearest, distances] = [new Int32Array(swaps.length), new Float64Array(swaps.length).fill(Infinity)];
  const chosen: number[] = [];
  for (let next = 0; chosen.length < count;) {
    const last = next;
    chosen.push(last);
    for (let index = 0, greatestNeed = -1; index < swaps.length; index++) {
      const distance = squaredDistance(swaps[index].place, swaps[last].place);
      if (distance < distances[index]) {
        nearest[index] = last;
        distances[index] = distance;
      }
      if (distances[index] * swaps[index].weight <= greatestNeed) continue;
      greatestNeed = distances[index] * swaps[index].weight;
      next = index;
    }
  }
  const groupWeights = new Float64Array(swaps.length);
  swaps.forEach(({ weight }, index) => (groupWeights[nearest[index]] += weight));
  return chosen.flatMap((index) => {
    const scale = groupWeights[index] / swaps[index].weight;
    return swaps[index].quotes.map((quote) => ({ ...quote, weight: quote.weight * scale }));
  });
}
