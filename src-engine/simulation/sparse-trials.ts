// Two trials that hold only some terms. The bonds between come from each bond's ratio to today's forward price.
import type { TrialPair } from '../kernel/simulation-kernel.ts';
import { extendFlatForward } from '../market/curve-building.ts';
import { lastMaturity, type Curve, type Years } from '../market/curve.ts';

/**
 * A trial has a row for each year from 0: the deflator, then a bond for each term. A straight line through the ratios
 * keeps every bond a martingale. A parabola through their logarithms is closer to most models, and shows what the line costs.
 */
export function sparsePair(
  trials: readonly Float64Array[],
  curve: Curve,
  terms: readonly Years[],
  shape: 'line' | 'parabola',
): TrialPair {
  const nodes = [0, ...terms];
  const width = nodes.length;
  const long = extendFlatForward(curve, lastMaturity(curve) + nodes[width - 1]);
  const aboveOf = Array.from({ length: nodes[width - 1] + 1 }, (_, term) => nodes.findIndex((node) => node >= term));
  const stencils = aboveOf.map((above, term) => {
    const third = above + 1 < width && above < 2 ? above + 1 : above - 2;
    const places = [above - 1, above, ...(shape === 'parabola' && third >= 0 ? [third] : [])];
    return places.map((place) => ({
      place,
      weight: places.reduce(
        (product, other) => product * (other === place ? 1 : (term - nodes[other]) / (nodes[place] - nodes[other])),
        1,
      ),
    }));
  });
  return {
    deflator: (year, twin) => trials[twin][width * year],
    bond(year, term, twin) {
      const trial = trials[twin];
      if (nodes[aboveOf[term]] === term) return trial[width * year + aboveOf[term]];
      let sum = 0;
      for (const { place, weight } of stencils[term]) {
        const ratio = place === 0 ? 1 : (trial[width * year + place] * long[year]) / long[year + nodes[place]];
        sum += weight * (shape === 'line' ? ratio : Math.log(Math.max(ratio, 1e-300)));
      }
      return ((shape === 'line' ? sum : Math.exp(Math.min(sum, 50))) * long[year + term]) / long[year];
    },
  };
}
