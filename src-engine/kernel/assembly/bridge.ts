// The normals of every step, where each year's totals come from Sobol points and the steps between them are pseudo-random.
// Stream 0 drives the variance, and the others the factors. The lanes are two points, and have opposite steps within a year.
import { allocate } from './arena';
import { add, addTo, at, both, choose, element, LANES, mul, mulAdd, pair, put, spread, sub } from './lanes';
import { philox, uniforms, writeNormals } from './philox';
import { sobolNormals } from './sobol';

/** Filled by the caller: for each direction its dimension, its stream, its first year and its length, then a weight for each year. */
export let directions: usize = 0;
/** Filled by the caller: from the directions' streams to those of the steps, row by row. */
export let rotation: usize = 0;
let directionsEnd: usize = 0;
let totals: usize = 0;
let draws: usize = 0;
let picks: usize = 0;
const OFFSETS = memory.data(6 * 16, 16);

let years = 0;
let streams = 0;
let steps = 0;
let varianceSteps = 0;

export function prepareBridge(newYears: i32, factors: i32, newSteps: i32, substeps: i32, directionsLength: i32): void {
  years = newYears;
  streams = factors + 1;
  steps = newSteps;
  varianceSteps = steps * substeps;
  directions = allocate(8 * directionsLength);
  directionsEnd = directions + 8 * directionsLength;
  rotation = allocate(8 * streams * streams);
  totals = allocate(LANES * streams * years);
  draws = allocate(8 * (varianceSteps + factors * steps + 4));
  picks = allocate(8 * (varianceSteps + 4));
}

export function drawTotals(seed: u32, scramble: u32, evenPoint: u32): void {
  memory.fill(totals, 0, LANES * streams * years);
  for (let record = directions; record < directionsEnd;) {
    const normals = sobolNormals(seed, scramble, evenPoint, element(record, 0) as i32);
    const first = totals + LANES * ((element(record, 1) as i32) + streams * (element(record, 2) as i32));
    const length = element(record, 3) as i32;
    for (let year = 0; year < length; year++)
      addTo(first + LANES * streams * year, mul(normals, spread(record + 32 + 8 * year)));
    record += 32 + 8 * length;
  }
}

/** Normals less their mean, plus an independent normal over √n, are again n independent normals. */
export function drawYear(seed: u32, index: u32, year: i32): void {
  for (let block = 0; 4 * block < varianceSteps + (streams - 1) * steps; block++) {
    philox(index, year, 5, block, seed, 0);
    writeNormals(draws + 32 * block);
  }
  for (let block = 0; 4 * block < varianceSteps; block++) {
    philox(index, year, 6, block, seed, 0);
    put(picks + 32 * block, uniforms(0));
    put(picks + 32 * block + 16, uniforms(2));
  }
  for (let stream = 0, draw = 0; stream < streams; stream++) {
    const count = stream == 0 ? varianceSteps : steps;
    let sum: f64 = 0;
    for (const end = draw + count; draw < end; draw++) sum += element(draws, draw);
    let total = both(0);
    for (let from = 0; from < streams; from++)
      total = mulAdd(
        spread(rotation + 8 * (streams * stream + from)),
        at(totals + LANES * (streams * year + from)),
        total,
      );
    put(OFFSETS + LANES * stream, sub(mul(total, both(1 / Math.sqrt(count))), pair(sum / count, -sum / count)));
  }
}

function normalAt(stream: i32, draw: i32): v128 {
  return mulAdd(spread(draws + 8 * draw), pair(1, -1), at(OFFSETS + LANES * stream));
}

export function varianceNormal(substep: i32): v128 {
  return normalAt(0, substep);
}

/** The uniform that picks the variance's root. The normal's sign says in which half it lies, so that the variance follows it. */
export function variancePick(substep: i32, normal: v128): v128 {
  const half = mul(spread(picks + 8 * substep), both(0.5));
  return choose(f64x2.gt(normal, both(0)), half, add(half, both(0.5)));
}

export function factorNormal(factor: i32, step: i32): v128 {
  return normalAt(factor + 1, varianceSteps + factor * steps + step);
}
