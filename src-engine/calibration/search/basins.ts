// Groups the ends of descents by the fit that they reached.
import type { Vector } from '../../optimize/problem.ts';
import type { Descent } from './descent.ts';

export interface Basin {
  /** The lowest of its descents. */
  readonly best: Descent;
  /** How many of the search's starts led here. */
  readonly starts: number;
}

/** Residuals closer than this share of their length are one fit. */
export const SAME_FIT = 0.05;
/** ... as are residuals closer than this, where a market is fitted exactly. */
const SAME_EXACT_FIT = 1e-6;

/** Fits are compared by their residuals, as parameters can differ widely along a valley that the quotes cannot see. */
export function residualsWithin(
  share: number,
  { residuals, objective }: Pick<Descent, 'residuals' | 'objective'>,
  others: Vector,
): boolean {
  const most = share * share * 2 * objective + SAME_EXACT_FIT * SAME_EXACT_FIT;
  let gap = 0;
  for (let index = 0; index < residuals.length && gap <= most; index++) {
    const difference = residuals[index] - others[index];
    gap += difference * difference;
  }
  return gap <= most;
}

/** Lowest first. Ends without a finite objective are dropped. */
export function mergeBasins(ends: readonly Basin[]): Basin[] {
  const basins: Basin[] = [];
  const finite = ends.filter(({ best }) => Number.isFinite(best.objective));
  for (const end of finite.sort((left, right) => left.best.objective - right.best.objective)) {
    const index = basins.findIndex(({ best }) => residualsWithin(SAME_FIT, best, end.best.residuals));
    if (index < 0) basins.push(end);
    else basins[index] = { best: basins[index].best, starts: basins[index].starts + end.starts };
  }
  return basins;
}
