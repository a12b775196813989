// One currency of a close: read, calibrate, stress, validate, judge and explain.
import { analyseChange } from '../../../src-engine/calibration/batches/change.ts';
import { testSteadiness } from '../../../src-engine/calibration/batches/steadiness.ts';
import { calibrate } from '../../../src-engine/calibration/calibrate.ts';
import {
  DEFAULT_ANCHOR_STRENGTH,
  withDefaults,
  type Settings,
} from '../../../src-engine/calibration/problem/settings.ts';
import { withLeftOutVols } from '../../../src-engine/calibration/result/left-out-vols.ts';
import { basisOf, mismatchesOf } from '../../../src-engine/exhibits/basis.ts';
import { InputError } from '../../../src-engine/input-error.ts';
import { FEWEST_VALIDATION_PATHS, validationOptions } from '../../../src-engine/simulation/options.ts';
import { validate } from '../../../src-engine/simulation/validate.ts';
import type { Execution } from '../../../src-engine/workers.ts';
import { runExport } from '../../export/run-export.ts';
import { stressedRun, stressNamed } from '../../export/stress-files.ts';
import { readMarket } from '../../import/read-market.ts';
import type { Close, ClosedEconomy, JudgedRun } from '../../records/close.ts';
import { HINTS } from '../../records/hints.ts';
import { tolerancesOf, validationOptionsOf } from '../../records/house-rules.ts';
import { marketName, type ImportedMarket } from '../../records/market.ts';
import type { Economy } from '../../records/recipe.ts';
import { newRun, type RunDossier } from '../../records/run.ts';
import { planStresses, stressRun, type StressPlan } from '../stressing.ts';
import { marketChecks } from './data-checks.ts';
import { fitChecks, moveChecks, validationChecks, worstOf, type Check } from './judge.ts';
import type { Gathered } from './sources.ts';

/** It leaves room for what is added to a name. */
const LONGEST_STEM = 180;

export function marketOf({ recipe, take }: Gathered, { currency, vols, curve, mapping }: Economy): ImportedMarket {
  const market = readMarket(vols.map(take), take(curve), HINTS.parse({ ...mapping, date: recipe.date, currency }));
  const ofCurve = basisOf(market).currency;
  if (ofCurve && ofCurve !== currency && !mapping?.country)
    throw new InputError(`${take(curve).name}: the curve is in ${ofCurve}. Give the curve of ${currency}.`);
  return market;
}

function settingsOf({ settings = {}, nearPrevious = true }: Economy, earlier?: RunDossier): Settings {
  if (!earlier || !nearPrevious) return withDefaults(settings);
  const { scales, ...plain } = earlier.result.parameters;
  const parameters = scales && settings.scales === 'fit' ? { ...plain, scales } : plain;
  return withDefaults({ ...settings, anchor: { parameters, strength: DEFAULT_ANCHOR_STRENGTH, source: earlier.name } });
}

/** The standard stresses, and then the company's own. */
export function planOf({ take }: Gathered, { stresses = {} }: Economy, market: ImportedMarket): StressPlan | undefined {
  const { standard: wanted = !basisOf(market).shock, regime, table } = stresses;
  const standard = wanted ? planStresses(market, undefined, regime) : undefined;
  const own = table === undefined ? undefined : planStresses(market, take(table));
  if (!standard || !own) return standard ?? own;
  const isAmong = ({ stresses: all }: StressPlan, name: string): boolean =>
    all.some((other) => other.name.toLowerCase() === name.toLowerCase());
  const apart = (name: string): string => {
    let free = name;
    if (isAmong(standard, name))
      do free += ' (own)';
      while (isAmong(own, free));
    return free;
  };
  return {
    stresses: [...standard.stresses, ...own.stresses.map((stress) => ({ ...stress, name: apart(stress.name) }))],
    source: `${standard.source}, and ${own.source}`,
    regime: standard.regime,
    guesses: own.guesses,
    warnings: [...standard.warnings, ...own.warnings],
  };
}

