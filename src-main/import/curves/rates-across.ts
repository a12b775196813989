// Maturities across the header, over a row for each date or for each curve. Each ticker may have its own column of dates.
import { cellAt, cellError, cellPlace, filled, quoted, type Cell, type Row } from '../cells/sheet.ts';
import { datesInCell } from '../labels/dates.ts';
import { explicitTerm, isPlainNumber, looksLikeTerm } from '../labels/terms.ts';
import { distinct, isMonotonic, some } from '../labels/words.ts';
import { readDates } from '../tables/dates.ts';
import { Findings } from '../tables/findings.ts';
import { bodyOf, isSummary } from '../tables/rows.ts';
import { rowsBelow, type Header, type HeaderCell } from '../tables/walk.ts';
import { maturityLabel } from './maturity-labels.ts';
import { familiesOf, hasValues, noCurve, termCell, type Labelled, type RateTable, type Series } from './rate-table.ts';
import { namesMaturity, namesRates } from './rate-words.ts';

interface Column extends Labelled {
  readonly at: number;
  readonly cell: Cell;
}

/** The row of each column, for one curve. */
interface Line {
  readonly name: string;
  readonly date?: string;
  rowOf(column: Column): number | undefined;
}

/** Publishers put up to so many lines about each series between the header and the first date. */
const MOST_PREAMBLE = 14;
const PREAMBLE = /^(multiplier|unit|decimals|years?|months?|maturit\w*|tenors?|terms?|refresh)\b/;

const isDate = (cell: Cell | undefined): boolean => datesInCell(cell).length > 0;

export function ratesAcross(header: Header): RateTable | undefined {
  const { sheet, row } = header;
  const columns = maturityColumns(header);
  if (columns.length < 2) return undefined;
  const [first, last] = [columns[0].at, columns[columns.length - 1].at];
  const below = rowsBelow(header, MOST_PREAMBLE);
  const hasNumbers = (line: Row): boolean =>
    columns.some(({ at }) => line[at]?.value !== undefined || isDate(line[at]));
  const apart = header.cells.findLastIndex(
    ([at], index) => index > 0 && at <= first && at > header.cells[index - 1][0] + 1,
  );
  const start = Math.max(Math.min(header.cells[Math.max(apart, 0)][0] - 1, first - 2), 0);
  const leftOf = (line: Row): HeaderCell[] => filled(line).filter(([at]) => at >= start && at < first);
  const top = below.find(hasNumbers);
  if (!top) return undefined;
  const dated = below.find((line) =>
    filled(line).some(
      ([at, cell]) =>
        at >= start && (at <= first || (at <= last + 1 && header.cells.some(([own]) => own === at))) && isDate(cell),
    ),
  );
  const corner = header.cells.findLast(([at]) => at < first)?.[1].text ?? '';
  const isPlain = columns.every(({ label }) => !label);
  const findings = new Findings();

  const isOwn = (line: Row): boolean =>
    !hasNumbers(line) || !leftOf(line).some(([, cell]) => isTerm(cell) || namesRates(cell.text));
  const isDated = !!dated && below.slice(0, below.indexOf(dated)).every(isOwn);
  const preamble = below.slice(0, below.indexOf(isDated ? dated : top));
  const named = namesMaturity(corner) || leftOf(top).some(([, { text }]) => namesRates(text));
  if (isPlain && !(columns.length > 3 && isDated) && !named) return undefined;
  if (!isDated && (isPlain || columns.some(({ family }) => family)) && leftOf(top).some(([, cell]) => isTerm(cell)))
    return undefined;
  if (!isDated && preamble.length > 1) return undefined;

  const { lines, valueOf, left } = isDated
    ? datedLines(header, columns, dated, start, findings)
    : { lines: namedLines(header, hasNumbers, leftOf), valueOf: ({ at }: Column) => at, left: leftOf(top)[0]?.[0] };
  const bottom = lines.reduce((most, line) => Math.max(most, ...columns.map((one) => line.rowOf(one) ?? 0)), row);
  const area = {
    top: Math.max(row, 0),
    left: Math.min(left ?? first, first),
    bottom,
    right: Math.max(left ?? 0, valueOf(columns[columns.length - 1])),
  };
  if (leftOf(top).some(([, cell]) => (isDated ? explicitTerm(cell) : isTerm(cell)))) {
    // Rates on 3-month and 6-month indices, say, by maturity.
    if (columns.every(({ label }) => (label?.years ?? 0) <= 1)) return undefined;
    return noCurve(sheet, area, 'is a grid with terms both down and across, as vols are');
  }
  checkStrays(header, columns, top, last, findings);
  const notes = preamble.flatMap((line) => (line[first]?.value === undefined ? (line[first]?.text ?? []) : []));
  const series = familiesOf(columns, false, findings).flatMap((family) =>
    lines.map((line): Series => ({
      name: [line.name, family.name].filter(Boolean).join(', '),
      about: [line.name, ...family.about, ...notes].filter(Boolean),
      date: line.date,
      points: () =>
        family.entries.flatMap((column) => {
          const at = line.rowOf(column);
          const maturity = { row, column: column.at, cell: termCell(column.cell, column.label) };
          return at === undefined ? [] : [{ row: at, column: valueOf(column), maturity }];
        }),
    })),
  );
  const isTreasury = isDated && /^1 ?Mo,.*,7 ?Yr,10 ?Yr,20 ?Yr,30 ?Yr$/.test(columns.map(({ text }) => text).join());
  const aside = header.cells.filter(([at]) => at < first).map(([, { text }]) => text);
  return {
    ...{ sheet, area, layout: 'curve across', maturityName: isPlain ? corner : '', bare: isPlain && !named, findings },
    titles: [
      ...aside,
      ...header.titlesOver(area.left, area.right),
      ...(isTreasury ? ["the US Treasury's columns"] : []),
    ],
    series: series.filter((one) => hasValues(sheet, one.points())),
  };
}

