// The standard formula's interest-rate shocks from 30 January 2027: Delegated Regulation (EU) 2026/269.
import type { Direction } from '../market/basis.ts';
import type { Years } from '../market/curve.ts';

/** For 1 to 50 years: the relative shock in percent, and the absolute one in bp. */
const RELATIVE: Readonly<Record<Direction, readonly number[]>> = {
  up: [
    61, 53, 49, 46, 45, 41, 37, 34, 32, 30, 30, 30, 30, 29, 28, 28, 27, 26, 26, 25, 25, 24, 24, 23, 22, 22, 21, 21, 20,
    20, 20, 20, 20, 20, 20, 20, 21, 21, 21, 21, 21, 21, 21, 21, 21, 21, 21, 21, 21, 21,
  ],
  down: [
    58, 51, 44, 40, 40, 38, 37, 38, 39, 40, 41, 42, 43, 44, 45, 47, 48, 49, 49, 50, 49, 50, 51, 51, 52, 52, 53, 53, 53,
    53, 53, 53, 54, 54, 54, 54, 55, 55, 56, 57, 57, 58, 59, 61, 62, 62, 63, 64, 64, 65,
  ],
};
const ABSOLUTE: Readonly<Record<Direction, readonly number[]>> = {
  up: [
    214, 186, 172, 161, 158, 144, 130, 119, 112, 105, 105, 105, 105, 102, 98, 98, 95, 91, 91, 88, 87, 85, 82, 80, 78,
    76, 74, 72, 70, 69, 70, 71, 71, 71, 71, 72, 72, 72, 73, 73, 74, 74, 75, 75, 75, 75, 75, 74, 74, 73,
  ],
  down: [
    116, 99, 83, 74, 71, 67, 63, 62, 61, 61, 60, 60, 59, 58, 57, 56, 55, 54, 52, 50, 49, 49, 48, 48, 47, 46, 45, 44, 42,
    41, 40, 39, 37, 36, 35, 34, 33, 32, 31, 30, 29, 28, 27, 26, 25, 23, 22, 21, 19, 18,
  ],
};

export const UFR_SHOCK: Readonly<Record<Direction, number>> = { up: 0.0015, down: -0.0015 };

/** From one point straight to another, and flat on either side. */
function ramp(maturity: Years, [from, first]: readonly number[], [to, last]: readonly number[]): number {
  return first + ((last - first) * (Math.min(Math.max(maturity, from), to) - from)) / (to - from);
}

/** Of an annually compounded rate without VA. There is no smallest rise, and negative rates are shocked too. */
export function shockedRate2027(direction: Direction, rate: number, maturity: Years): number {
  const [relative, absolute] = [RELATIVE[direction], ABSOLUTE[direction]];
  const share = (relative[maturity - 1] ?? ramp(maturity, [50, relative[49]], [90, 20])) / 100;
  const shift = (absolute[maturity - 1] ?? ramp(maturity, [50, absolute[49]], [60, 0])) / 1e4;
  return direction === 'up' ? rate * (1 + share) + shift : rate * (1 - share) - shift;
}

/** Of the down curve, with VA or without. */
export function rateFloor(maturity: Years): number {
  return ramp(maturity, [7, -0.0125], [20, -0.00893]);
}
