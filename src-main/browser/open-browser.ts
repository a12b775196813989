// Shows an address: in an app window of Edge, or in the default browser.
import { spawn, type ChildProcess } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const EDGE_ROOTS = ['ProgramFiles(x86)', 'ProgramFiles', 'LOCALAPPDATA'];

/** Edge, or any Chromium that SWAPFIT_BROWSER names. */
function appBrowser(): string | undefined {
  if (process.env.SWAPFIT_BROWSER) return process.env.SWAPFIT_BROWSER;
  if (process.platform !== 'win32') return undefined;
  return EDGE_ROOTS.flatMap((name) => process.env[name] ?? [])
    .map((root) => join(root, 'Microsoft/Edge/Application/msedge.exe'))
    .find((path) => existsSync(path));
}

/** A profile of its own gives the window a process of its own. Gives nothing where no such browser can start. */
export function openAppWindow(url: string, profile: string): ChildProcess | undefined {
  const browser = appBrowser();
  if (!browser) return undefined;
  const flags = [
    `--app=${url}`,
    `--user-data-dir=${profile}`,
    ...(existsSync(profile) ? [] : ['--window-size=1360,860']),
    '--no-first-run',
    '--no-default-browser-check',
    '--disable-sync',
    '--disable-background-mode',
    '--disable-background-networking',
  ];
  try {
    // Windows ends a child that is not detached with its parent, and the browser may be showing other pages by then.
    const child = spawn(browser, flags, { stdio: 'ignore', detached: true });
    child.unref();
    return child;
  } catch (error) {
    console.error(`${browser} could not start: ${(error as Error).message}`);
    return undefined;
  }
}

/** `url` is Swapfit's own, and has no character that means something to cmd. A failure is silent. */
export async function openDefaultBrowser(url: string): Promise<void> {
  try {
    // On Windows the library goes through PowerShell, which many firms block.
    const child =
      process.platform === 'win32'
        ? spawn(process.env.ComSpec ?? 'cmd.exe', [`/d /c start "" "${url}"`], {
            stdio: 'ignore',
            detached: true,
            windowsVerbatimArguments: true,
          })
        : await (await import('open')).default(url);
    child.on('error', () => {}).unref();
  } catch {
    // The caller shows the address.
  }
}
