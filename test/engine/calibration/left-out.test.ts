import { describe, expect, test } from 'vitest';
import {
  leavingOut,
  reweighted,
  takingIn,
  withImported,
  withReason,
} from '../../../src-engine/calibration/problem/weights.ts';
import { heatScale } from '../../../src-engine/exhibits/colours.ts';
import { smileChart } from '../../../src-engine/exhibits/fit.ts';
import { allErrorGrids } from '../../../src-engine/exhibits/left-out.ts';
import { assess, quoteAccount, STANDARD_SET, withDefaults, withLeftOutVols } from '../../../src-engine/index.ts';
import { describeWithShared, sharedCurve, sharedQuotes } from '../../shared-data.ts';
import { flatCurve, modelMarket, ORDINARY, SAMPLE } from '../markets.ts';

const at = (expiry, tenor, offsetBp = 0) => ({ expiry, tenor, offsetBp });
const scored = (market, chosen = {}, parameters = ORDINARY) =>
  withLeftOutVols(market, withDefaults(chosen), assess(market, parameters, chosen));
const smileWarnings = (...inputs) => scored(...inputs).warnings.filter((text) => text.includes('smile'));

describe('the errors of quotes left out', () => {
  const exact = modelMarket(ORDINARY, SAMPLE.curve, [...STANDARD_SET, at(12, 5)]);
  const raised = (quote) =>
    quote.expiry === 5 && quote.tenor === 10 && quote.offsetBp === 0 ? 30e-4 : quote.expiry === 12 ? -4e-4 : 0;
  const market = { ...exact, quotes: exact.quotes.map((q) => ({ ...q, normalVol: q.normalVol + raised(q) })) };
  const result = scored(market, { weights: [{ ...at(5, 10), weight: 0, reason: 'Stale' }] });

  test('are what was added to the market, and no part of the RMSE', () => {
    expect(result.rmseBp).toBeLessThan(1e-6);
    expect(quoteAccount(market, result).lines).toMatchObject([
      { reason: 'notStandard', count: 1, rmseBp: expect.closeTo(4, 4) },
      { reason: 'noWeight', note: 'Stale', count: 1, rmseBp: expect.closeTo(30, 4) },
    ]);
  });

  test('are grey, and do not stretch the colours of the others', () => {
    const [grid] = allErrorGrids(result);
    expect(grid.rows[4][10]).toMatchObject({ value: expect.closeTo(-30, 4), grey: true });
    expect(heatScale(grid).high).toBeLessThan(1);
    expect(smileChart(result, 10).series.at(-1)).toMatchObject({ label: 'Left out', points: { length: 1 } });
  });

  test('are missing only where the model has no price', () => {
    const extra = [at(0.5, 5), at(40, 30), at(5, 5, -400), at(5, 5, -100)].map((q) => ({ ...q, normalVol: 0.006 }));
    const wide = { curve: flatCurve(0.01), quotes: [...SAMPLE.quotes, ...extra] };
    expect(scored(wide, {}, { ...ORDINARY, shift: 0.02 }).leftOutVols).toMatchObject([at(5, 5, -100)]);
  });
});

describe('weights', () => {
  const column = [at(1, 5), at(2, 5), at(3, 5)];
  const stale = { ...at(2, 5), weight: 0, reason: 'Stale' };

  test.each([1, 2])('of %d for a column do not bring back a quote that was left out', (weight) =>
    expect(reweighted([stale], column, weight)).toEqual([
      stale,
      ...(weight === 1 ? [] : [column[0], column[2]].map((quote) => ({ ...quote, weight }))),
    ]),
  );

  test('keep an earlier reason when more is left out, and change it only on request', () => {
    expect(leavingOut([stale], column, 'Thin').map(({ reason }) => reason)).toEqual(['Stale', 'Thin', 'Thin']);
    expect(withReason([stale], column, 'Thin')).toEqual([{ ...stale, reason: 'Thin' }]);
  });

  test('of other quotes stay when one is taken in again', () =>
    expect(takingIn([stale, { ...at(1, 5), weight: 3 }], column)).toEqual([{ ...at(1, 5), weight: 3 }]));

  test('from a file bring back only a quote that they name', () => {
    expect(withImported([stale], [{ ...at(1, 5), weight: 2 }])).toContainEqual(stale);
    expect(withImported([stale], [{ ...at(2, 5), weight: 0 }])).toEqual([stale]);
    expect(withImported([stale], [{ ...at(2, 5), weight: 2 }])).toEqual([{ ...at(2, 5), weight: 2 }]);
  });
});

test('a smile that the standard set misses is told, until all quotes are chosen', () => {
  const quotes = SAMPLE.quotes.map((quote) => (quote.offsetBp === 0 ? quote : { ...quote, tenor: 5 }));
  expect(smileWarnings({ ...SAMPLE, quotes })).toEqual([expect.stringMatching(/none of the 84 .*--quotes all/)]);
  expect(smileWarnings({ ...SAMPLE, quotes }, { quotes: 'all' })).toEqual([]);
  expect(smileWarnings(SAMPLE)).toEqual([]);
});

describeWithShared('on real markets', () => {
  test.each(['eur-2016-09-30', 'eur-2024-03-15', 'eur-2025-09-30', 'usd-2019-12-30'])(
    'every quote of %s is counted once, whatever is left out',
    (name) => {
      const market = { curve: sharedCurve(name), quotes: sharedQuotes(name) };
      expect(smileWarnings(market)).toEqual([]);
      let state = 7;
      const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
      for (let trial = 0; trial < 6; trial++) {
        const share = 0.6 * random();
        const weights = market.quotes
          .filter(() => random() < share)
          .map((quote) => ({
            ...quote,
            weight: random() < 0.7 ? 0 : 2,
            reason: ['a', 'b', ''][Math.floor(3 * random())],
          }));
        const result = scored(market, { quotes: trial % 2 ? 'all' : 'standard', weights });
        const { fitted, lines } = quoteAccount(market, result);
        expect(lines.reduce((sum, { count }) => sum + count, fitted)).toBe(market.quotes.length);
        const keys = [...result.quotes, ...result.leftOut].map((q) => `${q.expiry} ${q.tenor} ${q.offsetBp}`);
        expect(new Set(keys).size).toBe(market.quotes.length);
      }
    },
  );
});
