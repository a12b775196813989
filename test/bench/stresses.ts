// Bulk recalibration, by the wall clock of the whole command.
import { spreadOfStresses } from '../engine/markets.ts';
import { COMMAND } from '../main/cli/swapfit-path.ts';
import { printHeading, printRatio } from './measure.ts';
import { measure, withFiles } from './process.ts';

const COUNT = 2000;
const WITH_SCALES = ['--scales', 'fit', '--errors', 'vol-bp'];

const tableOf = (count) =>
  [
    'Name,1Y (bp),10Y (bp),30Y (bp),Vol multiplier',
    ...spreadOfStresses(count).map(({ name, rateShifts, volMultiplier }) => [
      name,
      ...rateShifts.map(([, bp]) => bp),
      volMultiplier,
    ]),
  ].join('\n');

/** `market` is the command's flags for another market than the sample. */
export function benchStresses(baseline, market) {
  withFiles((file) => {
    const stress = (count, ...words) =>
      measure(1, COMMAND, 'stress', ...market, '--stresses', file('stresses.csv', tableOf(count)), '--json', ...words);
    const fitsOf = ({ stdout }) => JSON.parse(stdout).runs.slice(1);

    printHeading(`Each of ${COUNT} stresses, on one thread`);
    // The whole search with scales is slow, so it takes the first quarter of the table.
    for (const [name, settings, target, compared] of [
      ['--search local', [], 600, COUNT],
      ['--search local, with scales', WITH_SCALES, 150, COUNT / 4],
    ]) {
      const local = stress(COUNT, ...settings, '--search', 'local', '--threads', 1);
      printRatio(name, local.ms / COUNT, baseline.lmBc15Ms, target);
      const whole = stress(compared, ...settings, '--threads', 2);
      const fits = fitsOf(local);
      const ratios = fitsOf(whole).map(({ objective }, index) => fits[index].objective / objective);
      const checks = fits.filter(({ check }) => check);
      console.log(
        `  ${ratios.filter((ratio) => ratio <= 1.01).length} of ${compared} within 1% of the whole search (target 98%), the worst ${Math.max(...ratios).toFixed(4)} times. ` +
          `It checked ${checks.length} and won ${checks.filter(({ check }) => check.won).length}, and alone takes ${(whole.ms / compared).toFixed(1)} ms each on two threads.`,
      );
    }
  });
}

/** To a CSV file, as a long table goes. */
export function benchLongTables(counts) {
  withFiles((file) => {
    printHeading('Two threads, --search local', 'one thread');
    for (const [index, count] of counts.entries()) {
      const table = file('stresses.csv', tableOf(count));
      const on = (threads) =>
        measure(
          1,
          COMMAND,
          'stress',
          '--stresses',
          table,
          '--search',
          'local',
          '--threads',
          threads,
          '--out',
          file(`${index}-${threads}.csv`),
        );
      const two = on(2);
      if (count <= 10_000) printRatio(`${count} stresses`, two.ms, on(1).ms, 1.8);
      console.log(
        `  ${count} stresses on two threads: ${(two.ms / 1000).toFixed(1)} s, ${two.megabytes.toFixed(0)} MB`,
      );
    }
  });
}
