// `npm start`: the Electron window where it can open, else the same app in the browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { packagePath } from '../product.ts';
import { obtainElectron } from './electron-binary.ts';
import { serveToBrowser, withServeOptions, type ServeOptions } from './serve.ts';

/** An Electron that fails sooner than this never showed a window. */
const STARTED_MS = 5_000;

/** Resolves when the window has closed, or with the reason why there can be none. */
async function showWindow(dataDir: string | undefined): Promise<string | undefined> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'There is no display for the Electron window';
  const electron = await obtainElectron();
  if ('obstacle' in electron) return electron.obstacle;
  const began = Date.now();
  const env = {
    ...process.env,
    ELECTRON_RUN_AS_NODE: undefined,
    ...(dataDir ? { SWAPFIT_DATA_DIR: resolve(dataDir) } : {}),
  };
  const [code] = await once(
    spawn(electron.binary, [resolve(packagePath('.'))], { stdio: 'inherit', env }),
    'exit',
  ).catch(() => [1]);
  return code !== 0 && Date.now() - began < STARTED_MS ? 'Electron could not start' : undefined;
}

export function addApp(program: Command): void {
  withServeOptions(program.command('app').description('open the app: in its window, else in your browser')).action(
    async (options: ServeOptions) => {
      const obstacle = await showWindow(options.dataDir);
      if (!obstacle) return;
      console.error(`${obstacle}, so Swapfit runs in your browser instead.`);
      await serveToBrowser(options);
    },
  );
}
