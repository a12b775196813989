// A waterfall: a first level, the moves that lead from it, and the level that they reach.
import { FORMATS, type Format } from './exhibit.ts';
import { GREY_SERIES, SERIES_COLOURS } from './colours.ts';

export interface WaterfallBar {
  readonly label: string;
  /** Absent in the first and last bars, which rise from the foot of the axis. */
  readonly from?: number;
  readonly to: number;
  readonly text: string;
  readonly colour: string;
}

export interface Waterfall {
  readonly title: string;
  readonly note: string;
  readonly bars: readonly WaterfallBar[];
  /** What the axis must span: every level, with room for the bars' figures. */
  readonly range: readonly [low: number, high: number];
}

/** How a figure is shown, and how its moves are. */
export interface Formats {
  readonly level: Format;
  readonly move: Format;
}

/** As in the heat maps, orange is up and blue is down. */
const [DOWN, UP] = SERIES_COLOURS;
/** Of the level. A smaller move is rounding, and must not fill the chart. */
const LEAST_SPAN = 0.01;

export function waterfallOf(
  title: string,
  levels: readonly (readonly [label: string, value: number])[],
  lastLabel: string,
  { level, move }: Formats,
): Waterfall {
  const values = levels.map(([, value]) => value);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const span = Math.max(most - least, LEAST_SPAN * Math.abs(most)) || LEAST_SPAN;
  const total = (label: string, to: number): WaterfallBar => ({
    label,
    to,
    text: FORMATS[level].text(to),
    colour: SERIES_COLOURS[GREY_SERIES],
  });
  const moves = levels.slice(1).map(([label, to], before): WaterfallBar => {
    const from = values[before];
    return { label, from, to, text: FORMATS[move].text(to - from), colour: to > from ? UP : DOWN };
  });
  const low = least - span / 2;
  return {
    title,
    note: 'The grey bars rise from the foot of the axis, which need not be zero.',
    bars: [total(...levels[0]), ...moves, total(lastLabel, values[values.length - 1])],
    range: [least >= 0 ? Math.max(low, 0) : low, most + span / 5],
  };
}

/** A bar's label, in lines about as wide as the bar. */
export function labelLines(label: string): string[] {
  return label.match(/\S.{0,10}(?=\s|$)|\S+/g) ?? [];
}
