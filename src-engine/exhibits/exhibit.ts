// An exhibit is a table or a chart as plain data. A screen, a workbook, a report and a terminal each draw the same one.
import { signed } from '../calibration/problem/wording.ts';

/** How a number is shown, in text and in Excel. The number itself keeps every digit. */
export const FORMATS = {
  plain: { text: (value: number) => String(Number(value.toPrecision(6))), excel: 'General' },
  whole: { text: (value: number) => Math.round(value).toLocaleString('en-GB'), excel: '#,##0' },
  one: { text: (value: number) => value.toFixed(1), excel: '0.0' },
  two: { text: (value: number) => value.toFixed(2), excel: '0.00' },
  three: { text: (value: number) => value.toFixed(3), excel: '0.000' },
  four: { text: (value: number) => value.toFixed(4), excel: '0.0000' },
  six: { text: (value: number) => value.toFixed(6), excel: '0.000000' },
  fourDigits: { text: (value: number) => value.toPrecision(4), excel: 'General' },
  signedOne: { text: (value: number) => signed(value, 1), excel: '+0.0;-0.0;0.0' },
  signedTwo: { text: (value: number) => signed(value, 2), excel: '+0.00;-0.00;0.00' },
  signedThree: { text: (value: number) => signed(value, 3), excel: '+0.000;-0.000;0.000' },
  signedShare: { text: (value: number) => `${signed(100 * value, 0)}%`, excel: '+0%;-0%;0%' },
  signedSix: { text: (value: number) => signed(value, 6), excel: '+0.000000;-0.000000;0.000000' },
  scientific: { text: (value: number) => value.toExponential(4), excel: '0.0000E+00' },
  share: { text: (value: number) => `${(100 * value).toFixed(0)}%`, excel: '0%' },
  percent: { text: (value: number) => `${(100 * value).toFixed(3)}%`, excel: '0.000%' },
} as const;
export type Format = keyof typeof FORMATS;

/** A number whose format is not its column's. */
export interface Figure {
  readonly value: number;
  readonly format: Format;
  /** Shown for information: it has no colour, and counts in no total. */
  readonly grey?: boolean;
}
export type Cell = string | number | Figure | undefined;

export interface Column {
  readonly label: string;
  /** Absent in a column of text. */
  readonly format?: Format;
  /** Its words are verdicts, and are coloured as such. */
  readonly verdicts?: boolean;
}

export const VERDICT_COLUMN: Column = { label: 'Verdict', verdicts: true };

export type Tone = 'good' | 'doubtful' | 'bad';
const TONES: ReadonlyMap<Cell, Tone> = new Map([
  ['passed', 'good'],
  ['inconclusive', 'doubtful'],
  ['FAILED', 'bad'],
]);
export const toneOfWord = (word: Cell): Tone | undefined => TONES.get(word);

/** A failure colours its whole row, and any other verdict its own cell. */
export function toneAt({ columns }: Table, row: readonly Cell[], column: number): Tone | undefined {
  const place = columns.findIndex(({ verdicts }) => verdicts);
  const tone = toneOfWord(row[place]);
  return tone === 'bad' || column === place ? tone : undefined;
}

/** Drawn under a number, from the middle of its cell. */
export interface Bar {
  /** From -1, the left edge, to 1. */
  readonly length: number;
  readonly marked: boolean;
}

export interface Table {
  readonly title: string;
  readonly note?: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
  /** Colours the numbers by their level, or by their distance from zero. */
  readonly heat?: 'level' | 'signed';
  /** Laid out as the rows are. The screen and the report draw them. */
  readonly bars?: readonly (readonly (Bar | undefined)[])[];
  /** Names and values, whose column labels say nothing. */
  readonly facts?: boolean;
}

export interface Series {
  readonly label: string;
  readonly points: readonly (readonly [x: number, y: number])[];
  /** A band fills down to the series before it, which is an edge. */
  readonly style: 'line' | 'dashed' | 'dots' | 'joined' | 'edge' | 'band';
  readonly colour: number;
}

export interface Chart {
  readonly title: string;
  readonly note?: string;
  readonly x: string;
  readonly y: string;
  readonly series: readonly Series[];
  /** Stretches of x, drawn grey behind the series. */
  readonly shaded?: readonly (readonly [from: number, to: number])[];
  readonly logarithmic?: boolean;
  /** x counts milliseconds since 1970. */
  readonly dated?: boolean;
}

export function valueOf(cell: Cell): string | number | undefined {
  return typeof cell === 'object' ? cell.value : cell;
}

export function formatOf(cell: Cell, column: Column | undefined): Format {
  return typeof cell === 'object' ? cell.format : (column?.format ?? 'plain');
}

export function cellText(cell: Cell, column?: Column): string {
  const value = valueOf(cell);
  if (typeof value !== 'number') return value ?? '';
  // What rounds to zero has no sign.
  return FORMATS[formatOf(cell, column)].text(value).replace(/^-(?=[0.]+%?$)/, '');
}

export const figure = (value: number, format: Format): Figure => ({ value, format });

export const greyed = (value: number, format: Format): Figure => ({ value, format, grey: true });
export const isGrey = (cell: Cell): boolean => typeof cell === 'object' && !!cell.grey;

/** Where there is no grey. Round brackets would read as a minus. */
export function plainText(cell: Cell, column?: Column): string {
  return isGrey(cell) ? `[${cellText(cell, column)}]` : cellText(cell, column);
}

/** `[label, format]` makes a column of numbers, and a label alone one of text. */
export function columnsOf(...columns: readonly (string | readonly [string, Format])[]): Column[] {
  return columns.map((column) =>
    typeof column === 'string' ? { label: column } : { label: column[0], format: column[1] },
  );
}

/** Leaves out the facts that have no value. */
export function factTable(title: string, rows: readonly (readonly [string, Cell])[]): Table {
  return {
    title,
    facts: true,
    columns: columnsOf('Item', 'Value'),
    rows: rows.filter(([, value]) => value !== undefined && value !== ''),
  };
}

/** Text that a spreadsheet would take for a formula gets an apostrophe before it. */
export function inertText(text: string): string {
  return /^\s*[=+\-@]/.test(text) && !/^[+-][\d.]+( bp)?$/.test(text) ? `'${text}` : text;
}

/** One series for each label. A chart with one label needs no legend. */
export function legendOf({ title, series }: Chart): Series[] {
  const drawn = series.filter(({ label, style }) => style !== 'edge' && style !== 'band' && label !== title);
  const labelled = drawn.filter(({ label }, index) => drawn.findIndex((other) => other.label === label) === index);
  return labelled.length > 1 ? labelled : [];
}
