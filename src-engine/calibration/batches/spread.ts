// What a batch of any size comes to: counts, the spread of errors and parameters, and the worst cases.
import type { Stress } from '../../market/stress.ts';
import { ALL_PARAMETERS, type GradientParameter, type ParameterName, type Parameters } from '../../model/parameters.ts';
import type { BoundReached } from '../result/bound-tests.ts';
import { isFitWarning } from '../result/fit-warnings.ts';
import { jumpsBetween } from '../result/moves.ts';
import { Tally, type Distribution } from './distribution.ts';
import type { FailedStress, SearchCheck, StressBatch, StressRun } from './stress-batch.ts';

export interface FittedRow extends Pick<
  StressRun,
  'name' | 'stress' | 'parameters' | 'objective' | 'rmseBp' | 'worstErrorBp' | 'onBounds' | 'warnings' | 'check'
> {
  /** Its place among the table's stresses, from 1. */
  readonly row: number;
  /** From the base. */
  readonly jumps: readonly GradientParameter[];
  /** Of a stress kept near the base: what that adds to its RMSE. */
  readonly costBp?: number;
}

export interface FailedRow extends FailedStress {
  readonly row: number;
}

/** What a file of results holds of a stress. It has no timings, so it is the same in every run. */
export type StressRow = FittedRow | FailedRow;

export interface CheckCount {
  readonly count: number;
  /** The whole search ended more than 1% lower. */
  readonly won: number;
}

export interface SearchChecks {
  /** Every stress on which the whole search ran. One may be both sampled and doubted. */
  readonly all: CheckCount;
  readonly sampled: CheckCount;
  readonly doubted: CheckCount;
}

export interface StressSpread {
  readonly rows: number;
  readonly fitted: number;
  readonly failed: number;
  /** The first few. */
  readonly failures: readonly FailedRow[];
  /** Fits with any warning, and those among them that miss quotes by far. */
  readonly warned: number;
  readonly farOff: number;
  /** Fits in which any parameter jumped from the base, and how often each did. */
  readonly jumped: number;
  readonly jumps: Readonly<Partial<Record<GradientParameter, number>>>;
  /** The distributions are absent where nothing was fitted. */
  readonly rmseBp?: Distribution;
  /** Of its size, without the sign. */
  readonly worstErrorBp?: Distribution;
  /** Of stresses kept near the base. */
  readonly costBp?: Distribution;
  readonly parameters?: Readonly<Record<ParameterName, Distribution>>;
  /** Only those that were reached, in the order of the parameters. */
  readonly onBounds: readonly (BoundReached & { readonly count: number })[];
  /** By RMSE, worst first. Among equals, the earlier row. */
  readonly worst: readonly FittedRow[];
  /** All 0 after the whole search. */
  readonly checks: SearchChecks;
}

const MOST_FAILURES = 10;
const MOST_WORST = 20;
const BOUNDS = ['lower', 'upper', 'feller'] as const;

export function stressRow(outcome: StressRun | FailedStress, row: number, base: Parameters): StressRow {
  if ('error' in outcome) return { row, name: outcome.name, error: outcome.error };
  const { name, stress, parameters, objective, rmseBp, worstErrorBp, onBounds, warnings, check, stability } = outcome;
  return {
    ...{ row, name, stress, parameters, objective, rmseBp, worstErrorBp, onBounds, warnings },
    jumps: jumpsBetween(base, parameters),
    ...(check && { check }),
    ...(stability && { costBp: stability.costBp }),
  };
}

const NONE: CheckCount = { count: 0, won: 0 };
const NO_CHECKS: SearchChecks = { all: NONE, sampled: NONE, doubted: NONE };

function withCheck(checks: SearchChecks, check: SearchCheck | undefined): SearchChecks {
  if (!check) return checks;
  const next = ({ count, won }: CheckCount, counts: boolean): CheckCount =>
    counts ? { count: count + 1, won: won + Number(check.won) } : { count, won };
  return {
    all: next(checks.all, true),
    sampled: next(checks.sampled, check.sampled),
    doubted: next(checks.doubted, check.doubted),
  };
}

