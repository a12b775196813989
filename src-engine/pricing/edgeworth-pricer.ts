// Bachelier's price, corrected for the swap rate's skewness and kurtosis (Devineau, Arrouy, Bonnefoy and Boumezoued).
import { layOut, loadKernel, MOMENT_LENGTH } from '../kernel/pricing-kernel.ts';
import { bachelierTimeValue } from '../market/bachelier.ts';
import { normalPdf } from '../market/normal-distribution.ts';
import { GRADIENT_PARAMETERS, type Parameters } from '../model/parameters.ts';
import type { PricingProblem } from '../model/pricing-problem.ts';
import { emptyPrices, type Pricer, type PricesAndGradients } from './pricer.ts';

const COLUMNS = GRADIENT_PARAMETERS.length;

/** Where the swap rate's fourth moment is infinite there is no price. Far from the money a time value can be negative. */
export function createEdgeworthPricer(problem: PricingProblem): Pricer {
  const layout = layOut(problem);
  const { offsets, annuities, swapRates, swaps } = layout;
  const result = emptyPrices(offsets.length);

  function evaluate(parameters: Parameters, withGradient: boolean): PricesAndGradients {
    const { exports, logMoments } = loadKernel(layout, parameters);
    exports.evaluateMoments(withGradient);
    for (let swap = 0, index = 0; swap < swaps.length; swap += 3) {
      const at2 = swap * MOMENT_LENGTH;
      const [at3, at4] = [at2 + MOMENT_LENGTH, at2 + 2 * MOMENT_LENGTH];
      // ψ(p) − 1, and from them the central moments of the shifted rate over its mean.
      const [m2, psi3, psi4] = [Math.expm1(logMoments[at2]), Math.expm1(logMoments[at3]), Math.expm1(logMoments[at4])];
      const forward = swapRates[index] + parameters.shift;
      const s = forward * Math.sqrt(m2);
      const skewness = (psi3 - 3 * m2) / (m2 * Math.sqrt(m2));
      const kurtosis = (psi4 - 4 * psi3 + 6 * m2) / (m2 * m2) - 3;

      for (const end = index + swaps[swap + 2]; index < end; index++) {
        const [annuity, k] = [annuities[index], offsets[index] / s];
        const density = normalPdf(k);
        const hermite4 = k * k * (k * k - 6) + 3;
        const series = (skewness * k) / 6 + (kurtosis * (k * k - 1)) / 24 + (skewness * skewness * hermite4) / 72;
        result.timeValues[index] = annuity * (bachelierTimeValue(offsets[index], s) + s * density * series);
        result.prices[index] = result.timeValues[index] + annuity * Math.max(-offsets[index], 0);
        if (!withGradient) continue;

        // The backward sweep: xBar is the derivative of the price in x.
        const seriesSlope = skewness / 6 + (kurtosis * k) / 12 + (skewness * skewness * k * (k * k - 3)) / 18;
        const sBar = annuity * density * (1 + series - k * (seriesSlope - k * series));
        const skewnessBar = annuity * s * density * (k / 6 + (skewness * hermite4) / 36);
        const kurtosisBar = (annuity * s * density * (k * k - 1)) / 24;
        const psi4Bar = kurtosisBar / (m2 * m2);
        const thirdBar = skewnessBar / (m2 * Math.sqrt(m2));
        const m2Bar =
          (0.5 * s * sBar - 1.5 * skewness * skewnessBar - 2 * (kurtosis + 3) * kurtosisBar) / m2 -
          3 * thirdBar +
          6 * psi4Bar;
        for (let column = 1; column <= COLUMNS; column++) {
          result.gradients[index * COLUMNS + column - 1] =
            m2Bar * (1 + m2) * logMoments[at2 + column] +
            (thirdBar - 4 * psi4Bar) * (1 + psi3) * logMoments[at3 + column] +
            psi4Bar * (1 + psi4) * logMoments[at4 + column];
        }
        result.gradients[(index + 1) * COLUMNS - 1] += (sBar * s) / forward;
      }
    }
    return result;
  }

  return {
    price: (parameters) => evaluate(parameters, false),
    priceWithGradients: (parameters) => evaluate(parameters, true),
  };
}
