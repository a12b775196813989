// The words and figures in which a result is told, the same on a screen, in a terminal and in a workbook.
import type { ParameterName } from '../../model/parameters.ts';
import type { Termination } from '../../optimize/problem.ts';
import type { ErrorMeasure } from './problem.ts';
import type { MethodName } from './settings.ts';

export const PARAMETER_MEANINGS: Readonly<Record<ParameterName, string>> = {
  a: 'level of the vol hump',
  b: 'slope of the vol hump',
  c: 'decay of the vol hump',
  d: 'long-term vol',
  kappa: 'mean reversion of variance',
  theta: 'long-term variance',
  epsilon: 'vol of the variance',
  rho: 'variance-rate correlation',
  shift: 'displacement of the rates',
  v0: 'initial variance',
};

export const TERMINATIONS: Readonly<Record<Termination, string>> = {
  objective: 'converged: the objective no longer falls',
  gradient: 'converged: no direction within the bounds leads down',
  step: 'converged: no further step lowers the objective',
  iterationLimit: 'stopped at the iteration limit',
  invalidStart: 'stopped: the start has no finite price',
  fixed: 'not fitted: every parameter was given',
};

export const BOUND_NAMES: Readonly<Record<'lower' | 'upper' | 'feller', string>> = {
  lower: 'on its lower bound',
  upper: 'on its upper bound',
  feller: 'on the Feller bound',
};

export const LEFT_OUT_REASONS = {
  offGrid: "expiry or tenor is not a whole number of years, the model's grid",
  notStandard: 'outside the standard set',
  noWeight: 'given a weight of 0',
  noTimeValue: 'the market time value is too small to tell a vol',
  noModelVol: 'the model time value is too small to imply a vol',
} as const;

export const PASSED_OVER_REASONS = {
  otherTable: 'in a table for another date, currency, index or type of vol',
  missing: 'blank, 0, - or #N/A',
  repeated: 'given a second time, with the same value',
  beyondCurve: 'a Black vol whose swap ends after the curve does',
  belowShift: 'a Black vol whose forward or strike is at or below minus its shift',
} as const;

/** With its sign, and never "-0.0". */
export function signed(value: number, digits: number = 1): string {
  const text = Math.abs(value).toFixed(digits);
  return Number(text) === 0 ? text : `${value < 0 ? '-' : '+'}${text}`;
}

export const ERROR_MEASURE_NAMES: Readonly<Record<ErrorMeasure, string>> = {
  'relative-price': 'relative price',
  'vol-bp': 'bp of normal vol',
};

export const NO_EDGEWORTH_PRICE =
  'the fourth moment of its swap rate is infinite, as happens at long expiries where epsilon or the vols are large';

export const METHOD_DESCRIPTIONS: Readonly<Record<MethodName, string>> = {
  default: "Swapfit's search, from many starts",
  'heston-nm': 'Nelder-Mead, three times 500 calls',
  'edgeworth-nm': 'Nelder-Mead on Edgeworth prices',
  'lm-num-cent': 'bounded LM, central differences',
  'lm-num-fwd': 'bounded LM, forward differences',
  bfgs: 'L-BFGS-B, 30 iterations',
  'lm-bc-15': 'bounded LM, 15 iterations',
  'lm-bc-30': 'bounded LM, 30 iterations',
  'lm-bleic': 'LM with Feller, 50 iterations',
  'lm-bleic-nm': 'LM with Feller, then Nelder-Mead if it fits badly',
  'edgeworth-lm': 'LM with Feller on Edgeworth prices',
};