export function checksOf({ runs }: Pick<StressBatch, 'runs'>): SearchChecks {
  return runs.reduce((checks, { check }) => withCheck(checks, check), NO_CHECKS);
}

/** Takes rows in their order. Its memory does not grow with their number. */
export class SpreadAccumulator {
  readonly #counts = { rows: 0, fitted: 0, failed: 0, warned: 0, farOff: 0, jumped: 0 };
  readonly #errors = { rmseBp: new Tally(), worstErrorBp: new Tally(), costBp: new Tally() };
  readonly #parameters = ALL_PARAMETERS.map(() => new Tally());
  readonly #jumps: Partial<Record<GradientParameter, number>> = {};
  readonly #onBounds = new Map<string, BoundReached & { count: number }>();
  readonly #failures: FailedRow[] = [];
  readonly #worst: FittedRow[] = [];
  #checks: SearchChecks = NO_CHECKS;

  add(row: StressRow): void {
    const counts = this.#counts;
    counts.rows++;
    if ('error' in row) {
      if (++counts.failed <= MOST_FAILURES) this.#failures.push(row);
      return;
    }
    counts.fitted++;
    counts.warned += Number(row.warnings.length > 0);
    counts.farOff += Number(row.warnings.some(isFitWarning));
    counts.jumped += Number(row.jumps.length > 0);
    for (const name of row.jumps) this.#jumps[name] = (this.#jumps[name] ?? 0) + 1;
    for (const { parameter, bound } of row.onBounds) {
      const count = (this.#onBounds.get(parameter + bound)?.count ?? 0) + 1;
      this.#onBounds.set(parameter + bound, { parameter, bound, count });
    }
    this.#errors.rmseBp.add(row.rmseBp);
    this.#errors.worstErrorBp.add(Math.abs(row.worstErrorBp));
    this.#errors.costBp.add(row.costBp ?? NaN);
    ALL_PARAMETERS.forEach((name, index) => this.#parameters[index].add(row.parameters[name]));
    this.#checks = withCheck(this.#checks, row.check);
    const place = this.#worst.findLastIndex(({ rmseBp }) => !(rmseBp < row.rmseBp)) + 1;
    if (place < MOST_WORST) this.#worst.splice(place, 0, row);
    this.#worst.length = Math.min(this.#worst.length, MOST_WORST);
  }

  spread(): StressSpread {
    const errors = Object.entries(this.#errors).map(([name, tally]) => [name, tally.distribution()] as const);
    const parameters = ALL_PARAMETERS.map((name, index) => [name, this.#parameters[index].distribution()]);
    return {
      ...this.#counts,
      failures: [...this.#failures],
      jumps: { ...this.#jumps },
      ...Object.fromEntries(errors.filter(([, distribution]) => distribution)),
      ...(this.#counts.fitted > 0 && {
        parameters: Object.fromEntries(parameters) as Record<ParameterName, Distribution>,
      }),
      onBounds: ALL_PARAMETERS.flatMap((name) => BOUNDS.flatMap((bound) => this.#onBounds.get(name + bound) ?? [])),
      worst: [...this.#worst],
      checks: this.#checks,
    };
  }
}

type Named = Pick<Stress, 'name'>;

/** Of a batch that is held whole, with the base first. `stresses` are those that it was given. */
export function rowsOfBatch({ runs, failed }: StressBatch, stresses: readonly Named[]): StressRow[] {
  const outcomes = new Map([...runs.slice(1), ...failed].map((outcome) => [outcome.name, outcome]));
  return stresses.flatMap(({ name }, index) => {
    const outcome = outcomes.get(name);
    return outcome ? [stressRow(outcome, index + 1, runs[0].parameters)] : [];
  });
}

export function spreadOf(batch: StressBatch, stresses: readonly Named[]): StressSpread {
  const accumulator = new SpreadAccumulator();
  for (const row of rowsOfBatch(batch, stresses)) accumulator.add(row);
  return accumulator.spread();
}
