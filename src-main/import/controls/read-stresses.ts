// A table of the user's own stresses: one row for each, under a header that says what each column holds.
import { InputError } from '../../../src-engine/input-error.ts';
import { interpolateCurve } from '../../../src-engine/market/curve-building.ts';
import type { Curve } from '../../../src-engine/market/curve.ts';
import { MOST_STRESSES, type Stress } from '../../../src-engine/market/stress.ts';
import type { SourceFile } from '../../files/source-file.ts';
import type { Unit } from '../../records/hints.ts';
import { readSheets } from '../cells/read-sheets.ts';
import { cellAt, cellError, filled, notANumber, quoted, sheetPlace, type Cell, type Sheet } from '../cells/sheet.ts';
import { discountOf, rateUnit } from '../curves/rate-conventions.ts';
import { readCurve } from '../curves/read-curve.ts';
import { words } from '../labels/words.ts';
import { PER_DECIMAL } from '../tables/units.ts';
import { COLUMNS, tableOn, type Column, type Meaning, type StressTable } from './stress-columns.ts';

const IN_THIS_ROW = /^(this row|zero( rates?)?)$/;

export function readStresses(file: SourceFile): Stress[] {
  const sheets = readSheets(file);
  const named = sheets.filter(({ name }) => /^stress/i.test(name));
  const [table, other] = (named.length > 0 ? named : sheets).flatMap((sheet) => tableOn(sheet) ?? []);
  if (!table || table.rows.length === 0)
    throw new InputError(
      `${file.name}: no stresses were recognised. Give one row for each, under a header with ${COLUMNS}.`,
    );
  if (other)
    throw new InputError(`${file.name}: several sheets hold stresses. Name the one to use, and no other, "Stresses".`);
  if (table.rows.length > MOST_STRESSES)
    throw new InputError(
      `${sheetPlace(table.sheet)}: there are ${table.rows.length} stresses, and the limit is ${MOST_STRESSES}.`,
    );
  const read = rowReader(table, sheets);
  const names = new Set<string>();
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

function rowReader({ sheet, columns, rows }: StressTable, sheets: readonly Sheet[]): (row: number) => Stress {
  const of = (meaning: Meaning): Column[] => columns.filter((column) => column.meaning === meaning);
  const maturities = of('maturity').sort((left, right) => Number(left.maturity) - Number(right.maturity));
  const looksLikeBp = (group: readonly Column[]): boolean =>
    rows.some((row) => group.some(({ at }) => Math.abs(cellAt(sheet, row, at)?.value ?? 0) >= SURELY_BP));
  const inBp = {
    maturity: looksLikeBp(maturities),
    parallel: looksLikeBp(of('parallel')),
    volShift: looksLikeBp(of('volShift')),
  };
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
    if (column.meaning === 'volShift' && (cell.unit ?? unit) !== 'bp' && cell.value !== 0)
      throw cellError(
        sheet,
        row,
        column.at,
        `${quoted(cell)} could be a relative or an absolute move of the vols. Give a Vol multiplier, or a Vol shift in bp.`,
      );
    return Number(((cell.value / PER_DECIMAL[unit]) * 1e4).toPrecision(14));
  }

  function curveInRow(row: number, column: number): Curve {
    const points = maturities.flatMap((entry) => {
      const cell = numberAt(row, entry);
      return cell ? [{ ...entry, cell, value: cell.value, maturity: Number(entry.maturity) }] : [];
    });
    if (points.length === 0) throw cellError(sheet, row, column, 'this row has no zero rates under any maturity.');
    const unit = rateUnit(points, ['percent'], sheetPlace(sheet));
    return interpolateCurve(
      points.map(({ maturity, value, cell }) => ({
        maturity,
        value: discountOf(value / PER_DECIMAL[(cell.unit as Unit | undefined) ?? unit], maturity, 'annual'),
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
    if (!curves.has(name)) curves.set(name, readCurve([holder], own ? {} : { curveColumn: name }).curve);
    return curves.get(name) ?? [];
  }

  return (row) => {
    const stray = filled(sheet.rows[row]).find(([at]) => !columns.some((column) => column.at === at));
    if (stray) throw cellError(sheet, row, stray[0], `${quoted(stray[1])} has no header above it.`);
    const [{ at: nameAt }] = of('name');
    const name = cellAt(sheet, row, nameAt)?.text.replace(/\p{Cc}+/gu, ' ');
    if (!name || name.length > 100)
      throw cellError(sheet, row, nameAt, 'a stress needs a name, of at most 100 characters.');
    if (filled(sheet.rows[row]).length === 1 && words(name) !== 'base')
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
    const multiplier = numberAt(row, of('volMultiplier')[0]);
    const volMultiplier = multiplier
      ? multiplier.value / ((multiplier.unit ?? of('volMultiplier')[0].unit) === 'percent' ? 100 : 1)
      : 1;
    if (volMultiplier > 10)
      throw cellError(
        sheet,
        row,
        of('volMultiplier')[0].at,
        `${quoted(multiplier)} would multiply the vols by more than 10. For a rise of a quarter, write 1.25.`,
      );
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
