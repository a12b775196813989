// Scale factors: during year k, forward j has the volatility y_k f_j g(j − k).
import { InputError } from '../input-error.ts';
import type { Years } from '../market/curve.ts';

/** Past a list's end, its last entry repeats. */
export interface Scales {
  /** y_0, y_1, ... */
  readonly byYear: readonly number[];
  /** f_1, f_2, ... */
  readonly byForward: readonly number[];
}

export function yearScale(scales: Scales | undefined, year: Years): number {
  return scales ? scales.byYear[Math.min(year, scales.byYear.length - 1)] : 1;
}

export function forwardScale(scales: Scales | undefined, forward: Years): number {
  return scales ? scales.byForward[Math.min(Math.max(forward, 1), scales.byForward.length) - 1] : 1;
}

/** Where scales are fitted, their logarithms are straight between these. */
export const YEAR_KNOTS: readonly Years[] = [0, 1, 2, 3, 4, 6, 8, 12, 17, 22, 29];
export const FORWARD_KNOTS: readonly Years[] = [1, 2, 3, 5, 7, 10, 15, 20, 25, 30, 40, 50, 59];
export const KNOT_COUNT = YEAR_KNOTS.length + FORWARD_KNOTS.length;

/** A term lies `share` of the way from the knot of this index to the next. Past the last knot, all is on that one. */
export function betweenKnots(knots: readonly Years[], term: Years): { readonly index: number; readonly share: number } {
  const index = Math.min(
    Math.max(
      knots.findLastIndex((knot) => knot <= term),
      0,
    ),
    knots.length - 2,
  );
  return { index, share: Math.min(Math.max((term - knots[index]) / (knots[index + 1] - knots[index]), 0), 1) };
}

const spansOf = (knots: readonly Years[]): ReturnType<typeof betweenKnots>[] =>
  Array.from({ length: knots[knots.length - 1] - knots[0] + 1 }, (_, step) => betweenKnots(knots, knots[0] + step));
const [YEAR_SPANS, FORWARD_SPANS] = [spansOf(YEAR_KNOTS), spansOf(FORWARD_KNOTS)];

/** From the logarithms at the knots: those by year, then those by forward. */
export function scalesFromKnots(logarithms: ArrayLike<number>): Scales {
  const list = (spans: typeof YEAR_SPANS, first: number): number[] =>
    spans.map(({ index, share }) =>
      Math.exp((1 - share) * logarithms[first + index] + share * logarithms[first + index + 1]),
    );
  return { byYear: list(YEAR_SPANS, 0), byForward: list(FORWARD_SPANS, YEAR_KNOTS.length) };
}

export function knotLogarithms(scales: Scales | undefined): number[] {
  return [
    ...YEAR_KNOTS.map((year) => Math.log(yearScale(scales, year))),
    ...FORWARD_KNOTS.map((forward) => Math.log(forwardScale(scales, forward))),
  ];
}

export const SCALE_RANGE = [1e-3, 1e3] as const;
const MOST_SCALES = 200;

export function checkScales(scales: Scales): void {
  for (const [name, first] of [
    ['byYear', 0],
    ['byForward', 1],
  ] as const) {
    const list: unknown = scales[name];
    if (!Array.isArray(list) || list.length < 1 || list.length > MOST_SCALES)
      throw new InputError(`The scales need a list ${name} of 1 to ${MOST_SCALES} numbers.`);
    const bad = list.findIndex(
      (scale) => !(typeof scale === 'number' && scale >= SCALE_RANGE[0] && scale <= SCALE_RANGE[1]),
    );
    if (bad >= 0)
      throw new InputError(
        `The scale of ${name === 'byYear' ? 'year' : 'forward'} ${bad + first} is ${typeof list[bad] === 'string' ? `the text "${list[bad].slice(0, 60)}"` : list[bad]}. It must lie between ${SCALE_RANGE[0]} and ${SCALE_RANGE[1]}, and 1 leaves the volatility as it is.`,
      );
  }
}
