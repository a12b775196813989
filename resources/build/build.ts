// `npm run build`: compiles the kernels, then writes the application and the engine's types to out/, unless no source
// has changed since.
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

/** The generated kernels count as sources, so that a missing one is made again. */
function sourcesHash(): string {
  const hash = createHash('sha256');
  for (const path of globSync(SOURCES).sort()) hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== sourcesHash()) {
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
  writeFileSync(STAMP, sourcesHash());
}
