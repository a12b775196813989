// The tests that come with a scenario set. A set is written even where none can be made.
import { assess } from '../calibration/calibrate.ts';
import type { Settings } from '../calibration/problem/settings.ts';
import { InputError } from '../input-error.ts';
import type { Curve } from '../market/curve.ts';
import type { Market } from '../market/market.ts';
import { BASIS_POINT, STANDARD_SET } from '../market/swaption.ts';
import type { Execution } from '../workers.ts';
import { isWithin } from './claims.ts';
import { explosionWarnings } from './fans.ts';
import { FEWEST_TRIALS, type ValidationOptions } from './options.ts';
import type { ScenarioPlan } from './scenarios.ts';
import { validateSet } from './validate.ts';
import type { Validation } from './validation.ts';

export interface SetTests {
  readonly tests?: Validation;
  /** Why there are no tests. */
  readonly untested?: string;
  /** If not, the tests' `fit` and `marketVolBp` mean nothing, and must not be shown. */
  readonly marketTested: boolean;
  readonly warnings: readonly string[];
}

/** The formula's vols do not depend on the quoted ones, but a quote must have one. */
const ANY_VOL = 0.01;

/** The standard at-the-money swaptions that the set reaches, at the formula's vols. A market needs one quote at least. */
function formulaMarket(curve: Curve, settings: Partial<Settings>, { model, terms }: ScenarioPlan): Market {
  const quotes = STANDARD_SET.filter(({ offsetBp }) => offsetBp === 0)
    .filter((swaption, index) => index === 0 || isWithin({ years: model.years, terms }, swaption))
    .map((swaption) => ({ ...swaption, normalVol: ANY_VOL }));
  return {
    curve,
    quotes: assess({ curve, quotes }, model.parameters, settings)
      .quotes.filter(({ modelVolBp }) => modelVolBp > 0)
      .map(({ expiry, tenor, modelVolBp }) => ({ expiry, tenor, offsetBp: 0, normalVol: modelVolBp * BASIS_POINT })),
  };
}

/** Its warnings leave out exploding paths, which are counted as the set is written, whatever its terms. */
export async function testSet(
  { curve, quotes }: Pick<Market, 'curve'> & Partial<Market>,
  settings: Partial<Settings>,
  plan: ScenarioPlan,
  options: Partial<ValidationOptions> = {},
  execution: Execution = {},
): Promise<SetTests> {
  const without = (untested: string): SetTests => ({ untested, marketTested: false, warnings: [] });
  if (plan.paths < FEWEST_TRIALS) return without(`A test needs at least ${FEWEST_TRIALS} trials.`);
  try {
    const market = quotes ? { curve, quotes } : formulaMarket(curve, settings, plan);
    const tests = await validateSet(market, settings, plan, options, execution);
    const explosions = explosionWarnings(tests.fans);
    return {
      tests: quotes ? tests : { ...tests, tests: tests.tests - 1 },
      marketTested: !!quotes,
      warnings:
        plan.terms.length === 0
          ? ['The set holds no bonds, so only its deflators are tested.']
          : tests.warnings.filter((warning) => !explosions.includes(warning)),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return without(`The swaptions to test it on could not be priced: ${error.message}`);
  }
}
