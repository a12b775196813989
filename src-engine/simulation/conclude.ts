// From the sums over all trials to every test of a validation.
import type { FittedQuote } from '../calibration/problem/problem.ts';
import { SCRAMBLES } from '../kernel/generators.ts';
import { bachelierTimeValue, bachelierVega, impliedNormalVol } from '../market/bachelier.ts';
import { forwardSwap, type Curve } from '../market/curve.ts';
import { BASIS_POINT } from '../market/swaption.ts';
import type { Loadings } from '../model/loadings.ts';
import type { Parameters } from '../model/parameters.ts';
import { isWithin, type Claims, type Reach } from './claims.ts';
import { modelCorrelation, simulatedCorrelation } from './correlations.ts';
import { explosionWarnings, fansOf } from './fans.ts';
import { judge, type Measurement } from './judge.ts';
import { FAULT_YEARS, type ValidationOptions } from './options.ts';
import { estimateOf, groupedEstimate, rootMeanSquare, type Estimate } from './statistics.ts';
import { SUMS, type Tally } from './tally.ts';
import type { BondTest, CorrelationTest, Finding, SwaptionTest, Validation } from './validation.ts';

export type TestedQuote = Pick<FittedQuote, 'expiry' | 'tenor' | 'offsetBp' | 'marketVolBp' | 'modelVolBp'>;

export interface Evidence {
  readonly curve: Curve;
  /** All that the run fitted. `claims` has those within `reach`, in the same order. */
  readonly quotes: readonly TestedQuote[];
  readonly reach: Reach;
  readonly claims: Claims;
  readonly tally: Tally;
  /** Without a model, the vols are tested against the market's, and correlations are only measured. */
  readonly model?: { readonly parameters: Parameters; readonly loadings: Loadings };
  /** Multiplies the swaptions' standard errors, where trials depend on each other beyond their pair. */
  readonly swaptionErrorFactor?: number;
  /** For each of the claims' swaptions, in price. */
  readonly interpolationErrors?: readonly number[];
}

/** A test before its verdict. Without a measurement it was not made. */
type Pending<Test> = readonly [Omit<Test, keyof Finding>, Measurement?];

const FEWEST_PAYING_PAIRS = 30;
/** The interpolation that measures the error has one of its own. */
const INTERPOLATION_MARGIN = 1.5;
/** Further out, more paths only bring the next strike within reach, so a pass could never be earned. */
const FURTHEST_DEVIATIONS = 2;

const CERTAIN = { standardError: 0, bend: 0, freedom: Infinity };

function groupMeans({ sums }: Tally, claim: number, paths: number): number[] {
  return [...sums.subarray(SUMS * claim + 4, SUMS * (claim + 1))].flatMap((sum, group) => {
    const trials =
      2 * Math.floor(paths / (2 * SCRAMBLES)) + Math.min(Math.max((paths % (2 * SCRAMBLES)) - 2 * group, 0), 2);
    return trials > 0 ? [(2 * sum) / trials] : [];
  });
}

function estimator(tally: Tally, { paths, generator }: ValidationOptions): (claim: number) => Estimate {
  return (claim) => {
    const whole = estimateOf(tally.sums.subarray(SUMS * claim), paths / 2);
    return generator === 'sobol' ? groupedEstimate(whole, groupMeans(tally, claim, paths)) : whole;
  };
}

/** Of the tested vols from the market's, in bp. Quotes move together, so its error comes from the groups. */
function meanGap(
  swaptions: readonly Pending<SwaptionTest>[],
  tally: Tally,
  firstClaim: number,
  paths: number,
): Estimate {
  const gaps = swaptions
    .filter(([{ untested }]) => untested !== 'beyondScenarios')
    .flatMap(([test, measurement], index) => {
      if (!measurement) return [];
      const { mean, standardError } = measurement.estimate;
      const slope = standardError > 0 ? test.standardErrorBp / standardError : 0;
      return [
        groupMeans(tally, firstClaim + index, paths).map(
          (own) => test.simulatedVolBp - test.marketVolBp + slope * (own - mean),
        ),
      ];
    });
  if (gaps.length === 0) return { mean: 0, ...CERTAIN };
  const byGroup = gaps[0].map((_, group) => gaps.reduce((sum, own) => sum + own[group], 0) / gaps.length);
  return groupedEstimate({ mean: byGroup.reduce((sum, gap) => sum + gap) / byGroup.length, ...CERTAIN }, byGroup);
}

