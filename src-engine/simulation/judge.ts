// From estimates to a verdict. A test fails where noise cannot explain its gap, and passes only where a fault would have shown.
import type { ValidationOptions } from './options.ts';
import { criticalValue, holmAdjusted, pValueWithin, reachOf, type Estimate } from './statistics.ts';
import type { Finding, Outcome, Validation } from './validation.ts';

/** What one test measured, in its own units. */
export interface Measurement {
  readonly estimate: Estimate;
  /** The true values that its tolerance allows. */
  readonly allowed: readonly [number, number];
  /** From a value to its gap in the units that are shown: bp of yield or of vol, or correlation. */
  readonly shown: (value: number) => number;
  /** The fault that it must be able to show, in those units. Without one it can fail, but it holds back no pass. */
  readonly fault?: number;
}

/** A fault shows nine times in ten if it lies this many standard errors past the point of failure. */
const POWER = 1.28;
/** Past this skewness of a mean, over 3, a handful of paths carry it, and its standard error cannot be trusted. */
const LARGEST_BEND = 0.1;
/** From this one, a sample often misses its long tail. It then falls short, by up to this many of its own standard errors. */
const LONG_TAIL = { bend: 0.04, errors: 15 };
/** A standard error is itself uncertain, and the largest of hundreds is too large. */
const SPARE_PATHS = 1.5;

export interface Judgement extends Pick<Validation, 'passed' | 'tests' | 'failures' | 'pathsNeeded'> {
  readonly verdict: Outcome;
  readonly findingOf: (measurement: Measurement) => Required<Finding>;
}

function mayHaveMissedTail({ estimate: { mean, standardError, bend }, allowed: [low, high] }: Measurement): boolean {
  const shortfall = bend > 0 ? low - mean : mean - high;
  return Math.abs(bend) > LONG_TAIL.bend && shortfall > 0 && shortfall < LONG_TAIL.errors * standardError;
}

/** `wantsPaths` says that a test which matters could not be made on so few. */
export function judge(
  family: readonly Measurement[],
  { level, paths, generator }: ValidationOptions,
  wantsPaths: boolean,
): Judgement {
  const criticals = new Map(
    [...new Set(family.map(({ estimate }) => estimate.freedom))].map((freedom) => [
      freedom,
      criticalValue(level / family.length, freedom),
    ]),
  );
  const raw = family.map(({ estimate, allowed }) => pValueWithin(estimate, ...allowed));
  const pValues = holmAdjusted(raw.map((pValue, index) => (mayHaveMissedTail(family[index]) ? 1 : pValue)));
  let growth = wantsPaths ? Math.max(2, 4000 / paths) : 1;
  const findings = new Map(
    family.map((measurement, index) => {
      const { estimate, shown, fault } = measurement;
      const { mean, standardError, bend, freedom } = estimate;
      const [below, above] = reachOf(estimate, criticals.get(freedom) ?? 0);
      const [gap, ...ends] = [0, -below, above].map((errors) => shown(mean + errors * standardError));
      const noise = Math.abs(shown(mean + standardError / 2) - shown(mean - standardError / 2));
      // A shortfall that a missed tail would explain is no failure, and no pass either.
      const trustedBend = raw[index] <= level / family.length ? LONG_TAIL.bend : LARGEST_BEND;
      const needed = fault
        ? Math.max((((criticals.get(freedom) ?? 0) + POWER) * noise) / fault, Math.abs(bend) / trustedBend) ** 2
        : 0;
      growth = Math.max(growth, needed);
      const passed = pValues[index] > level;
      const verdict: Outcome = !passed ? 'failed' : needed > 1 ? 'inconclusive' : 'passed';
      return [
        measurement,
        { pValue: pValues[index], passed, verdict, gap, interval: [Math.min(...ends), Math.max(...ends)] as const },
      ];
    }),
  );
  const failures = pValues.filter((pValue) => pValue <= level).length;
  const verdict = failures > 0 ? 'failed' : growth > 1 ? 'inconclusive' : 'passed';
  const wanted = Math.min(paths * growth * SPARE_PATHS, 1e12);
  const unit = 10 ** Math.floor(Math.log10(wanted) - 1);
  return {
    passed: failures === 0,
    verdict,
    tests: family.length,
    failures,
    ...(verdict === 'inconclusive' && {
      pathsNeeded: generator === 'sobol' ? 2 ** Math.ceil(Math.log2(wanted)) : Math.ceil(wanted / unit) * unit,
    }),
    findingOf: (measurement) =>
      findings.get(measurement) ?? { pValue: 1, passed: true, verdict: 'inconclusive', gap: 0, interval: [0, 0] },
  };
}
