// A close, computed again for its reviewer: from the source files to the verdict.
import { withDefaults } from '../../../src-engine/calibration/problem/settings.ts';
import { InputError } from '../../../src-engine/input-error.ts';
import { validationOptions, FEWEST_VALIDATION_PATHS } from '../../../src-engine/simulation/options.ts';
import type { Execution } from '../../../src-engine/workers.ts';
import { stressedRun } from '../../export/stress-files.ts';
import type { SourceFile } from '../../files/source-file.ts';
import type { Close, ClosedEconomy, JudgedRun } from '../../records/close.ts';
import { tolerancesOf, validationOptionsOf } from '../../records/house-rules.ts';
import type { Economy, Recipe } from '../../records/recipe.ts';
import type { RunDossier } from '../../records/run.ts';
import { firstDifference, problemsOf, recheck, validationDifference } from '../recheck.ts';
import { marketOf, planOf } from './close-economy.ts';
import { fitChecks, validationChecks, worstOf } from './judge.ts';
import { gatherSources, type Gathered } from './sources.ts';

/** What a reviewer must not take for recomputed. */
export const NOT_RECHECKED =
  "The search for the parameters was not repeated. The comparison with last quarter was not recomputed, and the pack's documents and ESG files were checked only against their hashes.";

function inputDifference(
  gathered: Gathered,
  economy: Economy,
  { market, settings, stresses }: RunDossier,
): string | undefined {
  const again = marketOf(gathered, economy);
  const planned = planOf(gathered, economy, again)?.stresses ?? [];
  const failed = new Set(stresses?.failed.map(({ name }) => name));
  const quotesOf = ({ quotes }: typeof market): object[] =>
    quotes.map(({ expiry, tenor, offsetBp, normalVol }) => ({ expiry, tenor, offsetBp, volBp: 1e4 * normalVol }));
  const shockOf = ({
    name,
    curve,
    rateShifts,
    volMultiplier = 1,
    volShiftBp = 0,
  }: (typeof planned)[number]): object => ({
    ...{ name, volMultiplier, volShiftBp },
    curve: curve ?? [],
    rateShifts: rateShifts ?? [],
  });
  return firstDifference(
    {
      // The pull towards last quarter is not in the recipe.
      settings: { ...settings, anchor: undefined },
      curve: market.curve,
      quotes: quotesOf(market),
      stresses: stresses?.runs.slice(1).map(({ stress }) => shockOf(stress)) ?? [],
    },
    {
      settings: withDefaults(economy.settings ?? {}),
      curve: again.curve,
      quotes: quotesOf(again),
      stresses: planned.filter(({ name }) => !failed.has(name)).map(shockOf),
    },
  );
}

async function judgedDifference(
  recipe: Recipe,
  economy: Economy,
  run: RunDossier,
  { name, parameters, rmseBp, verdict, checks, validation }: JudgedRun,
  execution: Execution,
): Promise<string | undefined> {
  const due = [
    ...fitChecks(run.result, tolerancesOf(recipe, economy)),
    ...(validation ? validationChecks(validation) : [{ name: 'Validation', verdict: 'failed' }]),
  ];
  const verdicts = (all: readonly { name: string; verdict: string }[]): object =>
    Object.fromEntries(
      due.map((check) => [check.name, all.find((other) => other.name === check.name)?.verdict ?? 'none']),
    );
  const options = validationOptions(validationOptionsOf(recipe, economy, !!parameters.scales), FEWEST_VALIDATION_PATHS);
  return (
    firstDifference(
      { name, parameters, rmseBp, checks: verdicts(checks), verdict, options: validation?.options },
      {
        ...run.result,
        name: run.name,
        verdict: worstOf(checks),
        checks: verdicts(due),
        options: { ...options, paths: options.paths + (options.paths % 2) },
      },
    ) ??
    (validation && (await validationDifference(run, validation, execution)))
  );
}

async function economyProblems(
  gathered: Gathered,
  economy: Economy,
  { currency, verdict, run, runs }: ClosedEconomy,
  { workers, onProgress }: Execution,
): Promise<string[]> {
  const problems = await problemsOf('The outcome', () =>
    firstDifference(
      { currency, verdict, runs: runs.length, validation: run?.validation ?? null },
      {
        currency: economy.currency,
        verdict: run ? worstOf(runs) : 'failed',
        runs: run ? (run.stresses?.runs.length ?? 1) : 0,
        validation: runs[0]?.validation ?? null,
      },
    ),
  );
  if (!run) return problems;
  problems.push(
    ...(await problemsOf('What was taken from the source files and the recipe', () =>
      inputDifference(gathered, economy, run),
    )),
    ...(await recheck({ ...run, validation: undefined }, { workers })),
  );
  for (const [index, judged] of runs.entries()) {
    const stage = `Recomputing ${currency}, ${judged.name} (${index + 1} of ${runs.length})`;
    problems.push(
      ...(await problemsOf(`The evidence for "${judged.name}"`, () =>
        judgedDifference(
          gathered.recipe,
          economy,
          run.stresses ? stressedRun(run, run.stresses, index) : { ...run, name: 'base' },
          judged,
          {
            workers,
            onProgress: (progress) => onProgress?.({ ...progress, stage }),
          },
        ),
      )),
    );
  }
  return problems;
}

/** What the close states, and its source files and recipe do not give. */
export async function recheckClose(
  { close, sources }: { readonly close: Close; readonly sources: readonly SourceFile[] },
  execution: Execution = {},
): Promise<string[]> {
  const gathered = gatherSources(close.recipe, (path) => {
    const found = sources.find(({ name }) => name === path);
    if (!found) throw new InputError(`${path} is not in the pack.`);
    return found;
  });
  const problems = await problemsOf('The close', () =>
    firstDifference(
      { verdict: close.verdict, currencies: close.economies.length },
      { verdict: worstOf(close.economies), currencies: close.recipe.economies.length },
    ),
  );
  for (const [index, economy] of gathered.recipe.economies.slice(0, close.economies.length).entries()) {
    const found = await economyProblems(gathered, economy, close.economies[index], execution);
    problems.push(...found.map((problem) => `${economy.currency}: ${problem}`));
  }
  return problems;
}
