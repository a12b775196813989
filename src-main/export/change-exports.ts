// The analysis of change, as a section of a report and as sheets of a workbook.
import type { Change } from '../../src-engine/calibration/batches/change.ts';
import {
  changeWaterfalls,
  followingTables,
  rateMoveGrid,
  stepLevelTable,
  stepMoveTable,
  stepTable,
  volMoveGrids,
} from '../../src-engine/exhibits/change.ts';
import { SCALE_LISTS } from '../records/scale-names.ts';
import { waterfallHtml } from './report-chart.ts';
import { paragraph, tableHtml } from './report-page.ts';
import { scalesAcross } from './scale-values.ts';
import type { SheetOfTables } from './workbook.ts';

export function changeHtml(change: Change): string[] {
  const { all, headline } = changeWaterfalls(change);
  const drawn = new Set([all[headline], all[change.keyPoints.length]]);
  return [
    ...change.warnings.map((warning) => paragraph(warning, 'flag')),
    tableHtml({ ...stepTable(change), facts: true }),
    `<div class="charts">${[...drawn].map(waterfallHtml).join('')}</div>`,
    ...[
      stepMoveTable(change),
      stepLevelTable(change),
      ...followingTables(change),
      rateMoveGrid(change),
      ...volMoveGrids(change).slice(0, 2),
    ].map(tableHtml),
  ];
}

/** `which` ends each sheet's name, as "A to B" or "EUR", and has at most 18 characters. */
export function changeSheets(change: Change, which: string): SheetOfTables[] {
  const steps = change.steps.map(({ step, parameters }) => ({ name: step, parameters }));
  const scales = SCALE_LISTS.flatMap((list) => scalesAcross(list, 'Step', steps));
  return [
    {
      name: `Change ${which}`,
      heading: `Analysis of change, ${which}`,
      ...(change.warnings.length > 0 && { verdict: { text: change.warnings.join(' '), tone: 'doubtful' } }),
      tables: [stepMoveTable(change), stepLevelTable(change)],
    },
    { name: `Steps ${which}`, heading: `What changed in each step, ${which}`, tables: [stepTable(change)] },
    { name: `Step scales ${which}`, heading: `Scale factors after each step, ${which}`, tables: scales },
    {
      name: `Market move ${which}`,
      heading: `How the market moved, ${which}`,
      tables: [...followingTables(change), rateMoveGrid(change), ...volMoveGrids(change)],
    },
  ];
}
