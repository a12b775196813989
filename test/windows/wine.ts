// The zip, extracted on the drive C: of a Wine of its own.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll } from 'vitest';
import { VERSION } from '../../src-main/product.ts';

export const ZIP = unzipSync(readFileSync(`dist/Swapfit-${VERSION}-win-x64.zip`));
export const PROGRAM = String.raw`C:\Outils d'été (R&D)\Swapfit é`;
export const WORK = String.raw`C:\Clôture Q3 Łódź`;

const home = mkdtempSync(join(tmpdir(), 'swapfit-wine-'));
export const prefix = join(home, 'prefix');
/** Wine's default browser is whatever `xdg-open` is. Here it only notes the address. */
export const OPENED = join(home, 'opened');
const ENV = {
  PATH: `${home}:${process.env.PATH}`,
  HOME: home,
  LANG: 'C.UTF-8',
  WINEPREFIX: prefix,
  WINEPATH: PROGRAM,
  WINEDEBUG: '-all',
  // No offer to download .NET or a browser engine, and no entries in the desktop's menu.
  WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
};

/** A Windows path as Linux sees it. A relative one is in WORK. */
export function at(path) {
  return join(prefix, 'drive_c', (path.startsWith('C:') ? path : `${WORK}\\${path}`).slice(3).replaceAll('\\', '/'));
}

export function put(path, content) {
  mkdirSync(dirname(at(path)), { recursive: true });
  writeFileSync(at(path), content);
  return path;
}

let calls = 0;

/** Output goes through files, as Node cannot write to a Linux pipe under Wine. */
export async function cmd(words, env = {}) {
  const paths = ['out', 'err'].map((name) => join(home, `${++calls}.${name}`));
  const files = paths.map((path) => openSync(path, 'w'));
  const child = spawn('wine', ['cmd', '/d', '/c', ...words.map(String)], {
    cwd: at(WORK),
    env: { ...ENV, ...env },
    stdio: ['ignore', ...files],
  });
  const [status] = await once(child, 'exit');
  files.forEach((file) => closeSync(file));
  const [stdout, stderr] = paths.map((path) => readFileSync(path, 'utf8'));
  return { status, stdout, stderr };
}

export function useWine() {
  const run = (command, ...words) => execFileSync(command, words, { env: ENV, stdio: 'ignore' });
  beforeAll(() => {
    writeFileSync(OPENED, '');
    writeFileSync(join(home, 'xdg-open'), `#!/bin/sh\necho "$1" >> "${OPENED}"\n`, { mode: 0o755 });
    mkdirSync(prefix);
    try {
      run('wineserver', '--persistent');
    } catch (cause) {
      throw new Error('These tests need Wine. On Debian: sudo apt-get install wine wine64', { cause });
    }
    run('wine', 'winecfg', '-v', 'win10');
    mkdirSync(at(WORK));
    for (const [path, bytes] of Object.entries(ZIP)) put(`${PROGRAM}\\${path}`, bytes);
  });
  afterAll(() => {
    try {
      // Of this prefix alone.
      run('wineserver', '--kill');
      run('wineserver', '--wait');
    } finally {
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    }
  });
}
