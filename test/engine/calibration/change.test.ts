import { describe, expect, test } from 'vitest';
import { changedSettings } from '../../../src-engine/calibration/problem/changed-settings.ts';
import { fixedAt } from '../../../src-engine/calibration/problem/settings.ts';
import { analyseChange, calibrate, withDefaults } from '../../../src-engine/index.ts';
import { CHANGE } from '../../../src-main/records/change.ts';
import { flatCurve, modelMarket, ORDINARY } from '../markets.ts';

const SWAPTIONS = [1, 2, 5, 10].flatMap((expiry) => [
  ...[1, 2, 5].map((tenor) => ({ expiry, tenor, offsetBp: 0 })),
  ...[-100, 0, 100].map((offsetBp) => ({ expiry, tenor: 10, offsetBp })),
]);
/** With a ripple that no parameters fit. */
function made(parameters, rate, years = 25, swaptions = SWAPTIONS) {
  const { curve, quotes } = modelMarket(parameters, flatCurve(rate, years), swaptions);
  return { curve, quotes: quotes.map((q, i) => ({ ...q, normalVol: q.normalVol * (1 + 0.004 * Math.sin(2 * i)) })) };
}
async function fitted(market, chosen = {}) {
  const settings = withDefaults(chosen);
  return { market, settings, result: await calibrate(market, settings) };
}
const names = ({ steps }) => steps.map(({ step }) => step);
const figures = ({ parameters, rmseBp }) => ({ parameters, rmseBp });
const FOUR = ['Earlier run', 'New curve', 'New vols', 'Changed settings'];

function expectFit(step, { result }) {
  expect(step.rmseBp).toBeCloseTo(result.rmseBp, 3);
  for (const name of ['a', 'd', 'rho']) expect(step.parameters[name]).toBeCloseTo(result.parameters[name], 3);
  const quote = result.quotes.find(({ expiry, tenor }) => expiry === 5 && tenor === 5);
  expect(step.keyVolsBp[2]).toBeCloseTo(quote.modelVolBp, 2);
}

const [OLD, NEW] = [made(ORDINARY, 0.02), made({ ...ORDINARY, d: 0.045, rho: 0.3 }, 0.03)];
const BETWEEN = { curve: NEW.curve, quotes: OLD.quotes };
const earlier = await fitted(OLD);

