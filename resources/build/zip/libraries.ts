// The runtime dependencies, each bundled into one file. As npm installs them they are thousands, in deep folders.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build, type Rolldown } from 'vite';
import manifest from '../../../package.json' with { type: 'json' };
import { manifestOf } from './licences.ts';

/** Windows opens its browser without it. */
const NOT_ON_WINDOWS = ['open'];
/** ExcelJS's streaming reader alone uses it, and Swapfit only writes with ExcelJS. One of its parts has no licence. */
const UNUSED = 'unzipper';
const SQLITE_BINARY = 'better-sqlite3/prebuilds/win32-x64.node';

export interface Libraries {
  /** By their paths below node_modules. */
  readonly files: Record<string, string | Uint8Array>;
  /** In the form of the build's own third-party-licences.md. */
  readonly notices: string[];
}

export async function bundleLibraries(): Promise<Libraries> {
  const { files, notices }: Libraries = {
    files: { [SQLITE_BINARY]: readFileSync(`node_modules/${SQLITE_BINARY}`) },
    notices: [],
  };
  for (const name of Object.keys(manifest.dependencies).filter((one) => !NOT_ON_WINDOWS.includes(one))) {
    const { output } = (await build({
      configFile: false,
      logLevel: 'error',
      ssr: { noExternal: true },
      plugins: [
        {
          name: 'leave-out',
          enforce: 'pre',
          resolveId: (id) => (id === UNUSED ? `\0${UNUSED}` : undefined),
          load: (id) => (id === `\0${UNUSED}` ? 'module.exports = {};' : undefined),
        },
      ],
      build: {
        ssr: createRequire(import.meta.url).resolve(name),
        target: 'node22',
        write: false,
        license: true,
        rolldownOptions: { output: { format: 'cjs' } },
      },
    })) as Rolldown.RolldownOutput;
    // In lib/, where SQLite's module expects to be when it looks for its binary.
    files[`${name}/lib/index.js`] = output[0].code;
    files[`${name}/package.json`] = JSON.stringify({ name, version: manifestOf(name).version, main: 'lib/index.js' });
    notices.push(...output.flatMap((file) => (file.type === 'asset' ? [String(file.source)] : [])));
  }
  return { files, notices };
}
