import { describe, expect, test } from 'vitest';
import { assess, calibrate } from '../../../src-engine/calibration/calibrate.ts';
import { METHOD_NAMES, withDefaults } from '../../../src-engine/calibration/problem/settings.ts';
import { study } from '../../../src-engine/calibration/paper/study.ts';
import { MODEL_PARAMETERS } from '../../../src-engine/model/parameters.ts';
import { describeWithShared, sharedCurve, sharedJson, sharedQuotes } from '../../shared-data.ts';
import { modelMarket, ORDINARY, SAMPLE } from '../markets.ts';

const SMALL = {
  ...SAMPLE,
  quotes: SAMPLE.quotes.filter(
    ({ expiry, tenor }) => [1, 3, 10, 20].includes(expiry) && [1, 5, 10, 30].includes(tenor),
  ),
};
const base = await calibrate(SAMPLE);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

describe('controls', () => {
  test('a free shift finds the one that made the market', async () => {
    const { parameters, rmseBp } = await calibrate(modelMarket({ ...ORDINARY, shift: 0.04 }), { shift: 'free' });
    expect(parameters.shift).toBeCloseTo(0.04, 4);
    expect(rmseBp).toBeLessThan(1e-3);
  });

  test('without Feller, a market that violates it is fitted, and with it the condition holds exactly', async () => {
    const market = modelMarket({ ...ORDINARY, epsilon: 1.1 });
    const free = await calibrate(market, { feller: false });
    expect(free.parameters.epsilon).toBeCloseTo(1.1, 3);
    expect(free.warnings.join()).toMatch(/Feller condition is violated/);
    for (const ranges of [{}, { epsilon: [1.1, 1.1] }, { epsilon: [0.9, 2], kappa: [0.3, 0.3] }]) {
      const { kappa, theta, epsilon } = (await calibrate(market, { ranges })).parameters;
      expect(2 * kappa * theta - epsilon ** 2).toBeGreaterThanOrEqual(-1e-14);
    }
  });

  test.each(METHOD_NAMES)('%s keeps fixed values, bounds and V0, and improves on its start', async (method) => {
    const start = { ...ORDINARY, rho: 0, c: 0.2, v0: 1.2 };
    const { parameters, objective } = await calibrate(SMALL, {
      method,
      start,
      v0: 1.2,
      ranges: { rho: [0, 0], c: [0.2, 0.3], a: [0, 1] },
    });
    expect(parameters).toMatchObject({ rho: 0, v0: 1.2, shift: 0.1 });
    expect(parameters.c >= 0.2 && parameters.c <= 0.3).toBe(true);
    expect(objective).toBeLessThan(assess(SMALL, start).objective / 2);
  });

  test.each(['heston-nm', 'bfgs', 'lm-bleic'])('%s reports its way from the start to its result', async (method) => {
    const reports = [];
    const { objective } = await calibrate(
      SMALL,
      { method, start: ORDINARY },
      { onProgress: (one) => reports.push(one) },
    );
    expect(reports[0].objective / assess(SMALL, ORDINARY).objective).toBeCloseTo(1, 6);
    expect(reports.at(-1).objective / objective).toBeCloseTo(1, 6);
    expect(reports.map(({ total }) => total).filter(Boolean)).toEqual([reports.length - 1]);
  });

  test('errors in bp give the lowest RMSE, and the objective is half its square', async () => {
    const { objective, rmseBp } = await calibrate(SAMPLE, { errorMeasure: 'vol-bp' });
    expect(objective).toBeCloseTo(rmseBp ** 2 / 2, 10);
    expect(rmseBp).toBeLessThan(base.rmseBp);
  });

  test('weights and the Tikhonov term enter the objective as defined', async () => {
    const weights = [
      { expiry: 1, tenor: 1, offsetBp: 0, weight: 500 },
      { expiry: 2, tenor: 1, offsetBp: 0, weight: 0 },
    ];
    const { objective, quotes, parameters, leftOut } = await calibrate(SAMPLE, { weights, tikhonov: 0.01 });
    const squares = quotes.map(
      ({ modelPrice, marketPrice }, index) => (index === 0 ? 500 : 1) * (modelPrice / marketPrice - 1) ** 2,
    );
    const penalty = MODEL_PARAMETERS.reduce((sum, name) => sum + (0.01 * parameters[name]) ** 2 / 2, 0);
    expect(objective).toBeCloseTo((mean(squares) * 279) / (2 * 778) + penalty, 14);
    expect(Math.abs(quotes[0].modelVolBp - quotes[0].marketVolBp)).toBeLessThan(Math.abs(base.worstErrorBp) / 3);
    expect(leftOut).toEqual([{ expiry: 2, tenor: 1, offsetBp: 0, reason: 'noWeight' }]);
  });

  test('staying near a run moves less and costs more as it gets firmer', async () => {
    const [soft, firm] = await Promise.all(
      [0.005, 1].map((strength) => calibrate(SAMPLE, { anchor: { parameters: ORDINARY, strength } })),
    );
    expect(Math.abs(firm.parameters.kappa - ORDINARY.kappa)).toBeLessThan(
      Math.abs(soft.parameters.kappa - ORDINARY.kappa),
    );
    expect(soft.stability).toEqual({ freeRmseBp: base.rmseBp, costBp: soft.rmseBp - base.rmseBp });
    expect(firm.stability.costBp).toBeGreaterThan(soft.stability.costBp);
  });

  test.each([
    [{ ranges: { rho: [0.5, 0.1] } }, /bounds of rho are crossed/],
    [{ ranges: { kappa: [0, 1] } }, /kappa = 0 is out of bounds/],
    [
      { ranges: { kappa: [0.1, 0.1], theta: [1, 1], epsilon: [0.5, 0.5] } },
      /break the Feller condition.*0.4472 at most/,
    ],

    [{ weights: SAMPLE.quotes.map((quote) => ({ ...quote, weight: 0 })) }, /All weights are zero/],
    [{ weights: [{ ...SAMPLE.quotes[0], weight: -1 }] }, /weight of the 1Y × 1Y ATM quote is -1/],
    [
      {
        loadings: [
          [1, 0],
          [0, 0],
        ],
      },
      /row 2: the loadings have zero length/,
    ],
    [{ loadings: [[1, 0, 0, 0, 0, 0]] }, /6 factors/],
    [{ tikhonov: -1 }, /Tikhonov/],
  ])('refuses settings that cannot work, before any search: %#', async (settings, message) => {
    await expect(calibrate(SAMPLE, settings, { onProgress: () => expect.unreachable() })).rejects.toThrow(message);
  });
});

