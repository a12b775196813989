// From the sums over all paths to a verdict on each test.
import type { FittedQuote } from '../calibration/problem/problem.ts';
import { errorBp } from '../calibration/result/fit.ts';
import { bachelierTimeValue, bachelierVega, impliedNormalVol } from '../market/bachelier.ts';
import { forwardSwap, type Curve } from '../market/curve.ts';
import { BASIS_POINT } from '../market/swaption.ts';
import type { ValidationOptions } from './options.ts';
import { estimateOf, holmAdjusted, pValueWithin, rootMeanSquare, type Estimate } from './statistics.ts';
import { SUMS, type BondClaim, type Experiment, type Tally } from './tally.ts';
import type { BondTest, FitTest, SwaptionTest, Validation, Verdict } from './validation.ts';

const FEWEST_PAYING_PAIRS = 30;

type Unjudged<Test> = Omit<Test, 'passed'>;

function bondTest({ year, term, expected }: BondClaim, estimate: Estimate, toleranceBp: number): Unjudged<BondTest> {
  const room = expected * (Math.expm1(toleranceBp * BASIS_POINT * (year + term)) + 1e-12);
  return {
    year,
    maturity: year + term,
    expected,
    simulated: expected + estimate.mean,
    standardError: estimate.standardError,
    pValue: pValueWithin(estimate, -room, room),
  };
}

function swaptionTest(
  curve: Curve,
  quote: FittedQuote,
  estimate: Estimate,
  payingPairs: number,
  toleranceBp: number,
): Unjudged<SwaptionTest> {
  const { expiry, tenor, offsetBp, marketVolBp, modelVolBp } = quote;
  const { annuity } = forwardSwap(curve, expiry, tenor);
  const moneyness = offsetBp * BASIS_POINT;
  const valueAt = (volBp: number): number =>
    volBp > 0 ? annuity * bachelierTimeValue(moneyness, volBp * BASIS_POINT * Math.sqrt(expiry)) : 0;
  const vol = impliedNormalVol(estimate.mean / annuity, moneyness, expiry);
  const tested = payingPairs >= FEWEST_PAYING_PAIRS;
  // Where no path pays, the vol is as uncertain as it is large.
  const standardErrorBp =
    vol > 0
      ? estimate.standardError / (annuity * bachelierVega(moneyness, vol, expiry)) / BASIS_POINT
      : Math.max(modelVolBp, marketVolBp);
  const pValue = tested
    ? pValueWithin(estimate, valueAt(modelVolBp - toleranceBp), valueAt(modelVolBp + toleranceBp))
    : 1;
  return {
    expiry,
    tenor,
    offsetBp,
    marketVolBp,
    modelVolBp,
    simulatedVolBp: vol / BASIS_POINT,
    standardErrorBp,
    tested,
    pValue,
  };
}

/** The simulation is tied to the formula by the other tests, so this one needs no allowance for noise. */
function fitTest(quotes: readonly FittedQuote[], toleranceBp: number): Unjudged<FitTest> {
  const rmseBp = rootMeanSquare(quotes.map(errorBp));
  return { rmseBp, pValue: rmseBp <= toleranceBp ? 1 : 0 };
}

export function judge(
  { bonds, model }: Experiment,
  { sums }: Tally,
  quotes: readonly FittedQuote[],
  options: ValidationOptions,
): Omit<Validation, 'options' | 'fans' | 'warnings' | 'elapsedMs'> {
  const estimate = (claim: number): Estimate =>
    estimateOf(sums.subarray(SUMS * claim, SUMS * (claim + 1)), options.paths / 2);
  const bondTests = bonds.map((bond, index) => bondTest(bond, estimate(index), options.martingaleToleranceBp));
  const swaptions = quotes.map((quote, index) =>
    swaptionTest(
      model.curve,
      quote,
      estimate(bonds.length + index),
      sums[SUMS * (bonds.length + index) + 3],
      options.volToleranceBp,
    ),
  );
  const fit = fitTest(quotes, options.fitToleranceBp);
  const family = [...bondTests, ...swaptions.filter(({ tested }) => tested), fit];
  const adjusted = new Map<object, number>(
    holmAdjusted(family.map(({ pValue }) => pValue)).map((pValue, index) => [family[index], pValue]),
  );
  const withVerdict = <Test extends object>(test: Test): Test & Verdict => {
    const pValue = adjusted.get(test) ?? 1;
    return { ...test, pValue, passed: pValue > options.level };
  };
  const failures = family.filter((test) => !withVerdict(test).passed).length;
  return {
    passed: failures === 0,
    tests: family.length,
    failures,
    martingale: bondTests.filter(({ year, maturity }) => year === maturity).map(withVerdict),
    bonds: bondTests.filter(({ year, maturity }) => year < maturity).map(withVerdict),
    swaptions: swaptions.map(withVerdict),
    fit: withVerdict(fit),
  };
}
