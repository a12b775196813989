// Recognises a grid: terms across, and terms or strikes down.
import { cellAt, cellError, cellPlace, type Cell, type Row } from '../cells/sheet.ts';
import { firstClue, namesOf, termIn } from '../labels/clues.ts';
import { datesInCell } from '../labels/dates.ts';
import { axesIn, EXPIRY_WORDS, roleOf, TENOR_WORDS } from '../labels/headers.ts';
import { offsetLabelOf } from '../labels/offsets.ts';
import { explicitTerm, isPlainNumber, looksLikeTerm } from '../labels/terms.ts';
import { distinct, words, isMonotonic } from '../labels/words.ts';
import { Findings } from '../tables/findings.ts';
import { readTerms, roughTerm } from '../tables/terms.ts';
import { rowsBelow, type Header, type HeaderCell } from '../tables/walk.ts';
import { contentOf } from './contents.ts';
import type { Plan } from './plan.ts';
import { ABSOLUTE_STRIKES, isDate, valuationDate, type KeyColumns } from './row-keys.ts';

type Axis = 'expiry' | 'tenor';
export const OTHER_AXIS = { expiry: 'tenor', tenor: 'expiry' } as const;

const saysExpiry = (text: string): boolean => new RegExp(String.raw`\b(${EXPIRY_WORDS})\b`).test(words(text));

export function gridPlan(header: Header, named: KeyColumns): Plan | undefined {
  const below = rowsBelow(header);
  const corner = header.cells[0][1].text;
  // Without expiries down, swaps across are a history of rates.
  const cells = saysExpiry(corner) ? header.cells.map(withoutTenorWord) : header.cells;
  const datesAcross = saysExpiry(corner) && axesIn(corner)[0] === 'tenor';
  for (let from = 0; from < header.cells.length; from++) {
    const run: HeaderCell[] = [];
    for (const entry of cells.slice(from, from + 1000)) {
      const gap = run.length === 0 ? 0 : entry[0] - run[run.length - 1][0] - 1;
      const fits = looksLikeTerm(entry[1]) || (datesAcross && isDate(entry[1]));
      if (!fits || gap > 1 || (gap === 1 && below.some((row) => row[entry[0] - 1]))) break;
      run.push(entry);
    }
    if (run.length === 0) continue;
    from += run.length - 1;
    const plan = gridOver(header, named, run, below);
    if (plan) return plan;
  }
  return undefined;
}

/** "5Y swap" and "Tenor_5Y" are 5Y. */
function withoutTenorWord([column, cell]: HeaderCell): HeaderCell {
  const match = /^(?:swap|tenor|tail)[ _]?(\d+ ?y\w*)$|^(\d+ ?y[a-z]*)[ _](?:swap|tenor|tail)$/i.exec(cell.text);
  return [column, match ? { text: match[1] ?? match[2] } : cell];
}

