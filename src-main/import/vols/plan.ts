// A plan says what a header's columns mean. Carrying it out reads the rows below.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Hints } from '../../records/hints.ts';
import { cellAt, cellError, cellPlace, filled, quoted } from '../cells/sheet.ts';
import { textCell } from '../cells/text-cell.ts';
import { firstClue, namesOf, termIn, withUnit } from '../labels/clues.ts';
import { EXPIRY_WORDS, roleOf, TENOR_WORDS } from '../labels/headers.ts';
import { looksLikeTerm } from '../labels/terms.ts';
import type { Findings } from '../tables/findings.ts';
import { bodyOf } from '../tables/rows.ts';
import { roughTerm } from '../tables/terms.ts';
import { rowsBelow, type Header } from '../tables/walk.ts';
import { areCaps, contentOf, isKindOfRow, isOtherTitle } from './contents.ts';
import { mergeKeys, type Key, type Layout, type LayoutName, type Line } from './layout.ts';
import { badLabelOf, readRowKeys, type KeyColumns } from './row-keys.ts';
import { upToNextTable } from './table-end.ts';

export interface Plan {
  readonly name: LayoutName;
  readonly keys: KeyColumns;
  readonly columns: readonly Line[];
  readonly findings: Findings;
  /** What the row labels are called, where that is not all that stands over them. */
  readonly rowsName?: string;
  readonly heeded?: readonly (keyof Hints)[];
}

export function carryOut(
  header: Header,
  { name, keys: planned, columns, findings, rowsName, heeded = [] }: Plan,
): Layout | undefined {
  const { sheet } = header;
  const isList = name === 'list';
  const entries = Object.entries(planned).filter(
    ([role, column]) => column !== undefined && !/^(vol|value|term|kind)$/.test(role),
  );
  const keys: KeyColumns = Object.fromEntries(entries);
  const valueColumns = columns.map(({ at }) => at);
  const kinds = kindColumns(header, Object.values(keys), valueColumns[0], isList);
  const used = [...Object.values(keys), ...kinds, ...valueColumns];
  const [left, right] = [Math.min(...used), Math.max(...used)];
  const isHead = (column: number, text: string): boolean =>
    column >= left - 1 &&
    column <= right &&
    column !== keys.shift &&
    column !== keys.forward &&
    (column <= left ||
      Object.values(keys).includes(column) ||
      (/vol/i.test(text) && !areCaps([text])) ||
      (!valueColumns.includes(column) && !isOtherTitle(text)));
  const heads = header.cells.filter(([column, { text }]) =>
    isList ? valueColumns.includes(column) : isHead(column, text),
  );
  const titles = [...heads.map(([, { text }]) => text), ...header.titlesOver(startOf(header, left), right)];
  const content = isList ? 'vols' : (contentOf([...titles, sheet.name]) ?? 'vols');
  const mixed = kinds.some((column) =>
    rowsBelow(header, KIND_ROWS).some((row) => /swaption/i.test(row[column]?.text ?? '')),
  );
  const holds = content === 'vols' && !mixed && areCaps([...titles, ...namesOf(sheet)]) ? 'caps' : content;
  const label = entries.length === 1 && kinds.length === 0 ? entries[0][1] : undefined;
  const { rows, asides } = bodyOf(
    slipped(upToNextTable(header, left, right, valueColumns), right),
    {
      left,
      right,
      valueColumns,
      badLabel: badLabelOf(keys),
      advice:
        'is not a label that Swapfit can read there. Write a term as 5Y, 18M or a number of years, and a strike offset as ATM or -50.',
      aside: /^(shifts?|forwards?|fwd|strikes?)\b/,
      continues: (row, last) =>
        label === undefined || !(roughTerm(row[label]) <= roughTerm(last[label])) || !isAscending(header, label),
    },
    findings,
  );
  const shiftRow = asides.find((row) => /^shift/i.test(filled(sheet.rows[row])[0][1].text));
  if (rows.length === 0) return undefined;
  if (!isList && holds === 'vols') checkEnd(header, used, valueColumns[0], rows);
  const lacking = lackingAxis(keys, columns[0].key);
  const rest = lacking && holds === 'vols' ? missingTerm(header, lacking, titles, findings) : {};
  const shiftOf = (column: number): Key => {
    const cell = shiftRow === undefined ? undefined : cellAt(sheet, shiftRow, column);
    return {
      shift: cell?.value === undefined ? undefined : withUnit(cell, filled(sheet.rows[shiftRow ?? 0])[0][1].text),
    };
  };
  return {
    name,
    sheet,
    area: { top: Math.max(header.row, 0), left, bottom: Math.max(rows[rows.length - 1], shiftRow ?? 0), right },
    rows: readRowKeys(header, { keys, kinds, isList, titles, rowsName }, rows, findings),
    columns: columns.map(({ at, key }) => ({ at, key: mergeKeys(rest, shiftOf(at), key) })),
    titles,
    findings,
    heeded: lacking ? [...heeded, HINT_OF[lacking]] : heeded,
    holds,
  };
}

