import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import type { Parameters } from '../../model/parameters.ts';
import { fellerLimit } from '../problem/coordinates.ts';
import type { CalibrationProblem } from '../problem/problem.ts';

/** Seeded points that satisfy the Feller condition, over the range in which markets' fits are found. */
export function randomStarts(
  { ranges, v0 }: Pick<CalibrationProblem, 'ranges' | 'v0'>,
  seed: number,
  count: number,
): Parameters[] {
  const generator = mersenne(seed);
  const uniform = (low: number, high: number): number => low + (high - low) * uniformFloat64(generator);
  const logUniform = (low: number, high: number): number => Math.exp(uniform(Math.log(low), Math.log(high)));
  return Array.from({ length: count }, () => {
    const [a, b, c, d] = [logUniform(1e-3, 0.1), logUniform(1e-3, 0.05), logUniform(0.01, 0.5), logUniform(1e-3, 0.1)];
    const [kappa, theta] = [logUniform(0.02, 1), logUniform(0.2, 3)];
    const epsilon = uniform(0.1, 1) * fellerLimit(kappa, theta);
    return { a, b, c, d, kappa, theta, epsilon, rho: uniform(-0.9, 0.9), shift: uniform(...ranges.shift), v0 };
  });
}
