// The spread of a rate over all paths, in a fixed number of bins. They are 1 bp wide at the centre, and widen outwards.
export const BINS = 1000;
const SCALE = 0.05;

export function binOf(distance: number): number {
  return Math.min(Math.floor((BINS / 2) * (1 + distance / (Math.abs(distance) + SCALE))), BINS - 1);
}

/** For each share, the distance from the centre below which that share of the counts lies. */
export function quantilesOf(counts: Uint32Array, shares: readonly number[]): number[] {
  let total = 0;
  for (let bin = 0; bin < BINS; bin++) total += counts[bin];
  let [bin, below] = [0, 0];
  return shares.map((share) => {
    const rank = share * total;
    if (rank < below) [bin, below] = [0, 0];
    while (bin < BINS - 1 && rank >= below + counts[bin]) below += counts[bin++];
    const place = (2 * (bin + (rank - below) / (counts[bin] || 1))) / BINS - 1;
    return (SCALE * place) / (1 - Math.abs(place));
  });
}
