// Whatever the manual names must exist: pages, headings, pictures, scripts, commands and flags.
import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { HELP } from '../../src-renderer/state/help.ts';
import { swapfit } from '../main/cli/swapfit.ts';
import { PAGES, ROOT } from './pages.ts';

const BUILT = join(ROOT, 'out/renderer/manual');
const OTHER_PROGRAM = /^(npm|npx(?! swapfit)|node|git|msiexec|signtool) /;

const targetsOf = (page) => page.ofType('link', 'image').map(({ href }) => href);
const codeOf = (page) => page.ofType('code', 'codespan').flatMap(({ text }) => text.split('\n'));
const flagsIn = (text) => text.match(/(?<![\w-])--[a-z][a-z\d-]*/g) ?? [];
/** What `find` gives for any page, with that page's name. */
const faults = (find) => PAGES.flatMap((page) => find(page).map((fault) => `${page.path}: ${fault}`));

function isBuilt(address, from) {
  const [file, anchor] = address.split('#');
  const path = join(BUILT, file || from);
  return existsSync(path) && (!anchor || readFileSync(path, 'utf8').includes(` id="${anchor}"`));
}

test('every link and picture of the sources is a file of the project', () => {
  const isLost = (page, href) => !existsSync(join(ROOT, dirname(page.path), href.split('#')[0]));
  expect(faults((page) => targetsOf(page).filter((href) => isLost(page, href)))).toEqual([]);
});

test('every link, anchor and picture of the built pages lies in their own folder', () => {
  const files = globSync('*.html', { cwd: BUILT });
  expect(files).toHaveLength(PAGES.length);
  const lost = files.flatMap((file) =>
    [...readFileSync(join(BUILT, file), 'utf8').matchAll(/ (?:href|src)="([^"]*)"/g)]
      .filter(([, address]) => address.includes('/') || !isBuilt(address, file))
      .map(([, address]) => `${file}: ${address}`),
  );
  expect(lost).toEqual([]);
});

test('the README lists every page, and every picture is shown somewhere', () => {
  const linked = (pages) => pages.flatMap((page) => targetsOf(page).map((href) => join(dirname(page.path), href)));
  const unlinked = (pattern, pages) => globSync(pattern, { cwd: ROOT }).filter((path) => !linked(pages).includes(path));
  const readme = PAGES.filter(({ path }) => path === 'README.md');
  expect([...unlinked('docs/*.md', readme), ...unlinked('docs/**/*.png', PAGES)]).toEqual([]);
});

test("each screen's Help leads to a heading", () =>
  expect(Object.values(HELP).filter((address) => !isBuilt(address))).toEqual([]));

test('every npm script that is named exists', () => {
  const { scripts } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const named = (page) => [...page.text.matchAll(/npm run (?:--silent )?([a-z][\w:]*)|npm (start|test)/g)];
  expect(faults((page) => named(page).flatMap(([all, one, other]) => ((one ?? other) in scripts ? [] : all)))).toEqual(
    [],
  );
});

test('every flag that is named is in the help, and in that of its command', () => {
  const general = swapfit('--help').stdout;
  const commands = [...general.split('Commands:')[1].matchAll(/^ {2}([a-z]+) (?:\[options|<)/gm)].map(
    ([, name]) => name,
  );
  // An option's own line, and no mention of it in the text of another.
  const optionsIn = (help) => flagsIn((help.match(/^ {2}-.*?( {2}|$)/gm) ?? []).join(' '));
  const flagsOf = new Map(commands.map((name) => [name, optionsIn(swapfit('help', name).stdout)]));
  const known = [...optionsIn(general), ...[...flagsOf.values()].flat()];
  expect(flagsOf.get('close')).toContain('--previous');

  function unknownIn(line) {
    if (OTHER_PROGRAM.test(line)) return [];
    const [, called, bare] = /(?:^|> |npx )swapfit(?:\.cmd)? ([a-z]+)|^([a-z]+) /.exec(line) ?? [];
    if (called && called !== 'help' && !flagsOf.has(called)) return [`swapfit ${called}`];
    return flagsIn(line).filter((flag) => !(flagsOf.get(called ?? bare) ?? known).includes(flag));
  }
  expect(faults((page) => codeOf(page).flatMap(unknownIn))).toEqual([]);
});
