// Small dense algebra. Matrices lie row by row, and every array may be read a few elements past its end.
import { at, both, element, LANES, mulAdd, put, setElement, spread, total } from './lanes';

export function rowOf(matrix: usize, row: i32, size: i32): usize {
  return matrix + 8 * row * size;
}

export function dot(left: usize, right: usize, length: i32): f64 {
  let sums = both(0);
  let index = 0;
  for (; index + 1 < length; index += 2) sums = mulAdd(at(left + 8 * index), at(right + 8 * index), sums);
  return index < length ? total(sums) + element(left, index) * element(right, index) : total(sums);
}

/** output += factor · vector */
export function addMultiple(output: usize, factor: f64, vector: usize, length: i32): void {
  let index = 0;
  for (; index + 1 < length; index += 2)
    put(output + 8 * index, mulAdd(both(factor), at(vector + 8 * index), at(output + 8 * index)));
  if (index < length) setElement(output, index, element(output, index) + factor * element(vector, index));
}

export function subtract(output: usize, left: usize, right: usize, length: i32): void {
  for (let index = 0; index < length; index++) setElement(output, index, element(left, index) - element(right, index));
}

/** vectorᵀ · matrix · vector */
export function quadraticForm(matrix: usize, vector: usize, size: i32): f64 {
  let sum: f64 = 0;
  for (let row = 0; row < size; row++) sum += element(vector, row) * dot(rowOf(matrix, row, size), vector, size);
  return sum;
}

const BLOCK = memory.data(128, 16);

/** output = matrixᵀ · vector */
export function transposeTimes(output: usize, matrix: usize, vector: usize, rows: i32, size: i32): void {
  for (let column = 0; column < size; column += 4) {
    let low = both(0),
      high = low;
    for (let row = 0, entry = matrix + 8 * column; row < rows; row++, entry += 8 * size) {
      const factor = spread(vector + 8 * row);
      low = mulAdd(factor, at(entry), low);
      high = mulAdd(factor, at(entry + LANES), high);
    }
    put(BLOCK, low);
    put(BLOCK + LANES, high);
    for (let index = 0; index < min(4, size - column); index++)
      setElement(output, column + index, element(BLOCK, index));
  }
}

/** output = matrixᵀ · matrix, in blocks of four by four that stay in the registers. */
export function square(output: usize, matrix: usize, rows: i32, size: i32): void {
  for (let down = 0; down < size; down += 4) {
    for (let across = 0; across <= down; across += 4) {
      multiplyColumns(matrix + 8 * down, matrix + 8 * across, rows, size);
      for (let row = down; row < min(down + 4, size); row++) {
        for (let column = across; column < min(across + 4, size); column++) {
          const value = element(BLOCK, 4 * (row - down) + column - across);
          setElement(output, row * size + column, value);
          setElement(output, column * size + row, value);
        }
      }
    }
  }
}

function multiplyColumns(left: usize, right: usize, rows: i32, size: i32): void {
  let low0 = both(0),
    low1 = low0,
    low2 = low0,
    low3 = low0,
    high0 = low0,
    high1 = low0,
    high2 = low0,
    high3 = low0;
  for (let row = 0; row < rows; row++, left += 8 * size, right += 8 * size) {
    const low = at(right),
      high = at(right + LANES);
    const first = spread(left),
      second = spread(left + 8),
      third = spread(left + 16),
      fourth = spread(left + 24);
    low0 = mulAdd(first, low, low0);
    high0 = mulAdd(first, high, high0);
    low1 = mulAdd(second, low, low1);
    high1 = mulAdd(second, high, high1);
    low2 = mulAdd(third, low, low2);
    high2 = mulAdd(third, high, high2);
    low3 = mulAdd(fourth, low, low3);
    high3 = mulAdd(fourth, high, high3);
  }
  put(BLOCK, low0);
  put(BLOCK + LANES, high0);
  put(BLOCK + 2 * LANES, low1);
  put(BLOCK + 3 * LANES, high1);
  put(BLOCK + 4 * LANES, low2);
  put(BLOCK + 5 * LANES, high2);
  put(BLOCK + 6 * LANES, low3);
  put(BLOCK + 7 * LANES, high3);
}

/** Cholesky's factor, in place of the lower triangle. False where the matrix is not positive definite. */
export function factorise(matrix: usize, size: i32): bool {
  for (let row = 0; row < size; row++) {
    const line = rowOf(matrix, row, size);
    for (let column = 0; column < row; column++) {
      const other = rowOf(matrix, column, size);
      setElement(line, column, (element(line, column) - dot(line, other, column)) / element(other, column));
    }
    const pivot = element(line, row) - dot(line, line, row);
    if (!(pivot > 0)) return false;
    setElement(line, row, Math.sqrt(pivot));
  }
  return true;
}

/** Divides `vector` by the matrix of this factor, in place. */
export function solve(factor: usize, vector: usize, size: i32): void {
  for (let row = 0; row < size; row++) {
    const line = rowOf(factor, row, size);
    setElement(vector, row, (element(vector, row) - dot(line, vector, row)) / element(line, row));
  }
  for (let row = size - 1; row >= 0; row--) {
    const line = rowOf(factor, row, size);
    setElement(vector, row, element(vector, row) / element(line, row));
    addMultiple(vector, -element(vector, row), line, row);
  }
}
