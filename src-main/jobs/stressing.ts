import { runSideBySide, sideStresses, type Sides } from '../../src-engine/calibration/batches/side-by-side.ts';
import {
  runStresses,
  stressFitWarnings,
  type StressOptions,
} from '../../src-engine/calibration/batches/stress-batch.ts';
import { jumpWarnings } from '../../src-engine/calibration/batches/stress-jumps.ts';
import { basisOf } from '../../src-engine/exhibits/basis.ts';
import { approximationsOf } from '../../src-engine/exhibits/stresses.ts';
import { InputError } from '../../src-engine/input-error.ts';
import type { Regime } from '../../src-engine/market/basis.ts';
import { isSameCurve, STANDARD_SOURCE, standardStresses, type Stress } from '../../src-engine/market/stress.ts';
import type { Execution } from '../../src-engine/workers.ts';
import { fileSource, type SourceFile } from '../files/source-file.ts';
import { readStresses } from '../import/controls/read-stresses.ts';
import { regimeQuestion } from '../import/curves/curve-rules.ts';
import { marketRegime } from '../import/curves/market-regime.ts';
import type { Analyses } from '../records/analyses.ts';
import type { ImportedMarket } from '../records/market.ts';
import type { RunDossier } from '../records/run.ts';
import { standardFamilies } from '../records/standard-curves.ts';

export interface StressPlan extends Pick<Analyses['stresses'], 'source' | 'guesses' | 'warnings' | 'regime'> {
  readonly stresses: readonly Stress[];
  /** With these, the stresses are their six curves, and the batch has no other base. */
  readonly sides?: Sides;
}

function planSideBySide(market: ImportedMarket): StressPlan {
  const sides = { 2016: standardFamilies(market, '2016', true).own, 2027: standardFamilies(market, '2027', true).own };
  return { stresses: sideStresses(sides), sides, source: `${STANDARD_SOURCE} of 2016 and of 2027`, warnings: [] };
}

/** The other regime's shocks, on a base that it would have extrapolated in another way. */
function mixedRules(market: ImportedMarket, regime: Regime): string[] {
  try {
    if (isSameCurve(standardFamilies(market, regime, true).own.base.curve, market.curve)) return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return [
    `The shocks are those of ${regime}, but the base curve keeps its own extrapolation. Set the regimes side by side to change both.`,
  ];
}

/** The user's own table, or else the standard formula's shocks: by default, those of the market's regime. */
export function planStresses(market: ImportedMarket, table?: SourceFile, chosen?: Regime | 'both'): StressPlan {
  if (table) return { ...readStresses(table), source: fileSource(table) };
  if (chosen === 'both') return planSideBySide(market);
  const { currency = market.currency, regime: ofCurve } = basisOf(market);
  const regime = chosen ?? marketRegime(market);
  if (!regime) throw regimeQuestion('The standard stresses', currency);
  const { own, other } = standardFamilies(market, regime);
  return {
    stresses: standardStresses(own, other),
    source: regime === '2016' ? STANDARD_SOURCE : `${STANDARD_SOURCE} of ${regime}`,
    regime,
    warnings: regime === ofCurve ? [] : mixedRules(market, regime),
  };
}

export async function stressRun(
  { market, settings, result }: RunDossier,
  { stresses, sides, ...origin }: StressPlan,
  execution: Execution,
  options?: StressOptions,
): Promise<Analyses['stresses']> {
  const batch = await (sides
    ? runSideBySide(market, settings, result, sides, execution, options)
    : runStresses(market, settings, result, stresses, execution, options));
  return {
    ...batch,
    ...origin,
    warnings: [...approximationsOf(batch), ...origin.warnings, ...stressFitWarnings(batch), ...jumpWarnings(batch)],
  };
}
