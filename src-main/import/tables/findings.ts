// What a reader guessed, and what it passed over. Both reach the user wherever its numbers do.
import { flagOf, type Hints } from '../../records/hints.ts';
import type { Guess, Remarks } from '../../records/market.ts';
import { distinct, some } from '../labels/words.ts';

interface Finding {
  /** Absent in a warning. */
  readonly about?: Guess['about'];
  readonly place?: string;
  readonly text: string;
}

/** The numbers in these guesses are only examples. */
function gistOf({ about = 'table', text }: Finding): string {
  return ['unit', 'type', 'smile', 'shift'].includes(about) ? text.replace(/-?\d[\d.]*/g, '') : text;
}

/** A table has findings of its own, which count only once the table is used and they are adopted. */
export class Findings {
  readonly #all = new Map<string, Finding>();

  #add(finding: Finding): void {
    this.#all.set(`${finding.place}/${finding.text}`, finding);
  }

  /** `hint` is the user's way to say otherwise. */
  guess(about: Guess['about'], text: string, hint?: keyof Hints): void {
    this.#add({ about, text: hint ? `${text} ${flagOf(hint)} changes that.` : text });
  }

  warn(text: string): void {
    this.#add({ text });
  }

  /** Warns of those among `names` that were given. */
  unused(hints: Hints, names: readonly (keyof Hints)[], why: string): void {
    const given = names.filter((name) => hints[name] !== undefined && hints[name] !== false);
    if (given.length > 0) this.warn(`${given.map(flagOf).join(' and ')} had no effect, as ${why}.`);
  }

  adopt(other: Findings, place: string): this {
    for (const finding of other.#all.values()) this.#add({ ...finding, place: finding.place ?? place });
    return this;
  }

  /** Those of another reader, which name their places. */
  include({ guesses, warnings }: Remarks): void {
    for (const guess of guesses) this.#add(guess);
    for (const text of warnings) this.#add({ place: '', text });
  }

  /** The same finding in many tables is told once. `place` is that of findings without one. */
  remarks(place: string): Remarks {
    const merged = [...Map.groupBy(this.#all.values(), gistOf).values()].map((alike) => {
      const places = distinct(alike.map((finding) => finding.place ?? place));
      return { about: alike[0].about, place: some(places, 1), text: alike[0].text };
    });
    return {
      guesses: merged.flatMap(({ about, ...rest }) => (about ? [{ about, ...rest }] : [])),
      warnings: merged.flatMap(({ about, place: where, text }) => (about ? [] : [where ? `${where}: ${text}` : text])),
    };
  }
}
