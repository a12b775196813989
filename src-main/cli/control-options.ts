// The options that become a calibration's settings.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { ERROR_MEASURES, type ErrorMeasure, type Range } from '../../src-engine/calibration/problem/problem.ts';
import {
  DEFAULT_ANCHOR_STRENGTH,
  withDefaults,
  type MethodName,
  type Settings,
} from '../../src-engine/calibration/problem/settings.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { MOST_FACTORS } from '../../src-engine/model/loadings.ts';
import {
  ALL_PARAMETERS,
  DEFAULT_SHIFT,
  type ParameterName,
  type Parameters,
} from '../../src-engine/model/parameters.ts';
import { loadingsBeside, loadingsByPca, readLoadings, readWeights } from '../api/controls.ts';
import { baseName } from '../api/files.ts';
import { readParameters, type ImportedMarket } from '../api/market.ts';
import { joinRemarks, type Remarks } from '../records/market.ts';
import { decimal, readSource, seedOption, wholeNumber } from './arguments.ts';
import type { MarketOptions } from './market-options.ts';
import { scaleOptions, scalesOf, type ScaleOptions } from './scale-options.ts';

type NamedRange = readonly [ParameterName, Range];

export interface ControlOptions extends ScaleOptions, Pick<MarketOptions, 'quotes' | 'pricer' | 'dateOrder'> {
  readonly method?: MethodName;
  readonly seed?: number;
  readonly start?: string;
  readonly shift?: number | 'free';
  readonly v0?: number;
  readonly feller?: boolean;
  readonly fix?: readonly NamedRange[];
  readonly bounds?: readonly NamedRange[];
  readonly weights?: string;
  readonly errors?: ErrorMeasure;
  readonly robust?: number;
  readonly tikhonov?: number;
  readonly near?: string;
  readonly nearStrength?: number;
  readonly loadings?: string;
  readonly history?: string;
  readonly historyUnit?: 'bp' | 'percent' | 'decimal';
  readonly factors?: number;
}

/** Gathers "kappa=0.1,rho=0", also over several uses of the option. */
function namedRanges(
  example: string,
  rangeOf: (text: string) => Range | undefined,
): (text: string, earlier?: NamedRange[]) => NamedRange[] {
  return (text, earlier = []) => [
    ...earlier,
    ...text.split(',').map((item): NamedRange => {
      const [given, value, more] = item.split('=');
      const name = ALL_PARAMETERS.find((parameter) => parameter === given.trim().toLowerCase());
      const range = name && value !== undefined && more === undefined ? rangeOf(value) : undefined;
      if (!name || !range)
        throw new InvalidArgumentError(`Write it as ${example}. The names are ${ALL_PARAMETERS.join(', ')}.`);
      return [name, range];
    }),
  ];
}

export const loadingsOption = (): Option =>
  new Option('--loadings <file>', 'factor loadings: a row for each year to run, a column for each factor');

/** Those that also bear on the score of given parameters. */
export function withScoringOptions(command: Command): Command {
  const options = [
    new Option(
      '--weights <file>',
      'weights, laid out as vols are; 0 leaves a quote out, and a column "reason" says why; a blank weighs 1',
    ),
    new Option('--errors <measure>', 'what is minimised (default: relative-price)').choices(ERROR_MEASURES),
    new Option('--robust <bp>', "an error beyond this counts by its size, not its square (Huber's loss)").argParser(
      decimal,
    ),
    loadingsOption(),
    new Option('--history <file>', 'take the loadings from a PCA of this history of curves').conflicts('loadings'),
    new Option('--factors <n>', 'how many factors the PCA keeps (default: 2)').argParser(wholeNumber(1, MOST_FACTORS)),
    new Option('--history-unit <unit>', "the unit of the history's rates").choices(['bp', 'percent', 'decimal']),
  ];
  for (const option of options) command.addOption(option.helpGroup('Controls:'));
  return command;
}

export function withControlOptions(command: Command): Command {
  const options = [
    new Option(
      '--shift <x|free>',
      "the model's shift, as a decimal, or free to fit it (default: the warm start's, else 0.1)",
    ).argParser((text) => (text === 'free' ? text : decimal(text))),
    new Option('--v0 <x>', "the initial variance (default: the warm start's, else 1)").argParser(decimal),
    new Option('--no-feller', 'do not impose the Feller condition'),
    new Option('--fix <name=x>', 'fix parameters: rho=0,kappa=0.1').argParser(
      namedRanges('kappa=0.1', (text) => [decimal(text), decimal(text)]),
    ),
    new Option('--bounds <name=low:high>', 'bound parameters: rho=-0.5:0.5').argParser(
      namedRanges('rho=-0.5:0.5', (text) =>
        text.split(':').length === 2 ? (text.split(':').map(decimal) as [number, number]) : undefined,
      ),
    ),
    new Option('--tikhonov <x>', "the paper's term: adds half the squared length of x times the parameters").argParser(
      decimal,
    ),
    new Option('--near <file>', 'stay near these parameters, and report what that costs'),
    new Option('--near-strength <x>', `how firmly (default: ${DEFAULT_ANCHOR_STRENGTH})`).argParser(decimal),
    ...scaleOptions(),
    seedOption(),
  ];
  for (const option of options) command.addOption(option.helpGroup('Controls:'));
  return withScoringOptions(command);
}

