// Maturities down a column, beside a column for each curve or date, or in a long list with a row for each rate.
import { cellAt, cellPlace, filled, isMissing, type Area, type Cell, type Row } from '../cells/sheet.ts';
import { datesInCell } from '../labels/dates.ts';
import { roleOf } from '../labels/headers.ts';
import { isPlainNumber } from '../labels/terms.ts';
import { distinct, median, words } from '../labels/words.ts';
import { readDates } from '../tables/dates.ts';
import { Findings } from '../tables/findings.ts';
import { bodyOf } from '../tables/rows.ts';
import { roughTerm } from '../tables/terms.ts';
import { blockUnder, rowsBelow, type Header } from '../tables/walk.ts';
import { maturityLabel } from './maturity-labels.ts';
import { firstTable, maturityCell, rolesOf, type Column, type Roles } from './rate-columns.ts';
import { familiesOf, hasValues, noCurve, termCell, type RateTable, type Series } from './rate-table.ts';
import { kindIn, namesMaturity, namesOptions, namesRates } from './rate-words.ts';

/** What EIOPA and those who copy it write between the header and the first year. */
const PARAMETER = /^(coupon freq\w*|llp|convergence|ufr|alpha|cra|va)\b/;
const SAMPLED_ROWS = 24;

const isDate = (cell: Cell | undefined): boolean => datesInCell(cell).length > 0;
const isMaturity = (cell: Cell | undefined): boolean =>
  isPlainNumber(cell) ? cell.value >= 0 : !!maturityLabel(cell) || isDate(cell);
const isName = (cell: Cell): boolean =>
  cell.value === undefined || isDate(cell) || (Number.isInteger(cell.value) && cell.value > 1950 && cell.value < 2100);

/** `header` holds one run of neighbouring cells. */
export function ratesDown(header: Header): RateTable | undefined {
  const { sheet, cells } = header;
  const [first, last] = [cells[0][0], cells[cells.length - 1][0]];
  const named = cells.some(([, { text }]) => namesMaturity(text));
  const below = rowsBelow(header, SAMPLED_ROWS).filter((row) => !PARAMETER.test(words(filled(row)[0]?.[1].text ?? '')));
  const hasNumbers = (row: Row): boolean =>
    filled(row).some(([at, { value }]) => value !== undefined && at >= first && at <= last + 1);
  const top = below.findIndex(hasNumbers);
  if (!cells.every(([, cell]) => isName(cell))) {
    const ofOptions = cells.some(([, cell]) => roleOf(cell) === 'expiry' || namesOptions(cell.text));
    return (named || ofOptions) && top === 0 && isName(cells[0][1]) && !maturityLabel(cells[0][1])
      ? noCurve(sheet, blockUnder(header), 'has strikes or terms across, as vols do')
      : withoutHeader(header);
  }
  // A line of units may stand under a header, and a header under a title.
  const between = below
    .slice(0, Math.max(top, 0))
    .filter((row) => !isMaturity(row[first]) || !isMissing(row[last]) || first === last);
  const isHeader = (row: Row): boolean =>
    filled(row).some(
      ([at, { text }]) => at >= first - 1 && at <= last + 1 && namesMaturity(text) && !/^\W|^(years?|ans)$/i.test(text),
    );
  if (top < 0 || between.length > (named && cells.length > 1 ? 2 : 0) || between.some(isHeader)) return undefined;
  const body = below.slice(
    top,
    (below.findIndex((row, at) => at > top && !row[first] && !row[last]) + 1 || Infinity) - 1,
  );
  const lead = !cellAt(sheet, header.row, first - 1) && isMaturity(body[0][first - 1]) ? first - 1 : first;
  if (cells.length === 1 && lead === first && (!named || cells[0][1].text.length > 20 || !isMaturity(body[0][first])))
    return undefined;
  const end = body.findIndex((row) => !hasNumbers(row) && !isMaturity(row[lead]));
  const columns = Array.from({ length: last - lead + 1 + Number(cells.length === 1 && lead === first) }, (_, index) => {
    const at = lead + index;
    const own = [cells.find(([column]) => column === at)?.[1], ...between.map((row) => row[at])];
    return {
      at,
      name: [groupOver(header, at, lead), ...own.map((cell) => cell?.text)].filter(Boolean).join(' '),
      sample: body.slice(0, end < 0 ? undefined : end).flatMap((row) => row[at] ?? []),
    };
  });
  return tableOf(header, firstTable(columns));
}