function isTerm(cell: Cell): boolean {
  return looksLikeTerm(cell) && !isDate(cell);
}

/** Up to a label that comes again, or a gap and another word, where the next table begins. */
function maturityColumns({ cells }: Header): Column[] {
  const column = ([at, cell]: HeaderCell): Column => {
    const label = maturityLabel(cell);
    return { at, cell, label, text: cell.text, family: label?.family ?? '' };
  };
  const from = cells.slice(0, 5).findIndex(([, cell]) => cell.value !== undefined || cell.date);
  if (from >= 0 && explicitTerm(cells[from][1]) === undefined) {
    const end = cells.findIndex(([at, cell], index) => index > from && (at > cells[index - 1][0] + 1 || !fits(cell)));
    const run = cells.slice(from, end < 0 ? undefined : end);
    const isCorner = cells.slice(0, from).every(([, cell]) => !maturityLabel(cell) && !isDate(cell));
    const rising = isMonotonic(run.map(([, { value, date }]) => value ?? Date.parse(date ?? '')));
    return isCorner && rising && fits(run[0][1]) ? run.map(column) : [];
  }
  const all = cells.map(column);
  const begun = all.findIndex(({ label }) => label);
  const next = all.findIndex(
    ({ at, label, text }, index) =>
      index > Math.max(begun, 0) && at > all[index - 1].at + 1 && !label && !/^dates?$/i.test(text),
  );
  const labelled = all.slice(0, next < 0 ? undefined : next).filter(({ label }) => label);
  const keys = labelled.map(({ label, text }) => `${label?.years ?? text}/${label?.family}`);
  // 12M and 1Y may be a deposit and a swap.
  const isAgain = ({ label, text }: Column, index: number): boolean =>
    (label?.years ?? 0) > 1 || labelled.findIndex((one) => one.text === text) < index;
  const again = keys.findIndex((key, index) => keys.indexOf(key) < index && isAgain(labelled[index], index));
  const own = again < 0 ? labelled : labelled.slice(0, again);
  return distinct(own.map(({ label }) => label?.years)).length > 1 ? own : [];
}

function fits(cell: Cell): boolean {
  return !!cell.date || (isPlainNumber(cell) && cell.value >= 0 && cell.value <= 1800);
}

