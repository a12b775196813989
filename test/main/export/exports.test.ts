import * as XLSX from '@e965/xlsx';
import Excel from 'exceljs';
import * as fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { safeFileName } from '../../../src-main/export/formats.ts';
import { plainDecimal } from '../../../src-main/export/plain-decimal.ts';
import { runExport } from '../../../src-main/export/run-export.ts';
import { readMarket } from '../../../src-main/import/read-market.ts';
import { readParameters } from '../../../src-main/import/read-parameters.ts';
import { readRunFile } from '../../../src-main/import/read-run-file.ts';
import { asJson, sampleRun } from '../runs.ts';

const NAME = '=1+1, <b>"x"';
const run = await sampleRun(NAME, { weights: [{ expiry: 2, tenor: 10, offsetBp: 0, weight: 0 }] });
const { parameters } = run.result;
const file = (name, content) => ({ name, bytes: Buffer.from(content) });
const exported = async (format, more = {}) => file(`run.${format}`, await runExport(run, { format, ...more }));
const filled = async (name, content, more = {}) =>
  Buffer.from(await runExport(run, { format: 'json', template: file(name, content), ...more }));

describe('the workbook', async () => {
  const workbook = await exported('xlsx');
  const book = XLSX.read(workbook.bytes, { cellNF: true });

  test('reads back as the same market and parameters', () => {
    const market = readMarket([workbook], workbook);
    expect(market).toMatchObject({ date: '2025-09-30', currency: 'EUR', warnings: [] });
    expect(market.quotes.map(({ normalVol }) => normalVol)).toEqual(
      run.market.quotes.map(({ normalVol }) => normalVol),
    );
    market.curve.forEach((discount, year) => expect(discount).toBeCloseTo(run.market.curve[year], 14));
    expect(readParameters(workbook)).toEqual(parameters);
  });

  test('has the window that its sheets refer to, ahead of them as ECMA-376 orders', () => {
    const parts = unzipSync(workbook.bytes);
    expect(strFromU8(parts['xl/worksheets/sheet1.xml'])).toContain('workbookViewId="0"');
    expect(strFromU8(parts['xl/workbook.xml'])).toMatch(/<bookViews><workbookView [^>]*><\/bookViews><sheets>/);
  });

  test('gives another reader every quote and discount factor', () => {
    const numbers = new Set(book.SheetNames.flatMap((name) => Object.values(book.Sheets[name]).map(({ v }) => v)));
    const expected = [...run.market.curve.slice(1), ...run.result.quotes.map(({ modelVolBp }) => modelVolBp)];
    expect(expected.filter((value) => !numbers.has(value))).toEqual([]);
  });

  test('holds numbers as formatted numbers, text as text, and the hashes', () => {
    const cells = (sheet) => Object.values(book.Sheets[sheet]);
    expect(cells('Parameters').find(({ v }) => v === parameters.kappa)).toMatchObject({ t: 'n', z: '0.000000' });
    expect(cells('Summary').find(({ v }) => v === NAME)).toMatchObject({ t: 's' });
    expect(book.SheetNames.flatMap(cells).filter((cell) => cell.f)).toEqual([]);
    expect(cells('Sources').map(({ v }) => v)).toContain(run.market.sources[0].sha256);
  });
});

