import { execFileSync } from 'node:child_process';
import { globSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const resources = join(import.meta.dirname, '../../resources');
// Git may check the files out with Windows line endings.
const lines = (...path) =>
  readFileSync(join(...path), 'utf8')
    .trim()
    .split(/\r?\n/);

test('the bundled sample is what its script writes: 280 quotes, 150 years, and the files of the worked close', () => {
  const folder = mkdtempSync(join(tmpdir(), 'swapfit-sample-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  execFileSync(process.execPath, [join(resources, 'make-sample.ts'), folder]);
  const filesIn = (cwd) => globSync('**/*.{csv,json}', { cwd }).sort();
  expect(filesIn(join(resources, 'sample'))).toEqual(filesIn(folder));
  for (const file of filesIn(folder)) expect(lines(resources, 'sample', file)).toEqual(lines(folder, file));
  expect(['quotes.csv', 'curve.csv'].map((file) => lines(folder, file).length - 1)).toEqual([280, 150]);
});
