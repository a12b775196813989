import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { readScenarios } from '../../../../src-main/import/scenarios/read-scenarios.ts';
import { gaussianModel } from '../../../engine/simulation/gaussian-model.ts';
import { scratchFolder } from '../../cli/swapfit.ts';
import {
  across,
  annualRate,
  bonds,
  cash,
  continuousRate,
  deflator,
  PLAIN,
  PROPHET,
  prophet,
  TERMS,
  textOf,
  upTo,
  vendorBonds,
  vendorCash,
  wide,
  yyyymm,
} from './layouts.ts';

const scratch = scratchFolder();
const curveOf = (level, slope) => upTo(40).map((year) => Math.exp(-year * (level + slope * -Math.expm1(-year / 6))));
const CURVE = curveOf(0.02, 0.012);
const trialsOn = (curve, seed = 1) => gaussianModel(curve).trials({ count: 6, years: 5, terms: TERMS, seed });
const TRIALS = trialsOn(CURVE);
const MONTHLY = upTo(60);
const THEN_YEARLY = [...upTo(24), 36, 48, 60];

async function read(content, choices = {}, today = {}) {
  const path = scratch('esg.csv', Array.isArray(content) ? textOf(content) : content);
  const market = { curve: CURVE, currency: 'EUR', date: '2025-09-30', ...today };
  const trials = [];
  const result = await readScenarios({ path, name: 'esg.csv' }, market, choices, () => ({
    add: (trial) => trials.push(trial),
  }));
  return { ...result, ...result.source, trials, guessed: result.source.guesses.map(({ about }) => about) };
}
function expectTrials({ trials }, expected = TRIALS) {
  const [got, wanted] = [trials, expected].map((all) => all.flatMap((trial) => [...trial]));
  expect(got.length).toBe(wanted.length);
  expect(Math.max(...got.map((value, at) => Math.abs(value / wanted[at] - 1)))).toBeLessThan(1e-9);
}
const half = (price) => price / 2;
const spots = (valueOf, name = (term) => `Spot_${term}`) => [...deflator('Deflator'), ...bonds(name, valueOf)];
const VENDOR = [
  ...vendorBonds('EUR', 'RealZCBP(Govt', half),
  ...vendorBonds('EUR', 'NominalZCBP(AAA', half),
  ...vendorBonds('USD', undefined, half),
  ...vendorCash('USD', 7),
  ...vendorBonds('EUR').toReversed(),
  ...cash('ESG.Assets.EquityAssets.E_EUR.TotalReturnIndex', 3),
  ...cash('ESG.Economies.EUR.RealYieldCurve.CashTotalReturnIndex', 3),
  ...vendorCash('EUR', 250),
];
const OTHERS = [
  ...bonds((term) => `EUR,ILZCB,PRICE,${term}`, half),
  ...deflator('USD,VALN,DEF,0'),
  ...bonds((term) => `USD,ZCB,PRICE,${term}`, half),
  ...cash('EUR,EQUITY,RET_IDX,0'),
];
const monthEnd = (month) => new Date(Date.UTC(2025, 9 + month, 0)).toISOString().slice(0, 10);
const french = (lines) => lines.map((line) => line.replaceAll(',', ';').replaceAll('.', ','));

