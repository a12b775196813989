// Tells a row of sums or means under a table of stresses from a stress that is called "Max down".
import type { Cell, Row } from '../cells/sheet.ts';
import { words } from '../labels/words.ts';
import { isSummary } from '../tables/rows.ts';

const SURELY =
  /^((sub|grand) ?)?(totals?|totale|totaal|totaux|sum|somme|summe|gesamt(summe|ergebnis)?|count|st ?dev)( general)?$/;
const EXTREME = /^(min|max)(imum)?$/;

/** Half a unit of the last decimal shown. A whole number is taken at its word. */
const roundingOf = ({ text }: Cell): number => 0.5 * 10 ** -(/[.,](\d+)/.exec(text)?.[1].length ?? Infinity);

export class RowsAbove {
  readonly #columns: { at: number; count: number; sum: number; min: number; max: number }[];
  #count: number = 0;

  constructor(valueColumns: readonly number[]) {
    this.#columns = valueColumns.map((at) => ({ at, count: 0, sum: 0, min: Infinity, max: -Infinity }));
  }

  add(row: Row): void {
    this.#count++;
    for (const column of this.#columns) {
      const value = row[column.at]?.value;
      if (value === undefined) continue;
      column.count++;
      column.sum += value;
      column.min = Math.min(column.min, value);
      column.max = Math.max(column.max, value);
    }
  }

  /** "Total" always does. "Max" or "Total rate shock" may be a stress, unless its numbers follow from the others'. */
  areSummedUpBy(name: string, row: Row): boolean {
    if (/^\d/.test(name) || !isSummary(name)) return false;
    const label = words(name);
    if (SURELY.test(label)) return true;
    const extreme = EXTREME.exec(label)?.[1] as 'min' | 'max' | undefined;
    return (
      this.#count > 1 &&
      this.#columns.every((column) => {
        const cell = row[column.at];
        if (cell?.value === undefined) return true;
        const [own, slack] = [cell.value, Math.max(0.005 * Math.abs(cell.value), roundingOf(cell))];
        const figures = extreme ? [column[extreme]] : [column.sum, column.sum / column.count];
        return figures.some((figure) => Math.abs(figure - own) <= slack);
      })
    );
  }
}
