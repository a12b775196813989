// An exhibit's chart as inline SVG, which needs no script and prints sharp.
import { SERIES_COLOURS, SHADE } from '../../src-engine/exhibits/colours.ts';
import { legendOf, type Chart, type Series } from '../../src-engine/exhibits/exhibit.ts';
import { labelLines, type Waterfall } from '../../src-engine/exhibits/waterfall.ts';
import { escapeMarkup } from './markup.ts';

const [WIDTH, HEIGHT] = [340, 200];
const PLOT = { left: 42, right: WIDTH - 10, top: 20, bottom: HEIGHT - 32 };

interface Axis {
  readonly ticks: readonly number[];
  place(value: number): number;
}

/** About five round ticks that enclose the values. */
function axisOf(values: readonly number[], from: number, to: number): Axis {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const rough = (most - least || Math.abs(most) || 1) / 6;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(least / step + 1e-9);
  const count = Math.max(Math.ceil(most / step - 1e-9) - first, 1);
  return {
    ticks: Array.from({ length: count + 1 }, (_, index) => Number(((first + index) * step).toPrecision(12))),
    place: (value) => Number((from + ((to - from) * (value / step - first)) / count).toFixed(1)),
  };
}

const text = (at: string, content: string | number, anchor: string = 'middle'): string =>
  `<text ${at} text-anchor="${anchor}">${escapeMarkup(String(content))}</text>`;

function gridLines(y: Axis): string[] {
  return y.ticks.map(
    (tick) =>
      `<path class="grid" d="M${PLOT.left} ${y.place(tick)}H${PLOT.right}"/>${text(`x="${PLOT.left - 4}" y="${y.place(tick) + 3}"`, tick, 'end')}`,
  );
}

function seriesSvg({ points, style, colour }: Series, before: Series | undefined, x: Axis, y: Axis): string {
  const ink = SERIES_COLOURS[colour % SERIES_COLOURS.length];
  const path = (through: Series['points']): string =>
    through.map(([across, up]) => `${x.place(across)},${y.place(up)}`).join(' ');
  if (style === 'edge') return '';
  if (style === 'band')
    return `<polygon points="${path([...points, ...(before?.points ?? []).toReversed()])}" fill="${ink}" opacity=".2"/>`;
  const line = `<polyline points="${path(points)}" fill="none" stroke="${ink}" stroke-width="1.2"${style === 'dashed' ? ' stroke-dasharray="4 3"' : ''}/>`;
  const dots = points
    .map(([across, up]) => `<circle cx="${x.place(across)}" cy="${y.place(up)}" r="1.8" fill="${ink}"/>`)
    .join('');
  return (style === 'dots' ? '' : line) + (style === 'dots' || style === 'joined' ? dots : '');
}

/** On linear scales. Empty where there is nothing to draw. */
export function chartHtml(chart: Chart): string {
  const points = chart.series.flatMap((series) => series.points);
  if (points.length === 0) return '';
  const x = axisOf(
    points.map(([across]) => across),
    PLOT.left,
    PLOT.right,
  );
  const y = axisOf(
    points.map(([, up]) => up),
    PLOT.bottom,
    PLOT.top,
  );
  const legend = legendOf(chart).map(
    ({ label, colour }) =>
      `<tspan dx="8" fill="${SERIES_COLOURS[colour % SERIES_COLOURS.length]}">■</tspan> ${escapeMarkup(label)}`,
  );
  const inPlot = (across: number): number => Math.min(Math.max(x.place(across), PLOT.left), PLOT.right);
  const lastX = Math.max(...points.map(([across]) => across));
  const parts = [
    ...(chart.shaded ?? []).map(
      ([from, to]) =>
        `<path d="M${inPlot(from)} ${PLOT.top}H${to >= lastX ? PLOT.right : inPlot(to)}V${PLOT.bottom}H${inPlot(from)}Z" fill="${SHADE}"/>`,
    ),
    ...gridLines(y),
    ...x.ticks.map(
      (tick) =>
        `<path class="grid" d="M${x.place(tick)} ${PLOT.top}V${PLOT.bottom}"/>${text(`x="${x.place(tick)}" y="${PLOT.bottom + 12}"`, tick)}`,
    ),
    text(`x="${(PLOT.left + PLOT.right) / 2}" y="${HEIGHT - 6}"`, chart.x),
    text(`transform="translate(9 ${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)"`, chart.y),
    ...chart.series.map((series, index) => seriesSvg(series, chart.series[index - 1], x, y)),
    `<text x="${PLOT.right}" y="11" text-anchor="end">${legend.join('')}</text>`,
  ];
  return figureHtml(chart, parts);
}

export function waterfallHtml(waterfall: Waterfall): string {
  const { bars, range } = waterfall;
  const y = axisOf(range, PLOT.bottom, PLOT.top);
  const slot = (PLOT.right - PLOT.left) / bars.length;
  const parts = bars.flatMap(({ label, from, to, text: figure, colour }, index) => {
    const across = (share: number): string => (PLOT.left + (index + share) * slot).toFixed(1);
    const [start, end] = [from === undefined ? PLOT.bottom : y.place(from), y.place(to)];
    return [
      `<path d="M${across(0.15)} ${start}H${across(0.85)}V${end}H${across(0.15)}Z" fill="${colour}"/>`,
      index < bars.length - 1
        ? `<path d="M${across(0.15)} ${end}H${across(1.85)}" stroke="#566270" stroke-width=".5"/>`
        : '',
      text(`x="${across(0.5)}" y="${Math.min(start, end) - 3}" font-weight="600"`, figure),
      ...labelLines(label).map((line, row) => text(`x="${across(0.5)}" y="${PLOT.bottom + 11 + 9 * row}"`, line)),
    ];
  });
  return figureHtml(waterfall, [...gridLines(y), ...parts]);
}

function figureHtml(chart: Pick<Chart, 'title' | 'note'>, parts: readonly string[]): string {
  const title = escapeMarkup(chart.title);
  return `<figure><h3>${title}</h3><svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}">${parts.join('')}</svg>${chart.note ? `<p class="note">${escapeMarkup(chart.note)}</p>` : ''}</figure>`;
}

/** Two to a row, so that a page can break between rows. */
export function chartsHtml(charts: readonly Chart[]): string[] {
  const figures = charts.map(chartHtml).filter(Boolean);
  return figures.flatMap((one, index) =>
    index % 2 === 0 ? [`<div class="charts">${one}${figures[index + 1] ?? ''}</div>`] : [],
  );
}
