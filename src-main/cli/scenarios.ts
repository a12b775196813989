import { Option, type Command } from 'commander';
import { DEFAULT_SETTINGS } from '../../src-engine/calibration/problem/settings.ts';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { ILLUSTRATIVE } from '../../src-engine/exhibits/dossier.ts';
import {
  RATES_ONLY,
  setNotes,
  setSentence,
  setTables,
  setVerdict,
  type ScenarioSet,
} from '../../src-engine/exhibits/scenario-set.ts';
import {
  BOND_MEASURES,
  DISCOUNT_MEASURES,
  SET_LAYOUTS,
  type SetFormat,
} from '../../src-engine/exhibits/set-layouts.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { DEFAULT_TERMS, validationOptions } from '../../src-engine/simulation/options.ts';
import { loadingsBeside, readLoadings } from '../api/controls.ts';
import {
  baseName,
  partialPath,
  planSet,
  sourceOfRun,
  writePageBeside,
  writeSet,
  type SetSource,
} from '../api/files.ts';
import type { RunDossier } from '../api/keeping.ts';
import { curveSheets, readCurve, readParameters, sampleMarket } from '../api/market.ts';
import { withThreads } from '../api/threads.ts';
import { joinRemarks, type Remarks } from '../records/market.ts';
import { jsonOption, readSource, seedOption, threadsOption, wholeNumber } from './arguments.ts';
import { loadingsOption } from './control-options.ts';
import { exitOnSignals } from './destinations.ts';
import { hintsOf, unusedHints, withHintOptions, type HintOptions } from './hint-options.ts';
import { reportOnCurve, showProgress, tableText } from './output.ts';
import { validationOptionsOf, withValidationOptions, type ValidationFlags } from './path-options.ts';
import { checkStress, runOf, stressOf, stressOption, withRunOptions } from './run-source.ts';

interface ScenarioFlags extends HintOptions, ValidationFlags, Partial<Omit<SetFormat, 'date'>> {
  readonly curve?: string;
  readonly params?: string;
  readonly loadings?: string;
  readonly run?: number;
  readonly stress?: string;
  readonly save?: boolean;
  readonly dataDir?: string;
  readonly years: number;
  readonly terms?: readonly number[];
  readonly out: string;
  readonly threads?: number;
  readonly json?: boolean;
}

async function sourceOf(options: ScenarioFlags): Promise<{ from: SetSource; remarks: Remarks; run?: RunDossier }> {
  checkStress(options);
  // The date heads the Prophet-style columns of a market that has none.
  const hints = { ...options };
  if (options.layout === 'prophet') delete hints.date;
  if (options.run) {
    const { run, title, remarks } = await runOf(hints, {});
    const chosen = await stressOf(run, options.stress, remarks);
    return { from: sourceOfRun(title, chosen), remarks: chosen.remarks, run };
  }
  if (options.params === undefined)
    throw new InputError('There is nothing to simulate. Give --params, or --run for a stored run.');
  if (options.save) throw new InputError("--save keeps a set's tests with a stored run. Give --run, or leave it out.");
  const read =
    options.curve === undefined
      ? { ...sampleMarket(), ...joinRemarks(sampleMarket(), unusedHints(hints, 'no --curve was given')) }
      : readCurve(curveSheets(readSource(options.curve)), hintsOf(options));
  const file = readSource(options.params);
  const parameters = readParameters(file);
  const imported = options.loadings === undefined ? undefined : readLoadings(readSource(options.loadings));
  const loadings = imported?.loadings ?? loadingsBeside(file);
  const from = {
    source: `${baseName(file.name)}, on ${options.curve ? baseName(options.curve) : `the sample's curve. ${ILLUSTRATIVE}`}`,
    market: 'quotes' in read ? { curve: read.curve, currency: read.currency, date: read.date } : { curve: read.curve },
    basis: 'quotes' in read ? basisOf(read) : read.basis,
    parameters,
    settings: loadings ? { loadings, loadingsSource: baseName(options.loadings ?? file.name) } : DEFAULT_SETTINGS,
  };
  return { from, remarks: joinRemarks(read, imported) };
}

