// Scale factors as pictures, shaded where they rest on no quote.
import type { Assessment } from '../calibration/calibrate.ts';
import { forwardScale, yearScale } from '../model/scales.ts';
import type { Chart } from './exhibit.ts';

type Scaled = Pick<Assessment, 'parameters' | 'quotes'>;

/** A chart goes past a list's end, to show that its last entry repeats, and stops at a round term. */
const beyond = (...terms: number[]): number => 20 * Math.ceil((Math.max(...terms) + 5) / 20);

const fromTo = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, step) => first + step);

/** Each stretch of neighbouring terms, with half a year on either side. */
function stretches(terms: readonly number[]): [number, number][] {
  const ends = terms.filter((term) => !terms.includes(term + 1));
  return terms.filter((term) => !terms.includes(term - 1)).map((start, index) => [start - 0.5, ends[index] + 0.5]);
}

/** By year, then by forward. None where no run has scales. */
export function scaleCharts(runs: readonly (readonly [label: string, fit: Scaled])[]): Chart[] {
  const lists = runs.flatMap(([, { parameters }]) => parameters.scales ?? []);
  if (lists.length === 0) return [];
  const quotes = runs
    .flatMap(([, fit]) => (fit.parameters.scales ? fit.quotes : []))
    .filter(({ weight }) => weight > 0);
  const lastExpiry = quotes.reduce((last, { expiry }) => Math.max(last, expiry), 0);
  const inSwaps = new Set(quotes.flatMap(({ expiry, tenor }) => fromTo(expiry, expiry + tenor - 1)));
  const years = fromTo(0, beyond(lastExpiry, ...lists.map(({ byYear }) => byYear.length)));
  const forwards = fromTo(1, beyond(...inSwaps, ...lists.map(({ byForward }) => byForward.length)));
  const seriesOf = (terms: readonly number[], scaleAt: typeof yearScale): Chart['series'] =>
    runs.map(([label, { parameters }], colour) => ({
      label: parameters.scales ? label : `${label}, no scales`,
      colour,
      style: parameters.scales ? 'line' : 'dashed',
      points: terms.map((term) => [term, scaleAt(parameters.scales, term)]),
    }));
  return [
    {
      title: 'Scales by year',
      note: `Shaded: no fitted quote bears on year ${lastExpiry} or later.`,
      x: 'Year of the projection, k',
      y: 'Scale y(k)',
      series: seriesOf(years, yearScale),
      shaded: stretches(years.filter((year) => year >= lastExpiry)),
    },
    {
      title: 'Scales by forward',
      note: 'Shaded: these forwards are in no fitted swap.',
      x: 'Forward from year j to j + 1',
      y: 'Scale f(j)',
      series: seriesOf(forwards, forwardScale),
      shaded: stretches(forwards.filter((forward) => !inSwaps.has(forward))),
    },
  ];
}
