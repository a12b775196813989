// When a swap's fixed leg pays, and how much of its rate each payment is.
import type { Years } from './curve.ts';

export const DAY_COUNTS = ['30/360', 'act/360', 'act/365'] as const;
export const FREQUENCIES = ['annual', 'semiannual', 'quarterly'] as const;

export interface FixedLeg {
  readonly dayCount: (typeof DAY_COUNTS)[number];
  readonly frequency: (typeof FREQUENCIES)[number];
}

/** The model's own: one payment of the whole rate each year. */
export const ANNUAL_LEG: FixedLeg = { dayCount: '30/360', frequency: 'annual' };

/** The model has no calendar, so each year has its share of a leap day. */
const DAYS_A_YEAR = 365.25;

const ACCRUAL_A_YEAR: Readonly<Record<FixedLeg['dayCount'], number>> = {
  '30/360': 1,
  'act/360': DAYS_A_YEAR / 360,
  'act/365': DAYS_A_YEAR / 365,
};

const PAYMENTS_A_YEAR: Readonly<Record<FixedLeg['frequency'], number>> = { annual: 1, semiannual: 2, quarterly: 4 };

/** The value of the leg at a rate of 1. Payments are counted back from its end, so a short period comes first. */
export function legAnnuity(discount: (maturity: Years) => number, start: Years, tenor: Years, leg: FixedLeg): number {
  const period = 1 / PAYMENTS_A_YEAR[leg.frequency];
  let annuity = 0;
  for (let left = tenor; left > 1e-9; left -= period) annuity += Math.min(left, period) * discount(start + left);
  return annuity * ACCRUAL_A_YEAR[leg.dayCount];
}
