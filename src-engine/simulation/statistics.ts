import { normalCdf } from '../market/normal-distribution.ts';

export interface Estimate {
  readonly mean: number;
  readonly standardError: number;
  /** The skewness of the mean, over 3. */
  readonly bend: number;
  /** The degrees of freedom of the standard error. Infinite where they are many. */
  readonly freedom: number;
}

const MANY = 49;

function momentsOf(sum: number, squares: number, cubes: number, count: number): Estimate {
  const mean = sum / count;
  // Less than this is rounding, as for a price that is the same in every trial.
  const variance = squares / count - mean * mean > 1e-11 * mean * mean ? squares / count - mean * mean : 0;
  const third = cubes / count - 3 * mean * variance - mean ** 3;
  return {
    mean,
    standardError: Math.sqrt(variance / (count - 1)),
    bend: variance > 1e-200 ? third / variance ** 1.5 / (3 * Math.sqrt(count)) : 0,
    freedom: count > MANY ? Infinity : Math.ceil(count - 1),
  };
}

/** From Σx, Σx² and Σx³ over `count` independent observations. */
export function estimateOf([sum, squares, cubes]: Float64Array, count: number): Estimate {
  return momentsOf(sum, squares, cubes, count);
}

/** Where only groups are independent of each other, their means give the error. */
export function groupedEstimate(whole: Estimate, groupMeans: readonly number[]): Estimate {
  const [sum, squares, cubes] = [1, 2, 3].map((power) =>
    groupMeans.reduce((total, mean) => total + (mean - whole.mean) ** power, 0),
  );
  const { standardError, freedom } = momentsOf(sum, squares, cubes, groupMeans.length);
  return { ...whole, standardError, freedom };
}

/** The chance that Student's t exceeds this size, on either side. */
export function twoSidedTail(t: number, freedom: number): number {
  if (freedom === Infinity) return 2 * normalCdf(-t);
  const angle = Math.atan(t / Math.sqrt(freedom));
  const odd = freedom % 2;
  let [sum, term] = [0, Math.cos(angle) ** odd];
  for (let power = odd; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  return Math.max(1 - (odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum), 0);
}

/** The size whose two-sided tail is `chance`. */
export function criticalValue(chance: number, freedom: number): number {
  let [low, high] = [0, 1e6];
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (twoSidedTail(middle, freedom) > chance) low = middle;
    else high = middle;
  }
  return high;
}

/**
 * The two-sided p-value of "the true mean lies between `low` and `high`". Deflators and payoffs are skewed, and a sample
 * that misses their long tail also understates its own error. Hall's transformation (1992) allows for that. It is used
 * only where it makes a gap less significant.
 */
export function pValueWithin({ mean, standardError, bend, freedom }: Estimate, low: number, high: number): number {
  const gap = mean - Math.min(Math.max(mean, low), high);
  if (gap === 0) return 1;
  const t = gap / standardError;
  if (!Number.isFinite(t)) return 0;
  const transformed = t + bend * t * t + (bend * bend * t ** 3) / 3 + bend / 2;
  return twoSidedTail(Math.min(Math.abs(t), Math.abs(transformed)), freedom);
}

/** How many standard errors the true mean may lie below and above the estimate, by the same transformation. */
export function reachOf({ bend }: Pick<Estimate, 'bend'>, critical: number): [number, number] {
  const inverse = (value: number): number =>
    Math.abs(bend) < 1e-9 ? value : (Math.cbrt(1 + 3 * bend * (value - bend / 2)) - 1) / bend;
  return [Math.max(critical, inverse(critical)), Math.max(critical, -inverse(-critical))];
}

/** Holm's step-down adjustment. Rejecting where it is at most α errs with a chance of at most α, however the tests depend on each other. */
export function holmAdjusted(pValues: readonly number[]): number[] {
  const adjusted = [...pValues];
  let highest = 0;
  [...pValues.keys()]
    .sort((left, right) => pValues[left] - pValues[right])
    .forEach(
      (index, rank) =>
        (adjusted[index] = highest = Math.max(highest, Math.min(1, (pValues.length - rank) * pValues[index]))),
    );
  return adjusted;
}

export function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / (values.length || 1));
}
