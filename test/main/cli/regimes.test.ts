import { cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import Excel from 'exceljs';
import { describe, expect, test } from 'vitest';
import { calibrate, riskFreeCurves, runSideBySide, underRegime, withDefaults } from '../../../src-engine/index.ts';
import { getDossier, withStore } from '../../../src-main/api/keeping.ts';
import { stressedRun } from '../../../src-main/export/stress-files.ts';
import { planStresses } from '../../../src-main/jobs/stressing.ts';
import { SAMPLE } from '../../engine/markets.ts';
import { FLAGS, MATURITIES, PAR_CSV, RULES, SOURCE, ZERO_RATES } from '../../engine/risk-free/example.ts';
import { resource, scratchFolder, swapfit, swapfitJson } from './swapfit.ts';

const scratch = scratchFolder();
const vols = ['--vols', resource('sample/quotes.csv')];
const par = [...vols, '--curve', scratch('par.csv', PAR_CSV)];
const SIX = ['2016 base', '2016 up', '2016 down', '2027 base', '2027 up', '2027 down'];
const ratesOf = (curve) => MATURITIES.map((year) => Number((curve[year] ** (-1 / year) - 1).toFixed(5)));
const stored = (folder) => withStore(scratch(folder), (database) => getDossier(database, 1));

describe('side by side', () => {
  test("from par rates gives EIOPA's example exactly, in the batch, its workbook, its files and the report", async () => {
    const data = ['--data-dir', scratch('par')];
    const out = ['--out', scratch('sides.xlsx'), '--out-dir', scratch('esg')];
    const { runs, warnings } = swapfitJson('stress', ...par, ...FLAGS, '--both-regimes', '--save', ...data, ...out);
    expect(runs.map(({ name }) => name)).toEqual(SIX);
    expect(runs.map(({ basis }) => `${basis.regime} ${basis.shock ?? 'base'}`)).toEqual(SIX);
    expect([runs[0], runs[3]].map(({ basis }) => basis.extrapolation.method)).toEqual(['smith-wilson', 'fsp']);
    expect(warnings.join()).not.toMatch(/approximation/);
    expect(readdirSync(scratch('esg')).sort()).toEqual(SIX.map((name) => `${name}.json`).sort());

    const run = stored('par');
    const markets = SIX.map((_, index) => stressedRun(run, run.stresses, index).market);
    expect(markets.slice(3).map(({ curve }) => ratesOf(curve))).toEqual([
      ZERO_RATES.base,
      ZERO_RATES.up,
      ZERO_RATES.down,
    ]);
    expect(markets[0].curve).not.toEqual(run.market.curve);
    expect(runs[3].parameters).toEqual(run.result.parameters);

    const book = await new Excel.Workbook().xlsx.readFile(scratch('sides.xlsx'));
    const oneYear = book
      .getWorksheet('Side by side')
      .getSheetValues()
      .find((row) => row?.[1] === '1Y');
    // 2016 raises 2.076% by 70%.
    [0.03529, 0.05482, 195.3].forEach((value, index) => expect(oneYear[5 + index]).toBeCloseTo(value, 8));
    swapfit('report', '--run', 1, ...data, '--paths', 200, '--out', scratch('sides.html'));
    expect(readFileSync(scratch('sides.html'), 'utf8')).toMatch(/The six curves.*Up 2016.*Up 2027.*\+195\.3/s);
  });

  test('from Smith-Wilson with VA keeps the VA, and is exact with the weights', () => {
    const flags = [...FLAGS.with(1, 'smith-wilson'), '--llp', 20, '--va-bp', 34];
    swapfitJson('stress', ...par, ...flags, '--both-regimes', '--save', '--data-dir', scratch('va'));
    const { runs } = stored('va').stresses;
    expect(runs.map(({ stress }) => stress.basis.va)).toEqual(SIX.map(() => true));
    expect(ratesOf(runs[4].stress.curve)).toEqual(ZERO_RATES.upWithVa);
  });

  test('from a plain table has one base, and one fit to it', () => {
    const rows = Array.from({ length: 60 }, (_, index) => `${index + 1},0.03`);
    const curve = scratch('flat.csv', ['Maturity,Zero rate (decimal)', ...rows].join('\n'));
    const { runs } = swapfitJson('stress', ...vols, '--curve', curve, '--both-regimes');
    expect([runs.length, runs[3].parameters]).toEqual([6, runs[0].parameters]);
  });

  test('says an approximation once, with its size', () => {
    const { stdout, stderr } = swapfit('stress', '--both-regimes');
    expect((stdout + stderr).match(/is an approximation here/g)).toHaveLength(1);
    expect(stdout).toMatch(/off by\s+up\s+to\s+[\d.]+\s+bp/);
    expect(stdout).toMatch(/On a bound +d +d .* rho\n/);
  });

  test('goes on when the new down curve falls below minus the shift', () => {
    const { stdout } = swapfit('stress', '--shift', 0.001, '--both-regimes');
    expect(stdout).toMatch(/RMSE \(bp\)( +[\d.]+){5} +not run\n.*could not run.*2027 down/s);
  });

  test('takes no table of stresses', () => {
    expect(swapfit('stress', '--both-regimes', '--stresses', 'own.csv')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/cannot be used with/),
    });
  });

  test('runs from the library', async () => {
    const under = (regime) => riskFreeCurves(SOURCE, underRegime(SOURCE, RULES, regime));
    const market = { quotes: SAMPLE.quotes.filter(({ offsetBp }) => offsetBp === 0), curve: under('2027').base.curve };
    const settings = withDefaults({});
    const base = await calibrate(market, settings);
    const { runs } = await runSideBySide(market, settings, base, { 2016: under('2016'), 2027: under('2027') });
    expect([runs.map(({ name }) => name), ratesOf(runs[5].stress.curve)]).toEqual([SIX, ZERO_RATES.down]);
  });
});

