// The analysis of change between two quarters, in real Chromium: on screen, in the workbook and in the report.
import Excel from 'exceljs';
import { expect, test } from 'vitest';
import { calibrate, withDefaults } from '../../src-engine/index.ts';
import { runExport } from '../../src-main/export/run-export.ts';
import { sampleMarket } from '../../src-main/import/sample-market.ts';
import { applyStress } from '../../src-engine/market/stress.ts';
import { newRun } from '../../src-main/records/run.ts';
import { useApp } from './use-app.ts';

const here = useApp();

async function stored(date, stress, chosen = {}) {
  const market = { ...applyStress(sampleMarket(), { name: date, ...stress }), date };
  const settings = withDefaults(chosen);
  const result = await calibrate(market, settings);
  const text = await runExport(newRun({ name: date, market }, settings, result), { format: 'run' });
  const id = await here.server.call('importRun', { file: await here.server.stage('run.swapfit', text) });
  const { modelVolBp } = result.quotes.find(
    ({ expiry, tenor, offsetBp }) => expiry === 10 && tenor === 10 && !offsetBp,
  );
  return { id, volBp: modelVolBp, rho: result.parameters.rho };
}

test('Compare, its workbook and the report explain the change from the earlier date to the later', async () => {
  const { page, button, panel, download } = here.app;
  const earlier = await stored('2025-06-30', {});
  const later = await stored(
    '2025-09-30',
    {
      rateShifts: [
        [1, -20],
        [30, 50],
      ],
      volMultiplier: 1.05,
    },
    { shift: 0.05 },
  );
  await page.goto(`${here.server.url}#/compare/${later.id},${earlier.id}`);
  await button('Analyse B to A').click();
  await here.see('Changed: shift from 0.1 to 0.05.');
  const cells = await panel('Change by step').getByRole('row', { name: '10Y × 10Y' }).getByRole('cell').allInnerTexts();
  expect([cells[1], cells[5]]).toEqual([earlier.volBp.toFixed(2), later.volBp.toFixed(2)]);
  expect(await panel('Move of zero rates (bp)').getByRole('cell').allInnerTexts()).toEqual(
    expect.arrayContaining(['-20.0', '+50.0']),
  );
  await page.getByLabel('Figure shown').selectOption('rho');
  await page.getByRole('img', { name: 'Chart: rho, step by step' }).waitFor();
  await page.getByLabel('Values after each step').check();
  expect(await panel('After each step').getByRole('row', { name: 'rho' }).innerText()).toContain(later.rho.toFixed(6));

  const { bytes } = await download(button('Export workbook'));
  const rows = (await new Excel.Workbook().xlsx.load(bytes)).getWorksheet('Change B to A').getSheetValues();
  const [first, curve, vols, settings, last, total] = rows.find((row) => row?.[1] === '10Y × 10Y vol (bp)').slice(2);
  expect(first).toBeCloseTo(earlier.volBp, 6);
  expect(last).toBeCloseTo(later.volBp, 6);
  expect(curve + vols + settings).toBeCloseTo(total, 12);
  expect(total).toBeCloseTo(later.volBp - earlier.volBp, 6);
  expect(vols / (first + curve)).toBeCloseTo(0.05, 2);

  const report = String(
    await here.server.download(
      await here.server.call('exportRun', { id: later.id, format: 'html', earlier: earlier.id }),
    ),
  );
  expect(report).toContain(`Analysis of change from run #${earlier.id}`);
  expect(report).toMatch(new RegExp(`<svg[^>]*"10Y × 10Y vol \\(bp\\)">.*?>\\+${vols.toFixed(2)}</text>`));
});
