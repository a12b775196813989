import { describe, expect, test } from 'vitest';
import { stressSettings } from '../../../src-engine/calibration/batches/stress-batch.ts';
import { jumpWarnings } from '../../../src-engine/calibration/batches/stress-jumps.ts';
import { jumpsBetween } from '../../../src-engine/calibration/result/moves.ts';
import { diagnosticTables } from '../../../src-engine/exhibits/diagnostics.ts';
import { stressMoveTables } from '../../../src-engine/exhibits/stresses.ts';
import { calibrate, runStresses, testSteadiness, withDefaults } from '../../../src-engine/index.ts';
import { applyStress } from '../../../src-engine/market/stress.ts';
import { MODEL_PARAMETERS } from '../../../src-engine/model/parameters.ts';
import { describeWithShared, sharedCurve, sharedQuotes } from '../../shared-data.ts';
import { modelMarket, ORDINARY, SAMPLE } from '../markets.ts';

const NEAR = { nearBase: true };
const shift = (bp) => ({ name: `${bp} bp`, rateShifts: [[1, bp]] });
const findings = (result) => Object.fromEntries(diagnosticTables(result)[0].rows);

async function fitted(market, chosen = {}) {
  const settings = withDefaults(chosen);
  const fit = await calibrate(market, settings);
  return {
    fit,
    settings,
    tested: () => testSteadiness(market, settings, fit),
    stress: (stresses, options) => runStresses(market, settings, fit, stresses, {}, options),
  };
}

/** With next to no vol of vol, the quotes see only the product of epsilon and rho. */
const FLAT_SMILE = modelMarket({ ...ORDINARY, epsilon: 0.03, rho: 0.999 });
const flat = await fitted(FLAT_SMILE, { ranges: { rho: [-0.9, 0.9] } });

test('vols that double are no jump, but a change of shape is', () => {
  expect(jumpsBetween(ORDINARY, { ...ORDINARY, a: 0.04, b: 0.02, d: 0.08 })).toEqual([]);
  expect(jumpsBetween(ORDINARY, { ...ORDINARY, a: 0.04, kappa: 0.4, rho: 0.15 })).toEqual(['a', 'rho']);
});

describe('near the base', () => {
  test('a jump goes, at a cost measured against the free fit', async () => {
    const [free, near] = [await flat.stress([shift(100)]), await flat.stress([shift(100)], NEAR)];
    expect(jumpWarnings(free).join()).toMatch(/"100 bp" takes .*rho from 0.9 to .*--near-base/);
    const [{ rows, bars, columns }] = stressMoveTables(free);
    const rho = columns.findIndex(({ label }) => label === 'rho');
    expect(rows[0][rho]).toBeCloseTo(free.runs[1].parameters.rho - 0.9, 12);
    expect(bars[0][rho].marked).toBe(true);

    expect(jumpWarnings(near)).toEqual([]);
    const { parameters, rmseBp, stability } = near.runs[1];
    expect(Math.abs(parameters.rho - 0.9)).toBeLessThan(0.03);
    expect(stability).toEqual({ freeRmseBp: free.runs[1].rmseBp, costBp: rmseBp - free.runs[1].rmseBp });
    const again = await calibrate(applyStress(FLAT_SMILE, shift(100)), stressSettings(flat.settings, flat.fit, NEAR));
    expect(again.rmseBp).toBeCloseTo(rmseBp, 4);
  });

  test.each([
    ['a plain run', {}],
    ['a run that stays near another', { anchor: { parameters: ORDINARY, strength: 0.05 } }],
    ['fitted scales', { scales: 'fit' }],
  ])('no stress gives the base back, and a tiny one nearly: %s', async (_, chosen) => {
    const { fit, stress } = await fitted(SAMPLE, chosen);
    const { runs } = await stress([shift(0), shift(0.01)], NEAR);
    expect(runs[1].parameters).toEqual(fit.parameters);
    for (const name of MODEL_PARAMETERS) expect(runs[2].parameters[name]).toBeCloseTo(fit.parameters[name], 3);
  });

  test('fitted scales are fitted again, and given ones stay', async () => {
    const scaled = await fitted(SAMPLE, { scales: 'fit' });
    const { scales } = scaled.fit.parameters;
    const scalesUnder = async ({ stress }) => (await stress([shift(100)], NEAR)).runs[1].parameters.scales;
    const moved = await scalesUnder(scaled);
    expect(moved).not.toEqual(scales);
    moved.byYear.forEach((scale, year) => expect(scale / scales.byYear[year]).toBeCloseTo(1, 1));
    expect(await scalesUnder(await fitted(SAMPLE, { scales }))).toEqual(scales);
  });
});