describe('the standard stresses', () => {
  test('follow the date, and each has its own basis', () => {
    const { basis, regime, runs } = swapfitJson('stress', ...par, ...FLAGS, '--va-bp', 34, '--date', '2027-03-31');
    expect([regime, basis.va, basis.shock]).toEqual(['2027', true, undefined]);
    expect(runs.map(({ name, basis }) => [name, basis.va, basis.shock])).toEqual([
      ['base', true, undefined],
      ['up', true, 'up'],
      ['down', true, 'down'],
      ['base without VA', false, undefined],
      ['up without VA', false, 'up'],
      ['down without VA', false, 'down'],
    ]);
  });

  test('ask where a sterling curve leaves the regime in doubt', () => {
    const sterling = ['--curve', resource('sample/curve.csv'), '--currency', 'GBP', '--date', '2027-03-31'];
    expect(swapfit('stress', ...vols, ...sterling)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/which rules apply to this GBP curve.*--regime 2016.*--regime 2027/s),
    });
  });

  mkdirSync(scratch('released'));
  cpSync(new URL('../../fixtures/release-0.1.0/swapfit.sqlite', import.meta.url), scratch('released/swapfit.sqlite'));
  const released = stored('released');
  const onReleased = ['--run', 1, '--data-dir', scratch('released')];

  test('of a market of release 0.1.0 are the curves that it stored, until the date says otherwise', () => {
    const { market } = released;
    expect(planStresses(market).stresses[0].curve).toEqual(market.variants.up);
    const later = { ...market, date: '2027-01-30' };
    expect([planStresses(later).regime, planStresses(later, undefined, '2016').regime]).toEqual(['2027', '2016']);
    expect(() => planStresses({ ...later, currency: 'GBP' })).toThrow(/which rules apply to this GBP curve/);
  });

  test('of a stored run take --regime, in stress and in report', () => {
    const { runs, warnings } = swapfitJson('stress', ...onReleased, '--regime', 2027);
    expect(runs[1].basis).toMatchObject({ regime: '2027', shock: 'up' });
    const report = swapfitJson('report', ...onReleased, '--regime', 2027, '--paths', 200, '--out', scratch('r.html'));
    expect([...warnings, ...report.warnings].join()).not.toMatch(/--regime had no effect/);
    expect(readFileSync(scratch('r.html'), 'utf8')).toMatch(/stresses under the rules of 2027/);
  });

  test('stored without a basis get one from their names, and a user’s own never claim the base’s', () => {
    const { market, result } = released;
    const basisIn = (source, stress) => {
      const runs = [{ name: 'base' }, stress].map((one) => ({ ...result, name: one.name, stress: one }));
      return stressedRun(released, { runs, source }, 1).market.basis;
    };
    const upWithVa = { name: 'up with VA', curve: market.variants.up };
    expect(basisIn("the standard formula's interest-rate shocks", upWithVa)).toMatchObject({ va: true, shock: 'up' });
    expect(basisIn('own.csv', upWithVa)).toMatchObject({ source: 'a whole curve in own.csv', vaUnknown: true });
    expect(basisIn('own.csv', { name: 'up', rateShifts: [[1, 50]] }).stress).toBe('"up" (rates +50 bp)');
  });
});
