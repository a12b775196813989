// The options that say what a file leaves unsaid.
import { Option, type Command } from 'commander';
import { DAY_COUNTS, FREQUENCIES } from '../../src-engine/market/accrual.ts';
import { EXTENSIONS, REGIMES } from '../../src-engine/market/basis.ts';
import {
  checkHints,
  COMPOUNDINGS,
  CURVE_TYPES,
  flagOf,
  HINTS,
  readMapping,
  UNITS,
  VOL_TYPES,
  type Hints,
} from '../api/market.ts';
import { decimal, readSource } from './arguments.ts';

export type HintOptions = Hints & { readonly mapping?: string };

const list = (text: string): string[] => text.split(text.includes(';') ? ';' : ',').map((item) => item.trim());
const choice = (flags: string, help: string, choices: readonly string[]): Option =>
  new Option(flags, help).choices(choices);

const volHints = (): Option[] => [
  new Option('--quotes-date <yyyy-mm-dd>', "the quotes' date, where it is not the valuation date"),
  new Option('--sheet <name>', 'the sheet that holds the vols'),
  choice('--vol-type <type>', 'the kind of vol', VOL_TYPES),
  choice('--unit <unit>', 'the unit of the vols', UNITS),
  new Option('--vol-shift <x>', 'the shift of shifted-Black vols, as a decimal').argParser(decimal),
  choice('--rows <axis>', "what a grid's rows are", ['expiry', 'tenor']),
  choice('--smile <kind>', 'whether strikes hold full vols or spreads over ATM', ['full', 'spread']),
  new Option('--expiries <list>', 'the expiries of a grid without labels: 1,2,5').argParser(list),
  new Option('--tenors <list>', 'the tenors of a grid without labels').argParser(list),
  new Option('--offset <bp>', 'the strike offset of a grid').argParser(decimal),
  new Option('--index <name>', 'the rate index, where ORE lines have several'),
  new Option('--vol-column <header>', 'the column to read, where a list has several of vols'),
  new Option('--range <cells>', 'read only these cells: B3:P17'),
  new Option('--columns <list>', "what the range's columns mean: expiry,tenor,-,vol").argParser(list),
];

const curveHints = (): Option[] => [
  new Option('--curve-date <yyyy-mm-dd>', "the curve's date, where it is not the valuation date"),
  new Option('--curve-sheet <name>', 'the sheet that holds the curve'),
  choice('--curve-type <type>', "what the curve's numbers are", CURVE_TYPES),
  choice('--curve-unit <unit>', "the unit of the curve's rates", UNITS),
  choice('--compounding <kind>', 'of zero rates (default: annual)', COMPOUNDINGS),
  new Option('--curve-column <header>', 'the column to read, where a table has several curves'),
  new Option('--curve-range <cells>', 'read only these cells'),
  new Option('--curve-columns <list>', "what the range's columns mean: maturity,-,zero").argParser(list),
  new Option('--country <name>', "in EIOPA's workbook (default: that of the quotes' currency, else Euro)"),
  choice(
    '--regime <year>',
    "Solvency II's rules for curves and shocks (default: those of the valuation date)",
    REGIMES,
  ),
  new Option('--va', "EIOPA's curve with volatility adjustment"),
  new Option('--va-bp <x>', 'your own volatility adjustment').argParser(decimal),
  new Option('--cra-bp <x>', 'the credit risk adjustment, to take off the rates').argParser(decimal),
  choice('--shock <direction>', "the standard formula's shock", ['up', 'down']),
  choice('--extend <method>', 'extrapolate to 150 years; fsp is the method of the 2027 rules', EXTENSIONS),
  new Option('--ufr <x>', 'the ultimate forward rate, as a decimal').argParser(decimal),
  new Option('--alpha <x>', "the speed of convergence (default: EIOPA's for the method)").argParser(decimal),
  new Option('--llp <n>', "Smith-Wilson's last liquid point (default: the last rate)").argParser(decimal),
  new Option('--fsp <n>', 'the first smoothing point (default: 20)').argParser(decimal),
  new Option('--llfr-weights <list>', 'of the last liquid forward rate: 20:0.33,25:0.12,...'),
  new Option('--llfr <x>', 'that rate itself, as a continuously compounded decimal').argParser(decimal),
  new Option('--phase-in', 'take alpha from the phase-in of 2027 to 2032'),
];

const sharedHints = (): Option[] => [
  new Option('--date <yyyy-mm-dd>', "the valuation date (default: the quotes' date)"),
  choice('--date-order <order>', 'day or month first, in a date such as 01/02/2025', ['dmy', 'mdy']),
  choice(
    '--day-count <basis>',
    'of the fixed leg on which vols and par rates are quoted (default: 30/360)',
    DAY_COUNTS,
  ).argParser((text) => text.toLowerCase()),
  choice('--frequency <often>', 'how often that leg pays (default: annual)', FREQUENCIES),
  new Option('--currency <code>', 'the currency to read').argParser((text) => text.toUpperCase()),
  new Option('--mapping <file>', 'hints saved by "import --save-mapping"; other options outrank them'),
];

export function withHintOptions(command: Command, withVols: boolean = true): Command {
  for (const option of withVols ? volHints() : []) command.addOption(option.helpGroup('Hints for the vols:'));
  for (const option of curveHints()) command.addOption(option.helpGroup('Hints for the curve:'));
  for (const option of sharedHints()) command.addOption(option.helpGroup('Hints for both:'));
  return command;
}

/** A warning of the hints that were given for files that were not: all, or those of one side. */
export function unusedHints(options: HintOptions, why: string, side?: 'vols' | 'curve'): { warnings: string[] } {
  const hints = side
    ? side === 'vols'
      ? volHints()
      : curveHints()
    : [...volHints(), ...curveHints(), ...sharedHints()];
  const given = hints
    .filter((option) => option.attributeName() in options)
    // With a curve alone, these two are the curve's.
    .filter(({ long }) => side !== 'vols' || (long !== '--sheet' && long !== '--unit'));
  return {
    warnings: given.length > 0 ? [`${given.map(({ long }) => long).join(' and ')} had no effect, as ${why}.`] : [],
  };
}

export function hintsOf(options: HintOptions): Hints {
  const given = Object.fromEntries(Object.entries(options).filter(([name]) => name in HINTS.shape));
  return { ...(options.mapping ? readMapping(readSource(options.mapping)) : {}), ...checkHints(given, flagOf) };
}
