// What the app shows before a market is saved: the sheets, what was recognised in them, and what is still unclear.
import { InputError } from '../../src-engine/input-error.ts';
import { lastMaturity } from '../../src-engine/market/curve.ts';
import { isStandard } from '../../src-engine/market/swaption.ts';
import type { SourceFile } from '../files/source-file.ts';
import type { Hints, Role } from '../records/hints.ts';
import { joinRemarks, type ImportedMarket, type Remarks, type Understood } from '../records/market.ts';
import { readSheets } from './cells/read-sheets.ts';
import { cellAt, columnName, filled, parseArea, type Area, type Sheet } from './cells/sheet.ts';
import { isEiopa } from './curves/eiopa.ts';
import type { ImportedCurve } from './curves/imported-curve.ts';
import { curvesIn, holdsOptions, rateTablesOn } from './curves/find-curves.ts';
import { readCurve } from './curves/read-curve.ts';
import { curveSheets, joinMarket } from './read-market.ts';
import { Ambiguity, type Question } from './tables/question.ts';
import { findLayouts } from './vols/find-layouts.ts';
import { readVols, type ImportedVols } from './vols/read-vols.ts';

export interface DraftFile extends SourceFile {
  /** Guessed where it is absent. */
  readonly role?: Role;
}

export interface SheetView {
  readonly name: string;
  /** The first row shown, from 0. */
  readonly top: number;
  readonly columns: readonly string[];
  readonly cells: readonly (readonly string[])[];
  readonly cropped: boolean;
  readonly marks: readonly (Area & { readonly holds: 'vols' | 'curve' })[];
}

export interface Obstacle {
  readonly message: string;
  readonly question?: Question;
}

export interface Preview extends Remarks {
  readonly files: readonly { readonly name: string; readonly role: Role; readonly sheets: readonly SheetView[] }[];
  readonly understood: readonly Understood[];
  readonly dates: readonly string[];
  /** What holds where the user says nothing, as far as the files could be read. */
  readonly detected: Pick<Hints, 'date' | 'quotesDate' | 'curveDate' | 'currency' | 'regime'>;
  readonly countries: readonly string[];
  readonly obstacles: readonly Obstacle[];
  readonly missing: readonly ('vols' | 'curve')[];
  /** Once nothing is missing or in the way. */
  readonly market?: ImportedMarket;
}

const SHOWN = { sheets: 30, rows: 120, columns: 60, characters: 60 };

export function guessRole(sheets: readonly Sheet[]): Role {
  if (isEiopa(sheets)) return 'curve';
  const shown = sheets.filter(({ hidden }) => !hidden);
  const [ofVols, ofRates] = [
    shown.map((sheet) => findLayouts(sheet, {})),
    shown.map((sheet) => rateTablesOn(sheet, {})),
  ];
  const curves = ofRates.flatMap(({ tables }) => curvesIn(tables)).filter((curve) => !holdsOptions(curve));
  if (ofVols.some(({ tables }) => tables.length > 0)) return curves.some(({ table }) => !table.bare) ? 'both' : 'vols';
  if (ofVols.some(({ faults }) => faults.length > 0) && curves.length === 0) return 'vols';
  return curves.length > 0 || ofRates.some(({ faults }) => faults.length > 0) ? 'curve' : 'vols';
}