function namedLines(header: Header, hasNumbers: (line: Row) => boolean, leftOf: (line: Row) => HeaderCell[]): Line[] {
  const lines: Line[] = [];
  let last: number | undefined;
  for (const row of header.filledRows.slice(header.next)) {
    const line = header.sheet.rows[row] ?? [];
    if (last !== undefined && (row > last + 1 || !hasNumbers(line))) break;
    if (!hasNumbers(line)) continue;
    const name = leftOf(line).map(([, { text }]) => text);
    if (!isSummary(name.join(' '))) lines.push({ name: name.join(' ') || `row ${row + 1}`, rowOf: () => row });
    last = row;
  }
  return lines;
}

function datedLines(
  header: Header,
  columns: readonly Column[],
  dated: Row,
  start: number,
  findings: Findings,
): { lines: Line[]; valueOf(column: Column): number; left: number } {
  const { sheet } = header;
  const dateColumns = filled(dated).flatMap(([at, cell]) => (at >= start && isDate(cell) ? [at] : []));
  const ownDates = new Map(
    columns.map((column) => [column, dateColumns.findLast((at) => at <= column.at) ?? dateColumns[0]]),
  );
  const valueOf = (column: Column): number => column.at + Number(ownDates.get(column) === column.at);
  const spots = [...Map.groupBy(columns, (column) => ownDates.get(column) ?? start)].flatMap(([column, own]) => {
    const valueColumns = own.map(valueOf);
    const shape = {
      ...{
        left: Math.min(column, valueColumns[0]),
        right: Math.max(column, valueColumns[valueColumns.length - 1]),
        valueColumns,
        aside: PREAMBLE,
      },
      badLabel: (line: Row) => (isDate(line[column]) ? undefined : column),
      advice: 'is not a date.',
    };
    // Under a ticker with its own dates, the values have no header.
    const { rows } = bodyOf({ ...header, picked: header.picked || valueColumns[0] > own[0].at }, shape, findings);
    return rows.map((row) => ({ row, column }));
  });
  const [{ row: top, column: left }] = spots.length > 0 ? spots : [{ row: header.row, column: start }];
  const dates = readDates(
    spots.map(({ row, column }) => cellAt(sheet, row, column)),
    cellAt(sheet, header.row, left)?.text ?? '',
    header.hints,
    cellPlace(sheet, top, left),
    findings,
  );
  const repeated = new Set(spots.map(({ column }, index) => `${dates[index]}/${column}`)).size < spots.length;
  const nameOf = (row: number): string =>
    filled(sheet.rows[row])
      .flatMap(([at, cell]) =>
        at >= start && at < columns[0].at && !isDate(cell) && !isPlainNumber(cell) ? cell.text : [],
      )
      .join(' ');
  const seen = new Map<string, number>();
  const keyed = spots.map((spot, index) => {
    const [date, name] = [dates[index], repeated ? nameOf(spot.row) : ''];
    const key = `${date}/${name}/${spot.column}`;
    return { ...spot, date, name, copy: seen.set(key, (seen.get(key) ?? 0) + 1).get(key) };
  });
  const lines = [...Map.groupBy(keyed, ({ date, name, copy }) => `${date}/${name}/${copy}`).values()].map(
    (own): Line => ({
      name: own[0].name,
      date: own[0].date,
      rowOf: (column) => own.find((spot) => spot.column === ownDates.get(column))?.row,
    }),
  );
  return { lines, valueOf, left };
}

/** A column of numbers among the maturities whose header could not be read is not dropped in silence. */
function checkStrays(header: Header, columns: readonly Column[], top: Row, last: number, findings: Findings): void {
  const own = new Set(columns.map(({ at }) => at));
  const strays = header.cells.filter(
    ([at]) =>
      at >= columns[0].at - 1 && at <= last + 1 && !own.has(at) && top[at]?.value !== undefined && !isDate(top[at]),
  );
  const mistyped = columns.every(({ family }) => !family) && strays.find(([, { text }]) => /^\d.{0,6}$/.test(text));
  if (mistyped)
    throw cellError(
      header.sheet,
      header.row,
      mistyped[0],
      `${quoted(mistyped[1])} is not a maturity. Write it as 5Y or 5.`,
    );
  if (strays.length > 0)
    findings.warn(
      `columns that name no maturity were left out: ${some(
        strays.map(([, cell]) => quoted(cell)),
        3,
      )}.`,
    );
}
