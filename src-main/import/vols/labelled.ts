// Tables with a header: grids, rows by strike, and long lists.
import { filled, sheetPlace } from '../cells/sheet.ts';
import { unitsIn, volTypeIn } from '../labels/clues.ts';
import { codeOf } from '../labels/codes.ts';
import { datesInCell, readDates } from '../labels/dates.ts';
import { axesIn, roleOf } from '../labels/headers.ts';
import { inBasisPoints, offsetLabelOf, offsetUnit, type OffsetLabel } from '../labels/offsets.ts';
import { isPlainNumber, looksLikeTerm } from '../labels/terms.ts';
import { distinct, words, isMonotonic } from '../labels/words.ts';
import { Ambiguity } from '../tables/question.ts';
import type { Header, HeaderCell } from '../tables/walk.ts';
import { gridPlan } from './grid-plan.ts';
import type { Layout } from './layout.ts';
import { carryOut, rowsBelow, type Plan } from './plan.ts';
import { namesSwaption, type KeyColumns } from './row-keys.ts';

/** The first table whose header lies among these cells. */
export function labelledLayout(header: Header): Layout | undefined {
  const keys = namedColumns(header);
  const plan = strikePlan(header, keys) ?? listPlan(header, keys) ?? gridPlan(header, keys);
  return plan && carryOut(header, plan);
}

function namedColumns(header: Header): KeyColumns {
  const keys: KeyColumns = {};
  for (const [column, cell] of header.cells) {
    const role = roleOf(cell);
    const [axis] = role === 'expiry' || role === 'tenor' || role === 'term' ? axesIn(cell.text) : [];
    const resolved = role === 'term' ? role : (axis ?? role);
    if (resolved) keys[resolved] ??= column;
  }
  if (keys.term !== undefined) {
    const isDated = rowsBelow(header).some((row) => datesInCell(row[keys.term ?? 0]).length > 0);
    if (!isDated) keys[keys.expiry === undefined ? 'expiry' : 'tenor'] ??= keys.term;
  }
  if (keys.expiry === undefined || keys.tenor === undefined) {
    const below = filled(rowsBelow(header)[0]);
    const [code, second] = below.filter(([, cell]) => cell.value === undefined && codeOf(cell.text));
    if (
      code &&
      !second &&
      below.some(([, cell]) => cell.value !== undefined) &&
      !header.cells.some(([column, cell]) => column === code[0] && codeOf(cell.text))
    )
      return { ...keys, expiry: undefined, tenor: undefined, code: code[0] };
  }
  return keys;
}

function listPlan(header: Header, keys: KeyColumns): Plan | undefined {
  if (!namesSwaption(keys)) return undefined;
  const withRole = (role: string): HeaderCell[] => header.cells.filter(([, cell]) => roleOf(cell) === role);
  let values = withRole('vol').length > 0 ? withRole('vol') : withRole('value');
  if (values.length === 0) {
    const dated = header.cells.filter(([, cell]) => datesInCell(cell).length > 0);
    const dates = readDates(
      dated.map(([, cell]) => cell),
      sheetPlace(header.sheet),
      header.hints.dateOrder,
    );
    const columns = dated.map(([at], index) => ({ at, key: { date: dates[index] } }));
    const headed = header.cells.every(([column, cell]) => !isPlainNumber(cell) || dated.some(([at]) => at === column));
    return columns.length > 0 && headed ? { name: 'list', keys, columns, warnings: [] } : undefined;
  }
  const { volColumn } = header.hints;
  const chosen = values.filter(([, { text }]) =>
    volColumn ? text === volColumn : /\b(mid|market)\b/.test(words(text)),
  );
  if (chosen.length > 0) values = chosen;
  if (distinct(values.map(([, { text }]) => volTypeIn(text))).length < values.length && values.length > 1) {
    throw new Ambiguity(
      `${sheetPlace(header.sheet)}: which column holds the vols?`,
      values.map(([, { text }]) => ({ label: text, hints: { volColumn: text } })),
    );
  }
  const columns = values.map(([at, { text }]) => {
    const [unit, other] = unitsIn(text);
    return { at, key: { volType: volTypeIn(text), unit: values.length > 1 && !other ? unit : undefined } };
  });
  return { name: 'list', keys, columns, warnings: [] };
}

/** Offsets across. Each row names a swaption, or one of its terms, and a title then gives the other. */
function strikePlan(header: Header, named: KeyColumns): Plan | undefined {
  const labelled = header.cells.flatMap(([at, cell]) => {
    const label = offsetLabelOf(cell);
    return label ? [{ at, label }] : [];
  });
  const firstBlock = labelled.filter(
    ({ at }) =>
      !header.cells.some(
        ([column, cell]) => column > labelled[0].at && column < at && /^(expiry|tenor|term)$/.test(roleOf(cell) ?? ''),
      ),
  );
  const labels = firstBlock.map(({ label }) => label);
  if (!areOffsets(labels, namesSwaption(named))) return undefined;

  const first = firstBlock[0].at;
  const termsUnder = (column: number): boolean =>
    rowsBelow(header)
      .slice(0, 2)
      .some((row) => looksLikeTerm(row[column]));
  const keys: KeyColumns = { ...named, offset: undefined, strike: undefined };
  if (!namesSwaption(keys)) {
    if (!termsUnder(first - 1) && !termsUnder(keys.expiry ?? keys.tenor ?? -1)) return undefined;
    if (termsUnder(first - 2) && termsUnder(first - 1) && keys.tenor === undefined)
      [keys.expiry, keys.tenor] = [first - 2, first - 1];
    else if (keys.expiry === undefined && keys.tenor === undefined) keys[header.hints.rows ?? 'expiry'] = first - 1;
  }
  const unit = offsetUnit(labels);
  const columns = firstBlock.map(({ at, label }) => ({ at, key: { offsetBp: inBasisPoints(label, unit) } }));
  const warnings = unit === 'percent' ? ['the strike offsets were taken as percentage points.'] : [];
  return { name: 'smile rows', keys, columns, warnings };
}

function areOffsets(labels: readonly OffsetLabel[], afterNamedColumns: boolean): boolean {
  if (!labels.some(({ relative, unit }) => relative || unit === 'bp')) return false;
  const offsets = labels.map((label) => inBasisPoints(label, offsetUnit(labels)));
  if (offsets.some((offset) => Math.abs(offset) > 2000 || offset % 0.5 !== 0)) return false;
  if (new Set(offsets).size < offsets.length) return false;
  // A broker may put the ATM vol first, and the spreads after it.
  return afterNamedColumns || (labels.length > 1 && isMonotonic(offsets.filter((offset) => offset !== 0)));
}
