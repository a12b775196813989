import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { runStresses } from '../../../src-engine/calibration/batches/stress-batch.ts';
import { stressSheets } from '../../../src-main/export/evidence-sheets.ts';
import { runExport } from '../../../src-main/export/run-export.ts';
import { comparisonSheets, runSheets } from '../../../src-main/export/run-workbook.ts';
import { stressedRun } from '../../../src-main/export/stress-files.ts';
import { readParameters, readScales } from '../../../src-main/import/read-parameters.ts';
import { readRunFile } from '../../../src-main/import/read-run-file.ts';
import { resource } from '../cli/swapfit.ts';
import { sampleRun } from '../runs.ts';

const scales = { byYear: [1.25, 1.1, 0.9], byForward: [0.8, 1, 1.05, 1.125] };
const [plain, scaled] = [await sampleRun(), await sampleRun('Scaled', { scales })];
const file = (name, content) => ({ name, bytes: Buffer.from(content) });
const text = async (run, choice) => Buffer.from(await runExport(run, choice)).toString();
const fill = (run, template, decimalComma = false) =>
  text(run, { format: 'json', template: file('t.txt', template), decimalComma });
const esg = JSON.parse(await text(scaled, { format: 'json' }));
const csv = await text(scaled, { format: 'csv' });

/** As the file's conventions word it. */
function gammaOf({ parameters: { a, b, c, d }, scales: { byYear, byForward }, loadings }, k, j) {
  const at = (list, index) => list[index] ?? list.at(-1);
  const u = j - k;
  return at(loadings, u - 1).map(
    (beta) => at(byYear, k) * at(byForward, j - 1) * ((a + b * u) * Math.exp(-c * u) + d) * beta,
  );
}

describe('the exports of a run with scales', () => {
  test.each([['json'], ['csv'], ['csv', true], ['fac'], ['xlsx'], ['run']])(
    '%s reads back whole',
    async (format, decimalComma) => {
      const exported = file(`run.${format}`, await runExport(scaled, { format, decimalComma }));
      expect(readParameters(exported)).toEqual({ ...scaled.result.parameters, scales });
      expect(readScales(exported)).toEqual(scales);
    },
  );

  test('have no gamma by years to run', async () => {
    expect(esg).toMatchObject({ version: 2, scales });
    expect(esg.gamma).toBeUndefined();
    expect(Object.keys(esg.parameters)).toHaveLength(10);
    for (const format of ['csv', 'fac']) expect(await text(scaled, { format })).not.toMatch(/gamma_\d/i);
  });

  test('give spot checks and a sheet that follow the stated convention', () => {
    const [{ rows }] = runSheets(scaled).find(({ name }) => name === 'Forward vols').tables;
    expect(esg.spotChecks.length).toBeGreaterThan(4);
    for (const { year, forward, expected } of esg.spotChecks) {
      const gamma = gammaOf(esg, year, forward);
      gamma.forEach((component, factor) => expect(expected[factor]).toBeCloseTo(component, 14));
      if (forward <= 60) expect(rows[forward - 1][year + 1]).toBeCloseTo(Math.hypot(...gamma), 10);
    }
  });

  test('meet the published schema, which tells the versions apart', async () => {
    const schema = z.fromJSONSchema(JSON.parse(readFileSync(resource('esg.schema.json'), 'utf8')));
    const first = JSON.parse(await text(plain, { format: 'json' }));
    const files = [first, esg, { ...esg, version: 1 }, { ...first, version: 2 }, { ...esg, gamma: first.gamma }];
    expect(files.map((content) => schema.safeParse(content).success)).toEqual([true, true, false, false, false]);
  });

  test("carry each stress's own scales", async () => {
    const base = await sampleRun('Fitted', { scales: 'fit' });
    const stresses = [{ name: 'Vols up', volShiftBp: 10 }];
    const batch = { ...(await runStresses(base.market, base.settings, base.result, stresses)), source: 'a test' };
    const own = batch.runs[1].parameters.scales;
    expect(own).not.toEqual(base.result.scales);
    const run = stressedRun(base, batch, 1);
    expect(JSON.parse(await text(run, { format: 'json' })).scales).toEqual(own);
    expect(readRunFile(file('s.swapfit', await runExport(run, { format: 'run' }))).result.scales).toEqual(own);
    const sheets = stressSheets(batch).filter(({ name }) => name.startsWith('Stress scales'));
    expect(sheets.map(({ tables }) => tables[0].rows[1].slice(1))).toEqual([own.byYear, own.byForward]);
  });

  test('stand beside scales of 1 in a comparison', () =>
    expect(comparisonSheets([plain, scaled]).find(({ name }) => name === 'Scales').tables[0].rows).toEqual([
      ['A', 1, 1, 1],
      ['B', 1.25, 1.1, 0.9],
    ]));
});