const KIND_ROWS = 200;

/** In a list, those headed "Type" or the like. In a grid, also one beside the labels that names its blocks of rows. */
function kindColumns(header: Header, labels: readonly number[], firstValue: number, isList: boolean): number[] {
  const headed = header.cells.filter(([, cell]) => roleOf(cell) === 'kind').map(([column]) => column);
  if (isList) return headed.filter((column) => !labels.includes(column));
  const [left, below] = [Math.min(...labels, firstValue) - 1, rowsBelow(header, KIND_ROWS)];
  const beside = Array.from({ length: firstValue - left }, (_, step) => left + step);
  return [...new Set([...headed.filter((column) => column < firstValue && column > left - 3), ...beside])].filter(
    (column) =>
      !labels.includes(column) &&
      below[0][column] &&
      below[0][column].value === undefined &&
      below.some((row) => row[column] && row[firstValue]?.value !== undefined && isKindOfRow(row[column].text)),
  );
}

/** A table's title may stand over a column to the left of those that are read. */
function startOf({ cells }: Header, left: number): number {
  return cells.reduceRight(
    (start, [column, { value }]) => (column === start - 1 && value === undefined ? column : start),
    left,
  );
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

/** A column of numbers beside the table, or within it, whose header could not be read must not be dropped in silence. */
function checkEnd(
  { sheet, row, hints }: Header,
  used: readonly number[],
  firstValue: number,
  rows: readonly number[],
): void {
  if (hints.columns) return;
  const labelsOnRight = used.every((column) => column >= firstValue);
  for (let column = firstValue + (labelsOnRight ? -1 : 1); column <= Math.max(...used) + 1; column++) {
    const head = cellAt(sheet, row, column);
    if (used.includes(column) || (head && !head.unsaved && !/\d|^#/.test(head.text))) continue;
    const numbers = rows.filter((index) => cellAt(sheet, index, column)?.value !== undefined);
    const labelsOfNext =
      looksLikeTerm(cellAt(sheet, row, column + 1)) &&
      rows.every((index) => cellAt(sheet, index, column)?.text === cellAt(sheet, index, firstValue - 1)?.text);
    if (numbers.length > rows.length / 2 && !labelsOfNext)
      throw cellError(
        sheet,
        row,
        column,
        `${quoted(head)} is not a label that Swapfit can read, and there are numbers under it. Write it as 5Y, or as -50 for a strike.`,
      );
  }
}

const HINT_OF = { expiry: 'expiries', tenor: 'tenors' } as const;

/** The term that neither rows nor columns give, in a table by strike. */
function lackingAxis(keys: KeyColumns, across: Key): 'expiry' | 'tenor' | undefined {
  if (keys.code !== undefined) return undefined;
  if ((keys.tenor ?? keys.endDate ?? across.tenor) === undefined) return 'tenor';
  return (keys.expiry ?? keys.expiryDate ?? across.expiry) === undefined ? 'expiry' : undefined;
}

function missingTerm(
  { sheet, row, cells, hints }: Header,
  axis: 'expiry' | 'tenor',
  titles: readonly string[],
  findings: Findings,
): Key {
  const [texts, hinted] = [[...titles, ...namesOf(sheet)], hints[HINT_OF[axis]]];
  const stated = firstClue(texts, (text) => termIn(text, axis === 'tenor' ? TENOR_WORDS : EXPIRY_WORDS));
  if (stated) findings.unused(hints, [HINT_OF[axis]], `a title gives the ${axis}`);
  const told = stated ?? (hinted?.length === 1 ? roughTerm(textCell(hinted[0])) : undefined);
  if (told) return { [axis]: told };
  const loose = firstClue(texts, (text) => termIn(text.replace(/(?<![a-z\d])(?=\d+ ?y)/i, '§'), '§'));
  if (!loose || hinted)
    throw new InputError(
      `${cellPlace(sheet, Math.max(row, 0), cells[0][0])}: the table is by strike, but no title gives its ${axis}. Give that one ${axis} with --${HINT_OF[axis]}.`,
    );
  findings.guess('axes', `the term in a title or name was taken as the ${axis}.`, 'rows');
  return { [axis]: loose };
}
