import { describe, expect, test } from 'vitest';
import { assess, calibrate, scaleGain, STANDARD_SET, validate, withDefaults } from '../../../src-engine/index.ts';
import { bachelierPayer } from '../../../src-engine/market/bachelier.ts';
import { forwardSwap } from '../../../src-engine/market/curve.ts';
import { DEFAULT_LOADINGS } from '../../../src-engine/model/loadings.ts';
import { KNOT_COUNT, scalesFromKnots } from '../../../src-engine/model/scales.ts';
import { createPaperPricer } from '../../../src-engine/pricing/paper-pricer.ts';
import { createTunedPricer } from '../../../src-engine/pricing/tuned-pricer.ts';
import { describeWithShared, sharedCurve, sharedJson, sharedQuotes } from '../../shared-data.ts';
import { flatCurve, modelMarket, ORDINARY, SAMPLE } from '../markets.ts';

const KNOTS = Array.from({ length: KNOT_COUNT }, (_, knot) => 0.25 * Math.sin(knot / 2));
const SCALED = { ...ORDINARY, scales: scalesFromKnots(KNOTS) };
const SWAPTIONS = [
  [1, 1, 0],
  [3, 10, -100],
  [3, 10, 50],
  [10, 5, 0],
  [25, 30, 100],
  [35, 40, 0],
].map(([expiry, tenor, offsetBp]) => ({ expiry, tenor, offsetBp }));
const THREE_FACTORS = DEFAULT_LOADINGS.map(([x, y], row) => [
  x * Math.cos(row / 40),
  y * Math.cos(row / 40),
  Math.sin(row / 40),
]);
const close = (values, digits) => Array.from(values, (value) => expect.closeTo(value, digits));

describe.each([[DEFAULT_LOADINGS], [THREE_FACTORS]])('prices with scales (loadings %#)', (loadings) => {
  const problem = { curve: SAMPLE.curve, swaptions: SWAPTIONS, loadings, fitsScales: true };
  const pricer = createTunedPricer(problem);
  const priced = (parameters) => [...pricer.price(parameters).prices];

  test("and their gradients are the reference pricer's", () => {
    const [kernel, reference] = [pricer, createPaperPricer(problem)].map((one) => one.priceWithGradients(SCALED));
    expect([...kernel.prices]).toEqual(close(reference.prices, 8));
    expect([...kernel.gradients]).toEqual(close(reference.gradients, 5));
  });

  test('have the derivatives in the knots that finite differences give', () => {
    const gradients = pricer.priceWithGradients(SCALED).knotGradients.slice();
    KNOTS.forEach((value, knot) => {
      const [up, down] = [1e-4, -1e-4].map((step) =>
        priced({ ...ORDINARY, scales: scalesFromKnots(KNOTS.with(knot, value + step)) }),
      );
      expect(up.map((_, row) => gradients[row * KNOT_COUNT + knot])).toEqual(
        close(
          up.map((price, row) => (price - down[row]) / 2e-4),
          7,
        ),
      );
    });
  });

  test('that are constant are those of a scaled g', () => {
    const { a, b, d } = ORDINARY;
    expect(priced({ ...ORDINARY, scales: { byYear: [1.5], byForward: [0.8] } })).toEqual(
      close(priced({ ...ORDINARY, a: 1.2 * a, b: 1.2 * b, d: 1.2 * d }), 12),
    );
  });
});

describe('a fit with scales', async () => {
  const market = modelMarket(SCALED);
  const settings = withDefaults({ scales: 'fit', errorMeasure: 'vol-bp', scaleSmoothness: 0.5 });
  const fit = await calibrate(market, settings);

  test('follows a market that eight parameters cannot, also where it saw no quote', async () => {
    const { rmseBp, heldOut } = await scaleGain(market, settings, fit);
    expect(rmseBp.withScales).toBe(fit.rmseBp);
    expect(rmseBp.withScales).toBeLessThan(rmseBp.withoutScales / 5);
    expect(heldOut).toMatchObject({ expiries: [4, 8, 25], tenors: [3, 7, 20], quotes: 280 - 11 * 17 });
    expect(heldOut.rmseBp.withScales).toBeLessThan(heldOut.rmseBp.withoutScales / 2);
  });

  test('has the objective that the manual defines', () => {
    const penalty = (list, places) => {
      const x = places.map((place) => Math.log(list[place]));
      return x.reduce((sum, value, index) => sum + value ** 2 / 16 + (index > 0 ? (value - x[index - 1]) ** 2 : 0), 0);
    };
    const { byYear, byForward } = fit.scales;
    const terms =
      penalty(byYear, [0, 1, 2, 3, 4, 6, 8, 12, 17, 22, 29]) +
      penalty(byForward, [0, 1, 2, 4, 6, 9, 14, 19, 24, 29, 39, 49, 58]);
    expect([byYear.length, byForward.length]).toEqual([30, 59]);
    expect(fit.objective).toBeCloseTo((fit.rmseBp ** 2 + 0.25 * terms) / 2, 10);
  });

  test('that are given holds them, by any method', async () => {
    for (const method of ['default', 'lm-bleic']) {
      const held = await calibrate(market, { scales: SCALED.scales, method, start: { ...ORDINARY, a: 0.03 } });
      expect(held.scales).toEqual(SCALED.scales);
      expect(held.rmseBp).toBeLessThan(0.01);
    }
  });

  test('can be of the scales alone', async () => {
    const ranges = Object.fromEntries(
      Object.entries(ORDINARY)
        .slice(0, 8)
        .map(([name, value]) => [name, [value, value]]),
    );
    expect((await calibrate(market, { ...settings, ranges })).rmseBp).toBeLessThan(0.2);
  });

  test('lends no scales to a fit without them that starts from it', async () =>
    expect((await calibrate(SAMPLE, { start: fit.parameters })).parameters).not.toHaveProperty('scales'));

  test.each([
    [{ scales: 'fit', method: 'bfgs' }, /bfgs fits no scales/],
    [{ scales: 'fit', scaleSmoothness: 0 }, /smoothness of the scales is 0/],
    [{ scales: { byYear: [1, -1], byForward: [1] } }, /scale of year 1 is -1/],
    [{ scales: { byYear: [1] } }, /need a list byForward/],
    [{ robustBp: -2 }, /threshold of robust errors/],
  ])('is refused with %j', (chosen, message) => expect(calibrate(SAMPLE, chosen)).rejects.toThrow(message));
});

