// A run against the house tolerances.
import { verdictSentence } from '../../../src-engine/exhibits/validation.ts';
import { MODEL_PARAMETERS, type Parameters } from '../../../src-engine/model/parameters.ts';
import type { Outcome, Validation } from '../../../src-engine/simulation/validation.ts';
import type { JudgedRun } from '../../records/close.ts';
import type { Tolerances } from '../../records/house-rules.ts';

export type Check = JudgedRun['checks'][number];

const WORST_FIRST: readonly Outcome[] = ['failed', 'inconclusive'];

export function worstOf(judged: readonly { readonly verdict: Outcome }[]): Outcome {
  return WORST_FIRST.find((outcome) => judged.some(({ verdict }) => verdict === outcome)) ?? 'passed';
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
  const verdict = worstOf(prices.map((test) => ({ verdict: verdictOf(test) })));
  const doubt = verdict === 'inconclusive' ? ' That noise could hide a fault.' : '';
  return [
    {
      name: 'Martingale',
      verdict,
      text: `The largest gap is ${largestGap.toFixed(2)} bp of yield. The limit is ${validation.options.martingaleToleranceBp} bp, plus each test's noise.${doubt}`,
    },
    { name: 'Validation', verdict: verdictOf(validation), text: verdictSentence(validation) },
  ];
}
