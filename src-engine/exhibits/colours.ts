// Scales that stay apart under every common colour blindness: blue for levels, and blue against orange for signs.
import { isGrey, valueOf, type Bar, type Table, type Tone } from './exhibit.ts';

/** After Okabe and Ito. */
export const SERIES_COLOURS: readonly string[] = [
  '#1f7fc2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#c99700',
  '#56b4e9',
  '#8a94a0',
];
export const GREY_SERIES = 6;

/** On paper. The screen has its theme's. */
export const TONE_COLOURS: Readonly<Record<Tone, { readonly ink: string; readonly wash: string }>> = {
  good: { ink: '#0b6b4d', wash: '#e0f3ec' },
  doubtful: { ink: '#7a5200', wash: '#fdf3df' },
  bad: { ink: '#a8271b', wash: '#fdebe8' },
};

/** Translucent, so that it suits either theme. */
export const SHADE = '#8a94a033';

type Rgb = readonly [number, number, number];
const BLUE: Readonly<Record<'light' | 'dark', Rgb>> = { light: [96, 165, 220], dark: [28, 100, 160] };
const ORANGE: Readonly<Record<'light' | 'dark', Rgb>> = { light: [240, 146, 70], dark: [158, 76, 12] };
const PAPER: Readonly<Record<'light' | 'dark', Rgb>> = { light: [250, 251, 252], dark: [30, 36, 44] };

export interface HeatScale {
  readonly low: number;
  readonly high: number;
  /** As #rrggbb. The theme's ordinary text is readable on all of them. */
  colour(value: number): string;
}

/** A difference under this is rounding, and must not glow. */
const LEAST_SPAN = 0.5;

export function heatScale(table: Table, theme: 'light' | 'dark' = 'light'): HeatScale {
  const values = table.rows
    .flatMap((row) =>
      row
        .slice(1)
        .filter((cell) => !isGrey(cell))
        .map(valueOf),
    )
    .filter((value) => typeof value === 'number');
  const least = values.reduce((lowest, value) => Math.min(lowest, value), values[0] ?? 0);
  const most = values.reduce((highest, value) => Math.max(highest, value), least);
  const span = Math.max(-least, most, LEAST_SPAN);
  const [low, high] = table.heat === 'signed' ? [-span, span] : [least, most];
  return {
    low,
    high,
    colour(value) {
      const depth = table.heat === 'signed' ? Math.abs(value) / span : (value - low) / (high - low || 1);
      const ink = (table.heat === 'signed' && value > 0 ? ORANGE : BLUE)[theme];
      const channels = PAPER[theme].map((paper, channel) => Math.round(paper + depth * (ink[channel] - paper)));
      return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
    },
  };
}

/** The CSS background of a cell: its bar along the foot, an axis, and a tint where it is marked. */
export function barBackground({ length, marked }: Bar): string {
  const [from, to] = [Math.min(length, 0), Math.max(length, 0)].map((end) => `${(50 + 46 * end).toFixed(1)}%`);
  const [ink, axis] = [SERIES_COLOURS[marked ? 1 : 0], SERIES_COLOURS[6]];
  return [
    `linear-gradient(${axis}, ${axis}) 50% 100% / 1px 13px no-repeat`,
    `linear-gradient(to right, ${ink}00 ${from}, ${ink} ${from} ${to}, ${ink}00 ${to}) 0 calc(100% - 3px) / 100% 7px no-repeat`,
    marked ? `${ink}22` : 'transparent',
  ].join(', ');
}
