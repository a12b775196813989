// The entry of the kernel that does the algebra of a least-squares descent. It holds the model around the current point.
// The caller fills `trialPoint`, `trialResiduals` and `trialJacobian`, and decides what becomes of them.
import { allocate, resetArena } from './arena';
import { addMultiple, dot, quadraticForm, rowOf, square, subtract, transposeTimes } from './dense';
import { element, setElement } from './lanes';
import { allocateProgramme, minimiseQuadratic } from './quadratic-programme';

export { bounds, coefficients, lower, upper } from './quadratic-programme';

export let trialPoint: usize = 0;
export let trialResiduals: usize = 0;
export let trialJacobian: usize = 0;
/** JᵀJ and Jᵀr at the current point. */
export let curvature: usize = 0;
export let gradient: usize = 0;

let size = 0;
let rows = 0;
let point: usize = 0;
let jacobian: usize = 0;
let trialCurvature: usize = 0;
/** An estimate of Σ r_i ∇²r_i, which Gauss-Newton leaves out of the hessian. */
let secant: usize = 0;
/** The largest curvature yet seen in each variable. */
let scales: usize = 0;
/** Of the step last proposed, damping included. */
let hessian: usize = 0;
let step: usize = 0;
let work: usize = 0;
let gradientChange: usize = 0;
let shifted: usize = 0;

export function prepare(newSize: i32, newRows: i32, inequalities: i32): void {
  resetArena();
  size = newSize;
  rows = newRows;
  trialPoint = allocate(8 * size);
  trialResiduals = allocate(8 * rows);
  trialJacobian = allocate(8 * size * rows);
  jacobian = allocate(8 * size * rows);
  shifted = allocate(8 * rows);
  curvature = allocate(8 * size * size);
  trialCurvature = allocate(8 * size * size);
  secant = allocate(8 * size * size);
  hessian = allocate(8 * size * size);
  gradient = allocate(8 * size);
  point = allocate(8 * size);
  scales = allocate(8 * size);
  step = allocate(8 * size);
  work = allocate(8 * size);
  gradientChange = allocate(8 * size);
  allocateProgramme(size, inequalities);
  // `dense` reads past the end of an array.
  allocate(64);
}

export function trialObjective(): f64 {
  return 0.5 * dot(trialResiduals, trialResiduals, rows);
}

/** Makes the trial the current point. False, with nothing changed, where a derivative is not finite. */
export function accept(learning: bool): bool {
  square(trialCurvature, trialJacobian, rows, size);
  for (let index = 0; index < size; index++) if (!isFinite(element(trialCurvature, index * (size + 1)))) return false;
  memory.copy(gradientChange, gradient, 8 * size);
  transposeTimes(gradient, trialJacobian, trialResiduals, rows, size);
  if (learning) updateSecant();
  memory.copy(curvature, trialCurvature, 8 * size * size);
  memory.copy(jacobian, trialJacobian, 8 * size * rows);
  memory.copy(point, trialPoint, 8 * size);
  for (let index = 0; index < size; index++)
    setElement(scales, index, Math.max(element(scales, index), element(curvature, index * (size + 1))));
  return true;
}

/** Dennis, Gay and Welsch's update (ACM TOMS 7, 1981), with their sizing. */
function updateSecant(): void {
  subtract(step, trialPoint, point, size);
  subtract(gradientChange, gradient, gradientChange, size);
  const along = dot(gradientChange, step, size);
  if (!(along > 0)) return;
  // What the secant should make of the step: the change in the Jacobian, against the new residuals.
  transposeTimes(work, jacobian, trialResiduals, rows, size);
  subtract(work, gradient, work, size);
  const sizing = Math.abs(dot(work, step, size) / quadraticForm(secant, step, size));
  if (sizing < 1) addMultiple(secant, sizing - 1, secant, size * size);
  for (let row = 0; row < size; row++)
    setElement(work, row, (element(work, row) - dot(rowOf(secant, row, size), step, size)) / along);
  addMultiple(work, (-0.5 * dot(work, step, size)) / along, gradientChange, size);
  for (let row = 0; row < size; row++) {
    addMultiple(rowOf(secant, row, size), element(work, row), gradientChange, size);
    addMultiple(rowOf(secant, row, size), element(gradientChange, row), work, size);
  }
}

/** Moves the trial point to the damped model's minimum in the region. False where that model has none. */
export function propose(damping: f64, withSecant: bool): bool {
  memory.copy(hessian, curvature, 8 * size * size);
  if (withSecant) addMultiple(hessian, 1, secant, size * size);
  let largest = 1e-290;
  for (let index = 0; index < size; index++) largest = Math.max(largest, element(scales, index));
  for (let index = 0, place = 0; index < size; index++, place += size + 1)
    setElement(hessian, place, element(hessian, place) + damping * Math.max(element(scales, index), 1e-12 * largest));
  return minimiseQuadratic(hessian, gradient, point, trialPoint);
}

/** How far the model, undamped, says that the objective falls on the way to the trial point. */
export function predictedDecrease(withSecant: bool): f64 {
  subtract(step, trialPoint, point, size);
  const second = quadraticForm(curvature, step, size) + (withSecant ? quadraticForm(secant, step, size) : 0);
  return -dot(gradient, step, size) - 0.5 * second;
}

/** What the linear model missed at the trial point is the second-order term. Solves again with it in the residuals. */
export function bend(): bool {
  subtract(step, trialPoint, point, size);
  for (let row = 0; row < rows; row++)
    setElement(shifted, row, element(trialResiduals, row) - dot(rowOf(jacobian, row, size), step, size));
  transposeTimes(work, jacobian, shifted, rows, size);
  return minimiseQuadratic(hessian, work, point, trialPoint);
}
