// Whole commands, each in a process of its own.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { applyStress } from '../../src-engine/market/stress.ts';
import { COMMAND } from '../main/cli/swapfit-path.ts';
import { flatCurve, SAMPLE } from '../engine/markets.ts';
import { printHeading, printRatio } from './measure.ts';

const REPORT_MEMORY =
  'data:text/javascript,import{isMainThread as m}from"worker_threads";m&&process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function measure(runs, ...words) {
  const outcomes = Array.from({ length: runs }, () => {
    const began = performance.now();
    const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...words.map(String)], {
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    if (status !== 0) throw new Error(stderr);
    return { ms: performance.now() - began, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
  });
  return outcomes.reduce((best, outcome) => (outcome.ms < best.ms ? outcome : best));
}

export function benchCommands(parameters, baseline) {
  printHeading('Start-up', 'bare Node');
  const bare = measure(5, '-e', '').ms;
  printRatio('swapfit --version', measure(5, COMMAND, '--version').ms, bare);
  printRatio('swapfit calibrate, start to end', measure(5, COMMAND, 'calibrate').ms, bare);

  const folder = mkdtempSync(join(tmpdir(), 'swapfit-bench-'));
  const file = (name, content) => (writeFileSync(join(folder, name), content), join(folder, name));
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
  const table = (count) =>
    file(
      'stresses.csv',
      [
        'Name,Parallel shift (bp),Vol multiplier',
        ...Array.from({ length: count }, (_, index) => [
          `s${index}`,
          ((index * 37) % 401) - 200,
          0.7 + ((index * 13) % 61) / 100,
        ]),
      ].join('\n'),
    );
  printHeading('As the first call of a process, compiling included');
  const elapsed = (...words) =>
    Math.min(
      ...[1, 2, 3, 4, 5].map(
        () =>
          JSON.parse(spawnSync(process.execPath, [COMMAND, 'calibrate', '--json', '--threads', '1', ...words]).stdout)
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
  printRatio('the whole default search', elapsed(), baseline.lmBc15Ms, 20);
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
        join(folder, 'scenarios.csv'),
      ],
    ],
    'stress, stresses': [[100, 1000], (count) => ['stress', '--stresses', table(count)]],
  };
  console.log('\nTime and peak memory on two threads, at ten times the size');
  try {
    for (const [name, [sizes, wordsOf]] of Object.entries(sized)) {
      const outcomes = sizes.map((size) => ({ size, ...measure(1, COMMAND, ...wordsOf(size), '--threads', 2) }));
      const texts = outcomes.map(({ size, ms, megabytes }) =>
        `${size}: ${(ms / 1000).toFixed(1)} s, ${megabytes.toFixed(0)} MB`.padEnd(28),
      );
      console.log(
        `${name.padEnd(32)}${texts.join('')}memory ${(outcomes[1].megabytes / outcomes[0].megabytes).toFixed(2)}x`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
