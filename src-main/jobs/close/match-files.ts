// The new quarter's files, each put in the place that a file had in last quarter's recipe.
import { InputError } from '../../../src-engine/input-error.ts';
import { baseName, stampOf, type SourceFile } from '../../files/source-file.ts';
import { distinct } from '../../import/labels/words.ts';
import type { Close } from '../../records/close.ts';
import { withPaths, type Economy, type FileRole, type Recipe } from '../../records/recipe.ts';
import { readingOf, type Fitting, type Reading } from './file-contents.ts';
import { likeness, nameOn, nextQuarterEnd } from './next-quarter.ts';

export interface Place {
  readonly currency: string;
  readonly role: FileRole;
  /** Within `vols` or `exports`. */
  readonly index: number;
  /** Last quarter's path. */
  readonly was: string;
  /** A dropped file's name, or `was` where it is carried over. None where no file was found. */
  readonly file?: string;
  readonly carried: boolean;
}

export interface Doubt {
  readonly about: 'place' | 'date' | 'file';
  readonly text: string;
  readonly place?: Place;
  /** Names of dropped files, or dates. The likeliest is first. */
  readonly candidates: readonly string[];
}

export interface Matched {
  /** Its paths are the `file` of each place. A place without one gets a path that opens nothing. */
  readonly recipe: Recipe;
  readonly date: string;
  readonly places: readonly Place[];
  readonly doubts: readonly Doubt[];
}

interface Candidate extends Fitting {
  readonly name: string;
  readonly score: number;
}

interface Opening {
  readonly place: Place;
  /** The best first. */
  readonly candidates: readonly Candidate[];
  /** Why a file with a name like last quarter's cannot serve. */
  readonly faults: readonly string[];
}

const ROLE_NAMES: Readonly<Record<FileRole, string>> = {
  vols: 'vols',
  curve: 'curve',
  stresses: 'table of stresses',
  template: 'template',
};
/** More than any likeness of names. */
const STATED_CURRENCY = 2;
/** The lead in score that settles a choice. */
const CLEAR_LEAD = 0.25;
const ALIKE = 0.5;

const isMarketData = ({ role }: Place): boolean => role === 'vols' || role === 'curve';

function openingsOf(economy: Economy, readings: ReadonlyMap<string, Reading>): Opening[] {
  const openings: Opening[] = [];
  withPaths(economy, (was, role, index) => {
    const [candidates, faults]: [Candidate[], string[]] = [[], []];
    for (const [name, read] of readings) {
      const [found, alike] = [read(economy, role), likeness(name, was)];
      if (found instanceof InputError) faults.push(...(alike >= ALIKE ? [found.message] : []));
      else if (found) candidates.push({ ...found, name, score: (found.stated ? STATED_CURRENCY : 0) + alike });
    }
    candidates.sort((left, right) => right.score - left.score || (right.date ?? '').localeCompare(left.date ?? ''));
    openings.push({ place: { currency: economy.currency, role, index, was, carried: false }, candidates, faults });
    return was;
  });
  return openings;
}

/** By how much the file suits this place better than any other that it cannot serve as well. */
function leadOver(all: readonly Opening[], { place }: Opening, candidate: Candidate): number {
  const rivals = all
    .filter((other) => other.place.role === place.role && other.place.was !== place.was)
    .flatMap((other) =>
      other.candidates.filter(
        ({ name, stated }) =>
          name === candidate.name && !(stated && candidate.stated && other.place.currency !== place.currency),
      ),
    );
  return candidate.score - Math.max(-Infinity, ...rivals.map(({ score }) => score));
}