describe('ESG files', () => {
  test('JSON gives gamma by the stated formula', async () => {
    const content = JSON.parse((await exported('json')).bytes);
    const { a, b, c, d } = content.parameters;
    expect(content.parameters).toEqual(parameters);
    expect(content.gamma[39][1]).toBeCloseTo(((a + 40 * b) * Math.exp(-40 * c) + d) * Math.sin(0.6 - 0.04 * 30), 15);
    expect(content.curve[9]).toEqual({ maturity: 10, discountFactor: run.market.curve[10] });
  });

  test.each([false, true])('CSV keeps every digit and disarms a formula (decimal comma: %s)', async (decimalComma) => {
    const csv = await exported('csv', { decimalComma });
    const rows = Papa.parse(String(csv.bytes), { delimiter: decimalComma ? ';' : ',' }).data;
    expect(rows).toContainEqual([
      'parameter',
      'kappa',
      String(parameters.kappa).replace('.', decimalComma ? ',' : '.'),
    ]);
    expect(rows).toContainEqual(['run', 'name', `'${NAME}`]);
    expect(readParameters(csv)).toEqual(parameters);
  });

  test('the CSV follows the grammar of RFC 4180, with three fields in every record', async () => {
    const field = '(?:[^",\\r\\n]*|"(?:[^"]|"")*")';
    const text = String((await exported('csv')).bytes).replace(/^\uFEFF/, '');
    expect(text.replace(new RegExp(`${field},${field},${field}\\r\\n`, 'gy'), '')).toBe('');
  });

  test('the Prophet-style table counts its columns, and has unique keys and no exponent', async () => {
    const [first, second, ...rows] = String((await exported('fac')).bytes)
      .trimEnd()
      .split('\r\n');
    expect([first.slice(0, 2), second]).toEqual(['2 ', '!2,NAME,VALUE']);
    expect(rows.filter((row) => !/^\*,[A-Z0-9_]+,-?\d+(\.\d+)?$/.test(row))).toEqual([]);
    expect(new Set(rows.map((row) => row.split(',')[1])).size).toBe(rows.length);
    expect(rows).toContain(`*,RHO,${parameters.rho}`);
  });

  test('any number is written without exponent, and reads back the same', async () => {
    await fc.assert(
      fc.property(
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        (value) => /^-?\d+(\.\d+)?$/.test(plainDecimal(value)) && Number(plainDecimal(value)) === value,
      ),
      { seed: 1 },
    );
  });
});

describe('a run file', () => {
  test('carries the whole run', async () => expect(readRunFile(await exported('run'))).toEqual(asJson(run)));

  test.each([
    [(content) => (content.run.result.parameters.kappa *= 2), /was changed after it was exported/],
    [(content) => (content.run.market.curve[3] = 'x'), /damaged, at market.curve.3/],
    [(content) => (content.formatVersion = 3), /newer Swapfit/],
  ])('is refused once changed: %#', async (change, message) => {
    const content = JSON.parse((await exported('run')).bytes);
    change(content);
    expect(() => readRunFile(file('x.swapfit', JSON.stringify(content)))).toThrow(message);
  });
});

