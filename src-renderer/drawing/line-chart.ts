// An exhibit's chart in Chart.js's terms.
import {
  Chart as ChartJs,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
  type ChartConfiguration,
  type ChartDataset,
  type ChartType,
  type Plugin,
} from 'chart.js';
import { SERIES_COLOURS, SHADE } from '../../src-engine/exhibits/colours.ts';
import { legendOf, type Chart, type Series } from '../../src-engine/exhibits/exhibit.ts';
import { themeColour } from '../state/theme.svelte.ts';

declare module 'chart.js' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- A merged declaration must repeat the parameter.
  interface PluginOptionsByType<TType extends ChartType> {
    shading?: Pick<Chart, 'shaded'>;
  }
}

const Shading: Plugin<'line', Pick<Chart, 'shaded'>> = {
  id: 'shading',
  beforeDatasetsDraw({ ctx: pen, chartArea: { left, right, top, height }, scales }, _, { shaded = [] }) {
    pen.save();
    pen.fillStyle = SHADE;
    for (const stretch of shaded) {
      const [from, to] = stretch.map((x) => Math.min(Math.max(scales.x.getPixelForValue(x), left), right));
      pen.fillRect(from, top, to - from, height);
    }
    pen.restore();
  },
};

ChartJs.register(
  Shading,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
);

/** A shape beside each colour, for eyes and printers that do not tell colours apart. */
const SHAPES = ['circle', 'rect', 'triangle', 'rectRot', 'rectRounded', 'circle', 'circle'] as const;

export const shortNumber = (value: number | string): string => {
  const number = Number(Number(value).toPrecision(5));
  return number !== 0 && Math.abs(number) < 1e-4 ? number.toExponential() : String(number);
};
const day = (time: number | string): string => new Date(time).toISOString().slice(0, 10);

function datasetOf({ label, points, style, colour }: Series): ChartDataset<'line'> {
  const ink = SERIES_COLOURS[colour % SERIES_COLOURS.length];
  return {
    label,
    data: points.map(([x, y]) => ({ x, y })),
    borderColor: ink,
    backgroundColor: style === 'band' ? `${ink}33` : ink,
    borderWidth: style === 'edge' || style === 'band' ? 0 : 1.6,
    borderDash: style === 'dashed' ? [5, 4] : [],
    showLine: style !== 'dots',
    fill: style === 'band' && '-1',
    pointRadius: style === 'dots' || style === 'joined' ? 2.6 : 0,
    pointHitRadius: 6,
    pointStyle: SHAPES[colour % SHAPES.length],
    order: style === 'edge' || style === 'band' ? 1 : 0,
  };
}

export function axis(title: string): {
  title: { display: boolean; text: string; color: string };
  grid: { color: string };
  border: { color: string };
} {
  ChartJs.defaults.font.family = getComputedStyle(document.body).fontFamily;
  ChartJs.defaults.font.size = 11;
  return {
    title: { display: title !== '', text: title, color: themeColour('quiet') },
    grid: { color: themeColour('line') },
    border: { color: themeColour('line') },
  };
}

export function lineChart(chart: Chart): ChartConfiguration {
  const { title, x, y, series, logarithmic, dated, shaded } = chart;
  const color = themeColour('quiet');
  const legend = legendOf(chart);
  const times = [...new Set(series.flatMap(({ points }) => points.map(([time]) => time)))];
  const configuration: ChartConfiguration<'line'> = {
    type: 'line',
    data: { datasets: series.map(datasetOf) },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: 'nearest', intersect: false },
      scales: {
        x: {
          type: 'linear',
          ...axis(dated ? '' : x),
          ticks: {
            color,
            maxRotation: 0,
            callback: dated ? day : shortNumber,
            precision: times.every(Number.isInteger) ? 0 : undefined,
          },
          ...(dated
            ? {
                offset: true,
                bounds: 'data',
                afterBuildTicks: (scale) => void (scale.ticks = times.map((value) => ({ value }))),
              }
            : {}),
        },
        y: {
          type: logarithmic ? 'logarithmic' : 'linear',
          ...axis(y === title ? '' : y),
          ticks: { color, maxTicksLimit: 7, callback: shortNumber },
          afterBuildTicks: logarithmic
            ? (scale) => void (scale.ticks = scale.ticks.filter(({ major }) => major))
            : undefined,
        },
      },
      plugins: {
        shading: { shaded },
        legend: {
          display: legend.length > 0,
          align: 'end',
          onClick: () => {},
          labels: {
            color,
            usePointStyle: true,
            boxHeight: 7,
            boxWidth: 7,
            filter: ({ datasetIndex = 0 }) => legend.includes(series[datasetIndex]),
            sort: (left, right) => Number(left.datasetIndex) - Number(right.datasetIndex),
          },
        },
        tooltip: {
          callbacks: {
            title: ([{ parsed }]) => `${x}: ${(dated ? day : shortNumber)(parsed.x ?? 0)}`,
            label: ({ dataset, parsed }) => `${dataset.label}: ${shortNumber(parsed.y ?? 0)}`,
          },
        },
      },
    },
  };
  return configuration as ChartConfiguration;
}
