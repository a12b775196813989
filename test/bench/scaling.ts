import { calibrate } from '../../src-engine/calibration/calibrate.ts';
import { DEFAULT_SETTINGS } from '../../src-engine/calibration/problem/settings.ts';
import { runStresses } from '../../src-engine/calibration/batches/stress-batch.ts';
import { validate } from '../../src-engine/simulation/validate.ts';
import { withThreads } from '../../src-main/jobs/thread-pool.ts';
import { modelMarket, SAMPLE } from '../engine/markets.ts';
import { bestMs, printHeading, printRatio } from './measure.ts';

export async function benchScaling(parameters) {
  printHeading('Two threads, their start included', 'one thread');
  const base = await calibrate(SAMPLE);
  const stresses = Array.from({ length: 60 }, (_, index) => ({ name: `${index}`, rateShifts: [[1, 5 * index - 150]] }));
  const works = {
    'validating 50,000 paths': [1, (execution) => validate(SAMPLE, parameters, {}, { paths: 50_000 }, execution)],
    '60 stresses by the whole search': [
      1,
      (execution) => runStresses(SAMPLE, DEFAULT_SETTINGS, base, stresses, execution),
    ],
  };
  for (const [name, [runs, work]] of Object.entries(works)) {
    const on = (threads) => bestMs(runs, () => withThreads(threads, (workers) => work({ workers })));
    printRatio(name, await on(2), await on(1));
  }

  printHeading('Growth', '2,800 quotes');
  const terms = [...new Set(SAMPLE.quotes.map(({ expiry }) => expiry))];
  const offsets = [-200, -150, -100, -75, -50, -25, -10, 0, 10, 25, 50, 75, 100, 150, 200];
  const cube = terms
    .flatMap((expiry) => terms.flatMap((tenor) => offsets.map((offsetBp) => ({ expiry, tenor, offsetBp }))))
    .slice(-2800);
  const { quotes } = modelMarket(parameters, SAMPLE.curve, cube);
  const large = {
    ...SAMPLE,
    quotes: quotes.map((quote) => ({
      ...quote,
      normalVol: quote.normalVol * (1 + 0.03 * Math.sin(quote.expiry / 4 + quote.tenor / 9)),
    })),
  };
  printRatio(
    'the whole default search on 280 quotes',
    await bestMs(5, () => calibrate(SAMPLE)),
    await bestMs(3, () => calibrate(large, { quotes: 'all' })),
  );
}
