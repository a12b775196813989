// What scales gain over eight parameters, also on quotes that neither fit has seen. An overfit gains nothing there.
import { InputError } from '../input-error.ts';
import { sortedDistinct } from '../market/grids.ts';
import type { Market } from '../market/market.ts';
import type { Swaption } from '../market/swaption.ts';
import type { Parameters } from '../model/parameters.ts';
import type { Execution } from '../workers.ts';
import { poseCalibration } from './problem/pose.ts';
import type { CalibrationProblem } from './problem/problem.ts';
import { refittable, type Settings } from './problem/settings.ts';
import type { Calibration } from './calibrate.ts';
import { measureFit } from './result/fit.ts';
import { search } from './search/search.ts';

interface Pair {
  readonly withoutScales: number;
  readonly withScales: number;
}

export interface ScaleGain {
  /** Of fits to all the quotes. */
  readonly rmseBp: Pair;
  /** The best fit with scales. */
  readonly parameters: Parameters;
  /** The quotes of these expiries and tenors were left out of both fits. None where too few would be left. */
  readonly heldOut?: {
    readonly expiries: readonly number[];
    readonly tenors: readonly number[];
    readonly quotes: number;
    readonly rmseBp: Pair;
  };
}

const USUAL = { expiry: [4, 8, 25], tenor: [3, 7, 20] };
/** Fewer would leave the knots to the smoothness alone. */
const FEWEST_KEPT = 20;

/** Terms inside the grid, so that the test is of the gaps between quotes, not of what lies beyond them. */
function termsToHold(quotes: readonly Swaption[], axis: 'expiry' | 'tenor'): number[] {
  const inner = sortedDistinct(quotes.map((quote) => quote[axis])).slice(1, -1);
  const usual = USUAL[axis].filter((term) => inner.includes(term));
  return usual.length > 1 ? usual : inner.filter((_, index) => index % 4 === 1);
}

/** `fit` is the run's own, and stands for whichever of the two fits it is. */
export async function scaleGain(
  market: Market,
  settings: Settings,
  fit: Pick<Calibration, 'parameters' | 'termination'>,
  { onProgress }: Execution = {},
): Promise<ScaleGain> {
  const [plain, scaled] = [undefined, 'fit' as const].map(
    (scales) => poseCalibration(market, { ...refittable(settings, fit), pricer: 'tuned', scales }).problem,
  );
  let done = 0;
  // From no start, as one taken from the whole fit would know the quotes that are held out.
  const best = (problem: CalibrationProblem): Parameters => {
    onProgress?.({ stage: 'Fitting with and without scales', done: done++, total: 3 });
    return search(problem, settings.seed).parameters;
  };
  const isOwn = (scales: Settings['scales']): boolean =>
    settings.scales === scales && fit.termination !== 'fixed' && settings.method === 'default';
  const whole = [isOwn(undefined) ? fit.parameters : best(plain), isOwn('fit') ? fit.parameters : best(scaled)];
  const pairOn = (quotes: CalibrationProblem['quotes'], fits: readonly Parameters[]): Pair => {
    const [withoutScales, withScales] = fits.map((parameters) => measureFit({ ...plain, quotes }, parameters).rmseBp);
    return { withoutScales, withScales };
  };
  const gain = { rmseBp: pairOn(plain.quotes, whole), parameters: whole[1] };

  const weighted = plain.quotes.filter(({ weight }) => weight > 0);
  const [expiries, tenors] = [termsToHold(weighted, 'expiry'), termsToHold(weighted, 'tenor')];
  const isHeld = ({ expiry, tenor }: Swaption): boolean => expiries.includes(expiry) || tenors.includes(tenor);
  const [held, kept] = [weighted.filter(isHeld), weighted.filter((quote) => !isHeld(quote))];
  if (held.length === 0 || kept.length < FEWEST_KEPT) return gain;
  try {
    const partial = [best({ ...plain, quotes: kept }), best({ ...scaled, quotes: kept })];
    return { ...gain, heldOut: { expiries, tenors, quotes: held.length, rmseBp: pairOn(held, partial) } };
  } catch (error) {
    if (error instanceof InputError) return gain;
    throw error;
  }
}
