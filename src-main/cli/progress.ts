// How far a command has come, on standard error.
import type { Progress } from '../../src-engine/workers.ts';

const TERMINAL_MS = 100;
const LOG_MS = 60_000;
/** A command that is over by then needs no lines in a log. */
const QUIET_MS = 3000;
/** The pace of a stage's first moments says little. */
const SETTLED_MS = 2000;

export function durationText(milliseconds: number): string {
  const seconds = Math.max(Math.round(milliseconds / 1000), 1);
  if (seconds < 90) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** On one line of a terminal. In a log, a line for each tenth and each minute, or every few seconds without a total. */
export function progressWriter(
  to: { readonly isTTY?: boolean; write(text: string): unknown },
  clock: () => number = () => performance.now(),
): (progress: Progress) => void {
  let first = { stage: '', done: 0, at: 0 };
  let [lastDone, lastTenth, shownAt] = [0, 0, -Infinity];
  return ({ stage, done, total }) => {
    const now = clock();
    const tenth = total ? Math.floor((10 * done) / total) : 0;
    const isNew = stage !== first.stage || done < lastDone;
    // A resumed stage starts far on, and only what this run has done tells its pace.
    if (isNew) first = { stage, done, at: now };
    const isDue = to.isTTY
      ? isNew || done === total || now - shownAt >= TERMINAL_MS
      : now > QUIET_MS && (isNew || tenth !== lastTenth || now - shownAt >= (total ? LOG_MS : QUIET_MS));
    [lastDone, lastTenth] = [done, tenth];
    if (!isDue) return;
    shownAt = now;
    const spent = now - first.at;
    const left =
      total && done < total && done > first.done && spent >= SETTLED_MS
        ? `, about ${durationText((spent * (total - done)) / (done - first.done))} left`
        : '';
    const line = `${stage}: ${done}${total ? ` of ${total}` : ''}${left}`;
    to.write(to.isTTY ? `\r${done === total ? '' : line}\x1b[K` : `${line}\n`);
  };
}
