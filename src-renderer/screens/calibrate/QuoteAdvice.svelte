<script lang="ts">
  import { lostSmile } from '../../../src-engine/calibration/problem/lost-smile.ts';
  import { isInSet } from '../../../src-engine/calibration/problem/quote-selection.ts';
  import { ADVISED_REASONS, leavingOut, leftOutByKey } from '../../../src-engine/calibration/problem/weights.ts';
  import { forwardSwap, lastMaturity } from '../../../src-engine/market/curve.ts';
  import type { Market } from '../../../src-engine/market/market.ts';
  import { BASIS_POINT, swaptionKey, type Swaption } from '../../../src-engine/market/swaption.ts';
  import Advice from '../../parts/Advice.svelte';
  import { plan } from './plan.svelte.ts';

  const { market }: { market: Market } = $props();
  const { quotes: set, weights, shift } = $derived(plan.settings);
  const end = $derived(lastMaturity(market.curve));
  const usable = $derived.by(() => {
    const out = leftOutByKey(weights);
    return market.quotes.filter((quote) => isInSet(quote, 'all') && !out.has(swaptionKey(quote)));
  });
  const chosen = $derived(usable.filter((quote) => isInSet(quote, set)));
  const beyond = $derived(chosen.filter(({ expiry, tenor }) => expiry + tenor > end));
  const below = $derived(
    chosen.filter(
      ({ expiry, tenor, offsetBp }) =>
        shift !== 'free' &&
        offsetBp < 0 &&
        expiry + tenor <= end &&
        forwardSwap(market.curve, expiry, tenor).rate + offsetBp * BASIS_POINT + shift <= 0,
    ),
  );
  const smile = $derived(set === 'standard' && lostSmile(usable));

  function leaveOut(quotes: readonly Swaption[], reason: string): void {
    plan.set({ weights: leavingOut(weights, quotes, reason) });
    plan.job.error = undefined;
  }
</script>

{#if beyond.length > 0}
  <Advice
    text="The curve ends at {end} years, too early for {beyond.length} of the chosen quotes. To keep them, import the market again with its curve extended."
    action="Leave them out"
    onaccept={() => leaveOut(beyond, ADVISED_REASONS.beyondCurve)}
  />
{/if}
{#if below.length > 0}
  <Advice
    text="The strike is at or below minus the shift for {below.length} of the chosen quotes. To keep them, raise the shift."
    action="Leave them out"
    onaccept={() => leaveOut(below, ADVISED_REASONS.belowShift)}
  />
{/if}
{#if smile}<Advice text={smile} action="Use all quotes" onaccept={() => plan.set({ quotes: 'all' })} />{/if}
