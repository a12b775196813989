// The paper's method, written to be read. With f and k the shifted swap rate and strike,
//   payer = annuity · (f P_1 − k P_2),   P_j = 1/2 + 1/π ∫_0^∞ Im[e^(−iu ln(k/f)) ψ(z_j)] / u du,
// where z_1 = 1 + iu and z_2 = iu. A price on which no two quadrature rules agree is NaN, never a guess.
import { forwardRate, forwardSwap, type Curve, type Years } from '../market/curve.ts';
import { BASIS_POINT } from '../market/swaption.ts';
import { frozenCoefficients, type FrozenYear } from '../model/frozen.ts';
import { GRADIENT_PARAMETERS, type Parameters } from '../model/parameters.ts';
import type { PricingProblem } from '../model/pricing-problem.ts';
import { logMoment, logMomentGradient } from './characteristic-function.ts';
import { Complex } from './complex.ts';
import type { QuadratureNode } from './gauss-laguerre.ts';
import { quadratureRules } from './paper-quadrature.ts';
import type { Pricer, PricesAndGradients } from './pricer.ts';

const COLUMNS = GRADIENT_PARAMETERS.length;
const SHIFT = GRADIENT_PARAMETERS.indexOf('shift');
/** How closely two rules must agree on a price per unit annuity: 2.5e-7 bp of a one-year vol at the money. */
const AGREEMENT = 1e-11;

/** A node of one of the two integrals, with ψ there. All strikes of a swap share it. */
interface Sample {
  readonly z: Complex;
  /** ψ(z) · weight / (π u) */
  readonly weighted: Complex;
}

interface Option {
  readonly index: number;
  readonly forward: number;
  readonly strike: number;
}

export function createPaperPricer({ curve, swaptions, loadings }: PricingProblem): Pricer {
  const bySwap = new Map<string, number[]>();
  swaptions.forEach(({ expiry, tenor }, index) => {
    const key = `${expiry}/${tenor}`;
    bySwap.set(key, [...(bySwap.get(key) ?? []), index]);
  });
  const result: PricesAndGradients = {
    prices: new Float64Array(swaptions.length),
    timeValues: new Float64Array(swaptions.length),
    gradients: new Float64Array(swaptions.length * COLUMNS),
  };

  function priceSwap(indices: readonly number[], parameters: Parameters, withGradients: boolean): void {
    const { expiry, tenor } = swaptions[indices[0]];
    if (!forwardsExceed(curve, expiry + tenor, -parameters.shift)) return;
    const { annuity, rate } = forwardSwap(curve, expiry, tenor);
    const years = frozenCoefficients(curve, expiry, tenor, loadings, parameters);
    const forward = rate + parameters.shift;
    const options = indices
      .map((index) => ({ index, forward, strike: forward + swaptions[index].offsetBp * BASIS_POINT }))
      .filter(({ strike }) => strike > 0);

    for (const { samples, settled } of settle(options, years, parameters)) {
      const slopes = withGradients ? samples.map(({ z }) => logMomentGradient(years, parameters, z)) : undefined;
      for (const option of settled) {
        const { index, strike } = option;
        // Far from the money the integrals' rounding can outweigh the time value, and must not breach its bounds.
        result.timeValues[index] = annuity * Math.min(Math.max(timeValue(option, samples), 0), forward, strike);
        result.prices[index] = result.timeValues[index] + annuity * Math.max(forward - strike, 0);
        if (!slopes) continue;
        result.gradients.set(
          gradient(option, samples, slopes).map((slope) => annuity * slope),
          index * COLUMNS,
        );
      }
    }
  }

  function evaluate(parameters: Parameters, withGradients: boolean): PricesAndGradients {
    for (const values of [result.prices, result.timeValues, result.gradients]) values.fill(NaN);
    for (const indices of bySwap.values()) priceSwap(indices, parameters, withGradients);
    return result;
  }

  return {
    price: (parameters) => evaluate(parameters, false),
    priceWithGradients: (parameters) => evaluate(parameters, true),
  };
}

/** The first year's forward is already fixed, so the model never shifts it. */
function forwardsExceed(curve: Curve, maturity: Years, floor: number): boolean {
  for (let year = 1; year < maturity; year++) if (!(forwardRate(curve, year) > floor)) return false;
  return true;
}

/** Pairs each option with the first rule whose price the next rule confirms. */
function* settle(
  options: readonly Option[],
  years: readonly FrozenYear[],
  parameters: Parameters,
): Generator<{ samples: Sample[]; settled: Option[] }> {
  const logMoments = (u: number): Complex[] => [1, 0].map((re) => logMoment(years, parameters, new Complex(re, u)));
  const logModulus = (u: number): number => Math.max(...logMoments(u).map(({ re }) => re));
  let open = options;
  let previous: Sample[] | undefined;
  for (const rule of quadratureRules(logModulus)) {
    // ψ is 1 at u = 0. Rules that start where it has already fallen would agree with each other, on nothing.
    if (logMoments(rule[0].position).some((value) => value.squaredModulus() > 1)) continue;
    const samples = previous;
    const check = sampleMoments(rule, years, parameters);
    previous = check;
    if (!samples) continue;
    const settled = open.filter(
      (option) => Math.abs(timeValue(option, samples) - timeValue(option, check)) < AGREEMENT,
    );
    if (settled.length > 0) yield { samples, settled };
    open = open.filter((option) => !settled.includes(option));
    if (open.length === 0) return;
  }
}

function sampleMoments(
  rule: readonly QuadratureNode[],
  years: readonly FrozenYear[],
  parameters: Parameters,
): Sample[] {
  return rule.flatMap(({ position, weight }) =>
    [new Complex(1, position), new Complex(0, position)].map((z) => ({
      z,
      weighted: logMoment(years, parameters, z)
        .exp()
        .scaled(weight / (Math.PI * position)),
    })),
  );
}

/** Its imaginary part is the sample's share of P_1 or P_2. */
function probabilityTerm({ forward, strike }: Option, { z, weighted }: Sample): Complex {
  const phase = z.im * Math.log(forward / strike);
  return weighted.times(new Complex(Math.cos(phase), Math.sin(phase)));
}

/** P_1 counts f times, and P_2 counts −k times. */
function notional({ forward, strike }: Option, { z }: Sample): number {
  return z.re === 1 ? forward : -strike;
}

/** Per unit annuity. The halves in P_1 and P_2, less the intrinsic value, leave −|f − k| / 2. */
function timeValue(option: Option, samples: readonly Sample[]): number {
  const integrals = samples.reduce(
    (sum, sample) => sum + notional(option, sample) * probabilityTerm(option, sample).im,
    0,
  );
  return integrals - Math.abs(option.forward - option.strike) / 2;
}

/** Per unit annuity, from the gradient of ln ψ at each sample. */
function gradient(option: Option, samples: readonly Sample[], slopes: readonly Complex[][]): number[] {
  const sums = GRADIENT_PARAMETERS.map(() => 0);
  samples.forEach((sample, node) => {
    const term = probabilityTerm(option, sample);
    const amount = notional(option, sample);
    slopes[node].forEach((slope, column) => (sums[column] += amount * term.times(slope).im));
    // The shift also moves f and k, which adds P_1 − P_2.
    sums[SHIFT] += Math.sign(amount) * term.im;
  });
  return sums;
}
