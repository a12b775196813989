// A block of code whose first line starts with "> swapfit" is a transcript: commands, each with what it prints.
// "…" stands for anything left out. A page's transcripts run in order, in one folder laid out like the zip for Windows.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { COMMAND, resource, scratchFolder } from '../main/cli/swapfit.ts';
import { PAGES } from './pages.ts';

const scratch = scratchFolder();
const OFFLINE = ['--import', new URL('no-network.js', import.meta.url).href];
const DECIMAL = /-?\d+\.\d+/g;

const stepsOf = (page) =>
  page
    .ofType('code')
    .filter(({ text }) => text.startsWith('> swapfit '))
    .flatMap(({ text }) => text.split(/^> /m).slice(1))
    .map((step) => ({ command: step.split('\n')[0], shown: step.split('\n').slice(1).join('\n') }));

/** Another Node may round the last digit differently, so a decimal may be off by one in it. */
function shows(shown, printed) {
  const squeezed = (text) => text.trim().replace(/\s+/g, ' ');
  const pattern = squeezed(shown)
    .split(/ ?… ?/)
    .map((part) => part.split(DECIMAL).map(RegExp.escape).join(`(${DECIMAL.source})`))
    .join('.*?');
  const found = new RegExp(`^${pattern}$`).exec(squeezed(printed))?.slice(1);
  const isNear = (figure, index) => Math.abs(figure - found[index]) < 1.5 * 10 ** -figure.split('.')[1].length;
  return !!found && (shown.match(DECIMAL) ?? []).every(isNear);
}

test('a transcript holds only with the same words, and figures to their last digit', () => {
  const printed = 'base  passed  0.72\nup  passed  -0.81\nSeal: 1f';
  const transcripts = ['base passed 0.73\n…\nSeal: …', 'base passed 0.74 …', 'base failed 0.72 …', 'base passed 0.72'];
  expect(transcripts.map((shown) => shows(shown, printed))).toEqual([true, false, false, false]);
});

test('a command that used the network would be stopped', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const script = `fetch('http://127.0.0.1:${server.address().port}')`;
  expect(spawnSync(process.execPath, [...OFFLINE, '-e', script], { timeout: 30_000 }).status).toBe(99);
});

const WITH_TRANSCRIPTS = PAGES.filter((page) => stepsOf(page).length > 0);

test('the README and the guide have transcripts', () =>
  expect(WITH_TRANSCRIPTS.map(({ path }) => path.replace('\\', '/'))).toEqual(
    expect.arrayContaining(['README.md', 'docs/guide.md']),
  ));

test.each(WITH_TRANSCRIPTS)('the commands of $path print what it shows, without the network', (page) => {
  const cwd = scratch(page.path);
  cpSync(resource('sample/close'), `${cwd}/Example`, { recursive: true });
  cpSync(resource(''), `${cwd}/resources`, { recursive: true });
  for (const { command, shown } of stepsOf(page)) {
    const words = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
    const { status, stdout, stderr } = spawnSync(process.execPath, [...OFFLINE, COMMAND, ...words.slice(1)], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, SWAPFIT_DATA_DIR: `${cwd}/data` },
    });
    expect(status, `${command}\n${stderr}`).toBe(0);
    if (!shows(shown, stdout)) expect(stdout, command).toBe(shown);
  }
});

test("the guide's recipe is the example's", () => {
  const [recipe] = PAGES.find(({ path }) => path.endsWith('guide.md'))
    .ofType('code')
    .filter(({ lang }) => lang === 'json');
  expect(JSON.parse(recipe.text)).toEqual(JSON.parse(readFileSync(resource('sample/close/Q3/recipe.json'), 'utf8')));
});
