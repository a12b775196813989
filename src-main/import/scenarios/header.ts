// The line that names a scenario file's columns, and so gives its layout.
import type { ScenarioChoices, ScenarioSource } from '../../records/scenario-source.ts';
import { words } from '../labels/words.ts';
import { Fields } from './fields.ts';
import { isTime } from './times.ts';

const SEPARATORS = ['\t', ';', '|', ','];

const TRIAL = /^(trial|sim|simulation|scenario|scen|path|szenario|pfad|trajectoire)( ?(id|no|nr|num|number|index))?$/;
/** Best first: beside a step count, a column of years may hold only the whole ones. */
const TIME = [
  /^(projection )?(date|datum)$/,
  /^(time|t|temps|zeit)( in)?( years?| months?)?$/,
  /^(time ?step|step|period|periode|pas|zeitschritt)( in)?( years?| months?)?$/,
  /^(proj |projection )?(months?|mois|monat)$/,
  /^(proj |projection )?(years?|annee|jahr)$/,
];
const VARIABLE = [/^(parameter|variable|output|series|name)( name)?$/];
const NAME_PARTS = [
  /^(asset )?class$/,
  /^measure$/,
  /^(os )?term$|^maturity$|^tenor$/,
  /^rating$|^credit (class|rating)$/,
  /^unit$/,
];
const ECONOMY = [/^economy$/, /^(currency|ccy)$/];

export interface Header {
  readonly layout: ScenarioSource['layout'];
  readonly line: number;
  readonly separator: string;
  readonly names: readonly string[];
  readonly trial: number;
  readonly economy?: number;
  /** Where each row is a step. Otherwise each row is a variable. */
  readonly time?: number;
  /** The columns that together name a row's variable. */
  readonly naming: readonly number[];
  /** The columns of numbers: variables where each row is a step, and else steps. */
  readonly values: readonly number[];
}

export const sameName = (one: string, other: string): boolean =>
  one.replace(/\s/g, '').toLowerCase() === other.replace(/\s/g, '').toLowerCase();

export function headerIn(text: string, line: number, choices: ScenarioChoices): Header | undefined {
  for (const separator of SEPARATORS.filter((mark) => text.includes(mark))) {
    const names = new Fields(separator).split(text).all();
    const plain = names.map(words);
    const find = (patterns: readonly RegExp[], given?: string): number | undefined =>
      (given === undefined
        ? patterns.map((pattern) => plain.findIndex((name) => pattern.test(name)))
        : [names.findIndex((name) => sameName(name, given))]
      ).find((column) => column >= 0);
    const trial = find([/^trial$/, TRIAL], choices.trialColumn);
    if (trial === undefined) continue;
    const found = { line, separator, names, trial, economy: find(ECONOMY) };
    const others = [...names.keys()].filter((column) => names[column] && column !== trial && column !== found.economy);

    const variable = find(VARIABLE, choices.variableColumn);
    const parts = NAME_PARTS.flatMap((pattern) => find([pattern]) ?? []);
    const naming = variable === undefined ? parts : [variable, ...parts];
    const steps = others.filter((column) => !/^!/.test(names[column]) && isTime(names[column]));
    if (naming.length > 0 && steps.length > 1 && choices.timeColumn === undefined)
      return { ...found, layout: variable === undefined ? 'Prophet-style' : 'time across', naming, values: steps };

    const time = find(TIME, choices.timeColumn);
    if (time === undefined) continue;
    const layout = /^Trial,Timestep,Deflator,Variance(,ZCB_\d+)*$/.test(names.join()) ? 'Swapfit' : 'wide';
    return { ...found, layout, time, naming: [], values: others.filter((column) => column !== time) };
  }
  return undefined;
}
