// The standard formula's interest-rate shocks up to 29 January 2027: Articles 166 and 167 of Delegated Regulation (EU) 2015/35.
import type { Direction } from '../market/basis.ts';
import type { Years } from '../market/curve.ts';
import { rounded } from './rules.ts';

/** Percent, for 1 to 20 years. From there they run straight to 20% at 90 years. */
const SHOCKS: Readonly<Record<Direction, readonly number[]>> = {
  up: [70, 70, 64, 59, 55, 52, 49, 47, 44, 42, 39, 37, 35, 34, 33, 31, 30, 29, 27, 26],
  down: [75, 65, 56, 50, 46, 42, 39, 36, 33, 31, 30, 29, 28, 28, 27, 28, 28, 28, 29, 29],
};
const SMALLEST_RISE = 0.01;

function relativeShock(direction: Direction, maturity: Years): number {
  const table = SHOCKS[direction];
  return (table[maturity - 1] ?? table[19] + ((20 - table[19]) * (Math.min(maturity, 90) - 20)) / 70) / 100;
}

/** Of an annually compounded spot rate without VA. */
export function shockedRate2016(direction: Direction, rate: number, maturity: Years): number {
  const shock = relativeShock(direction, maturity);
  return rounded(
    rate + (direction === 'up' ? Math.max(SMALLEST_RISE, shock * Math.abs(rate)) : -shock * Math.max(rate, 0)),
  );
}
