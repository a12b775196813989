// The terms that pull a fit towards zero, or towards an earlier one.
import { InputError } from '../../input-error.ts';
import { BASIS_POINT, type SwaptionQuote } from '../../market/swaption.ts';
import {
  checkParameters,
  GRADIENT_PARAMETERS,
  MODEL_PARAMETERS,
  type GradientParameter,
  type Parameters,
} from '../../model/parameters.ts';
import type { Penalty } from './problem.ts';
import type { Settings } from './settings.ts';

/** A parameter near zero, as one on its bound is, has no size of its own to measure a move against. */
const LEAST_SIZES: Readonly<Record<GradientParameter, number>> = {
  a: 0.02,
  b: 0.01,
  c: 0.1,
  d: 0.02,
  kappa: 0.1,
  theta: 0.5,
  epsilon: 0.3,
  rho: 1,
  shift: 0.05,
};

export function parameterSize(parameters: Parameters, name: GradientParameter): number {
  return Math.max(Math.abs(parameters[name]), LEAST_SIZES[name]);
}

export function penaltiesOf({ tikhonov, anchor, errorMeasure }: Settings, quotes: readonly SwaptionQuote[]): Penalty[] {
  for (const [name, strength] of [
    ['Tikhonov term', tikhonov],
    ['pull towards the earlier run', anchor?.strength ?? 0],
  ] as const) {
    if (!(strength >= 0 && strength <= 1e6))
      throw new InputError(`The strength of the ${name} is ${strength}. It must lie between 0 and 1,000,000.`);
  }
  const penalties: Penalty[] = [];
  if (tikhonov > 0)
    penalties.push({ centre: {}, strengths: Object.fromEntries(MODEL_PARAMETERS.map((name) => [name, tikhonov])) });
  if (anchor) {
    checkParameters(anchor.parameters);
    // An error in bp is a relative error times the vol, so one strength means the same under either measure.
    const unit =
      errorMeasure === 'vol-bp'
        ? quotes.reduce((sum, { normalVol }) => sum + normalVol, 0) / quotes.length / BASIS_POINT
        : 1;
    const strengths = GRADIENT_PARAMETERS.map((name) => [
      name,
      (unit * anchor.strength) / parameterSize(anchor.parameters, name),
    ]);
    penalties.push({ centre: anchor.parameters, strengths: Object.fromEntries(strengths) });
  }
  return penalties;
}
