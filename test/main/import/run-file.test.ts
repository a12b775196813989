// Runs with strikes so far out that they have no time value: as release 0.1.0 wrote one, and as it is written today.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { calibrate } from '../../../src-engine/calibration/calibrate.ts';
import { modelVolGrids, quoteTable, smileChart } from '../../../src-engine/exhibits/fit.ts';
import { runExport } from '../../../src-main/export/run-export.ts';
import { readRunFile } from '../../../src-main/import/read-run-file.ts';
import { asJson } from '../runs.ts';

const file = JSON.parse(
  String(gunzipSync(readFileSync(new URL('../../fixtures/release-0.1.0/far-strikes.swapfit.gz', import.meta.url)))),
);
const today = asJson({ ...file.run, result: await calibrate(file.run.market, file.run.settings) });
const opened = (run) => readRunFile({ name: 'far.swapfit', bytes: Buffer.from(JSON.stringify({ ...file, run })) });

describe.each([
  ['of the release', file.run],
  ['of today', today],
])('a run with far strikes, %s,', (_, run) => {
  test('opens whole', () => expect(opened(run)).toEqual(run));

  test.each(['rmseBp', 'objective', 'worstErrorBp'])('is refused with another %s', (name) =>
    expect(() => opened({ ...run, result: { ...run.result, [name]: run.result[name] / 2 } })).toThrow(/was changed/),
  );

  test('is refused with other parameters', () => {
    const parameters = { ...run.result.parameters, rho: run.result.parameters.rho - 0.01 };
    expect(() => opened({ ...run, result: { ...run.result, parameters } })).toThrow(/was changed/);
  });

  test('gives ORE no vol where there is none, and still fills a hole at the money', async () => {
    const market = { ...run.market, date: '2025-09-30', currency: 'EUR' };
    const quotes = run.result.quotes.filter(({ expiry, tenor }) => expiry !== 5 || tenor !== 10);
    const text = await runExport({ ...run, market, result: { ...run.result, quotes } }, { format: 'ore' });
    expect(text).toMatch(/\/5Y\/10Y\/ATM 0\.001/);
    expect(text).toMatch(/\/10Y\/2Y\/Smile\/-0\.02 0\.001/);
    expect(text).not.toMatch(/\/[12]Y\/2Y\/Smile\/-?0\.02 /);
  });

  test('shows no model vol 12 deviations from the money', () => {
    const row = quoteTable(run).rows.find(([expiry, , offsetBp]) => expiry === 1 && offsetBp === -200);
    expect(row.slice(3, 6)).toEqual([16.5, undefined, undefined]);
    expect(modelVolGrids(run.result)[1].rows[0].slice(0, 2)).toEqual(['1Y', undefined]);
    expect(smileChart(run.result, 2).series[0].points.map(([offsetBp]) => offsetBp)).toEqual([-50, 0, 50]);
  });
});
