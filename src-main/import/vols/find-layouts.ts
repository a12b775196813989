// Every table of vols on a sheet, and why any other could not be read.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Hints } from '../../records/hints.ts';
import { crop, filledRows, parseArea, sheetPlace, type Sheet } from '../cells/sheet.ts';
import { isOreVolKey } from '../labels/codes.ts';
import { findTables, type Header, type Walked } from '../tables/walk.ts';
import { lineLayout, tickerLayout } from './coded.ts';
import { labelledLayout } from './labelled.ts';
import type { Layout } from './layout.ts';
import { hintedLayout, shadowOf } from './unlabelled.ts';

export function findLayouts(whole: Sheet, hints: Hints): Walked<Layout> {
  const sheet = hints.range ? crop(whole, parseArea(hints.range)) : whole;
  const only = (layout: Layout | undefined): Walked<Layout> => ({ tables: layout ? [layout] : [], faults: [] });
  try {
    if (hints.columns) return findTables(whole, hints, hints, mappedLayout);
    const hinted = hintedLayout(sheet, hints, false);
    if (hinted) return only(hinted);
    if (!sheet.rows.some((row) => row?.some((cell) => cell && isOreVolKey(cell.text)))) {
      const walked = findTables(whole, hints, hints, headedLayouts);
      if (walked.tables.length + walked.faults.length > 0) return walked;
    }
    return only(lineLayout(sheet, filledRows(sheet), hints) ?? hintedLayout(sheet, hints, true));
  } catch (error) {
    if (error instanceof InputError) return { tables: [], faults: [error] };
    throw error;
  }
}

function headedLayouts(header: Header): Layout[] {
  const layout = tickerLayout(header) ?? labelledLayout(header);
  return [layout && shadowOf(layout), layout].filter((found) => found !== undefined);
}

/** The user's names for the columns stand in for a header. */
function mappedLayout(header: Header): Layout[] {
  const layout = labelledLayout(header);
  if (layout) return [{ ...layout, area: { ...layout.area, top: header.row + 1 }, holds: 'vols' }];
  throw new InputError(
    `${sheetPlace(header.sheet)}: the columns "${header.hints.columns?.join(', ')}" do not describe these cells. Name expiry, tenor and vol; or expiry and then the tenors; or expiry, tenor and then the strike offsets. Write - for a column to skip.`,
  );
}