describe('diagnostics', () => {
  const distanceBp = (left, right) =>
    Math.sqrt(mean(left.quotes.map(({ modelVolBp }, index) => (modelVolBp - right.quotes[index].modelVolBp) ** 2)));

  test('agree with moving a parameter, alone and with the others refitted', async () => {
    const market = modelMarket(ORDINARY);
    const fit = await calibrate(market);
    const { step, aloneBp, compensatedBp } = fit.diagnostics.sensitivities.find(
      ({ parameter }) => parameter === 'kappa',
    );
    const kappa = ORDINARY.kappa + step / 20;
    expect((20 * distanceBp(fit, assess(market, { ...ORDINARY, kappa }))) / aloneBp).toBeCloseTo(1, 1);
    expect(
      (20 * (await calibrate(market, { errorMeasure: 'vol-bp', ranges: { kappa: [kappa, kappa] } })).rmseBp) /
        compensatedBp,
    ).toBeCloseTo(1, 1);
  });
});

describe('the study', async () => {
  const result = await study(SMALL, withDefaults({}), { starts: 3, methods: METHOD_NAMES });
  const of = (name) => result.methods.find((method) => method.name === name);

  test('keeps each method to its budget of calls', () => {
    expect(of('heston-nm')).toMatchObject({ meanResidualCalls: 1500, meanJacobianCalls: 0, fellerViolations: 0 });
    expect(of('lm-bc-15').meanJacobianCalls).toBe(15);
    expect(of('lm-num-cent').meanResidualCalls).toBeGreaterThan(15 * 16);
    expect(of('lm-bleic').fellerViolations).toBe(0);
  });

  test('gives every method the same starts, and scores by the exact pricer', async () => {
    of('lm-num-cent').objectives.forEach((objective, start) =>
      expect(objective / of('lm-bc-15').objectives[start]).toBeCloseTo(1, 1),
    );
    const { parameters } = await calibrate(SMALL, { method: 'edgeworth-lm' });
    expect(of('edgeworth-lm').objectives).toContain(assess(SMALL, parameters).objective);
    expect(of('default')).toMatchObject({
      reachedBest: 3,
      objectives: { 1: (await calibrate(SMALL, { seed: 2 })).objective },
    });
  });
});

describeWithShared('on real markets', () => {
  test('a free shift reaches each best known fit', async () => {
    for (const { market, objective } of sharedJson('vectors/best-fits.json').filter(({ shift }) => shift === 'free')) {
      expect(
        (await calibrate({ curve: sharedCurve(market), quotes: sharedQuotes(market) }, { shift: 'free' })).objective /
          objective,
      ).toBeLessThan(1.001);
    }
  });
});
