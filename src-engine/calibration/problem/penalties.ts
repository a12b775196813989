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
import type { Penalty, ScaleFit } from './problem.ts';
import { DEFAULT_SCALE_SMOOTHNESS, type Settings } from './settings.ts';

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

function meanVolBp(quotes: readonly SwaptionQuote[]): number {
  return quotes.reduce((sum, { normalVol }) => sum + normalVol, 0) / quotes.length / BASIS_POINT;
}

/** An error in bp is a relative error times the vol, so one strength means the same under either measure. */
function perRelativeError({ errorMeasure }: Settings, quotes: readonly SwaptionQuote[]): number {
  return errorMeasure === 'vol-bp' ? meanVolBp(quotes) : 1;
}

export function scaleFitOf(settings: Settings, quotes: readonly SwaptionQuote[]): ScaleFit | undefined {
  const { scales, scaleSmoothness = DEFAULT_SCALE_SMOOTHNESS, anchor } = settings;
  if (scales !== 'fit') return undefined;
  if (!(scaleSmoothness >= 0.01 && scaleSmoothness <= 1e4))
    throw new InputError(`The smoothness of the scales is ${scaleSmoothness}. It must lie between 0.01 and 10,000.`);
  const unit = perRelativeError(settings, quotes);
  return {
    smoothness: (scaleSmoothness * unit) / meanVolBp(quotes),
    anchor: anchor?.parameters.scales && { scales: anchor.parameters.scales, strength: unit * anchor.strength },
  };
}

export function penaltiesOf(settings: Settings, quotes: readonly SwaptionQuote[]): Penalty[] {
  const { tikhonov, anchor } = settings;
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
    const unit = perRelativeError(settings, quotes);
    const strengths = GRADIENT_PARAMETERS.map((name) => [
      name,
      (unit * anchor.strength) / parameterSize(anchor.parameters, name),
    ]);
    penalties.push({ centre: anchor.parameters, strengths: Object.fromEntries(strengths) });
  }
  return penalties;
}
