// The fields of one line. Only their bounds are found, so that a field which nobody asks for costs almost nothing.
import { textCell } from '../cells/text-cell.ts';

const QUOTE = 34;
const SPACE = 32;

export class Fields {
  readonly separator: string;
  count: number = 0;
  /** Whether the last number read had a % or bp of its own. It is then a decimal. */
  hadUnit: boolean = false;
  #line: string = '';
  readonly #ends: number[] = [];

  constructor(separator: string) {
    this.separator = separator;
  }

  /** A separator within quotation marks or brackets belongs to its field: names such as ZCBP(Govt, 10, 3) come both ways. */
  split(line: string): this {
    this.#line = line;
    this.count = 0;
    let bracket = line.indexOf('(');
    for (let start = 0; start <= line.length;) {
      let from = start;
      while (from < line.length && line.charCodeAt(from) === SPACE) from++;
      if (from < line.length && line.charCodeAt(from) === QUOTE) {
        do from = line.indexOf('"', from + 1) + 1;
        while (from > 0 && line[from] === '"');
        if (from === 0) from = line.length;
      }
      let end = line.indexOf(this.separator, from);
      if (bracket >= 0 && bracket < from) bracket = line.indexOf('(', from);
      while (bracket >= 0 && bracket < end) {
        const close = line.indexOf(')', bracket);
        if (close > end) end = line.indexOf(this.separator, close);
        bracket = close < 0 ? -1 : line.indexOf('(', close);
      }
      if (end < 0) end = line.length;
      this.#ends[this.count++] = end;
      start = end + 1;
    }
    return this;
  }

  raw(column: number): string {
    return this.#line.slice(column === 0 ? 0 : this.#ends[column - 1] + 1, this.#ends[column]);
  }

  text(column: number): string {
    const text = this.raw(column).trim();
    const quoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
    return quoted ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
  }

  all(): string[] {
    return Array.from({ length: this.count }, (_, column) => textCell(this.text(column))?.text ?? '');
  }

  /** NaN where the field is no number. */
  number(column: number): number {
    const raw = this.raw(column);
    const plain = Number(this.separator === ',' ? raw : raw.replace(',', '.'));
    this.hadUnit = false;
    // Number() also takes a blank, Infinity and 0x1F, which all give no fraction.
    if (Number.isFinite(plain) && !Number.isInteger(plain)) return plain;
    const { value = NaN, unit } = textCell(this.text(column)) ?? {};
    this.hadUnit = unit !== undefined;
    return value / (unit === 'percent' ? 100 : unit === 'bp' ? 1e4 : 1);
  }
}
