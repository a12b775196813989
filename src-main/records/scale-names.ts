// What scale factors are called in a file, and where they stand in it.
import type { Parameters } from '../../src-engine/model/parameters.ts';

export const SCALE_LISTS = [
  { key: 'byYear', prefix: 'scale_year_', first: 0, count: 'scale_years', term: 'year', symbol: 'y' },
  { key: 'byForward', prefix: 'scale_forward_', first: 1, count: 'scale_forwards', term: 'forward', symbol: 'f' },
] as const;

/** Every export of a run with scales says this, so a file that says it and lists none has lost them. */
export const SCALED_GAMMA = 'gamma_j = y_k f_j g(u) beta_u';

export type ScaleList = (typeof SCALE_LISTS)[number];

/** For JSON.stringify. In published JSON, `parameters` holds its ten numbers, and `scales` stands beside it. */
export function scalesBeside(_key: string, value: unknown): unknown {
  const { scales, ...ten } = (value as { parameters?: Partial<Parameters> } | null | undefined)?.parameters ?? {};
  if (!scales) return value;
  return Object.fromEntries(
    Object.entries(value as object).flatMap((entry) =>
      entry[0] === 'parameters' ? Object.entries({ parameters: ten, scales }) : entry[0] === 'scales' ? [] : [entry],
    ),
  );
}
