import { flatCurve, ORDINARY } from '../markets.ts';

export const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
export const deviation = (values) => Math.sqrt(mean(values.map((value) => value ** 2)) - mean(values) ** 2);

/** With a shift of 1 and a tenor of 1 there is nothing to freeze, so the formula is exact. */
export const EXACT = { ...ORDINARY, a: 0.002, b: 0.001, d: 0.004, shift: 1 };
export const CAPLETS = [1, 3, 7].flatMap((expiry) => [-50, 0, 50].map((offsetBp) => ({ expiry, tenor: 1, offsetBp })));
export const SHORT_CURVE = flatCurve(0.02, 12);
export const NO_TOLERANCE = { martingaleToleranceBp: 0, volToleranceBp: 0 };