function gridOver(header: Header, named: KeyColumns, run: readonly HeaderCell[], below: Row[]): Plan | undefined {
  const { sheet, hints } = header;
  const cells = run.map(([, cell]) => cell);
  const plain = cells.some(isPlainNumber);
  const years = cells.filter((cell) => roughTerm(cell) >= 1);
  const isRound = years.filter((cell) => Number.isInteger(roughTerm(cell))).length > 1 || years.length > 3;
  if (plain && (!isRound || !isMonotonic(cells.map(roughTerm)))) return undefined;
  const [first, last] = [run[0][0], run[run.length - 1][0]];
  const headOf = (column: number): Cell | undefined => header.cells.find(([at]) => at === column)?.[1];
  const corner = headOf(first - 1);
  if (corner?.value !== undefined && corner.value !== 0 && !offsetLabelOf(corner)?.relative) return undefined;
  // Some programs write no corner, so that the header starts one field early.
  const slip =
    run.length > 1 &&
    run.length === header.cells.length &&
    explicitTerm(below[0]?.[first]) &&
    below[0].length === first + run.length + 1
      ? 1
      : 0;
  const before = (column: number | undefined): number | undefined =>
    column !== undefined && column < first && column >= first - 4 ? column : undefined;
  const onLeft = before(named.expiry) ?? before(named.tenor) ?? before(named.expiryDate) ?? first - 1 + slip;
  const onRight = labelsOnRight(below, onLeft, last + 1, headOf);
  const labelColumn = onRight ? last + 1 : onLeft;
  const cornerText = (slip ? undefined : headOf(labelColumn)?.text) ?? '';
  const titles = (): string[] => header.titlesOver(Math.min(labelColumn, first), last);
  const hasNumbers = (row: Row): boolean => run.some(([column]) => row[column + slip]?.value !== undefined);
  const strikes = strikesDown(header, labelColumn, cornerText, hasNumbers);
  // Dates down are mostly a history. They are expiries where the corner says so, or where they lie ahead of a vols' date.
  const isExpiryDate = (cell: Cell | undefined): boolean =>
    isDate(cell) && (saysExpiry(cornerText) || (contentOf(titles()) === 'vols' && liesAhead(cell, header, titles())));
  const isData = (row: Row): boolean =>
    hasNumbers(row) && (strikes !== undefined || looksLikeTerm(row[labelColumn]) || isExpiryDate(row[labelColumn]));
  if (!below.slice(0, run.length < 2 ? 1 : 3).some(isData)) return undefined;
  if (!plain && below[0] && run.every(([column]) => explicitTerm(below[0][column + slip]))) return undefined;

  const findings = new Findings();
  const said = statedDown(header, cornerText, labelColumn, run);
  const titled = strikes && !said ? titledAxis(header, labelColumn, last) : undefined;
  const inCorner = strikes ? axesIn(cornerText).at(0) : undefined;
  const dated = below.some((row) => !strikes && isDate(row[labelColumn])) ? 'expiry' : undefined;
  const stated = (inCorner && OTHER_AXIS[inCorner]) ?? dated ?? said ?? titled;
  // With strikes down, this is the axis that a title must give.
  const down = strikes ? (stated ?? hints.rows ?? 'tenor') : (hints.rows ?? stated ?? 'expiry');
  const across = OTHER_AXIS[down];
  if (!stated && !hints.rows)
    findings.guess('axes', `the ${strikes ? 'columns' : 'rows'} were taken as expiries.`, 'rows');
  else if (stated && stated !== down)
    findings.warn(`the table says otherwise, and each row was taken as one ${down}, as asked.`);
  const place = cellPlace(sheet, Math.max(header.row, 0), first);
  const [rowsName, name] = axisNames(cornerText, cellAt(sheet, header.row - 1, first)?.text ?? '');
  const from = cells.some(isDate) ? valuationDate(header, titles()) : undefined;
  const terms = readTerms({ cells, name, of: 'swaptions', from }, hints, place, findings);
  if (terms.some((term) => term <= 0))
    throw cellError(sheet, header.row, first, 'an expiry is not after the valuation date.');
  if (!strikes && !hints.rows && cells.every((cell) => cell.value !== undefined))
    checkNotStrikes(header, cornerText, run, terms, explicitTerm(below[0][labelColumn]) !== undefined);
  const own = (column: number | undefined): number | undefined => (column === labelColumn ? undefined : before(column));
  const keys: KeyColumns = {
    date: own(named.date),
    currency: own(named.currency),
    offset: own(named.offset),
    strike: own(named.strike),
    shift: named.shift === last + 1 ? named.shift : own(named.shift),
    [strikes ?? down]: labelColumn,
  };
  const columns = run.map(([at], index) => ({ at: at + slip, key: { [across]: terms[index] } }));
  return { name: 'grid', keys, columns, findings, rowsName, heeded: strikes && stated ? [] : ['rows'] };
}

