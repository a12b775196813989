// Quantiles and a histogram of any number of values. Only a count of each four-digit number is kept.

export const QUANTILES = { p1: 1, p5: 5, p25: 25, median: 50, p75: 75, p95: 95, p99: 99 } as const;
type Quantiles = Readonly<Record<keyof typeof QUANTILES, number>>;

/** Bins of equal width, over at least the 1% to the 99% quantile. Each includes its lower edge. */
export interface Histogram {
  readonly from: number;
  /** 0, with one bin, where those quantiles are equal. */
  readonly width: number;
  readonly counts: readonly number[];
  readonly below: number;
  readonly above: number;
}

/**
 * `min` and `max` are exact. The rest is of the values rounded to four significant digits, with sizes under 1e-12 as 0.
 * A quantile is the least of them that has at least its share of all at or below it.
 */
export interface Distribution extends Quantiles {
  readonly min: number;
  readonly max: number;
  readonly histogram: Histogram;
}

const SMALLEST = 1e-12;
const [LEAST_DIGITS, MOST_DIGITS] = [1000, 9999];
const MOST_BINS = 40;

type Counted = readonly [value: number, count: number];

const rounded = (value: number): number => Number(value.toPrecision(12));

export class Tally {
  /** By sign, then by the power of ten of the last digit. */
  readonly #counts = [new Map<number, Uint32Array>(), new Map<number, Uint32Array>()];
  #zeros: number = 0;
  #count: number = 0;
  #min: number = Infinity;
  #max: number = -Infinity;

  add(value: number): void {
    if (!Number.isFinite(value)) return;
    this.#count++;
    this.#min = Math.min(this.#min, value);
    this.#max = Math.max(this.#max, value);
    const size = Math.abs(value);
    if (size < SMALLEST) return void this.#zeros++;
    let power = Math.floor(Math.log10(size)) - 3;
    let digits = Math.round(size / 10 ** power);
    if (digits > MOST_DIGITS) [power, digits] = [power + 1, LEAST_DIGITS];
    const decades = this.#counts[value < 0 ? 0 : 1];
    const counts = decades.get(power) ?? new Uint32Array(MOST_DIGITS + 1);
    decades.set(power, counts);
    counts[digits]++;
  }

  #ascending(): Counted[] {
    const [negative, positive] = this.#counts.map((decades) => {
      const sizes: Counted[] = [];
      for (const [power, counts] of [...decades].sort(([left], [right]) => left - right))
        counts.forEach((count, digits) => count > 0 && sizes.push([Number(`${digits}e${power}`), count]));
      return sizes;
    });
    return [...negative.reverse().map(([size, count]): Counted => [-size, count]), [0, this.#zeros], ...positive];
  }

  /** Undefined without a value. */
  distribution(): Distribution | undefined {
    if (this.#count === 0) return undefined;
    const [values, min, max] = [this.#ascending(), this.#min, this.#max];
    const at = (percent: number): number => {
      let left = Math.ceil((percent * this.#count) / 100);
      return values.find(([, count]) => (left -= count) <= 0)?.[0] ?? max;
    };
    const quantiles = Object.fromEntries(
      Object.entries(QUANTILES).map(([name, percent]) => [name, Math.min(Math.max(at(percent), min), max)]),
    ) as Quantiles;
    return { min, ...quantiles, max, histogram: histogramOf(values, at(QUANTILES.p1), at(QUANTILES.p99)) };
  }
}

/** A round width, and a multiple of the values' last digit, so that no bin holds more four-digit numbers than another. */
function binWidth(low: number, high: number): number {
  const lastDigit = 10 ** (Math.floor(Math.log10(Math.max(-low, high))) - 3);
  const least = rounded(Math.max((high - low) / (MOST_BINS - 2), lastDigit));
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5].map((step) => rounded(step * power)).find((width) => width >= least) ?? rounded(10 * power);
}

function histogramOf(values: readonly Counted[], low: number, high: number): Histogram {
  const width = low === high ? 0 : binWidth(low, high);
  const step = (value: number): number => (width ? Math.floor(value / width + 1e-9) : Math.sign(value - low));
  const first = step(low);
  const counts = new Array<number>(step(high) - first + 1).fill(0);
  let [below, above] = [0, 0];
  for (const [value, count] of values) {
    const bin = step(value) - first;
    if (bin < 0) below += count;
    else if (bin >= counts.length) above += count;
    else counts[bin] += count;
  }
  return { from: width ? rounded(first * width) : low, width, counts, below, above };
}