describe('a run file', () => {
  test('is of version 2 only where an older release would lose something', async () => {
    const runs = [plain, scaled, await sampleRun('Robust', { robustBp: 1 })];
    const files = await Promise.all(runs.map((run) => text(run, { format: 'run' })));
    expect(files.map((content) => JSON.parse(content).formatVersion)).toEqual([1, 2, 2]);
    expect(files.map((content) => 'parameters' in JSON.parse(content))).toEqual([true, false, true]);
    files.forEach((content, index) => expect(readRunFile(file('r', content)).settings).toEqual(runs[index].settings));
  });

  test('is refused where its scales were changed', async () => {
    const content = await text(scaled, { format: 'run' });
    expect(() => readRunFile(file('r', content.replaceAll('[1.25,', '[1.5,')))).toThrow('was changed');
    const parsed = JSON.parse(content);
    parsed.run.settings.scales.byYear[0] = 2;
    expect(() => readRunFile(file('r', JSON.stringify(parsed)))).toThrow('they differ');
  });
});

describe('a template', () => {
  const lists = '{{scales_by_year}} | {{scales_by_forward:2}} | {{scale_year_40}} {{scale_years}}';

  test('gets the scales, which are 1 in a run without', async () => {
    expect(await fill(scaled, lists)).toBe('1.25,1.1,0.9 | 0.80,1.00,1.05,1.13 | 0.9 3');
    expect(await fill(scaled, lists, true)).toBe('1,25;1,1;0,9 | 0,80;1,00;1,05;1,13 | 0,9 3');
    expect(await fill(plain, lists)).toBe('1 | 1.00 | 1 1');
    expect(await fill(scaled, '{{scale_year_0}} {{scale_year_1}} {{SCALE_YEAR_2}} {{scales_by_forward}}')).toMatch(
      /^1.25 1.1 0.9 /,
    );
  });

  test.each([
    ['{{kappa}}', 'leaves out 7 of them, first {{scale_year_0}}'],
    ['{{scales_by_year}} {{scale_forward_1}}', 'leaves out 3 of them, first {{scale_forward_2}}'],
    [`${lists} {{gamma_1_1}}`, 'line 1: {{gamma_1_1}} has no value'],
  ])('%s is refused', (template, reason) => expect(fill(scaled, template)).rejects.toThrow(reason));
});

describe('scales that cannot be read whole', () => {
  const json = (changes) => JSON.stringify({ parameters: esg.parameters, ...changes });
  test.each([
    ['a lost row', csv.replace(/scale,scale_year_1,.*\r\n/, ''), 'scale_year_1 is missing'],
    ['a lost last row', csv.replace(/scale,scale_forward_4,.*\r\n/, ''), 'scale_forwards says 4, but it lists 3'],
    ['a lost list', csv.replace(/scale,scale_forward.*\r\n/g, ''), 'scale_forward_1 is missing'],
    ['no rows', csv.replace(/^scale,.*\r\n/gm, ''), 'but lists none'],
    ['a word', csv.replace('scale_year_1,1.1', 'scale_year_1,l.1'), 'cell C15: "l.1" is not a number'],
    ['a split number', csv.replace('scale_year_1,1.1', 'scale_year_1,1,1'), 'two numbers'],
    ['a misspelt name', csv.replace('scale_year_1,', 'Scale year 1,'), 'is not the name of a scale'],
    ['two values', `${csv}scale,scale_year_1,2\r\n`, 'given twice'],
    ['a zero', csv.replace('scale_year_1,1.1', 'scale_year_1,0'), 'The scale of year 1 is 0'],
    ['one list in JSON', json({ scales: { byYear: [1] } }), 'need a list byForward'],
    ['a word in JSON', json({ scales: 'fit' }), 'need a list byYear'],
    [
      'two sets',
      json({ scales, parameters: { ...esg.parameters, scales: { ...scales, byYear: [2] } } }),
      'they differ',
    ],
    ['version 2 without them', JSON.stringify({ ...esg, scales: undefined }), '"scales" is missing'],
  ])('%s is refused', (_, content, reason) => expect(() => readParameters(file('p', content))).toThrow(reason));
});
