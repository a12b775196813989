import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { scratchFolder, swapfit, swapfitJson } from './swapfit.ts';

const scratch = scratchFolder();
const store = ['--data-dir', scratch('store')];
const base = swapfitJson('calibrate', '--save', ...store);
const params = scratch('fit.json', JSON.stringify(base));
const flat = (name, percent, years) =>
  scratch(
    name,
    ['Maturity,Zero rate (%)', ...Array.from({ length: years }, (_, year) => `${year + 1},${percent}`)].join('\n'),
  );
const curve = flat('flat.csv', 3, 40);
const out = scratch('set.csv');
const small = ['--paths', 101, '--years', 5, '--terms', '1,10'];
const words = (...more) => ['scenarios', '--params', params, '--curve', curve, '--out', out, ...more];
const cells = (delimiter = ',') => Papa.parse(readFileSync(out, 'utf8').trim(), { delimiter }).data;
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const deflators = (year) => cells().flatMap((row) => (row[1] === String(year) ? [Number(row[2])] : []));

describe('the tests of a set', () => {
  test.each(['philox', 'sobol'])(
    'state the means of the rows written, with %s and an odd number of trials',
    (generator) => {
      const { tests, sha256, testsFile } = swapfitJson(...words(...small, '--generator', generator));
      expect(tests.martingale).toHaveLength(5);
      for (const { maturity, simulated, expected } of tests.martingale) {
        expect(simulated).toBeCloseTo(mean(deflators(maturity)), 13);
        expect(expected).toBeCloseTo(1.03 ** -maturity, 12);
      }
      expect(sha256).toBe(createHash('sha256').update(readFileSync(out)).digest('hex'));
      const page = readFileSync(testsFile, 'utf8');
      for (const fact of [
        sha256,
        `${generator}, seed 1`,
        String(base.parameters.kappa),
        'interest rates only',
        'Curve basis',
      ])
        expect(page).toContain(fact);
    },
  );

  test('claim no fit to a market that was not given', () => {
    const { tests, marketTested, testsFile } = swapfitJson(...words(...small));
    expect([marketTested, tests.fit, tests.swaptions[0].marketVolBp]).toEqual([false, undefined, undefined]);
    for (const text of [swapfit(...words(...small)).stdout, readFileSync(testsFile, 'utf8')]) {
      expect(text).toContain('No market was tested');
      expect(text.replace('No market was tested', '')).not.toMatch(/market|RMSE|fit error/i);
    }
  });

  test('are left out of a set of too few trials, which is still written', () => {
    const set = swapfitJson(...words('--paths', 3, '--years', 2));
    expect(set).toMatchObject({ verdict: 'inconclusive', tests: null, untested: 'A test needs at least 4 trials.' });
    expect(cells()).toHaveLength(10);
  });

  test('never take the place of an input', () => {
    const input = scratch('own.csv.tests.html', JSON.stringify(base));
    const set = swapfitJson('scenarios', '--params', input, '--out', scratch('own.csv'), ...small);
    expect([set.testsFile, readFileSync(input, 'utf8')]).toEqual([undefined, JSON.stringify(base)]);
    expect(set.warnings.join()).toContain('one of the inputs');
  });

  test('warn of exploding paths with the share in the file, whatever its terms', () => {
    const wild = scratch('wild.json', JSON.stringify({ parameters: { ...base.parameters, d: 0.15 } }));
    const high = (...more) =>
      swapfitJson(
        ...words('--curve', flat('high.csv', 14, 60), '--params', wild, '--paths', 200, ...more),
      ).warnings.join();
    const told = high('--years', 30, '--terms', 1);
    const exploded = new Set(cells().flatMap((row) => (Number(row[4]) < 0.5 ? [row[0]] : [])));
    const share = `${Math.round(exploded.size / 2)}% by year 30`;
    for (const warnings of [told, high('--years', 30, '--terms', 30), high('--years', 60)])
      expect(warnings).toMatch(new RegExp(`1-year rate.*${share}.*larger shift`));
  });
});

