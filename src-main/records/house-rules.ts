// The tolerances and the validation that a recipe sets for one currency.
import { DEFAULT_TOLERANCES } from '../../src-engine/calibration/result/tolerances.ts';
import { sobolPaths, type ValidationOptions } from '../../src-engine/simulation/options.ts';
import type { Economy, Recipe } from './recipe.ts';

export type Tolerances = Required<NonNullable<Recipe['tolerances']>>;

/** The currency's word counts before the recipe's, and a house tolerance before the validation's option of that meaning. */
export function tolerancesOf(recipe: Recipe, economy: Economy): Tolerances {
  const [own, house] = [economy, recipe].map(({ tolerances, validation }) => ({
    ...tolerances,
    rmseBp: tolerances?.rmseBp ?? validation?.fitToleranceBp,
    martingaleBp: tolerances?.martingaleBp ?? validation?.martingaleToleranceBp,
  }));
  const limitOf = (name: keyof typeof DEFAULT_TOLERANCES): number =>
    own[name] ?? house[name] ?? DEFAULT_TOLERANCES[name];
  return {
    rmseBp: limitOf('rmseBp'),
    worstErrorBp: limitOf('worstErrorBp'),
    martingaleBp: limitOf('martingaleBp'),
    parameterMoves: { ...house.parameterMoves, ...own.parameterMoves },
  };
}

export function validationOptionsOf(recipe: Recipe, economy: Economy, scaled: boolean): Partial<ValidationOptions> {
  const { rmseBp, martingaleBp } = tolerancesOf(recipe, economy);
  const chosen = [recipe, economy].flatMap(({ validation = {} }) => Object.entries(validation));
  return {
    ...sobolPaths(scaled),
    ...Object.fromEntries(chosen.filter(([, value]) => value !== undefined)),
    fitToleranceBp: rmseBp,
    martingaleToleranceBp: martingaleBp,
  };
}
