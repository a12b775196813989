// A known market in a random layout comes back as that market or as a refusal, never as other numbers.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { sized } from '../../study-size.ts';
import { InputError } from '../../../src-engine/input-error.ts';
import { curve, vols } from './files.ts';
import { LAYOUTS, styles, written } from './random-vols.ts';

const [seed, numRuns] = [
  Number(process.env.ROUND_TRIP_SEED ?? 3),
  Number(process.env.ROUND_TRIP_RUNS ?? sized(40, 20)),
];

test.each(Object.keys(LAYOUTS))('reads back a market written as %s', async (layout) => {
  let read = 0;
  const property = fc.property(styles, (style) => {
    const { file, quotes, volType, dates } = written(layout, style);
    let result;
    try {
      result = vols(file);
    } catch (error) {
      // Only what the file leaves open may stand in the way.
      if (error.question && (!style.statesType || /day or the month/.test(error.message))) return;
      throw error;
    }
    expect(result.quotes.map((q) => [q.expiry, q.tenor, q.offsetBp, (q.vol * 1e4).toFixed(4)])).toEqual(quotes);
    expect(result.volType).toBe(volType);
    expect(dates).toContain(result.date);
    read++;
  });
  await fc.assert(property, { seed, numRuns });
  expect(read / numRuns).toBeGreaterThan(0.7);
});

test('damaged bytes give a result or an input error, and nothing else', async () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 8 });
  let refused = 0;
  const property = fc.property(
    fc.constantFrom(...Object.keys(LAYOUTS)),
    styles,
    damage,
    fc.boolean(),
    (layout, style, changes, cut) => {
      const { file } = written(layout, style);
      for (const [at, byte] of changes) file.bytes[at % file.bytes.length] = byte;
      const bytes = cut ? file.bytes.subarray(0, changes[0][0] % file.bytes.length) : file.bytes;
      for (const read of [vols, curve]) {
        try {
          read({ ...file, bytes });
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          refused++;
        }
      }
    },
  );
  await fc.assert(property, { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? sized(400, 150)) });
  expect(refused).toBeGreaterThan(100);
});
