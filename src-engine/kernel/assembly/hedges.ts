// Control variates: each swaption is hedged once a year with its swap. The deflated swap is a martingale, so the gains have
// a mean of 0 however rough the delta, and they follow the payoff closely.
import { allocate } from './arena';
import { add, at, both, div, element, LANES, mul, mulAdd, put, spread, sub } from './lanes';

/** Filled by the caller, by rising expiry: the expiry, the swap's end, the strike, 1 / vol, the delta far below the strike, and a gap. Then two lanes each of delta, swap value and gain. */
export let hedges: usize = 0;
const HEDGE_BYTES: usize = 96;
let hedgesEnd: usize = 0;
let alive: usize = 0;
/** For each maturity: its deflated bond, and the sum of those up to it. */
let values: usize = 0;
/** By years to expiry: 1 / the number of deviations at which the delta stops changing, over √years. */
let narrowing: usize = 0;
let horizon = 0;

export function prepareHedges(count: i32, newHorizon: i32): void {
  horizon = newHorizon;
  hedges = allocate(HEDGE_BYTES * count);
  hedgesEnd = hedges + HEDGE_BYTES * count;
  values = allocate(2 * LANES * (horizon + 1));
  narrowing = allocate(8 * (horizon + 1));
  for (let years = 1; years <= horizon; years++) store<f64>(narrowing + 8 * years, 1 / (2.4 * Math.sqrt(years)));
}

/** `forwards` are shifted. `relativeVariance` is V over today's. */
export function rebalance(year: i32, deflator: v128, relativeVariance: v128, forwards: usize, shift: f64): void {
  if (year == 0) alive = hedges;
  while (alive < hedgesEnd && element(alive, 0) < year) alive += HEDGE_BYTES;
  if (alive == hedgesEnd) return;
  const one = both(1);
  for (let maturity = year, bond = deflator, sum = both(0); ;) {
    put(values + 2 * LANES * maturity, bond);
    put(values + 2 * LANES * maturity + LANES, sum);
    if (maturity == horizon) break;
    bond = mul(bond, div(one, add(at(forwards + LANES * maturity++), both(1 - shift))));
    sum = add(sum, bond);
  }
  const calm = f64x2.sqrt(div(both(2), add(one, relativeVariance)));
  for (let hedge = alive; hedge < hedgesEnd; hedge += HEDGE_BYTES) {
    const expiry = element(hedge, 0) as i32;
    const start = values + 2 * LANES * expiry;
    const end = values + 2 * LANES * (element(hedge, 1) as i32);
    const annuity = sub(at(end + LANES), at(start + LANES));
    const swap = sub(sub(at(start), at(end)), mul(spread(hedge + 16), annuity));
    put(hedge + 80, year == 0 ? both(0) : mulAdd(at(hedge + 48), sub(swap, at(hedge + 64)), at(hedge + 80)));
    put(hedge + 64, swap);
    // A quintic step stands in for Bachelier's delta.
    const scale = mul(calm, both(element(hedge, 3) * element(narrowing, expiry - year)));
    const x = f64x2.pmin(f64x2.pmax(div(mul(swap, scale), add(annuity, both(1e-200))), both(-1)), one);
    const square = mul(x, x);
    const step = mul(x, mulAdd(square, mulAdd(square, both(0.1875), both(-0.625)), both(0.9375)));
    put(hedge + 48, add(step, both(0.5 + element(hedge, 4))));
  }
}
