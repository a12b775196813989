// What one row of a table of stresses asks for. No row's value depends on another row, though its refusal may.
import type { InputError } from '../../../src-engine/input-error.ts';
import { interpolateCurve } from '../../../src-engine/market/curve-building.ts';
import type { Curve } from '../../../src-engine/market/curve.ts';
import type { Stress } from '../../../src-engine/market/stress.ts';
import type { Unit } from '../../records/hints.ts';
import { cellError, cellPlace, notANumber, quoted, type Cell, type Line, type Sheet } from '../cells/sheet.ts';
import { readCurve } from '../curves/read-curve.ts';
import { discountOf } from '../curves/read-series.ts';
import { distinct, words } from '../labels/words.ts';
import { Findings } from '../tables/findings.ts';
import { decimalOf, PER_DECIMAL, rateUnit } from '../tables/units.ts';
import type { Column, Meaning, StressRows } from './stress-columns.ts';

export interface StressReader {
  readonly nameAt: number;
  read(line: Line): Stress;
  /** After the last row, refuses a cell that its whole column leaves in doubt. */
  finish(): void;
}

type NumberCell = Cell & { readonly value: number };

const IN_THIS_ROW = /^(this row|zero( rates?)?)$/;
const MOST_ROW_WARNINGS = 10;
/** Without a stated unit, only numbers of this size are surely bp: 1 could be 1%, and 0.01 a decimal. */
const SURELY_BP = 5;

