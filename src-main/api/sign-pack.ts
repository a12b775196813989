// Signing a pack where it lies, for the command line.
import type { Execution } from '../../src-engine/workers.ts';
import { recheckClose } from '../jobs/close/recheck-close.ts';
import { withLog } from '../pack/log-files.ts';
import { readPack, type Pack } from '../pack/read-pack.ts';
import { appendSignOff } from '../records/sign-off-log.ts';
import type { Signing, SignOff } from '../records/sign-off.ts';

export { NOT_RECHECKED } from '../jobs/close/recheck-close.ts';

/** With problems, nothing was signed. A review recomputes the close first. */
export async function signPack(
  path: string,
  signing: Signing,
  execution: Execution,
): Promise<Pick<Pack, 'seal' | 'log' | 'problems'> & { verdict: Pack['close']['verdict']; recomputed: boolean }> {
  const pack = readPack(path);
  const { close, seal, log } = pack;
  const outcome = { seal, log, verdict: close.verdict, recomputed: false };
  if (pack.problems.length > 0) return { ...outcome, problems: pack.problems };
  const signed = (): SignOff[] =>
    appendSignOff(log, { ...signing, seal }, { verdict: close.verdict, allowSelfReview: close.recipe.allowSelfReview });
  const recomputed = signing.action === 'reviewed';
  if (recomputed) {
    // What the rules refuse is refused before the long work.
    signed();
    const problems = await recheckClose(pack, execution);
    if (problems.length > 0) return { ...outcome, recomputed, problems };
  }
  const longer = signed();
  await withLog(path, longer);
  return { ...outcome, recomputed, log: longer, problems: [] };
}
