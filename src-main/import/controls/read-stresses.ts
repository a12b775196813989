// A table of the user's own stresses: one row for each, under a header that says what each column holds.
import { InputError } from '../../../src-engine/input-error.ts';
import { MOST_STRESSES, type Stress } from '../../../src-engine/market/stress.ts';
import type { SourceFile } from '../../files/source-file.ts';
import type { Remarks } from '../../records/market.ts';
import { readSheets } from '../cells/read-sheets.ts';
import { cellError, sheetPlace, type Sheet } from '../cells/sheet.ts';
import { Findings } from '../tables/findings.ts';
import { sheetsToRead, tablePlace } from '../tables/sheets.ts';
import { checkFaults, findTables } from '../tables/walk.ts';
import { areaOf, COLUMNS, stressTable, type StressRows } from './stress-columns.ts';
import { stressReader } from './stress-reader.ts';
import { TakenNames } from './taken-names.ts';

/** The most stresses that the caller can take, and what to do with more. */
export interface StressLimit {
  readonly most: number;
  readonly advice: string;
}

const HELD: StressLimit = {
  most: MOST_STRESSES,
  advice: 'A larger table can be calibrated into a CSV file (swapfit stress --out results.csv).',
};

export const tooManyStresses = (place: string, { most, advice }: StressLimit, count?: number): InputError =>
  new InputError(`${place}: there are ${count ?? `more than ${most}`} stresses, and the limit is ${most}. ${advice}`);

export const noStresses = (file: string): InputError =>
  new InputError(
    `${file}: no stresses were recognised, as no table has rows under a column Name. Give one row for each, under a header with ${COLUMNS}.`,
  );

export function readStresses(
  file: SourceFile,
  limit: StressLimit = HELD,
): Remarks & { readonly stresses: readonly Stress[] } {
  const [sheets, findings] = [readSheets(file), new Findings()];
  const shown = sheetsToRead(sheets, undefined, findings);
  const named = shown.filter(({ name }) => /^stress/i.test(name));
  const walked = (named.length > 0 ? named : shown).map((sheet) => findTables(sheet, {}, {}, stressTable));
  const tables = walked.flatMap((found) => found.tables);
  checkFaults(
    walked.flatMap(({ faults }) => faults),
    tables.length > 0,
    findings,
  );
  if (tables.length === 0) throw noStresses(file.name);
  const count = tables.reduce((sum, { lines }) => sum + lines.length, 0);
  const other = tables.some(({ sheet }) => sheet !== tables[0].sheet);
  if (other)
    throw new InputError(`${file.name}: several sheets hold stresses. Name the one to use, and no other, "Stresses".`);
  if (count > limit.most) throw tooManyStresses(sheetPlace(tables[0].sheet), limit, count);
  const stresses = [...checkedStresses(tables, sheets, findings)];
  return { stresses, ...findings.remarks(file.name) };
}

/** A row for the base, as such tables often have, repeats the one that every batch starts with. */
export const isBase = (name: string | undefined): boolean => name?.toLowerCase() === 'base';

/** Only once the last has been given are all known to be sound, and `findings` complete. */
export function* checkedStresses(
  tables: Iterable<StressRows>,
  sheets: readonly Sheet[],
  findings: Findings,
): Generator<Stress> {
  const names = new TakenNames();
  for (const table of tables) {
    const { nameAt, read, finish } = stressReader(table, sheets);
    let bottom = table.headerRow;
    for (const line of table.lines) {
      const stress = read(line);
      bottom = line.index;
      if (isBase(stress.name) && Object.keys(stress).length === 1) continue;
      if (isBase(stress.name) || !names.take(stress.name))
        throw cellError(table.sheet, bottom, nameAt, `the name "${stress.name}" is taken. Give each stress its own.`);
      yield stress;
    }
    finish();
    findings.adopt(table.findings, tablePlace({ sheet: table.sheet, area: areaOf(table, bottom) }));
  }
}