export function stressReader({ sheet, columns, findings }: StressRows, sheets: readonly Sheet[]): StressReader {
  const of = (meaning: Meaning): Column[] => columns.filter((column) => column.meaning === meaning);
  const maturities = of('maturity').sort((left, right) => Number(left.maturity) - Number(right.maturity));
  const [ofName, ofCurve, ofParallel, ofMultiplier, ofVolShift] = (
    ['name', 'curve', 'parallel', 'volMultiplier', 'volShift'] as const
  ).map((meaning) => of(meaning).at(0));
  const nameAt = ofName?.at ?? 0;
  const curves = new Map<string, Curve>();
  /** For each kind of column: the refusal of its first doubtful cell, and whether any cell is large, or negative. */
  const doubts = new Map<Meaning, InputError>();
  const [large, negative] = [new Set<Meaning>(), new Set<Meaning>()];
  const guessed = new Set<string>();
  let warned = 0;

  function warn(text: string): void {
    if (warned++ < MOST_ROW_WARNINGS) findings.warn(text);
  }

  function numberAt({ index, row }: Line, column: Column | undefined): NumberCell | undefined {
    const cell = column && row[column.at];
    if (!column || !cell) return undefined;
    if (cell.value === undefined) {
      if (/^[-–—]$/.test(cell.text)) return undefined;
      throw cellError(sheet, index, column.at, notANumber(cell));
    }
    if (Math.abs(cell.value) >= SURELY_BP) large.add(column.meaning);
    if (cell.value < 0) negative.add(column.meaning);
    return cell as NumberCell;
  }

  function moveBp(line: Line, column: Column | undefined): number | undefined {
    const cell = numberAt(line, column);
    if (!cell || !column) return undefined;
    const row = line.index;
    const unit = (cell.unit as Unit | undefined) ?? column.unit ?? 'bp';
    const unclear = (): InputError =>
      cellError(
        sheet,
        row,
        column.at,
        `the unit of ${quoted(cell)} is not clear. Add (bp) or (%) to the column's header.`,
      );
    if (!PER_DECIMAL[unit]) throw unclear();
    if (!cell.unit && !column.unit && cell.value !== 0 && !doubts.has(column.meaning)) {
      doubts.set(column.meaning, unclear());
      findings.guess('unit', 'moves under a header without (bp) or (%) were taken as bp, from their size.');
    }
    if (column.meaning === 'volShift' && unit !== 'bp' && cell.value !== 0)
      throw cellError(
        sheet,
        row,
        column.at,
        `${quoted(cell)} could be a relative or an absolute move of the vols. Give a Vol multiplier, or a Vol shift in bp.`,
      );
    // Rounding is slow, and would give a short number in bp back as it is.
    if (unit === 'bp' && !sheet.name && cell.text.length <= 14) return cell.value || 0;
    return Number(((cell.value / PER_DECIMAL[unit]) * 1e4).toPrecision(14));
  }

  /** "+25%" is a change, and "125%" a multiplier. Excel keeps no plus sign, so a bare "25%" could be either. */
  function multiplierAt(line: Line, column: Column | undefined): number {
    const [row, cell] = [line.index, numberAt(line, column)];
    if (!cell || !column) return 1;
    const [share, inPercent] = [decimalOf(cell, column.unit ?? 'decimal'), !!(cell.unit ?? column.unit)];
    const signed = /^[+(]/.test(cell.text) || share < 0;
    const fault = (text: string): InputError =>
      cellError(sheet, row, column.at, `${quoted(cell)} ${text} For a rise of a quarter, write 1.25.`);
    if (inPercent && signed && share > -1 && share <= 9) return Number((1 + share).toPrecision(14));
    if (share > 10) throw fault('would multiply the vols by more than 10.');
    const either = 'could be a multiplier, or a change of the vols.';
    if (signed || share === 0 || (inPercent && share <= 0.5)) throw fault(either);
    if (inPercent && share < 1 && !doubts.has(column.meaning)) doubts.set(column.meaning, fault(either));
    if (share <= 0.5)
      warn(
        `${quoted(cell)} in row ${row + 1} takes ${100 - 100 * share}% off the vols. For a rise of a quarter, write 1.25.`,
      );
    return share;
  }

  function curveInRow(line: Line, column: number): Curve {
    const [row, ofRow] = [line.index, new Findings()];
    const points = maturities.flatMap((entry) => {
      const cell = numberAt(line, entry);
      return cell ? [{ unit: entry.unit, cell, maturity: Number(entry.maturity) }] : [];
    });
    if (points.length === 0) throw cellError(sheet, row, column, 'this row has no zero rates under any maturity.');
    const unit = rateUnit(
      points.map(({ cell }) => cell),
      distinct(points.map((point) => point.unit)),
      {},
      cellPlace(sheet, row, column),
      ofRow,
    );
    const { guesses, warnings } = ofRow.remarks('');
    warnings.forEach(warn);
    if (guesses.length > 0 && !guessed.has(unit)) for (const { about, text } of guesses) findings.guess(about, text);
    if (guesses.length > 0) guessed.add(unit);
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

  function read(line: Line): Stress {
    const { index: row, row: cells } = line;
    const name = cells[nameAt]?.text.replace(/\p{Cc}+/gu, ' ');
    if (!name || name.length > 100)
      throw cellError(sheet, row, nameAt, 'a stress needs a name, of at most 100 characters.');
    if (columns.every(({ at }) => at === nameAt || !cells[at]) && words(name) !== 'base')
      throw cellError(
        sheet,
        row,
        nameAt,
        `"${name}" has no change beside it. Give it one, if only 0, or remove the row.`,
      );
    const curveAt = ofCurve?.at ?? -1;
    const curveName = cells[curveAt]?.text;
    const inRow = curveName !== undefined && IN_THIS_ROW.test(words(curveName));
    const curve = inRow ? curveInRow(line, curveAt) : curveName ? namedCurve(row, curveAt, curveName) : undefined;
    const parallel = moveBp(line, ofParallel) ?? 0;
    const moves: (readonly [number, number])[] = [];
    for (const column of inRow ? [] : maturities) {
      const move = moveBp(line, column);
      if (move !== undefined) moves.push([Number(column.maturity), move + parallel]);
    }
    const rateShifts = moves.length > 0 ? moves : [[1, parallel] as const];
    const volMultiplier = multiplierAt(line, ofMultiplier);
    const volShiftBp = moveBp(line, ofVolShift);
    return {
      name,
      ...(curve && { curve }),
      ...(rateShifts.some(([, move]) => move !== 0) && { rateShifts }),
      ...(volMultiplier !== 1 && { volMultiplier }),
      ...(volShiftBp ? { volShiftBp } : {}),
    };
  }

  function finish(): void {
    // A column of multipliers that has a fall in it holds changes. A column of moves needs a large one to be in bp.
    for (const [meaning, refusal] of doubts)
      if (meaning === 'volMultiplier' ? negative.has(meaning) : !large.has(meaning)) throw refusal;
    if (warned > MOST_ROW_WARNINGS) findings.warn(`${warned - MOST_ROW_WARNINGS} more rows have such a warning.`);
  }

  return { nameAt, read, finish };
}
