// `npm run build`: compiles the kernels, then writes the application and the engine's types to out/, and then the
// manual. Each is skipped if none of its sources has changed since.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, globSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const STAMP = 'out/sources.sha256';
const SOURCES = [
  'src-*/**/*.*',
  'resources/build/*.ts',
  '*.config.*',
  'resources/icon.svg',
  'package.json',
  'package-lock.json',
];
/** Building the application empties this folder, so the manual then follows. */
const MANUAL_STAMP = 'out/renderer/manual/sources.sha256';
const MANUAL_SOURCES = ['README.md', 'docs/**/*.*', 'resources/licences/*'];

/** The generated kernels count as sources, so that a missing one is made again. */
function hashOf(sources: string[]): string {
  const hash = createHash('sha256');
  for (const path of globSync(sources).sort()) hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}

const isStale = (stamp: string, sources: string[]): boolean =>
  !existsSync(stamp) || readFileSync(stamp, 'utf8') !== hashOf(sources);

if (isStale(STAMP, SOURCES)) {
  console.error('Building Swapfit...');
  await (await import('./kernels.ts')).buildKernels();
  await (await import('electron-vite')).build({ logLevel: 'warn', ignoreConfigWarning: true });
  rmSync('out/types', { recursive: true, force: true });
  execFileSync(
    process.execPath,
    [createRequire(import.meta.url).resolve('typescript/bin/tsc'), '-p', 'src-engine/tsconfig.json'],
    { stdio: ['ignore', 2, 2] },
  );
  chmodSync('out/main/swapfit.js', 0o755);
  writeFileSync(STAMP, hashOf(SOURCES));
}

if (isStale(MANUAL_STAMP, MANUAL_SOURCES)) {
  (await import('./manual.ts')).buildManual();
  writeFileSync(MANUAL_STAMP, hashOf(MANUAL_SOURCES));
}
