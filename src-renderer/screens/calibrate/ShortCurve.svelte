<script lang="ts">
  import { isInSet, reweighted } from '../../../src-engine/calibration/problem/quote-selection.ts';
  import { lastMaturity } from '../../../src-engine/market/curve.ts';
  import type { Market } from '../../../src-engine/market/market.ts';
  import { swaptionKey } from '../../../src-engine/market/swaption.ts';
  import { plan } from './plan.svelte.ts';

  const { market }: { market: Market } = $props();
  const end = $derived(lastMaturity(market.curve));
  const beyond = $derived.by(() => {
    const { quotes, weights } = plan.settings;
    const out = weights.filter(({ weight }) => weight === 0).map(swaptionKey);
    return market.quotes.filter(
      (quote) => quote.expiry + quote.tenor > end && isInSet(quote, quotes) && !out.includes(swaptionKey(quote)),
    );
  });

  function leaveOut(): void {
    plan.set({ weights: reweighted(plan.settings.weights, beyond, 0) });
    plan.job.error = undefined;
  }
</script>

{#if beyond.length > 0}
  <div class="warning row">
    <span class="grow">
      The curve ends at {end} years, too early for {beyond.length} of the chosen quotes. To keep them, import the market again
      with its curve extended.
    </span>
    <button type="button" onclick={leaveOut}>Leave them out</button>
  </div>
{/if}
