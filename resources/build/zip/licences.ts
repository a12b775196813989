// Licences.txt: a notice for everything in the zip that others wrote.
import { globSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';

export interface Notice {
  readonly title: string;
  readonly text: string;
}

/** The bundler cannot see these: they are inside SQLite's binary, the kernels, and ml-matrix's own bundle. */
const COMPILED_IN = [
  'node-addon-api',
  'assemblyscript',
  'is-any-array',
  'ml-array-max',
  'ml-array-min',
  'ml-array-rescale',
];
const RULE = '='.repeat(100);

const read = (path: string): string => readFileSync(path, 'utf8');

interface Manifest {
  readonly version: string;
  readonly license: string;
  readonly author?: string | { name: string };
  readonly repository?: string | { url: string };
}

export const manifestOf = (name: string): Manifest => JSON.parse(read(`node_modules/${name}/package.json`)) as Manifest;

/** A package's licence files, else what it declares. */
function licenceOf(name: string): string {
  const files = globSync(`node_modules/${name}/{LICENSE,NOTICE}*`).sort();
  if (files.length > 0) return files.map(read).join('\n');
  const { license, author, repository } = manifestOf(name);
  if (!license) throw new Error(`The package ${name} states no licence, so it cannot be shipped.`);
  return `This package comes without a licence file. It declares the standard ${license} licence.
Its author is ${typeof author === 'object' ? author.name : author}.
Its source, with its copyright notices, is at ${typeof repository === 'object' ? repository.url : repository}`;
}

function installedNotice(name: string): Notice {
  const { version, license } = manifestOf(name);
  return { title: `${name} - ${version} (${license})`, text: licenceOf(name) };
}

/** The bundler heads each with "## name - version (licence)". A licence's own text may have other headings. */
function packageNotices(markdown: string): Notice[] {
  const [, ...parts] = markdown.split(/^## (\S+ - \d\S*(?: \(.*\))?)$/m);
  return parts.flatMap((title, index) =>
    index % 2 === 0 ? [{ title, text: parts[index + 1].trim() || licenceOf(title.split(' ')[0]) }] : [],
  );
}

function sqliteNotice(): Notice {
  const header = readFileSync('node_modules/better-sqlite3/deps/sqlite3/sqlite3.h', 'utf8');
  return {
    title: `SQLite - ${/#define SQLITE_VERSION\s+"(.*)"/.exec(header)?.[1]} (public domain)`,
    text: header
      .slice(0, header.indexOf('*****'))
      .replace(/^(\/\*|\*\* ?)/gm, '')
      .trim(),
  };
}

export function licencesText(node: Notice, libraries: readonly string[]): string {
  const bundled = [...globSync('out/*/third-party-licences.md').map(read), ...libraries]
    .flatMap(packageNotices)
    .concat(COMPILED_IN.map(installedNotice));
  const notices = [
    node,
    sqliteNotice(),
    ...globSync('resources/licences/*')
      .sort()
      .map((path) => ({ title: basename(path, '.txt'), text: read(path) })),
    ...[...new Map(bundled.map((notice) => [notice.title, notice])).values()].sort((one, other) =>
      one.title < other.title ? -1 : 1,
    ),
  ];
  return [
    `Swapfit includes the following work of others. The notices follow in the same order.\n`,
    ...notices.map(({ title }) => `    ${title}`),
    ...notices.map(({ title, text }) => `\n${RULE}\n${title}\n${RULE}\n\n${text.trim()}`),
    '',
  ].join('\n');
}