test('simulated vols follow the scales, where the formula is exact', async () => {
  const parameters = {
    ...ORDINARY,
    a: 0.002,
    b: 0.001,
    d: 0.004,
    shift: 1,
    scales: { byYear: [1.5, 0.6, 1], byForward: [0.7, 1, 1.4] },
  };
  const caplets = [1, 2, 5].map((expiry) => ({ expiry, tenor: 1, offsetBp: 0 }));
  const { swaptions } = await validate(
    modelMarket(parameters, flatCurve(0.02, 8), caplets),
    parameters,
    {},
    { paths: 20_000 },
  );
  for (const { simulatedVolBp, modelVolBp, standardErrorBp } of swaptions)
    expect(Math.abs(simulatedVolBp - modelVolBp)).toBeLessThan(4 * standardErrorBp);
});

describe.each(['vol-bp', 'relative-price'])('robust errors, in %s', (errorMeasure) => {
  const clean = modelMarket(ORDINARY);
  const isWild = ({ expiry, offsetBp }) => expiry === 30 && offsetBp !== 0;
  const wild = {
    ...clean,
    quotes: clean.quotes.map((quote) => (isWild(quote) ? { ...quote, normalVol: 1.5 * quote.normalVol } : quote)),
  };

  test("are Huber's loss", () => {
    const { quotes, objective } = assess(wild, { ...ORDINARY, d: 0.0415 }, { errorMeasure, robustBp: 2 });
    const losses = quotes.map(({ expiry, tenor, offsetBp, marketVolBp, modelVolBp }) => {
      const { rate } = forwardSwap(clean.curve, expiry, tenor);
      const price = (volBp) => bachelierPayer(rate, rate + offsetBp / 1e4, volBp / 1e4, expiry);
      const error = (volBp) =>
        Math.abs(errorMeasure === 'vol-bp' ? volBp - marketVolBp : price(volBp) / price(marketVolBp) - 1);
      const [size, threshold] = [error(modelVolBp), error(marketVolBp + 2 * Math.sign(modelVolBp - marketVolBp))];
      return size <= threshold ? size ** 2 / 2 : threshold * (size - threshold / 2);
    });
    expect(objective / (losses.reduce((sum, loss) => sum + loss) / STANDARD_SET.length)).toBeCloseTo(1, 8);
  });

  test('keep one wild smile from bending the rest', async () => {
    const [plain, robust] = await Promise.all(
      [undefined, 0.5].map((robustBp) => calibrate(wild, { errorMeasure, robustBp })),
    );
    const [before, after] = [plain, robust].map(({ parameters }) => assess(clean, parameters).rmseBp);
    expect(after).toBeLessThan(before / 5);
  });
});

describeWithShared('reference values with scales', () => {
  test.each(['tuned', 'paper'])('the %s pricer gives the vols within 0.001 bp', (pricer) => {
    const { market, parameters, scales, quotes } = sharedJson('vectors/scaled-prices.json');
    const given = {
      curve: sharedCurve(market),
      quotes: quotes.map((quote) => ({ ...quote, normalVol: quote.modelVolBp / 1e4 })),
    };
    const assessed = assess(given, parameters, { quotes: 'all', pricer, scales });
    expect([assessed.quotes.length, Math.abs(assessed.worstErrorBp) < 0.001]).toEqual([quotes.length, true]);
  });

  test.each(sharedJson('vectors/scaled-fits.json'))(
    'the search reaches the best fit of $market',
    async ({ market, objective }) => {
      const fit = await calibrate(
        { curve: sharedCurve(market), quotes: sharedQuotes(market) },
        { scales: 'fit', errorMeasure: 'vol-bp' },
      );
      expect(fit.objective / objective).toBeCloseTo(1, 3);
    },
  );
});
