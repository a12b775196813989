// The same tests on scenarios from any generator, which come one trial at a time.
import { assess } from '../calibration/calibrate.ts';
import { poseTarget } from '../calibration/problem/pose.ts';
import { withDefaults, type Settings } from '../calibration/problem/settings.ts';
import { InputError } from '../input-error.ts';
import { lastMaturity, type Years } from '../market/curve.ts';
import type { Market } from '../market/market.ts';
import { BASIS_POINT, swaptionLabel } from '../market/swaption.ts';
import { unitLoadings } from '../model/loadings.ts';
import type { Parameters } from '../model/parameters.ts';
import { claimsOn, isWithin } from './claims.ts';
import { conclude, type TestedQuote } from './conclude.ts';
import { checkWithin, FEWEST_TRIALS, validationOptions, type ValidationOptions } from './options.ts';
import { sparsePair } from './sparse-trials.ts';
import { emptyTally, SUMS, tallyPair } from './tally.ts';
import type { Validation } from './validation.ts';

export interface ScenarioTester {
  /** A row for each year from 0: the deflator, then the zero-coupon price of each term. It may be reused afterwards. */
  add(trial: Float64Array): void;
  finish(): Validation;
}

export interface TestedAgainst {
  /** Without them, vols are tested against the market alone. */
  readonly parameters?: Parameters;
  readonly settings?: Partial<Settings>;
  readonly options?: Partial<ValidationOptions>;
}

/** Both interpolations run on this many pairs. Their difference has little noise. */
const PAIRS_INTERPOLATED_TWICE = 500;
const FEWEST_TO_SEE_TWINS = 20;
const TWIN_CORRELATION = -0.85;

export function scenarioTester(
  market: Market,
  shape: { readonly years: Years; readonly terms: readonly Years[] },
  { parameters, settings = {}, options: chosen = {} }: TestedAgainst = {},
): ScenarioTester {
  const began = performance.now();
  const { curve } = market;
  const { terms } = shape;
  checkWithin("The scenarios' horizon in years", shape.years, 1, 1000, true);
  terms.forEach((term, index) =>
    checkWithin('Each term, above the one before,', term, (terms[index - 1] ?? 0) + 1, 1000, true),
  );
  const { highRate } = validationOptions({ ...chosen, paths: undefined }, FEWEST_TRIALS);
  const reach = { years: Math.min(shape.years, lastMaturity(curve)), terms };
  const quotes: readonly TestedQuote[] = parameters
    ? assess(market, parameters, settings).quotes
    : poseTarget(market, withDefaults(settings))
        .problem.quotes.filter(({ weight }) => weight > 0)
        .map((quote) => ({
          ...quote,
          marketVolBp: quote.normalVol / BASIS_POINT,
          modelVolBp: quote.normalVol / BASIS_POINT,
        }));
  const claims = claimsOn(
    curve,
    quotes.filter((quote) => isWithin(reach, quote)),
    reach,
    highRate,
  );
  const swaptionsOnly = {
    ...claims,
    bonds: [],
    rates: [],
    correlatedTerms: [],
    rolling: { ...claims.rolling, years: [] },
  };
  const trials = [0, 1].map(() => new Float64Array((shape.years + 1) * (terms.length + 1)));
  const [line, parabola] = (['line', 'parabola'] as const).map((kind) => sparsePair(trials, curve, terms, kind));
  const [tally, byLine, byParabola] = [claims, swaptionsOnly, swaptionsOnly].map(emptyTally);
  // One number of each trial that follows its first shock to rates.
  const signatures: number[] = [];
  const signatureAt = terms.length > 0 ? terms.length + 2 + Math.floor(terms.length / 2) : Math.min(2, shape.years);

  function tallyLast(count: number): void {
    const place = { index: Math.ceil(signatures.length / 2) - 1, trials: count, hedge: 'once' as const };
    tallyPair(claims, line, place, tally);
    if (place.index >= PAIRS_INTERPOLATED_TWICE) return;
    tallyPair(swaptionsOnly, line, place, byLine);
    tallyPair(swaptionsOnly, parabola, place, byParabola);
  }

  return {
    add(trial) {
      trials[signatures.length % 2].set(trial);
      if (signatures.push(Math.log(trial[signatureAt])) % 2 === 0) tallyLast(2);
    },
    finish() {
      const paths = signatures.length;
      if (paths < FEWEST_TRIALS)
        throw new InputError(`There are ${paths} trials, and the tests need at least ${FEWEST_TRIALS}.`);
      if (paths % 2 === 1) tallyLast(1);
      const options = validationOptions({ ...chosen, paths, generator: 'philox' }, FEWEST_TRIALS);
      const twins = antitheticOrder(signatures);
      const pairs = Math.min(paths / 2, PAIRS_INTERPOLATED_TWICE);
      const concluded = conclude(
        {
          ...{ curve, quotes, reach, claims, tally },
          model: parameters && { parameters, loadings: unitLoadings(withDefaults(settings).loadings) },
          // Twins far apart are tallied as if independent, which at worst doubles an option's variance.
          swaptionErrorFactor: twins === 'halves' ? Math.SQRT2 : 1,
          interpolationErrors: claims.swaptions.map(
            (_, index) => (byLine.sums[SUMS * index] - byParabola.sums[SUMS * index]) / pairs,
          ),
        },
        options,
      );
      return {
        ...concluded,
        options: { ...options, generator: undefined },
        antithetic: twins,
        warnings: [
          ...concluded.warnings,
          ...interpolationWarnings(concluded.swaptions, terms),
          ...(reach.years < shape.years
            ? [`The curve ends at ${reach.years} years, so later years of the scenarios are not tested.`]
            : []),
        ],
        elapsedMs: performance.now() - began,
      };
    },
  };
}

function antitheticOrder(signatures: readonly number[]): Validation['antithetic'] {
  const half = Math.floor(signatures.length / 2);
  const centre = signatures.reduce((sum, value) => sum + value, 0) / signatures.length;
  const opposed = (stride: number, offset: number): boolean => {
    let [cross, squares] = [0, 0];
    for (let index = 0; index < half; index++) {
      const [one, other] = [signatures[stride * index] - centre, signatures[stride * index + offset] - centre];
      cross += 2 * one * other;
      squares += one * one + other * other;
    }
    return signatures.length >= FEWEST_TO_SEE_TWINS && cross / squares < TWIN_CORRELATION;
  };
  return opposed(2, 1) ? 'neighbours' : opposed(1, half) ? 'halves' : 'none';
}

function interpolationWarnings(swaptions: Validation['swaptions'], terms: readonly Years[]): string[] {
  const worst = swaptions.reduce((most, test) =>
    (test.interpolationBp ?? 0) > (most.interpolationBp ?? 0) ? test : most,
  );
  return worst.interpolationBp
    ? [
        `The scenarios hold the terms ${terms.join(', ')}, and the bonds between are interpolated. That can move a vol by about ${worst.interpolationBp.toFixed(2)} bp (${swaptionLabel(worst)}). Each quote's tolerance is widened by its own share.`,
      ]
    : [];
}
