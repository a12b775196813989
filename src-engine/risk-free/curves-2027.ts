// Curves under the rules of 30 January 2027: exact from liquid rates, and approximate from a finished curve.
import { InputError } from '../input-error.ts';
import type { Direction, Extrapolation, Weights } from '../market/basis.ts';
import { curveFromZeroRates } from '../market/curve-building.ts';
import type { Curve, Years } from '../market/curve.ts';
import { BASIS_POINT } from '../market/swaption.ts';
import {
  convergenceAlpha,
  EURO_POINT,
  HORIZON,
  PUBLISHED_YEARS,
  rounded,
  ufrOf,
  zeroRates,
  type CurveRules,
  type RiskFreeCurve,
  type RiskFreeCurves,
  type Shocked,
} from './rules.ts';
import { rateFloor, shockedRate2027, UFR_SHOCK } from './shocks-2027.ts';
import { checkSmoothing, extrapolated, lastLiquidForward, moved, type Smoothing } from './smoothing-point.ts';

/** The euro's, in EIOPA's worked example of 19 May 2026. Its last liquid maturity before 20 years is 15. */
const EXAMPLE_WEIGHTS: Weights = [
  [20, 0.33],
  [25, 0.12],
  [30, 0.48],
  [40, 0.04],
  [50, 0.03],
];
const EXAMPLE_BEFORE: Years = 15;

/** The sizes are the largest gaps in zero rates, to 150 years, which the tests measure. */
const APPROXIMATIONS = {
  shocks:
    "The 2027 shocks are an approximation here, as a finished curve lacks the market rates past the first smoothing point. On EIOPA's example they are off by up to 1.0 bp past it, or by 6.3 bp if the curve was extrapolated by Smith-Wilson.",
  base: "The 2027 extrapolation is an approximation here, as a finished curve lacks the market rates past the first smoothing point. From EIOPA's euro curve of 2025-12-31, it and its shocks are off by up to 4.7 bp past that point.",
  weights:
    "The 2027 curves are an approximation here, as the LLFR's weights were not given. On EIOPA's example, all weight on the first smoothing point would be off by up to 17 bp past it.",
};

/** Where none are given: the example's, if the curve has the rates for them. */
export function assumedWeights(fsp: Years, maturities: readonly Years[]): Weights {
  const fits = fsp === EURO_POINT && EXAMPLE_WEIGHTS.every(([maturity]) => maturities.includes(maturity));
  return fits ? EXAMPLE_WEIGHTS : [[fsp, 1]];
}

/** A table of every year does not say which were liquid. One bootstrapped from the euro's is flat from 15 years to 20. */
function liquidBefore(fsp: Years, maturities: readonly Years[], curve: Curve): Years {
  const step = (year: Years): number => curve[year] / curve[year - 1];
  const isFlat = (year: Years): boolean => Math.abs(step(year) - step(fsp)) < 1e-7;
  const likeEuro = maturities.includes(fsp - 1) && [16, 17, 18, 19].every(isFlat) && !isFlat(EXAMPLE_BEFORE);
  if (fsp === EURO_POINT && (likeEuro || curve.length > PUBLISHED_YEARS)) return EXAMPLE_BEFORE;
  return maturities.findLast((maturity) => maturity < fsp) ?? 0;
}

function smoothingOf(curve: Curve, maturities: readonly Years[], rules: CurveRules): Smoothing {
  const { fsp = EURO_POINT, llfrWeights, alpha = convergenceAlpha() } = rules;
  checkSmoothing(fsp, llfrWeights, maturities);
  const weights = (llfrWeights ?? assumedWeights(fsp, maturities)).filter(([, weight]) => weight > 0);
  return { fsp, before: liquidBefore(fsp, maturities, curve), weights, alpha };
}

const weightAtFsp = ({ fsp, weights }: Smoothing): number => weights.find(([maturity]) => maturity === fsp)?.[1] ?? 0;
const shocked = (rates: readonly number[], direction: Direction | undefined): readonly number[] =>
  direction ? rates.map((rate, index) => shockedRate2027(direction, rate, index + 1)) : rates;
const withVa = (rates: readonly number[], va: number): readonly number[] =>
  va === 0 ? rates : rates.map((rate) => Math.expm1(Math.log1p(rate) + va));
const intensityOf = (vaBp: number): number => Math.log1p(vaBp * BASIS_POINT);

function finished(rates: readonly number[], direction: Direction | undefined): Curve {
  const floored = (rate: number, index: number): number =>
    Math.max(rate, direction === 'down' ? rateFloor(index + 1) : -1);
  return curveFromZeroRates(rates.map(rounded).map(floored));
}

function family(make: (direction?: Direction) => RiskFreeCurve): Shocked {
  return { base: make(), up: make('up'), down: make('down') };
}

