// Tables with a header: grids, rows by strike, and long lists.
import { cellError, filled, sheetPlace } from '../cells/sheet.ts';
import { unitsIn, volTypeIn } from '../labels/clues.ts';
import { codeOf } from '../labels/codes.ts';
import { datesInCell } from '../labels/dates.ts';
import { axesIn, roleOf } from '../labels/headers.ts';
import { inBasisPoints, offsetLabelOf, offsetUnit, type OffsetLabel } from '../labels/offsets.ts';
import { isPlainNumber, looksLikeTerm } from '../labels/terms.ts';
import { distinct, words, isMonotonic } from '../labels/words.ts';
import { readDates } from '../tables/dates.ts';
import { Findings } from '../tables/findings.ts';
import { Ambiguity } from '../tables/question.ts';
import { rowsBelow, type Header, type HeaderCell } from '../tables/walk.ts';
import { gridPlan, OTHER_AXIS, titledAxis } from './grid-plan.ts';
import type { Layout } from './layout.ts';
import { carryOut, type Plan } from './plan.ts';
import { ABSOLUTE_STRIKES, isDate, namesSwaption, type KeyColumns } from './row-keys.ts';
import { offsetsOf, seemAbsolute, WIDEST_OFFSET } from './strikes.ts';

/** The first table whose header lies among these cells. */
export function labelledLayout(header: Header): Layout | undefined {
  const parts = sideBySide(header);
  for (const part of parts.length > 1 ? [...parts, header] : [header]) {
    const keys = namedColumns(part);
    const plan = strikePlan(part, keys) ?? listPlan(part, keys) ?? gridPlan(part, keys);
    const layout = plan && carryOut(part, plan);
    if (layout) return { ...layout, wholeRows: layout.name === 'list' && part === header };
  }
  return undefined;
}

const isAxis = ([, cell]: HeaderCell): boolean => /^(expiry|tenor|term)/.test(roleOf(cell) ?? '');

/** Cut at each empty column that has a column of terms on either side. */
function sideBySide(header: Header): Header[] {
  const [{ cells }, below] = [header, rowsBelow(header)];
  const runs: HeaderCell[][] = [];
  cells.forEach((entry, index) => {
    const isApart = index > 0 && cells[index - 1][0] < entry[0] - 1 && below.every((row) => !row[entry[0] - 1]);
    if (index === 0 || isApart) runs.push([]);
    runs[runs.length - 1].push(entry);
  });
  if (runs.length < 2) return [header];
  const parts: HeaderCell[][] = [];
  for (const run of runs)
    if (parts.length === 0 || (run.some(isAxis) && parts[parts.length - 1].some(isAxis))) parts.push(run);
    else parts[parts.length - 1].push(...run);
  return parts.map((part) => {
    const [left, right] = [
      part === parts[0] ? 0 : part[0][0],
      part === parts.at(-1) ? Infinity : part[part.length - 1][0],
    ];
    const titlesOver: Header['titlesOver'] = (from, to) => {
      const own = header.titlesOver(Math.max(from, left), Math.min(to, right), part !== parts[0]);
      return own.length > 0 ? own : header.titlesOver(from, to).filter((title) => /vol/i.test(title));
    };
    return { ...header, cells: part, titlesOver };
  });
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
    const hasExpiry = (keys.expiry ?? keys.expiryDate) !== undefined;
    if (rowsBelow(header).some((row) => isDate(row[keys.term ?? 0])))
      keys[hasExpiry ? 'endDate' : 'expiryDate'] ??= keys.term;
    else keys[keys.expiry === undefined && (keys.tenor !== undefined || !hasExpiry) ? 'expiry' : 'tenor'] ??= keys.term;
  }
  const terms = header.cells.filter(([, cell]) => roleOf(cell) === 'term');
  if (terms.length === 2 && keys.expiry === keys.term) keys.tenor ??= terms[1][0];
  if (keys.expiry === undefined || keys.tenor === undefined) {
    const below = filled(rowsBelow(header)[0]).filter(([column]) => column >= header.cells[0][0] - 2);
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
  // A note may name the columns of the header below it.
  if (!namesSwaption(keys) || filled(rowsBelow(header)[0]).filter(isAxis).length > 1) return undefined;
  const withRole = (role: string): HeaderCell[] => header.cells.filter(([, cell]) => roleOf(cell) === role);
  const { volColumn } = header.hints;
  const findings = new Findings();
  if (withRole('term').filter(([at]) => at === keys.expiry || at === keys.tenor).length === 2)
    findings.guess('axes', 'the first column of terms was taken as the expiries.', 'columns');
  const asked = header.cells.filter(([, { text }]) => text.toLowerCase() === volColumn?.trim().toLowerCase());
  let values = asked.length > 0 ? asked : withRole('vol').length > 0 ? withRole('vol') : withRole('value');
  if (values.length === 0) {
    const dated = header.cells.filter(([, cell]) => datesInCell(cell).length > 0);
    const dates = readDates(
      dated.map(([, cell]) => cell),
      '',
      header.hints,
      sheetPlace(header.sheet),
      findings,
    );
    const columns = dated.map(([at], index) => ({ at, key: { date: dates[index] } }));
    const headed = header.cells.every(([column, cell]) => !isPlainNumber(cell) || dated.some(([at]) => at === column));
    return columns.length > 0 && headed ? { name: 'list', keys, columns, findings } : undefined;
  }
  const mids = values.filter(([, { text }]) => /\b(mid|market)\b/.test(words(text)));
  const isUnknown = volColumn !== undefined && asked.length === 0;
  if (mids.length > 0 && !isUnknown) values = mids;
  if (
    isUnknown ||
    (distinct(values.map(([, { text }]) => volTypeIn(text))).length < values.length && values.length > 1)
  ) {
    throw new Ambiguity(
      `${sheetPlace(header.sheet)}: ${isUnknown ? `there is no column "${volColumn}". Which` : 'which column'} holds the vols?`,
      values.map(([, { text }]) => ({ label: text, hints: { volColumn: text } })),
    );
  }
  const columns = values.map(([at, { text }]) => {
    const [unit, other] = unitsIn(text);
    return { at, key: { volType: volTypeIn(text), unit: values.length > 1 && !other ? unit : undefined } };
  });
  return { name: 'list', keys, columns, findings, heeded: ['volColumn'] };
}

