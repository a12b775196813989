// The served app as a desktop program: it opens its own windows, and stops when the last has closed.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../src-engine/input-error.ts';
import { Attendance, TICK_MS } from './attendance.ts';
import { announcedUrl, claimInstance, instanceFolder, type Instance } from './instance.ts';
import { openAppWindow, openDefaultBrowser } from './open-browser.ts';
import { presenceRoutes } from './presence.ts';
import { serve, type Attendant } from './server.ts';

/** What the user must be told, if no window is showing. */
export interface Outcome {
  readonly fault?: string;
}

const OPENING_MS = 45_000;
const ANSWER_MS = 60_000;
const ASK_AGAIN_MS = 200;

async function host(instance: Instance, folder: string, dataFolder?: string): Promise<Outcome> {
  const attendance = new Attendance();
  const passes = new Map<string, () => void>();

  /** A browser's command line is no secret, so it holds a pass that works once, and never the token. */
  function openWindow(): Promise<Outcome> {
    const pass = randomBytes(16).toString('hex');
    const address = new URL(`/?pass=${pass}`, server.url).href;
    attendance.expect();
    const browser = openAppWindow(address, join(folder, 'browser'));
    if (browser) {
      const ended = attendance.browse();
      browser
        .on('error', () => {})
        .on('close', (code) => {
          ended();
          if (code === 0 || !passes.has(pass)) return;
          console.error(`${browser.spawnfile} ended with code ${code}, so the default browser is tried.`);
          void openDefaultBrowser(address);
        });
    } else void openDefaultBrowser(address);
    return new Promise((resolve) => {
      const fault = `No window has opened. Within four minutes, paste this address into a browser:\n\n${address}`;
      passes.set(pass, () => resolve({}));
      setTimeout(resolve, OPENING_MS, { fault }).unref();
    });
  }

  const attendant: Attendant = {
    admits(pass) {
      passes.get(pass)?.();
      if (!passes.delete(pass)) return false;
      attendance.arrive();
      return true;
    },
    work: () => attendance.work(),
    routes: presenceRoutes(attendance).post('/window', async (context) => context.json(await openWindow())),
  };
  const server = await serve(instance.port, dataFolder, attendant).catch(() => serve(0, dataFolder, attendant));
  const ticker = setInterval(() => attendance.tick() && stop(), TICK_MS);
  function stop(): void {
    clearInterval(ticker);
    server.close();
    instance.release();
  }
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, stop);
  instance.announce(server.url);
  return openWindow();
}

/** Nothing, while the other is still starting or already stopping. */
async function askForWindow(url: string | undefined, signal: AbortSignal): Promise<Outcome | undefined> {
  try {
    // Unlike fetch, this never takes the token through a proxy.
    const [response] = await once(request(`${url}window`, { method: 'POST', agent: false, signal }).end(), 'response');
    return (await json(response as IncomingMessage)) as Outcome;
  } catch {
    return undefined;
  }
}

/** Resolves once a window shows the app. If this process is the one that serves it, it lives on. */
export async function showWindow(dataFolder?: string): Promise<Outcome> {
  const folder = instanceFolder(dataFolder);
  for (const patience = AbortSignal.timeout(ANSWER_MS); !patience.aborted; await sleep(ASK_AGAIN_MS)) {
    const instance = claimInstance(folder);
    const outcome = await (instance
      ? host(instance, folder, dataFolder)
      : askForWindow(announcedUrl(folder), patience));
    if (outcome) return outcome;
  }
  throw new InputError(
    'Swapfit is already running, but does not answer. End its Node.js process in Task Manager, and start it again.',
  );
}
