// `npm run bench`: every figure is a ratio to something measured in the same run.
// `--long` adds a table of 100,000 stresses. `--vols FILE --curve FILE` times the stresses alone, on that market.
import { cpus } from 'node:os';
import { calibrate } from '../../src-engine/calibration/calibrate.ts';
import { DEFAULT_SETTINGS } from '../../src-engine/calibration/problem/settings.ts';
import { study } from '../../src-engine/calibration/paper/study.ts';
import { applyStress } from '../../src-engine/market/stress.ts';
import { STANDARD_SET } from '../../src-engine/market/swaption.ts';
import { createTunedPricer } from '../../src-engine/pricing/tuned-pricer.ts';
import { validate } from '../../src-engine/simulation/validate.ts';
import { ORDINARY, SAMPLE } from '../engine/markets.ts';

import { benchClose } from './close.ts';
import { benchCommands } from './commands.ts';
import { benchHistory } from './history.ts';
import { benchImport } from './import.ts';
import { benchScaling } from './scaling.ts';
import { benchScenarioFile } from './scenario-file.ts';
import { benchLongTables, benchStresses } from './stresses.ts';
import { bestMs, printHeading, printRatio, runBaseline } from './measure.ts';

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
const baseline = runBaseline();
const flags = process.argv.slice(2);
if (flags.includes('--vols')) {
  benchStresses(baseline, flags);
  process.exit();
}

// The baseline's own curve, loadings and parameters, so that both sides do the same work.
const curve = Array.from({ length: 61 }, (_, year) => Math.exp(-year * (0.025 - 0.03 * Math.exp(-year / 6))));
const loadings = Array.from({ length: 60 }, (_, row) => 0.9 - 1.4 * (1 - Math.exp(-(row + 1) / 9))).map((angle) => [
  Math.cos(angle),
  Math.sin(angle),
]);
const pricer = createTunedPricer({ curve, swaptions: STANDARD_SET, loadings });

printHeading('One thread');

printRatio('280 prices', await bestMs(500, () => pricer.price(ORDINARY)), baseline.residualMs, 300);
printRatio('their Jacobian', await bestMs(500, () => pricer.priceWithGradients(ORDINARY)), baseline.jacobianMs, 300);
const [lm] = (await study(SAMPLE, DEFAULT_SETTINGS, { starts: 40, methods: ['lm-bc-15'] })).methods;
printRatio(
  'lm-bc-15, call for call, mean of 40 starts',
  lm.meanMs,
  lm.meanResidualCalls * baseline.residualMs + lm.meanJacobianCalls * baseline.jacobianMs,
  100,
);
const { parameters } = await calibrate(SAMPLE);
const moved = applyStress(SAMPLE, { name: '1 bp', rateShifts: [[1, 1]], volShiftBp: 1 });
printRatio(
  'a warm start after a 1 bp move',
  await bestMs(20, () => calibrate(moved, { start: parameters })),
  baseline.lmBc15Ms,
  150,
);
printRatio('the whole default search', await bestMs(20, () => calibrate(SAMPLE)), baseline.lmBc15Ms, 100);

printRatio('validating 10,000 paths', await bestMs(3, () => validate(SAMPLE, parameters)), baseline.lmBc15Ms, 2);

printHeading('A Sobol path', 'philox');
const pathsMs = (generator) => bestMs(3, () => validate(SAMPLE, parameters, {}, { paths: 8192, generator }));
printRatio('validating 8,192 paths', await pathsMs('sobol'), await pathsMs('philox'));

const { prices, gradients } = pricer.priceWithGradients(ORDINARY);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const gaps = [
  sum(prices) / baseline.priceSum - 1,
  sum(gradients.filter((_, index) => index % 9 < 8)) / baseline.gradientSum - 1,
];
console.log(
  `\nThe sums of prices and of gradients differ from the baseline's by ${gaps.map((gap) => gap.toExponential(1)).join(' and ')}.`,
);
if (gaps.some((gap) => !(Math.abs(gap) < 1e-6))) process.exitCode = 1;
console.log(`Peak memory: ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB (target: under 200 MB)`);

// Only now, as Binaryen takes much memory.
const { benchArithmetic } = await import('./arithmetic.ts');
await benchArithmetic({ curve, swaptions: STANDARD_SET, loadings }, ORDINARY);
await benchScaling(parameters);
benchCommands(parameters, baseline);
benchStresses(baseline, []);
benchLongTables([2000, 10_000, ...(flags.includes('--long') ? [100_000] : [])]);
benchClose(baseline);
await benchHistory();
await benchImport();
await benchScenarioFile();
