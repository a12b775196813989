// How close a second calibration of the same inputs came to the first.
import { InputError } from '../../input-error.ts';
import { swaptionKey } from '../../market/swaption.ts';
import {
  ALL_PARAMETERS,
  GRADIENT_PARAMETERS,
  type GradientParameter,
  type Parameters,
} from '../../model/parameters.ts';
import { errorFigures, hasModelVol, type Fit } from './fit.ts';
import { moveOf } from './moves.ts';

/** Half the last digit of a vol that is quoted to a tenth of a bp. */
export const SAME_FIT_BP = 0.05;

type Fitted = Fit & { readonly parameters: Parameters };

export interface Closeness {
  /** `same`: no model vol differs by more than SAME_FIT_BP. `better`: some do, and the repeat's objective is lower. */
  readonly verdict: 'identical' | 'same' | 'better' | 'different';
  /** Between the two fits' model vols. */
  readonly largestGapBp: number;
  readonly rmsGapBp: number;
  readonly storedRmseBp: number;
  readonly repeatedRmseBp: number;
  /** Those with a model vol in both fits, over which the figures above are taken; and those that only one lists. */
  readonly quotes: number;
  readonly otherQuotes: number;
  /** Along a flat valley the parameters can move while the vols do not. */
  readonly furthest: { readonly parameter: GradientParameter; readonly stored: number; readonly repeated: number };
}

const digitsOf = ({ objective, parameters }: Fitted): string =>
  [
    objective,
    ...ALL_PARAMETERS.map((name) => parameters[name]),
    parameters.scales?.byYear,
    parameters.scales?.byForward,
  ].join(';');

/** `isLower` compares the objectives by today's measure, as an earlier release may have weighed its quotes otherwise. */
export function closenessOf(stored: Fitted, again: Fitted, isLower: () => boolean): Closeness {
  const byKey = new Map(again.quotes.map((quote) => [swaptionKey(quote), quote]));
  const pairs = stored.quotes.filter(hasModelVol).flatMap((before) => {
    const after = byKey.get(swaptionKey(before));
    return after ? [{ before, after }] : [];
  });
  if (pairs.length === 0) throw new InputError('The run and its repeat have no model vol in common to compare.');
  const gaps = errorFigures(
    pairs.map(({ before, after }) => ({ marketVolBp: before.modelVolBp, modelVolBp: after.modelVolBp })),
  );
  const largestGapBp = Math.abs(gaps.worstErrorBp);
  const moved = (name: GradientParameter): number => Math.abs(moveOf(stored.parameters, again.parameters, name));
  const parameter = GRADIENT_PARAMETERS.reduce((most, name) => (moved(name) > moved(most) ? name : most));
  const verdictOf = (): Closeness['verdict'] => {
    if (digitsOf(stored) === digitsOf(again)) return 'identical';
    if (largestGapBp <= SAME_FIT_BP) return 'same';
    return isLower() ? 'better' : 'different';
  };
  return {
    verdict: verdictOf(),
    largestGapBp,
    rmsGapBp: gaps.rmseBp,
    storedRmseBp: errorFigures(pairs.map(({ before }) => before)).rmseBp,
    repeatedRmseBp: errorFigures(pairs.map(({ after }) => after)).rmseBp,
    quotes: pairs.length,
    otherQuotes: new Set([...stored.quotes, ...again.quotes].map(swaptionKey)).size - pairs.length,
    furthest: { parameter, stored: stored.parameters[parameter], repeated: again.parameters[parameter] },
  };
}
