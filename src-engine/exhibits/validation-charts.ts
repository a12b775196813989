// A validation's gaps against their tolerance, and its fans and shares.
import type { Fan, MartingaleTest, Validation } from '../simulation/validation.ts';
import { GREY_SERIES } from './colours.ts';
import { type Chart, type Series } from './exhibit.ts';
import { intervalNote, percent, priceGap, volGap, volToleranceOf, type Gap } from './validation-gaps.ts';
import { hasExplosions, rollingRule } from './validation-tables.ts';

/** Orange is kept for failures. */
const FAILED_SERIES = 1;
const GROUP_SERIES = [0, 2, 3, 5];
const GROUPED_YEARS = [1, 10, 20, 30];

type Placed = readonly (readonly [x: number, gap: Gap])[];

function band(label: string, colour: number, lower: Series['points'], upper: Series['points']): Series[] {
  return [
    { label, colour, style: 'edge', points: lower },
    { label, colour, style: 'band', points: upper },
  ];
}

function gapSeries(groups: readonly (readonly [string, Placed])[], tolerance: number): Series[] {
  const all = groups.flatMap(([, placed]) => placed);
  if (all.length === 0) return [];
  const points = (placed: Placed, part: 'gap' | 'low' | 'high'): Series['points'] =>
    placed.map(([x, gap]) => [x, gap[part]]);
  const ends = [Math.min(...all.map(([x]) => x)), Math.max(...all.map(([x]) => x))];
  const failed = all.filter(([, { word }]) => word === 'FAILED');
  return [
    ...(failed.length > 0
      ? [{ label: 'Failed', colour: FAILED_SERIES, style: 'dots', points: points(failed, 'gap') } as const]
      : []),
    ...groups.flatMap(([label, placed], index): Series[] => [
      ...band(label, GROUP_SERIES[index], points(placed, 'low'), points(placed, 'high')),
      { label, colour: GROUP_SERIES[index], style: placed.length > 1 ? 'line' : 'dots', points: points(placed, 'gap') },
    ]),
    ...[-tolerance, tolerance].map((edge): Series => ({
      label: 'Tolerance',
      colour: GREY_SERIES,
      style: 'dashed',
      points: ends.map((x) => [x, edge]),
    })),
  ];
}

export function gapCharts(validation: Validation): Chart[] {
  const { martingale, bonds, startingCurve = [], rolling, swaptions, options, volsAgainst } = validation;
  const note = `The band is the gap's interval. ${intervalNote(validation)}`;
  const ofPrices = (
    title: string,
    groups: readonly (readonly [string, readonly MartingaleTest[]])[],
    x: string = 'Maturity (years)',
  ): Chart => ({
    title,
    note,
    x,
    y: 'Gap in yield (bp)',
    series: gapSeries(
      groups.map(([label, tests]) => [label, tests.map((test) => [test.maturity, priceGap(test)])]),
      options.martingaleToleranceBp,
    ),
  });
  const byYear = [...Map.groupBy(bonds, ({ year }) => year)].filter(([year]) => GROUPED_YEARS.includes(year));
  const vols = swaptions
    .filter(({ tested }) => tested)
    .map((test) => volGap(test, validation))
    .sort((left, right) => left.gap - right.gap);
  return [
    ofPrices('The curve at time 0', [['Gap', startingCurve]]),
    ofPrices('Mean deflators', [['Gap', martingale]]),
    {
      title: `Simulated vols less the ${volsAgainst ?? 'formula'}'s`,
      note,
      x: 'Quotes, from the lowest gap to the highest',
      y: 'Gap in normal vol (bp)',
      series: gapSeries([['Gap', vols.map((gap, rank) => [rank + 1, gap])]], volToleranceOf(validation)),
    },
    ofPrices(
      'Deflated zero-coupon bonds',
      byYear.map(([year, tests]) => [`year ${year}`, tests]),
    ),
    ...(rolling
      ? [{ ...ofPrices('A rolling bond strategy', [['Gap', rolling.tests]], 'Year'), note: rollingRule(rolling) }]
      : []),
  ].filter(({ series }) => series.length > 0);
}

function fanChart({ term, years }: Fan): Chart {
  const quantile = (place: number): Series['points'] =>
    years.map(({ year, quantiles }) => [year, 100 * quantiles[place]]);
  return {
    title: `The ${term}-year zero rate`,
    note: 'The line is the median, and the bands hold 50% and 90% of the paths.',
    x: 'Year',
    y: 'Rate (%)',
    series: [
      ...[1, 2].flatMap((place) => band('Median', 0, quantile(place), quantile(6 - place))),
      { label: 'Median', colour: 0, style: 'line', points: quantile(3) },
    ],
  };
}

function shareChart(
  title: string,
  fans: readonly Fan[],
  share: 'negativeShare' | 'highShare' | 'explodedShare',
): Chart {
  return {
    title,
    x: 'Year',
    y: 'Share of paths (%)',
    series: fans.map(({ term, years }, colour) => ({
      label: `${term}-year rate`,
      colour,
      style: colour === 0 ? 'line' : 'dashed',
      points: years.map((entry) => [entry.year, 100 * (entry[share] ?? 0)]),
    })),
  };
}

export function rateCharts(validation: Validation): Chart[] {
  const { fans, options } = validation;
  if (fans.length === 0) return [];
  return [
    ...fans.map(fanChart),
    shareChart('Negative rates', fans, 'negativeShare'),
    shareChart(`Rates above ${percent(options.highRate)}`, fans, 'highShare'),
    ...(hasExplosions(validation)
      ? [shareChart('Paths whose rate has passed 100%', fans.slice(0, 1), 'explodedShare')]
      : []),
  ];
}
