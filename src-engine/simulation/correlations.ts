// Correlations between the first year's changes in zero rates: in the scenarios, and in the model.
import { SCRAMBLES } from '../kernel/generators.ts';
import type { Curve, Years } from '../market/curve.ts';
import { loadingAt, type Loadings } from '../model/loadings.ts';
import { forwardVolatility, type Parameters } from '../model/parameters.ts';
import { forwardScale } from '../model/scales.ts';
import type { Estimate } from './statistics.ts';

/** Of the rates at two places of `correlatedTerms`. Its error is the jackknife's, over the groups. None where a rate does not move. */
export function simulatedCorrelation(products: Float64Array, one: number, other: number): Estimate | undefined {
  const size = Math.sqrt(products.length / SCRAMBLES);
  const groups = [...Array(SCRAMBLES).keys()].filter((group) => products[group * size * size] > 0);
  const without = (left?: number): number => {
    const sum = (row: number, column: number): number =>
      groups.reduce((total, group) => total + (group === left ? 0 : products[(group * size + row) * size + column]), 0);
    const covariance = (row: number, column: number): number =>
      sum(row, column) - (sum(0, row) * sum(0, column)) / sum(0, 0);
    const [first, second] = [one + 1, other + 1].map((row) =>
      covariance(row, row) > 1e-13 * sum(row, row) ? covariance(row, row) : NaN,
    );
    return covariance(one + 1, other + 1) / Math.sqrt(first * second);
  };
  const mean = without();
  const squares = groups.reduce((total, group) => total + (without(group) - mean) ** 2, 0);
  const standardError = Math.sqrt((squares * (groups.length - 1)) / groups.length);
  return Number.isFinite(standardError) ? { mean, standardError, bend: 0, freedom: groups.length - 1 } : undefined;
}

/** With forwards frozen at today's. The variance scales all rates alike, so it drops out. */
export function modelCorrelation(
  curve: Curve,
  parameters: Parameters,
  loadings: Loadings,
  terms: readonly Years[],
): number {
  const [one, other] = terms.map((term) => {
    const exposure = loadings[0].map(() => 0);
    for (let forward = 1; forward <= term; forward++) {
      const growth = curve[forward] / curve[forward + 1];
      const size =
        ((growth - 1 + parameters.shift) / growth) *
        forwardVolatility(parameters, forward) *
        forwardScale(parameters.scales, forward);
      loadingAt(loadings, forward).forEach((loading, factor) => (exposure[factor] += size * loading));
    }
    return exposure.map((part) => part / Math.hypot(...exposure));
  });
  return one.reduce((sum, part, factor) => sum + part * other[factor], 0);
}
