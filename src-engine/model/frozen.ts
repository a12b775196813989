// Freezing the forwards at today's values leaves the shifted swap rate a Heston process with yearly coefficients.
import { forwardRate, forwardSwap, type Curve, type Years } from '../market/curve.ts';
import { factorCount, loadingAt, varianceAlignment, type Loadings } from './loadings.ts';
import { forwardVolatility, GRADIENT_PARAMETERS, type GradientParameter, type Parameters } from './parameters.ts';
import { forwardScale, yearScale, type Scales } from './scales.ts';

export interface Coefficients {
  /** λ², the swap rate's variance for each unit of V. */
  readonly variance: number;
  /** ρ̃λ, its covariance with the noise of V. */
  readonly covariance: number;
  /** κξ, the speed of V's mean reversion under the swap measure. It can be negative. */
  readonly reversion: number;
}

export interface FrozenYear extends Coefficients {
  /** The derivatives of the three, in the order of GRADIENT_PARAMETERS. */
  readonly slopes: readonly Coefficients[];
}

/** What one forward F_j adds to a swap's sums, before its volatility. */
interface Exposure {
  /** ω_j, which is zero before the swap starts. */
  readonly swapRate: number;
  /** (F_j + δ) / (1 + F_j), times the share of the annuity that is paid after year j. */
  readonly drift: number;
}

interface Sums {
  /** Σ ω_j γ_j */
  readonly factors: readonly number[];
  /** The double sum in κξ, without ε and ρ. */
  readonly drift: number;
}

/** One entry for each year up to expiry, the first year first. */
export function frozenCoefficients(
  curve: Curve,
  expiry: Years,
  tenor: Years,
  loadings: Loadings,
  parameters: Parameters,
): FrozenYear[] {
  const { a, b, c, kappa, epsilon, rho, scales } = parameters;
  const { exposures, shiftSlopes } = swapExposures(curve, expiry, tenor, parameters.shift);
  const byYearsToRun = (shape: (u: Years) => number): number[] => exposures.map((_, u) => shape(u));
  const volatility = byYearsToRun((u) => forwardVolatility(parameters, u));
  const volatilitySlopes = {
    a: byYearsToRun((u) => Math.exp(-c * u)),
    b: byYearsToRun((u) => u * Math.exp(-c * u)),
    c: byYearsToRun((u) => -u * (a + b * u) * Math.exp(-c * u)),
    d: byYearsToRun(() => 1),
  };

  return Array.from({ length: expiry }, (_, year) => {
    const { factors, drift } = sumOverForwards(exposures, volatility, loadings, year, scales);
    // The sums are linear in g and in the exposures, so the same sums of their slopes are the sums' slopes.
    const through = (weights: readonly Exposure[], shape: readonly number[]): Coefficients => {
      const slope = sumOverForwards(weights, shape, loadings, year, scales);
      return {
        variance: 2 * dot(factors, slope.factors),
        covariance: rho * alongVariance(slope.factors),
        reversion: epsilon * rho * slope.drift,
      };
    };
    const slopes: Record<GradientParameter, Coefficients> = {
      a: through(exposures, volatilitySlopes.a),
      b: through(exposures, volatilitySlopes.b),
      c: through(exposures, volatilitySlopes.c),
      d: through(exposures, volatilitySlopes.d),
      kappa: { variance: 0, covariance: 0, reversion: 1 },
      theta: { variance: 0, covariance: 0, reversion: 0 },
      epsilon: { variance: 0, covariance: 0, reversion: rho * drift },
      rho: { variance: 0, covariance: alongVariance(factors), reversion: epsilon * drift },
      shift: through(shiftSlopes, volatility),
    };
    return {
      variance: dot(factors, factors),
      covariance: rho * alongVariance(factors),
      reversion: kappa + epsilon * rho * drift,
      slopes: GRADIENT_PARAMETERS.map((name) => slopes[name]),
    };
  });
}

function swapExposures(
  curve: Curve,
  expiry: Years,
  tenor: Years,
  shift: number,
): { exposures: Exposure[]; shiftSlopes: Exposure[] } {
  const { annuity, rate } = forwardSwap(curve, expiry, tenor);
  const exposures: Exposure[] = [];
  const shiftSlopes: Exposure[] = [];
  let unpaidShare = 1;
  let earlierExcess = 0;
  for (let j = 0; j < expiry + tenor; j++) {
    const forward = forwardRate(curve, j);
    const alpha = j < expiry ? 0 : curve[j + 1] / annuity;
    const rateSlope = alpha + earlierExcess / (1 + forward);
    exposures.push({
      swapRate: (rateSlope * (forward + shift)) / (rate + shift),
      drift: (unpaidShare * (forward + shift)) / (1 + forward),
    });
    shiftSlopes.push({
      swapRate: (rateSlope * (rate - forward)) / (rate + shift) ** 2,
      drift: unpaidShare / (1 + forward),
    });
    earlierExcess += alpha * (forward - rate);
    unpaidShare -= alpha;
  }
  return { exposures, shiftSlopes };
}

function sumOverForwards(
  exposures: readonly Exposure[],
  volatility: readonly number[],
  loadings: Loadings,
  year: Years,
  scales: Scales | undefined,
): Sums {
  const factors = new Array<number>(factorCount(loadings)).fill(0);
  let drift = 0;
  for (let j = year + 1; j < exposures.length; j++) {
    const u = j - year;
    const loading = loadingAt(loadings, u);
    const scaled = yearScale(scales, year) * forwardScale(scales, j) * volatility[u];
    for (let p = 0; p < factors.length; p++) factors[p] += exposures[j].swapRate * scaled * loading[p];
    drift += exposures[j].drift * scaled * varianceAlignment(loadings, u);
  }
  return { factors, drift };
}

function dot(left: readonly number[], right: readonly number[]): number {
  return left.reduce((sum, component, p) => sum + component * right[p], 0);
}

function alongVariance(factors: readonly number[]): number {
  return factors.reduce((sum, component) => sum + component, 0) / Math.sqrt(factors.length);
}
