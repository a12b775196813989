// A table of vols may have gaps, and labels of many kinds. So the next table's rows could pass for its own.
import { filled, isMissing } from '../cells/sheet.ts';
import { axesIn } from '../labels/headers.ts';
import type { Header } from '../tables/walk.ts';
import { isOtherTitle } from './contents.ts';

const LONGEST_TITLE = 60;
const NOTE = /^(notes?\b|sources?\b|[*#(])/i;

/** It names two axes, of which one may be the strikes. A label with a number in it is a row's own. */
function isCorner(text: string): boolean {
  const strikes = /strike|moneyness|offset/i.test(text) && !/\d/.test(text);
  return text.length < LONGEST_TITLE && axesIn(text).length > (strikes ? 0 : 1);
}

/** The header, without the rows from the next table's title or header on. */
export function upToNextTable(header: Header, left: number, right: number, valueColumns: readonly number[]): Header {
  const { sheet, filledRows, next } = header;
  let [last, gap]: (number | undefined)[] = [];
  for (let place = next; place < filledRows.length; place++) {
    const [index, row] = [filledRows[place], sheet.rows[filledRows[place]] ?? []];
    const span = filled(row).filter(([column]) => column >= left - 1 && column <= right);
    if (span.length === 0) continue;
    if (last !== undefined && index > last + 1) gap ??= place;
    const hasCorner = gap !== undefined && span.some(([, { text }]) => isCorner(text));
    if (!hasCorner && valueColumns.some((column) => row[column]?.value !== undefined)) {
      [last, gap] = [index, undefined];
      continue;
    }
    if (last !== undefined) last = index;
    if (gap === undefined) continue;
    const [{ text }, texts] = [span[0][1], span.filter(([, cell]) => cell.value === undefined && !isMissing(cell))];
    const isHeader = texts.length > 1 && texts.length === span.length && span.some(([at]) => valueColumns.includes(at));
    if (
      isHeader ||
      (hasCorner && span.length > 1) ||
      (span.length === 1 && text.length <= LONGEST_TITLE && !NOTE.test(text) && isOtherTitle(text))
    )
      return { ...header, filledRows: filledRows.slice(0, gap) };
  }
  return header;
}
