// `npm run package:zip`: the built app and Windows' Node, as a zip that runs wherever it is extracted.
import { globSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { zipSync } from 'fflate';
import manifest from '../../../package.json' with { type: 'json' };
import { InputError } from '../../../src-engine/input-error.ts';
import { writeAtomically } from '../../../src-main/files/atomic-file.ts';
import { sha256Of } from '../../../src-main/files/source-file.ts';
import { bundleLibraries } from './libraries.ts';
import { licencesText } from './licences.ts';
import { condaFile, obtainPackage, WINDOWS_NODE } from './windows-node.ts';

type Files = Record<string, string | Uint8Array>;

const TOP = 'resources/build/zip/top';
const APP = ['out/{main,renderer}/**', 'resources/{import-template.xlsx,*.schema.json}', 'resources/sample/*'];
const LEFT_OUT = /(third-party-licences\.md|sources\.sha256|main\/electron\.js)$/;

/** cmd misreads the labels of a script with Unix line ends. */
const forWindows = (text: string): string => text.replace(/\r?\n/g, '\r\n');

const under = (folder: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));

function filesIn(folder: string, patterns: string[]): Files {
  const paths = globSync(patterns, { cwd: folder })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => statSync(`${folder}/${path}`).isFile() && !LEFT_OUT.test(path));
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(`${folder}/${path}`)]));
}

async function gather(): Promise<Files> {
  const { name, version, type } = manifest;
  const conda = await obtainPackage();
  const libraries = await bundleLibraries();
  const node = {
    title: `Node.js - ${WINDOWS_NODE.version} (MIT, with the notices of its parts)`,
    text: condaFile(conda, 'info', 'info/licenses/LICENSE').toString(),
  };
  return {
    ...Object.fromEntries(readdirSync(TOP).map((file) => [file, forWindows(readFileSync(`${TOP}/${file}`, 'utf8'))])),
    'Licences.txt': forWindows(licencesText(node, libraries.notices)),
    ...under('Example', filesIn('resources/sample/close', ['**'])),
    'app/node.exe': condaFile(conda, 'pkg', 'node.exe'),
    'app/package.json': JSON.stringify({ name, version, type }),
    ...under('app', filesIn('.', APP)),
    ...under('app/node_modules', libraries.files),
  };
}

try {
  const files = Object.entries(await gather());
  const zip = zipSync(Object.fromEntries(files.map(([path, content]) => [path, Buffer.from(content)])));
  const path = `dist/Swapfit-${manifest.version}-win-x64.zip`;
  mkdirSync('dist', { recursive: true });
  await writeAtomically(path, zip);
  console.log(`${path}: ${files.length} files, ${Math.round(zip.length / 2 ** 20)} MB, SHA-256 ${sha256Of(zip)}`);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