export function previewImport(files: readonly DraftFile[], hints: Hints): Preview {
  const obstacles: Obstacle[] = [];
  function attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      obstacles.push({ message: error.message, question: error instanceof Ambiguity ? error.question : undefined });
      return undefined;
    }
  }

  const opened = files.map((file) => ({ file, sheets: attempt(() => curveSheets(file)) ?? [] }));
  const guesses = opened.map(({ file, sheets }) => file.role ?? guessRole(sheets));
  const books = opened.map((book, index) => ({
    ...book,
    role: !book.file.role && guesses[index] === 'both' && guesses.includes('curve') ? 'vols' : guesses[index],
  }));
  const [volBooks, curveBooks] = (['curve', 'vols'] as const).map((other) =>
    books.filter(({ role, sheets }) => role !== other && sheets.length > 0),
  );
  if (curveBooks.length > 1)
    obstacles.push({
      message: `A market has one curve, and ${curveBooks.map(({ file }) => file.name).join(' and ')} each hold one. Remove a file, or change what it is used for.`,
    });
  const vols: ImportedVols | undefined =
    volBooks.length > 0
      ? attempt(() =>
          readVols(
            volBooks.map(({ file, sheets }) => (isEiopa(sheets) ? readSheets(file) : sheets)),
            hints,
          ),
        )
      : undefined;
  const curve: ImportedCurve | undefined =
    curveBooks.length === 1 ? attempt(() => readCurve(curveBooks[0].sheets, hints, vols)) : undefined;
  if (curve?.question) obstacles.push({ message: curve.question.prompt, question: curve.question });
  const market =
    vols && curve && obstacles.length === 0
      ? attempt(() =>
          joinMarket(
            vols,
            curve,
            [...volBooks, ...curveBooks].map(({ file }) => file),
            hints,
          ),
        )
      : undefined;
  const marked = [
    ...(vols?.understood ?? []).map((table) => ({ ...table, holds: 'vols' as const })),
    ...(curve?.understood ?? []).map((table) => ({ ...table, holds: 'curve' as const })),
  ];
  return {
    files: books.map(({ file, role, sheets }) => ({
      name: file.name,
      role,
      sheets: sheets
        .map((sheet) => ({
          sheet,
          marks: marked
            .filter((table) => table.file === file.name && table.sheet === sheet.name)
            .map(({ range, holds }) => ({ ...parseArea(range), holds })),
        }))
        .filter(({ marks }, index) => index < SHOWN.sheets || marks.length > 0)
        .map(({ sheet, marks }) => viewOf(sheet, marks)),
    })),
    understood: marked,
    dates: vols?.dates ?? [],
    detected: {
      date: vols?.date ?? curve?.date,
      quotesDate: vols?.date,
      curveDate: curve?.date,
      currency: vols?.currency ?? curve?.currency,
      regime: curve?.basis.regime,
    },
    countries: curve?.countries ?? [],
    obstacles,
    missing: [
      ...(volBooks.length > 0 ? [] : (['vols'] as const)),
      ...(curveBooks.length > 0 ? [] : (['curve'] as const)),
    ],
    ...(market ? joinRemarks(market, { warnings: shortCurveWarnings(market) }) : joinRemarks(vols, curve)),
    market,
  };
}

/** Said here, where the curve can still be extended. */
function shortCurveWarnings({ curve, quotes }: ImportedMarket): string[] {
  const beyond = quotes.filter((quote) => isStandard(quote) && quote.expiry + quote.tenor > lastMaturity(curve)).length;
  return beyond === 0
    ? []
    : [
        `The curve ends at ${lastMaturity(curve)} years, too early for ${beyond} of the standard quotes. Lengthen it now with --extend, or leave them out when you calibrate.`,
      ];
}

function viewOf(sheet: Sheet, marks: SheetView['marks']): SheetView {
  const firstMarked = marks.reduce((least, mark) => Math.min(least, mark.top), marks[0]?.top ?? 0);
  const top = firstMarked < SHOWN.rows / 2 ? 0 : firstMarked - 3;
  const rows = Array.from(
    { length: Math.max(Math.min(sheet.rows.length - top, SHOWN.rows), 0) },
    (_, index) => top + index,
  );
  const width = rows.reduce((most, row) => Math.max(most, (filled(sheet.rows[row]).at(-1)?.[0] ?? 0) + 1), 1);
  const columns = Array.from({ length: Math.min(width, SHOWN.columns) }, (_, column) => columnName(column));
  const text = (row: number, column: number): string => {
    const cell = cellAt(sheet, row, column);
    const long = cell?.value !== undefined && /^-?\d*\.\d{8,}(e-?\d+)?$/i.test(cell.text);
    return (
      cell?.date ?? (long ? String(Number(cell.value?.toPrecision(6))) : (cell?.text.slice(0, SHOWN.characters) ?? ''))
    );
  };
  return {
    name: sheet.name,
    top,
    columns,
    cells: rows.map((row) => columns.map((_, column) => text(row, column))),
    cropped: rows.length < sheet.rows.length || width > columns.length,
    marks,
  };
}
