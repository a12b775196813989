// A batch of stresses as runs of their own, and as one file for each.
import { Zip, ZipDeflate } from 'fflate';
import { assess } from '../../src-engine/calibration/calibrate.ts';
import { withLeftOutVols } from '../../src-engine/calibration/result/left-out-vols.ts';
import { stressSettings } from '../../src-engine/calibration/batches/stress-batch.ts';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { basisOfStress, localSearchSentence } from '../../src-engine/exhibits/stresses.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { basisLabel } from '../../src-engine/market/basis.ts';
import { applyStress, describeStress } from '../../src-engine/market/stress.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { writeAtomically, type Destination } from '../files/atomic-file.ts';
import type { Analyses } from '../records/analyses.ts';
import { newestStresses, withoutEvidence, type RunDossier } from '../records/run.ts';
import { endingOf, safeFileName, type ExportChoice } from './formats.ts';
import { runExport } from './run-export.ts';

type StressBatch = Analyses['stresses'];
const MOST_LISTED = 12;

/** Run 0 of a batch is the base itself, unless the batch is side by side. */
export function stressedRun(base: RunDossier, batch: StressBatch, index: number): RunDossier {
  if (!batch.runs[index]) throw new InputError(`This batch has no stress ${index}.`);
  const { name, stress, ...kept } = batch.runs[index];
  // An approval covers the run with its name and evidence, and so none of these.
  const plain = { ...withoutEvidence(base), name };
  if (index === 0 && batch.regime !== 'both') return plain;
  const basis = basisOfStress(base.market, batch.source, stress);
  const market = { ...applyStress(base.market, stress), basis, variants: undefined, curveInputs: undefined };
  // A market's name may spell out its basis, which is not the stress's.
  const [before, after] = [basisOf(base.market), basis].map(basisLabel);
  const marketName = base.marketName.replace(before, () => after);
  const settings = stressSettings(base.settings, base.result, batch);
  const note = `A stress of "${base.name}": ${describeStress(stress)}.`;
  return {
    ...plain,
    note,
    ...(batch.search === 'local' && { localSearch: localSearchSentence(kept) }),
    marketName: marketName === base.marketName ? `${marketName.slice(0, 90)}, ${name}` : marketName.slice(0, 200),
    market,
    settings,
    result: { ...withLeftOutVols(market, settings, assess(market, kept.parameters, settings)), ...kept, trace: [] },
  };
}

/** A stress of the run's newest batch as a run of its own, with its name. The base is the run itself, and has none. */
export function stressNamed(base: RunDossier, name?: string): { run: RunDossier; stress?: string } {
  if (name === undefined) return { run: base };
  const batch = newestStresses(base);
  if (!batch) throw new InputError('This run has no stresses. Run them first (stress --run N --save).');
  const index = batch.runs.findIndex((run) => run.name === name);
  if (index === 0 && batch.regime !== 'both') return { run: base };
  if (index >= 0) return { run: stressedRun(base, batch, index), stress: name };
  const failure = batch.failed.find((failed) => failed.name === name);
  const names = batch.runs.slice(0, MOST_LISTED).map((run) => `"${run.name}"`);
  throw new InputError(
    failure
      ? `The stress "${name}" could not be fitted: ${failure.error}`
      : `The run's newest batch has no stress "${name}". It has ${names.join(', ')}${batch.runs.length > MOST_LISTED ? ' and more' : ''}.`,
  );
}

export function stressFileStem(stressName: string): string {
  return safeFileName(stressName.replace(/^\+/, 'plus ').replace(/^-/, 'minus '));
}

/** Names that a file system would confuse get a number. */
export function stressFileNames(stressNames: readonly string[], choice: ExportChoice): string[] {
  const taken = new Set<string>();
  return stressNames.map((stressName, index) => {
    let stem = stressFileStem(stressName);
    while (taken.has(stem.toLowerCase())) stem = `${stem} (${index})`;
    taken.add(stem.toLowerCase());
    return `${stem}.${endingOf(choice)}`;
  });
}

/** One at a time, so that memory stays flat. */
export async function eachStressFile(
  base: RunDossier,
  batch: StressBatch,
  choice: ExportChoice,
  keep: (name: string, content: string | Uint8Array) => unknown,
  { onProgress }: Execution = {},
): Promise<void> {
  const names = stressFileNames(
    batch.runs.map(({ name }) => name),
    choice,
  );
  for (const [index, name] of names.entries()) {
    await keep(name, await runExport(stressedRun(base, batch, index), choice));
    onProgress?.({ stage: 'Writing files', done: index + 1, total: batch.runs.length });
  }
}

export function writeStressArchive(
  to: Destination,
  base: RunDossier,
  batch: StressBatch,
  choice: ExportChoice,
  execution: Execution,
): Promise<void> {
  return writeAtomically(
    to.path,
    async (append) => {
      const chunks: Uint8Array[] = [];
      const archive = new Zip((error, chunk) => {
        if (error) throw error;
        chunks.push(chunk);
      });
      const keep = (name: string, content: string | Uint8Array): void => {
        const entry = new ZipDeflate(name);
        archive.add(entry);
        entry.push(Buffer.from(content), true);
        chunks.splice(0).forEach(append);
      };
      await eachStressFile(base, batch, choice, keep, execution);
      archive.end();
      chunks.forEach(append);
    },
    to.partial,
  );
}