describe('the analysis of change', () => {
  test('has at each step the fit that a calibration of its own finds, and the runs themselves at its ends', async () => {
    const later = await fitted(NEW, { shift: 0.05 });
    const change = await analyseChange(earlier, later);
    expect(names(change)).toEqual(FOUR);
    expect(figures(change.steps[0])).toEqual(figures(earlier.result));
    expect(figures(change.steps[3])).toEqual(figures(later.result));
    [earlier, await fitted(BETWEEN), await fitted(NEW), later].forEach((run, step) =>
      expectFit(change.steps[step], run),
    );
    expect(change.steps[3].note).toBe('Changed: shift from 0.1 to 0.05.');
    expect(change.keyPoints.map(({ expiry, tenor }) => `${expiry}x${tenor}`)).toEqual(['1x1', '1x10', '5x5', '10x10']);
    expect(change.market.zeroRates.at(-1)).toEqual({
      maturity: 25,
      earlier: expect.closeTo(0.02, 12),
      later: expect.closeTo(0.03, 12),
    });
    expect(change.market.vols[0]).toMatchObject({ laterBp: expect.closeTo(1e4 * NEW.quotes[0].normalVol, 9) });
    expect(CHANGE.parse(JSON.parse(JSON.stringify(change)))).toEqual(change);
  });

  test('keeps a pull towards the earlier run in every refit, and calls it no setting', async () => {
    const pull = { anchor: { parameters: earlier.result.parameters, strength: 0.05 } };
    const later = await fitted(NEW, pull);
    const change = await analyseChange(earlier, later);
    expect(names(change)).toEqual(FOUR);
    expectFit(change.steps[1], await fitted(BETWEEN, pull));
    expect(figures(change.steps[2])).toEqual(figures(later.result));
    expect(change.steps[3]).toEqual({ ...change.steps[2], step: FOUR[3], note: 'No change.' });
  });

  test('tells where a pull towards an older run ends', async () => {
    const near = (parameters) => ({ anchor: { parameters, strength: 0.05 } });
    const held = await fitted(OLD, near({ ...ORDINARY, d: 0.03 }));
    const next = near(held.result.parameters);
    expect(names(await analyseChange(held, await fitted(OLD, next)))).toEqual([...FOUR, 'Pull renewed']);
    const change = await analyseChange(held, await fitted(NEW, next));
    expect(names(change)).toEqual(FOUR);
    expect(change.steps[1].note).toContain('lets go of its pull');
  });

  test('moves nothing from a run to itself', async () => {
    const change = await analyseChange(earlier, earlier);
    expect(change.steps.map(figures)).toEqual(FOUR.map(() => figures(earlier.result)));
  });

  test('blames no market for parameters that were set by hand', async () => {
    const byHand = (market) => fitted(market, fixedAt(withDefaults({}), { ...ORDINARY, a: 0.03 }));
    const [before, after, best] = [await byHand(OLD), await byHand(NEW), await fitted(NEW)];
    const onward = await analyseChange(earlier, after);
    expect(names(onward)).toEqual([...FOUR, 'Set by hand']);
    expectFit(onward.steps[2], best);
    expect(figures(onward.steps[4])).toEqual(figures(after.result));
    const back = await analyseChange(before, best);
    expect(back.steps[1]).toMatchObject({ step: 'Earlier run refitted', note: expect.stringContaining('given') });
    expectFit(back.steps[1], earlier);
    expect(names(await analyseChange(earlier, before))).toEqual([...FOUR, 'Set by hand']);
  });

  test('names a default run that is not the best fit to its own inputs', async () => {
    const astray = { ...(await fitted(NEW)), result: { ...earlier.result, parameters: ORDINARY } };
    expect(names(await analyseChange(earlier, astray))).toEqual([...FOUR, 'Another minimum']);
  });

  test('tells of a step that cannot be fitted and of another currency, and still reaches the later run', async () => {
    const short = made(
      ORDINARY,
      0.03,
      15,
      SWAPTIONS.filter(({ expiry }) => expiry < 10),
    );
    const later = await fitted({ ...short, currency: 'USD' });
    const change = await analyseChange({ ...earlier, market: { ...OLD, currency: 'EUR' } }, later);
    expect(change.steps[1]).toMatchObject({ failed: true, ...figures(earlier.result) });
    expect(change.warnings).toEqual([expect.stringContaining('EUR and USD'), expect.stringContaining('too short')]);
    expect(figures(change.steps[3])).toEqual(figures(later.result));
    expect(change.market).toMatchObject({ quotesGone: 6, quotesNew: 0 });
  });

  test('carries fitted scales', async () => {
    const later = await fitted(OLD, { scales: 'fit' });
    const { steps } = await analyseChange(earlier, later);
    expect(steps.map(({ parameters }) => parameters.scales)).toEqual([
      undefined,
      undefined,
      undefined,
      later.result.scales,
    ]);
    expectFit(steps[3], later);
  });

  test('names the settings that bear on a fit, and no others', () => {
    const out = (expiry, reason?) => ({ weights: [{ expiry, tenor: 1, offsetBp: 0, weight: 0, reason }] });
    const changes = (from, to) => changedSettings(withDefaults(from), withDefaults(to));
    expect(changes(out(1), { ...out(1, 'stale'), seed: 2, start: ORDINARY, loadingsSource: 'copy' })).toEqual([]);
    expect(changes(out(1), { ...out(2), feller: false, ranges: { rho: [0, 0] } })).toEqual([
      'other weights',
      'Feller condition from imposed to not imposed',
      'bounds of rho from the default to fixed at 0',
    ]);
  });
});
