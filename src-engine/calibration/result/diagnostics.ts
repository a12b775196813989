// What the Jacobian at a fit says of its parameters, and which other minima the search met.
import { GRADIENT_PARAMETERS, type GradientParameter, type Parameters } from '../../model/parameters.ts';
import { choleskySolver, normalEquations } from '../../optimize/normal-equations.ts';
import type { Basin } from '../search/basins.ts';
import { paperRanges, plainCoordinates } from '../problem/coordinates.ts';
import { errorFigures, isMeasured, priceQuotes } from './fit.ts';
import { exactObjective, leastSquares, pricerFor } from '../problem/objective.ts';
import { parameterSize } from '../problem/penalties.ts';
import type { CalibrationProblem } from '../problem/problem.ts';

/** What a move of `step` in one parameter does to the model's vols, as a weighted root mean square. */
export interface Sensitivity {
  readonly parameter: GradientParameter;
  readonly step: number;
  readonly aloneBp: number;
  /** Once the other free parameters have made up for it as well as they can. */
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

export interface Diagnostics {
  /** Of the parameters that are neither fixed nor on a bound of their own. */
  readonly sensitivities: readonly Sensitivity[];
  /** Strongest first. */
  readonly links: readonly Link[];
  /** Lowest first. The search does not polish them, so they are approximate. */
  readonly otherMinima: readonly OtherMinimum[];
}

const STEP_SHARE = 0.1;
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
  const inVol: CalibrationProblem = {
    ...problem,
    pricer: 'tuned',
    errorMeasure: 'vol-bp',
    penalties: [],
    robustBp: undefined,
    scaleFit: undefined,
    scales: parameters.scales,
  };
  const pinned = Object.fromEntries(
    GRADIENT_PARAMETERS.filter((name) => held.includes(name)).map((name) => [
      name,
      [parameters[name], parameters[name]],
    ]),
  );
  const coordinates = plainCoordinates(inVol, { ...paperRanges(problem), ...pinned });
  const { names } = coordinates;
  const steps = names.map((name) => STEP_SHARE * parameterSize(parameters, name));
  const size = names.length;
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
