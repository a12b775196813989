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
import { knotLogarithms, scalesFromKnots } from '../../model/scales.ts';
import type { Penalty, ScaleFit } from './problem.ts';
import { DEFAULT_SCALE_SMOOTHNESS, type Pull, type Settings } from './settings.ts';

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

export function meanVolBp(quotes: readonly SwaptionQuote[]): number {
  return quotes.reduce((sum, { normalVol }) => sum + normalVol, 0) / quotes.length / BASIS_POINT;
}

/** An error in bp is a relative error times the vol, so one strength means the same under either measure. */
function perRelativeError({ errorMeasure }: Settings, quotes: readonly SwaptionQuote[]): number {
  return errorMeasure === 'vol-bp' ? meanVolBp(quotes) : 1;
}

export function pullsOf({ anchor }: Pick<Settings, 'anchor'>): Pull[] {
  if (!anchor) return [];
  const { inherited = [], ...own } = anchor;
  return [own, ...inherited];
}

/** Several pulls on a knot are, but for a constant, one pull towards their weighted mean. */
function scaleAnchor(pulls: readonly Pull[], unit: number): ScaleFit['anchor'] {
  const [first, ...others] = pulls.filter(({ parameters, strength }) => parameters.scales && strength > 0);
  if (!first?.parameters.scales) return undefined;
  if (others.length === 0) return { scales: first.parameters.scales, strength: unit * first.strength };
  const strength = Math.hypot(first.strength, ...others.map((pull) => pull.strength));
  const centre = [first, ...others]
    .map((pull) => knotLogarithms(pull.parameters.scales).map((value) => value * (pull.strength / strength) ** 2))
    .reduce((sum, knots) => sum.map((value, knot) => value + knots[knot]));
  return { scales: scalesFromKnots(centre), strength: unit * strength };
}

export function scaleFitOf(settings: Settings, quotes: readonly SwaptionQuote[]): ScaleFit | undefined {
  const { scales, scaleSmoothness = DEFAULT_SCALE_SMOOTHNESS } = settings;
  if (scales !== 'fit') return undefined;
  if (!(scaleSmoothness >= 0.01 && scaleSmoothness <= 1e4))
    throw new InputError(`The smoothness of the scales is ${scaleSmoothness}. It must lie between 0.01 and 10,000.`);
  const unit = perRelativeError(settings, quotes);
  return {
    smoothness: (scaleSmoothness * unit) / meanVolBp(quotes),
    anchor: scaleAnchor(pullsOf(settings), unit),
  };
}

export function penaltiesOf(settings: Settings, quotes: readonly SwaptionQuote[]): Penalty[] {
  const { tikhonov } = settings;
  const pulls = pullsOf(settings);
  for (const [name, strength] of [
    ['Tikhonov term', tikhonov],
    ...pulls.flatMap(({ strength, rhoStrength = 0 }) =>
      [strength, rhoStrength].map((value) => ['pull towards the earlier run', value] as const),
    ),
  ] as const) {
    if (!(strength >= 0 && strength <= 1e6))
      throw new InputError(`The strength of the ${name} is ${strength}. It must lie between 0 and 1,000,000.`);
  }
  const penalties: Penalty[] = [];
  if (tikhonov > 0)
    penalties.push({ centre: {}, strengths: Object.fromEntries(MODEL_PARAMETERS.map((name) => [name, tikhonov])) });
  for (const anchor of pulls) {
    checkParameters(anchor.parameters);
    const unit = perRelativeError(settings, quotes);
    const strengths = GRADIENT_PARAMETERS.map((name) => [
      name,
      (unit * (name === 'rho' ? (anchor.rhoStrength ?? anchor.strength) : anchor.strength)) /
        parameterSize(anchor.parameters, name),
    ]);
    penalties.push({ centre: anchor.parameters, strengths: Object.fromEntries(strengths) });
  }
  return penalties;
}
