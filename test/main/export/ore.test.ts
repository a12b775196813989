// Read by the rules of ORE's user guide ("Market Data") and of its loader, with none of Swapfit's importer.
import { expect, test } from 'vitest';
import { calibrate } from '../../../src-engine/calibration/calibrate.ts';
import { runExport } from '../../../src-main/export/run-export.ts';
import { sampleRun } from '../runs.ts';

const run = await sampleRun();
const KEY = /^SWAPTION\/RATE_NVOL\/EUR\/\d+Y\/\d+Y\/(ATM|Smile\/-?0\.\d+)$/;

async function loaded(exported) {
  const quotes = new Map();
  for (const line of (await runExport(exported, { format: 'ore' })).split('\n')) {
    if (line === '' || line.startsWith('#')) continue;
    const fields = line.split(/[,;\t ]+/);
    expect(fields).toEqual(['2025-09-30', expect.stringMatching(KEY), expect.stringMatching(/^0\.\d+$/)]);
    expect(quotes.has(fields[1])).toBe(false);
    quotes.set(fields[1], Number(fields[2]));
  }
  return (key) => (key ? quotes.get(`SWAPTION/RATE_NVOL/EUR/${key}`) : quotes.size);
}

test('a smile quote is an absolute vol, at a strike that is an offset from ATM', async () => {
  const quotes = [
    [0, 80],
    [50, 83],
    [-100, 78.5],
  ].map(([offsetBp, modelVolBp]) => ({ expiry: 5, tenor: 10, offsetBp, modelVolBp }));
  const vol = await loaded({ ...run, result: { ...run.result, quotes } });
  expect(vol('5Y/10Y/ATM')).toBeCloseTo(0.008, 15);
  expect(vol('5Y/10Y/Smile/0.005')).toBeCloseTo(0.0083, 15);
  expect(vol('5Y/10Y/Smile/-0.01')).toBeCloseTo(0.00785, 15);
  expect(vol()).toBe(3);
});

test("every line is near the market's own vol", async () => {
  const vol = await loaded(run);
  expect(vol()).toBe(280);
  for (const { expiry, tenor, offsetBp, normalVol } of run.market.quotes)
    expect(vol(`${expiry}Y/${tenor}Y/${offsetBp ? `Smile/${offsetBp / 1e4}` : 'ATM'}`) / normalVol).toBeCloseTo(1, 0);
});

test('the at-the-money matrix is whole, also where the market has a hole', async () => {
  const isHole = ({ expiry, tenor, offsetBp }) => expiry === 5 && (tenor === 7 || tenor === 10) && offsetBp === 0;
  const market = { ...run.market, quotes: run.market.quotes.filter((quote) => !isHole(quote)) };
  const vol = await loaded({ ...run, market, result: await calibrate(market, run.settings) });
  expect(vol()).toBe(280);
  for (const { tenor, normalVol } of run.market.quotes.filter(isHole))
    expect(Math.abs(vol(`5Y/${tenor}Y/ATM`) - normalVol)).toBeLessThan(3e-4);
});