/** Of the rows and of the columns, as each may give its unit. One unit at the corner's end is that of both. */
function axisNames(corner: string, caption: string): [string, string] {
  if (axesIn(corner).length < 2) return [corner, caption.length <= 24 && axesIn(caption).length === 1 ? caption : ''];
  const [down, across = down] = corner.split(/[\\/|]| x /);
  return [/\(|month|year/i.test(down) ? down : corner, across];
}

function liesAhead(cell: Cell | undefined, header: Header, titles: readonly string[]): boolean {
  const valuation = valuationDate({ ...header, hints: { dateOrder: header.hints.dateOrder } }, titles);
  const days = rowsBelow(header, 1000).length;
  return !!valuation && days < 60 && !roleOf(header.cells[0][1]) && datesInCell(cell).every((date) => date > valuation);
}

/** Plain numbers there are labels only under a header that says so. */
function labelsOnRight(
  below: readonly Row[],
  left: number,
  right: number,
  headOf: (column: number) => Cell | undefined,
): boolean {
  const names = (column: number): boolean => axesIn(headOf(column)?.text ?? '').length > 0;
  const explicit = (column: number): boolean => below.slice(0, 2).some((row) => explicitTerm(row[column]));
  const startsNext = looksLikeTerm(headOf(right + 1)) && below.some((row) => row[left]);
  return !names(left) && !explicit(left) && !startsNext && (names(right) || explicit(right));
}

/** The role of the row labels, if they are strikes: by the corner, or as some say ATM or have a sign. */
function strikesDown(
  header: Header,
  column: number,
  corner: string,
  hasNumbers: (row: Row) => boolean,
): 'offset' | 'strike' | undefined {
  const rows = rowsBelow(header, 30);
  const end = rows.findIndex((row) => !hasNumbers(row) || !offsetLabelOf(row[column]));
  const labels = rows.slice(0, end < 0 ? undefined : end).map((row) => offsetLabelOf(row[column]));
  if (labels.length < 2) return undefined;
  const role = roleOf({ text: corner.split(/[\\/]/)[0] });
  if (role === 'offset' || role === 'strike') return role;
  return !role && labels.some((label) => label?.unit === 'bp' || Number(label?.value) < 0) ? 'strike' : undefined;
}

/** Numbers across, such as 1.5, 2.0, 2.5, may be strikes in percent. */
function checkNotStrikes(
  { sheet, row, titlesOver }: Header,
  corner: string,
  run: readonly HeaderCell[],
  terms: readonly number[],
  rowsHaveUnits: boolean,
): void {
  if (axesIn(corner).length > 1) return;
  const captions = [corner, ...run.map(([column]) => cellAt(sheet, row - 1, column)?.text ?? '')];
  const captioned = captions.some((text) => /^(\w+ )?strikes?( %)?$/.test(words(text)) && !/atm/i.test(text));
  const halves = terms.filter((term) => term > 2 && !Number.isInteger(term)).length > 1;
  const hinted = [...titlesOver(run[0][0], run[run.length - 1][0]), ...namesOf(sheet)].some((text) =>
    /strike|smile/i.test(text),
  );
  if (captioned || (halves && (rowsHaveUnits || hinted)))
    throw cellError(
      sheet,
      row,
      run[0][0],
      `it seems that ${ABSOLUTE_STRIKES} If these are tenors, give --rows expiry.`,
    );
}

/** The axis for which a title or a name gives one term, as "Tenor 10Y" does. */
export function titledAxis({ sheet, titlesOver }: Header, left: number, right: number): Axis | undefined {
  return firstClue([...titlesOver(left, right), ...namesOf(sheet)], (text) =>
    termIn(text, TENOR_WORDS) ? 'tenor' : termIn(text, EXPIRY_WORDS) ? 'expiry' : undefined,
  );
}

/** By the corner; else by a caption over the columns or beside the rows; else by a title. */
function statedDown(
  { sheet, row, filledRows, next, titlesOver }: Header,
  corner: string,
  labelColumn: number,
  run: readonly HeaderCell[],
): Axis | undefined {
  const inCorner = axesIn(corner);
  if (inCorner.length > 1) return inCorner[0];
  const caption = (cells: (Cell | undefined)[]): Axis | undefined => {
    const axes = distinct(
      cells.flatMap((cell) =>
        cell && cell.text.length <= 24 && roleOf(cell) !== 'vol' && !/swaption|\d/i.test(cell.text)
          ? axesIn(cell.text)
          : [],
      ),
    );
    return axes.length === 1 ? axes[0] : undefined;
  };
  const over = caption(run.map(([column]) => cellAt(sheet, row - 1, column)));
  const body = filledRows.slice(next, next + 20);
  const end = body.findIndex(
    (index, place) => place > 0 && (index > body[place - 1] + 1 || !cellAt(sheet, index, labelColumn)),
  );
  const beside = caption(
    body.slice(0, end < 0 ? undefined : end).map((index) => cellAt(sheet, index, labelColumn - 1)),
  );
  if (over ?? beside) return over ? OTHER_AXIS[over] : beside;
  const told = titlesOver(labelColumn, run[run.length - 1][0])
    .map(words)
    .join(' ');
  const inRows = (name: string): boolean =>
    new RegExp(String.raw`\b(rows? (are |is )?(swap |option )?${name}|${name} (down|in rows|en lignes?))\b`).test(told);
  if (inRows('tenors?')) return 'tenor';
  return inRows('expir\\w+') || saysExpiry(corner) ? 'expiry' : undefined;
}
