// From a market and settings to a problem, refusing what cannot work before any search starts.
import { InputError } from '../../input-error.ts';
import type { Market } from '../../market/market.ts';
import { unitLoadings } from '../../model/loadings.ts';
import {
  checkParameters,
  fellerHolds,
  GRADIENT_PARAMETERS,
  parameterFault,
  type ParameterName,
} from '../../model/parameters.ts';
import { checkScales } from '../../model/scales.ts';
import { DEFAULT_BOUNDS, defaultRanges } from './coordinates.ts';
import { checkShift, lowestRate, type LowestRate } from './lowest-rate.ts';
import { penaltiesOf, scaleFitOf } from './penalties.ts';
import type { CalibrationProblem, Range, Target } from './problem.ts';
import { selectQuotes, type Selection, type Worth } from './quote-selection.ts';
import type { Settings } from './settings.ts';

export interface Posed<Problem> extends Omit<Selection, 'quotes'> {
  readonly problem: Problem;
}

/** A free shift keeps the lowest forward or strike this far above minus itself. */
const SHIFT_HEADROOM = 0.005;

export function poseTarget(market: Market, settings: Settings, worth: Worth = 'timeValue'): Posed<Target> {
  const { quotes, leftOut, warnings } = selectQuotes(market, settings, worth);
  if (quotes.length > 0 && quotes.every(({ weight }) => weight === 0))
    throw new InputError(
      'No quote has a time value that tells of its vol. Check the unit of the vols and of the strikes.',
    );
  if (quotes.length === 0) {
    const zeroed = leftOut.some(({ reason }) => reason === 'noWeight');
    throw new InputError(
      zeroed
        ? 'All weights are zero. Give some quotes a weight above 0.'
        : `There is no quote to price.${leftOutAdvice({ leftOut })}`,
    );
  }
  const { robustBp } = settings;
  if (robustBp !== undefined && !(robustBp >= 0.01 && robustBp <= 1000))
    throw new InputError(`The threshold of robust errors is ${robustBp} bp. It must lie between 0.01 and 1,000.`);
  const problem: Target = {
    curve: market.curve,
    quotes,
    loadings: unitLoadings(settings.loadings),
    pricer: settings.pricer,
    errorMeasure: settings.errorMeasure,
    penalties: penaltiesOf(settings, quotes),
    scaleFit: scaleFitOf(settings, quotes),
    robustBp,
  };
  return { problem, leftOut, warnings };
}

export function poseCalibration(market: Market, settings: Settings): Posed<CalibrationProblem> {
  const posed = poseTarget(market, settings);
  if (settings.pricer === 'edgeworth')
    throw new InputError(
      'A fit is always scored on exact prices. To search on Edgeworth prices, use the method edgeworth-lm or edgeworth-nm.',
    );
  if (settings.start) checkParameters(settings.start);
  const scales = settings.scales === 'fit' ? undefined : settings.scales;
  if (scales) checkScales(scales);
  if (settings.scales === 'fit' && settings.method !== 'default')
    throw new InputError(
      `The paper's method ${settings.method} fits no scales. Use the default method, or give the scales.`,
    );
  checkValue('v0', settings.v0);
  for (const name of GRADIENT_PARAMETERS) checkRange(name, settings.ranges[name]);
  const shift = shiftRange(settings, lowestRate(market.curve, posed.problem.quotes));
  const ranges = Object.fromEntries(Object.entries(settings.ranges).filter(([, range]) => range));
  const problem = { ...posed.problem, ranges: { ...ranges, shift }, feller: settings.feller, v0: settings.v0, scales };
  checkRoom(problem, posed);
  return { ...posed, problem };
}

function checkValue(name: ParameterName, value: number): void {
  const fault = parameterFault(name, value);
  if (fault) throw new InputError(`Parameter ${name} = ${value} is out of bounds: it ${fault}.`);
}

function checkRange(name: ParameterName, range: Range | undefined): void {
  range?.forEach((end) => checkValue(name, end));
  if (range && range[0] > range[1])
    throw new InputError(`The bounds of ${name} are crossed: the lower, ${range[0]}, is above the upper, ${range[1]}.`);
}

function shiftRange({ shift, ranges }: Settings, lowest: LowestRate): Range {
  if (shift !== 'free') checkValue('shift', shift);
  const least = Math.max(0, SHIFT_HEADROOM - lowest.rate);
  const range: Range =
    shift === 'free' ? (ranges.shift ?? [least, Math.max(least, DEFAULT_BOUNDS.shift[1])]) : [shift, shift];
  checkShift(lowest, range[0]);
  return range;
}

/** Whether the bounds leave something to fit, and the quotes are enough to fit it. */
function checkRoom(problem: CalibrationProblem, selection: Pick<Selection, 'leftOut'>): void {
  const ranges = defaultRanges(problem);
  const [kappa, theta, epsilon] = [ranges.kappa[1], ranges.theta[1], ranges.epsilon[0]];
  if (problem.feller && !fellerHolds({ kappa, theta, epsilon })) {
    throw new InputError(
      `The fixed values and bounds break the Feller condition: with kappa at most ${kappa} and theta at most ${theta}, ` +
        `epsilon can be ${Math.sqrt(2 * kappa * theta).toPrecision(4)} at most, not ${epsilon}. Change them, or turn Feller off.`,
    );
  }
  if (ranges.a[1] + ranges.b[1] + ranges.d[1] === 0)
    throw new InputError('With a, b and d fixed at 0 the forwards have no volatility. Free one of them.');
  const free = GRADIENT_PARAMETERS.filter((name) => ranges[name][0] < ranges[name][1]).length;

  const count = problem.quotes.filter(({ weight }) => weight > 0).length;
  if (count < free)
    throw new InputError(`There are fewer quotes than parameters: ${count} to fit ${free}.${leftOutAdvice(selection)}`);
}

function leftOutAdvice({ leftOut }: Pick<Selection, 'leftOut'>): string {
  if (leftOut.some(({ reason }) => reason === 'noWeight')) return ' Give more quotes a weight above 0.';
  const outside = leftOut.filter(({ reason }) => reason === 'notStandard').length;
  return outside > 0
    ? ` ${outside} more lie outside the standard set; use all quotes (--quotes all) to take them in.`
    : ' Give more quotes with whole-year expiry and tenor.';
}
