// A plan says what a header's columns mean. Carrying it out reads the rows below.
import { InputError } from '../../../src-engine/input-error.ts';
import { cellAt, cellError, cellPlace, filled, quoted, type Row } from '../cells/sheet.ts';
import { textCell } from '../cells/text-cell.ts';
import { firstClue, namesOf, shiftAsDecimal, termIn, volTypeIn } from '../labels/clues.ts';
import { EXPIRY_WORDS, TENOR_WORDS } from '../labels/headers.ts';
import { looksLikeTerm } from '../labels/terms.ts';
import { words } from '../labels/words.ts';
import { Findings } from '../tables/findings.ts';
import { bodyOf } from '../tables/rows.ts';
import { roughTerm } from '../tables/terms.ts';
import type { Header } from '../tables/walk.ts';
import { mergeKeys, type Key, type Layout, type LayoutName, type Line } from './layout.ts';
import { namesSwaption, badLabelOf, readRowKeys, type KeyColumns } from './row-keys.ts';

export interface Plan {
  readonly name: LayoutName;
  readonly keys: KeyColumns;
  readonly columns: readonly Line[];
  readonly warnings: string[];
}

export function rowsBelow({ sheet, filledRows, next }: Header): Row[] {
  return filledRows.slice(next, next + 4).map((index) => sheet.rows[index] ?? []);
}

export function carryOut(header: Header, { name, keys: planned, columns, warnings }: Plan): Layout | undefined {
  const { sheet } = header;
  const entries = Object.entries(planned).filter(
    ([role, column]) => column !== undefined && !/^(vol|value|term)$/.test(role),
  );
  const keys: KeyColumns = Object.fromEntries(entries);
  const valueColumns = columns.map(({ at }) => at);
  const used = [...Object.values(keys), ...valueColumns];
  const [left, right] = [Math.min(...used), Math.max(...used)];
  const heads = header.cells.filter(([column, { text }]) =>
    name === 'list'
      ? valueColumns.includes(column)
      : column <= right &&
        column >= left - 1 &&
        column !== keys.shift &&
        (!valueColumns.includes(column) || /vol/i.test(text)),
  );
  const titles = [...heads.map(([, { text }]) => text), ...header.titlesOver(left, right)];
  const holds = name === 'list' ? 'vols' : contentOf([...titles, sheet.name]);
  const label = entries.length === 1 ? entries[0][1] : undefined;
  const { rows, asides } = bodyOf(
    slipped(header, right),
    {
      left,
      right,
      valueColumns,
      badLabel: badLabelOf(keys),
      advice:
        'is not a label that Swapfit can read there. Write a term as 5Y, 18M or a number of years, and a strike offset as ATM or -50.',
      aside: /^(shifts?|forwards?|fwd)\b/,
      continues: (row, last) =>
        label === undefined || !(roughTerm(row[label]) <= roughTerm(last[label])) || !isAscending(header, label),
    },
    new Findings(),
  );
  const shiftRow = asides.find((row) => /^shift/i.test(filled(sheet.rows[row])[0][1].text));
  if (rows.length === 0) return undefined;
  if (name !== 'list' && holds === 'vols') checkEnd(header, valueColumns, right, rows);
  const rest = name === 'smile rows' && holds === 'vols' ? missingTerm(header, keys, titles) : {};
  const shiftOf = (column: number): Key => {
    const cell = shiftRow === undefined ? undefined : cellAt(sheet, shiftRow, column);
    return { shift: cell?.value === undefined ? undefined : shiftAsDecimal(cell.value, cell.unit) };
  };
  return {
    name,
    sheet,
    area: { top: Math.max(header.row, 0), left, bottom: Math.max(rows[rows.length - 1], shiftRow ?? 0), right },
    rows: readRowKeys(header, keys, rows, warnings),
    columns: columns.map(({ at, key }) => ({ at, key: mergeKeys(rest, shiftOf(at), key) })),
    titles,
    warnings,
    holds,
  };
}

function slipped(header: Header, right: number): Header {
  const slip = right - header.cells[header.cells.length - 1][0];
  return slip > 0 ? { ...header, cells: header.cells.map(([column, cell]) => [column + slip, cell]) } : header;
}

function isAscending(header: Header, column: number): boolean {
  const [first, second] = rowsBelow(header)
    .map((row) => roughTerm(row[column]))
    .filter((term) => term > 0);
  return !(second < first);
}

/** By the nearest title that says. */
function contentOf(titles: readonly string[]): Layout['holds'] {
  const content = firstClue(titles, (title): Layout['holds'] | undefined => {
    const spaced = words(title);
    if (/\b(errors?|erreurs?|fehler|model less market|model (normal )?vols?)\b/.test(spaced)) return 'other';
    if (/\b(weights?|poids|ponderations?|gewicht\w*)\b/.test(spaced)) return 'weights';
    if (/vol(?!um)|\bsmiles?\b|\bskew|\bspreads?\b|shifted/.test(spaced) || volTypeIn(title)) return 'vols';
    if (/\b(shifts?|displacements?|decalages?)\b/.test(spaced)) return /\d/.test(spaced) ? undefined : 'shifts';
    const other =
      /\b(premiums?|premia|primes?|prices?|prix|preise?|annuit\w+|vegas?|correlations?|swap rates?|(atm|forward) (strikes?|rates?|forwards?))\b|^(strikes|forwards)\b/;
    return other.test(spaced) ? 'other' : undefined;
  });
  return content ?? 'vols';
}

/** A column of numbers beside the table, or within it, whose header could not be read must not be dropped in silence. */
function checkEnd(
  { sheet, row, hints }: Header,
  valueColumns: readonly number[],
  right: number,
  rows: readonly number[],
): void {
  if (hints.columns) return;
  for (let column = valueColumns[0] + 1; column <= right + 1; column++) {
    const head = cellAt(sheet, row, column);
    if (valueColumns.includes(column) || (head && !head.unsaved && !/\d|^#/.test(head.text))) continue;
    const numbers = rows.filter((index) => cellAt(sheet, index, column)?.value !== undefined);
    const labelsOfNext =
      looksLikeTerm(cellAt(sheet, row, column + 1)) &&
      rows.every((index) => cellAt(sheet, index, column)?.text === cellAt(sheet, index, valueColumns[0] - 1)?.text);
    if (numbers.length > rows.length / 2 && !labelsOfNext)
      throw cellError(
        sheet,
        row,
        column,
        `${quoted(head)} is not a label that Swapfit can read, and there are numbers under it. Write it as 5Y, or as -50 for a strike.`,
      );
  }
}

function missingTerm({ sheet, row, cells, hints }: Header, keys: KeyColumns, titles: readonly string[]): Key {
  if (namesSwaption(keys)) return {};
  const [axis, axisWords, hinted] =
    keys.tenor === undefined
      ? (['tenor', TENOR_WORDS, hints.tenors] as const)
      : (['expiry', EXPIRY_WORDS, hints.expiries] as const);
  const texts = [...titles, ...namesOf(sheet)];
  const term =
    firstClue(texts, (text) => termIn(text, axisWords)) ??
    (hinted?.length === 1 ? roughTerm(textCell(hinted[0])) : undefined) ??
    firstClue(texts, (text) => termIn(text.replace(/(?<![a-z\d])(?=\d+ ?y)/i, '§'), '§'));
  if (term) return { [axis]: term };
  throw new InputError(
    `${cellPlace(sheet, Math.max(row, 0), cells[0][0])}: the table has strikes across, but no title gives its ${axis}. Give it with --${axis === 'tenor' ? 'tenors' : 'expiries'}.`,
  );
}
