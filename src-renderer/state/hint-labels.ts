import type { Hints } from '../../src-main/records/hints.ts';
import type { ScenarioChoices } from '../../src-main/records/scenario-source.ts';

export const HINT_LABELS: Readonly<Record<keyof Hints, string>> = {
  date: 'Valuation date',
  quotesDate: 'Quotes’ date',
  dateOrder: 'Date order',
  currency: 'Currency',
  sheet: 'Vols sheet',
  range: 'Vols range',
  columns: 'Vols columns',
  rows: 'Rows are',
  expiries: 'Expiries',
  tenors: 'Tenors',
  volColumn: 'Vol column',
  offset: 'Strike offset',
  index: 'Index',
  volType: 'Vol type',
  unit: 'Vol unit',
  volShift: 'Vol shift',
  smile: 'Strikes hold',
  dayCount: 'Day count',
  frequency: 'Fixed leg pays',
  curveDate: 'Curve date',
  curveSheet: 'Curve sheet',
  curveRange: 'Curve range',
  curveColumns: 'Curve columns',
  curveColumn: 'Value column',
  curveType: 'Curve type',
  curveUnit: 'Curve unit',
  compounding: 'Compounding',
  country: 'Country',
  va: 'With VA',
  shock: 'Shock',
  extend: 'Extend',
  ufr: 'UFR',
  alpha: 'Alpha',
  regime: 'Rules of',
  llp: 'Last liquid point',
  fsp: 'Smoothing point',
  llfrWeights: 'LLFR weights',
  llfr: 'LLFR',
  phaseIn: 'Phase-in',
  craBp: 'CRA (bp)',
  vaBp: 'Own VA (bp)',
};

export const SCENARIO_LABELS: Readonly<Record<keyof ScenarioChoices, string>> = {
  economy: 'Economy',
  trialColumn: 'Trial column',
  timeColumn: 'Time column',
  variableColumn: 'Variable column',
  deflator: 'Deflator',
  cashIndex: 'Cash index',
  bondPrice: 'Bond prices',
  spotRate: 'Spot rates',
  rateUnit: 'Rate unit',
  rateCompounding: 'Rate compounding',
  timeStep: 'Time step',
  monthlySteps: 'Monthly steps',
};

const LABELS: Readonly<Record<string, string>> = {
  ...HINT_LABELS,
  ...SCENARIO_LABELS,
  saveScenarioMapping: 'Save the mapping',
};

/** A message names the command line's flags. On a screen it names the fields that stand for them, or leaves them out. */
export function inAppWords(message: string): string {
  return message
    .replace(/ \((--(quotes all|near-base|near)|or leave out --save|(swapfit )?stress --[^)]*)\)/g, '')
    .replace(/(?<=^|[\s(])--([a-z]+(?:-[a-z]+)*)/g, (flag, words: string) => {
      const label = LABELS[words.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())];
      return label ? `“${label}”` : flag;
    });
}