describe('diagnostics', () => {
  test('a well-determined market raises no warning', async () => {
    const result = await (await fitted(modelMarket(ORDINARY))).tested();
    expect(result.diagnostics.probes.map(({ jumps }) => jumps)).toEqual([[], [], [], []]);
    expect(result.warnings).toEqual([]);
  });

  test('a bound that is free to leave is poorly determined, and a jump is a warning with its remedy', async () => {
    const result = await flat.tested();
    expect(findings(result)['Poorly determined']).toMatch(/rho: on a bound, but leaving it costs under/);
    expect(result.warnings.join()).toMatch(/not steady.*rho from 0.9 to.*--near-base/);
  });

  test('the cost of leaving a bound is that of a calibration with the parameter fixed off it', async () => {
    const [market, errorMeasure] = [modelMarket(ORDINARY), 'vol-bp'];
    const result = await (await fitted(market, { errorMeasure, ranges: { c: [0.2, 1] } })).tested();
    const off = await calibrate(market, { errorMeasure, ranges: { c: [0.22, 0.22] } });
    const { heldAt, costBp } = result.diagnostics.boundTests.find(({ parameter }) => parameter === 'c');
    expect(heldAt).toBeCloseTo(0.22, 12);
    expect(costBp).toBeCloseTo(off.rmseBp - result.rmseBp, 3);
    expect(findings(result)['On a bound']).toMatch(/c is on its lower bound, and leaving it costs/);
  });

  test('those without the refits, as earlier releases stored them, claim nothing of bounds or steadiness', () => {
    expect(findings(flat.fit).Steady).toMatch(/^Not tested/);
    expect(findings(flat.fit)['On a bound']).not.toMatch(/costs|fits as well/);
  });

  test('fitted scales make up for a move as they do in a refit', async () => {
    const [market, chosen] = [modelMarket(ORDINARY), { errorMeasure: 'vol-bp', scales: 'fit' }];
    const { fit } = await fitted(market, chosen);
    const { step, compensatedBp } = fit.diagnostics.sensitivities.find(({ parameter }) => parameter === 'd');
    const d = ORDINARY.d + step / 20;
    const { objective } = await calibrate(market, { ...chosen, ranges: { d: [d, d] } });
    expect((20 * Math.sqrt(2 * objective)) / compensatedBp).toBeCloseTo(1, 1);
  });
});

describeWithShared('the euro market of March 2024', () => {
  test('warns that rho leaves its bound, and near the base it stays', async () => {
    const { tested, stress } = await fitted({
      curve: sharedCurve('eur-2024-03-15'),
      quotes: sharedQuotes('eur-2024-03-15'),
    });
    const result = await tested();
    expect(result.warnings.join()).toMatch(/rates \+100 bp, the best fit takes rho from 0.999 to 0.3/);
    expect(findings(result)['Poorly determined']).toMatch(/rho: on a bound/);
    const { parameters, stability } = (await stress([shift(200)], NEAR)).runs[1];
    expect(parameters.rho).toBeGreaterThan(0.999 - 0.03);
    expect(stability.costBp).toBeLessThan(0.03);
  });
});
