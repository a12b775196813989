import { InputError } from '../input-error.ts';
import { checkScales, type Scales } from './scales.ts';

/** The eight that a calibration fits. */
export const MODEL_PARAMETERS = ['a', 'b', 'c', 'd', 'kappa', 'theta', 'epsilon', 'rho'] as const;
/** The columns of a price gradient, in order. */
export const GRADIENT_PARAMETERS = [...MODEL_PARAMETERS, 'shift'] as const;
export const ALL_PARAMETERS = [...GRADIENT_PARAMETERS, 'v0'] as const;

export type GradientParameter = (typeof GRADIENT_PARAMETERS)[number];
export type ParameterName = (typeof ALL_PARAMETERS)[number];
/** Scales travel with the parameters, as neither means anything without the other. */
export type Parameters = Readonly<Record<ParameterName, number>> & { readonly scales?: Scales };

export const DEFAULT_SHIFT = 0.1;
export const DEFAULT_V0 = 1;
/** The paper's bounds: it found its formulas unstable nearer to zero, and to a correlation of one. */
export const SMALLEST_PARAMETER = 1e-5;
export const LARGEST_CORRELATION = 0.999;

/** g(u), the volatility of a forward with u years to run. */
export function forwardVolatility({ a, b, c, d }: Parameters, yearsToRun: number): number {
  return (a + b * yearsToRun) * Math.exp(-c * yearsToRun) + d;
}

type VarianceParameters = Pick<Parameters, 'kappa' | 'theta' | 'epsilon'>;

/** 2κθ − ε². The variance stays above zero when this is not negative. */
export function fellerMargin({ kappa, theta, epsilon }: VarianceParameters): number {
  return 2 * kappa * theta - epsilon * epsilon;
}

/** Allows for the rounding of a fit that lies on the boundary and was written to eight digits. */
export function fellerHolds(parameters: VarianceParameters): boolean {
  return fellerMargin(parameters) >= -1e-7 * parameters.epsilon ** 2;
}

/** Why the model cannot take this value, as the end of a sentence, or undefined where it can. */
export function parameterFault(name: ParameterName, value: number): string | undefined {
  if (!Number.isFinite(value)) return 'must be a finite number';
  if (name === 'rho') {
    return Math.abs(value) <= LARGEST_CORRELATION
      ? undefined
      : `must lie between -${LARGEST_CORRELATION} and ${LARGEST_CORRELATION}`;
  }
  if (name === 'shift')
    return value >= 0 && value <= 1 ? undefined : 'must lie between 0 and 1, as a decimal (0.1 is 10%)';
  if (name === 'kappa' || name === 'theta' || name === 'epsilon' || name === 'v0')
    return value > 0 ? undefined : 'must be above 0';
  return value >= 0 ? undefined : 'must not be negative';
}

export function checkParameters(parameters: Parameters): void {
  for (const name of ALL_PARAMETERS) {
    const fault = parameterFault(name, parameters[name]);
    if (fault) throw new InputError(`Parameter ${name} = ${parameters[name]} is out of bounds: it ${fault}.`);
  }
  if (parameters.scales) checkScales(parameters.scales);
  if (forwardVolatility(parameters, 1) === 0) {
    throw new InputError(
      'Parameters a, b, c and d are out of bounds: they give the forwards no volatility. Set a, b or d above 0.',
    );
  }
}
