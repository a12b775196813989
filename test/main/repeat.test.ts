// A run that another release made: its repeat, and the recomputation of its evidence.
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { assess } from '../../src-engine/calibration/calibrate.ts';
import { closenessOf } from '../../src-engine/calibration/result/repeat.ts';
import { validate } from '../../src-engine/simulation/validate.ts';
import { addRun, withStore } from '../../src-main/api/keeping.ts';
import { fitHolds } from '../../src-main/import/read-run-file.ts';
import { recheck } from '../../src-main/jobs/recheck.ts';
import { stressRun } from '../../src-main/jobs/stressing.ts';
import { VERSION } from '../../src-main/product.ts';
import { startServer } from '../e2e/app.ts';
import { scratchFolder } from './cli/swapfit.ts';
import { asJson, later, sampleRun } from './runs.ts';

/** Stands in for another release's pricer: every price is off by this many bp of vol. */
const pricer = vi.hoisted(() => ({ offBp: 0 }));
vi.mock('../../src-engine/pricing/tuned-pricer.ts', async (original) => {
  const real = await original<typeof import('../../src-engine/pricing/tuned-pricer.ts')>();
  const { bachelierTimeValue, impliedNormalVol } = await import('../../src-engine/market/bachelier.ts');
  const { forwardSwap } = await import('../../src-engine/market/curve.ts');
  function createTunedPricer(problem, accuracy) {
    const exact = real.createTunedPricer(problem, accuracy);
    if (pricer.offBp === 0) return exact;
    function price(parameters) {
      const priced = exact.price(parameters);
      problem.swaptions.forEach(({ expiry, tenor, offsetBp }, index) => {
        const { annuity } = forwardSwap(problem.curve, expiry, tenor);
        const vol = impliedNormalVol(priced.timeValues[index] / annuity, offsetBp / 1e4, expiry) + pricer.offBp / 1e4;
        priced.timeValues[index] = annuity * bachelierTimeValue(offsetBp / 1e4, Math.max(vol, 0) * Math.sqrt(expiry));
      });
      return priced;
    }
    return { ...exact, price };
  }
  return { ...real, createTunedPricer };
});

const scratch = scratchFolder();
const fixture = (name) => new URL(`../fixtures/release-0.1.0/${name}`, import.meta.url);
const [released, far] = ['run', 'far-strikes'].map(
  (name) => JSON.parse(String(gunzipSync(readFileSync(fixture(`${name}.swapfit.gz`))))).run,
);

describe('recomputing by a pricer that differs', async () => {
  const base = await sampleRun();
  const plan = { stresses: [{ name: 'up', volMultiplier: 1.1 }], source: 'made', warnings: [] };
  const run = asJson({
    ...base,
    validation: await validate(base.market, base.result.parameters, base.settings, { paths: 100, stepsPerYear: 2 }),
    stresses: await stressRun(base, plan, {}),
  });
  const inVol = await sampleRun('in vol', { errorMeasure: 'vol-bp' });
  async function offBy(offBp, work) {
    pricer.offBp = offBp;
    try {
      return await work();
    } finally {
      pricer.offBp = 0;
    }
  }

  test.each([2e-4, -2e-4])('by %f bp bears out honest runs', (offBp) =>
    offBy(offBp, async () => {
      for (const honest of [run, released, far, inVol]) expect(await recheck(honest)).toEqual([]);
    }),
  );

  test('by 0.002 bp bears out neither fit, stress nor validation', async () =>
    expect(await offBy(0.002, () => recheck(run))).toEqual([
      expect.stringMatching(/^The fit/),
      expect.stringMatching(/^The stress "up"/),
      expect.stringMatching(/^The validation/),
    ]));

  test.each([
    ['a model vol', ({ result }) => (result.quotes[3].modelVolBp += 0.002), /^The fit/],
    ['the objective', ({ result }) => (result.objective *= 0.995), /^The fit/],
    ['a quote that is gone', ({ result }) => result.quotes.pop(), /^The fit/],
    ["a stress's RMSE", ({ stresses }) => (stresses.runs[1].rmseBp -= 0.002), /"up".*rmseBp/],
    ["the sign of a stress's error", ({ stresses }) => (stresses.runs[1].worstErrorBp *= -1), /"up".*worstErrorBp/],
    ["a validation's vol", ({ validation }) => (validation.swaptions[5].modelVolBp += 0.002), /swaptions\[5\]/],
    ["a validation's RMSE", ({ validation }) => (validation.fit.rmseBp -= 1e-4), /fit.rmseBp/],
  ])('still shows a change of %s', async (_, edit, message) => {
    const edited = asJson(run);
    edit(edited);
    expect(await offBy(1e-4, () => recheck(edited))).toEqual([expect.stringMatching(message)]);
  });

  test('holds the RMSE to the stated vols, far more closely than those to the pricer', () =>
    expect(fitHolds({ ...run, result: { ...run.result, rmseBp: run.result.rmseBp - 1e-4 } })).toBe(false));
});

