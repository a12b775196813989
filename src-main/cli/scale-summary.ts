// What the terminal says of scale factors.
import type { ScaleGain } from '../../src-engine/calibration/scale-gain.ts';
import type { Dossier } from '../../src-engine/exhibits/dossier.ts';
import type { Table } from '../../src-engine/exhibits/exhibit.ts';
import { ESG_NEEDS_SCALES, gainTable, gainVerdict } from '../../src-engine/exhibits/scale-gain.ts';
import { scaleGrids } from '../../src-engine/exhibits/scale-tables.ts';
import type { Parameters } from '../../src-engine/model/parameters.ts';
import { tableText } from './output.ts';

/** None without scales. */
export function scaleTables({ scales }: Parameters): Table[] {
  if (!scales) return [];
  const [byYear, byForward] = scaleGrids(scales);
  const note = `During year k, forward j has the volatility y(k) f(j) g(j − k). Past a list's end, its last entry repeats. ${ESG_NEEDS_SCALES}`;
  return [
    { ...byYear, title: 'Scales by year, y(k)' },
    { ...byForward, title: 'Scales by forward, f(j)', note },
  ];
}

export function gainText(gain: ScaleGain | undefined, run: Pick<Dossier, 'settings' | 'result'>): string {
  if (!gain)
    return run.result.scales
      ? 'To test scale factors on quotes that the fit has not seen, add --scale-gain.'
      : 'To see how much closer scale factors (--scales fit) would fit, add --scale-gain.';
  const table = gainTable(gain, run);
  return tableText({ ...table, note: `${table.note} ${gainVerdict(gain).text}`.trim() });
}
