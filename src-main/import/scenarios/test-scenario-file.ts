import { InputError } from '../../../src-engine/input-error.ts';
import type { Market } from '../../../src-engine/market/market.ts';
import { scenarioTester, type TestedAgainst } from '../../../src-engine/simulation/given-scenarios.ts';
import { FEWEST_TRIALS } from '../../../src-engine/simulation/options.ts';
import type { Validation } from '../../../src-engine/simulation/validation.ts';
import type { Execution } from '../../../src-engine/workers.ts';
import type { ScenarioChoices, ScenarioSource } from '../../records/scenario-source.ts';
import { counted } from '../labels/words.ts';
import { readScenarios, type Today } from './read-scenarios.ts';

/** Streams the file at `path` through the tests. Messages call it `name`. An aborted `signal` stops it with its reason. */
export async function testScenarioFile(
  path: string,
  name: string,
  market: Market & Today,
  { choices = {}, ...against }: TestedAgainst & { readonly choices?: ScenarioChoices } = {},
  { onProgress, signal }: Execution & { readonly signal?: AbortSignal } = {},
): Promise<Validation & { readonly source: ScenarioSource }> {
  const { sink, source, warnings } = await readScenarios(
    { path, name, signal },
    market,
    choices,
    (shape) => scenarioTester(market, shape, against),
    onProgress,
  );
  if (source.trials < FEWEST_TRIALS)
    throw new InputError(
      `${name}: the file has ${counted(source.trials, 'trial')}, and the tests need at least ${FEWEST_TRIALS}.`,
    );
  const validation = sink.finish();
  return { ...validation, warnings: [...warnings, ...validation.warnings], source };
}
