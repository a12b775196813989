// Small dense algebra on flat arrays, for the paper's optimisers and the diagnostics.
import { loadStepKernel } from '../kernel/step-kernel.ts';
import { dot, type Linearisation, type Vector } from './problem.ts';

/** The Gauss-Newton model of the objective around a point. */
export interface NormalEquations {
  readonly objective: number;
  /** JᵀJ */
  readonly curvature: Float64Array;
  /** Jᵀr */
  readonly gradient: Vector;
}

/** Undefined where a residual or a derivative is not finite. */
export function normalEquations({ residuals, jacobian }: Linearisation): NormalEquations | undefined {
  const kernel = loadStepKernel(jacobian.length / residuals.length, residuals.length, 0);
  kernel.trialResiduals.set(residuals);
  kernel.trialJacobian.set(jacobian);
  const objective = kernel.exports.trialObjective();
  return objective < Infinity && kernel.exports.accept(false)
    ? { objective, curvature: kernel.curvature.slice(), gradient: kernel.gradient.slice() }
    : undefined;
}

export function transposeTimes(matrix: Float64Array, vector: Vector): Vector {
  const size = matrix.length / vector.length;
  const product = new Float64Array(size);
  for (let row = 0; row < vector.length; row++) {
    for (let column = 0; column < size; column++) product[column] += matrix[row * size + column] * vector[row];
  }
  return product;
}

export function times(matrix: Float64Array, vector: Vector): Vector {
  const size = vector.length;
  const product = new Float64Array(matrix.length / size);
  for (let row = 0; row < product.length; row++) {
    let sum = 0;
    for (let column = 0; column < size; column++) sum += matrix[row * size + column] * vector[column];
    product[row] = sum;
  }
  return product;
}

/** How far the model says that the objective falls over `step`. */
export function predictedDecrease({ curvature, gradient }: NormalEquations, step: Vector): number {
  return -dot(gradient, step) - 0.5 * dot(step, times(curvature, step));
}

/** A solver of `matrix · x = right` by Cholesky's factorisation, or undefined where the matrix is not positive definite. */
export function choleskySolver(matrix: Float64Array, size: number): ((right: Vector) => Vector) | undefined {
  const factor = matrix.slice();
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let sum = factor[row * size + column];
      for (let inner = 0; inner < column; inner++) sum -= factor[row * size + inner] * factor[column * size + inner];
      if (row === column && !(sum > 0)) return undefined;
      factor[row * size + column] = row === column ? Math.sqrt(sum) : sum / factor[column * size + column];
    }
  }
  return (right) => {
    const solution = right.slice();
    for (let row = 0; row < size; row++) {
      for (let inner = 0; inner < row; inner++) solution[row] -= factor[row * size + inner] * solution[inner];
      solution[row] /= factor[row * size + row];
    }
    for (let row = size - 1; row >= 0; row--) {
      for (let inner = row + 1; inner < size; inner++) solution[row] -= factor[inner * size + row] * solution[inner];
      solution[row] /= factor[row * size + row];
    }
    return solution;
  };
}
