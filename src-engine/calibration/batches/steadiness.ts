// The diagnostics that take refits, and so longer than the calibration itself: bounds left, and the market moved.
import type { Market } from '../../market/market.ts';
import type { Stress } from '../../market/stress.ts';
import type { Execution } from '../../workers.ts';
import type { Calibration } from '../calibrate.ts';
import { poseCalibration } from '../problem/pose.ts';
import type { Settings } from '../problem/settings.ts';
import { testBound } from '../result/bound-tests.ts';
import { probeWarning, type Probe } from '../result/diagnostics.ts';
import { jumpsBetween } from '../result/moves.ts';
import { runStresses } from './stress-batch.ts';

/** An ordinary year's moves. The standard formula's upward shock is never under 100 bp. */
const PROBES: readonly Stress[] = [
  { name: 'rates +100 bp', rateShifts: [[1, 100]] },
  { name: 'rates -100 bp', rateShifts: [[1, -100]] },
  { name: 'vols +10%', volMultiplier: 1.1 },
  { name: 'vols -10%', volMultiplier: 0.9 },
];

/**
 * `fit` with `diagnostics.boundTests` and `diagnostics.probes`, and a warning if a parameter jumps. A fit by one of
 * the paper's methods comes back as it is: it may have stopped short, and any refit would then move it.
 */
export async function testSteadiness(
  market: Market,
  chosen: Settings,
  fit: Calibration,
  { workers, onProgress }: Execution = {},
): Promise<Calibration> {
  if (!fit.diagnostics || fit.diagnostics.probes || fit.method !== 'default') return fit;
  const settings: Settings = { ...chosen, pricer: 'tuned' };
  const { problem } = poseCalibration(market, settings);
  const boundTests = fit.onBounds.flatMap((reached) => testBound(problem, fit.parameters, reached) ?? []);
  const { runs } = await runStresses(market, settings, fit, PROBES, {
    workers,
    onProgress: (progress) => onProgress?.({ ...progress, stage: 'Testing steadiness' }),
  });
  const probes = runs.slice(1).map(({ name, parameters, rmseBp }): Probe => ({
    name,
    parameters,
    rmseBp,
    jumps: jumpsBetween(fit.parameters, parameters),
  }));
  const warning = probeWarning(fit.parameters, probes);
  return {
    ...fit,
    diagnostics: { ...fit.diagnostics, boundTests, probes },
    warnings: warning ? [...fit.warnings, warning] : fit.warnings,
  };
}
