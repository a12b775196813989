// From rates and rules to the standard formula's curves: base, up and down, without and with VA.
import { InputError } from '../input-error.ts';
import { ANNUAL_LEG } from '../market/accrual.ts';
import type { Direction } from '../market/basis.ts';
import {
  bootstrapCurve,
  curveFromZeroRates,
  extendFlatForward,
  interpolateCurve,
  type CurvePoint,
} from '../market/curve-building.ts';
import { lastMaturity, type Curve } from '../market/curve.ts';
import { BASIS_POINT } from '../market/swaption.ts';
import { fromFinishedCurve, fromLiquidRates } from './curves-2027.ts';
import {
  EURO_POINT,
  HORIZON,
  PUBLISHED_YEARS,
  ufrOf,
  zeroRates,
  type CurveRules,
  type CurveSource,
  type RiskFreeCurve,
  type RiskFreeCurves,
  type Shocked,
} from './rules.ts';
import { shockedRate2016 } from './shocks-2016.ts';
import { convergenceSpeed, parSwap, smithWilson, zeroBond, type Instrument } from './smith-wilson.ts';

/** Par rates or discount factors, less the credit risk adjustment. */
function adjustedPoints({ kind, points }: CurveSource, craBp: number = 0): readonly CurvePoint[] {
  const bad = points.find(
    ({ maturity, value }, index) =>
      !(maturity > (points[index - 1]?.maturity ?? 0)) ||
      !Number.isFinite(value) ||
      (kind === 'par' && !Number.isInteger(maturity)),
  );
  if (bad || !points.some(({ maturity }) => maturity >= 1))
    throw new InputError(
      "A curve's maturities must rise from above 0 to a year or more, each with a value, and those of par rates must be whole years.",
    );
  if (kind === 'discount' && craBp === 0) return points;
  return points.map(({ maturity, value }) => {
    const rate = (kind === 'discount' ? value ** (-1 / maturity) - 1 : value) - craBp * BASIS_POINT;
    return { maturity, value: kind === 'par' ? rate : (1 + rate) ** -maturity };
  });
}

const yearly = (curve: Curve): CurvePoint[] => curve.slice(1).map((value, index) => ({ maturity: index + 1, value }));

function bySmithWilson(instruments: readonly Instrument[], ufr: number | undefined, alpha?: number): RiskFreeCurve {
  if (ufr === undefined)
    throw new InputError(
      'Smith-Wilson needs the ultimate forward rate. Give it with --ufr, as a decimal (0.033 is 3.3%).',
    );
  const speed = alpha ?? convergenceSpeed(instruments, ufr);
  const curve = smithWilson(instruments, HORIZON, ufr, speed);
  if (!curve.every((discount) => discount > 0))
    throw new InputError(
      `Smith-Wilson with alpha ${speed.toFixed(4)} gives negative discount factors. Give a larger --alpha, or check --ufr.`,
    );
  const from = instruments.at(-1)?.payments.at(-1)?.maturity;
  return { curve, extrapolation: { method: 'smith-wilson', from, ufr, alpha: speed } };
}

/** `mayAssume` allows an approximation where the LLFR's weights are missing. */
export function riskFreeCurves(source: CurveSource, rules: CurveRules, mayAssume: boolean = false): RiskFreeCurves {
  const { extend, llp, regime } = rules;
  const leg = source.kind === 'par' ? (source.leg ?? ANNUAL_LEG) : undefined;
  const points = adjustedPoints(source, rules.craBp);
  const given = leg ? bootstrapCurve(points, leg) : interpolateCurve(points);
  const last = lastMaturity(given);
  // Filling the gaps first would bend the curve. Points between whole years lie too close together for that.
  const long = points.filter(({ maturity }) => maturity >= 1);
  const liquid = long.every(({ maturity }) => Number.isInteger(maturity)) ? long : yearly(given);
  const publishedVaBp = source.vaSpread && Number((source.vaSpread[0] / BASIS_POINT).toFixed(1));

  function extended(): RiskFreeCurve {
    if (extend === 'smith-wilson' && (last < HORIZON || llp)) {
      if (llp && !liquid.some(({ maturity }) => maturity === llp))
        throw new InputError(`The curve has no rate at the last liquid point, ${llp} years. Add it, or correct --llp.`);
      const used = liquid.filter(({ maturity }) => maturity <= (llp ?? last));
      const ufr = rules.ufr ?? (last >= PUBLISHED_YEARS ? ufrOf(given) : undefined);
      return bySmithWilson(
        used.map((point) => (leg ? parSwap(point, leg) : zeroBond(point))),
        ufr,
        rules.alpha,
      );
    }
    return extend === 'flat-forward' && last < HORIZON
      ? { curve: extendFlatForward(given, HORIZON), extrapolation: { method: extend, from: last } }
      : { curve: given, extrapolation: { method: 'none' } };
  }

  if (extend === 'fsp') {
    const maturities = liquid.map(({ maturity }) => maturity);
    const curves = fromLiquidRates(given, maturities, { ...rules, vaBp: rules.vaBp ?? publishedVaBp }, mayAssume);
    return regime === '2027' ? curves : with2016Shocks(curves.base, curves.withVa?.base);
  }
  const base = extended();
  const vaSpread = base.extrapolation.method === 'none' ? source.vaSpread : undefined;
  const vaBp = rules.vaBp ?? (vaSpread ? undefined : publishedVaBp);
  if (regime === '2027') return fromFinishedCurve(base, { ...rules, vaBp }, vaSpread);
  return with2016Shocks(
    base,
    vaBp ? with2016Va(base, vaBp, rules) : vaSpread && { ...base, curve: plus(base.curve, vaSpread) },
  );
}

