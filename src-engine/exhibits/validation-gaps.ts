// Each test of a validation as a gap, its interval and a word, whichever release stored it.
import { BASIS_POINT, swaptionLabel } from '../market/swaption.ts';
import type {
  BondTest,
  CorrelationTest,
  Finding,
  MartingaleTest,
  SwaptionTest,
  Validation,
} from '../simulation/validation.ts';

/** Gravest first. "Did not fail" is for a test whose noise was not judged, or is too wide for a pass to mean much. */
export const WORDS = ['FAILED', 'inconclusive', 'did not fail', 'passed'] as const;
export type Word = (typeof WORDS)[number];

export interface Gap {
  readonly at: string;
  readonly gap: number;
  readonly low: number;
  readonly high: number;
  readonly word: Word;
}

export const Z_95 = 1.96;

export const percent = (share: number): string => `${Number((100 * share).toPrecision(4))}%`;

export function wordOf({ passed, verdict }: Pick<Finding, 'passed' | 'verdict'>): Word {
  return !passed || verdict === 'failed' ? 'FAILED' : (verdict ?? 'did not fail');
}

export function intervalNote({ verdict, options }: Validation): string {
  return verdict
    ? `All intervals hold together with ${percent(1 - options.level)} confidence.`
    : 'Each interval is of 95% for one test, so some miss by chance.';
}

/** Without parameters, each vol is held to the market's within the tolerance of the fit. */
export const volToleranceOf = ({ volsAgainst, options }: Validation): number =>
  volsAgainst ? options.fitToleranceBp : options.volToleranceBp;

function gapOf(test: Finding, at: string, errorsAway: (errors: number) => number, widest: number = Infinity): Gap {
  const [low, high] = test.interval ?? [errorsAway(-Z_95), errorsAway(Z_95)].sort((left, right) => left - right);
  const word = wordOf(test);
  const isVague = word === 'passed' && high - low > 2 * widest;
  return { at, gap: test.gap ?? errorsAway(0), low, high, word: isVague ? 'did not fail' : word };
}

/** In bp of yield, so a price that is too high has a negative gap. */
export function priceGap(test: MartingaleTest & Partial<Pick<BondTest, 'year'>>): Gap {
  const { maturity, year = maturity, expected, simulated, standardError } = test;
  return gapOf(
    test,
    year === maturity ? `year ${year}` : `${maturity - year}Y bond in year ${year}`,
    (errors) => -Math.log(Math.max((simulated + errors * standardError) / expected, 1e-6)) / maturity / BASIS_POINT,
  );
}

export function volGap(test: SwaptionTest, { options }: Validation): Gap {
  const gap = test.simulatedVolBp - test.modelVolBp;
  return gapOf(test, swaptionLabel(test), (errors) => gap + errors * test.standardErrorBp, options.volFaultBp);
}

/** Of scenarios that came without parameters. */
export const meanVolGap = ({ fit, options }: Validation): Gap => gapOf(fit, 'all quotes', () => 0, options.volFaultBp);

/** With its leading space. Empty where no bond was interpolated. */
export function interpolationNote({ swaptions }: Validation): string {
  const most = swaptions.reduce((largest, { interpolationBp = 0 }) => Math.max(largest, interpolationBp), 0);
  return most > 0
    ? ` Interpolating between the scenarios' terms can cost a vol up to ${most.toFixed(2)} bp; each quote's tolerance grows by its own cost.`
    : '';
}

export const pairLabel = ({ terms }: Pick<CorrelationTest, 'terms'>): string => `${terms[0]}Y and ${terms[1]}Y`;

export function correlationGap(test: CorrelationTest, { options }: Validation): Gap {
  const gap = test.simulated - (test.expected ?? 0);
  return gapOf(test, pairLabel(test), (errors) => gap + errors * test.standardError, options.correlationTolerance);
}

/** Keeps the order within each word. */
export function failedFirst<Row extends readonly unknown[]>(rows: readonly Row[]): Row[] {
  return rows.toSorted((left, right) => Number(right.at(-1) === 'FAILED') - Number(left.at(-1) === 'FAILED'));
}
