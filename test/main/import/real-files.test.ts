import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { convergenceSpeed, smithWilson, zeroBond } from '../../../src-engine/risk-free/smith-wilson.ts';
import { describeWithShared, sharedCurve, sharedJson, sharedPath, sharedQuotes } from '../../shared-data.ts';
import { swapfitJson } from '../cli/swapfit.ts';
import { curve, questionOf, vols } from './files.ts';

const sharedFile = (name) => ({ name, bytes: readFileSync(sharedPath(`files/${name}`)) });
const zero = (discounts, year) => discounts[year] ** (-1 / year) - 1;
const eiopa = (date) => `EIOPA_RFR_${date}_Term_Structures.xlsx`;

function expectCells(read, cells) {
  for (const { expiry, tenor, offsetBp, vol, shift } of cells) {
    const quote = read.quotes.find((q) => q.expiry === expiry && q.tenor === tenor && q.offsetBp === offsetBp);
    expect(quote.vol).toBeCloseTo(vol, 8);
    expect(quote.shift).toBe(shift);
  }
}

describeWithShared('files as their owners saved them', () => {
  for (const entry of sharedJson('files/manifest.json').filter(({ kind }) => kind === 'vols')) {
    test(`${entry.file} needs hints only for what it leaves unsaid`, () => {
      const sized =
        entry.statedInFile.includes('unit') ||
        entry.file.startsWith('sschlenkrich') ||
        entry.file.startsWith('andygraf');
      const hints = {
        volType: entry.statedInFile.includes('volType') || sized ? undefined : entry.volType,
        expiries: entry.expiries?.map(String),
        tenors: entry.tenors?.map(String),
      };
      const read = vols(sharedFile(entry.file), {
        ...hints,
        date: entry.date ?? (/^\d{4}-/.test(entry.sheet) ? entry.sheet : undefined),
      });
      expect(read.volType).toBe(entry.volType);
      expectCells(read, entry.expect);
      if (entry.sheet) {
        const onSheet = vols(sharedFile(entry.file), {
          sheet: entry.sheet,
          volType: entry.volType,
          unit: entry.unit,
          date: entry.date,
        });
        expectCells(
          onSheet,
          entry.expect.filter(({ sheet }) => !sheet),
        );
      }
      if (entry.expectLatest) expectCells(vols(sharedFile(entry.file), hints), entry.expectLatest.expect);
    });
  }

  for (const entry of sharedJson('files/manifest.json').filter(({ kind }) => kind === 'curve')) {
    test.each(entry.expect)(`${entry.file} gives its $of value at $maturity years`, ({ maturity, value, of }) => {
      const continuous = of === 'zero' && entry.file.startsWith('no-322');
      const { curve: discounts } = curve(sharedFile(entry.file), {
        curveType: of,
        compounding: continuous ? 'continuous' : undefined,
      });
      const annuity = discounts.slice(1, maturity + 1).reduce((sum, discount) => sum + discount);
      const values = {
        discount: discounts[maturity],
        zero: continuous ? -Math.log(discounts[maturity]) / maturity : zero(discounts, maturity),
        par: (1 - discounts[maturity]) / annuity,
      };
      expect(values[of]).toBeCloseTo(value, 9);
      expect(curve(sharedFile(entry.file)).understood[0].content).toMatch(
        entry.file.includes('swaps') ? 'par' : 'discount',
      );
    });
  }

  test('every workbook of our own making reads with no hint', () => {
    const names = readdirSync(sharedPath('files/made'));
    expect(names.length).toBeGreaterThan(0);
    for (const name of names) {
      const { quotes } = vols(sharedFile(`made/${name}`));
      expect(quotes.map(({ expiry, tenor }) => [expiry, tenor])).toEqual(
        [1, 2, 5, 10, 20].flatMap((e) => [1, 5, 10, 30].map((t) => [e, t])),
      );
      for (const { expiry, tenor, vol } of quotes) expect(vol * 1e4, name).toBeCloseTo(60 + expiry + tenor / 10, 8);
    }
  });

  test('asks which of several curves to read, and reads each', () => {
    for (const name of ['guptarjun117-swap-and-swaption-markets.xlsx', 'andygraf-data.ods']) {
      const candidates = questionOf(() => curve(sharedFile(name)));
      expect(candidates.length).toBeGreaterThanOrEqual(3);
      for (const hints of candidates)
        expect(curve(sharedFile(name), { date: '2016-06-17', ...hints }).curve.length).toBeGreaterThan(20);
    }
  });

  test('takes ACT/360 maturities back to their pillars', () => {
    expect(curve(sharedFile('jugurgit-swpn-template-eur.xlsx')).curve[10]).toBeCloseTo(0.76949, 4);
  });

  test.each([
    ['20160930', [0.00187, 0.00287, 0.01187, 0.00129, 0.01287, 0.00229]],
    ['20250228', [0.02221, 0.02441, 0.03221, 0.01532, 0.03441, 0.01752]],
    ['20251231', [0.02863, 0.03003, 0.04065, 0.01975, 0.04205, 0.02115]],
  ])("EIOPA's workbook of %s gives the published 10-year rates", (date, rates) => {
    const { variants: v, date: read } = curve(sharedFile(eiopa(date)));
    [v.base, v.withVa.base, v.up, v.down, v.withVa.up, v.withVa.down].forEach((c, i) =>
      expect(zero(c, 10)).toBeCloseTo(rates[i], 10),
    );
    expect(read.replaceAll('-', '')).toBe(date);
    expect(curve(sharedFile(eiopa(date)), { va: true, shock: 'down' }).curve).toEqual(v.withVa.down);
    expect(curve(sharedFile(eiopa(date)), {}, { currency: 'USD' }).understood[0].content).toMatch('United States');
    // The shocks that Swapfit applies to a plain table are those of the workbook.
    const table = `maturity,discount factor\n${v.base.map((discount, year) => `${year},${discount}`).join('\n')}`;
    for (const shock of ['up', 'down'])
      curve(table, { shock }).curve.forEach(
        (d, year) => year && expect(zero([...Array(year), d], year)).toBeCloseTo(zero(v[shock], year), 9),
      );
  });

  test.each([
    ['eur-2016-09-30', 0.042],
    ['eur-2025-09-30', 0.033],
  ])("Smith-Wilson from 20 years gives EIOPA's curve of %s", (market, ufr) => {
    const published = sharedCurve(market);
    const liquid = published.slice(1, 21).map((value, index) => zeroBond({ maturity: index + 1, value }));
    const extended = smithWilson(liquid, 150, ufr, convergenceSpeed(liquid, ufr));
    // EIOPA rounds to 0.1 bp, which moves the last forward by up to 2 bp.
    for (let year = 21; year <= 150; year++)
      expect(Math.abs(zero(extended, year) - zero(published, year))).toBeLessThan(5e-5);
  });

  test("ORE lines calibrate on EIOPA's workbook in one command", () => {
    const result = swapfitJson(
      'calibrate',
      '--vols',
      sharedPath('files/ore-market-2024-03-15.txt'),
      '--curve',
      sharedPath(`files/${eiopa('20250228')}`),
    );
    const clean = sharedQuotes('eur-2024-03-15');
    for (const { expiry, tenor, offsetBp, marketVolBp } of result.quotes)
      expect(marketVolBp).toBeCloseTo(
        1e4 * clean.find((q) => q.expiry === expiry && q.tenor === tenor && q.offsetBp === offsetBp).normalVol,
        3,
      );
    expect(result.quotes.length).toBeGreaterThan(100);
    expect(result.warnings.join()).toMatch('the curve is of 2025-02-28, and the quotes of 2024-03-15');
  });
});