function plus(curve: Curve, spread: readonly number[]): Curve {
  return curveFromZeroRates(zeroRates(curve).map((rate, index) => Number((rate + spread[index]).toFixed(12))));
}

/** EIOPA adds the VA to the zero rates up to the last liquid point, and extrapolates again with an alpha of its own. */
function with2016Va(base: RiskFreeCurve, vaBp: number, rules: CurveRules): RiskFreeCurve {
  const { method, from, ufr } = base.extrapolation;
  const raised = (years: number): Curve =>
    plus(base.curve.slice(0, years + 1), new Array<number>(years).fill(vaBp * BASIS_POINT));
  const refitted = (curve: Curve, to: number | undefined, alpha?: number): RiskFreeCurve =>
    bySmithWilson(yearly(curve).map(zeroBond), to, alpha);
  if (method === 'smith-wilson' && from) return refitted(raised(from), ufr, rules.alpha);
  if (from) return { ...base, curve: extendFlatForward(raised(from), HORIZON) };
  if (base.curve.length <= PUBLISHED_YEARS) return { ...base, curve: raised(lastMaturity(base.curve)) };
  // A published curve keeps its own rates, and takes the difference that the VA makes.
  const { llp = EURO_POINT, ufr: ultimate = ufrOf(base.curve) } = rules;
  const [without, adjusted] = [base.curve.slice(0, llp + 1), raised(llp)].map((curve) => refitted(curve, ultimate));
  const [low, high] = [without, adjusted].map(({ curve }) => zeroRates(curve));
  const spread = zeroRates(base.curve).map(
    (_, index) => high[Math.min(index, HORIZON - 1)] - low[Math.min(index, HORIZON - 1)],
  );
  return { curve: plus(base.curve, spread), extrapolation: adjusted.extrapolation };
}

/** The shock falls on the rates without VA, and the VA's spread is added after it. */
function with2016Shocks(base: RiskFreeCurve, withVa?: RiskFreeCurve): RiskFreeCurves {
  const rates = zeroRates(base.curve);
  const shock = (direction: Direction): Curve =>
    curveFromZeroRates(rates.map((rate, index) => shockedRate2016(direction, Number(rate.toFixed(12)), index + 1)));
  const without: Shocked = { base, up: { ...base, curve: shock('up') }, down: { ...base, curve: shock('down') } };
  if (!withVa) return without;
  const spread = zeroRates(withVa.curve).map((rate, index) => rate - rates[index]);
  const [up, down] = [without.up, without.down].map(({ curve }) => ({ ...withVa, curve: plus(curve, spread) }));
  return { ...without, withVa: { base: withVa, up, down } };
}

/** The same rates under the other regime's extrapolation, where the curve has one. `alpha` is for the 2027 rules. */
export function underRegime(
  source: CurveSource,
  rules: CurveRules,
  regime: CurveRules['regime'],
  alpha?: number,
): CurveRules {
  const last = Math.floor(source.points[source.points.length - 1].maturity);
  const isExtrapolated =
    rules.extend === 'fsp' || rules.extend === 'smith-wilson' || (!rules.extend && last >= PUBLISHED_YEARS);
  const extend = regime === '2027' ? 'fsp' : 'smith-wilson';
  if (!isExtrapolated || rules.extend === extend) return { ...rules, regime };
  const point = Math.min(EURO_POINT, last);
  return regime === '2027'
    ? { ...rules, regime, extend, fsp: rules.fsp ?? rules.llp ?? point, alpha }
    : { ...rules, regime, extend, llp: rules.llp ?? rules.fsp ?? point, alpha: undefined };
}
