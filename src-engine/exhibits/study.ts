import { REACHED, type Settings } from '../calibration/problem/settings.ts';
import type { MethodSummary, Study } from '../calibration/paper/study.ts';
import { columnsOf, type Table } from './exhibit.ts';
import { yearsTo } from './market.ts';
import { settingsFacts } from './settings.ts';

/** The lowest, the three quartiles and the highest, as Excel's QUARTILE.INC gives them. */
export function fiveNumbers({ objectives }: MethodSummary): (number | undefined)[] {
  const sorted = objectives.filter((objective) => objective !== null).sort((left, right) => left - right);
  return [0, 0.25, 0.5, 0.75, 1].map((share) => {
    const place = share * (sorted.length - 1);
    return sorted.length === 0
      ? undefined
      : sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
  });
}

export function studyTables({ methods, starts, bestObjective, quotes, seed }: Study): Table[] {
  return [
    {
      title: 'Accuracy',
      note: `${starts} starts from seed ${seed}, on ${quotes} quotes. The best fit has an objective of ${bestObjective.toExponential(4)}; an end reaches it at ${REACHED} times that or less, which includes ends that get lower by violating Feller.`,
      columns: columnsOf(
        'Method',
        ['Lowest', 'scientific'],
        ['Lower quartile', 'scientific'],
        ['Median', 'scientific'],
        ['Upper quartile', 'scientific'],
        ['Highest', 'scientific'],
        ['Reach best fit', 'share'],
        ['Violate Feller', 'share'],
        ['No price at start', 'share'],
      ),
      rows: methods.map((method) => [
        method.name,
        ...fiveNumbers(method),
        method.reachedBest / starts,
        method.fellerViolations / starts,
        method.failedStarts / starts,
      ]),
    },
    {
      title: 'Time',
      note: 'Means for one start, on one thread. Most calls of the default method price a thinned market roughly.',
      columns: columnsOf(
        'Method',
        ['Time (ms)', 'one'],
        ['Residual calls', 'one'],
        ['Each (ms)', 'three'],
        ['Jacobian calls', 'one'],
        ['Each (ms)', 'three'],
      ),
      rows: methods.map((method) => [
        method.name,
        method.meanMs,
        method.meanResidualCalls,
        method.meanResidualCalls > 0 ? method.msPerResidualCall : undefined,
        method.meanJacobianCalls,
        method.meanJacobianCalls > 0 ? method.msPerJacobianCall : undefined,
      ]),
    },
  ];
}

export function objectivesTable({ methods, starts }: Study): Table {
  return {
    title: 'Objective at the end of each start',
    columns: columnsOf(['Start', 'whole'], ...methods.map(({ name }) => [name, 'scientific'] as const)),
    rows: yearsTo(starts).map((start) => [
      start,
      ...methods.map(({ objectives }) => objectives[start - 1] ?? 'no price'),
    ]),
  };
}

export function studySummary({ methods, starts }: Study): string {
  return `${methods.length === 1 ? methods[0].name : `${methods.length} methods`}, ${starts} ${starts === 1 ? 'start' : 'starts'}`;
}

/** A study sets method and start itself. */
export function studySettingsFacts(settings: Settings): Table {
  const facts = settingsFacts(settings);
  return { ...facts, rows: facts.rows.filter(([item]) => item !== 'Method' && item !== 'Warm start') };
}
