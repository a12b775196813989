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

/** At a rate of 1. They are counted back from the leg's end, and listed so, which leaves any short period first in time. */
export function legPayments(start: Years, tenor: Years, leg: FixedLeg): { maturity: Years; value: number }[] {
  const period = 1 / PAYMENTS_A_YEAR[leg.frequency];
  const payments = [];
  for (let left = tenor; left > 1e-9; left -= period)
    payments.push({ maturity: start + left, value: Math.min(left, period) * ACCRUAL_A_YEAR[leg.dayCount] });
  return payments;
}

/** The value of the leg at a rate of 1. */
export function legAnnuity(discount: (maturity: Years) => number, start: Years, tenor: Years, leg: FixedLeg): number {
  return legPayments(start, tenor, leg).reduce((sum, { maturity, value }) => sum + value * discount(maturity), 0);
}
