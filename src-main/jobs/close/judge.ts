// A run against the house tolerances.
import { DEFAULT_TOLERANCES } from '../../../src-engine/calibration/result/tolerances.ts';
import { verdictSentence } from '../../../src-engine/exhibits/validation.ts';
import { MODEL_PARAMETERS, type Parameters } from '../../../src-engine/model/parameters.ts';
import { sobolPaths, type ValidationOptions } from '../../../src-engine/simulation/options.ts';
import type { Outcome, Validation } from '../../../src-engine/simulation/validation.ts';
import type { JudgedRun } from '../../records/close.ts';
import type { Economy, Recipe } from '../../records/recipe.ts';

export type Check = JudgedRun['checks'][number];
export type Tolerances = Required<NonNullable<Recipe['tolerances']>>;

const WORST_FIRST: readonly Outcome[] = ['failed', 'inconclusive'];

export function worstOf(judged: readonly { readonly verdict: Outcome }[]): Outcome {
  return WORST_FIRST.find((outcome) => judged.some(({ verdict }) => verdict === outcome)) ?? 'passed';
}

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

/** With as many decimals as it takes to show on which side of its limit the figure lies. */
function against(name: string, figure: number, limit: number, unit: string, decimals: number): Check {
  const within = figure <= limit;
  while (decimals < 12 && Number(figure.toFixed(decimals)) <= limit !== within) decimals++;
  return {
    name,
    verdict: within ? 'passed' : 'failed',
    text: `${figure.toFixed(decimals)}${unit}, ${within ? 'within' : 'beyond'} the limit of ${limit}${unit}.`,
  };
}

export function fitChecks(fit: { rmseBp: number; worstErrorBp: number }, tolerances: Tolerances): Check[] {
  return [
    against('RMSE', fit.rmseBp, tolerances.rmseBp, ' bp', 2),
    against('Worst quote', Math.abs(fit.worstErrorBp), tolerances.worstErrorBp, ' bp', 2),
  ];
}

export function moveChecks(from: Parameters, to: Parameters, { parameterMoves }: Tolerances): Check[] {
  const limits: Partial<Record<string, number>> = parameterMoves;
  return MODEL_PARAMETERS.flatMap((name) => {
    const limit = limits[name];
    return limit === undefined ? [] : [against(`Move of ${name}`, Math.abs(to[name] - from[name]), limit, '', 4)];
  });
}

export function validationChecks(validation: Validation): Check[] {
  const verdictOf = ({ verdict, passed }: Pick<Validation, 'verdict' | 'passed'>): Outcome =>
    verdict ?? (passed ? 'inconclusive' : 'failed');
  const prices = [...validation.martingale, ...validation.bonds];
  const largestGap = prices.reduce((most, { gap = 0 }) => Math.max(most, Math.abs(gap)), 0);
  return [
    {
      name: 'Martingale',
      verdict: worstOf(prices.map((test) => ({ verdict: verdictOf(test) }))),
      text: `The largest gap is ${largestGap.toFixed(2)} bp of yield. The limit is ${validation.options.martingaleToleranceBp} bp, plus each test's noise.`,
    },
    { name: 'Validation', verdict: verdictOf(validation), text: verdictSentence(validation) },
  ];
}
