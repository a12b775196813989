// Whole commands, each in a process of its own.
import { fileURLToPath } from 'node:url';
import { applyStress } from '../../src-engine/market/stress.ts';
import { COMMAND } from '../main/cli/swapfit-path.ts';
import { flatCurve, SAMPLE } from '../engine/markets.ts';
import { printHeading, printRatio } from './measure.ts';
import { measure, withFiles } from './process.ts';

export const benchCommands = (parameters, baseline) => withFiles((file) => measureCommands(parameters, baseline, file));

function measureCommands(parameters, baseline, file) {
  printHeading('Start-up', 'bare Node');
  const bare = measure(5, '-e', '').ms;
  printRatio('swapfit --version', measure(5, COMMAND, '--version').ms, bare);
  printRatio('swapfit calibrate, start to end', measure(5, COMMAND, 'calibrate').ms, bare);

  const params = file('fit.json', JSON.stringify({ parameters }));
  const curve = file(
    'curve.csv',
    [
      'maturity,discount_factor',
      ...flatCurve(0.025, 150)
        .map((discount, year) => [year, discount])
        .slice(1),
    ].join('\n'),
  );
  printHeading('As the first call of a process, compiling included');
  const elapsed = (...words) =>
    Math.min(
      ...Array.from(
        { length: 9 },
        () =>
          JSON.parse(measure(1, COMMAND, 'calibrate', '--json', '--no-steadiness', '--threads', 1, ...words).stdout)
            .elapsedMs,
      ),
    );
  const moved = file(
    'moved.csv',
    [
      'maturity,discount_factor',
      ...applyStress(SAMPLE, { rateShifts: [[1, 1]] })
        .curve.map((discount, year) => [year, discount])
        .slice(1),
    ].join('\n'),
  );
  const quotes = fileURLToPath(new URL('../../resources/sample/quotes.csv', import.meta.url));
  printRatio(
    'a warm start after a 1 bp move',
    elapsed('--vols', quotes, '--curve', moved, '--start', params),
    baseline.lmBc15Ms,
    150,
  );
  printRatio('the whole default search', elapsed(), baseline.lmBc15Ms, 50);
  printRatio('the whole search with scales', elapsed('--scales', 'fit', '--errors', 'vol-bp'), baseline.lmBc15Ms, 10);

  const sized = {
    'validate, paths': [[20_000, 200_000], (paths) => ['validate', '--params', params, '--paths', paths]],
    'scenarios of 100 years, paths': [
      [500, 5000],
      (paths) => [
        'scenarios',
        '--curve',
        curve,
        '--params',
        params,
        '--years',
        100,
        '--paths',
        paths,
        '--out',
        file('scenarios.csv'),
      ],
    ],
  };
  console.log('\nTime and peak memory on two threads, at ten times the size');
  for (const [name, [sizes, wordsOf]] of Object.entries(sized)) {
    const outcomes = sizes.map((size) => ({ size, ...measure(1, COMMAND, ...wordsOf(size), '--threads', 2) }));
    const texts = outcomes.map(({ size, ms, megabytes }) =>
      `${size}: ${(ms / 1000).toFixed(1)} s, ${megabytes.toFixed(0)} MB`.padEnd(28),
    );
    console.log(
      `${name.padEnd(32)}${texts.join('')}memory ${(outcomes[1].megabytes / outcomes[0].megabytes).toFixed(2)}x`,
    );
  }
}
