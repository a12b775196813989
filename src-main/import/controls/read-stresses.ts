// A table of the user's own stresses: one row for each, under a header that says what each column holds.
import { InputError } from '../../../src-engine/input-error.ts';
import { interpolateCurve } from '../../../src-engine/market/curve-building.ts';
import type { Curve } from '../../../src-engine/market/curve.ts';
import { MOST_STRESSES, type Stress } from '../../../src-engine/market/stress.ts';
import type { SourceFile } from '../../files/source-file.ts';
import type { Unit } from '../../records/hints.ts';
import type { Remarks } from '../../records/market.ts';
import { readSheets } from '../cells/read-sheets.ts';
import { cellAt, cellError, cellPlace, notANumber, quoted, sheetPlace, type Cell, type Sheet } from '../cells/sheet.ts';
import { readCurve } from '../curves/read-curve.ts';
import { discountOf } from '../curves/read-series.ts';
import { distinct, words } from '../labels/words.ts';
import { Findings } from '../tables/findings.ts';
import { sheetsToRead, tablePlace } from '../tables/sheets.ts';
import { decimalOf, PER_DECIMAL, rateUnit } from '../tables/units.ts';
import { checkFaults, findTables } from '../tables/walk.ts';
import { COLUMNS, stressTable, type Column, type Meaning, type StressTable } from './stress-columns.ts';

const IN_THIS_ROW = /^(this row|zero( rates?)?)$/;

export function readStresses(file: SourceFile): Remarks & { readonly stresses: readonly Stress[] } {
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
  if (tables.length === 0)
    throw new InputError(
      `${file.name}: no stresses were recognised, as no table has rows under a column Name. Give one row for each, under a header with ${COLUMNS}.`,
    );
  const count = tables.reduce((sum, { rows }) => sum + rows.length, 0);
  const other = tables.some(({ sheet }) => sheet !== tables[0].sheet);
  if (other)
    throw new InputError(`${file.name}: several sheets hold stresses. Name the one to use, and no other, "Stresses".`);
  if (count > MOST_STRESSES)
    throw new InputError(
      `${sheetPlace(tables[0].sheet)}: there are ${count} stresses, and the limit is ${MOST_STRESSES}.`,
    );
  const names = new Set<string>();
  const stresses = tables.flatMap((table) => stressesOf(table, sheets, names));
  for (const table of tables) findings.adopt(table.findings, tablePlace(table));
  return { stresses, ...findings.remarks(file.name) };
}

/** `names` are those taken so far. */
function stressesOf(table: StressTable, sheets: readonly Sheet[], names: Set<string>): Stress[] {
  const read = rowReader(table, sheets);
  return table.rows.flatMap((row) => {
    const stress = read(row);
    const key = stress.name.toLowerCase();
    // A row for the base, as such tables often have, repeats the one that every batch starts with.
    if (key === 'base' && Object.keys(stress).length === 1) return [];
    if (names.has(key) || key === 'base')
      throw cellError(
        table.sheet,
        row,
        table.columns.find(({ meaning }) => meaning === 'name')?.at ?? 0,
        `the name "${stress.name}" is taken. Give each stress its own.`,
      );
    names.add(key);
    return [stress];
  });
}

/** Without a stated unit, only numbers of this size are surely bp: 1 could be 1%, and 0.01 a decimal. */
const SURELY_BP = 5;