describe('the same trials come from', () => {
  const monthly = (label, heads) => wide(TRIALS, PLAIN, { months: MONTHLY, label, heads });
  test.each([
    ['a wide file among other economies and assets', wide(TRIALS, VENDOR), ['terms']],
    ['names whose commas are not quoted', wide(TRIALS, VENDOR).map((line) => line.replaceAll('"', '')), ['terms']],
    ['names in capitals', wide(TRIALS, VENDOR).map((line) => line.toUpperCase()), ['terms']],
    [
      'a column of ratings',
      prophet(
        TRIALS,
        [
          ...bonds((term) => `EUR,ZCB,PRICE,${term},BBB`, half),
          ...PROPHET.map(([name, value]) => [`${name},Govt`, value]),
        ],
        { heads: '!7,SIMULATION,ECONOMY,CLASS,MEASURE,OS_TERM,RATING' },
      ),
      [],
    ],
    ['time across', across(TRIALS, VENDOR), ['terms']],
    ['a Prophet-style table', ['11', ...prophet(TRIALS, [...OTHERS, ...PROPHET]), '##END##'], []],
    ['one that is monthly and then yearly', prophet(TRIALS, PROPHET, { months: THEN_YEARLY }), []],
    ['one sorted by economy', [...prophet(TRIALS, OTHERS.slice(5, 11)), ...prophet(TRIALS).slice(1)], []],
    ["Swapfit's own", wide(TRIALS, PLAIN.toSpliced(1, 0, ['Variance', () => 0])), []],
    ['semicolons and decimal commas', french(wide(TRIALS)), ['terms']],
    ['tabs', wide(TRIALS).map((line) => line.replaceAll(',', '\t')), ['terms']],
    [
      'quoted fields, under a title',
      ['Run 7, base', '', ...wide(TRIALS).map((line) => `"${line.replaceAll(',', '","')}"`)],
      ['terms'],
    ],
    ['counted months', monthly((month) => month), ['terms']],
    ['months counted from 1', monthly((month) => month + 1), ['date', 'terms']],
    ['months so named', monthly((month) => month, 'Scenario,Month'), []],
    ['rounded years', monthly((month) => (month / 12).toFixed(3)), []],
    ['yyyymm', monthly(yyyymm), []],
    ['dates', monthly(monthEnd), []],
    ['dates with the day first', monthly((month) => monthEnd(month).split('-').reverse().join('/')), []],
    ["Excel's serial dates", monthly((month) => Date.parse(monthEnd(month)) / 864e5 + 25_569), []],
    ['calendar years', wide(TRIALS, PLAIN, { label: (month) => 2025 + month / 12 }), []],
    ['counted quarters', wide(TRIALS, PLAIN, { months: upTo(60, 3), label: (_, step) => step }), ['terms']],
    ['months, then every twelfth', wide(TRIALS, PLAIN, { months: THEN_YEARLY, label: (month) => month }), ['terms']],
    [
      'one count of months and then years',
      wide(TRIALS, PLAIN, { months: THEN_YEARLY, label: (_, step) => step }),
      ['terms'],
    ],
    ['annual rates as decimals', wide(TRIALS, spots(annualRate)), ['unit', 'compounding', 'terms']],
    [
      'continuous rates in percent',
      wide(
        TRIALS,
        spots((...bond) => 100 * continuousRate(...bond)),
      ),
      ['unit', 'compounding', 'terms'],
    ],
    [
      'rates that name their convention',
      wide(
        TRIALS,
        spots(
          (...bond) => 1e4 * continuousRate(...bond),
          (term) => `Spot rate ${term}Y (bp continuous)`,
        ),
      ),
      ['terms'],
    ],
    [
      'rates with a percent sign',
      wide(
        TRIALS,
        spots((...bond) => 100 * annualRate(...bond)),
      ).map((line, at) => (at ? line.replace(/(?<=^(?:[^,]*,){3,}[^,]+)(?=,|$)/g, '%') : line)),
      ['compounding', 'terms'],
    ],
    [
      'prices per 100',
      prophet(TRIALS, [
        ...deflator('EUR,VALN,DEF,0', 100),
        ...bonds(
          (term) => `EUR,ZCB,PRICE,${term}`,
          (price) => 100 * price,
        ),
      ]),
      ['unit'],
    ],
    ['terms in months', wide(TRIALS, [...deflator('Deflator'), ...bonds((term) => `ZCB_${12 * term}M`)]), ['terms']],
  ])('%s', async (_, lines, guessed) => {
    const result = await read(lines);
    expectTrials(result);
    expect(result).toMatchObject({ years: 5, terms: TERMS, warnings: [], guessed });
    const again = await read(lines, result.choices);
    expectTrials(again);
    expect(again.guessed).not.toContain('terms');
  });

  const text = textOf(wide(TRIALS, [...PLAIN, ...cash('Société')], { months: MONTHLY, label: yyyymm }));
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
    ['carriage returns alone', Buffer.from(text.replaceAll('\n', ''))],
  ])('%s, with the hash of its bytes', async (_, bytes) => {
    const result = await read(bytes);
    expectTrials(result);
    expect(result).toMatchObject({
      sha256: createHash('sha256').update(bytes).digest('hex'),
      bytes: bytes.length,
      warnings: [],
    });
    expect(result.understood.at(-1)).toContain('Société');
  });

  test('names that a mapping gives', async () => {
    const lines = wide(
      TRIALS,
      [...cash('Konto', 50), ...bonds((term) => `Zins(${term})`, annualRate), ...bonds((term) => `ZCB_${term}`, half)],
      { heads: 'Lauf,Schritt' },
    );
    await expect(read(lines)).rejects.toThrow('--trial-column');
    const choices = { trialColumn: 'lauf', timeColumn: 'Schritt', cashIndex: 'Konto', spotRate: 'Zins({term})' };
    expectTrials(await read(lines, choices));
    await expect(read(lines, { ...choices, cashIndex: 'Kasse' })).rejects.toThrow('no variable is called "Kasse"');
  });
});

