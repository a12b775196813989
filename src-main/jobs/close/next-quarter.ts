// Dates in the names of closes and files, and what follows them.
import { baseName } from '../../files/source-file.ts';
import { words } from '../../import/labels/words.ts';

const DAY_MS = 86_400_000;

/** The first quarter's end that is over a month later, so that 29 September is followed by 31 December. */
export function nextQuarterEnd(date: string): string {
  const from = new Date(Date.parse(date) + 31 * DAY_MS);
  const end = Date.UTC(from.getUTCFullYear(), 3 * Math.floor(from.getUTCMonth() / 3) + 3, 0);
  return new Date(end).toISOString().slice(0, 10);
}

/** "Life 2025 Q3" becomes "Life 2025 Q4". A name that does not tell its time gives way to the quarter. */
export function nameOn(date: string, earlier: { readonly name: string; readonly date: string }): string {
  const [year, quarter] = [date.slice(0, 4), Math.ceil(Number(date.slice(5, 7)) / 3)];
  if (earlier.name.includes(earlier.date)) return earlier.name.replace(earlier.date, date);
  const [ofYear, ofQuarter] = [
    new RegExp(`(?<!\\d)${earlier.date.slice(0, 4)}(?!\\d)`),
    /(?<![a-z])([QT])[1-4](?!\d)/i,
  ];
  return ofYear.test(earlier.name) && ofQuarter.test(earlier.name)
    ? earlier.name.replace(ofYear, year).replace(ofQuarter, `$1${quarter}`)
    : `${year} Q${quarter}`;
}

const OF_TIME =
  /(?<!\d)(\d{6,8}|(19|20)\d\d( \d\d?(?!\d)){0,2}|(\d\d? ){1,2}(19|20)\d\d)(?!\d)|(?<![a-z])([qt][1-4](?!\d)|(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)(?![a-z]))/g;

const lastingWords = (path: string): Set<string> =>
  new Set(
    words(baseName(path).replace(/\.\w{2,4}$/, ''))
      .replace(OF_TIME, ' ')
      .match(/[a-z]+|\d+/g),
  );

/** From 0 to 1: the share of their words that two files' names have in common, apart from dates. */
export function likeness(one: string, other: string): number {
  const [left, right] = [lastingWords(one), lastingWords(other)];
  const shared = [...left].filter((word) => right.has(word)).length;
  return shared === 0 ? 0 : shared / (left.size + right.size - shared);
}
