// A run's evidence, computed again from its inputs. Parameters are priced and simulated; the search is not repeated.
import { assess } from '../../src-engine/calibration/calibrate.ts';
import { errorsNear } from '../../src-engine/calibration/result/agreement.ts';
import type { Fit } from '../../src-engine/calibration/result/fit.ts';
import { releasedFit } from '../../src-engine/calibration/result/released-fit.ts';
import { validationSummary } from '../../src-engine/exhibits/validation.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { applyStress } from '../../src-engine/market/stress.ts';
import { swaptionKey } from '../../src-engine/market/swaption.ts';
import { validate } from '../../src-engine/simulation/validate.ts';
import type { Validation } from '../../src-engine/simulation/validation.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { stressSettings } from '../../src-engine/calibration/batches/stress-batch.ts';
import { stressNamed } from '../export/stress-files.ts';
import type { SourceFile } from '../files/source-file.ts';
import { fitHolds, readRunFile } from '../import/read-run-file.ts';
import type { Analyses } from '../records/analyses.ts';
import type { RunDossier } from '../records/run.ts';

/** Of a figure, or absolute below 1. Another computer rounds exp and log differently, but by far less. What the pricer gives has its own tolerance, in bp. */
export const RECHECK_TOLERANCE = 1e-6;

const shown = (value: unknown): string =>
  typeof value === 'number' ? String(Number(value.toPrecision(9))) : (JSON.stringify(value) ?? 'none').slice(0, 60);

/** The first of the stated fields that `again` does not bear out. */
export function firstDifference(stated: unknown, again: unknown, path: string = ''): string | undefined {
  if (stated === undefined || stated === again) return undefined;
  if (typeof stated === 'number' && typeof again === 'number')
    if (Math.abs(stated - again) <= RECHECK_TOLERANCE * Math.max(1, Math.abs(again))) return undefined;
  if (typeof stated !== 'object' || typeof again !== 'object' || !stated || !again)
    return `${path} is stated as ${shown(stated)}, and recomputes as ${shown(again)}`;
  if (Array.isArray(stated) && Array.isArray(again) && stated.length !== again.length)
    return `${path} has ${stated.length} entries, and recomputes with ${again.length}`;
  for (const [key, part] of Object.entries(stated)) {
    const place = Array.isArray(stated) ? `${path}[${key}]` : `${path}${path && '.'}${key}`;
    const found = firstDifference(part, (again as Record<string, unknown>)[key], place);
    if (found) return found;
  }
  return undefined;
}

/** None, or one sentence about `what`. Inputs that the engine refuses bear nothing out. */
export async function problemsOf(
  what: string,
  difference: () => string | undefined | Promise<string | undefined>,
): Promise<string[]> {
  try {
    const found = await difference();
    return found ? [`${what} is not what its inputs give: ${found}.`] : [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [`${what} cannot be recomputed. ${error.message}`];
  }
}

/** Release 0.1.0 drew the same paths, but judged them otherwise, and listed quotes for which the formula has no vol. */
function releasedDifference(stated: Validation, again: Validation): string | undefined {
  const inBoth = ({ swaptions }: Validation, other: Validation): Validation['swaptions'] => {
    const keys = new Set(other.swaptions.map(swaptionKey));
    return swaptions.filter((test) => keys.has(swaptionKey(test)));
  };
  const wasTested = inBoth(stated, again).map(({ tested }) => tested);
  const figures = (own: Validation, other: Validation): object => ({
    prices: [...own.martingale, ...own.bonds].map(({ expected, simulated }) => ({ expected, simulated })),
    swaptions: inBoth(own, other).map(({ marketVolBp, simulatedVolBp }, index) => ({
      marketVolBp,
      simulatedVolBp: wasTested[index] ? simulatedVolBp : undefined,
    })),
    rmseBp: own.swaptions.length === other.swaptions.length ? own.fit.rmseBp : undefined,
  });
  const holds = [...again.martingale, ...again.bonds, ...again.swaptions, again.fit].every(({ passed }) => passed);
  return (
    firstDifference(figures(stated, again), figures(again, stated)) ??
    (stated.passed && !holds ? 'it is stated that no test failed, and some do' : undefined)
  );
}

export async function validationDifference(
  { market, settings, result }: RunDossier,
  stated: Validation,
  execution: Execution,
): Promise<string | undefined> {
  const again = await validate(market, result.parameters, settings, stated.options, execution, stated.swaptions);
  if (!stated.verdict) return releasedDifference(stated, again);
  return firstDifference({ ...stated, stress: undefined, warnings: undefined, elapsedMs: undefined }, again);
}

function stressDifference(base: RunDossier, batch: Analyses['stresses'], index: number): string | undefined {
  const { stress, parameters, rmseBp, worstErrorBp, fellerHolds } = batch.runs[index];
  if (index === 0 && batch.regime !== 'both')
    return firstDifference({ parameters, rmseBp, worstErrorBp, fellerHolds }, base.result);
  const [market, settings] = [applyStress(base.market, stress), stressSettings(base.settings, base.result, batch)];
  const again = assess(market, parameters, settings);
  const differenceFrom = ({ quotes }: Pick<Fit, 'quotes'>): string | undefined =>
    firstDifference(
      { rmseBp, worstErrorBp, fellerHolds },
      { ...errorsNear({ rmseBp, worstErrorBp }, quotes), fellerHolds: again.fellerHolds },
    );
  const found = differenceFrom(again);
  if (!found) return undefined;
  // Side by side, a curve that is the market's own keeps the base's fit. Release 0.1.0 counted every quote.
  const others = [assess(market, parameters, base.settings), releasedFit(market, parameters, settings)];
  return others.every(differenceFrom) ? found : undefined;
}

/** What the run states and its inputs do not give. The test of a scenario file is passed over, as the file is not here. */
export async function recheck(run: RunDossier, execution: Execution = {}): Promise<string[]> {
  const { validation, earlierValidations = [], stresses, afterApproval } = run;
  const problems = await problemsOf('The fit', () =>
    fitHolds(run) ? undefined : 'its parameters and market give other vols or errors',
  );
  for (const batch of [stresses, run.otherStresses, afterApproval?.stresses].filter((one) => one !== undefined))
    for (const [index, { name }] of batch.runs.entries())
      problems.push(...(await problemsOf(`The stress "${name}"`, () => stressDifference(run, batch, index))));
  const tests = [...earlierValidations, ...(validation ? [validation] : []), ...(afterApproval?.validations ?? [])];
  for (const test of tests.filter(({ source }) => !source))
    problems.push(
      ...(await problemsOf(`The validation "${validationSummary(test)}"`, () =>
        validationDifference(stressNamed(run, test.stress).run, test, execution),
      )),
    );
  return problems;
}

/** What the file says of its own soundness is not believed either. */
export async function openRunFile(file: SourceFile, execution: Execution): Promise<RunDossier> {
  const run = readRunFile(file);
  const problems = (await recheck(run, execution)).map(
    (problem) => `Do not rely on the evidence from ${file.name}. ${problem}`,
  );
  return { ...run, evidenceProblems: problems.length > 0 ? problems : undefined };
}
