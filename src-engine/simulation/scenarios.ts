// Scenarios, block by block, so that a caller can stream any number of them.
import { checkShift, lowestForward } from '../calibration/problem/lowest-rate.ts';
import { InputError } from '../input-error.ts';
import { loadPaths, type PathModel } from '../kernel/simulation-kernel.ts';
import { lastMaturity, type Curve } from '../market/curve.ts';
import { sortedDistinct } from '../market/grids.ts';
import { unitLoadings, type Loadings } from '../model/loadings.ts';
import { checkParameters, type Parameters } from '../model/parameters.ts';
import { explosionWarnings } from './fans.ts';
import { checkPathOptions, checkWithin, DEFAULT_TERMS, type ScenarioOptions } from './options.ts';
import { EXPLODED_RATE } from './tally.ts';

export interface ScenarioPlan {
  readonly model: PathModel;
  readonly paths: number;
  readonly terms: readonly number[];
  readonly warnings: readonly string[];
}

export function planScenarios(
  curve: Curve,
  parameters: Parameters,
  loadings: Loadings,
  options: ScenarioOptions,
): ScenarioPlan {
  const { paths, years, seed, stepsPerYear, generator } = options;
  const end = lastMaturity(curve);
  checkParameters(parameters);
  checkPathOptions(options, 1);
  checkWithin('The number of years', years, 1, 1000, true);
  for (const term of options.terms ?? []) checkWithin('A term', term, 1, 1000, true);
  if (years > end)
    throw new InputError(
      `The horizon of ${years} years is past the curve, which ends at ${end}. Take fewer years, or extend the curve (--extend).`,
    );
  const terms = sortedDistinct(options.terms ?? DEFAULT_TERMS.filter((term) => years + term <= end));
  const longestTerm = terms.at(-1) ?? 0;
  if (years + longestTerm > end) {
    throw new InputError(
      `A ${longestTerm}-year bond in year ${years} reaches past the curve, which ends at ${end} years. Take fewer years or shorter terms, or extend the curve (--extend).`,
    );
  }
  if (years + longestTerm > 1) checkShift(lowestForward(curve, years + longestTerm), parameters.shift);
  const dropped = options.terms ? [] : DEFAULT_TERMS.slice(terms.length);
  return {
    model: {
      curve: curve.slice(0, years + longestTerm + 1),
      loadings: unitLoadings(loadings),
      parameters,
      years,
      longestTerm,
      stepsPerYear,
      seed,
      generator,
    },
    paths,
    terms,
    warnings:
      dropped.length > 0
        ? [
            `The terms of ${dropped.join(', ')} years are left out, as in year ${years} they reach past the curve's end at ${end}.`,
          ]
        : [],
  };
}

/**
 * Rows of trial, year, deflator, variance and the zero-coupon prices, from year 0. Trials count from 1. With philox,
 * each even one is the antithetic twin of the one before. `onExplosion` hears of the first year in which a trial's
 * one-year rate has exploded.
 */
export function* scenarioRows(
  { model, paths, terms }: ScenarioPlan,
  firstPair: number,
  pairs: number,
  onExplosion?: (year: number) => void,
): Generator<number[]> {
  const pair = loadPaths(model);

  for (let trial = 2 * firstPair; trial < Math.min(2 * (firstPair + pairs), paths); trial++) {
    const twin = trial % 2;
    if (twin === 0) pair.simulate(trial / 2);
    for (let year = 0; onExplosion && year <= lastRateYear(model); year++) {
      const price =
        model.longestTerm > 0 ? pair.bond(year, 1, twin) : pair.deflator(year + 1, twin) / pair.deflator(year, twin);
      if (1 / price - 1 <= EXPLODED_RATE) continue;
      onExplosion(year);
      break;
    }
    for (let year = 0; year <= model.years; year++)
      yield [
        trial + 1,
        year,
        pair.deflator(year, twin),
        pair.variance(year, twin),
        ...terms.map((term) => pair.bond(year, term, twin)),
      ];
  }
}

/** Without bonds, a year's rate shows only in the next year's deflator. */
const lastRateYear = ({ years, longestTerm }: PathModel): number => (longestTerm > 0 ? years : years - 1);

/** `exploded` counts, by year, the trials that first explode in it. */
export function explosionsOf({ model, paths }: ScenarioPlan, exploded: readonly number[]): string[] {
  let total = 0;
  const years = exploded
    .slice(0, lastRateYear(model) + 1)
    .map((count, year) => ({ year, explodedShare: (total += count) / paths }));
  return explosionWarnings([{ term: 1, years }]);
}