/** Without a market, it has no field that would speak of one. */
function testsJson({ tests, marketTested }: ScenarioSet): object | null {
  if (!tests || marketTested) return tests ?? null;
  return { ...tests, fit: undefined, swaptions: tests.swaptions.map((test) => ({ ...test, marketVolBp: undefined })) };
}

function summaryOf(set: ScenarioSet, out: string, testsFile?: string): string {
  return [
    `Wrote ${set.paths} trials${set.stress ? ` of the stress "${set.stress}"` : ''}, each for years 0 to ${set.years}, to ${out}.\n${RATES_ONLY}`,
    [setSentence(set), ...setNotes(set)].join('\n'),
    ...setTables(set).slice(0, 1).map(tableText),
    ...(testsFile ? [`How the set was made, its SHA-256 and its tests are in ${testsFile}.`] : []),
  ].join('\n\n');
}

async function writeAndReport(options: ScenarioFlags): Promise<void> {
  const { out, years, terms } = options;
  const { from, remarks, run } = await sourceOf(options);
  const testing = validationOptions(validationOptionsOf(options), 1);
  const planned = planSet(from, { ...testing, years, terms }, options);
  exitOnSignals();
  const written = await withThreads(options.threads, (workers) =>
    writeSet({ path: out, partial: partialPath(out) }, planned, testing, { workers, onProgress: showProgress }),
  );
  const set = { ...written, file: baseName(out) };
  const { testsFile, warnings } = await writePageBeside(out, set);
  const { parameters, paths, seed, stepsPerYear, generator, stress, sha256, format, marketTested, untested } = set;
  const result = {
    ...{ file: out, parameters, paths, years, terms: set.terms, seed, stepsPerYear, generator, stress },
    ...{ sha256, format, testsFile, verdict: setVerdict(set), passed: set.tests?.passed ?? true },
    ...{ marketTested, untested, tests: testsJson(set) },
  };
  reportOnCurve(from.basis, options.json, result, joinRemarks(remarks, set, { warnings }), () =>
    summaryOf(set, out, testsFile),
  );
  if (!run || !options.save) return;
  const { addScenarioSet, withStore } = await import('../api/keeping.ts');
  console.error(`Saved with run #${withStore(options.dataDir, (database) => addScenarioSet(database, run, set))}.`);
}

export function addScenarios(program: Command): void {
  const command = program
    .command('scenarios')
    .description('write scenarios of interest rates as CSV, and test the trials written')
    .option('--curve <file>', "the risk-free curve (default: the illustrative sample's)")
    .option('--params <file>', "the parameters, such as calibrate's output")
    .requiredOption('--years <n>', 'the horizon', wholeNumber(1, 1000))
    .requiredOption('--out <file>', 'the CSV to write; its tests go beside it, with .tests.html added to the name')
    .option(
      '--terms <list>',
      `terms of the zero-coupon prices (default: ${DEFAULT_TERMS}, as far as the curve allows)`,
      (text) => text.split(',').map(wholeNumber(1, 1000)),
    )
    .option('--decimal-comma', 'with semicolons between the fields');
  for (const option of [
    new Option('--layout <name>', 'of the file (default: plain)').choices(SET_LAYOUTS),
    new Option('--economy <name>', "the economy's name in the file (default: the currency)"),
    new Option('--discount <what>', 'deflators, or a cash index (default: cash if wide)').choices(DISCOUNT_MEASURES),
    new Option('--bonds <what>', 'prices, or annually compounded spot rates (default: price)').choices(BOND_MEASURES),
    new Option('--discount-name <pattern>', 'of the deflator or cash index, with {economy}; if prophet, CLASS,MEASURE'),
    new Option('--bond-name <pattern>', 'of each bond, with {economy} and {term}; if prophet, CLASS,MEASURE'),
    stressOption(),
    loadingsOption(),
    seedOption(),
    threadsOption(),
    jsonOption(),
  ])
    command.addOption(option);
  withHintOptions(withRunOptions(withValidationOptions(command)), false).action(writeAndReport);
}