function priceTest(
  year: number,
  maturity: number,
  expected: number,
  estimate: Estimate,
  options: ValidationOptions,
): Pending<BondTest> {
  const room = expected * (Math.expm1(options.martingaleToleranceBp * BASIS_POINT * maturity) + 1e-12);
  return [
    { year, maturity, expected, simulated: expected + estimate.mean, standardError: estimate.standardError },
    {
      estimate,
      allowed: [-room, room],
      shown: (gap) => -Math.log1p(Math.max(gap / expected, -0.999999)) / maturity / BASIS_POINT,
      fault: options.martingaleFaultBp * Math.max(maturity / FAULT_YEARS, 1),
    },
  ];
}

function swaptionTest(
  curve: Curve,
  { expiry, tenor, offsetBp, marketVolBp, modelVolBp }: TestedQuote,
  estimate: Estimate | undefined,
  payingPairs: number,
  { volToleranceBp, volFaultBp }: ValidationOptions,
  interpolationError: number = 0,
): Pending<SwaptionTest> {
  const { annuity } = forwardSwap(curve, expiry, tenor);
  const moneyness = offsetBp * BASIS_POINT;
  const valueAt = (volBp: number): number =>
    volBp > 0 ? annuity * bachelierTimeValue(moneyness, volBp * BASIS_POINT * Math.sqrt(expiry)) : 0;
  const volAt = (value: number): number =>
    value > 0 ? impliedNormalVol(value / annuity, moneyness, expiry) / BASIS_POINT : 0;
  const simulatedVolBp = estimate && payingPairs > 0 ? volAt(estimate.mean) : 0;
  // Where no path pays, the vol is as uncertain as it is large.
  const standardErrorBp =
    estimate && simulatedVolBp > 0
      ? estimate.standardError /
        (annuity * bachelierVega(moneyness, simulatedVolBp * BASIS_POINT, expiry)) /
        BASIS_POINT
      : Math.max(modelVolBp, marketVolBp);
  const test = { expiry, tenor, offsetBp, marketVolBp, modelVolBp, simulatedVolBp, standardErrorBp };
  if (!estimate) return [{ ...test, tested: false, untested: 'beyondScenarios' }];
  if (payingPairs < FEWEST_PAYING_PAIRS) return [{ ...test, tested: false, untested: 'fewPaths' }];
  const interpolationBp = INTERPOLATION_MARGIN * Math.abs(volAt(estimate.mean - interpolationError) - simulatedVolBp);
  const room = volToleranceBp + interpolationBp;
  return [
    { ...test, tested: true, ...(interpolationError !== 0 && { interpolationBp }) },
    {
      estimate,
      allowed: [valueAt(modelVolBp - room), valueAt(modelVolBp + room)],
      shown: (value) => volAt(value) - modelVolBp,
      fault: isNear(test) ? volFaultBp : undefined,
    },
  ];
}

const isNear = ({ offsetBp, modelVolBp, expiry }: TestedQuote): boolean =>
  Math.abs(offsetBp) <= FURTHEST_DEVIATIONS * modelVolBp * Math.sqrt(expiry);

