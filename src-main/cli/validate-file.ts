// `validate --scenarios`: the tests on a file of the user's own generator.
import { Option, type Command } from 'commander';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { testedFileFacts } from '../../src-engine/exhibits/tested-file.ts';
import { InputError } from '../../src-engine/input-error.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { writeAtomically } from '../api/files.ts';
import {
  checkScenarioChoices,
  overrule,
  readScenarioMapping,
  scenarioMappingText,
  testScenarioFile,
} from '../api/scenario-file.ts';
import { COMPOUNDINGS, flagOf, UNITS } from '../records/hints.ts';
import { joinRemarks } from '../records/market.ts';
import { SCENARIO_CHOICES, STEP_LENGTHS, type ScenarioChoices } from '../records/scenario-source.ts';
import { unsigned } from '../records/run.ts';
import { readSource, wholeNumber } from './arguments.ts';
import { settingsOf } from './control-options.ts';
import { checkEnding, writeWorkbook } from './destinations.ts';
import { marketOf } from './market-options.ts';
import { reportOnCurve, showProgress, tableText } from './output.ts';
import { validationOptionsOf, type ValidationFlags } from './path-options.ts';
import { runOf, saveEvidence, type RunOptions } from './run-source.ts';
import { validationText } from './validation-summary.ts';

export interface ScenarioFileFlags extends ScenarioChoices {
  readonly scenarios?: string;
  readonly scenarioMapping?: string;
  readonly saveScenarioMapping?: string;
}

type Flags = ScenarioFileFlags & RunOptions & ValidationFlags & { readonly out?: string };

const readingOptions = (): Option[] => [
  new Option('--economy <name>', "the economy to test (default: that of the market's currency)"),
  new Option('--trial-column <name>', 'the column that numbers the trials'),
  new Option('--time-column <name>', 'the column of times, where each row is a step'),
  new Option('--variable-column <name>', "the column of variables' names, where time runs across"),
  new Option('--deflator <name>', 'the variable that is the deflator'),
  new Option('--cash-index <name>', 'or the one that is the cash account'),
  new Option('--bond-price <pattern>', 'the zero-coupon prices, such as "P_{term}"'),
  new Option('--spot-rate <pattern>', 'or the spot rates, such as "R_{term}"'),
  new Option('--rate-unit <unit>', 'of the spot rates').choices(UNITS),
  new Option('--rate-compounding <kind>', 'of the spot rates').choices(COMPOUNDINGS),
  new Option('--time-step <length>', 'what a step of 1 is').choices(STEP_LENGTHS),
  new Option('--monthly-steps <n>', 'so many steps are months, and the rest years').argParser(wholeNumber(12, 2400)),
  new Option('--scenario-mapping <file>', 'these choices, as saved; other options outrank them'),
  new Option('--save-scenario-mapping <file>', 'save how the file was read, for the next one'),
];

export function withScenarioFileOptions(command: Command): Command {
  const file = new Option(
    '--scenarios <file>',
    "test this CSV of your own generator's scenarios, and simulate nothing",
  );
  for (const option of [file, ...readingOptions()]) command.addOption(option.helpGroup('Your own scenarios:'));
  return command.hook('preAction', () => {
    const flags = command.opts();
    const stray = readingOptions().find((option) => option.attributeName() in flags);
    if (stray && flags.scenarios === undefined)
      throw new InputError(`${stray.long} is for a file of scenarios. Give --scenarios, or leave it out.`);
  });
}

function choicesOf(flags: Flags): ScenarioChoices {
  const given = Object.fromEntries(Object.entries(flags).filter(([name]) => name in SCENARIO_CHOICES.shape));
  const saved = flags.scenarioMapping === undefined ? {} : readScenarioMapping(readSource(flags.scenarioMapping));
  return overrule(saved, checkScenarioChoices(given, flagOf));
}

const OF_A_SIMULATION = ['paths', 'seed', 'stepsPerYear', 'generator'] as const;

export async function validateFile(path: string, flags: Flags, execution: Execution): Promise<void> {
  const hasModel = flags.params !== undefined || flags.run !== undefined;
  if (flags.save && !hasModel)
    throw new InputError('--save keeps the result with a run. Give --run or --params, or leave --save out.');
  checkEnding(flags.out, 'xlsx');
  const choices = choicesOf(flags);
  const { run, market, settings, title, remarks } = hasModel
    ? await runOf(flags, execution).then((found) => ({
        ...found,
        market: found.run.market,
        settings: found.run.settings,
      }))
    : marketAlone(flags);
  const parameters = run?.result.parameters;
  const validation = await testScenarioFile(
    path,
    path,
    market,
    { parameters, settings, options: validationOptionsOf(flags), choices },
    { onProgress: showProgress },
  );
  const { source } = validation;
  const heading = `${title}\n\n${tableText(testedFileFacts(source))}`;
  const unused = OF_A_SIMULATION.filter((name) => flags[name] !== undefined).map(flagOf);
  const warnings = unused.length > 0 ? [`${unused.join(' and ')} had no effect, as nothing was simulated.`] : [];
  reportOnCurve(
    basisOf(market),
    flags.json,
    { ...validation, parameters },
    joinRemarks(remarks, { warnings, guesses: source.guesses }, validation),
    () => validationText(heading, validation, settings.historyCorrelations),
  );
  if (flags.saveScenarioMapping !== undefined)
    await writeAtomically(flags.saveScenarioMapping, scenarioMappingText(source.choices ?? {}));
  if (run) await saveEvidence(flags, run, { validation });
  if (!flags.out) return;
  const { runSheets, validationSheets } = await import('../api/keeping.ts');
  await writeWorkbook(
    flags.out,
    run ? runSheets({ ...unsigned(run), fileValidations: [validation] }) : validationSheets(validation),
  );
}

function marketAlone(flags: Flags): ReturnType<typeof marketOf> & ReturnType<typeof settingsOf> & { run?: undefined } {
  const read = marketOf(flags);
  return { ...read, ...settingsOf(flags, read.market) };
}
