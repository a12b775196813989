// The primal active-set method (Nocedal and Wright, Numerical Optimization, 16.5), for a few dozen variables.
import { allocate } from './arena';
import { addMultiple, dot, factorise, rowOf, solve, subtract } from './dense';
import { element, setElement } from './lanes';

// The region, filled by the caller: lower ≤ x ≤ upper, and coefficients · x ≥ bound for each inequality.
export let lower: usize = 0;
export let upper: usize = 0;
export let coefficients: usize = 0;
export let bounds: usize = 0;
let size = 0;
let inequalities = 0;

/** For each variable: −1 where it is held on its lower bound, +1 on its upper, else 0. */
let held: usize = 0;
/** As i32, the inequalities that are held as equalities. */
let tight: usize = 0;
let tightCount = 0;

let slope: usize = 0;
let direction: usize = 0;
let factor: usize = 0;
// For each tight inequality.
let pushes: usize = 0;
let multipliers: usize = 0;
let schur: usize = 0;

export function allocateProgramme(newSize: i32, newInequalities: i32): void {
  size = newSize;
  inequalities = newInequalities;
  lower = allocate(8 * size);
  upper = allocate(8 * size);
  coefficients = allocate(8 * size * inequalities);
  bounds = allocate(8 * inequalities);
  held = allocate(8 * size);
  tight = allocate(4 * inequalities);
  slope = allocate(8 * size);
  direction = allocate(8 * size);
  factor = allocate(8 * size * size);
  pushes = allocate(8 * size * inequalities);
  multipliers = allocate(8 * inequalities);
  schur = allocate(8 * inequalities * inequalities);
}

/**
 * Leaves at `point` the point of the region that minimises gradient · d + ½ dᵀ hessian d, where d is the step from the
 * feasible `origin`. A variable that ends on a bound equals it exactly. False where the hessian is not positive definite.
 */
export function minimiseQuadratic(hessian: usize, gradient: usize, origin: usize, point: usize): bool {
  memory.copy(point, origin, 8 * size);
  memory.copy(slope, gradient, 8 * size);
  tightCount = 0;
  for (let index = 0; index < size; index++) {
    const value = element(point, index),
      rise = element(gradient, index);
    setElement(
      held,
      index,
      value <= element(lower, index) && rise >= 0 ? -1 : value >= element(upper, index) && rise <= 0 ? 1 : 0,
    );
  }
  // Every point on the way is feasible and lower, so the limit, which only guards against cycling, is safe.
  for (let change = 0; change < 6 * size; change++) {
    if (!aimOnFace(hessian)) return change > 0;
    const blocked = advance(point);
    subtract(direction, point, origin, size);
    for (let row = 0; row < size; row++)
      setElement(slope, row, element(gradient, row) + dot(rowOf(hessian, row, size), direction, size));
    if (!blocked && !release()) break;
  }
  return true;
}

function normalOf(place: i32): usize {
  return rowOf(coefficients, load<i32>(tight + 4 * place), size);
}

/** output = sign · vector, but 0 in the held variables, divided by the hessian on the face. */
function solveOnFace(output: usize, sign: f64, vector: usize): void {
  for (let index = 0; index < size; index++)
    setElement(output, index, element(held, index) != 0 ? 0 : sign * element(vector, index));
  solve(factor, output, size);
}

/** Newton's step within the working set, into `direction`. */
function aimOnFace(hessian: usize): bool {
  memory.copy(factor, hessian, 8 * size * size);
  for (let row = 0; row < size; row++) {
    if (element(held, row) == 0) continue;
    for (let column = 0; column < size; column++)
      setElement(factor, max(row, column) * size + min(row, column), row == column ? 1 : 0);
  }
  if (!factorise(factor, size)) return false;
  solveOnFace(direction, -1, slope);
  for (let row = 0; row < tightCount; row++) {
    solveOnFace(rowOf(pushes, row, size), 1, normalOf(row));
    setElement(multipliers, row, -dot(normalOf(row), direction, size));
    for (let column = 0; column <= row; column++)
      setElement(schur, row * tightCount + column, dot(normalOf(row), rowOf(pushes, column, size), size));
  }
  if (!factorise(schur, tightCount)) return false;
  solve(schur, multipliers, tightCount);
  for (let row = 0; row < tightCount; row++)
    addMultiple(direction, element(multipliers, row), rowOf(pushes, row, size), size);
  return true;
}

function isTight(inequality: i32): bool {
  for (let place = 0; place < tightCount; place++) if (load<i32>(tight + 4 * place) == inequality) return true;
  return false;
}

/** Goes as far along `direction` as the region allows. True where a constraint stopped it, and has joined the set. */
function advance(point: usize): bool {
  let length: f64 = 1;
  // A variable, or `size` plus an inequality.
  let blocker = -1;
  for (let index = 0; index < size; index++) {
    const rate = element(direction, index);
    const room = (element(rate < 0 ? lower : upper, index) - element(point, index)) / rate;
    if (rate == 0 || !(room < length)) continue;
    length = Math.max(room, 0);
    blocker = index;
  }
  for (let row = 0; row < inequalities; row++) {
    const normal = rowOf(coefficients, row, size);
    const rate = dot(normal, direction, size);
    const room = (element(bounds, row) - dot(normal, point, size)) / rate;
    if (rate > -1e-14 || isTight(row) || !(room < length)) continue;
    length = Math.max(room, 0);
    blocker = size + row;
  }
  for (let index = 0; index < size; index++) {
    const moved = element(point, index) + length * element(direction, index);
    setElement(point, index, Math.min(Math.max(moved, element(lower, index)), element(upper, index)));
  }
  if (blocker >= size) {
    store<i32>(tight + 4 * tightCount++, blocker - size);
  } else if (blocker >= 0) {
    const falls = element(direction, blocker) < 0;
    setElement(held, blocker, falls ? -1 : 1);
    setElement(point, blocker, element(falls ? lower : upper, blocker));
  }
  return blocker >= 0;
}

/** Lets go of the constraint that pulls the wrong way hardest. False where none does: the point is optimal. */
function release(): bool {
  let hardest: f64 = 0;
  let constraint = -1;
  for (let index = 0; index < size + tightCount; index++) {
    const pull = index < size ? pullOfBound(index) : element(multipliers, index - size);
    if (!(pull < hardest)) continue;
    hardest = pull;
    constraint = index;
  }
  if (constraint >= size) store<i32>(tight + 4 * (constraint - size), load<i32>(tight + 4 * --tightCount));
  else if (constraint >= 0) setElement(held, constraint, 0);
  return constraint >= 0;
}

function pullOfBound(index: i32): f64 {
  if (element(lower, index) == element(upper, index)) return 0;
  let rise = element(slope, index);
  for (let place = 0; place < tightCount; place++)
    rise -= element(multipliers, place) * element(normalOf(place), index);
  return -element(held, index) * rise;
}
