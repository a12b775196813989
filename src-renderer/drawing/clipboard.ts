import { inertText, isGrey, plainText, valueOf, type Cell, type Table } from '../../src-engine/exhibits/exhibit.ts';
import { attempt, notices } from '../state/notices.svelte.ts';
import { region } from '../state/region.svelte.ts';

/** Every row, at full precision, as Excel pastes it. */
export function copyTable(table: Table | (() => Promise<Table>)): Promise<void> {
  const field = (value: string | number | undefined): string =>
    typeof value === 'number'
      ? String(value).replace('.', region.decimalMark)
      : inertText((value ?? '').replace(/[\t\r\n]+/g, ' ').replace(/^"/, '“'));
  return attempt(async () => {
    await region.known;
    const { columns, rows, heat } = typeof table === 'function' ? await table() : table;
    // Pasted as a number, a grey cell could not be told from the others of its grid.
    const pasted = (cell: Cell): string | number | undefined =>
      heat && isGrey(cell) ? plainText(cell) : valueOf(cell);
    const lines = [columns.map(({ label }) => label), ...rows.map((row) => row.map(pasted))];
    await navigator.clipboard.writeText(lines.map((line) => line.map(field).join('\t')).join('\r\n'));
    notices.add({ text: `Copied ${rows.length} ${rows.length === 1 ? 'row' : 'rows'}. Paste them into Excel.` });
  });
}
