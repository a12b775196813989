// Recognises a grid of expiries by tenors.
import { cellAt, type Cell, type Row } from '../cells/sheet.ts';
import { axesIn, roleOf } from '../labels/headers.ts';
import { offsetLabelOf } from '../labels/offsets.ts';
import { explicitTerm, isPlainNumber, looksLikeTerm } from '../labels/terms.ts';
import { distinct, words, isMonotonic } from '../labels/words.ts';
import { roughTerm } from '../tables/terms.ts';
import type { Header, HeaderCell } from '../tables/walk.ts';
import { readAxis } from './axis.ts';
import { rowsBelow, type Plan } from './plan.ts';
import type { KeyColumns } from './row-keys.ts';

/** Terms across, and terms down the column before them. */
export function gridPlan(header: Header, named: KeyColumns): Plan | undefined {
  const below = rowsBelow(header);
  for (let from = 0; from < header.cells.length; from++) {
    const run: HeaderCell[] = [];
    for (const entry of header.cells.slice(from, from + 1000)) {
      const gap = run.length === 0 ? 0 : entry[0] - run[run.length - 1][0] - 1;
      if (!looksLikeTerm(entry[1]) || gap > 1 || (gap === 1 && below.some((row) => row[entry[0] - 1]))) break;
      run.push(entry);
    }
    if (run.length === 0) continue;
    from += run.length - 1;
    const plan = gridOver(header, named, run, below);
    if (plan) return plan;
  }
  return undefined;
}

function gridOver(header: Header, named: KeyColumns, run: readonly HeaderCell[], below: Row[]): Plan | undefined {
  const cells = run.map(([, cell]) => cell);
  const plain = cells.some(isPlainNumber);
  const years = cells.filter((cell) => roughTerm(cell) >= 1);
  const isRound = years.filter((cell) => Number.isInteger(roughTerm(cell))).length > 1 || years.length > 3;
  if (plain && (!isRound || !isMonotonic(cells.map(roughTerm)))) return undefined;
  const first = run[0][0];
  const corner = header.cells.find(([column]) => column === first - 1)?.[1];
  if (corner?.value !== undefined && corner.value !== 0 && !offsetLabelOf(corner)?.relative) return undefined;
  // Some programs write no corner, so that the header starts one field early.
  const slip =
    run.length > 1 &&
    run.length === header.cells.length &&
    explicitTerm(below[0]?.[first]) &&
    below[0].length === first + run.length + 1
      ? 1
      : 0;
  const before = (column: number | undefined): number | undefined =>
    column !== undefined && column < first && column >= first - 4 ? column : undefined;
  const labelColumn = before(named.expiry) ?? before(named.tenor) ?? first - 1 + slip;
  const isData = (row: Row): boolean =>
    looksLikeTerm(row[labelColumn]) && run.some(([column]) => row[column + slip]?.value !== undefined);
  if (!below.slice(0, run.length < 2 ? 1 : 3).some(isData)) return undefined;
  if (!plain && below[0] && run.every(([column]) => explicitTerm(below[0][column + slip]))) return undefined;

  const warnings: string[] = [];
  const cornerText = header.cells.find(([column]) => column === labelColumn && !slip)?.[1].text ?? '';
  const down = header.hints.rows ?? axisDown(header, cornerText, labelColumn, run, warnings);
  const across = down === 'expiry' ? 'tenor' : 'expiry';
  const terms = readAxis(cells, axesIn(cornerText).length > 1 ? cornerText : '', warnings);
  const { date, currency, volType, offset, strike } = named;
  const own = (column: number | undefined): number | undefined => (column === labelColumn ? undefined : before(column));
  const last = run[run.length - 1][0];
  const keys: KeyColumns = {
    date: own(date),
    currency: own(currency),
    volType: own(volType),
    offset: own(offset ?? strike),
    shift: named.shift === last + 1 ? named.shift : own(named.shift),
    [down]: labelColumn,
  };
  return {
    name: 'grid',
    keys,
    columns: run.map(([at], index) => ({ at: at + slip, key: { [across]: terms[index] } })),
    warnings,
  };
}

/** By the corner; else by a caption over the columns, or beside the rows. */
function axisDown(
  { sheet, row, filledRows, next, titlesOver }: Header,
  corner: string,
  labelColumn: number,
  run: readonly HeaderCell[],
  warnings: string[],
): 'expiry' | 'tenor' {
  const inCorner = axesIn(corner);
  if (inCorner.length > 1) return inCorner[0];
  const caption = (cells: (Cell | undefined)[]): string | undefined => {
    const axes = distinct(
      cells.flatMap((cell) =>
        cell && cell.text.length <= 24 && roleOf(cell) !== 'vol' && !/swaption/i.test(cell.text)
          ? axesIn(cell.text)
          : [],
      ),
    );
    return axes.length === 1 ? axes[0] : undefined;
  };
  const over = caption(run.map(([column]) => cellAt(sheet, row - 1, column)));
  const beside = caption(filledRows.slice(next, next + 20).map((index) => cellAt(sheet, index, labelColumn - 1)));
  if (over) return over === 'tenor' ? 'expiry' : 'tenor';
  if (beside) return beside === 'tenor' ? 'tenor' : 'expiry';
  const told = titlesOver(labelColumn, run[run.length - 1][0])
    .map(words)
    .join(' ');
  if (/\b(rows? (are |is )?(swap )?tenors?|tenors? (down|in rows|en lignes?))\b/.test(told)) return 'tenor';
  if (inCorner[0] === 'tenor')
    warnings.push(
      `the corner says only "${corner}", and the rows were taken as expiries. If they are tenors, say so (--rows tenor).`,
    );
  return 'expiry';
}
