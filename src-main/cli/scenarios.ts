import type { Command } from 'commander';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { DEFAULT_LOADINGS } from '../../src-engine/model/loadings.ts';
import { DEFAULT_PATHS, DEFAULT_TERMS } from '../../src-engine/simulation/options.ts';
import { planScenarios } from '../../src-engine/simulation/scenarios.ts';
import { loadingsBeside, readLoadings } from '../api/controls.ts';
import { partialPath, writeScenarios } from '../api/files.ts';
import { curveSheets, readCurve, readParameters, sampleMarket } from '../api/market.ts';
import { withThreads } from '../api/threads.ts';
import { joinRemarks } from '../records/market.ts';
import { jsonOption, readSource, seedOption, threadsOption, wholeNumber } from './arguments.ts';
import { loadingsOption } from './control-options.ts';
import { exitOnSignals } from './destinations.ts';
import { hintsOf, unusedHints, withHintOptions, type HintOptions } from './hint-options.ts';
import { reportOnCurve, showProgress } from './output.ts';
import { withPathOptions, type PathFlags } from './path-options.ts';

interface ScenarioFlags extends HintOptions, PathFlags {
  readonly curve?: string;
  readonly params: string;
  readonly loadings?: string;
  readonly years: number;
  readonly terms?: readonly number[];
  readonly out: string;
  readonly decimalComma?: boolean;
  readonly threads?: number;
  readonly json?: boolean;
}

export function addScenarios(program: Command): void {
  const command = program
    .command('scenarios')
    .description('write simulated scenarios as CSV, one row for each trial and year')
    .option('--curve <file>', "the risk-free curve (default: the illustrative sample's)")
    .requiredOption('--params <file>', "the parameters, such as calibrate's output")
    .requiredOption('--years <n>', 'the horizon', wholeNumber(1, 1000))
    .requiredOption('--out <file>', 'the CSV to write')
    .option(
      '--terms <list>',
      `terms of the zero-coupon prices (default: ${DEFAULT_TERMS}, as far as the curve allows)`,
      (text) => text.split(',').map(wholeNumber(1, 1000)),
    )
    .option('--decimal-comma', 'with semicolons between the fields');
  for (const option of [loadingsOption(), seedOption(), threadsOption(), jsonOption()]) command.addOption(option);
  withHintOptions(withPathOptions(command), false).action(async (options: ScenarioFlags) => {
    const {
      out,
      years,
      paths = DEFAULT_PATHS.paths,
      seed = DEFAULT_PATHS.seed,
      stepsPerYear = DEFAULT_PATHS.stepsPerYear,
    } = options;
    const read =
      options.curve === undefined
        ? { ...sampleMarket(), ...joinRemarks(sampleMarket(), unusedHints(options, 'no --curve was given')) }
        : readCurve(curveSheets(readSource(options.curve)), hintsOf(options));
    const source = readSource(options.params);
    const parameters = readParameters(source);
    const imported = options.loadings === undefined ? undefined : readLoadings(readSource(options.loadings));
    const plan = planScenarios(
      read.curve,
      parameters,
      imported?.loadings ?? loadingsBeside(source) ?? DEFAULT_LOADINGS,
      {
        paths,
        seed,
        stepsPerYear,
        generator: options.generator,
        years,
        terms: options.terms,
      },
    );
    exitOnSignals();
    await withThreads(options.threads, (workers) =>
      writeScenarios({ path: out, partial: partialPath(out) }, plan, !!options.decimalComma, {
        workers,
        onProgress: showProgress,
      }),
    );
    const written = {
      file: out,
      parameters,
      paths,
      years,
      terms: plan.terms,
      seed,
      stepsPerYear,
    };
    reportOnCurve(
      'quotes' in read ? basisOf(read) : read.basis,
      options.json,
      written,
      joinRemarks(read, imported, plan),
      () => `Wrote ${paths} trials, each for years 0 to ${years}, to ${out}.`,
    );
  });
}
