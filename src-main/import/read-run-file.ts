// A run that a colleague sent. Its fit is recomputed before it is believed.
import { isDeepStrictEqual } from 'node:util';
import { assess } from '../../src-engine/calibration/calibrate.ts';
import { fitAgrees } from '../../src-engine/calibration/result/agreement.ts';
import { withLeftOutVols } from '../../src-engine/calibration/result/left-out-vols.ts';
import { releasedFit } from '../../src-engine/calibration/result/released-fit.ts';
import { InputError } from '../../src-engine/input-error.ts';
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
  const posed = { curve: market.curve, errorMeasure: settings.errorMeasure };
  return [releasedFit, assess].some((fitOf) => fitAgrees(result, fitOf(market, result.parameters, settings), posed));
}
