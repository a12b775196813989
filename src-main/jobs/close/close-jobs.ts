// What the app asks of an engine process about a close. A pack travels as the bytes of its zip.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { InputError } from '../../../src-engine/input-error.ts';
import type { Execution } from '../../../src-engine/workers.ts';
import { discard, writeAtomically, type Destination } from '../../files/atomic-file.ts';
import type { SourceFile } from '../../files/source-file.ts';
import { withLog } from '../../pack/log-files.ts';
import { inspectPack, packOf, readPack } from '../../pack/read-pack.ts';
import { writePack } from '../../pack/write-pack.ts';
import type { Close } from '../../records/close.ts';
import type { SignOff } from '../../records/sign-off.ts';
import { checkPackSize, type PackedClose } from '../../store/closes.ts';
import { matchFiles } from './match-files.ts';
import { openIn, readDraft, type Draft } from './read-draft.ts';
import { recheckClose } from './recheck-close.ts';
import { runClose } from './run-close.ts';

/** `to` is where the zip is built. Nothing stays there. */
async function makeClose(
  { previous, to, ...draft }: Draft & { previous?: Close; to: Destination },
  execution: Execution,
): Promise<PackedClose> {
  const { close, sources } = await runClose(draft.recipe, (path) => openIn(draft, path), previous, execution);
  try {
    const { seal, warnings } = await writePack(to.path, { close, sources }, execution, to.partial);
    checkPackSize(close.recipe.name, statSync(to.path).size);
    return { close, seal, warnings, zip: readFileSync(to.path) };
  } finally {
    discard(to.path);
  }
}

/** Only an intact pack is opened. */
function openPack({ name, bytes }: SourceFile): { problems: readonly string[]; held?: Omit<PackedClose, 'zip'> } {
  const inspection = inspectPack(bytes);
  if (inspection.problems.length > 0) return { problems: inspection.problems };
  const { close, seal, log } = packOf(name, inspection);
  return { problems: [], held: { close, seal, log } };
}

async function exportPack({ zip, log, to }: { zip: Uint8Array; log: SignOff[]; to: Destination }): Promise<void> {
  const there = existsSync(to.path) ? inspectPack(to.path).log : undefined;
  const lost = there?.find(({ hash }, index) => log[index]?.hash !== hash);
  if (lost)
    throw new InputError(
      `${to.path} holds a sign-off by ${lost.name} that this close lacks, and was left as it is. Drop that pack on the Close screen first, or choose another name.`,
    );
  await writeAtomically(to.path, await withLog(zip, log), to.partial);
}

export const CLOSE_JOBS = {
  matchFiles: ({ previous, files }: { previous: Close; files: SourceFile[] }) => matchFiles(previous, files),
  readDraft,
  makeClose,
  openPack,
  packSources: (zip: Uint8Array) => readPack(zip).sources,
  recheckPack: (zip: Uint8Array, execution: Execution) => recheckClose(readPack(zip), execution),
  exportPack,
};
