import { beforeAll, describe, expect, test } from 'vitest';
import { runClose } from '../../../src-main/jobs/close/run-close.ts';
import { CLOSE } from '../../../src-main/records/close.ts';
import { curveText, file, QUICK, STRESS_TABLE, volsText } from './quarters.ts';

const FILES = {
  'q3/eur/vols.csv': volsText(0.02, 0.04),
  'q3/eur/curve.csv': curveText(0.02),
  'q3/usd/vols.csv': volsText(0.04, 0.06),
  'q3/usd/curve.csv': curveText(0.04),
  'q4/eur/vols.csv': volsText(0.025, 0.045),
  'q4/eur/curve.csv': curveText(0.025),
  'q4/usd/vols.csv': volsText(0.04, 0.06, '', ([, [expiry, tenor, offset, vol], ...rest]) => [
    [expiry, tenor, offset, 1.5 * vol],
    ...rest,
  ]),
  'own.csv': STRESS_TABLE,
  'impossible.csv': 'Name,Vol shift (bp)\nno vols,-500',
  'gbp.csv': volsText(0.02, 0.04, 'GBP swaptions'),
};
const open = (path) => {
  if (!(path in FILES)) throw Object.assign(new Error(), { code: 'ENOENT' });
  return file(path, FILES[path]);
};
const economy = (currency, folder, more = {}) => ({
  ...{ currency, vols: [`${folder}/vols.csv`], curve: `${folder}/curve.csv`, stresses: { standard: false } },
  ...more,
});
const closeOf = (date, economies, previous = undefined, more = {}) =>
  runClose({ name: `At ${date}`, date, validation: QUICK, economies, ...more }, open, previous);
const verdictsOf = ({ checks }) => Object.fromEntries(checks.map(({ name, verdict }) => [name, verdict]));

describe('two quarters', () => {
  let first, sources, second;
  beforeAll(async () => {
    const stresses = { table: 'own.csv' };
    ({ close: first, sources } = await closeOf('2025-09-30', [
      economy('EUR', 'q3/eur', { stresses }),
      economy('USD', 'q3/usd'),
    ]));
    const usd = economy('USD', 'q4/usd', { curve: 'q3/usd/curve.csv', tolerances: { worstErrorBp: 5 } });
    ({ close: second } = await closeOf('2025-12-31', [usd, economy('EUR', 'q4/eur')], first, {
      tolerances: { parameterMoves: { d: 1e-4, rho: 2 } },
    }));
  }, 120_000);

  test('the standard stresses and the own ones are each validated, and pass on the model’s own market', () => {
    const { runs } = first.economies[0];
    expect(runs.map(({ name }) => name)).toEqual(['base', 'up', 'down', 'up (own)', 'vols up']);
    expect(runs[0].rmseBp).toBeLessThan(0.05);
    const tenYears = runs.map(({ validation }) => validation.martingale.find(({ maturity }) => maturity === 10));
    // Up is never under one point, and down takes 31% off the rate of ten years.
    [0.02, 0.03, 0.0138, 0.025, 0.02].forEach((rate, index) =>
      expect(tenYears[index].expected).toBeCloseTo((1 + rate) ** -10, 8),
    );
    expect(first.verdict).toBe('passed');
    expect(CLOSE.parse(first).economies[0].runs).toHaveLength(5);
  });

  test('files of one name stay apart in the pack', () => {
    const textAt = (path) => String(sources.find(({ name }) => name === path).bytes);
    expect(first.recipe.economies.map(({ curve }) => textAt(curve))).toEqual([curveText(0.02), curveText(0.04)]);
  });

  test('each currency stays near its own earlier run, and its change runs from that run to this', () => {
    const [before, after] = [first.economies[0], second.economies[1]];
    expect(after.run.settings.anchor.parameters).toEqual(before.runs[0].parameters);
    expect(after.change.steps[0].parameters).toEqual(before.runs[0].parameters);
    expect(after.change.steps.at(-1).parameters).toEqual(after.runs[0].parameters);
    expect(before.change).toBeUndefined();
  });

  test('gone, stale and far-moved data are named, and sound data are not', () => {
    expect(second.economies[0].dataWarnings).toEqual([
      expect.stringContaining("The curve is the same as last quarter's"),
      expect.stringMatching(/^1 quote of last quarter gone: 1Y × 1Y/),
      expect.stringMatching(/^18 quotes unchanged/),
      expect.stringMatching(/^1 quote moved by more than 30%: 1Y × 5Y/),
    ]);
    expect(second.economies[1].dataWarnings).toEqual([]);
  });

  test('a tolerance that is passed over fails its run and the close', () => {
    const [usd, eur] = second.economies.map(({ runs }) => verdictsOf(runs[0]));
    expect(usd['Worst quote']).toBe('failed');
    expect(eur).toMatchObject({ 'Worst quote': 'passed', 'Move of d': 'failed', 'Move of rho': 'passed' });
    expect(second.verdict).toBe('failed');
  });

  test('a missing file, or one of another currency, fails its own currency alone', async () => {
    const economies = [economy('CHF', 'nowhere'), economy('JPY', 'q3/eur', { vols: ['gbp.csv'] })];
    const { close } = await closeOf('2025-09-30', [...economies, economy('EUR', 'q4/eur')], first);
    expect(close.economies.map(({ verdict, error }) => [verdict, error])).toEqual([
      ['failed', 'nowhere/vols.csv: there is no such file.'],
      ['failed', expect.stringContaining('no quotes for JPY, only for GBP')],
      ['passed', undefined],
    ]);
    expect(close.verdict).toBe('failed');
    expect(close.dataWarnings).toEqual([expect.stringContaining('is not later'), expect.stringMatching(/^USD was in/)]);
  }, 60_000);
});

test('a stress that cannot run fails the close', async () => {
  const stresses = { standard: false, table: 'impossible.csv' };
  const { close } = await closeOf('2025-09-30', [economy('EUR', 'q3/eur', { stresses })]);
  expect([close.verdict, verdictsOf(close.economies[0].runs[0])['Stress "no vols"']]).toEqual(['failed', 'failed']);
}, 60_000);

test('a shocked curve is not shocked again, and too few paths are inconclusive', async () => {
  const shocked = economy('EUR', 'q3/eur', {
    ...{ mapping: { shock: 'up' }, stresses: undefined },
    validation: { martingaleFaultBp: 0.01 },
  });
  const { close } = await closeOf('2025-09-30', [shocked]);
  expect([close.verdict, close.economies[0].runs.length]).toEqual(['inconclusive', 1]);
}, 60_000);
