// A layout may hold many markets. This splits it into tables of one date, currency and type.
import type { Hints } from '../../records/hints.ts';
import { cellAt, type Cell } from '../cells/sheet.ts';
import { currencyIn, firstClue, namesOf, shiftIn, volTypeIn } from '../labels/clues.ts';
import { datesInText } from '../labels/dates.ts';
import { offsetInText } from '../labels/offsets.ts';
import { distinct } from '../labels/words.ts';
import { dateInTitles } from '../tables/dates.ts';
import { Findings } from '../tables/findings.ts';
import { footnotesOf } from '../tables/walk.ts';
import { isOtherTitle } from './contents.ts';
import { mergeKeys, type Key, type Layout, type Line } from './layout.ts';

export interface Table extends Layout {
  /** What holds for the whole table. */
  readonly key: Key;
  /** Titles, then the notes around the sheet's tables, then the names of sheet and file. */
  readonly context: readonly string[];
  /** Its date comes from nothing firmer than the file's name. */
  readonly datedByName: boolean;
  readonly dateFindings: Findings;
}

export interface Entry {
  readonly key: Key & Required<Pick<Key, 'expiry' | 'tenor' | 'offsetBp'>>;
  readonly row: number;
  readonly column: number;
  readonly cell?: Cell;
}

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
  const name = ({ key }: Line): string =>
    `${key.date}/${key.currency}/${key.index}/${key.volType}/${key.holds}/${key.kind}`;
  return [...Map.groupBy(lines, name).values()];
}

/** `layouts` are those of one sheet. */
export function tablesOf(layouts: readonly Layout[], hints: Hints): Table[] {
  if (layouts.length === 0) return [];
  const { sheet } = layouts[0];
  const footnotes = footnotesOf(sheet, layouts);
  const names = namesOf(sheet);
  // What stands over the first table, and over the first of vols, may speak for the whole sheet.
  const firsts = distinct([layouts.find(({ holds }) => holds === 'vols'), layouts[0]]);
  const shared = firsts.flatMap(({ titles }) => titles).filter((title) => !offsetInText(title));
  const isDated = (texts: readonly string[]): boolean => texts.some((text) => datesInText(text).length > 0);
  return layouts.flatMap((layout) => {
    const heading = [...layout.titles, ...shared.filter((title) => layout.holds !== 'vols' || !isOtherTitle(title))];
    const context = [...heading, ...footnotes, ...names];
    const [dateFindings, none] = [new Findings(), new Findings()];
    const date = dateInTitles(isDated(layout.titles) ? layout.titles : heading, names, hints, dateFindings)?.date;
    const byName = !dateInTitles(heading, [sheet.name], hints, new Findings());
    const takesOffset = [layout.rows, layout.columns].every((lines) =>
      lines.some(({ key }) => key.offsetBp === undefined),
    );
    const offsetBp = firstClue([...layout.titles, ...names], offsetInText);
    if (takesOffset && offsetBp !== undefined && (hints.offset ?? offsetBp) !== offsetBp)
      layout.findings.warn(`the file gives an offset of ${offsetBp} bp, and ${hints.offset} bp was taken, as asked.`);
    const told: Key = {
      offsetBp: hints.offset ?? offsetBp ?? 0,
      date,
      currency: firstClue(context, currencyIn),
      volType: firstClue(context, volTypeIn),
      shift: firstClue(context, shiftIn),
    };
    const typeIsSaid =
      hints.volType ??
      firstClue(context.slice(0, -1), volTypeIn) ??
      [...layout.rows, ...layout.columns].some(({ key }) => key.volType);
    if (told.volType && !typeIsSaid)
      layout.findings.guess('type', `the vols were taken as ${told.volType}, from the file's name.`, 'volType');
    const columnGroups = byMarket(layout.columns);
    return byMarket(layout.rows).flatMap((rows) =>
      columnGroups.flatMap((columns): Table[] => {
        const own = mergeKeys(rows[0].key, columns[0].key);
        const key = mergeKeys(told, { date: own.date, currency: own.currency, index: own.index, volType: own.volType });
        const shifted =
          key.volType !== 'normal' && [{ key }, ...rows, ...columns].some((line) => line.key.shift?.value);
        const hasNumbers = rows.some((row) => columns.some((column) => cellAt(sheet, row.at, column.at)?.value));
        if (!hasNumbers && own.date) return [];
        return [
          {
            ...layout,
            rows,
            columns,
            holds: layout.holds === 'caps' ? 'caps' : (own.holds ?? layout.holds),
            heeded: takesOffset ? [...layout.heeded, 'offset'] : layout.heeded,
            context: own.kind ? [own.kind, ...context] : context,
            key: shifted ? { ...key, volType: 'shifted-black' } : key,
            datedByName: byName && !own.date,
            dateFindings: own.date || (byName && hints.date) ? none : dateFindings,
          },
        ];
      }),
    );
  });
}
