// The evidence that scales are no overfit, and what they leave to assumption.
import { signed } from '../calibration/problem/wording.ts';
import type { ScaleGain } from '../calibration/scale-gain.ts';
import { termLabel } from '../market/swaption.ts';
import { forwardScale, yearScale, type Scales } from '../model/scales.ts';
import type { Dossier } from './dossier.ts';
import { columnsOf, type Cell, type Table } from './exhibit.ts';

export const ESG_NEEDS_SCALES =
  'Your ESG must be able to take scales. One that reads only the ten parameters gets a wrong model.';

const bp = (value: number): string => `${value.toFixed(2)} bp`;

export function gainTable(gain: ScaleGain, { settings, result }: Pick<Dossier, 'settings' | 'result'>): Table {
  const { heldOut } = gain;
  const row = (label: string, quotes: number, { withoutScales, withScales }: ScaleGain['rmseBp']): Cell[] => [
    label,
    quotes,
    withoutScales,
    withScales,
  ];
  const terms = (name: string, held: readonly number[]): string[] =>
    held.length > 0 ? [`${name} ${held.map(termLabel).join(', ')}`] : [];
  return {
    title: 'RMSE with and without scales (bp)',
    note: [
      heldOut &&
        `For the second row, both models were fitted again without ${[...terms('expiries', heldOut.expiries), ...terms('tenors', heldOut.tenors)].join(' and ')}, and then priced those quotes.`,
      typeof settings.scales === 'object' &&
        `This run's scales were given, and its own RMSE is ${bp(result.rmseBp)}. The table is of scales fitted afresh, and does not test the given ones.`,
      !settings.scales &&
        (result.termination === 'fixed' || settings.method !== 'default') &&
        `Both models were fitted afresh by the default method. This run's own RMSE is ${bp(result.rmseBp)}.`,
    ]
      .filter(Boolean)
      .join(' '),
    columns: columnsOf('Measured on', ['Quotes', 'whole'], ['Eight parameters', 'two'], ['With scales', 'two']),
    rows: [
      row('All fitted quotes', result.quotes.length, gain.rmseBp),
      ...(heldOut ? [row('Quotes held out', heldOut.quotes, heldOut.rmseBp)] : []),
    ],
  };
}

/** A smaller change of RMSE is below the precision of a quote. */
const LEAST_GAIN_BP = 0.05;

export function gainVerdict({ heldOut }: ScaleGain): { readonly text: string; readonly holds: boolean } {
  if (!heldOut)
    return { holds: false, text: 'There are too few quotes to hold some out, so an overfit cannot be ruled out.' };
  const { withoutScales, withScales } = heldOut.rmseBp;
  const holds = withScales <= withoutScales - LEAST_GAIN_BP;
  return {
    holds,
    text: holds
      ? `On quotes that the fit has not seen, fitted scales lower the RMSE from ${bp(withoutScales)} to ${bp(withScales)}. An overfit would gain nothing there.`
      : `On quotes that the fit has not seen, fitted scales change the RMSE by ${signed(withScales - withoutScales, 2)} bp, which is no real gain. A closer fit to the others may be an overfit: raise the smoothness, or do without scales.`,
  };
}

export function beyondTheKnots(scales: Scales, fitted: boolean): string {
  const [year, forward] = [scales.byYear.length - 1, scales.byForward.length];
  return (
    `Past the last ${fitted ? 'knot' : 'entry'}, the model assumes that each scale stays level: ` +
    `${yearScale(scales, year).toFixed(3)} from year ${year} on, and ${forwardScale(scales, forward).toFixed(3)} from forward ${forward} on.` +
    (fitted ? ' Any shaded scale before that follows from its neighbours and a weak pull towards 1.' : '')
  );
}
