// The column of a list of weights that says why a quote is left out.
import { LONGEST_REASON } from '../../../src-engine/calibration/problem/weights.ts';
import { cellAt, cellError, filled, type Cell, type Sheet } from '../cells/sheet.ts';
import { roleOf } from '../labels/headers.ts';
import { looksLikeTerm } from '../labels/terms.ts';
import { words } from '../labels/words.ts';

const REASON =
  /\b(reasons?|why|rationale|justification|raisons?|motifs?|grund|begru(e?)ndung)\b|^(comments?|notes?|remarks?|commentaires?|kommentare?|bemerkung\w*)$/;
const AXIS = /^(expiry|tenor|term)$/;

export interface Reasons {
  /** Without the reasons, so that a date, a currency or "total" in one is not taken for a label. */
  readonly sheet: Sheet;
  /** Of the weight in this cell. */
  at(row: number, column: number): string | undefined;
}

const isReason = (cell: Cell): boolean => cell.value === undefined && REASON.test(words(cell.text));

export function takeReasons(sheet: Sheet): Reasons {
  let columns: number[] = [];
  const columnsByRow = sheet.rows.map((row, at) => {
    const cells = filled(row);
    const axes = cells.filter(([column, cell]) => !columns.includes(column) && AXIS.test(roleOf(cell) ?? '')).length;
    const opensGrid = filled(sheet.rows[at - 1]).length <= 1 && columns.some((column) => looksLikeTerm(row?.[column]));
    if (axes > 1) columns = cells.flatMap(([column, cell]) => (isReason(cell) ? [column] : []));
    else if (opensGrid) columns = [];
    return columns;
  });
  const rows = sheet.rows.map((row, at) =>
    row?.map((cell, column) => (columnsByRow[at].includes(column) ? undefined : cell)),
  );
  return {
    sheet: { ...sheet, rows },
    at(row, weightColumn) {
      const own = columnsByRow[row] ?? [];
      const column = own.find((at) => at > weightColumn) ?? own.at(-1);
      if (column === undefined) return undefined;
      const text = cellAt(sheet, row, column)?.text.replace(/\s+/g, ' ').trim();
      if (text && text.length > LONGEST_REASON)
        throw cellError(
          sheet,
          row,
          column,
          `this reason has ${text.length} characters. Shorten it to ${LONGEST_REASON}.`,
        );
      return text || undefined;
    },
  };
}
