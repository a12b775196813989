import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { delimitedLines, readDelimited } from '../../../src-main/import/cells/delimited.ts';
import { readStresses } from '../../../src-main/import/controls/read-stresses.ts';
import { listStresses } from '../../../src-main/import/controls/stress-list.ts';
import { scratchFolder } from '../cli/swapfit.ts';
import { textFile } from './files.ts';

const scratch = scratchFolder();
/** Enough that the table is not held whole. */
const COUNT = 11_500;
const rows = (line) => Array.from({ length: COUNT }, (_, index) => line(index + 1));
const listed = (lines, encoding: BufferEncoding = 'utf8', end = '\r\n') =>
  listStresses({ name: 'big.csv', bytes: Buffer.from(lines.join(end), encoding) });
const PLAIN = ['Name,Shift (bp)', ...rows((row) => `s${row},${row % 90}`)];

test.each([
  ['latin1', '\r\n'],
  ['utf16le', '\r'],
  ['utf8', '\n'],
] as const)('reads %s, with a title, decimal commas, a base, a repeated header and a total', async (encoding, end) => {
  const header = 'Scenario no;1Y (%);30Y (%);Vol multiplier;Note';
  const body = rows((row) => `${row};0,25;-0,5;1,1;"two${end}lines"`);
  body.splice(5000, 0, header);
  const lines = ['Our stresses', '', header, 'base;0;0;1;', ...body, 'Dernière;1;1;1;', 'Total;9;9;9;'];
  const list = await listed(lines, encoding, end);
  expect([list.count, list.plainNames]).toEqual([COUNT + 1, false]);
  expect(list.warnings).toEqual([expect.stringMatching(`"Total" \\(row ${COUNT + 7}\\) sums up`)]);
  const [beforeLast, last] = list.stresses(COUNT - 1);
  expect(beforeLast).toEqual({
    name: `${COUNT}`,
    rateShifts: [
      [1, 25],
      [30, -50],
    ],
    volMultiplier: 1.1,
  });
  expect(last.name).toBe('Dernière');
});

test('a unit is guessed from the whole column, however late the telling value comes', async () => {
  const small = ['Name,Shift', ...rows((row) => `s${row},2`)];
  await expect(listed(small)).rejects.toThrow('line 2, cell B2: the unit of "2" is not clear');
  const list = await listed([...small, 'last,50']);
  expect(list.guesses).toMatchObject([{ about: 'unit', place: `big.csv, A1:B${COUNT + 2}` }]);
  expect(list.stresses().next().value).toEqual({ name: 's1', rateShifts: [[1, 2]] });
});

test.each([
  ['x,1O', `cell B${COUNT + 2}: "1O" is not a number`],
  ['S7,1', `cell A${COUNT + 2}: the name "S7" is taken`],
  ['x,1,5', `cell C${COUNT + 2}: "5" has no header`],
  ['"x,1\ny,2', `line ${COUNT + 2}: a quotation mark opens and never closes`],
])('a last row %j is refused before any stress is given', (line, message) =>
  expect(listed([...PLAIN, line])).rejects.toThrow(message),
);

test('a table does not end unnoticed at a stray header', () =>
  expect(listed([...PLAIN.slice(0, 50), '', 'Fund,Shift (bp)', ...PLAIN.slice(50)])).rejects.toThrow(/line 52/));

test('a warning for every row is told for the first few', async () => {
  const { warnings } = await listed(['Name,Vol multiplier', ...rows((row) => `s${row},0.4`)]);
  expect(warnings).toHaveLength(11);
  expect(warnings.at(-1)).toMatch(`${COUNT - 10} more rows`);
});

test('over a million rows are refused', () =>
  expect(listed(['Name,Shift (bp)', 'x,1\n'.repeat(1_100_000)])).rejects.toThrow('the limit is 1000000'));

test('a table that changes after it was checked gives no stress of the changed part', async () => {
  const path = scratch('changing.csv', PLAIN.join('\n'));
  const list = await listStresses({ name: 'changing.csv', path });
  writeFileSync(path, readFileSync(path, 'utf8').replace('s1,1', 's1,2'));
  expect(() => list.stresses().next()).toThrow('changed while it was being read');
  writeFileSync(path, PLAIN.join('\n'));
  expect([...list.stresses()]).toHaveLength(COUNT);
  appendFileSync(path, '\nmore,1');
  expect(() => [...list.stresses()]).toThrow('changed while it was being read');
});

test.each([1, 7, 4096])('text in parts of %i characters gives the rows of the whole', (size) => {
  const text = `${'padding;1;2\r\n'.repeat(6500)}${'a;"b\r\n;""c""";1,5\r\r\n\r\nlast; 2 \r'.repeat(300)}end;3\u001a`;
  const parts = [text.slice(0, 84_000), ...text.slice(84_000).match(new RegExp(`[^]{1,${size}}`, 'g'))];
  const whole = readDelimited('f', text.slice(0, -1)).rows.flatMap((row, index) => [{ index, row }]);
  expect([...delimitedLines('f', parts)]).toEqual(whole);
});

test.each([
  ['Sim,Shift (bp)\n7,10', '7'],
  ['#,Shift (bp)\n7,10', '7'],
  ['Scenario number,1,10\n7,10,10', '7'],
  ['ID,Name,Shift (bp)\n7,up,10', 'up'],
  ['No,Scenario,Shift (bp)\n7,up,10', 'up'],
  ['Run,Q3 final\nRun,12\n\nName,Shift (bp)\nup,10', 'up'],
])('the stress of %j is named %s', (text, name) =>
  expect(readStresses(textFile(text)).stresses.map((stress) => stress.name)).toEqual([name]),
);

test.each([
  'ID,Name,Shift (bp)\n1,a,10\n2,b,-10.3\nTotal,,-0.3',
  'Name,Shift (bp)\na,10\nb,-10.3\nTotal général,7',
  'Name,Shift (bp)\na,10\nb,-10.3\nMax,10\nMin,-10.3\nAverage,-0.2',
])('the last rows of %j are no stresses', (text) =>
  expect(readStresses(textFile(text))).toMatchObject({
    stresses: [{ name: 'a' }, { name: 'b' }],
    warnings: [expect.stringMatching('sums up other rows')],
  }),
);
