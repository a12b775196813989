// Groups the ends of descents by the fit that they reached.
import type { Descent } from './descent.ts';

export interface Basin {
  /** The lowest of its descents. */
  readonly best: Descent;
  /** How many of the search's starts led here. */
  readonly starts: number;
}

/** Residuals closer than this share of their length are one fit. */
const SAME_FIT = 0.05;
/** ... as are residuals closer than this, where a market is fitted exactly. */
const SAME_EXACT_FIT = 1e-6;

/** Fits are compared by their residuals, as parameters can differ widely along a valley that the quotes cannot see. */
function sameFit(left: Descent, right: Descent): boolean {
  let gap = 0;
  left.residuals.forEach((residual, index) => (gap += (residual - right.residuals[index]) ** 2));
  return gap <= SAME_FIT ** 2 * 2 * left.objective + SAME_EXACT_FIT ** 2;
}

/** Lowest first. Ends without a finite objective are dropped. */
export function mergeBasins(ends: readonly Basin[]): Basin[] {
  const basins: Basin[] = [];
  const finite = ends.filter(({ best }) => Number.isFinite(best.objective));
  for (const end of finite.sort((left, right) => left.best.objective - right.best.objective)) {
    const index = basins.findIndex(({ best }) => sameFit(best, end.best));
    if (index < 0) basins.push(end);
    else basins[index] = { best: basins[index].best, starts: basins[index].starts + end.starts };
  }
  return basins;
}
