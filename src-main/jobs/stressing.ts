import { runStresses, stressFitWarnings } from '../../src-engine/calibration/stress-batch.ts';
import { InputError } from '../../src-engine/input-error.ts';
import { standardStresses, type Stress } from '../../src-engine/market/stress.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { fileSource, type SourceFile } from '../files/source-file.ts';
import { readStresses } from '../import/controls/read-stresses.ts';
import type { Analyses } from '../records/analyses.ts';
import type { ImportedMarket } from '../records/market.ts';
import type { RunDossier } from '../records/run.ts';

export interface StressPlan extends Pick<Analyses['stresses'], 'source' | 'guesses' | 'warnings'> {
  readonly stresses: readonly Stress[];
}

/** The user's own table, or else the standard formula's shocks. */
export function planStresses({ variants, hints }: ImportedMarket, table?: SourceFile): StressPlan {
  if (table) return { ...readStresses(table), source: fileSource(table) };
  if (hints.shock || !variants)
    throw new InputError(
      "This market's curve is shocked already. Take the base curve for the standard stresses, or give a table of your own.",
    );
  return {
    stresses: standardStresses(variants, !!hints.va),
    source: "the standard formula's interest-rate shocks",
    warnings: [],
  };
}

export async function stressRun(
  { market, settings, result }: RunDossier,
  { stresses, ...origin }: StressPlan,
  execution: Execution,
): Promise<Analyses['stresses']> {
  const batch = await runStresses(market, settings, result, stresses, execution);
  return { ...batch, ...origin, warnings: [...origin.warnings, ...stressFitWarnings(batch)] };
}
