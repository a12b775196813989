// The tables of one file, or the reason why it has none.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Hints } from '../../records/hints.ts';
import { ownSheet } from '../cells/read-sheets.ts';
import { filled, filledRows, sheetPlace, type Sheet } from '../cells/sheet.ts';
import { roleOf } from '../labels/headers.ts';
import { Findings } from '../tables/findings.ts';
import { hiddenNote, sheetsToRead, tablePlace } from '../tables/sheets.ts';
import { checkFaults } from '../tables/walk.ts';
import { whichSheet } from './choose-tables.ts';
import { findLayouts } from './find-layouts.ts';
import { tablesOf, type Table } from './tables.ts';

export function tablesInFile(sheets: readonly Sheet[], hints: Hints, amongOthers: boolean, all: Findings): Table[] {
  const findings = new Findings();
  const own = ownSheet(sheets, 'Quotes');
  const name = amongOthers && sheets.length === 1 ? undefined : hints.sheet;
  const chosen = own && !name ? [own] : sheetsToRead(sheets, name, findings);
  if (chosen.length > 1 && (hints.range || hints.columns)) throw whichSheet(chosen, 'which sheet is the range on?');
  const walked = chosen.map((sheet) => findLayouts(sheet, hints));
  let tables = walked.flatMap((found) => tablesOf(found.tables, hints));
  const faults = walked.flatMap((found) => found.faults);
  let readable = tables.some(({ holds }) => holds === 'vols' || (amongOthers && holds === 'shifts'));
  const picked = hints.range || (name && tables.length === 1 && tables[0].holds !== 'caps' && faults.length === 0);
  if (!readable && picked && tables.length > 0) {
    findings.warn('the title says that the table holds no swaption vols. It was read as such, as asked.');
    [tables, readable] = [tables.map((table) => ({ ...table, holds: 'vols' })), true];
  }
  const hidden = name || !hiddenNote(sheets) ? '' : ` Note that ${hiddenNote(sheets)} --sheet reads one.`;
  if (!readable && faults.length > 0) faults[0].message = faults[0].message.replace(/(?= Add one of:)|$/, () => hidden);
  checkFaults(faults, readable, findings);
  if (!readable) throw new InputError(causeOf(chosen, sheets[0].file, tables) + hidden);
  all.adopt(findings, sheets[0].file);
  return tables;
}

function causeOf(sheets: readonly Sheet[], file: string, others: readonly Table[]): string {
  const other = others.find(({ holds }) => holds === 'caps') ?? others.at(0);
  const lacking = sheets.map(lackingColumn).find(Boolean);
  if (other && (other.holds === 'caps' || !lacking)) {
    const content = { caps: 'cap or floor vols', other: 'something else' }[other.holds as string] ?? other.holds;
    return `${tablePlace(other)}: by its title or name, the table holds ${content}, and no table of swaption vols was recognised. If it does hold them, give its cells with --range.`;
  }
  return (
    lacking ??
    `${sheets.length === 1 ? sheetPlace(sheets[0]) : file}: no table of swaption vols was recognised. For a grid without labels, give --expiries and --tenors. For another layout, give --range and --columns.`
  );
}

const LIST_COLUMNS = { expiry: /^(expiry|term)/, tenor: /^(tenor|endDate)/, vol: /^(vol|value)$/ };
const ROWS_SEARCHED = 50;

/** Of the first header that has two of a list's three columns. */
function lackingColumn(sheet: Sheet): string | undefined {
  for (const row of filledRows(sheet).slice(0, ROWS_SEARCHED)) {
    const roles = filled(sheet.rows[row]).map(([, cell]) => roleOf(cell) ?? '');
    const lacking = Object.entries(LIST_COLUMNS).filter(([, pattern]) => !roles.some((role) => pattern.test(role)));
    if (lacking.length === 1)
      return `${sheetPlace(sheet)}, row ${row + 1}: no table of swaption vols was recognised, as the ${lacking[0][0]} column is missing. Head it "${lacking[0][0]}", or name the columns with --range and --columns.`;
  }
  return undefined;
}
