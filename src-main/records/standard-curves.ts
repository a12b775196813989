// The standard formula's curves of a market, each with its basis, under either regime.
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { InputError } from '../../src-engine/input-error.ts';
import type { CurveBasis, Direction, Regime } from '../../src-engine/market/basis.ts';
import type { Curve } from '../../src-engine/market/curve.ts';
import { isSameCurve, SCENARIOS, type Scenario, type StandardCurves } from '../../src-engine/market/stress.ts';
import { riskFreeCurves, underRegime } from '../../src-engine/risk-free/risk-free-curves.ts';
import { convergenceAlpha, regimeOn, zeroRates, type RiskFreeCurves } from '../../src-engine/risk-free/rules.ts';
import type { CurveInputs } from './curve.ts';
import type { ImportedMarket } from './market.ts';

export interface BasedCurve {
  readonly curve: Curve;
  readonly basis: CurveBasis;
}

/** Base, up and down without VA, and then with it where there is one. `origin` gives what they share. */
export function withBases(curves: RiskFreeCurves, { source, rules }: CurveInputs, origin: CurveBasis): BasedCurve[] {
  const vaBp = rules.vaBp ?? (source.vaSpread && Number((1e4 * source.vaSpread[0]).toFixed(1)));
  return [curves, curves.withVa].flatMap((family, adjusted) =>
    family
      ? SCENARIOS.map((name) => {
          const { curve, extrapolation, approximation } = family[name];
          const shock: Direction | undefined = name === 'base' ? origin.shock : name;
          const published = extrapolation.method === 'none' && origin.extrapolation.method === 'none';
          const basis = {
            ...origin,
            ...{ shock, approximation, regime: rules.regime },
            ...(adjusted ? { va: true, vaBp } : curves.withVa && { va: false, vaBp: undefined }),
            extrapolation: published ? origin.extrapolation : extrapolation,
          };
          return { curve, basis };
        })
      : [],
  );
}

/** A market that was stored without its curve's inputs has its finished curves. */
function inputsOf({ curveInputs, variants, currency }: ImportedMarket): CurveInputs | undefined {
  if (curveInputs || !variants) return curveInputs;
  const rates = zeroRates(variants.base);
  const points = variants.base.slice(1).map((value, index) => ({ maturity: index + 1, value }));
  const vaSpread = variants.withVa && zeroRates(variants.withVa.base).map((rate, index) => rate - rates[index]);
  return {
    source: { kind: 'discount', points, vaSpread },
    rules: { regime: '2016' },
    alpha2027: convergenceAlpha(currency),
  };
}

/** With `rebased`, the base curve takes that regime's extrapolation too. Otherwise only the shocks are that regime's. */
export function standardCurves(market: ImportedMarket, regime: Regime, rebased: boolean = false): BasedCurve[] {
  const [origin, inputs] = [basisOf(market), inputsOf(market)];
  if (origin.shock || origin.stress || !inputs)
    throw new InputError(
      "This market's curve is shocked already. Take the base curve for the standard stresses, or give a table of your own.",
    );
  const { source, alpha2027 } = inputs;
  const publishedSo = !inputs.rules.extend && regimeOn(origin.date ?? market.date ?? '') === regime;
  const rules =
    rebased && !publishedSo ? underRegime(source, inputs.rules, regime, alpha2027) : { ...inputs.rules, regime };
  return withBases(riskFreeCurves(source, rules, rules.extend !== inputs.rules.extend), { ...inputs, rules }, origin);
}

/** Base, up and down on the market's own VA choice, and on the other where it has both. */
export function standardFamilies(
  market: ImportedMarket,
  regime: Regime,
  rebased: boolean = false,
): { own: StandardCurves; other?: StandardCurves } {
  const origin = basisOf(market);
  const all = standardCurves(market, regime, rebased);
  const family = ([base, up, down]: readonly BasedCurve[], stored?: Record<Scenario, Curve>): StandardCurves => {
    // The curves stored with a market keep their last digits, and so do the fits to them.
    return stored && regime === origin.regime && isSameCurve(stored.base, base.curve)
      ? {
          base: { ...base, curve: stored.base },
          up: { ...up, curve: stored.up },
          down: { ...down, curve: stored.down },
        }
      : { base, up, down };
  };
  const without = family(all, market.variants);
  const adjusted =
    all.length > SCENARIOS.length ? family(all.slice(SCENARIOS.length), market.variants?.withVa) : undefined;
  return origin.va && adjusted ? { own: adjusted, other: without } : { own: without, other: adjusted };
}