/** The name that a row above gives to a group of columns, as "EUR" over a zero rate and a discount factor. */
function groupOver({ sheet, row, cells }: Header, column: number, lead: number): string | undefined {
  const over = filled(sheet.rows[row - 1]).filter(([at]) => at > lead && at <= cells[cells.length - 1][0]);
  const groups = over.length > 1 && over.every(([, cell]) => isName(cell));
  return groups ? over.findLast(([at]) => at <= column)?.[1].text : undefined;
}

/** Two columns and no more, as among more nothing says which is the curve, unless the user does. */
function withoutHeader(header: Header): RateTable | undefined {
  const { sheet, row, cells, hints } = header;
  if ((cells.length !== 2 && !hints.curveColumn) || !isMaturity(cells[0][1])) return undefined;
  if (cells.slice(1).some(([at]) => cellAt(sheet, row - 1, at)?.value !== undefined)) return undefined;
  const above = { ...header, row: row - 1, next: header.next - 1, cells: [] };
  const body = rowsBelow(above, 6);
  const columns = cells.map(([at]) => ({ at, name: '', sample: body.flatMap((line) => line[at] ?? []) }));
  return columns[0].sample.filter(isMaturity).length > 1 ? tableOf(above, columns) : undefined;
}

function tableOf(header: Header, columns: readonly Column[]): RateTable | undefined {
  const { sheet } = header;
  const [left, right] = [columns[0].at, columns[columns.length - 1].at];
  const refused = (why: string): RateTable | undefined =>
    header.cells.length > 1 ? noCurve(sheet, { ...blockUnder(header), left, right }, why) : undefined;
  const roles = rolesOf(columns);
  const ofOptions = columns.some(({ name, sample }) => sample.length > 0 && namesOptions(name));
  const axes = distinct(columns.map(({ name }) => roleOf({ text: name })));
  if (
    (ofOptions || axes.includes('expiry')) &&
    axes.includes('tenor') &&
    (axes.includes('expiry') || axes.includes('term'))
  )
    return refused('lists swaptions');
  if (!roles) return columns.some(({ name }) => namesRates(name)) ? refused('has no column of maturities') : undefined;
  // Beside vols, only a column that says what it is can be a curve.
  const values = roles.values.filter(({ name }) => !ofOptions || kindIn(name));
  if (values.length === 0)
    return refused(ofOptions ? 'holds vols or option prices' : 'has no column of rates or discount factors');

  const findings = new Findings();
  const { at } = roles.maturity;
  // A central bank's long list may hold other series, under codes in place of maturities.
  const isOtherSeries = (row: Row): boolean =>
    roles.dates.some((date) => isDate(row[date.at])) && /^[A-Z]+$/.test(row[at]?.text ?? '');
  const shape = {
    ...{ left, right, valueColumns: values.map((column) => column.at), aside: PARAMETER },
    badLabel: (row: Row) => (isMaturity(maturityCell(row, roles)) || isOtherSeries(row) ? undefined : at),
    advice: 'is not a maturity. Write it as 5Y, 18M, a number of years or a date.',
    continues: (row: Row, last: Row) =>
      roles.dates.length > 0
        ? roles.dates.some((date) => isDate(row[date.at])) || !row[roles.dates[0].at]
        : !(roughTerm(row[at]) < roughTerm(last[at]) / 4),
  };
  const { rows } = bodyOf(header, shape, findings);
  if (rows.length === 0) return undefined;
  const area: Area = {
    top: header.cells.length > 0 ? Math.max(header.row, 0) : rows[0],
    left,
    bottom: rows[rows.length - 1],
    right,
  };
  const labels = rows.map((row) => cellAt(sheet, row, at));
  if (labels.every(isDate) && isHistory(labels, values))
    return noCurve(sheet, area, 'is a history of rates whose headers give no two maturities');
  const bare = !namesMaturity(roles.maturity.name) && labels.every(isPlainNumber);
  return {
    ...{ sheet, area, layout: 'curve table', maturityName: roles.maturity.name, bare, findings },
    titles: [...(bare && roles.maturity.name ? [roles.maturity.name] : []), ...header.titlesOver(left, right)],
    series: seriesOf(header, { ...roles, values }, rows, findings),
  };
}

