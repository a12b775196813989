// The packaged app has no command line, so none of its messages may send the user there.
import { globSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { inAppWords } from '../../src-renderer/state/hint-labels.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));
/** What only the command line reaches, and code in which two hyphens are no flag. */
const ELSEWHERE = /cli|browser|kernel|keeping|stress-folder|address-space/;

test('the only flag that a screen can advise is --data-dir, which every front end takes', () => {
  const flags = globSync('src-{main,engine}/**/*.ts', { cwd: root })
    .filter((path) => !ELSEWHERE.test(path))
    .flatMap((path) => readFileSync(root + path, 'utf8').split('\n'))
    .filter((line) => !/^\s*(\/\/|\/?\*)/.test(line))
    .flatMap((line) => inAppWords(line).match(/(?<=[\s(])--[a-z][a-z-]+(?![a-z:-])/g) ?? []);
  expect(new Set(flags)).toEqual(new Set(['--data-dir']));
});
