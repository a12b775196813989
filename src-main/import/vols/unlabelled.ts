// Grids whose labels come from elsewhere: from the user, or from the grid above.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Hints } from '../../records/hints.ts';
import { cellAt, filled, filledRows, parseArea, sheetPlace, type Sheet } from '../cells/sheet.ts';
import { textCell } from '../cells/text-cell.ts';
import { lineOf } from '../labels/clues.ts';
import { isPlainNumber, looksLikeTerm } from '../labels/terms.ts';
import { Findings } from '../tables/findings.ts';
import { readTerms } from '../tables/terms.ts';
import type { Layout, Line } from './layout.ts';

function hintedLines(
  axis: 'expiry' | 'tenor',
  labels: readonly string[],
  places: readonly number[],
  findings: Findings,
): Line[] {
  const cells = labels.map(textCell);
  const bad = cells.findIndex((cell) => !looksLikeTerm(cell) && !(isPlainNumber(cell) && cell.value > 0));
  if (bad >= 0)
    throw new InputError(
      `--${axis === 'expiry' ? 'expiries' : 'tenors'}: "${labels[bad]}" is not a term. Write 5, 5Y or 18M.`,
    );
  return readTerms({ cells, name: '', of: 'swaptions' }, {}, '', findings).map((term, index) => ({
    at: places[index],
    key: { [axis]: term },
  }));
}

/** Undefined where the numbers have another shape than the labels; `orFail` makes that an error. */
export function hintedLayout(sheet: Sheet, hints: Hints, orFail: boolean): Layout | undefined {
  const { expiries, tenors, rows: down = 'expiry' } = hints;
  const numeric = filledRows(sheet).filter((row) => {
    const cells = filled(sheet.rows[row]);
    return cells.filter(([, cell]) => cell.value !== undefined).length > cells.length / 2;
  });
  if (!expiries || !tenors || numeric.length === 0) return undefined;
  const area = hints.range
    ? parseArea(hints.range)
    : {
        top: numeric[0],
        left: numeric.reduce((least, row) => Math.min(least, filled(sheet.rows[row])[0][0]), Infinity),
        bottom: numeric[numeric.length - 1],
        right: numeric.reduce((most, row) => Math.max(most, (sheet.rows[row]?.length ?? 0) - 1), 0),
      };
  const [rowLabels, columnLabels] = down === 'expiry' ? [expiries, tenors] : [tenors, expiries];
  const [height, width] = [area.bottom - area.top + 1, area.right - area.left + 1];
  if (width !== columnLabels.length || (height !== rowLabels.length && numeric.length !== rowLabels.length)) {
    if (!orFail) return undefined;
    throw new InputError(
      `${sheetPlace(sheet)}: the numbers fill ${numeric.length} rows by ${width} columns, but the labels given are for ${rowLabels.length} by ${columnLabels.length}. Correct --expiries and --tenors, or give the cells with --range.`,
    );
  }
  const rowPlaces = height === rowLabels.length ? rowLabels.map((_, index) => area.top + index) : numeric;
  const findings = new Findings();
  if (!hints.rows && expiries.length === tenors.length)
    findings.guess('axes', 'the rows were taken as expiries.', 'rows');
  return {
    name: 'grid',
    sheet,
    area,
    rows: hintedLines(down, rowLabels, rowPlaces, findings),
    columns: hintedLines(
      down === 'expiry' ? 'tenor' : 'expiry',
      columnLabels,
      columnLabels.map((_, index) => area.left + index),
      findings,
    ),
    titles: filledRows(sheet)
      .filter((row) => row < area.top)
      .slice(-5)
      .reverse()
      .map((row) => lineOf(sheet, row)),
    findings,
    heeded: ['rows', 'expiries', 'tenors'],
    holds: 'vols',
  };
}

/** A block under a grid with its row labels and no column labels. It can only be the grid's shifts. */
export function shadowOf(grid: Layout): Layout | undefined {
  const { sheet, area, rows, columns } = grid;
  if (grid.name !== 'grid' || columns[0].at === area.left) return undefined;
  for (let drop = area.bottom + 1 - rows[0].at; drop <= area.bottom + 5 - rows[0].at; drop++) {
    const matches = rows.every(
      ({ at }) => cellAt(sheet, at + drop, area.left)?.text === cellAt(sheet, at, area.left)?.text,
    );
    if (!matches || columns.some(({ at }) => cellAt(sheet, rows[0].at + drop - 1, at))) continue;
    const findings = new Findings();
    findings.guess('shift', 'these numbers have no column labels, and were taken as the shifts of the grid above.');
    return {
      ...grid,
      area: { ...area, top: rows[0].at + drop, bottom: area.bottom + drop },
      rows: rows.map(({ at, key }) => ({ at: at + drop, key })),
      findings,
      holds: 'shifts',
    };
  }
  return undefined;
}