test.each([
  [-0.005, 0.008],
  [0, 0],
  [0.12, -0.03],
])('steps and units are guessed right on a curve from %d', async (level, slope) => {
  const curve = curveOf(level, slope);
  for (const seed of upTo(9)) {
    const trials = trialsOn(curve, seed);
    const variables = spots((...bond) => (seed % 2 ? 100 : 1) * annualRate(...bond));
    for (const months of [MONTHLY, upTo(60, 12)]) {
      const lines = wide(trials, variables, { months, label: (_, step) => step });
      expectTrials(await read(lines, { rateCompounding: 'annual' }, { curve }), trials);
    }
  }
});

test('what is stated outranks what the curve suggests, and the user outranks the file', async () => {
  const lines = wide(
    TRIALS,
    spots(continuousRate, (term) => `Annual spot ${term}`),
  );
  expect((await read(lines)).trials[0][1]).toBeCloseTo(1 / (1 - Math.log(CURVE[1])), 10);
  const overruled = await read(lines, { rateCompounding: 'continuous' });
  expectTrials(overruled);
  expect(overruled.warnings).toEqual(['esg.csv: the file says annual, but rates were read as continuous, as asked.']);
});

test('what is passed over is said', async () => {
  const lines = prophet(TRIALS, [...PROPHET, ['EUR,ZCB,PRICE,0.25', () => 1]], { months: [...upTo(24), 27, 39, 51] });
  const { years, warnings } = await read(
    lines.filter((line) => !line.startsWith('*,3,')),
    {},
    { date: '2025-12-31' },
  );
  expect(years).toBe(2);
  expect(warnings).toEqual([
    'esg.csv: terms that are not whole years were passed over: "ZCB PRICE 0.25".',
    'esg.csv: the tests end at year 2, as no step falls on year 3. The steps from 202712 to 202912 were passed over.',
    'esg.csv: the scenarios start in 2025-09, but the market is of 2025-12-31.',
    'esg.csv: the trials run from 1 to 6, but only 5 of them are there.',
  ]);
});

test('the economy is that of the market, or is asked for', async () => {
  const byEconomy = [...prophet(TRIALS), ...prophet(TRIALS, OTHERS.slice(5, 11)).slice(1)];
  for (const lines of [wide(TRIALS, VENDOR), byEconomy]) {
    await expect(read(lines, {}, { currency: undefined })).rejects.toThrow(
      /--economy EUR\n {2}--economy USD|--economy USD\n {2}--economy EUR/,
    );
    await expect(read(lines, {}, { currency: 'GBP' })).rejects.toThrow('the market is in GBP, which the file lacks');
    await expect(read(lines, { economy: 'CHF' })).rejects.toThrow('no economy "CHF"');
    const { economy, trials, warnings } = await read(lines, { economy: 'usd', timeStep: 'year' });
    expect([economy, warnings[0]]).toEqual(['USD', expect.stringContaining('against a market in EUR')]);
    expect(trials[0][1]).toBeCloseTo(CURVE[1] / 2, 10);
  }
});

test('a whole last line needs no line end, but is remarked on', async () => {
  const result = await read(wide(TRIALS).join('\n'));
  expectTrials(result);
  expect(result.warnings).toEqual([expect.stringContaining('line 37, the last, has no line end')]);
});

