import { InputError } from '../input-error.ts';
import { GENERATORS, type PathGenerator } from '../kernel/generators.ts';

export interface PathOptions {
  readonly paths: number;
  readonly seed: number;
  readonly stepsPerYear: number;
  /** By default, philox. */
  readonly generator?: PathGenerator;
}

export interface ValidationOptions extends PathOptions {
  /** The chance that a right model fails, over all tests together. */
  readonly level: number;
  /** How far a mean deflator or bond may lie from the curve, in bp of yield, before noise is allowed for. */
  readonly martingaleToleranceBp: number;
  /** How far a simulated vol may lie from the formula's. It is there for the freezing error. */
  readonly volToleranceBp: number;
  /** The largest RMSE of the formula's vols against the market's. */
  readonly fitToleranceBp: number;
  /** How far a simulated correlation may lie from the model's. */
  readonly correlationTolerance: number;
  /** A pass needs so little noise that a fault of this size, beyond the tolerance, would have failed. In bp of yield. */
  readonly martingaleFaultBp: number;
  /** The same, in bp of vol. */
  readonly volFaultBp: number;
  /** A decimal. The share of paths above it is reported. */
  readonly highRate: number;
}

export interface ScenarioOptions extends PathOptions {
  readonly years: number;
  /** Of the zero-coupon prices. By default, those of DEFAULT_TERMS that the curve allows. */
  readonly terms?: readonly number[];
}

export const DEFAULT_PATHS: PathOptions = { paths: 10_000, seed: 1, stepsPerYear: 12, generator: 'philox' };
/** What the app starts from. A fit with scales has longer tails, and takes twice the paths. */
export function sobolPaths(scaled: boolean): PathOptions {
  return { ...DEFAULT_PATHS, paths: scaled ? 32_768 : 16_384, generator: 'sobol' };
}
export const DEFAULT_VALIDATION: ValidationOptions = {
  ...DEFAULT_PATHS,
  level: 0.05,
  martingaleToleranceBp: 0.25,
  volToleranceBp: 3,
  fitToleranceBp: 10,
  correlationTolerance: 0.02,
  martingaleFaultBp: 10,
  volFaultBp: 3,
  highRate: 0.15,
};
/** Past this maturity a yield's noise grows fast, and the fault that must show grows in proportion to the maturity. */
export const FAULT_YEARS = 40;
export const DEFAULT_TERMS: readonly number[] = [1, 2, 3, 5, 10, 15, 20, 30];
export const MOST_PATHS = 10_000_000;
/** With fewer, means are too far from normal for their standard errors to mean much. */
export const FEWEST_VALIDATION_PATHS = 100;

/** A standard error takes two pairs. */
export const FEWEST_TRIALS = 4;

export function checkWithin(name: string, value: number, least: number, most: number, whole: boolean = false): void {
  if (value >= least && value <= most && (!whole || Number.isInteger(value))) return;
  throw new InputError(
    `${name} must be a ${whole ? 'whole ' : ''}number from ${least} to ${most.toLocaleString('en-GB')}, not ${value}.`,
  );
}

export function checkPathOptions({ paths, seed, stepsPerYear, generator }: PathOptions, fewestPaths: number): void {
  if (generator !== undefined && !GENERATORS.includes(generator))
    throw new InputError(`The generator must be ${GENERATORS.join(' or ')}, not ${generator}.`);
  checkWithin('The number of paths', paths, fewestPaths, MOST_PATHS, true);
  checkWithin('The seed', seed, 0, 2 ** 32 - 1, true);
  checkWithin('The number of steps a year', stepsPerYear, 1, 365, true);
}

export function validationOptions(chosen: Partial<ValidationOptions>, fewestPaths: number): ValidationOptions {
  const entries = Object.entries(DEFAULT_VALIDATION).map(([name, usual]) => [
    name,
    chosen[name as keyof ValidationOptions] ?? usual,
  ]);
  const options = Object.fromEntries(entries) as ValidationOptions;
  checkPathOptions(options, fewestPaths);
  checkWithin('The level, a decimal,', options.level, 0.0001, 0.5);
  for (const tolerance of [options.martingaleToleranceBp, options.volToleranceBp, options.fitToleranceBp])
    checkWithin('A tolerance in bp', tolerance, 0, 1000);
  for (const fault of [options.martingaleFaultBp, options.volFaultBp])
    checkWithin('The size of a fault in bp', fault, 0.01, 1000);
  checkWithin('The tolerance of correlations', options.correlationTolerance, 0, 2);
  checkWithin('The high rate, a decimal,', options.highRate, 0, 1);
  return options;
}
