// Which sheets of a workbook are read, and how a table's place on one is told.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Understood } from '../../records/market.ts';
import { areaAddress, sheetPlace, type Area, type Sheet } from '../cells/sheet.ts';
import { some } from '../labels/words.ts';
import type { Findings } from './findings.ts';

/** The one that the user names, or else all that show. */
export function sheetsToRead(sheets: readonly Sheet[], name: string | undefined, findings: Findings): readonly Sheet[] {
  if (name !== undefined && sheets[0].name) {
    const matches = sheets.filter((sheet) => sheet.name.trim().toLowerCase() === name.trim().toLowerCase());
    if (matches.length > 0) return matches;
    throw new InputError(`${sheets[0].file}: there is no sheet "${name}". The sheets are ${listed(sheets, 30)}.`);
  }
  const note = hiddenNote(sheets);
  if (note) findings.warn(note);
  return sheets.filter(({ hidden }) => !hidden);
}

/** Also for a refusal, as what was sought may be there. */
export function hiddenNote(sheets: readonly Sheet[]): string {
  const hidden = sheets.filter((sheet) => sheet.hidden && sheet.rows.length > 0);
  if (hidden.length === 0) return '';
  return `the hidden ${hidden.length === 1 ? `sheet ${listed(hidden)} was` : `sheets ${listed(hidden)} were`} not read.`;
}

function listed(sheets: readonly Sheet[], most?: number): string {
  return some(
    sheets.map(({ name }) => `"${name}"`),
    most,
  );
}

export function tablePlace({ sheet, area }: { readonly sheet: Sheet; readonly area: Area }): string {
  return `${sheetPlace(sheet)}, ${areaAddress(sheet, area)}`;
}

export function located(sheet: Sheet, area: Area): Pick<Understood, 'file' | 'sheet' | 'range'> {
  return { file: sheet.file, sheet: sheet.name, range: areaAddress(sheet, area) };
}
