// What a double-click runs. The server goes to the background, so that the console can close once a window has opened.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { openSync } from 'node:fs';
import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '../../src-engine/input-error.ts';
import { dataFolder } from '../api/files.ts';
import type { Outcome } from '../browser/windowed.ts';
import { dataFolderOption } from './arguments.ts';

async function startInBackground(dataDir: string | undefined): Promise<void> {
  const folder = (await import('../browser/instance.ts')).instanceFolder(dataDir);
  const logPath = join(folder, 'log.txt');
  const log = openSync(logPath, 'a');
  const child = fork(process.argv[1], ['window', '--background', '--data-dir', dataFolder(dataDir)], {
    // Windows cannot move or delete a folder that a process stands in.
    cwd: folder,
    detached: true,
    stdio: ['ignore', log, log, 'ipc'],
  });
  const [{ fault }] = (await Promise.race([
    once(child, 'message'),
    once(child, 'disconnect').then(() => [{ fault: `Swapfit stopped while starting. ${logPath} may say why.` }]),
  ]).catch((error: Error) => [{ fault: `Swapfit could not start its server: ${error.message}.` }])) as Outcome[];
  if (child.connected) child.disconnect();
  child.unref();
  if (fault) throw new InputError(fault);
}

async function runInBackground(dataDir: string | undefined): Promise<void> {
  const outcome = await (await import('../browser/windowed.ts')).showWindow(dataDir).catch((error: unknown) => {
    if (error instanceof InputError) return { fault: error.message };
    throw error;
  });
  // The user may have closed the console already.
  process.send?.(outcome, () => {});
}

export function addWindow(program: Command): void {
  program
    .command('window')
    .description('open the app in an Edge window, else in your browser; it stops when you close that')
    .addOption(dataFolderOption())
    .addOption(new Option('--background').hideHelp())
    .action(({ dataDir, background }: { dataDir?: string; background?: boolean }) =>
      background ? runInBackground(dataDir) : startInBackground(dataDir),
    );
}
