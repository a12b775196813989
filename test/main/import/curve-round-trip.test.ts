// Writes a known curve in random layouts. What is read is that curve or a refusal, and never other numbers.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src-engine/input-error.ts';
import { curve, workbookFile } from './files.ts';

const TERMS = [1, 2, 3, 4, 5, 7, 10, 15, 20, 30];
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const TERM_SPELLINGS = [
  (t) => `${t}Y`,
  (t) => `${t} Yr`,
  (t) => `${12 * t}M`,
  (t) => `${t} ans`,
  (t) => t,
  (t) => `Mid ${t} year`,
];
const DATE_SPELLINGS = [
  (y, m, d) => `${y}-${m}-${d}`,
  (y, m, d) => `${d}/${m}/${y}`,
  (y, m, d) => `${m}/${d}/${y}`,
  (y, m, d) => `${+m}/${+d}/${y.slice(2)}`,
  (y, m, d) => `${d}.${m}.${y}`,
  (y, m, d) => `${d}-${MONTHS[m - 1]}-${y.slice(2)}`,
  (y, m, d) => `${y}${m}${d}`,
];
const UNITS = [
  [1, 'decimal'],
  [100, '%'],
  [1e4, 'bp'],
];
const NAMES = { discount: 'Discount factor', zero: 'Zero rate', par: 'Par swap rate' };
const NEIGHBOURS = [
  [],
  [
    ['Expiry \\ Tenor', '1Y', '5Y'],
    ['1Y', 61, 62],
    ['2Y', 63, 64],
  ],
  [
    ['Maturity', 'Cap vol'],
    [1, 31],
    [2, 32],
    [3, 33],
  ],
  [
    ['Contact', 'Desk'],
    ['Treasury', 4411],
  ],
];

const transposed = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
/** Each gets the dates, oldest first, and the value of a term on a date. The last date's is the curve. */
const LAYOUTS = {
  down: ({ term, name }, dates, value) => [
    ['Maturity', name],
    ...TERMS.map((t) => [term(t), value(t, dates.length - 1)]),
  ],
  across: (...all) => transposed(LAYOUTS.down(...all)),
  'dates down': ({ term, order }, dates, value) => [
    ['Date', ...TERMS.map(term)],
    ...order(dates.map((date, day) => [date, ...TERMS.map((t) => value(t, day))])),
  ],
  'dates across': (...all) =>
    transposed(LAYOUTS['dates down'](...all)).map((row, index) => (index ? row : row.with(0, 'Maturity'))),
  list: ({ term, name, order }, dates, value) => [
    ['Date', 'Tenor', name],
    ...order(dates.flatMap((date, day) => TERMS.map((t) => [date, term(t), value(t, day)]))),
  ],
};

const text = (separator, mark, encoding) => (rows) => ({
  name: 'file.txt',
  bytes: Buffer.from(
    rows
      .map((row) =>
        Array.from(row, (cell) => (typeof cell === 'number' ? String(cell).replace('.', mark) : (cell ?? ''))).join(
          separator,
        ),
      )
      .join('\r\n'),
    encoding,
  ),
});
const CONTAINERS = [
  text(',', '.', 'utf8'),
  text(';', ',', 'latin1'),
  text('\t', ',', 'utf16le'),
  (rows) => workbookFile({ Data: rows }),
];

const styles = fc.record({
  layout: fc.constantFrom(...Object.keys(LAYOUTS)),
  kind: fc.constantFrom(...Object.keys(NAMES)),
  level: fc.integer({ min: -60, max: 900 }),
  slope: fc.integer({ min: -30, max: 150 }),
  unit: fc.constantFrom(...UNITS),
  statesUnit: fc.boolean(),
  term: fc.constantFrom(...TERM_SPELLINGS),
  date: fc.constantFrom(...DATE_SPELLINGS),
  last: fc.nat(364),
  days: fc.constantFrom(1, 2, 5, 40, 40, 450),
  step: fc.constantFrom(1, 7, 31),
  newestFirst: fc.boolean(),
  neighbour: fc.constantFrom(...NEIGHBOURS),
  place: fc.constantFrom('above', 'below', 'beside'),
  indent: fc.nat(2),
  container: fc.constantFrom(...CONTAINERS),
});

function written(style) {
  const { kind, level, slope, unit, days } = style;
  const rate = (t, day) =>
    (level + (slope * Math.log(t)) / 2 + 3 * ((days - 1 - day) % 9) + (day < days - 1 ? 5 : 0)) / 1e4;
  const value = (t, day) =>
    Number((kind === 'discount' ? (1 + rate(t, day)) ** -t : rate(t, day) * unit[0]).toFixed(10));
  const dates = Array.from({ length: days }, (_, day) =>
    new Date(Date.UTC(2025, 0, 1 + style.last - (days - 1 - day) * style.step)).toISOString().slice(0, 10),
  );
  const name = NAMES[kind] + (style.statesUnit && kind !== 'discount' ? ` (${unit[1]})` : '');
  const order = (rows) => (style.newestFirst ? rows.toReversed() : rows);
  const table = [
    [name],
    ...LAYOUTS[style.layout](
      { ...style, name, order },
      dates.map((date) => style.date(...date.split('-'))),
      value,
    ),
  ];
  const { neighbour } = style;
  const rows = {
    above: () => [...neighbour, [], ...table],
    below: () => [...table, [], ...neighbour],
    beside: () =>
      [...table, [], []].map((row, index) => [
        ...row,
        ...Array(table[1].length + 1 - row.length).fill(null),
        ...(neighbour[index - 1] ?? []),
      ]),
  }[style.place]();
  const file = style.container(
    [['Printed 2026-01-05'], [], ...rows, [], ['Source: a broker']].map((row) => [
      ...Array(style.indent).fill(null),
      ...row,
    ]),
  );
  return { file, date: dates.at(-1), rates: TERMS.map((t) => rate(t, days - 1)) };
}

test('a curve in a random layout is read rightly or refused', async () => {
  let read = 0;
  const property = fc.property(styles, (style) => {
    const { file, date, rates } = written(style);
    // Nothing can tell 0.05% from 5% where the file does not.
    fc.pre(style.statesUnit || style.kind === 'discount' || Math.abs(rates[7]) > 0.007 || style.unit[0] === 1);
    let result;
    try {
      result = curve(file);
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
    const discounts = result.curve;
    const par = (t) => (1 - discounts[t]) / discounts.slice(1, t + 1).reduce((sum, one) => sum + one);
    expect(TERMS.map((t) => (style.kind === 'par' ? par(t) : discounts[t] ** (-1 / t) - 1))).toEqual(
      rates.map((rate) => expect.closeTo(rate, 7)),
    );
    expect(result.date).toBe(/dates|list/.test(style.layout) ? date : undefined);
    read++;
  });
  const numRuns = Number(process.env.FUZZ_RUNS ?? 200);
  await fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 4), numRuns });
  expect(read / numRuns).toBeGreaterThan(5 / 6);
});