function rangesOf(
  { fix = [], bounds = [], ...options }: ControlOptions,
  start: Parameters | undefined,
): Pick<Partial<Settings>, 'ranges' | 'shift' | 'v0'> {
  const given = [...fix, ...bounds];
  const twice = given.find(([name], index) => given.findIndex(([other]) => other === name) < index);
  if (twice) throw new InputError(`${twice[0]} is fixed or bounded twice. Give it once.`);
  const { v0, shift, ...ranges }: Partial<Record<ParameterName, Range>> = Object.fromEntries(given);
  if (v0 && (v0[0] !== v0[1] || options.v0 !== undefined))
    throw new InputError('v0 is not fitted. Give it one value, with --v0.');
  if (shift && typeof options.shift === 'number')
    throw new InputError('The shift is given twice: by --shift, and by --fix or --bounds. Give it once.');
  const variance = v0?.[0] ?? options.v0 ?? start?.v0;
  if (shift && shift[0] !== shift[1]) return { ranges: { ...ranges, shift }, shift: 'free', v0: variance };
  return { ranges, shift: shift?.[0] ?? options.shift ?? start?.shift, v0: variance };
}

function pcaOf(
  path: string,
  { factors = 2, historyUnit, dateOrder }: ControlOptions,
  shift: number,
): ReturnType<typeof loadingsByPca> {
  try {
    return loadingsByPca(readSource(path), factors, shift, { curveUnit: historyUnit, dateOrder });
  } catch (error) {
    // --curve-unit is the market's own curve's.
    throw error instanceof InputError
      ? new InputError(error.message.replaceAll('--curve-unit', '--history-unit'))
      : error;
  }
}

/** `given` are the parameters that a command scores, with the path of their file. Remarks include the market's. */
export function settingsOf(
  options: ControlOptions,
  market: Pick<ImportedMarket, 'quotes' | 'guesses' | 'warnings'>,
  given?: { path: string; parameters: Parameters },
): { settings: Settings; remarks: Remarks } {
  const { method, seed, quotes, pricer, feller, tikhonov, near, history } = options;
  if (!history && (options.factors || options.historyUnit))
    throw new InputError(`${options.factors ? '--factors' : '--history-unit'} needs --history.`);
  if (!near && options.nearStrength !== undefined) throw new InputError('--near-strength needs --near.');
  const start = options.start === undefined ? undefined : readParameters(readSource(options.start));
  const anchor = near === undefined ? undefined : readParameters(readSource(near));
  const { warnings, ...scales } = scalesOf(options, { params: given?.parameters, start, near: anchor });
  const ranges = rangesOf(options, given?.parameters ?? start);
  const weighed = options.weights === undefined ? undefined : readWeights(readSource(options.weights), market.quotes);
  const pcaShift = typeof ranges.shift === 'number' ? ranges.shift : DEFAULT_SHIFT;
  const imported =
    history === undefined
      ? options.loadings === undefined
        ? undefined
        : readLoadings(readSource(options.loadings))
      : pcaOf(history, options, pcaShift);
  const beside = given && !imported ? loadingsBeside(readSource(given.path)) : undefined;
  const settings = withDefaults({
    ...{ method, seed, quotes, pricer, feller, tikhonov, start },
    ...ranges,
    ...scales,
    robustBp: options.robust,
    weights: weighed?.weights,
    errorMeasure: options.errors,
    anchor:
      near === undefined || !anchor
        ? undefined
        : {
            parameters: anchor,
            strength: options.nearStrength ?? DEFAULT_ANCHOR_STRENGTH,
            source: baseName(near),
          },
    loadings: imported?.loadings ?? beside,
    historyCorrelations: imported?.historyCorrelations,
    loadingsSource: imported?.loadingsSource ?? (given && beside && `those of ${baseName(given.path)}`),
  });
  return { settings, remarks: joinRemarks(market, weighed, imported, { warnings }) };
}

export function givenParameters(path: string): { path: string; parameters: Parameters } {
  return { path, parameters: readParameters(readSource(path)) };
}
