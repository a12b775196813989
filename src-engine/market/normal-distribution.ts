// The normal tail through I_n(z) = ∫_0^∞ t^n exp(−z t − t²/2) dt. I_0 is Mills's ratio Φ(−z)/φ(z), and I_1 = 1 − z I_0 is
// what an option's time value needs. A library's erfcx gives I_0 alone, from which I_1 cancels far from the money.

export const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

const ANCHORS_PER_UNIT = 4;
const LAST_ANCHOR = 10;
const TERMS = 18;

/** I_n / I_(n−1) = n / (z + the next ratio). The fraction forgets its far end after about (20/z)² terms. */
function momentRatios(z: number, count: number): number[] {
  const ratios: number[] = [];
  let ratio = 0;
  for (let n = count + 12 + Math.ceil((20 / z) ** 2); n >= 1; n--) {
    ratio = n / (z + ratio);
    if (n <= count) ratios[n - 1] = ratio;
  }
  return ratios;
}

/** I_n / n! at each anchor: the Taylor coefficients of I_0 towards smaller z, all positive. */
export const MILLS_TAYLOR: Float64Array = new Float64Array((LAST_ANCHOR * ANCHORS_PER_UNIT + 1) * TERMS);
for (let anchor = 1; anchor <= LAST_ANCHOR * ANCHORS_PER_UNIT; anchor++) {
  const z = anchor / ANCHORS_PER_UNIT;
  const ratios = momentRatios(z, TERMS - 1);
  MILLS_TAYLOR[anchor * TERMS] = 1 / (z + ratios[0]);
  for (let n = 1; n < TERMS; n++)
    MILLS_TAYLOR[anchor * TERMS + n] = (MILLS_TAYLOR[anchor * TERMS + n - 1] * ratios[n - 1]) / n;
}

export function normalPdf(z: number): number {
  return Math.exp(-0.5 * z * z) / ROOT_TWO_PI;
}

export function normalCdf(z: number): number {
  return z <= 0 ? normalPdf(z) * millsRatio(-z) : 1 - normalPdf(z) * millsRatio(z);
}

/** Φ(−z) / φ(z) */
export function millsRatio(z: number): number {
  if (z < 0) return 1 / normalPdf(z) - millsRatio(-z);
  if (!(z < LAST_ANCHOR)) return z > 0 ? 1 / (z + momentRatios(z, 1)[0]) : NaN;
  const anchor = Math.floor(z * ANCHORS_PER_UNIT) + 1;
  const distance = anchor / ANCHORS_PER_UNIT - z;
  let sum = 0;
  for (let n = TERMS - 1; n >= 0; n--) sum = sum * distance + MILLS_TAYLOR[anchor * TERMS + n];
  return sum;
}

/** E[(Z − z)⁺] / φ(z), for z ≥ 0. */
export function lossRatio(z: number): number {
  if (!(z < LAST_ANCHOR)) return z > 0 ? momentRatios(z, 1)[0] * millsRatio(z) : NaN;
  const anchor = Math.floor(z * ANCHORS_PER_UNIT) + 1;
  const distance = anchor / ANCHORS_PER_UNIT - z;
  let sum = 0;
  for (let n = TERMS - 1; n >= 1; n--) sum = sum * distance + n * MILLS_TAYLOR[anchor * TERMS + n];
  return sum;
}
