// A calibration as the app stores it, and the same again for a stored run.
import { testSteadiness } from '../../src-engine/calibration/batches/steadiness.ts';
import { assess, calibrate, type Calibration } from '../../src-engine/calibration/calibrate.ts';
import { withLeftOutVols } from '../../src-engine/calibration/result/left-out-vols.ts';
import { closenessOf, type Closeness } from '../../src-engine/calibration/result/repeat.ts';
import type { Settings } from '../../src-engine/calibration/problem/settings.ts';
import type { Market } from '../../src-engine/market/market.ts';
import type { Execution } from '../../src-engine/workers.ts';

export interface Posed {
  readonly market: Market;
  readonly settings: Settings;
}

export async function calibrateInFull({ market, settings }: Posed, execution: Execution): Promise<Calibration> {
  const fit = await calibrate(market, settings, execution);
  return withLeftOutVols(market, settings, await testSteadiness(market, settings, fit, execution));
}

export async function repeat(
  { market, settings, result }: Posed & { readonly result: Calibration },
  execution: Execution,
): Promise<{ again: Calibration; closeness: Closeness }> {
  const again = await calibrateInFull({ market, settings }, execution);
  const objectiveOf = ({ parameters }: Calibration): number => assess(market, parameters, settings).objective;
  return { again, closeness: closenessOf(result, again, () => objectiveOf(again) < objectiveOf(result)) };
}
