import { expect, test } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { ORDINARY } from '../../engine/markets.ts';
import { resource, scratchFolder, swapfitJson, swapfitProcess } from './swapfit.ts';

const file = scratchFolder();
const MARKET = ['--vols', resource('sample/quotes.csv'), '--curve', resource('sample/curve.csv')];
const parametersFile = (change = {}) =>
  file('parameters.json', JSON.stringify({ parameters: { ...ORDINARY, ...change } }));

test("calibrate's output is a parameters file, and both pricers give it the same fit", () => {
  const fit = swapfitJson('calibrate', ...MARKET);
  expect(Object.keys(fit)).toEqual(
    expect.arrayContaining([
      'method',
      'parameters',
      'objective',
      'rmseBp',
      'fellerHolds',
      'quotes',
      'elapsedMs',
      'warnings',
    ]),
  );
  expect(Object.keys(fit.parameters).sort()).toEqual(Object.keys(ORDINARY).sort());
  const squares = fit.quotes.map(({ modelPrice, marketPrice }) => (modelPrice / marketPrice - 1) ** 2);
  expect(fit.objective).toBeCloseTo(squares.reduce((sum, square) => sum + square) / 560, 12);
  const saved = file('fit.json', JSON.stringify(fit));
  expect(swapfitJson('price', ...MARKET, '--params', saved).objective).toBe(fit.objective);
  expect(swapfitJson('price', ...MARKET, '--params', saved, '--pricer', 'paper').objective).toBeCloseTo(
    fit.objective,
    8,
  );
});

test('price --gradient names its nine derivatives', () => {
  const { quotes } = swapfitJson('price', '--params', parametersFile(), '--gradient');
  expect(Object.keys(quotes[0].gradient)).toEqual(['a', 'b', 'c', 'd', 'kappa', 'theta', 'epsilon', 'rho', 'shift']);
});

test('the summary of the sample says that it is illustrative', () => {
  const { stdout, stderr } = swapfitProcess('calibrate');
  for (const words of ['illustrative', 'kappa', 'RMSE', 'Worst error', 'Expiry \\ Tenor', 'reached this fit'])
    expect(stdout).toContain(words);
  expect(stderr).toContain('illustrative');
});

test('--version and --help', () => {
  expect(swapfitProcess('--version')).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  expect(swapfitProcess('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
});

test.each([
  [() => ['price', '--params', parametersFile({ rho: 1.5 })], /parameters\.json.*rho = 1\.5/],
  [() => ['price', '--params', file('broken.json', '{')], /broken\.json/],
  [() => ['calibrate', '--vols', file('absent.csv'), '--curve', MARKET[3]], /absent\.csv: there is no such file/],
  [() => ['calibrate', '--vols', MARKET[1]], /--curve is missing/],
  [() => ['calibrate', '--shift', '0,1'], /--shift/],
  [() => ['calibrate', '--threads', '0'], /--threads/],
  [() => ['calibrate', '--nonsense'], /unknown option/],
])('bad input %# ends with exit 2, a message and no stack', (commandLine, message) => {
  const { status, stdout, stderr } = swapfitProcess(...commandLine(), '--json');
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});
