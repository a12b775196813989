// A run that a colleague sent. Its fit is recomputed before it is believed.
import { isDeepStrictEqual } from 'node:util';
import { assess } from '../../src-engine/calibration/calibrate.ts';
import type { FittedQuote } from '../../src-engine/calibration/problem/problem.ts';
import { errorFigures, hasModelVol, type Fit } from '../../src-engine/calibration/result/fit.ts';
import { withLeftOutVols } from '../../src-engine/calibration/result/left-out-vols.ts';
import { releasedFit } from '../../src-engine/calibration/result/released-fit.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { swaptionKey } from '../../src-engine/market/swaption.ts';
import type { SourceFile } from '../files/source-file.ts';
import { firstIssue } from '../records/fields.ts';
import { RUN, RUN_FILE_VERSIONS, type RunDossier } from '../records/run.ts';
import { runLogProblems } from '../records/sign-off-seal.ts';
import { readJson } from './json-file.ts';

export function readRunFile(file: SourceFile): RunDossier {
  const refusal = (why: string): InputError => new InputError(`${file.name}: ${why}`);
  const content = readJson(file) as { format?: unknown; formatVersion?: unknown; run?: unknown } | null;
  if (content?.format !== 'swapfit-run')
    throw refusal('this is not a run file. Ask for one made by Export, "Run file".');
  if (!RUN_FILE_VERSIONS.includes(content.formatVersion))
    throw refusal('a newer Swapfit wrote this run. Update Swapfit to open it.');
  const parsed = RUN.safeParse(content.run);
  if (!parsed.success) throw refusal(`the run is damaged, at ${firstIssue(parsed.error)}.`);
  const { market, settings, result } = parsed.data;
  const held = typeof settings.scales === 'object' ? [settings.scales] : [];
  if (![result.scales, ...held].every((scales) => isDeepStrictEqual(scales, result.parameters.scales)))
    throw refusal('the run is damaged: it states its scales more than once, and they differ. Ask for a fresh copy.');
  if (!fitHolds(parsed.data))
    throw refusal(
      'its parameters and market do not give the fit that it states, so the file was changed after it was exported. Ask for a fresh copy.',
    );
  const broken = runLogProblems(parsed.data);
  if (broken.length > 0) throw refusal(`its sign-off does not hold. ${broken.join(' ')} Ask for a fresh copy.`);
  return result.leftOutVols ? { ...parsed.data, result: withLeftOutVols(market, settings, result) } : parsed.data;
}

export function fitHolds({ market, settings, result }: RunDossier): boolean {
  return [releasedFit, assess].some((fitOf) => agrees(result, fitOf(market, result.parameters, settings)));
}

function agrees(stated: Fit, again: Pick<Fit, 'objective' | 'quotes'>): boolean {
  const near = (left: number, right: number): boolean => Math.abs(left - right) <= 1e-6 * Math.abs(right) + 1e-9;
  // A vol that was implied from the pricer's rounding need not repeat on another computer.
  const sameModelVol = (left: FittedQuote, right: FittedQuote): boolean =>
    near(left.modelVolBp, right.modelVolBp) || !(hasModelVol(left) || hasModelVol(right));
  const { rmseBp, worstErrorBp } = errorFigures(stated.quotes);
  return (
    near(again.objective, stated.objective) &&
    near(rmseBp, stated.rmseBp) &&
    near(worstErrorBp, stated.worstErrorBp) &&
    again.quotes.length === stated.quotes.length &&
    again.quotes.every(
      (quote, index) =>
        swaptionKey(quote) === swaptionKey(stated.quotes[index]) &&
        sameModelVol(quote, stated.quotes[index]) &&
        near(quote.marketVolBp, stated.quotes[index].marketVolBp),
    )
  );
}