export function conclude(evidence: Evidence, options: ValidationOptions): Omit<Validation, 'elapsedMs'> {
  const { curve, quotes, reach, claims, tally, model, swaptionErrorFactor = 1, interpolationErrors } = evidence;
  const estimate = estimator(tally, options);
  let claim = 0;
  const bonds = claims.bonds.map(({ year, term, expected }) =>
    priceTest(year, year + term, expected, estimate(claim++), options),
  );
  // Its gap is a yield up to the maturity of the bond that it then holds.
  const rolling = claims.rolling.years.map((year): Pending<BondTest> => {
    const [test, measurement] = priceTest(
      year,
      year + claims.rolling.term - claims.rolling.held,
      1,
      estimate(claim++),
      options,
    );
    return [{ ...test, maturity: year }, measurement];
  });
  const volOptions = model ? options : { ...options, volToleranceBp: options.fitToleranceBp };
  const swaptions = quotes.map((quote) => {
    if (!isWithin(reach, quote)) return swaptionTest(curve, quote, undefined, 0, volOptions);
    const own = estimate(claim);
    const widened = { ...own, standardError: swaptionErrorFactor * own.standardError };
    const error = interpolationErrors?.[claim - bonds.length - rolling.length];
    return swaptionTest(curve, quote, widened, tally.sums[SUMS * claim++ + 3], volOptions, error);
  });
  const correlations = correlationTests(evidence, options);
  const errors = model
    ? quotes.map(({ modelVolBp, marketVolBp }) => modelVolBp - marketVolBp)
    : swaptions.flatMap(([{ tested, simulatedVolBp, marketVolBp }]) => (tested ? [simulatedVolBp - marketVolBp] : []));
  const rmseBp = rootMeanSquare(errors);
  // With a model, the other tests tie the scenarios to its formula, so this one has no noise. Without, each quote must
  // allow for any calibration's error, and only the mean gap can be held tight.
  const fit: Measurement = {
    estimate: model
      ? { mean: rmseBp, ...CERTAIN }
      : meanGap(swaptions, tally, bonds.length + rolling.length, options.paths),
    allowed: model ? [0, options.fitToleranceBp] : [-options.volToleranceBp, options.volToleranceBp],
    shown: (value) => value,
  };

  const made = [...bonds, ...rolling, ...swaptions, ...correlations].flatMap(([, measurement]) => measurement ?? []);
  const unpaid = swaptions.filter(([{ untested }]) => untested === 'fewPaths');
  const { findingOf, ...verdict } = judge(
    [...made, fit],
    options,
    unpaid.some(([test]) => isNear(test)),
  );
  const judged = <Test>([test, measurement]: readonly [Test, Measurement?]): Test & Finding =>
    measurement ? { ...test, ...findingOf(measurement) } : { ...test, pValue: 1, passed: true };
  const prices = bonds.map(judged);
  const fans = fansOf(claims, tally, options.paths);
  const beyond = swaptions.filter(([{ untested }]) => untested === 'beyondScenarios').length;
  return {
    ...verdict,
    options,
    martingale: prices.filter(({ year, maturity }) => year === maturity),
    bonds: prices.filter(({ year, maturity }) => year > 0 && year < maturity),
    ...(reach.terms && { startingCurve: prices.filter(({ year }) => year === 0) }),
    rolling: { term: claims.rolling.term, held: claims.rolling.held, tests: rolling.map(judged) },
    swaptions: swaptions.map(judged),
    ...(!model && { volsAgainst: 'market' }),
    correlations: correlations.map(judged),
    fit: judged([{ rmseBp }, fit]),
    fans,
    warnings: [
      ...explosionWarnings(fans),
      ...(unpaid.length > 0
        ? [
            `${unpaid.length} of the ${quotes.length} quotes ended in the money on too few paths to be tested. Take more paths to test them.`,
          ]
        : []),
      ...(beyond > 0
        ? [`${beyond} of the ${quotes.length} quotes lie beyond the scenarios' horizon or terms, and are not tested.`]
        : []),
    ],
  };
}

function correlationTests(
  { curve, claims, tally, model }: Evidence,
  options: ValidationOptions,
): Pending<CorrelationTest>[] {
  return claims.correlatedTerms.flatMap((one, row) =>
    claims.correlatedTerms.flatMap((other, column): Pending<CorrelationTest>[] => {
      const estimate = column > row ? simulatedCorrelation(tally.products, row, column) : undefined;
      if (!estimate) return [];
      const test = { terms: [one, other] as const, simulated: estimate.mean, standardError: estimate.standardError };
      if (!model) return [[test] as const];
      const expected = modelCorrelation(curve, model.parameters, model.loadings, test.terms);
      const allowed = [expected - options.correlationTolerance, expected + options.correlationTolerance] as const;
      return [
        [
          { ...test, expected },
          { estimate, allowed, shown: (value: number): number => value - expected },
        ] as const,
      ];
    }),
  );
}
