// Markets of our own making, for tests that must stand alone.
import { readFileSync } from 'node:fs';
import { impliedNormalVol } from '../../src-engine/market/bachelier.ts';
import { forwardSwap } from '../../src-engine/market/curve.ts';
import { STANDARD_SET } from '../../src-engine/market/swaption.ts';
import { DEFAULT_LOADINGS } from '../../src-engine/model/loadings.ts';
import { createTunedPricer } from '../../src-engine/pricing/tuned-pricer.ts';

const rows = (name) =>
  readFileSync(new URL(`../../resources/sample/${name}.csv`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));

export const SAMPLE = {
  curve: [1, ...rows('curve').map((row) => row[1])],
  quotes: rows('quotes').map(([expiry, tenor, offsetBp, volBp]) => ({
    expiry,
    tenor,
    offsetBp,
    normalVol: volBp / 1e4,
  })),
};

export const ORDINARY = {
  a: 0.02,
  b: 0.01,
  c: 0.15,
  d: 0.04,
  kappa: 0.3,
  theta: 0.9,
  epsilon: 0.6,
  rho: 0.4,
  shift: 0.1,
  v0: 1,
};

export const flatCurve = (rate, years = 60) => Array.from({ length: years + 1 }, (_, year) => (1 + rate) ** -year);

/** The market whose vols are the model's own at these parameters. */
export function modelMarket(parameters, curve = SAMPLE.curve, swaptions = STANDARD_SET) {
  const { timeValues } = createTunedPricer({ curve, swaptions, loadings: DEFAULT_LOADINGS }).price(parameters);
  const quotes = swaptions.map((swaption, index) => {
    const { annuity } = forwardSwap(curve, swaption.expiry, swaption.tenor);
    return {
      ...swaption,
      normalVol: impliedNormalVol(timeValues[index] / annuity, swaption.offsetBp / 1e4, swaption.expiry),
    };
  });
  return { curve, quotes };
}

/** Shifts of up to 150 bp, twists, and vols up to 30% away, spread evenly by a Kronecker sequence. */
export function spreadOfStresses(count) {
  return Array.from({ length: count }, (_, index) => {
    const [height, twist, bend, vol] = [2, 3, 5, 7].map((prime) => 2 * (((index + 1) * Math.sqrt(prime)) % 1) - 1);
    const bp = (move) => Number((150 * height + move).toFixed(1));
    return {
      name: `s${index + 1}`,
      rateShifts: [
        [1, bp(-50 * twist)],
        [10, bp(25 * bend)],
        [30, bp(50 * twist)],
      ],
      volMultiplier: Number((1 + 0.3 * vol).toFixed(3)),
    };
  });
}
