// A study's objectives as box plots on a log scale. Whiskers reach the extremes, and every end is a dot.
import { BarController, BarElement, CategoryScale, Chart, type ChartConfiguration, type Plugin } from 'chart.js';
import type { Study } from '../../src-engine/calibration/paper/study.ts';
import { SERIES_COLOURS } from '../../src-engine/exhibits/colours.ts';
import { fiveNumbers } from '../../src-engine/exhibits/study.ts';
import { themeColour } from '../state/theme.svelte.ts';
import { axis, shortNumber } from './line-chart.ts';

Chart.register(BarController, BarElement, CategoryScale);

/** A log scale cannot show an exact fit. */
const FLOOR = 1e-20;
const NAMES = ['lowest', 'lower quartile', 'median', 'upper quartile', 'highest'];

export function boxPlot({ methods, bestObjective }: Study): ChartConfiguration {
  const boxes = methods.map((method) => fiveNumbers(method).map((value) => Math.max(value ?? bestObjective, FLOOR)));
  const color = themeColour('quiet');
  const marks: Plugin<'bar'> = {
    id: 'marks',
    afterDatasetsDraw({ ctx: pen, scales: { x, y }, chartArea }) {
      const line = (fromX: number, from: number, toX: number, to: number, ink: string, width: number): void => {
        Object.assign(pen, { strokeStyle: ink, lineWidth: width });
        pen.stroke(new Path2D(`M${fromX} ${y.getPixelForValue(from)}L${toX} ${y.getPixelForValue(to)}`));
      };
      pen.save();
      boxes.forEach(([lowest, lower, median, upper, highest], index) => {
        const [centre, half] = [x.getPixelForValue(index), Math.min(24, chartArea.width / methods.length / 4)];
        pen.fillStyle = `${SERIES_COLOURS[0]}88`;
        methods[index].objectives
          .slice(0, 500)
          .forEach(
            (objective, start) =>
              objective &&
              pen.fillRect(centre + half + 4 + ((start * 7) % 11), y.getPixelForValue(objective) - 1, 2, 2),
          );
        for (const [from, to] of [
          [lowest, lower],
          [upper, highest],
        ])
          line(centre, from, centre, to, color, 1);
        for (const end of [lowest, highest]) line(centre - half / 2, end, centre + half / 2, end, color, 1);
        line(centre - half, median, centre + half, median, SERIES_COLOURS[1], 2.5);
      });
      pen.setLineDash([4, 4]);
      line(chartArea.left, bestObjective, chartArea.right, bestObjective, color, 1);
      pen.restore();
    },
  };
  const configuration: ChartConfiguration<'bar'> = {
    type: 'bar',
    data: {
      labels: methods.map(({ name }) => name),
      datasets: [
        {
          data: boxes.map(([, lower, , upper]): [number, number] => [lower, upper]),
          backgroundColor: `${SERIES_COLOURS[0]}44`,
          borderColor: SERIES_COLOURS[0],
          borderWidth: 1,
          borderSkipped: false,
          categoryPercentage: 0.5,
          barPercentage: 1,
          maxBarThickness: 48,
        },
      ],
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: 'index', intersect: false },
      scales: {
        x: { ...axis(''), ticks: { color, autoSkip: false } },
        y: {
          type: 'logarithmic',
          ...axis('Objective, by the exact pricer'),
          min: Math.max(Math.min(bestObjective, ...boxes.flat()), FLOOR) / 1.5,
          max: 1.5 * Math.max(...boxes.flat()),
          ticks: { color, maxTicksLimit: 9, callback: (value) => shortNumber(Number(value).toPrecision(2)) },
        },
      },
      plugins: {
        legend: { display: false },
        tooltip: {
          displayColors: false,
          callbacks: {
            label: ({ dataIndex }) =>
              boxes[dataIndex].map((value, index) => `${NAMES[index]} ${value.toExponential(3)}`).reverse(),
          },
        },
      },
    },
    plugins: [marks],
  };
  return configuration as ChartConfiguration;
}
