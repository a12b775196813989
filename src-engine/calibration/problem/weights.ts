// Changes to the weights. A quote that was left out stays out, with its reason, until it is taken in by name.
import { swaptionKey, type Swaption } from '../../market/swaption.ts';
import type { QuoteWeight } from './settings.ts';

type Weights = readonly QuoteWeight[];

export const LONGEST_REASON = 200;

/** The reasons that Swapfit writes down when the user takes its advice. */
export const ADVISED_REASONS = {
  beyondCurve: "On Swapfit's advice: the swap ends after the curve does",
  belowShift: "On Swapfit's advice: the strike is at or below minus the shift",
  suspect: "On Swapfit's advice: a suspect quote, far from the fit",
} as const;

export function leftOutByKey(weights: Weights): Map<string, QuoteWeight> {
  return new Map(weights.filter(({ weight }) => weight === 0).map((entry) => [swaptionKey(entry), entry]));
}

/** A weight of 1 needs no entry. */
function replaced(weights: Weights, swaptions: readonly Swaption[], weight: number, reason?: string): Weights {
  const keys = new Set(swaptions.map(swaptionKey));
  const given = swaptions.map(({ expiry, tenor, offsetBp }) => ({
    expiry,
    tenor,
    offsetBp,
    weight,
    ...(reason?.trim() && { reason }),
  }));
  return [...weights.filter((entry) => !keys.has(swaptionKey(entry))), ...(weight === 1 ? [] : given)];
}

function among(swaptions: readonly Swaption[], weights: Weights, state: 'in' | 'out'): Swaption[] {
  const out = leftOutByKey(weights);
  return swaptions.filter((swaption) => out.has(swaptionKey(swaption)) === (state === 'out'));
}

/** Gives `weight` to those of the swaptions that take part. */
export function reweighted(weights: Weights, swaptions: readonly Swaption[], weight: number): Weights {
  return replaced(weights, among(swaptions, weights, 'in'), weight);
}

/** Those that are out already keep the reason that they have. */
export function leavingOut(weights: Weights, swaptions: readonly Swaption[], reason?: string): Weights {
  return replaced(weights, among(swaptions, weights, 'in'), 0, reason);
}

export function withReason(weights: Weights, swaptions: readonly Swaption[], reason: string): Weights {
  return replaced(weights, among(swaptions, weights, 'out'), 0, reason);
}

export function takingIn(weights: Weights, swaptions: readonly Swaption[]): Weights {
  return replaced(weights, among(swaptions, weights, 'out'), 1);
}

/** A file's weights in place of the present ones. A quote that is out comes back only if the file gives it a weight. */
export function withImported(present: Weights, imported: Weights): Weights {
  const out = leftOutByKey(present);
  const named = new Set(imported.map(swaptionKey));
  return [
    ...imported.map((entry) => (entry.weight === 0 && !entry.reason ? (out.get(swaptionKey(entry)) ?? entry) : entry)),
    ...[...out.values()].filter((entry) => !named.has(swaptionKey(entry))),
  ];
}
