// The streams' names are those of MS-OFFCRYPTO, in compound files that SheetJS writes.
import * as XLSX from '@e965/xlsx';
import { expect, test } from 'vitest';
import { fillTemplate } from '../../../src-main/export/template.ts';
import { readSheets } from '../../../src-main/import/cells/read-sheets.ts';
import { sampleRun } from '../runs.ts';

const run = await sampleRun();
const xls = (text) =>
  XLSX.write(XLSX.utils.book_new(XLSX.utils.aoa_to_sheet([[text]])), { bookType: 'biff8', type: 'buffer' });

function withStreams(container, ...paths) {
  for (const path of paths) XLSX.CFB.utils.cfb_add(container, path, Buffer.alloc(64, 1));
  return { name: 'vols.xlsx', bytes: XLSX.CFB.write(container, { type: 'buffer' }) };
}

const encrypted = (kind, ...more) =>
  withStreams(
    XLSX.CFB.utils.cfb_new(),
    '/EncryptedPackage',
    `/\x06DataSpaces/TransformInfo/${kind}Transform/\x06Primary`,
    ...more,
  );
const RIGHTS = /^(?!.*password)vols.xlsx: .*rights management \(a sensitivity label/;

test.each([
  ['a rights-protected xlsx', encrypted('DRMEncrypted'), RIGHTS],
  ['a rights-protected xls', withStreams(XLSX.CFB.read(xls('Protected'), { type: 'buffer' }), '/\tDRMContent'), RIGHTS],
  ['an xlsx with a password', encrypted('StrongEncryption', '/EncryptionInfo'), /protected by a password/],
])('%s is refused as such, for import and as a template', (_, file, message) => {
  expect(() => readSheets(file)).toThrow(message);
  expect(() => fillTemplate(file, run, false)).toThrow(message);
});

test('a workbook that only speaks of rights management is read', () =>
  expect(JSON.stringify(readSheets({ name: 'notes.xls', bytes: xls('DRMContent') }))).toContain('DRMContent'));