/** What could not be written fails this currency now, and not the whole pack later. */
async function checkOutputs({ take }: Gathered, economy: Economy, run: RunDossier): Promise<void> {
  for (const entry of economy.exports ?? [])
    await runExport(run, 'template' in entry ? { ...entry, format: 'json', template: take(entry.template) } : entry);
  for (const { stresses } of economy.scenarioSets ?? [])
    if (typeof stresses === 'object') for (const name of stresses) if (name !== 'base') stressNamed(run, name);
}

function during({ workers, onProgress }: Execution, what: string): Execution {
  return { workers, onProgress: (progress) => onProgress?.({ ...progress, stage: `${what}: ${progress.stage}` }) };
}

async function judged(
  { recipe }: Gathered,
  economy: Economy,
  { name, market, settings, result }: RunDossier,
  more: readonly Check[],
  execution: Execution,
): Promise<JudgedRun> {
  const { parameters, rmseBp } = result;
  const options = validationOptionsOf(recipe, economy, !!parameters.scales);
  const ending = (ofValidation: readonly Check[]): JudgedRun => {
    const checks = [...fitChecks(result, tolerancesOf(recipe, economy)), ...ofValidation, ...more];
    return { name, parameters, rmseBp, verdict: worstOf(checks), checks };
  };
  try {
    const validation = await validate(market, parameters, settings, options, execution);
    return {
      ...ending(validationChecks(validation)),
      validation: { ...validation, ...(name !== 'base' && { stress: name }) },
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return ending([{ name: 'Validation', verdict: 'failed', text: `It could not run. ${error.message}` }]);
  }
}

/** This quarter's results stand without it, so a failure is only added to `warnings`. */
async function changeSince(
  earlier: RunDossier,
  later: RunDossier,
  warnings: string[],
  execution: Execution,
): Promise<ClosedEconomy['change']> {
  try {
    return await analyseChange(earlier, later, execution);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`The change since last quarter could not be analysed. ${error.message}`);
    return undefined;
  }
}

export async function closeEconomy(
  gathered: Gathered,
  economy: Economy,
  previous: Close | undefined,
  execution: Execution,
): Promise<ClosedEconomy> {
  const [{ recipe }, { currency }] = [gathered, economy];
  const earlier = previous?.economies.find((other) => other.currency === currency)?.run;
  const own = during(execution, currency);
  own.onProgress?.({ stage: 'Reading files', done: 0, total: 1 });
  const market = marketOf(gathered, economy);
  const plan = planOf(gathered, economy, market);
  validationOptions(validationOptionsOf(recipe, economy, false), FEWEST_VALIDATION_PATHS);
  const dataWarnings = [...mismatchesOf(market), ...(earlier ? marketChecks(earlier.market, market) : [])];
  if (previous && !earlier)
    dataWarnings.push(
      `"${previous.recipe.name}" has no run in ${currency}, so nothing was compared with last quarter.`,
    );

  const settings = settingsOf(economy, earlier);
  const fit = await testSteadiness(market, settings, await calibrate(market, settings, own), own);
  const name = `${recipe.name.slice(0, LONGEST_STEM)}, ${currency}`;
  const base = newRun({ name: marketName(market), market }, settings, withLeftOutVols(market, settings, fit), name);
  const stresses = plan && (await stressRun(base, plan, own, { nearBase: economy.stresses?.nearBase ?? true }));
  await checkOutputs(gathered, economy, { ...base, stresses });

  const ofBase: Check[] = [
    ...(earlier ? moveChecks(earlier.result.parameters, fit.parameters, tolerancesOf(recipe, economy)) : []),
    ...(stresses?.failed ?? []).map((failed): Check => ({
      name: `Stress "${failed.name}"`,
      verdict: 'failed',
      text: `It could not run. ${failed.error}`,
    })),
  ];
  const runs: JudgedRun[] = [];
  const count = stresses?.runs.length ?? 1;
  for (let index = 0; index < count; index++) {
    const run = stresses ? stressedRun(base, stresses, index) : { ...base, name: 'base' };
    const stage = during(execution, `${currency}, ${run.name} (${index + 1} of ${count})`);
    runs.push(await judged(gathered, economy, run, index === 0 ? ofBase : [], stage));
  }
  return {
    currency,
    verdict: worstOf(runs),
    run: { ...base, validation: runs[0].validation, stresses },
    runs,
    dataWarnings,
    change: earlier && (await changeSince(earlier, base, dataWarnings, own)),
  };
}