describe('layouts', () => {
  const plain = () => (
    swapfit(...words(...small)),
    cells()
      .slice(1)
      .map((row) => row.map(Number))
  );

  test("wide holds the plain set's cash index and spot rates, under names that stay text", () => {
    const expected = plain();
    const names = ['--economy', 'Zoné "A"', '--bond-name', '=Spot({economy}, {term})'];
    swapfit(...words(...small, '--layout', 'wide', '--bonds', 'spot', ...names));
    const [header, ...rows] = cells();
    expect(header.slice(2)).toEqual([
      'ESG.Economies.Zoné "A".NominalYieldCurves.NominalYieldCurve.CashTotalReturnIndex',
      `'=Spot(Zoné "A", 1)`,
      `'=Spot(Zoné "A", 10)`,
    ]);
    expect(rows).toHaveLength(606);
    rows.forEach((row, index) => {
      expect(row[2] * expected[index][2]).toBeCloseTo(1, 13);
      expect((1 + Number(row[4])) ** -10).toBeCloseTo(expected[index][5], 13);
    });
  });

  test('Prophet-style has the same figures, with years across from the valuation date', () => {
    const expected = plain();
    swapfit(...words(...small, '--layout', 'prophet', '--economy', 'a;b.c', '--date', '2025-09-30', '--decimal-comma'));
    const [header, ...rows] = cells(';');
    expect(header.join()).toBe('!6,SIMULATION,ECONOMY,CLASS,MEASURE,TERM,202509,202609,202709,202809,202909,203009');
    expect(rows.slice(-3).map((row) => row.slice(0, 6).join())).toEqual([
      '*,101,a;b.c,VALN,DEF,0',
      '*,101,a;b.c,ZCB,PRICE,1',
      '*,101,a;b.c,ZCB,PRICE,10',
    ]);
    expect(rows.map((row) => row.slice(6).map((text) => Number(text.replace(',', '.'))))).toEqual(
      [...Map.groupBy(expected, ([trial]) => trial).values()].flatMap((years) =>
        [2, 4, 5].map((column) => years.map((row) => row[column])),
      ),
    );
  });

  test.each([
    ['--date', '--layout', 'prophet', '--economy', 'EUR'],
    ['--economy', '--layout', 'wide'],
    ['needs {term}', '--bond-name', 'Bond'],
    ['braces', '--bond-name', '{currency}{term}'],
    ['Two columns', '--discount-name', 'ZCB_1'],
    ['a class, a comma and a measure', '--layout', 'prophet', '--economy', 'EUR', '--bond-name', 'ZCB'],
    ['control character', '--layout', 'wide', '--economy', 'a\nb'],
    ['--stress needs --run', '--stress', 'up'],
  ])('are refused before anything is written: %s', (cause, ...more) => {
    const { status, stderr } = swapfit(...words(...small, ...more, '--out', scratch('never.csv')));
    expect([status, stderr, existsSync(scratch('never.csv'))]).toEqual([2, expect.stringContaining(cause), false]);
  });
});

describe('a stress of a stored run', () => {
  const run = ['--run', 1, ...store];
  const table = scratch('stresses.csv', 'Name,Parallel shift (bp),Vol multiplier\nhigher,100,1.2\n');
  const { runs } = swapfitJson('stress', ...run, '--stresses', table, '--save');
  const simulate = (...more) => swapfitJson('scenarios', ...run, '--out', out, ...small, ...more);

  test.each(['philox', 'sobol'])("has its own curve, vols and parameters, and the base's %s numbers", (generator) => {
    const centred = () => deflators(5).map((value, _, all) => Math.log(value) - mean(all.map(Math.log)));
    const [before, one] = [simulate('--generator', generator), centred()];
    const [after, other] = [simulate('--generator', generator, '--stress', 'higher'), centred()];
    const product = (left, right) => mean(left.map((value, trial) => value * right[trial]));
    expect(product(one, other) / Math.sqrt(product(one, one) * product(other, other))).toBeGreaterThan(0.97);
    expect([after.stress, after.parameters]).toEqual(['higher', runs[1].parameters]);
    expect(1 / after.tests.martingale[0].expected - 1 / before.tests.martingale[0].expected).toBeCloseTo(0.01, 10);
    expect(after.tests.swaptions[0].marketVolBp / before.tests.swaptions[0].marketVolBp).toBeCloseTo(1.2, 10);
  });

  test('is written though a test fails, with exit code 0', () => {
    expect(simulate('--fit-tolerance', 0)).toMatchObject({ verdict: 'failed', passed: false });
    expect(swapfit('scenarios', ...run, '--out', out, ...small, '--fit-tolerance', 0).status).toBe(0);
  });

  test("is validated, and that is never taken for the base's validation", async () => {
    const validation = swapfitJson('validate', ...run, '--stress', 'higher', '--paths', 200, '--save');
    expect([validation.stress, validation.parameters]).toEqual(['higher', runs[1].parameters]);
    const { getDossier, withStore } = await import('../../../src-main/api/keeping.ts');
    expect(withStore(scratch('store'), (database) => getDossier(database, 1)).validation).toBeUndefined();
    expect(swapfit('validate', ...run, '--stress', 'lower').stderr).toContain('It has "base", "higher"');
  });
});
