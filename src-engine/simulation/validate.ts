// Simulates the full model, and tests its scenarios against the curve, the formula and the market.
import { assess } from '../calibration/calibrate.ts';
import { checkShift, lowestForward } from '../calibration/problem/lowest-rate.ts';
import { withDefaults, type Settings } from '../calibration/problem/settings.ts';
import { withStatedVols } from '../calibration/result/agreement.ts';
import type { QuoteVols } from '../calibration/result/fit.ts';
import { loadPaths, type PathModel } from '../kernel/simulation-kernel.ts';
import { lastMaturity } from '../market/curve.ts';
import type { Market } from '../market/market.ts';
import { unitLoadings } from '../model/loadings.ts';
import type { Parameters } from '../model/parameters.ts';
import { THIS_THREAD, type Execution, type Task } from '../workers.ts';
import { BOND_TERMS, claimsOn, isWithin, type Claims, type Reach } from './claims.ts';
import { conclude } from './conclude.ts';
import { FEWEST_TRIALS, FEWEST_VALIDATION_PATHS, validationOptions, type ValidationOptions } from './options.ts';
import type { ScenarioPlan } from './scenarios.ts';
import { addTally, emptyTally, tallyPair, type Hedge, type Tally } from './tally.ts';
import type { Validation } from './validation.ts';

/** Fixed, and added up in order, so that the digits do not depend on the number of threads. */
const PAIRS_IN_BLOCK = 500;
const LEAST_HORIZON = 30;

interface Experiment {
  readonly model: PathModel;
  readonly claims: Claims;
  readonly paths: number;
  readonly hedge: Hedge;
}

export const TALLY: Task<{ experiment: Experiment; block: number }, Tally> = {
  name: 'tally',
  run({ experiment: { model, claims, paths, hedge }, block }) {
    const pair = loadPaths(model, hedge === 'yearly' ? claims.swaptions : []);
    const tally = emptyTally(claims);
    for (let index = block * PAIRS_IN_BLOCK; index < Math.min((block + 1) * PAIRS_IN_BLOCK, paths / 2); index++) {
      pair.simulate(index);
      tallyPair(claims, pair, { index, trials: Math.min(paths - 2 * index, 2), hedge }, tally);
    }
    return tally;
  },
};

/** To check a stored validation, `stated` has its formula's vols. They stand where today's pricer bears them out. */
export async function validate(
  market: Market,
  parameters: Parameters,
  settings: Partial<Settings> = {},
  chosen: Partial<ValidationOptions> & { readonly driftScale?: number } = {},
  execution: Execution = {},
  stated: readonly QuoteVols[] = [],
): Promise<Validation> {
  const fit = assess(market, parameters, settings);
  return simulateAndTest(market, { ...fit, quotes: withStatedVols(fit.quotes, stated) }, execution, (quotes) => {
    const given = validationOptions(chosen, FEWEST_VALIDATION_PATHS);
    const options = { ...given, paths: given.paths + (given.paths % 2) };
    const years = Math.min(
      lastMaturity(market.curve),
      quotes.reduce((most, { expiry, tenor }) => Math.max(most, expiry + tenor), LEAST_HORIZON),
    );
    const curve = market.curve.slice(0, years + 1);
    checkShift(lowestForward(curve, years), parameters.shift);
    const { stepsPerYear, seed, generator } = options;
    const model = {
      ...{ curve, parameters, years, stepsPerYear, seed, generator, driftScale: chosen.driftScale },
      loadings: unitLoadings(withDefaults(settings).loadings),
      longestTerm: quotes.reduce((most, { tenor }) => Math.max(most, tenor), Math.max(...BOND_TERMS)),
    };
    return { model, options, reach: { years }, hedge: generator === 'sobol' ? 'yearly' : 'none' };
  });
}

/** The tests of a scenario set: on exactly its trials, horizon and terms. It needs FEWEST_TRIALS. */
export async function validateSet(
  market: Market,
  settings: Partial<Settings>,
  { model, paths, terms }: ScenarioPlan,
  chosen: Partial<ValidationOptions> = {},
  execution: Execution = {},
): Promise<Validation> {
  const { stepsPerYear, seed, generator, years } = model;
  return simulateAndTest(market, assess(market, model.parameters, settings), execution, () => ({
    model,
    options: validationOptions({ ...chosen, paths, stepsPerYear, seed, generator }, FEWEST_TRIALS),
    reach: { years, terms },
    hedge: 'once',
  }));
}

async function simulateAndTest(
  market: Market,
  { quotes, leftOut }: ReturnType<typeof assess>,
  { workers = THIS_THREAD, onProgress }: Execution,
  plan: (quotes: ReturnType<typeof assess>['quotes']) => {
    model: PathModel;
    options: ValidationOptions;
    reach: Reach;
    hedge: Hedge;
  },
): Promise<Validation> {
  const began = performance.now();
  const { model, options, reach, hedge } = plan(quotes);
  const { paths } = options;
  const claims = claimsOn(
    model.curve,
    quotes.filter((quote) => isWithin(reach, quote)),
    reach,
    options.highRate,
  );
  const tally = emptyTally(claims);
  await workers.each(
    TALLY,
    Math.ceil(paths / 2 / PAIRS_IN_BLOCK),
    (block) => ({ experiment: { model, claims, paths, hedge }, block }),
    (part, block) => {
      addTally(tally, part);
      onProgress?.({
        stage: 'Simulating paths',
        done: Math.min(2 * (block + 1) * PAIRS_IN_BLOCK, paths),
        total: paths,
      });
    },
  );
  const concluded = conclude({ curve: market.curve, quotes, reach, claims, tally, model }, options);
  const unpriced = leftOut.filter(({ reason }) => reason === 'noModelVol').length;
  const warning = `The formula gives no vol for ${unpriced} of the market's quotes. No test covers them, and the RMSE against the market is too low without them.`;
  return {
    ...concluded,
    warnings: [...concluded.warnings, ...(unpriced > 0 ? [warning] : [])],
    elapsedMs: performance.now() - began,
  };
}
