// Base, up and down under both regimes, as one batch.
import { InputError } from '../../input-error.ts';
import { REGIMES, type Regime } from '../../market/basis.ts';
import { isSameCurve, SCENARIOS, sideName, type StandardCurves, type Stress } from '../../market/stress.ts';
import type { Market } from '../../market/market.ts';
import type { Execution } from '../../workers.ts';
import type { Calibration } from '../calibrate.ts';
import type { Settings } from '../problem/settings.ts';
import { runStresses, type StressBatch, type StressOptions } from './stress-batch.ts';

export type Sides = Readonly<Record<Regime, StandardCurves>>;

export function sideStresses(sides: Sides): Stress[] {
  return REGIMES.flatMap((regime) =>
    SCENARIOS.map((scenario) => {
      const { curve, basis } = sides[regime][scenario];
      return { name: sideName(regime, scenario), curve, basis };
    }),
  );
}

/** A curve that is the market's own keeps the base's fit, so that no difference shown is the search's. */
export async function runSideBySide(
  market: Market,
  settings: Settings,
  base: Calibration,
  sides: Sides,
  execution?: Execution,
  options?: StressOptions,
): Promise<StressBatch> {
  const stresses = sideStresses(sides);
  const moved = stresses.filter(({ curve = market.curve }) => !isSameCurve(curve, market.curve));
  const batch = await runStresses(market, settings, base, moved, execution, options);
  const runs = stresses.flatMap((stress) =>
    moved.includes(stress)
      ? batch.runs.filter(({ name }) => name === stress.name)
      : [{ ...batch.runs[0], name: stress.name, stress: { ...stress, curve: market.curve } }],
  );
  if (runs.length === 0) throw new InputError(`None of the six curves could be calibrated. ${batch.failed[0].error}`);
  return { ...batch, runs, regime: 'both' };
}