/** Dates that run backwards, or day by day, are those of observations. Only discount factors come for every day. */
function isHistory(labels: readonly (Cell | undefined)[], values: readonly Column[]): boolean {
  const days = labels.map((cell) => Date.parse(datesInCell(cell).toSorted()[0]) / 86_400_000);
  const step = median(days.slice(1).map((day, index) => day - days[index]));
  const ofOneTerm = values.every(({ name }) => (maturityLabel({ text: name })?.years ?? 0) >= 1);
  return ofOneTerm || (Math.abs(step) <= 3 && !values.some(({ name }) => kindIn(name) === 'discount'));
}

function seriesOf(header: Header, roles: Roles, rows: readonly number[], findings: Findings): Series[] {
  const { sheet, hints } = header;
  const textsOf = ({ at }: Column): string[] => rows.map((row) => cellAt(sheet, row, at)?.text ?? '');
  const repeats = (column: Column): boolean => new Set(textsOf(column)).size <= Math.max(rows.length / 2, 1);
  const datesOf = (cells: readonly (Cell | undefined)[], name: string, at: number): (string | undefined)[] =>
    readDates(cells, name, hints, cellPlace(sheet, rows[0], at), findings);
  // A date that differs in every row is that row's maturity.
  const dateColumn = roles.dates.find(
    (column) =>
      rows.length > 1 && !/matur|end|pay|expir/i.test(column.name) && (repeats(column) || repeats(roles.maturity)),
  );
  let above: Cell | undefined;
  const dates = dateColumn
    ? datesOf(
        rows.map((row) => (above = cellAt(sheet, row, dateColumn.at) ?? above)),
        dateColumn.name,
        dateColumn.at,
      )
    : [];
  const descriptions = roles.texts.filter(repeats).map(textsOf);
  const entries = rows.map((row, index) => {
    const cell = maturityCell(sheet.rows[row] ?? [], roles) ?? { text: '' };
    const label = maturityLabel(cell) ?? (isMaturity(cell) ? undefined : { family: '' });
    const family = [label?.family, ...descriptions.map((texts) => texts[index].slice(0, 80))]
      .filter(Boolean)
      .join(', ');
    return { row, label, family, text: cell.text, date: dates[index], cell: termCell(cell, label) };
  });
  const heads = roles.values.map(({ at }) => header.cells.find(([column]) => column === at)?.[1]);
  const headDates = datesOf(heads, '', roles.values[0].at);
  const byDerived = new Map<boolean, ReturnType<typeof familiesOf<(typeof entries)[number]>>>();
  const hasDerived = roles.values.some(({ name }) => /discount|zero/.test(kindIn(name) ?? ''));
  return roles.values.flatMap(({ at, name, askColumn }, index) => {
    const derived = /discount|zero/.test(kindIn(name) ?? '');
    if (!byDerived.has(derived))
      byDerived.set(derived, familiesOf(entries, derived, derived === hasDerived ? findings : new Findings()));
    const isOnlyDate =
      !!headDates[index] &&
      !/[a-z]{4}/i.test(name.replace(/\b(jan|feb|mar|apr|jun|jul|aug|sep|oct|nov|dec)\w*|column/gi, ''));
    return (byDerived.get(derived) ?? []).flatMap((family) =>
      [...Map.groupBy(family.entries, ({ date }) => date)].flatMap(([date, own]): Series[] => {
        const points = (): ReturnType<Series['points']> =>
          own.map(({ row, cell }) => ({
            row,
            column: at,
            askColumn,
            maturity: { row, column: roles.maturity.at, cell },
          }));
        const title = [isOnlyDate || (family.name && roles.values.length === 1) ? '' : name, family.name];
        return hasValues(sheet, points())
          ? [
              {
                name: title.filter(Boolean).join(', '),
                about: [name, ...family.about],
                date: date ?? headDates[index],
                points,
              },
            ]
          : [];
      }),
    );
  });
}