function rowReader(table: StressTable, sheets: readonly Sheet[]): (row: number) => Stress {
  const { sheet, columns, rows, findings } = table;
  const of = (meaning: Meaning): Column[] => columns.filter((column) => column.meaning === meaning);
  const maturities = of('maturity').sort((left, right) => Number(left.maturity) - Number(right.maturity));
  const looksLikeBp = (group: readonly Column[]): boolean =>
    rows.some((row) => group.some(({ at }) => Math.abs(cellAt(sheet, row, at)?.value ?? 0) >= SURELY_BP));
  const inBp = {
    maturity: looksLikeBp(maturities),
    parallel: looksLikeBp(of('parallel')),
    volShift: looksLikeBp(of('volShift')),
  };
  const falls = rows.some((row) => Number(cellAt(sheet, row, of('volMultiplier')[0]?.at)?.value) < 0);
  const curves = new Map<string, Curve>();

  function numberAt(row: number, column: Column | undefined): (Cell & { value: number }) | undefined {
    const cell = column && cellAt(sheet, row, column.at);
    if (column && cell && cell.value === undefined && !/^[-–—]$/.test(cell.text))
      throw cellError(sheet, row, column.at, notANumber(cell));
    return cell?.value === undefined ? undefined : { ...cell, value: cell.value };
  }

  function moveBp(row: number, column: Column | undefined): number | undefined {
    const cell = numberAt(row, column);
    if (!cell || !column) return undefined;
    const unit =
      (cell.unit as Unit | undefined) ??
      column.unit ??
      (cell.value === 0 || inBp[column.meaning as keyof typeof inBp] ? 'bp' : undefined);
    if (!unit || !PER_DECIMAL[unit])
      throw cellError(
        sheet,
        row,
        column.at,
        `the unit of ${quoted(cell)} is not clear. Add (bp) or (%) to the column's header.`,
      );
    if (!cell.unit && !column.unit && cell.value !== 0)
      findings.guess('unit', 'moves under a header without (bp) or (%) were taken as bp, from their size.');
    if (column.meaning === 'volShift' && (cell.unit ?? unit) !== 'bp' && cell.value !== 0)
      throw cellError(
        sheet,
        row,
        column.at,
        `${quoted(cell)} could be a relative or an absolute move of the vols. Give a Vol multiplier, or a Vol shift in bp.`,
      );
    return Number(((cell.value / PER_DECIMAL[unit]) * 1e4).toPrecision(14));
  }

  /** "+25%" is a change, and "125%" a multiplier. Excel keeps no plus sign, so a bare "25%" could be either. */
  function multiplierAt(row: number, column: Column | undefined): number {
    const cell = numberAt(row, column);
    if (!cell || !column) return 1;
    const [share, inPercent] = [decimalOf(cell, column.unit ?? 'decimal'), !!(cell.unit ?? column.unit)];
    const signed = /^[+(]/.test(cell.text) || share < 0;
    const fault = (text: string): InputError =>
      cellError(sheet, row, column.at, `${quoted(cell)} ${text} For a rise of a quarter, write 1.25.`);
    if (inPercent && signed && share > -1 && share <= 9) return Number((1 + share).toPrecision(14));
    if (share > 10) throw fault('would multiply the vols by more than 10.');
    if (signed || share === 0 || (inPercent && (share <= 0.5 || (falls && share < 1))))
      throw fault('could be a multiplier, or a change of the vols.');
    if (share <= 0.5)
      findings.warn(
        `${quoted(cell)} in row ${row + 1} takes ${100 - 100 * share}% off the vols. For a rise of a quarter, write 1.25.`,
      );
    return share;
  }

  function curveInRow(row: number, column: number): Curve {
    const points = maturities.flatMap((entry) => {
      const cell = numberAt(row, entry);
      return cell ? [{ ...entry, cell, maturity: Number(entry.maturity) }] : [];
    });
    if (points.length === 0) throw cellError(sheet, row, column, 'this row has no zero rates under any maturity.');
    const unit = rateUnit(
      points.map(({ cell }) => cell),
      distinct(points.map((point) => point.unit)),
      {},
      cellPlace(sheet, row, column),
      findings,
    );
    findings.guess('compounding', 'zero rates in a row were taken as compounded annually.');
    return interpolateCurve(
      points.map(({ maturity, cell }) => ({
        maturity,
        value: discountOf(decimalOf(cell, unit), maturity, 'annual'),
      })),
    );
  }

  function namedCurve(row: number, column: number, name: string): Curve {
    const sheetNamed = (wanted: string): Sheet | undefined =>
      sheets.find((other) => other !== sheet && words(other.name) === words(wanted));
    const [own, shared] = [sheetNamed(name), sheetNamed('Curves')];
    const listed = shared?.rows.some((line) => line?.some((cell) => cell && words(cell.text) === words(name)));
    const holder = own ?? (listed ? shared : undefined);
    if (!holder)
      throw cellError(
        sheet,
        row,
        column,
        `there is no sheet "${name}", nor a column of that name on a sheet "Curves". For zero rates under this row's maturities, write "this row".`,
      );
    if (!curves.has(name)) {
      const read = readCurve([{ ...holder, hidden: false }], own ? {} : { curveColumn: name });
      curves.set(name, read.curve);
      findings.include(read);
    }
    return curves.get(name) ?? [];
  }

  return (row) => {
    const [{ at: nameAt }] = of('name');
    const name = cellAt(sheet, row, nameAt)?.text.replace(/\p{Cc}+/gu, ' ');
    if (!name || name.length > 100)
      throw cellError(sheet, row, nameAt, 'a stress needs a name, of at most 100 characters.');
    if (columns.every(({ at }) => at === nameAt || !cellAt(sheet, row, at)) && words(name) !== 'base')
      throw cellError(
        sheet,
        row,
        nameAt,
        `"${name}" has no change beside it. Give it one, if only 0, or remove the row.`,
      );
    const curveAt = of('curve')[0]?.at ?? -1;
    const curveName = cellAt(sheet, row, curveAt)?.text;
    const inRow = IN_THIS_ROW.test(words(curveName ?? ''));
    const curve = inRow ? curveInRow(row, curveAt) : curveName ? namedCurve(row, curveAt, curveName) : undefined;
    const parallel = moveBp(row, of('parallel')[0]) ?? 0;
    const moves = inRow
      ? []
      : maturities.flatMap((column) =>
          [moveBp(row, column)].flatMap((move) =>
            move === undefined ? [] : [[Number(column.maturity), move + parallel] as const],
          ),
        );
    const rateShifts = moves.length > 0 ? moves : [[1, parallel] as const];
    const volMultiplier = multiplierAt(row, of('volMultiplier')[0]);
    const volShiftBp = moveBp(row, of('volShift')[0]);
    return {
      name,
      ...(curve && { curve }),
      ...(rateShifts.some(([, move]) => move !== 0) && { rateShifts }),
      ...(volMultiplier !== 1 && { volMultiplier }),
      ...(volShiftBp ? { volShiftBp } : {}),
    };
  };
}
