// A waterfall in Chart.js's terms: floating bars, each with its figure and a line to the next.
import { BarController, BarElement, CategoryScale, Chart, type ChartConfiguration, type Plugin } from 'chart.js';
import { labelLines, type Waterfall } from '../../src-engine/exhibits/waterfall.ts';
import { themeColour } from '../state/theme.svelte.ts';
import { axis, shortNumber } from './line-chart.ts';

Chart.register(BarController, BarElement, CategoryScale);

/** A chart keeps the plugins that it was made with, so this reads whichever waterfall it shows now. */
const marks = (shown: () => Waterfall): Plugin<'bar'> => ({
  id: 'marks',
  beforeDatasetsDraw({ ctx: pen, scales: { x, y } }) {
    const { bars } = shown();
    pen.save();
    Object.assign(pen, {
      font: `600 12px ${Chart.defaults.font.family}`,
      textAlign: 'center',
      fillStyle: themeColour('text'),
      strokeStyle: themeColour('quiet'),
      lineWidth: 1,
    });
    bars.forEach(({ from, to, text }, index) => {
      const centre = x.getPixelForValue(index);
      pen.fillText(text, centre, y.getPixelForValue(Math.max(from ?? to, to)) - 6);
      if (index < bars.length - 1)
        pen.stroke(new Path2D(`M${centre} ${y.getPixelForValue(to)}H${x.getPixelForValue(index + 1)}`));
    });
    pen.restore();
  },
});

export function waterfallChart(shown: () => Waterfall): ChartConfiguration {
  const {
    title,
    bars,
    range: [min, max],
  } = shown();
  const color = themeColour('quiet');
  const configuration: ChartConfiguration<'bar'> = {
    type: 'bar',
    data: {
      labels: bars.map(({ label }) => labelLines(label)),
      datasets: [
        {
          data: bars.map(({ from = min, to }): [number, number] => [from, to]),
          backgroundColor: bars.map(({ colour }) => colour),
          maxBarThickness: 64,
        },
      ],
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      scales: {
        x: { ...axis(''), grid: { display: false }, ticks: { color, autoSkip: false, maxRotation: 0 } },
        y: {
          ...axis(title),
          min,
          max,
          ticks: { color, includeBounds: false, maxTicksLimit: 7, callback: shortNumber },
        },
      },
      plugins: { legend: { display: false }, tooltip: { enabled: false } },
    },
    plugins: [marks(shown)],
  };
  return configuration as ChartConfiguration;
}