describe('templates', () => {
  test('fill text, and keep its encoding and line ends', async () => {
    const text = (value) => `é;${value};0,100\r\n`;
    for (const [encoding, mark] of [
      ['latin1', ''],
      ['utf8', ''],
      ['utf16le', '\uFEFF'],
    ]) {
      const result = await filled('t.txt', Buffer.from(`${mark}é;{{ Kappa }};{{shift:3}}\r\n`, encoding), {
        decimalComma: true,
      });
      expect(result.toString(encoding)).toBe(mark + text(String(parameters.kappa).replace('.', ',')));
    }
  });

  describe('write a name', () => {
    const named = async (name, template, content) =>
      Buffer.from(await runExport({ ...run, name }, { format: 'json', template: file(template, content) }));
    const WINDOWS_1252 = Buffer.from('\x81\x80\xE9;{{name}}', 'latin1');

    test("in Windows-1252 by the code page's bytes", async () => {
      expect((await named('Q3 – 5€ e\u0301', 't.csv', WINDOWS_1252)).toString('hex')).toBe(
        '8180e93b5133209620358020e9',
      );
      const bytes = Buffer.from(
        Array.from({ length: 128 }, (_, index) => 128 + index).filter(
          (byte) => ![0x81, 0x8d, 0x8f, 0x90, 0x9d].includes(byte),
        ),
      );
      expect((await named(new TextDecoder('windows-1252').decode(bytes), 't.txt', WINDOWS_1252)).subarray(4)).toEqual(
        bytes,
      );
    });

    test('or refuse one that the code page lacks', () =>
      expect(named('Łódź', 't.csv', WINDOWS_1252)).rejects.toThrow(
        /t.csv, line 1: "Ł" in "Łódź".*Windows-1252.*UTF-8/,
      ));

    test.each([
      ['t.csv', '{{name}}', 'é', 'efbbbfc3a9'],
      ['t.csv', '{{name}}', 'e', '65'],
      ['t.csv', '\uFEFF{{name}}', 'é', 'efbbbfc3a9'],
      ['t.json', '"{{name}}"', 'é', '22c3a922'],
      ['t.xml', '{{name}}', '€', Buffer.from('&#8364;').toString('hex')],
      ['t.csv', Buffer.from('\uFEFF{{name}}', 'utf16le').swap16(), '€', 'feff20ac'],
    ])('with a byte-order mark only where the reader needs one: %s %#', async (template, content, name, hex) =>
      expect((await named(name, template, content)).toString('hex')).toBe(hex),
    );
  });

  test("keep a run's name as text in XML, JSON and CSV", async () => {
    expect(String(await filled('t.xml', '<n>{{name}}</n>'))).not.toContain('<b>');
    expect(JSON.parse(await filled('t.json', '{"n":"{{name}}","k":{"v":{{v0}}}}'))).toEqual({ n: NAME, k: { v: 1 } });
    for (const line of ['{{name}},1', '"{{name}}",1'])
      expect(Papa.parse(String(await filled('t.csv', line))).data).toEqual([[`'${NAME}`, '1']]);
  });

  test.each([
    ['a\n{{kapa}}', /t.txt, line 2: \{\{kapa\}\} is not a known placeholder/],
    ['{{constructor}}', /not a known placeholder/],
    ['{{kappa}', /not closed/],
    ['nothing', /no placeholder/],
  ])('refuse %j', (text, message) => expect(filled('t.txt', text)).rejects.toThrow(message));

  async function template(cells) {
    const book = new Excel.Workbook();
    const sheet = book.addWorksheet('ESG');
    for (const [address, value] of Object.entries(cells))
      Object.assign(sheet.getCell(address), { value, numFmt: '0.0000' });
    return book.xlsx.writeBuffer();
  }

  test('fill a workbook with numbers, keep formats and formulas, and drop stale results', async () => {
    const cells = {
      A1: '{{kappa}}',
      A2: { richText: [{ text: '{{r' }, { text: 'ho}}', font: { bold: true } }] },
      A3: '{{name}}',
      A4: { formula: 'A1*2', result: 99 },
      A5: 'R&D {{date}}',
    };
    const sheet = XLSX.read(await filled('t.xlsx', await template(cells)), { cellNF: true, sheetStubs: true }).Sheets
      .ESG;
    expect(sheet).toMatchObject({
      A1: { t: 'n', v: parameters.kappa, z: '0.0000' },
      A2: { v: parameters.rho },
      A3: { t: 's', v: NAME },
      A4: { f: 'A1*2' },
      A5: { v: 'R&D 2025-09-30' },
    });
    expect(sheet.A4.v).not.toBe(99);
    expect(strFromU8(unzipSync(await filled('t.xlsx', await template(cells)))['xl/workbook.xml'])).toContain(
      '</bookViews><sheets>',
    );
    await expect(filled('t.xlsx', await template({ B7: '{{nope}}' }))).rejects.toThrow(
      /sheet "ESG", cell B7: \{\{nope\}\}/,
    );
  });
});

describe('naming', () => {
  test('makes a harmless file name of any name', () => {
    expect(['../../x', '=1+1', 'CON', '', 'a\r\nb: c', 'Clôture, T3'].map(safeFileName)).toEqual([
      'x',
      '1+1',
      'swapfit CON',
      'swapfit',
      'a_b_ c',
      'Clôture, T3',
    ]);
  });
});
