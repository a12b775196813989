// The options of a simulation.
import { Option, type Command } from 'commander';
import { GENERATORS, type PathGenerator } from '../../src-engine/kernel/generators.ts';
import {
  DEFAULT_PATHS,
  DEFAULT_VALIDATION,
  MOST_PATHS,
  type ValidationOptions,
} from '../../src-engine/simulation/options.ts';
import { decimal, wholeNumber } from './arguments.ts';

export interface PathFlags {
  readonly paths?: number;
  readonly seed?: number;
  readonly stepsPerYear?: number;
  readonly generator?: PathGenerator;
}

export interface ValidationFlags extends PathFlags {
  readonly level?: number;
  readonly martingaleTolerance?: number;
  readonly volTolerance?: number;
  readonly fitTolerance?: number;
  readonly correlationTolerance?: number;
  readonly martingaleFault?: number;
  readonly volFault?: number;
  readonly highRate?: number;
}

export function withPathOptions(command: Command): Command {
  return command
    .option('--paths <n>', `how many paths (default: ${DEFAULT_PATHS.paths})`, wholeNumber(1, MOST_PATHS))
    .option(
      '--steps-per-year <n>',
      `time steps in a year (default: ${DEFAULT_PATHS.stepsPerYear})`,
      wholeNumber(1, 365),
    )
    .addOption(
      new Option(
        '--generator <name>',
        `of random numbers; sobol has far less noise (default: ${DEFAULT_PATHS.generator})`,
      ).choices(GENERATORS),
    );
}

export function withValidationOptions(command: Command): Command {
  const { level, martingaleToleranceBp, volToleranceBp, fitToleranceBp, highRate, ...usual } = DEFAULT_VALIDATION;
  return withPathOptions(command)
    .option('--level <x>', `the chance that a right model fails, over all tests (default: ${level})`, decimal)
    .option(
      '--martingale-tolerance <bp>',
      `of deflators and bonds, in yield (default: ${martingaleToleranceBp})`,
      decimal,
    )
    .option('--vol-tolerance <bp>', `of each simulated vol against the formula's (default: ${volToleranceBp})`, decimal)
    .option(
      '--fit-tolerance <bp>',
      `of the RMSE of the formula against the market (default: ${fitToleranceBp})`,
      decimal,
    )
    .option(
      '--correlation-tolerance <x>',
      `of each simulated correlation against the model's (default: ${usual.correlationTolerance})`,
      decimal,
    )
    .option(
      '--martingale-fault <bp>',
      `pass only if a fault of this size in yield would have shown (default: ${usual.martingaleFaultBp})`,
      decimal,
    )
    .option(
      '--vol-fault <bp>',
      `pass only if a fault of this size in a vol would have shown (default: ${usual.volFaultBp})`,
      decimal,
    )
    .option('--high-rate <x>', `report the share of paths above this rate (default: ${highRate})`, decimal);
}

export function validationOptionsOf({
  paths,
  seed,
  stepsPerYear,
  level,
  highRate,
  ...flags
}: ValidationFlags): Partial<ValidationOptions> {
  return {
    paths,
    seed,
    stepsPerYear,
    level,
    highRate,
    martingaleToleranceBp: flags.martingaleTolerance,
    volToleranceBp: flags.volTolerance,
    fitToleranceBp: flags.fitTolerance,
    generator: flags.generator,
    correlationTolerance: flags.correlationTolerance,
    martingaleFaultBp: flags.martingaleFault,
    volFaultBp: flags.volFault,
  };
}