describe('refuses', () => {
  const [down, table] = [wide(TRIALS), prophet(TRIALS)];
  const withField = (lines, line, column, text) =>
    lines.with(
      line - 1,
      lines[line - 1]
        .split(',')
        .with(column - 1, text)
        .join(),
    );
  const sorted = ([header, ...rows], column) => [
    header,
    ...rows.toSorted((one, other) => one.split(',')[column].localeCompare(other.split(',')[column])),
  ];
  test.each([
    ['a cut line', textOf(down).slice(0, -30), 'line 37: the line has 7 fields and the header 8'],
    ['a cut number', textOf(down).slice(0, -5), 'line 37, column 8 ("ZCB_10"): the file seems cut off'],
    [
      'a short last trial',
      down.slice(0, -2),
      'line 35: trial 6 ends at step 3, and the first trial at 5. The file is cut off',
    ],
    ['one that lacks a bond', table.slice(0, -1), 'line 36: trial 6 ends without "ZCB PRICE 10". The file is cut off'],
    [
      'one that has only unused rows',
      prophet(TRIALS, [...OTHERS, ...PROPHET]).slice(0, -10),
      'trial 6 has 8 rows, and those before it 18',
    ],
    ['a long row', withField(down, 9, 4, '0,97'), 'line 9: the line has 9 fields and the header 8'],
    [
      'a missing step',
      down.toSpliced(9, 1),
      'line 10, column 2 ("Timestep"): trial 2 has step "3" where the first trial has 2',
    ],
    [
      'a repeated step',
      down.toSpliced(9, 0, down[8]),
      'line 10, column 2 ("Timestep"): trial 2 has step 1 a second time',
    ],
    [
      'one in the first trial',
      down.toSpliced(3, 0, down[2]),
      'line 4, column 2 ("Timestep"): trial 1 has step 1 a second time',
    ],
    [
      'a repeated trial',
      [...down, ...down.slice(7, 13)],
      'line 38, column 1 ("Trial"): trial 2 is there a second time',
    ],
    [
      'a repeated variable',
      table.toSpliced(9, 0, table[8]),
      'line 10: trial 2 has "ZCB PRICE 1" a second time, after line 9',
    ],
    ['a word', withField(down, 20, 5, 'NaN'), 'line 20, column 5 ("ZCB_2"): "NaN" is not a number'],
    ['hexadecimal', withField(down, 20, 5, '0x1'), '"0x1" is not a number'],
    ['a blank', withField(table, 20, 9, ''), 'line 20, column 9 ("202709"): the field is empty'],
    ['a price of zero', withField(down, 21, 4, '0'), 'line 21, column 4 ("ZCB_1"): 0 is not above zero'],
    [
      'a rate below -100%',
      withField(wide(TRIALS, spots(annualRate)), 21, 4, '-1.2'),
      'line 21, column 4 ("Spot_1"): the spot rate -1.2',
    ],
    ['rows by step', sorted(down, 1), 'sort the file by trial'],
    ['rows by variable', sorted(table, 5), 'sort the file by trial'],
    ['no time 0', down.filter((line) => !/^\d,0,/.test(line)), 'line 2, column 2 ("Timestep"): the first step is 1'],
    [
      'real bonds alone',
      wide(TRIALS, [...vendorCash('EUR'), ...VENDOR.slice(0, 10)]),
      'no nominal government bond prices',
    ],
    [
      'dates without time 0',
      prophet(TRIALS, PROPHET, { months: [12, 24, 36] }),
      'column 7 ("202609"): the deflator starts at 0.9',
    ],
    [
      'steps of no known length',
      wide(
        TRIALS.map((trial) => trial.map(() => 1)),
        PLAIN,
        { months: MONTHLY, label: (month) => month },
      ),
      '--time-step month',
    ],
    ['a term twice', wide(TRIALS, [...PLAIN, ['ZC price 5', () => 1]]), 'the term of 5 years is there twice'],
    ['a header alone', down.slice(0, 1), 'no scenarios follow the header'],
    ['an empty file', '', 'no header of a scenario file was found'],
    ['a workbook', Buffer.from('PK\x03\x04rest'), 'save a workbook as CSV'],
    ['an endless line', 'x'.repeat(1_100_000), 'line 1: the line has over a million characters'],
  ])('%s', (_, content, message) => expect(read(content)).rejects.toThrow(message));

  test('a file cut anywhere within its last trial', async () => {
    for (const lines of [down, table]) {
      const text = textOf(lines);
      const start = text.indexOf(lines.at(-6));
      for (let end = start + 1; end < text.length - 2; end += 5)
        await expect(read(text.slice(0, end))).rejects.toThrow(/line \d+.*(cut off|is not above zero|is empty)/);
    }
  });
});