describe('the closeness of two fits', () => {
  const quote = (expiry, modelVolBp) => ({ expiry, tenor: 1, offsetBp: 0, marketVolBp: 50, modelVolBp });
  const fit = (one, two, rho = 0.5) => ({
    objective: one,
    parameters: { ...released.result.parameters, rho },
    quotes: [quote(1, one), quote(2, two)],
  });

  test('is in bp of model vol', () =>
    expect(closenessOf(fit(51, 57), fit(54, 53, 0.7), () => true)).toMatchObject({
      verdict: 'better',
      largestGapBp: 4,
      rmsGapBp: Math.sqrt(12.5),
      storedRmseBp: 5,
      repeatedRmseBp: Math.sqrt(12.5),
      furthest: { parameter: 'rho', stored: 0.5, repeated: 0.7 },
    }));

  test.each([
    [51, 'identical'],
    [51.04, 'same'],
    [51.06, 'different'],
  ])('with a vol of %f for 51 is %s', (vol, verdict) =>
    expect(closenessOf(fit(51, 57), fit(vol, 57), () => false).verdict).toBe(verdict),
  );
});

describe("the repeat of release 0.1.0's run", () => {
  let server, nudged, poor, farId;
  const count = async () => (await server.call('listRuns')).total;
  beforeAll(async () => {
    mkdirSync(scratch('data'));
    copyFileSync(fixture('swapfit.sqlite'), scratch('data/swapfit.sqlite'));
    const { market, settings, result } = released;
    const withA = (factor) => {
      const parameters = { ...result.parameters, a: factor * result.parameters.a };
      return later(released, 1, { result: { ...result, ...assess(market, parameters, settings) } });
    };
    [nudged, poor, farId] = withStore(scratch('data'), (database) =>
      [withA(1 + 1e-6), withA(1.5), far].map((run) => addRun(database, run)),
    );
    server = await startServer(scratch('data'));
  });
  afterAll(() => server.stop());

  test('names both releases, finds the same fit, and saves nothing', async () => {
    const before = await count();
    const outcome = await server.call('repeatRun', { id: 1 });
    expect(outcome).toMatchObject({ id: 1, madeBy: '0.1.0', repeatedBy: VERSION, otherQuotes: 0 });
    expect(['identical', 'same']).toContain(outcome.verdict);
    expect(outcome.storedRmseBp).toBeCloseTo(released.result.rmseBp, 10);
    expect(await server.call('repeatRun', { id: nudged })).toMatchObject({ id: nudged, same: false, verdict: 'same' });
    expect(await count()).toBe(before);
  });

  test.each([
    ['when asked', () => ({ id: nudged, keep: true }), 'same'],
    ['where it is better', () => ({ id: poor }), 'better'],
  ])('is saved %s', async (_, input, verdict) => {
    const outcome = await server.call('repeatRun', input());
    expect(outcome.verdict).toBe(verdict);
    expect(await server.call('getRun', { id: outcome.id })).toMatchObject({
      name: `${released.name}, repeated`,
      version: VERSION,
    });
  });

  test('leaves out the far strikes, whose vols were rounding', async () => {
    const { quotes, otherQuotes } = await server.call('repeatRun', { id: farId });
    expect([otherQuotes > 0, quotes + otherQuotes]).toEqual([true, far.result.quotes.length]);
  });
});
