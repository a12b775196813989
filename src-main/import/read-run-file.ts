// A run that a colleague sent. Its fit is recomputed before it is believed.
import { assess } from '../../src-engine/calibration/calibrate.ts';
import { InputError } from '../../src-engine/input-error.ts';
import type { SourceFile } from '../files/source-file.ts';
import { firstIssue } from '../records/fields.ts';
import { RUN, type RunDossier } from '../records/run.ts';
import { readJson } from './json-file.ts';

export function readRunFile(file: SourceFile): RunDossier {
  const refusal = (why: string): InputError => new InputError(`${file.name}: ${why}`);
  const content = readJson(file) as { format?: unknown; formatVersion?: unknown; run?: unknown } | null;
  if (content?.format !== 'swapfit-run')
    throw refusal('this is not a run file. Ask for one made by Export, "Run file".');
  if (content.formatVersion !== 1) throw refusal('a newer Swapfit wrote this run. Update Swapfit to open it.');
  const parsed = RUN.safeParse(content.run);
  if (!parsed.success) throw refusal(`the run is damaged, at ${firstIssue(parsed.error)}.`);
  const { market, settings, result } = parsed.data;
  const again = assess(market, result.parameters, settings);
  const near = (left: number, right: number): boolean => Math.abs(left - right) <= 1e-6 * Math.abs(right) + 1e-9;
  const agrees =
    (['objective', 'rmseBp', 'worstErrorBp'] as const).every((name) => near(again[name], result[name])) &&
    again.quotes.length === result.quotes.length &&
    again.quotes.every(
      (quote, index) =>
        near(quote.modelVolBp, result.quotes[index].modelVolBp) &&
        near(quote.marketVolBp, result.quotes[index].marketVolBp),
    );
  if (!agrees)
    throw refusal(
      'its parameters and market do not give the fit that it states, so the file was changed after it was exported. Ask for a fresh copy.',
    );
  return parsed.data;
}
