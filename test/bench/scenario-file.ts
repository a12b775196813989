// Also runs alone: `node test/bench/scenario-file.ts 5000 50000` takes these numbers of trials.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { appendFileSync, createReadStream, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { gaussianModel } from '../engine/simulation/gaussian-model.ts';
import { COMMAND } from '../main/cli/swapfit-path.ts';
import { bestMs, printHeading, printRatio } from './measure.ts';

const YEARS = 100;
const TERMS = [...Array.from({ length: 35 }, (_, index) => index + 1), 40, 50];
const CURVE = Array.from({ length: 151 }, (_, year) => 1.025 ** -year);
const PEAK = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;

/** The same 100 trials over and over, which cost as much to read as any. */
function write(path, count) {
  const width = TERMS.length + 1;
  const trials = gaussianModel(CURVE)
    .trials({ count: 100, years: YEARS, terms: TERMS })
    .map((trial) =>
      Array.from({ length: YEARS + 1 }, (_, year) =>
        [
          year,
          ...Array.from(trial.subarray(year * width, (year + 1) * width), (value) => value.toPrecision(10)),
        ].join(),
      ),
    );
  writeFileSync(path, `Trial,Timestep,Deflator,${TERMS.map((term) => `ZCB_${term}`)}\n`);
  for (let trial = 0; trial < count; trial++)
    appendFileSync(path, trials[trial % 100].map((row) => `${trial + 1},${row}\n`).join(''));
}

async function parsePlainly(path) {
  const hash = createHash('sha256');
  const input = createReadStream(path).on('data', (chunk) => hash.update(chunk));
  for await (const line of createInterface({ input })) line.split(',').map(Number);
}

export async function benchScenarioFile(counts = [5000]) {
  printHeading('validate --scenarios, 100 years and 40 columns', 'split, hash');
  const folder = mkdtempSync(join(tmpdir(), 'swapfit-bench-'));
  const [file, curve] = [join(folder, 'scenarios.csv'), join(folder, 'curve.csv')];
  const vols = new URL('../../resources/sample/quotes.csv', import.meta.url);
  try {
    writeFileSync(
      curve,
      `Maturity,Discount factor\n${CURVE.map((price, year) => `${year},${price}`)
        .slice(1)
        .join('\n')}\n`,
    );
    for (const count of counts) {
      write(file, count);
      const words = ['validate', '--vols', fileURLToPath(vols), '--curve', curve, '--scenarios', file, '--json'];
      let run;
      const ms = await bestMs(
        1,
        () =>
          (run = spawnSync(process.execPath, ['--import', PEAK, COMMAND, ...words], {
            encoding: 'utf8',
            maxBuffer: 1e8,
          })),
      );
      if (run.status !== 0) throw new Error(run.stderr);
      printRatio(
        `${count} trials, ${(statSync(file).size / 2 ** 20).toFixed(0)} MB`,
        ms,
        await bestMs(1, () => parsePlainly(file)),
      );
      console.log(`Peak memory: ${(run.stderr.trim().split('\n').at(-1) / 1024).toFixed(0)} MB (target: under 300 MB)`);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (import.meta.main) await benchScenarioFile(process.argv.length > 2 ? process.argv.slice(2).map(Number) : undefined);
