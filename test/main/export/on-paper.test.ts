import { readFileSync } from 'node:fs';
import Excel from 'exceljs';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { cellText, columnsOf } from '../../../src-engine/exhibits/exhibit.ts';
import { validate } from '../../../src-engine/simulation/validate.ts';
import { reportHtml } from '../../../src-main/export/report.ts';
import { runSheets } from '../../../src-main/export/run-workbook.ts';
import { workbookBytes } from '../../../src-main/export/workbook.ts';
import { planStresses, stressRun } from '../../../src-main/jobs/stressing.ts';
import { appendSignOff } from '../../../src-main/records/sign-off-log.ts';
import { runSeal } from '../../../src-main/records/sign-off-seal.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { addEvidence, getDossier } from '../../../src-main/store/evidence.ts';
import { addDossier } from '../../../src-main/store/signed-runs.ts';
import { scratchFolder, swapfit } from '../cli/swapfit.ts';
import { sampleRun } from '../runs.ts';

const scratch = scratchFolder();
const OWN = 'Name,Parallel shift (bp)\nMy own,25\n';
const firstPage = (run) => reportHtml(run).split('</section>')[0];
const bookOf = async (sheets) => new Excel.Workbook().xlsx.load(Buffer.from(await workbookBytes(sheets)));
let run, failed, loose;

beforeAll(async () => {
  run = await sampleRun();
  const tested = (fitToleranceBp) =>
    validate(run.market, run.result.parameters, run.settings, { paths: 200, fitToleranceBp });
  [failed, loose] = [await tested(0.001), await tested(99)];
}, 120_000);

describe('the report of a run', () => {
  test('opens with no verdict and blank lines, where nothing was validated or signed', () => {
    expect(firstPage(run)).toMatch(/No verdict[^]*Approved by<\/td><td><\/td>[^]*not a digital signature/);
  });

  test('prints who approved a failure and why, and no step that covered other content', () => {
    const signed = { ...run, validation: failed, approved: true };
    const prepared = appendSignOff([], { action: 'prepared', name: 'Preparer', seal: runSeal(run) });
    const approval = { action: 'approved', name: 'Chief', reason: 'Immaterial', seal: runSeal(signed) };
    const page = firstPage({ ...signed, signOffs: appendSignOff(prepared, approval, { verdict: 'failed' }) });
    expect(page).toMatch(
      /class="bad">Failed[^]*RMSE 0.001 bp[^]*Approved by<\/td><td>Chief[^]*all the same: Immaterial/,
    );
    expect(page).toContain('Prepared by</td><td></td>');
  });

  test('does not let a looser validation hide one that failed', () => {
    const again = { ...run, earlierValidations: [failed], validation: { ...loose, passed: true, verdict: 'passed' } };
    expect(firstPage(again)).toMatch(/class="doubtful">Passed.*Earlier validations that failed: 1/);
    expect(reportHtml(again)).toMatch(/>earlier<.*FAILED.*RMSE 0.001 bp.*\n.*in force.*RMSE 99 bp/);
  });

  test('sets formulas as MathML, without a script', () => {
    const html = reportHtml(run);
    expect(html).toContain('<mfrac><mrow><mi>ρ</mi></mrow><mrow><msqrt><mrow><mi>N</mi>');
    expect(html).not.toContain('<script');
  });

  test("keeps the standard stresses beside the user's own, also in a colleague's store", async () => {
    const [ours, theirs] = ['ours.sqlite', 'theirs.sqlite'].map((name) => openDatabase(scratch(name)));
    let id;
    for (const table of [undefined, { name: 'own.csv', bytes: Buffer.from(OWN) }])
      id = addEvidence(ours, run, {
        stresses: await stressRun(run, planStresses(run.market, table), {}, { nearBase: true }),
      });
    const dossier = getDossier(ours, id);
    expect(reportHtml(dossier)).toMatch(/Own stresses<\/h2>[^]*>My own<[^]*Standard stresses<\/h2>[^]*>down</);
    expect(runSheets(dossier).map(({ name }) => name)).toEqual(expect.arrayContaining(['Stresses', 'Std stresses']));
    expect(runSeal(getDossier(theirs, addDossier(theirs, dossier)))).toBe(runSeal(dossier));
    for (const database of [ours, theirs]) database.close();
  }, 120_000);

  test('has both kinds of stress from the command line too', () => {
    const out = scratch('report.html');
    const { status } = swapfit(
      'report',
      '--stresses',
      scratch('own.csv', OWN),
      '--paths',
      100,
      '--near-base',
      '--out',
      out,
    );
    expect(status).toBe(0);
    expect(readFileSync(out, 'utf8')).toMatch(/>My own<[^]*Standard stresses<\/h2>/);
  }, 120_000);
});

describe('a printed workbook', () => {
  test('opens with the verdict, and every sheet has a print area and a repeated heading', async () => {
    const { worksheets } = await bookOf(runSheets({ ...run, validation: failed }));
    expect(worksheets[0].getCell('A2').text).toMatch(/^Failed/);
    for (const { pageSetup } of worksheets)
      expect(pageSetup).toMatchObject({ printArea: expect.stringMatching(/^A1:/), printTitlesRow: expect.any(String) });
  });

  test('anchors a print area, which LibreOffice would otherwise ignore', async () => {
    const tables = [{ title: '', columns: columnsOf('Name'), rows: [['a'], ['b'], ['c']] }];
    const bytes = await workbookBytes([{ name: 'List', heading: '', tables, unprinted: { rows: 2, note: 'more' } }]);
    expect(strFromU8(unzipSync(bytes)['xl/workbook.xml'])).toMatch(/!\$A\$1:\$[A-Z]\$4</);
  });

  test('wraps a long note, and spreads a wide table over pages that repeat its first column', async () => {
    const labels = Array.from({ length: 30 }, (_, index) => [`${index}Y`, 'six']);
    const table = {
      title: 'Wide',
      note: 'A long note. '.repeat(40),
      columns: columnsOf(...labels),
      rows: [labels.map(() => 1)],
    };
    const [sheet] = (await bookOf([{ name: 'Wide', heading: 'Wide', tables: [table] }])).worksheets;
    expect(sheet.pageSetup).toMatchObject({ orientation: 'landscape', fitToWidth: 2, printTitlesColumn: 'A:A' });
    expect(sheet.getCell('A2')).toMatchObject({ isMerged: true, alignment: { wrapText: true } });
    expect(sheet.getRow(2).height).toBeGreaterThanOrEqual(60);
  });

  test('shows no minus before a zero, and keeps the digits', async () => {
    const columns = columnsOf(['Signed', 'signedTwo'], ['Plain', 'two'], ['Larger', 'signedTwo']);
    const rows = [[-0.001, -0.001, -0.01]];
    const [sheet] = (await bookOf([{ name: 'Small', heading: 'Small', tables: [{ title: '', columns, rows }] }]))
      .worksheets;
    expect(['A4', 'B4', 'C4'].map((at) => [sheet.getCell(at).value, sheet.getCell(at).numFmt])).toEqual([
      [-0.001, '0.00;0.00'],
      [-0.001, '0.00;0.00'],
      [-0.01, '+0.00;-0.00;0.00'],
    ]);
    expect(columns.map((column, index) => cellText(rows[0][index], column))).toEqual(['0.00', '0.00', '-0.01']);
  });
});
