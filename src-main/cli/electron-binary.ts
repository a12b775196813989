// Electron's package installs without its binary, so a start from a checkout fetches it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync, statSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { proxyEnv } from './proxy-env.ts';

const FIRST_WAIT_MS = 120_000;
/** So that two downloads seldom run at once. */
const RETRY_AFTER_MS = 10 * 60_000;
/** Electron's installer prints "fetch failed", and drops the cause. */
const INSTALL = `
  const plain = fetch;
  globalThis.fetch = (url, options) => plain(url, options).catch((error) => {
    while (error.cause instanceof Error) error = error.cause;
    throw new Error(new URL(url).host + ': ' + (error.message || error.code));
  });
  require('./install.js');`;

function electronFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Requiring the package would start a download, so this looks for the file that its installer leaves. */
export function electronBinary(folder: string | undefined = electronFolder()): string | undefined {
  if (!folder || !existsSync(join(folder, 'path.txt'))) return undefined;
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
  return existsSync(binary) ? binary : undefined;
}

/** It goes on after this process has ended. */
function download(folder: string, logPath: string): Promise<unknown> {
  const log = openSync(logPath, 'w');
  writeSync(log, `Tried at ${new Date().toISOString()}\n`);
  const child = spawn(process.execPath, ['--no-warnings', '-e', INSTALL], {
    cwd: folder,
    env: proxyEnv(),
    detached: true,
    stdio: ['ignore', 'ignore', log],
  });
  closeSync(log);
  child.unref();
  return once(child, 'exit').catch(() => undefined);
}

function lastFault(logPath: string): string {
  return /^\w*Error.*?: (.*?)\.?$/m.exec(readFileSync(logPath, 'utf8'))?.[1] ?? 'it has not finished';
}

/** Only the first start waits. Later ones try again in the background, for the start after them. */
export async function obtainElectron(
  folder: string | undefined = electronFolder(),
): Promise<{ binary: string } | { obstacle: string }> {
  let binary = electronBinary(folder);
  if (binary) return { binary };
  if (!folder) return { obstacle: 'Electron is not installed' };
  if (process.env.ELECTRON_SKIP_BINARY_DOWNLOAD)
    return { obstacle: 'Electron\'s binary is missing ("npx install-electron" fetches it)' };
  const logPath = join(folder, 'download.log');
  const tried = statSync(logPath, { throwIfNoEntry: false });
  let fault: string;
  try {
    if (!tried) {
      if (process.stderr.isTTY) console.error("Fetching Electron's binary...");
      const waiting = new AbortController();
      await Promise.race([download(folder, logPath), sleep(FIRST_WAIT_MS, undefined, waiting)]);
      waiting.abort();
      if ((binary = electronBinary(folder))) return { binary };
    }
    fault = lastFault(logPath);
    if (tried && Date.now() - tried.mtimeMs > RETRY_AFTER_MS) void download(folder, logPath);
  } catch (error) {
    fault = (error as Error).message;
  }
  return { obstacle: `Electron's download failed (${fault}; later starts try again in the background)` };
}
