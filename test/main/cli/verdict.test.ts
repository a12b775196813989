import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder, swapfit, swapfitJson } from './swapfit.ts';

const scratch = scratchFolder();
const params = scratch('fit.json', JSON.stringify(swapfitJson('calibrate')));

test('few paths are inconclusive, in JSON and in the report, which takes the generator', () => {
  const few = ['--params', params, '--paths', 200];
  const doubt = { verdict: 'inconclusive', passed: true, pathsNeeded: expect.any(Number) };
  expect(swapfitJson('validate', ...few)).toMatchObject({ ...doubt, options: { generator: 'philox' } });
  expect(swapfitJson('report', ...few, '--generator', 'sobol', '--out', scratch('r.html'))).toMatchObject(doubt);
  const html = readFileSync(scratch('r.html'), 'utf8');
  expect(html).toMatch(/<p class="doubtful">Inconclusive[^]*<li>Validation: inconclusive.*200 Sobol paths/s);
  expect(html).not.toContain('<p class="good">');
});

test('a failure is a result, and leads the table', () => {
  const { status, stdout } = swapfit('validate', '--params', params, '--paths', 200, '--fit-tolerance', 0.01);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Failed: 1 of .* formula against market \(RMSE of/m);
  expect(stdout).toMatch(/Verdict\n +Formula against market .* FAILED\n/);
});
