// A layout may hold many markets. This splits it into tables of one date, currency and type, and picks among them.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Hints } from '../../records/hints.ts';
import { cellAt, filledRows, type Cell } from '../cells/sheet.ts';
import { currencyIn, dateIn, firstClue, lineOf, namesOf, shiftIn, volTypeIn } from '../labels/clues.ts';
import { offsetInText } from '../labels/offsets.ts';
import { counted, distinct } from '../labels/words.ts';
import { Ambiguity } from '../tables/question.ts';
import { mergeKeys, type Key, type Layout, type Line } from './layout.ts';

export interface Table extends Layout {
  /** What holds for the whole table. */
  readonly key: Key;
  /** Titles, then the notes around the sheet's tables, then the names of sheet and file. */
  readonly context: readonly string[];
  /** Its date comes from nothing firmer than the file's name. */
  readonly datedByName: boolean;
}

export interface Entry {
  readonly key: Key & Required<Pick<Key, 'expiry' | 'tenor' | 'offsetBp'>>;
  readonly row: number;
  readonly column: number;
  readonly cell?: Cell;
}

/** More lines than these under the last table are something else than its notes. */
const MOST_FOOTNOTES = 5;

export function entriesOf(table: Table): Entry[] {
  return table.rows.flatMap((row) =>
    table.columns.map((column) => ({
      key: mergeKeys(table.key, row.key, column.key) as Entry['key'],
      row: row.at,
      column: column.at,
      cell: cellAt(table.sheet, row.at, column.at),
    })),
  );
}

function byMarket(lines: readonly Line[]): Line[][] {
  const name = ({ key }: Line): string => `${key.date}/${key.currency}/${key.index}/${key.volType}`;
  return [...Map.groupBy(lines, name).values()];
}

/** `layouts` are those of one sheet. */
export function tablesOf(layouts: readonly Layout[], hints: Hints): Table[] {
  if (layouts.length === 0) return [];
  const { sheet } = layouts[0];
  const bottom = layouts.reduce((most, { area }) => Math.max(most, area.bottom), 0);
  const below = filledRows(sheet).filter((row) => row > bottom);
  const footnotes = below.length <= MOST_FOOTNOTES ? below.map((row) => lineOf(sheet, row)) : [];
  const [sheetName, fileName] = namesOf(sheet);
  return layouts.flatMap((layout) => {
    const heading = [...layout.titles, ...layouts[0].titles.filter((title) => !offsetInText(title))];
    const context = [...heading, ...footnotes, sheetName, fileName];
    const date = firstClue([...heading, sheetName], (text) => dateIn(text, hints.dateOrder));
    const told: Key = {
      offsetBp: hints.offset ?? firstClue([...layout.titles, sheetName, fileName], offsetInText) ?? 0,
      date: date ?? dateIn(fileName, hints.dateOrder),
      currency: firstClue(context, currencyIn),
      volType: firstClue(context, volTypeIn),
      shift: firstClue(context, shiftIn),
    };
    const columnGroups = byMarket(layout.columns);
    return byMarket(layout.rows).flatMap((rows) =>
      columnGroups.flatMap((columns): Table[] => {
        const own = mergeKeys(rows[0].key, columns[0].key);
        const key = mergeKeys(told, { date: own.date, currency: own.currency, index: own.index, volType: own.volType });
        const shifted = !!(key.shift ?? own.shift) && key.volType !== 'normal';
        const hasNumbers = rows.some((row) => columns.some((column) => cellAt(sheet, row.at, column.at)?.value));
        if (!hasNumbers && own.date) return [];
        return [
          {
            ...layout,
            rows,
            columns,
            context,
            key: shifted ? { ...key, volType: 'shifted-black' } : key,
            datedByName: !date && !own.date,
          },
        ];
      }),
    );
  });
}

/** Narrows the tables to one market, by the hints or else by asking. */
export function chooseTables(all: readonly Table[], hints: Hints, place: string, warnings: string[]): Table[] {
  let tables = [...all];
  const valuesOf = <Name extends keyof Key>(name: Name): NonNullable<Key[Name]>[] =>
    distinct(tables.map(({ key }) => key[name])) as NonNullable<Key[Name]>[];
  const keep = (name: keyof Key, value: unknown): void => {
    tables = tables.filter(({ key }) => key[name] === undefined || key[name] === value);
  };

  function narrow(name: 'currency' | 'index' | 'volType', noun: string): void {
    const values = valuesOf(name);
    const hinted = hints[name];
    if (hinted && values.includes(hinted)) return keep(name, hinted);
    if (hinted && values.length > 0 && name !== 'volType')
      throw new InputError(`${place}: there are no quotes for ${hinted}, only for ${values.join(', ')}.`);
    if (values.length < 2) return;
    const size = (value: string): number =>
      tables.reduce((sum, { key, rows, columns }) => sum + (key[name] === value ? rows.length * columns.length : 0), 0);
    const rank = (value: string): number => (value === 'normal' ? Infinity : size(value));
    throw new Ambiguity(
      `${place}: there are quotes of more than one ${noun}. Which should be read?`,
      values
        .toSorted((left, right) => rank(right) - rank(left))
        .map((value) => ({ label: `${value}, ${counted(size(value), 'cell')}`, hints: { [name]: value } })),
    );
  }

  narrow('currency', 'currency');
  narrow('index', 'index');
  const dates = valuesOf('date').sort();
  if (hints.date && dates.length > 0 && !dates.includes(hints.date)) {
    const range = dates.length === 1 ? `is ${dates[0]}` : `runs from ${dates[0]} to ${dates.at(-1)}`;
    const before = dates.length > 1 && dates.findLast((date) => date < String(hints.date));
    if (dates.length > 1 || !tables.every(({ datedByName }) => datedByName))
      throw new InputError(
        `${place}: there are no quotes for ${hints.date}. The date ${range}${before ? `, and the last before it is ${before}` : ''}.`,
      );
    warnings.push(`${place}: the file's name says ${dates[0]}, and ${hints.date} was taken as given.`);
  } else if (dates.length > 1) {
    keep('date', hints.date ?? dates.at(-1));
    if (!hints.date)
      warnings.push(`${place}: of ${dates.length} dates, the latest was read, ${dates.at(-1)}. --date picks another.`);
  }
  narrow('volType', 'type');
  return tables;
}
