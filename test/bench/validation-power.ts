// `node test/bench/validation-power.ts [seeds] [VOLS CURVE]`: the true noise of a validation, and how often it fails a right
// model and catches a planted fault. Without files, on the sample.
import { calibrate, validate } from '../../src-engine/index.ts';
import { createThreadPool } from '../../src-main/jobs/thread-pool.ts';
import { SAMPLE } from '../engine/markets.ts';
import { deviation, mean } from '../engine/simulation/cases.ts';
import { readFileSync } from 'node:fs';

const [seeds = 40, vols, curve] = process.argv.slice(2);
const rowsOf = (file) =>
  readFileSync(file, 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(',').map(Number));
const market = vols
  ? {
      curve: [1, ...rowsOf(curve).map(([, discount]) => discount)],
      quotes: rowsOf(vols).map(([expiry, tenor, offsetBp, volBp]) => ({
        expiry,
        tenor,
        offsetBp,
        normalVol: volBp / 1e4,
      })),
    }
  : SAMPLE;
const workers = createThreadPool();
const { parameters } = await calibrate(market);
const rms = (values) => Math.sqrt(mean(values.map((value) => value ** 2)));

async function overSeeds(name, options) {
  const runs = [];
  for (let seed = 1; seed <= seeds; seed++)
    runs.push(
      await validate(market, parameters, {}, { paths: 8192, generator: 'sobol', seed, ...options }, { workers }),
    );
  const spread = rms(
    runs[0].swaptions.map((_, quote) => deviation(runs.map(({ swaptions }) => swaptions[quote].simulatedVolBp))),
  );
  const stated = rms(runs.flatMap(({ swaptions }) => swaptions.map(({ standardErrorBp }) => standardErrorBp)));
  const verdicts = ['passed', 'inconclusive', 'failed'].map(
    (word) => `${runs.filter(({ verdict }) => verdict === word).length} ${word}`,
  );
  console.log(
    `${name}: noise ${(spread * Math.sqrt(seeds / (seeds - 1))).toFixed(3)} bp, stated ${stated.toFixed(3)}; ${verdicts.join(', ')}`,
  );
}

await overSeeds('right, Sobol', {});
if (!vols) {
  await overSeeds('right, philox', { generator: 'philox' });
  for (const driftScale of [0.95, 0.9]) {
    await overSeeds(`drift times ${driftScale}, Sobol`, { driftScale });
    await overSeeds(`drift times ${driftScale}, philox`, { driftScale, generator: 'philox' });
  }
}
workers.close();