function settle(all: readonly Opening[], opening: Opening): { place: Place; date?: string; doubt?: Doubt } {
  const { currency, role, was } = opening.place;
  const [best, second] = opening.candidates.filter((candidate) => leadOver(all, opening, candidate) > -CLEAR_LEAD);
  const carried = !best && !isMarketData(opening.place);
  const place = { ...opening.place, file: carried ? was : best?.name, carried };
  const sure = best
    ? leadOver(all, opening, best) >= CLEAR_LEAD &&
      best.score - (second?.score ?? -Infinity) >= CLEAR_LEAD &&
      (best.score >= ALIKE || opening.faults.length === 0)
    : carried && opening.faults.length === 0;
  const text = [
    `Which file holds the ${ROLE_NAMES[role]} of ${currency}? Last quarter it was ${baseName(was)}.`,
    ...opening.faults,
    ...(best || opening.faults.length > 0 ? [] : ['None of these files seems to.']),
  ].join(' ');
  const candidates = distinct([best?.name, ...opening.candidates.map(({ name }) => name)]);
  return { place, date: best?.date, doubt: sure ? undefined : { about: 'place', text, place, candidates } };
}

function dateOf(found: readonly string[], before: string): { date: string; doubts: Doubt[] } {
  const count = (date: string): number => found.filter((other) => other === date).length;
  const dates = distinct(found).sort((left, right) => count(right) - count(left) || right.localeCompare(left));
  if (dates.length === 1 && dates[0] > before) return { date: dates[0], doubts: [] };
  const candidates = distinct([...dates.filter((date) => date > before), nextQuarterEnd(before)]);
  const why =
    dates.length === 0
      ? 'The files give none.'
      : `The files are of ${dates.toSorted().join(' and ')}, and last quarter's close was of ${before}.`;
  return { date: candidates[0], doubts: [{ about: 'date', text: `What is the valuation date? ${why}`, candidates }] };
}

function fileDoubts(previous: Close, files: readonly SourceFile[], used: readonly (string | undefined)[]): Doubt[] {
  const old = previous.economies.flatMap(({ run }) => run?.market.sources.map(({ sha256 }) => sha256) ?? []);
  return files.flatMap((file) => {
    const text = !used.includes(file.name)
      ? `${file.name} has no place in last quarter's recipe. Should it be left out?`
      : old.includes(stampOf(file).sha256) && `${file.name} is the very file of last quarter. Is it the right one?`;
    return text ? [{ about: 'file' as const, text, candidates: [file.name] }] : [];
  });
}

/** A mapping's dates were last quarter's alone. */
function undated({ mapping, ...economy }: Economy): Economy {
  const lasting = Object.entries(mapping ?? {}).filter(([hint]) => !['date', 'quotesDate', 'curveDate'].includes(hint));
  return { ...economy, ...(mapping && { mapping: Object.fromEntries(lasting) }) };
}

export function matchFiles(previous: Close, files: readonly SourceFile[]): Matched {
  const twice = files.find((file) =>
    files.some(({ name, bytes }) => name === file.name && Buffer.compare(bytes, file.bytes) !== 0),
  );
  if (twice) throw new InputError(`Two different files are called ${twice.name}. Give each a name of its own.`);
  const unique = [...new Map(files.map((file) => [file.name, file])).values()];
  const readings = new Map(unique.map((file) => [file.name, readingOf(file)]));
  const economies = previous.recipe.economies.map(undated);
  const openings = economies.flatMap((economy) => openingsOf(economy, readings));
  const settled = openings.map((opening) => settle(openings, opening));
  const places = settled.map(({ place }) => place);
  const placeDoubts = settled.flatMap(({ doubt }) => doubt ?? []);
  const { date, doubts } = dateOf(
    settled.flatMap((one) => one.date ?? []),
    previous.recipe.date,
  );
  const filled = economies.map((economy) =>
    withPaths(
      economy,
      (_, role, index) =>
        places.find((place) => place.currency === economy.currency && place.role === role && place.index === index)
          ?.file ?? `(the missing ${ROLE_NAMES[role]} of ${economy.currency})`,
    ),
  );
  const used = [...places.map(({ file }) => file), ...placeDoubts.flatMap(({ candidates }) => candidates)];
  return {
    recipe: { ...previous.recipe, name: nameOn(date, previous.recipe), date, economies: filled },
    date,
    places,
    doubts: [...placeDoubts, ...doubts, ...fileDoubts(previous, unique, used)],
  };
}
