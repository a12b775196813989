// Which Sobol dimension moves what. The early dimensions are the most even, so they take the directions that matter most.
// Nothing here depends on the curve, the horizon or any parameter but ρ, so a stress keeps the base's random numbers.
import type { Years } from '../market/curve.ts';
import { factorCount, loadingAt, type Loadings } from '../model/loadings.ts';

/** A unit vector over the years from `first`. Together they are an orthonormal basis. */
interface Direction {
  readonly first: Years;
  readonly weights: readonly number[];
}

/** Each stretch has a Brownian bridge of its own. One bridge over all would blur the short expiries. */
const STRETCH_ENDS = [0, 2, 10, 30, 60];
/** The dates whose shocks matter, each as often as it counts. */
const DATES = [1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 15, 20, 20, 25, 25, 30, 30, 60];
/** Of the variance's own noise, the level of rates, and each other factor. Found by trial on real markets. */
const STREAM_WEIGHTS = [0.15, 1, 0.05, 0.01, 0.01, 0.01];

function bridge(first: Years, end: Years): Direction[] {
  const length = end - first;
  if (length < 2) return [];
  const before = length % 10 === 0 && length > 10 ? 10 : Math.floor(length / 2);
  const rise = Math.sqrt((length - before) / before / length);
  return [
    {
      first,
      weights: Array.from({ length }, (_, year) => (year < before ? rise : (-rise * before) / (length - before))),
    },
    ...bridge(first, first + before),
    ...bridge(first + before, end),
  ];
}

function importance({ first, weights }: Direction): number {
  const shockBy = (date: Years): number =>
    weights.slice(0, Math.max(date - first, 0)).reduce((sum, each) => sum + each, 0);
  // Rounded, so that no order hangs on a last digit.
  return Math.round(1e6 * DATES.reduce((sum, date) => sum + shockBy(date) ** 2 / date, 0.001));
}

/** As assembly/bridge.ts reads it. */
export function directionTable(years: Years, factors: number): number[] {
  const streams = [...STREAM_WEIGHTS.keys()].slice(0, factors + 1);
  const bridged = STRETCH_ENDS.slice(1).flatMap((end, index) => {
    const [first, length] = [STRETCH_ENDS[index], end - STRETCH_ENDS[index]];
    return [{ first, weights: new Array<number>(length).fill(1 / Math.sqrt(length)) }, ...bridge(first, end)];
  });
  const ranked = bridged
    .flatMap((direction) =>
      streams.map((stream) => ({ ...direction, stream, rank: importance(direction) * STREAM_WEIGHTS[stream] })),
    )
    .sort((left, right) => right.rank - left.rank);
  for (let first = Math.max(...STRETCH_ENDS); first < years; first++)
    ranked.push(...streams.map((stream) => ({ first, weights: [1], stream, rank: 0 })));
  return ranked.flatMap(({ stream, first, weights }, dimension) => {
    const used = weights.slice(0, Math.max(years - first, 0));
    return used.length > 0 ? [dimension, stream, first, used.length, ...used] : [];
  });
}

/**
 * From the directions' streams (the variance's own noise, the level of rates, then the other factors) to the kernel's
 * (the variance's noise, then the part of each factor that is independent of it). It is orthogonal.
 */
export function streamRotation(loadings: Loadings, rho: number): number[] {
  const factors = factorCount(loadings);
  const axes = Array.from({ length: factors }, (_, axis) => axis);
  const sum = axes.map((axis) => [3, 6, 10, 15, 20].reduce((total, run) => total + loadingAt(loadings, run)[axis], 0));
  // A reflection that takes the first factor to the mean loading.
  const mirror = sum.map((part, axis) => part + (axis === 0 ? (sum[0] < 0 ? -1 : 1) * (Math.hypot(...sum) || 1) : 0));
  const square = Math.hypot(...mirror) ** 2;
  const [own, root] = [Math.sqrt(1 - rho * rho), Math.sqrt(factors)];
  const columns = [-1, ...axes].map((column) => {
    const shocks = axes.map((axis) =>
      column < 0 ? 0 : +(axis === column) - (2 * mirror[axis] * mirror[column]) / square,
    );
    const [along, apart] = [shocks.reduce((total, shock) => total + shock, 0) / root, +(column < 0)];
    return [rho * along + own * apart, ...shocks.map((shock) => shock + ((own - 1) * along - rho * apart) / root)];
  });
  return columns.flatMap((_, row) => columns.map((column) => column[row]));
}
