// Levenberg-Marquardt whose step solves the damped model exactly within bounds and linear inequalities, so that no
// trial point leaves the region. Moré's scaling and Nielsen's damping; on request, Transtrum's geodesic acceleration and
// the secant term of NL2SOL. The step kernel does the algebra, and this file decides.
import { loadStepKernel, type StepKernel } from '../kernel/step-kernel.ts';
import {
  project,
  type LeastSquares,
  type Region,
  type SolverSummary,
  type Termination,
  type Vector,
} from './problem.ts';

export interface SolverOptions {
  readonly maxIterations: number;
  /** Stop when an iteration gains, and promises, less than this share of the objective. */
  readonly relativeTolerance: number;
  /** Stop at an objective this small. */
  readonly objectiveFloor: number;
  readonly initialDamping: number;
  /** Bend a step that fails along the curvature that its residuals reveal. It helps in narrow, curved valleys. */
  readonly followCurvature: boolean;
  /** Learn the curvature that Gauss-Newton leaves out. It helps near a minimum whose residuals stay large. */
  readonly learnCurvature?: boolean;
  /** After a good step, take the next one's Jacobian along with its residuals, as it is likely to be good too. */
  readonly eagerJacobian?: boolean;
  /** Asked after each iteration. */
  readonly isFarEnough?: (point: Vector, residuals: Vector, objective: number) => boolean;
}

export interface LeastSquaresSummary extends SolverSummary {
  readonly residuals: Vector;
}

/** A step that realises this share of its predicted gain needs no bending. */
const GOOD_GAIN = 0.5;
const SMALLEST_DAMPING = 1e-14;
const LARGEST_DAMPING = 1e12;
/** Under more damping than this, a small gain may only mean a short step. */
const LIGHT_DAMPING = 1e-4;

/** Nielsen's factor on the damping, after a step that realised `gain` of its prediction. */
export function nielsenFactor(gain: number): number {
  return Math.max(1 / 3, 1 - (2 * gain - 1) ** 3);
}

export function levenbergMarquardt(
  problem: LeastSquares,
  start: Vector,
  region: Region,
  options: SolverOptions,
): LeastSquaresSummary {
  const descent = new Descent(problem, project(region, start), region, options);
  let termination: Termination | undefined = descent.trace.length === 0 ? 'invalidStart' : undefined;
  while (!termination) termination = descent.iterate();
  const { point, residuals, objective, trace } = descent;
  return { point, residuals, objective, termination, iterations: Math.max(trace.length - 1, 0), trace };
}

class Descent {
  readonly point: Vector;
  readonly residuals: Vector;
  readonly trace: number[] = [];
  objective: number = Infinity;

  private readonly problem: LeastSquares;
  private readonly options: SolverOptions;
  private readonly kernel: StepKernel;
  private readonly straightPoint: Vector;
  private readonly straightResiduals: Vector;
  private damping: number;
  private growth: number = 2;
  private withSecant: boolean = false;

  private hopeful: boolean = true;
  private trialHasJacobian: boolean = false;

  constructor(problem: LeastSquares, start: Vector, { lower, upper, inequalities }: Region, options: SolverOptions) {
    const { residuals, jacobian } = problem.linearise(start);
    const kernel = loadStepKernel(start.length, residuals.length, inequalities.length);
    this.problem = problem;
    this.options = options;
    this.kernel = kernel;
    this.point = start;
    this.residuals = residuals.slice();
    this.straightPoint = start.slice();
    this.straightResiduals = residuals.slice();
    this.damping = options.initialDamping;
    kernel.lower.set(lower);
    kernel.upper.set(upper);
    inequalities.forEach(({ coefficients, bound }, row) => {
      kernel.coefficients.set(coefficients, row * start.length);
      kernel.bounds[row] = bound;
    });
    kernel.trialPoint.set(start);
    kernel.trialResiduals.set(residuals);
    kernel.trialJacobian.set(jacobian);
    const objective = kernel.exports.trialObjective();
    if (objective < Infinity && kernel.exports.accept(false)) this.moveToTrial(objective);
  }

  /** Tries one step. Undefined while there is more to do. */
  iterate(): Termination | undefined {
    const { options, objective: before } = this;
    const { exports } = this.kernel;
    if (!(before > options.objectiveFloor)) return 'objective';
    if (this.trace.length > options.maxIterations) return 'iterationLimit';
    if (this.damping > LARGEST_DAMPING) return 'step';

    this.withSecant &&= !!exports.propose(this.damping, true);
    if (!this.withSecant && !exports.propose(this.damping, false)) return this.reject();
    const predicted = exports.predictedDecrease(this.withSecant);
    if (predicted <= 0) return 'gradient';
    const negligible = options.relativeTolerance * before;
    const mayEnd = predicted < negligible && this.damping < LIGHT_DAMPING;

    let objective = this.evaluateTrial(!!options.eagerJacobian && this.hopeful && !mayEnd);
    this.hopeful = before - objective >= GOOD_GAIN * predicted;
    if (objective < Infinity) {
      if (options.learnCurvature) this.chooseModel(before - objective, predicted);
      if (options.followCurvature && !this.hopeful) objective = this.tryBending(objective);
    }
    // A trial point without a finite objective comes here too: it is a rejected step, no more.
    if (!(objective < before)) return predicted < negligible ? 'step' : this.reject();

    const ends =
      (mayEnd && before - objective < negligible) ||
      options.isFarEnough?.(this.kernel.trialPoint, this.kernel.trialResiduals, objective);
    if (!ends) {
      if (!this.trialHasJacobian) this.evaluateTrial(true);
      if (!exports.accept(!!options.learnCurvature)) return this.reject();
    }
    this.moveToTrial(objective);

    this.damping = Math.max(this.damping * nielsenFactor((before - objective) / predicted), SMALLEST_DAMPING);
    this.growth = 2;
    return ends ? 'objective' : undefined;
  }

  /** The next step takes whichever model foresaw this one's gain better. */
  private chooseModel(gained: number, predicted: number): void {
    const other = this.kernel.exports.predictedDecrease(!this.withSecant);
    if (Math.abs(gained - other) < Math.abs(gained - predicted)) this.withSecant = !this.withSecant;
  }

  private reject(): undefined {
    this.damping *= this.growth;
    this.growth *= 2;
    return undefined;
  }

  /** Its objective, or NaN. */
  private evaluateTrial(withJacobian: boolean): number {
    const { trialPoint, trialResiduals, trialJacobian, exports } = this.kernel;
    this.trialHasJacobian = withJacobian;
    if (withJacobian) {
      const { residuals, jacobian } = this.problem.linearise(trialPoint);
      trialResiduals.set(residuals);
      trialJacobian.set(jacobian);
    } else {
      trialResiduals.set(this.problem.residuals(trialPoint));
    }
    return exports.trialObjective();
  }

  /** Leaves the better of the straight and the bent step as the trial, and gives its objective. */
  private tryBending(straight: number): number {
    const { trialPoint, trialResiduals, exports } = this.kernel;
    const hadJacobian = this.trialHasJacobian;
    this.straightPoint.set(trialPoint);
    this.straightResiduals.set(trialResiduals);
    const bent = exports.bend() ? this.evaluateTrial(false) : Infinity;
    if (bent < straight) return bent;
    trialPoint.set(this.straightPoint);
    trialResiduals.set(this.straightResiduals);
    this.trialHasJacobian = hadJacobian;
    return straight;
  }

  private moveToTrial(objective: number): void {
    this.point.set(this.kernel.trialPoint);
    this.residuals.set(this.kernel.trialResiduals);
    this.objective = objective;
    this.trace.push(objective);
  }
}
