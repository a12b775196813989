// Walks down a sheet and finds every table of vols on it.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Hints } from '../../records/hints.ts';
import { crop, filled, filledRows, parseArea, sheetPlace, type Sheet } from '../cells/sheet.ts';
import { textCell } from '../cells/text-cell.ts';
import { lineOf } from '../labels/clues.ts';
import { isOreVolKey } from '../labels/codes.ts';
import type { Header, HeaderCell } from '../tables/walk.ts';
import { lineLayout, tickerLayout } from './coded.ts';
import { labelledLayout } from './labelled.ts';
import type { Layout } from './layout.ts';
import { hintedLayout, shadowOf } from './unlabelled.ts';

const MOST_TITLE_LINES = 8;

export function findLayouts(whole: Sheet, hints: Hints): Layout[] {
  const sheet = hints.range ? crop(whole, parseArea(hints.range)) : whole;
  const rows = filledRows(sheet);
  if (rows.length === 0) return [];
  if (hints.columns) return [mappedLayout(whole, sheet, rows, hints, hints.columns)];
  const hinted = hintedLayout(sheet, hints, false);
  if (hinted) return [hinted];
  const isOre = rows.some((row) => sheet.rows[row]?.some((cell) => cell && isOreVolKey(cell.text)));
  const layouts = isOre ? [] : headedLayouts(whole, sheet, rows, hints);
  const other = layouts.length === 0 && (lineLayout(sheet, rows, hints.dateOrder) ?? hintedLayout(sheet, hints, true));
  return other ? [other] : layouts;
}

function headedLayouts(whole: Sheet, sheet: Sheet, rows: readonly number[], hints: Hints): Layout[] {
  const layouts: Layout[] = [];
  let open: Layout[] = [];
  rows.forEach((row, place) => {
    open = open.filter(({ area }) => area.bottom >= row);
    if (open.some(({ name }) => name === 'list')) return;
    let cells = filled(sheet.rows[row]).filter(
      ([column]) => !open.some(({ area }) => row >= area.top && column >= area.left && column <= area.right),
    );
    while (cells.length > 0) {
      const beside = layouts.at(-1)?.area.top === row;
      const header: Header = {
        sheet,
        row,
        cells,
        filledRows: rows,
        next: place + 1,
        hints,
        picked: !!hints.range,
        titlesOver: (left, right) => titlesOver(whole, layouts, row, beside ? left : 0, right, cells),
      };
      const layout = tickerLayout(header) ?? labelledLayout(header);
      if (!layout) break;
      const found = [layout, ...[shadowOf(layout)].filter((shadow) => shadow !== undefined)];
      layouts.push(...found.reverse());
      open.push(...found);
      cells = layout.name === 'list' ? [] : cells.filter(([column]) => column > layout.area.right);
    }
  });
  return layouts;
}

/** The lines between a header and the table above it, nearest first. Tables side by side each keep their own part. */
function titlesOver(
  sheet: Sheet,
  layouts: readonly Layout[],
  row: number,
  left: number,
  right: number,
  cells: readonly HeaderCell[],
): string[] {
  const floor = layouts
    .slice(-20)
    .reduce((most, { area }) => (area.bottom < row ? Math.max(most, area.bottom) : most), -1);
  const end = cells.some(([column]) => column > right + 1) ? right : Infinity;
  const titles: string[] = [];
  for (let above = row - 1; above > floor && above >= row - 3 * MOST_TITLE_LINES; above--) {
    const line = lineOf(sheet, above, left, end);
    if (line && titles.length < MOST_TITLE_LINES) titles.push(line);
  }
  return titles;
}

/** The user's names for the columns stand in for a header. */
function mappedLayout(
  whole: Sheet,
  sheet: Sheet,
  rows: readonly number[],
  hints: Hints,
  names: readonly string[],
): Layout {
  const left = hints.range ? parseArea(hints.range).left : 0;
  const cells = names.map((name, index): HeaderCell => [left + index, textCell(name) ?? { text: '-' }]);
  const row = rows[0] - 1;
  const header = {
    sheet,
    row,
    cells,
    filledRows: rows,
    next: 0,
    hints,
    picked: true,
    titlesOver: () => titlesOver(whole, [], row + 1, 0, Infinity, []),
  };
  const layout = labelledLayout(header);
  if (layout) return { ...layout, area: { ...layout.area, top: rows[0] }, holds: 'vols' };
  throw new InputError(
    `${sheetPlace(sheet)}: the columns "${names.join(', ')}" do not describe these cells. Name expiry, tenor and vol; or expiry and then the tenors; or expiry, tenor and then the strike offsets. Write - for a column to skip.`,
  );
}
