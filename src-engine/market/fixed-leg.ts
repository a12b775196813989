// Rates and vols quoted on another fixed leg than the model's annual one.
import { ANNUAL_LEG, legAnnuity, type FixedLeg } from './accrual.ts';
import { discountAt, extendFlatForward } from './curve-building.ts';
import { lastMaturity, type Curve, type Years } from './curve.ts';
import { BASIS_POINT, swaptionKey, type Swaption, type SwaptionQuote } from './swaption.ts';

export { ANNUAL_LEG, DAY_COUNTS, FREQUENCIES, type FixedLeg } from './accrual.ts';

const HOW_OFTEN: Readonly<Record<FixedLeg['frequency'], string>> = {
  annual: 'once',
  semiannual: 'twice',
  quarterly: 'four times',
};

/** "ACT/360, paid twice a year". */
export function describeLeg({ dayCount, frequency }: FixedLeg): string {
  return `${dayCount.toUpperCase()}, paid ${HOW_OFTEN[frequency]} a year`;
}

/** The forward swap rate as `leg` quotes it. Past the curve's end, its last forward is held. */
export function legSwapRate(curve: Curve, expiry: Years, tenor: Years, leg: FixedLeg): number {
  return movedSwapRate(curve, expiry, tenor, leg, 0);
}

/** Once every continuously compounded forward has risen by `move`. */
function movedSwapRate(curve: Curve, expiry: Years, tenor: Years, leg: FixedLeg, move: number): number {
  const end = expiry + tenor;
  const long = end > lastMaturity(curve) ? extendFlatForward(curve, Math.ceil(end)) : curve;
  const discount = (maturity: Years): number => discountAt(long, maturity) * Math.exp(-move * (maturity - expiry));
  return (discount(expiry) - discount(end)) / legAnnuity(discount, expiry, tenor, leg);
}

/**
 * The same quotes, with the normal vols of swaptions on the model's annual leg at the same offsets.
 *
 * Two swaptions that are exercised in the same states lie equally many deviations from their forwards. So their vols are
 * in the ratio of their offsets, which at the money is dR_annual / dR_quoted. The ratio of the annuities would miss half
 * of a frequency's effect, as that ratio itself moves with the rate.
 */
export function onAnnualLeg<Quote extends SwaptionQuote>(
  curve: Curve,
  quotes: readonly Quote[],
  leg: FixedLeg,
): Quote[] {
  if (leg.dayCount === ANNUAL_LEG.dayCount && leg.frequency === ANNUAL_LEG.frequency) return [...quotes];
  const swapKey = (quote: Swaption): string => swaptionKey({ ...quote, offsetBp: 0 });
  const smiles = new Map<string, Quote[]>(quotes.map((quote) => [swapKey(quote), []]));
  for (const quote of quotes) smiles.get(swapKey(quote))?.push(quote);
  return quotes.map((quote) => {
    const ratio = offsetRatio(curve, quote, leg);
    return { ...quote, normalVol: ratio * smileNear(quote, smiles.get(swapKey(quote)) ?? [], quote.offsetBp / ratio) };
  });
}

/** Each leaves a few percent of the last one's miss, and the ratio hardly depends on the move. */
const SECANT_STEPS = 3;

/** Annual over quoted change of the swap rate, in the parallel move that takes the annual rate to the strike. */
function offsetRatio(curve: Curve, { expiry, tenor, offsetBp }: Swaption, leg: FixedLeg): number {
  // Half a basis point on either side keeps the ratio defined at the money.
  const slope = (of: FixedLeg, move: number): number => {
    const [low, high] = [Math.min(move, 0) - BASIS_POINT / 2, Math.max(move, 0) + BASIS_POINT / 2];
    return (
      (movedSwapRate(curve, expiry, tenor, of, high) - movedSwapRate(curve, expiry, tenor, of, low)) / (high - low)
    );
  };
  let move = 0;
  for (let step = 0; step < SECANT_STEPS; step++) move = (offsetBp * BASIS_POINT) / slope(ANNUAL_LEG, move);
  return slope(ANNUAL_LEG, move) / slope(leg, move);
}

/** Between closer strikes, the rounding of the quotes would pass for a slope. */
const LEAST_NODE_GAP_BP = 5;

/** The vol a little way from `own`, on the parabola through it and its two nearest neighbours, or as many as it has. */
function smileNear(own: SwaptionQuote, smile: readonly SwaptionQuote[], offsetBp: number): number {
  const distance = (quote: Swaption): number => Math.abs(quote.offsetBp - offsetBp);
  const nodes = [own];
  for (const quote of smile.toSorted((left, right) => distance(left) - distance(right))) {
    const apart = nodes.every((node) => Math.abs(node.offsetBp - quote.offsetBp) >= LEAST_NODE_GAP_BP);
    if (apart && nodes.length < 3) nodes.push(quote);
  }
  const share = (node: Swaption): number =>
    nodes.reduce(
      (product, other) =>
        other === node ? product : (product * (offsetBp - other.offsetBp)) / (node.offsetBp - other.offsetBp),
      1,
    );
  const vol = nodes.reduce((sum, node) => sum + share(node) * node.normalVol, 0);
  // A wildly wrong neighbour can bend the parabola below zero.
  return vol > 0 ? vol : own.normalVol;
}