/** `liquid` has constant forwards between the `maturities`. `mayAssume` allows weights that the user did not give. */
export function fromLiquidRates(
  liquid: Curve,
  maturities: readonly Years[],
  rules: CurveRules,
  mayAssume: boolean,
): RiskFreeCurves {
  const smoothing = smoothingOf(liquid, maturities, rules);
  const { fsp, alpha, weights } = smoothing;
  const isPublished = liquid.length > PUBLISHED_YEARS;
  const { ufr = isPublished ? ufrOf(liquid) : undefined, llfr: given, vaBp } = rules;
  if (ufr === undefined)
    throw new InputError(
      'The 2027 extrapolation needs the ultimate forward rate. Give it with --ufr, as a decimal (0.033 is 3.3%).',
    );
  // With no rate past F, all weight can only be on F.
  const assumed = !rules.llfrWeights && (mayAssume || given !== undefined || maturities[maturities.length - 1] > fsp);
  if (assumed && given === undefined && !isPublished && !mayAssume)
    throw new InputError(
      "The 2027 extrapolation needs the last liquid forward rate. Give EIOPA's weights with --llfr-weights, such as 20:0.33,25:0.12,30:0.48,40:0.04,50:0.03, or the rate itself with --llfr.",
    );
  const rates = zeroRates(liquid);
  const correction = given === undefined ? 0 : given - lastLiquidForward(rates, smoothing);

  const curveOf =
    (va: number) =>
    (direction?: Direction): RiskFreeCurve => {
      const own = shocked(rates, direction);
      const llfr = lastLiquidForward(own, smoothing) + correction + weightAtFsp(smoothing) * va;
      const ultimate = Number((ufr + (direction ? UFR_SHOCK[direction] : 0)).toPrecision(12));
      // The VA goes onto the basic rates as they are published, and onto shocked rates before they are rounded.
      const start = withVa(va !== 0 && !direction ? own.map(rounded) : own, va);
      const isGiven = given !== undefined && !direction && va === 0;
      const extrapolation: Extrapolation = {
        method: 'fsp',
        from: fsp,
        ufr: ultimate,
        alpha,
        llfr,
        llfrWeights: isGiven ? undefined : weights,
      };
      return {
        curve: finished(extrapolated(start, smoothing, llfr, ultimate, HORIZON), direction),
        extrapolation,
        approximation: isGiven
          ? undefined
          : isPublished
            ? APPROXIMATIONS.base
            : assumed
              ? APPROXIMATIONS.weights
              : undefined,
      };
    };
  return { ...family(curveOf(0)), ...(vaBp && { withVa: family(curveOf(intensityOf(vaBp))) }) };
}

/** The base stays as it is. `vaSpread` is that of a published curve with VA. */
export function fromFinishedCurve(
  base: RiskFreeCurve,
  rules: CurveRules,
  vaSpread?: readonly number[],
): RiskFreeCurves {
  const rates = zeroRates(base.curve);
  const years = rates.map((_, index) => index + 1);
  const fsp = rules.fsp ?? Math.min(EURO_POINT, rates.length);
  // Smith-Wilson's alpha is another thing.
  const smoothing = smoothingOf(base.curve, years, {
    ...rules,
    fsp,
    alpha: rules.extend === 'smith-wilson' ? undefined : rules.alpha,
  });
  // The UFR bears only on the second order of its own shock.
  const { ufr = 0.033, vaBp } = rules;
  const weights = rules.llfrWeights
    ? ''
    : smoothing.weights.length > 1
      ? " The example's weights were assumed."
      : ` All weight was put on ${fsp} years.`;

  const curveOf =
    (va: number, spread?: readonly number[]) =>
    (direction?: Direction): RiskFreeCurve => {
      if (!direction && va === 0 && !spread) return base;
      const own = shocked(rates, direction);
      const llfrMove =
        lastLiquidForward(own, smoothing) - lastLiquidForward(rates, smoothing) + weightAtFsp(smoothing) * va;
      const ufrMove = direction ? Math.log1p(ufr + UFR_SHOCK[direction]) - Math.log1p(ufr) : 0;
      const whole = moved(rates, withVa(own, va), smoothing, llfrMove, ufrMove).map(
        (rate, index) => rate + (spread?.[index] ?? 0),
      );
      const why = direction ? APPROXIMATIONS.shocks + weights : !spread && weights ? APPROXIMATIONS.weights : undefined;
      return { ...base, curve: finished(whole, direction), approximation: rates.length > fsp ? why : undefined };
    };
  const adjusted = vaBp ? curveOf(intensityOf(vaBp)) : vaSpread && curveOf(0, vaSpread);
  return { ...family(curveOf(0)), ...(adjusted && { withVa: family(adjusted) }) };
}
