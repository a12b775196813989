// What the Jacobian at a fit says of its parameters, and which other minima the search met.
import { GRADIENT_PARAMETERS, type GradientParameter, type Parameters } from '../../model/parameters.ts';
import { choleskySolver, normalEquations } from '../../optimize/normal-equations.ts';
import type { Basin } from '../search/basins.ts';
import { paperRanges, plainCoordinates } from '../problem/coordinates.ts';
import { STEP_SHARE, type BoundTest } from './bound-tests.ts';
import { jumpWords } from './moves.ts';
import { searchCoordinates } from '../problem/scale-terms.ts';
import { errorFigures, isMeasured, priceQuotes } from './fit.ts';
import { exactObjective, leastSquares, pricerFor } from '../problem/objective.ts';
import { meanVolBp, parameterSize } from '../problem/penalties.ts';
import type { CalibrationProblem } from '../problem/problem.ts';

/** What a move of `step` in one parameter does to the model's vols, as a weighted root mean square. */
export interface Sensitivity {
  readonly parameter: GradientParameter;
  readonly step: number;
  readonly aloneBp: number;
  /** Once the other free parameters, and any fitted scales, have made up for it as well as they can. */
  readonly compensatedBp: number;
}

export interface Link {
  readonly first: GradientParameter;
  readonly second: GradientParameter;
  readonly correlation: number;
}

export interface OtherMinimum {
  readonly parameters: Parameters;
  readonly objective: number;
  readonly rmseBp: number;
  readonly starts: number;
}

/** The best fit after a small move of the market. */
export interface Probe {
  readonly name: string;
  readonly parameters: Parameters;
  readonly rmseBp: number;
  readonly jumps: readonly GradientParameter[];
}

export interface Diagnostics {
  /** Of the parameters that are neither fixed nor on a bound of their own. */
  readonly sensitivities: readonly Sensitivity[];
  /** Strongest first. */
  readonly links: readonly Link[];
  /** Lowest first. The search does not polish them, so they are approximate. */
  readonly otherMinima: readonly OtherMinimum[];
  /** These two come from `testSteadiness`. */
  readonly boundTests?: readonly BoundTest[];
  readonly probes?: readonly Probe[];
}

const STRONG_LINK = 0.85;
const MOST_MINIMA = 5;
/** In bp². It keeps the inverse finite where the quotes do not see a direction at all. */
const RIDGE = 1e-10;

export function diagnose(
  problem: CalibrationProblem,
  parameters: Parameters,
  held: readonly GradientParameter[],
  others: readonly Basin[],
): Diagnostics {
  const { scaleFit, errorMeasure, quotes } = problem;
  const inVol: CalibrationProblem = {
    ...problem,
    pricer: 'tuned',
    errorMeasure: 'vol-bp',
    penalties: [],
    robustBp: undefined,
    // The smoothness stays, in bp: without it, the scales could stand in for the level of a, b and d exactly.
    scaleFit: scaleFit && { smoothness: scaleFit.smoothness * (errorMeasure === 'vol-bp' ? 1 : meanVolBp(quotes)) },
    scales: parameters.scales,
  };
  const pinned = Object.fromEntries(
    GRADIENT_PARAMETERS.filter((name) => held.includes(name)).map((name) => [
      name,
      [parameters[name], parameters[name]],
    ]),
  );
  const coordinates = searchCoordinates(inVol, plainCoordinates(inVol, { ...paperRanges(problem), ...pinned }));
  const { names } = coordinates;
  const size = coordinates.region.lower.length;
  const steps = Array.from(
    { length: size },
    (_, index) => STEP_SHARE * (index < names.length ? parameterSize(parameters, names[index]) : 1),
  );
  const curvature = normalEquations(
    leastSquares(inVol, coordinates, pricerFor(inVol)).linearise(coordinates.toPoint(parameters)),
  )?.curvature.map(
    (value, index) =>
      value * steps[Math.floor(index / size)] * steps[index % size] + (index % (size + 1) === 0 ? RIDGE : 0),
  );
  const solve = curvature && choleskySolver(curvature, size);
  const inverse = solve ? names.map((_, row) => solve(new Float64Array(size).with(row, 1))) : [];
  const links = inverse.flatMap((line, row) =>
    names.slice(0, row).map((first, column): Link => ({
      first,
      second: names[row],
      correlation: line[column] / Math.sqrt(line[row] * inverse[column][column]),
    })),
  );
  return {
    sensitivities: inverse.map((line, row) => ({
      parameter: names[row],
      step: steps[row],
      aloneBp: Math.sqrt(curvature?.[row * (size + 1)] ?? 0),
      compensatedBp: 1 / Math.sqrt(line[row]),
    })),
    links: links
      .filter(({ correlation }) => Math.abs(correlation) >= STRONG_LINK)
      .sort((left, right) => Math.abs(right.correlation) - Math.abs(left.correlation)),
    otherMinima: scored({ ...problem, pricer: 'tuned' }, others.slice(0, MOST_MINIMA)),
  };
}

/** None where nothing jumped. */
export function probeWarning(fit: Parameters, probes: readonly Probe[]): string | undefined {
  const told = probes
    .filter(({ jumps }) => jumps.length > 0)
    .map(({ name, parameters, jumps }) => `with ${name}, the best fit takes ${jumpWords(fit, parameters, jumps)}`);
  if (told.length === 0) return undefined;
  return `The parameters are not steady: ${told.join('; ')}. Such a jump would go into the difference between base and stress. ${STEADYING}`;
}

const STEADYING =
  'Keep stresses near the base (--near-base), and let the next calibration stay near this run (--near).';

/** A close has a recipe in place of those flags, and may have taken the advice already. */
export function inCloseWords(warning: string, nearBase: boolean | undefined): string {
  return warning.replace(
    STEADYING,
    nearBase
      ? 'This close guards against it, by keeping its stresses near the base.'
      : 'Let the recipe keep the stresses near the base.',
  );
}

function scored(problem: CalibrationProblem, basins: readonly Basin[]): OtherMinimum[] {
  return basins
    .filter(({ best }) => Number.isFinite(exactObjective(problem, best.parameters)))
    .flatMap(({ best: { parameters }, starts }) => {
      const { objective, quotes } = priceQuotes(problem, parameters);
      const measured = quotes.filter(isMeasured);
      return measured.length > 0 ? [{ parameters, objective, rmseBp: errorFigures(measured).rmseBp, starts }] : [];
    })
    .sort((left, right) => left.objective - right.objective);
}