/** Offsets across. Each row names a swaption, or one of its terms, and a title then gives the other. */
function strikePlan(header: Header, named: KeyColumns): Plan | undefined {
  const labelled = header.cells.flatMap(([at, cell]) => {
    const label = offsetLabelOf(cell);
    return label ? [{ at, label }] : [];
  });
  const firstBlock = labelled.filter(
    ({ at }) => !header.cells.some((entry) => entry[0] > labelled[0].at && entry[0] < at && isAxis(entry)),
  );
  const labels = firstBlock.map(({ label }) => label);
  if (!areOffsets(labels, namesSwaption(named))) return undefined;

  const first = firstBlock[0].at;
  const termsUnder = (column: number): boolean =>
    rowsBelow(header)
      .slice(0, 2)
      .some((row) => looksLikeTerm(row[column]));
  const keys: KeyColumns = { ...named, offset: undefined, strike: undefined };
  const [findings, { rows }] = [new Findings(), header.hints];
  let heeded: Plan['heeded'];
  if (!namesSwaption(keys)) {
    if (!termsUnder(first - 1) && !termsUnder(keys.expiry ?? keys.tenor ?? -1)) return undefined;
    if (termsUnder(first - 2) && termsUnder(first - 1)) {
      const tenorFirst = keys.tenor === first - 2 || keys.expiry === first - 1;
      if ((keys.expiry ?? keys.tenor) === undefined) heeded = ['rows'];
      [keys.expiry, keys.tenor] =
        tenorFirst || (heeded && rows === 'tenor') ? [first - 1, first - 2] : [first - 2, first - 1];
    } else if ((keys.expiry ?? keys.tenor) === undefined || rows) {
      const column = keys.expiry ?? keys.tenor ?? first - 1;
      const titled = titledAxis(header, first - 1, first);
      [keys.expiry, keys.tenor] =
        (rows ?? OTHER_AXIS[titled ?? 'tenor']) === 'tenor' ? [undefined, column] : [column, undefined];
      if (rows || !titled) heeded = ['rows'];
    }
    if (heeded && !rows) findings.guess('axes', 'the first column was taken as the expiries.', 'rows');
  }
  const last = firstBlock[firstBlock.length - 1].at;
  const titles = [...header.cells.map(([, { text }]) => text), ...header.titlesOver(first, last)];
  if (seemAbsolute(labels, titles))
    throw cellError(header.sheet, Math.max(header.row, 0), first, `it seems that ${ABSOLUTE_STRIKES}`);
  const offsets = offsetsOf(labels, '', titles, sheetPlace(header.sheet), findings);
  const columns = firstBlock.map(({ at }, index) => ({ at, key: { offsetBp: offsets[index] } }));
  return { name: 'smile rows', keys, columns, findings, heeded };
}

function areOffsets(labels: readonly OffsetLabel[], afterNamedColumns: boolean): boolean {
  if (!labels.some(({ relative, unit }) => relative || unit === 'bp')) return false;
  const offsets = labels.map((label) => inBasisPoints(label, offsetUnit(labels)));
  if (offsets.some((offset) => Math.abs(offset) > WIDEST_OFFSET || offset % 0.5 !== 0)) return false;
  if (new Set(offsets).size < offsets.length) return false;
  // A broker may put the ATM vol first, and the spreads after it.
  return afterNamedColumns || (labels.length > 1 && isMonotonic(offsets.filter((offset) => offset !== 0)));
}
