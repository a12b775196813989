// Windows' Node, from conda-forge's package of it.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { zstdDecompressSync } from 'node:zlib';
import envPaths from 'env-paths';
import { unzipSync } from 'fflate';
import { InputError } from '../../../src-engine/input-error.ts';
import { proxyEnv } from '../../../src-main/cli/proxy-env.ts';
import { writeAtomically } from '../../../src-main/files/atomic-file.ts';
import { readFault, sha256Of } from '../../../src-main/files/source-file.ts';

export interface Pin {
  readonly version: string;
  readonly url: string;
  readonly sha256: string;
}

/** The zip ships the Node that `npm run test:windows` can run, and Node 24 does not start under Wine 8. */
export const WINDOWS_NODE: Pin = {
  version: '22.22.2',
  url: 'https://conda.anaconda.org/conda-forge/win-64/nodejs-22.22.2-h80d1838_0.conda',
  sha256: 'cfc634e30f0a8346eff67d9f49590c41d906907bb0cf34b8ef92a28b65c7c72a',
};

const TAR_BLOCK = 512;

async function read(source: string, { url }: Pin): Promise<Buffer> {
  if (!/^https?:/i.test(source)) {
    try {
      return readFileSync(source);
    } catch (error) {
      throw readFault(source, error);
    }
  }
  const script = fileURLToPath(new URL('download.ts', import.meta.url));
  const options = { env: proxyEnv(), encoding: 'buffer', maxBuffer: 2 ** 28 } as const;
  try {
    return (await promisify(execFile)(process.execPath, ['--no-warnings', script, source], options)).stdout;
  } catch (error) {
    throw new InputError(
      `Windows' Node could not be downloaded from ${source}: ${String((error as { stderr: Buffer }).stderr)}.\n` +
        `Behind a proxy, set HTTPS_PROXY. Or set SWAPFIT_WINDOWS_NODE to the path or address of a copy of ${basename(url)}.`,
    );
  }
}

/** The hash is checked wherever the package came from, the cache included. */
export async function obtainPackage(
  pin: Pin = WINDOWS_NODE,
  cache: string = envPaths('Swapfit', { suffix: 'build' }).cache,
): Promise<Buffer> {
  const cached = join(cache, basename(pin.url));
  const kept = existsSync(cached) ? readFileSync(cached) : undefined;
  if (kept && sha256Of(kept) === pin.sha256) return kept;
  const source = process.env.SWAPFIT_WINDOWS_NODE || pin.url;
  const bytes = await read(source, pin);
  if (sha256Of(bytes) !== pin.sha256)
    throw new InputError(
      `${source} is not ${basename(pin.url)}: its SHA-256 is ${sha256Of(bytes)}, not ${pin.sha256}.`,
    );
  mkdirSync(dirname(cached), { recursive: true });
  await writeAtomically(cached, bytes);
  return bytes;
}

/** A conda package is a zip of two tars, each packed by zstd. This reads only the short names of a pinned one. */
export function condaFile(conda: Uint8Array, part: 'pkg' | 'info', path: string): Buffer {
  const [packed] = Object.values(unzipSync(conda, { filter: ({ name }) => name.startsWith(`${part}-`) }));
  const tar = zstdDecompressSync(packed);
  const field = (from: number, length: number): string => tar.toString('latin1', from, from + length).split('\0')[0];
  for (let header = 0; field(header, 100);) {
    const [start, size] = [header + TAR_BLOCK, parseInt(field(header + 124, 12), 8)];
    if (field(header, 100) === path) return tar.subarray(start, start + size);
    header = start + Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
  }
  throw new Error(`The package has no ${path}.`);
}
